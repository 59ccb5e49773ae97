package orbit

import (
	"tempera/internal/role"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
)

// maxEccentricity is the largest for which the solver is tested.
const maxEccentricity = 0.999999

const (
	solarMasses   = "solar masses"
	jupiterMasses = "Jupiter masses"
	earthMasses   = "Earth masses"
)

// slots describes what may be a parameter of an orbit. The first five always are. The
// rest are only when the set-up gives them a prior, so their defaults are rough ranges.
type slots struct {
	period, amplitude, eccentricity, omega, phase param.Slot
	secondary                                     param.Slot
	periastronTime, conjunctionTime               param.Slot
	minimumMass, minimumMassEarth                 param.Slot
	inclination, radius                           param.Slot
}

func describe(d *data.Rows, amplitudePrior string) slots {
	epochPrior := param.UniformAbout(d.Middle, d.Span())
	s := slots{
		period:       param.Positive("P", "P", "Orbital period", "d", param.ScaleFree("loguniform", min(1.1, d.Span()/2), 10*d.Span())).As(role.Period),
		amplitude:    param.NonNegative("K", "K", "Velocity semi-amplitude", velocityUnit, amplitudePrior).As(role.Amplitude),
		eccentricity: param.NonNegative("e", "e", "Eccentricity", "", "uniform(0,0.99)").As(role.Eccentricity),
		omega:        param.Circular("omega", "ω", "Argument of periastron of the star's orbit", "°", 360).As(role.Periastron),
		phase:        param.Circular("phase", "χ", "Fraction of an orbit from periastron to the first observation", "", 1).As(role.Phase),

		secondary:        param.NonNegative("KB", "KB", "Velocity semi-amplitude of the second star", velocityUnit, amplitudePrior).As(role.SecondAmplitude),
		periastronTime:   param.Real("tp", "Tp", "Time of periastron", "d", epochPrior).As(role.PeriastronTime),
		conjunctionTime:  param.Real("tc", "Tc", "Time of conjunction, when a transit would occur", "d", epochPrior).As(role.ConjunctionTime),
		minimumMass:      param.NonNegative("msini", "M sin i", "Minimum mass of the companion", jupiterMasses, "modjeffreys(0.001,100)").As(role.MinimumMass),
		minimumMassEarth: param.NonNegative("msiniEarth", "M sin i", "Minimum mass of the companion", earthMasses, "modjeffreys(0.3,30000)").As(role.MinimumMassEarth),
		inclination:      param.Positive("inclination", "i", "Inclination of the orbit; 90° is edge on", "°", "uniform(1,90)").As(role.Inclination),
		radius:           param.Positive("radius", "R", "Radius of the planet", "Earth radii", "loguniform(0.3,30)").As(role.Radius),
	}
	s.eccentricity.Hi, s.inclination.Hi = maxEccentricity, 180-1e-9
	return s
}

func (s *slots) all() []*param.Slot {
	return []*param.Slot{
		&s.period, &s.amplitude, &s.eccentricity, &s.omega, &s.phase, &s.secondary,
		&s.periastronTime, &s.conjunctionTime, &s.minimumMass, &s.minimumMassEarth, &s.inclination, &s.radius,
	}
}

func (s slots) stems(binary bool) (names []string) {
	for _, slot := range s.all() {
		if binary || slot.Role != role.SecondAmplitude {
			names = append(names, slot.Name)
		}
	}
	return names
}

// of numbers the descriptions for planet k, from 1.
func (s slots) of(k int) slots {
	for _, slot := range s.all() {
		*slot = slot.Of(k)
	}
	return s
}
