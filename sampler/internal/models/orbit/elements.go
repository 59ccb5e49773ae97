package orbit

import (
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
)

// The IAU's nominal values (2012 Resolution B2, 2015 Resolution B3), in SI units.
const (
	gmSun     = 1.3271244e20
	gmJupiter = 1.2668653e17
	au        = 149597870700
	day       = 86400
)

// addElements adds the quantities that follow from planet k's parameters. Its
// epochs are those nearest the middle of the data, in the data's time system.
func (p planet) addElements(b *model.Builder, k int) {
	d, stellarMass := b.Data, b.Spec.Model.StellarMass
	epoch := func(r role.Role, name, symbol, about string) int {
		s := param.Real(name, symbol, about, "d", "").As(r).Of(k)
		s.RepeatsWith = b.Slots[p.period].Name
		return b.AddDerived(s)
	}
	tp, tc := epoch(role.PeriastronTime, "tp", "Tp", "Time of periastron"), epoch(role.ConjunctionTime, "tc", "Tc", "Time of conjunction, when a transit would occur")
	asini := b.AddDerived(param.NonNegative("asini", "a sin i", "Projected semi-major axis of the star's orbit", "km", "").As(role.ProjectedAxis).Of(k))
	msini, axis := model.None, model.None
	if stellarMass > 0 {
		msini = b.AddDerived(param.NonNegative("msini", "M sin i", "Minimum mass of the companion", "Jupiter masses", "").As(role.MinimumMass).Of(k))
		axis = b.AddDerived(param.Positive("a", "a", "Semi-major axis of the relative orbit", "au", "").As(role.SemiMajorAxis).Of(k))
	}
	inputs := []int{p.period, p.amplitude, p.eccentricity, p.omega, p.phase}
	outputs := slices.DeleteFunc([]int{tp, tc, asini, msini, axis}, func(i int) bool { return i == model.None })
	b.Derive(model.Step{Outputs: outputs, Inputs: inputs, Fill: func(row []float64) {
		period, amplitude, e, omega, phase := row[p.period], row[p.amplitude], row[p.eccentricity], row[p.omega], row[p.phase]
		root := math.Sqrt((1 - e) * (1 + e))
		when := func(turns float64) float64 {
			return d.Middle + period*param.Wrap(turns-phase-(d.Middle-d.First)/period, -0.5, 1)
		}
		// At conjunction the true anomaly is 90° − ω.
		cos, sin := math.Sincos(omega * degree)
		anomaly := math.Atan2(root*sin, e+cos) - e*root*sin/(1+e*cos)
		row[tp], row[tc] = when(0), when(anomaly/(2*math.Pi))

		n := 2 * math.Pi / (period * day)
		row[asini] = amplitude * root / n / 1000
		if stellarMass > 0 {
			star, speed := stellarMass*gmSun, amplitude*root
			companion := companionMass(speed*speed*speed/n, star)
			row[msini], row[axis] = companion/gmJupiter, math.Cbrt((star+companion)/(n*n))/au
		}
	}})
}

const degree = math.Pi / 180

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
