package orbit

import (
	"math"

	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
)

// The IAU's nominal values (2012 Resolution B2, 2015 Resolution B3), in SI units.
// Masses are held as GM, which is known far better than G.
const (
	gmSun       = 1.3271244e20
	gmJupiter   = 1.2668653e17
	gmEarth     = 3.986004e14
	earthRadius = 6.3781e6
	gravitation = 6.6743e-11
	au          = 149597870700
	day         = 86400
	degree      = math.Pi / 180
)

// meanMotion is in radians a second.
func (p *planet) meanMotion(row []float64) float64 { return 2 * math.Pi / (row[p.period] * day) }

// axisRatio is √(1 − e²).
func (p *planet) axisRatio(row []float64) float64 {
	e := row[p.eccentricity]
	return math.Sqrt((1 - e) * (1 + e))
}

// conjunction is the mean anomaly, in turns, at which the true anomaly is 90° − ω.
func (p *planet) conjunction(row []float64) float64 {
	e, root := row[p.eccentricity], p.axisRatio(row)
	cos, sin := math.Sincos(row[p.omega] * degree)
	return (math.Atan2(root*sin, e+cos) - e*root*sin/(1+e*cos)) / (2 * math.Pi)
}

// massFunction is (m sin i)³/(M + m)², as a GM.
func (p *planet) massFunction(row []float64) float64 {
	speed := row[p.amplitude] * p.axisRatio(row)
	return speed * speed * speed / p.meanMotion(row)
}

// derive adds a quantity of this planet, unless that is a parameter already.
func (p *planet) derive(b *model.Builder, s param.Slot, inputs []int, value func(row []float64) float64) {
	if s.Component == 0 {
		s = s.Of(p.number)
	}
	for _, own := range present(p.epoch, p.mass) {
		if b.Slots[own].Name == s.Name {
			return
		}
	}
	s.Default = ""
	i := b.AddDerived(s)
	b.Derive(model.Step{Outputs: []int{i}, Inputs: inputs, Fill: func(row []float64) { row[i] = value(row) }})
}

// addEpochs adds those nearest the middle of the data, in the data's time system. One with a prior stays where that put it.
func (p *planet) addEpochs(b *model.Builder) {
	d := b.Data
	add := func(s param.Slot, turns func(row []float64) float64) {
		s.RepeatsWith = b.Slots[p.period].Name
		p.derive(b, s, []int{p.period, p.eccentricity, p.omega, p.phase}, func(row []float64) float64 {
			period := row[p.period]
			return d.Middle + period*param.Wrap(turns(row)-row[p.phase]-(d.Middle-d.First)/period, -0.5, 1)
		})
	}
	add(p.described.periastronTime, func([]float64) float64 { return 0 })
	add(p.described.conjunctionTime, p.conjunction)
}

// addMasses adds the size of the orbit, and the masses that the set-up allows.
func (p *planet) addMasses(b *model.Builder, s star) {
	inputs := present(p.period, p.amplitude, p.eccentricity, p.secondary, p.inclination, s.parameter)
	p.derive(b, param.NonNegative("asini", "a sin i", "Projected semi-major axis of the star's orbit", "km", "").As(role.ProjectedAxis), inputs,
		func(row []float64) float64 { return row[p.amplitude] * p.axisRatio(row) / p.meanMotion(row) / 1000 })
	if p.secondary != model.None {
		p.addStellarMasses(b, inputs)
		return
	}
	if !s.known() {
		return
	}
	in := func(unit float64, gm func(row []float64) float64) func([]float64) float64 {
		return func(row []float64) float64 { return gm(row) / unit }
	}
	least := func(row []float64) float64 { return companionMass(p.massFunction(row), s.gm(row)) }
	p.derive(b, p.described.minimumMass, inputs, in(gmJupiter, least))
	p.derive(b, p.described.minimumMassEarth, inputs, in(gmEarth, least))
	mass, aboutDensity := least, "Mean density, if the orbit is edge on"
	if p.inclination != model.None {
		mass = func(row []float64) float64 { return companionMass(p.massFunction(row)/p.sinCubed(row), s.gm(row)) }
		aboutDensity = "Mean density"
		const about = "True mass of the companion"
		p.derive(b, param.NonNegative("mass", "M", about, jupiterMasses, "").As(role.Mass), inputs, in(gmJupiter, mass))
		p.derive(b, param.NonNegative("massEarth", "M", about, earthMasses, "").As(role.MassEarth), inputs, in(gmEarth, mass))
	}
	p.derive(b, param.Positive("a", "a", "Semi-major axis of the relative orbit", "au", "").As(role.SemiMajorAxis), inputs, func(row []float64) float64 {
		n := p.meanMotion(row)
		return math.Cbrt((s.gm(row)+mass(row))/(n*n)) / au
	})
	if p.radius != model.None {
		p.derive(b, param.NonNegative("density", "ρ", aboutDensity, "g/cm³", "").As(role.Density), append([]int{p.radius}, inputs...), func(row []float64) float64 {
			const perCubicCentimetre = 1e-3 // of kg/m³
			r := row[p.radius] * earthRadius
			return mass(row) / gravitation / (4 * math.Pi / 3 * r * r * r) * perCubicCentimetre
		})
	}
}

func (p *planet) sinCubed(row []float64) float64 {
	sin := math.Sin(row[p.inclination] * degree)
	return sin * sin * sin
}

// companionMass solves the mass function f = m³/(star + m)² for m, edge on. In
// u = m/(star + m) it is the cubic u³ + r·u − r = 0, with r = f/star, whose one
// real root has a hyperbolic form that keeps its digits for the smallest planet.
func companionMass(f, star float64) float64 {
	if f == 0 {
		return 0
	}
	scale := math.Sqrt(f / star / 3)
	u := 2 * scale * math.Sinh(math.Asinh(1.5/scale)/3)
	return f / (u * u)
}

// MinimumMass returns M sin i, in Earth masses, of a circular orbit about a star of so many solar masses.
func MinimumMass(amplitude, period, stellarMass float64) float64 {
	return companionMass(amplitude*amplitude*amplitude*period*day/(2*math.Pi), stellarMass*gmSun) / gmEarth
}
