package orbit

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
	"tempera/sampler/prior"
)

// planet indexes the parameters of one orbit.
type planet struct {
	described slots
	number    int

	period, amplitude, eccentricity, omega, phase int
	// secondary is KB. epoch stands in for the phase, and mass for the amplitude. These, and those below, may be None.
	secondary, epoch, mass int
	inclination, radius    int
	// circular marks an orbit whose eccentricity is fixed at 0, and ω at anything.
	circular bool
}

// addPlanet adds an orbit's parameters, in the form to which the set-up gives priors.
func addPlanet(b *model.Builder, s slots, binary bool) (*planet, error) {
	timing, err := oneOf(b, "the orbit's timing", s.phase, s.conjunctionTime, s.periastronTime)
	if err != nil {
		return nil, err
	}
	size, err := oneOf(b, "the orbit's amplitude", s.amplitude, s.minimumMass, s.minimumMassEarth)
	if err != nil {
		return nil, err
	}
	if binary && (size.Role != role.Amplitude || b.Given(s.radius)) {
		return nil, fmt.Errorf("the first orbit is that of the two stars, which has no minimum mass or radius: give priors to %s and %s, from which the masses follow", s.amplitude.Name, s.secondary.Name)
	}
	e, fixed := fixedValue(b, s.eccentricity)
	round := fixed && e == 0
	// A circle has no periastron, so it is put at conjunction, unless a prior refers to it.
	if round && b.Spec.Version > 1 && !b.Given(s.phase) && timing.Role != role.PeriastronTime {
		s.omega.Default = "fixed(90)"
	}
	_, settled := fixedValue(b, s.omega)

	first := b.Own
	addIf := func(wanted bool, slot param.Slot) int {
		if !wanted {
			return model.None
		}
		return b.Add(slot)
	}
	p := &planet{described: s, number: s.period.Component, circular: round && settled}
	p.period, p.amplitude, p.secondary = b.Add(s.period), b.Add(s.amplitude), addIf(binary, s.secondary)
	p.eccentricity, p.omega, p.phase = b.Add(s.eccentricity), b.Add(s.omega), b.Add(s.phase)
	p.epoch, p.mass = addIf(timing.Role != role.Phase, timing), addIf(size.Role != role.Amplitude, size)
	p.inclination, p.radius = addIf(b.Given(s.inclination), s.inclination), addIf(b.Given(s.radius), s.radius)
	c := model.Component{Locator: p.period}
	for i := first; i < b.Own; i++ {
		c.Parameters = append(c.Parameters, i)
	}
	b.Components = append(b.Components, c)
	return p, nil
}

// oneOf returns the form of a quantity to which the set-up gives a prior, or else the
// first. A planet's own prior outranks one for all planets.
func oneOf(b *model.Builder, what string, forms ...param.Slot) (param.Slot, error) {
	own := slices.DeleteFunc(slices.Clone(forms), func(s param.Slot) bool { return b.Spec.Priors[s.Name] == "" && b.Spec.Ties[s.Name] == "" })
	shared := slices.DeleteFunc(slices.Clone(forms), func(s param.Slot) bool { return b.Spec.Priors[s.Stem] == "" })
	const clash = "%s and %s both have priors, but either one settles %s, and the other then follows: remove one of the two"
	switch {
	case len(own) > 1:
		return forms[0], fmt.Errorf(clash, own[0].Name, own[1].Name, what)
	case len(own) == 0 && len(shared) > 1:
		return forms[0], fmt.Errorf(clash, shared[0].Stem, shared[1].Stem, what)
	}
	return slices.Concat(own, shared, forms)[0], nil
}

// fixedValue reports whether the prior of a parameter fixes it, and where.
func fixedValue(b *model.Builder, s param.Slot) (value float64, fixed bool) {
	p, err := prior.Parse(s.PriorText(b.Spec.Priors))
	if err != nil || p.Family() != "fixed" || b.Spec.Ties[s.Name] != "" {
		return 0, false
	}
	return p.Quantile(0.5), true
}

func (p *planet) addCurves(b *model.Builder, keplerian *model.Basis) {
	c := model.Curve{
		Amplitude: p.amplitude, Angle: p.omega, Shape: []int{p.period, p.eccentricity, p.phase},
		Component: p.number, Instrument: model.None, Basis: keplerian,
	}
	if p.circular {
		// The phase takes the part of ω, so that K and it are still drawn together, as linear coefficients.
		c.Angle, c.InTurns, c.Shape, c.Basis = p.phase, true, []int{p.period, p.omega}, circularBasis(keplerian)
	}
	if p.secondary == model.None {
		b.Curves = append(b.Curves, c)
		return
	}
	second, stars := c, b.Data.Table.Star
	second.Amplitude, second.Basis, c.Basis = p.secondary, ofStar(c.Basis, stars, 1), ofStar(c.Basis, stars, 0)
	b.Curves = append(b.Curves, c, second)
}

// compute sets the phase from an epoch and the amplitude from a mass, where those stand in for them.
func (p *planet) compute(b *model.Builder, s star) error {
	for _, i := range []int{p.mass, p.inclination, p.radius} {
		if i != model.None && !s.known() && p.secondary == model.None {
			return fmt.Errorf("a prior on %s needs the mass of the star: give --stellar-mass, or a prior on stellarMass", b.Slots[i].Name)
		}
	}
	first := b.Data.First
	switch {
	case p.epoch == model.None:
	case b.Slots[p.epoch].Role == role.PeriastronTime:
		b.Compute(p.phase, []int{p.period, p.epoch}, func(row []float64) float64 {
			return param.Wrap((first-row[p.epoch])/row[p.period], 0, 1)
		})
	default:
		b.Compute(p.phase, []int{p.period, p.epoch, p.eccentricity, p.omega}, func(row []float64) float64 {
			return param.Wrap((first-row[p.epoch])/row[p.period]+p.conjunction(row), 0, 1)
		})
	}
	if p.mass != model.None {
		unit := gmJupiter
		if b.Slots[p.mass].Role == role.MinimumMassEarth {
			unit = gmEarth
		}
		b.Compute(p.amplitude, present(p.period, p.eccentricity, p.mass, s.parameter), func(row []float64) float64 {
			companion := unit * row[p.mass]
			total := s.gm(row) + companion
			return companion * math.Cbrt(p.meanMotion(row)/(total*total)) / p.axisRatio(row)
		})
	}
	return nil
}

// present leaves out the indices that are None.
func present(indices ...int) []int {
	return slices.DeleteFunc(indices, func(i int) bool { return i == model.None })
}
