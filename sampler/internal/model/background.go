package model

import (
	"slices"

	"tempera/internal/role"
	"tempera/sampler/internal/param"
)

// power is the basis (x − centre)ⁿ, for n of 0, 1 or 2.
func power(centre float64, n int) *Basis {
	return &Basis{Prepare: func(x []float64) func(_, a, _ []float64) {
		return func(_, a, _ []float64) {
			for i, v := range x {
				a[i] = [...]float64{1, v - centre, (v - centre) * (v - centre)}[n]
			}
		}
	}}
}

// AddLevel adds a constant for one instrument, or for all if that is None.
func (b *Builder) AddLevel(s param.Slot, instrument int, typical float64) {
	b.Curves = append(b.Curves, Curve{Amplitude: b.Add(s.As(role.Level)), Angle: None, Instrument: instrument, Level: true, Origin: typical, Basis: power(0, 0)})
}

// AddSlopes adds the terms above the constant of a "linear" or "quadratic" background, about the middle
// of the range. Each may by default move the ends of the range by reach.
func (b *Builder) AddSlopes(kind string, reach float64, xUnit, yUnit string) {
	half := b.Data.Span() / 2
	per := func(suffix string) string {
		if xUnit == "" || yUnit == "" {
			return ""
		}
		return yUnit + " per " + xUnit + suffix
	}
	terms := []param.Slot{
		param.Real("slope", "slope", "Slope at the middle of the data", per(""), param.UniformAbout(0, reach/half)),
		param.Real("curvature", "curvature", "Coefficient of the squared distance from the middle of the data", per("²"), param.UniformAbout(0, reach/half/half)),
	}
	for n, s := range terms[:1+slices.Index([]string{"linear", "quadratic"}, kind)] {
		b.Curves = append(b.Curves, Curve{Amplitude: b.Add(s.As(role.Slope)), Angle: None, Instrument: None, Basis: power(b.Data.First+half, n+1)})
	}
}
