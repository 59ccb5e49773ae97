// Package formula is a signal that the user types.
package formula

import (
	"errors"
	"fmt"
	"math"

	language "tempera/internal/formula"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// maxFormulaParameters is as many as the automatic sampler can be expected to handle.
const maxFormulaParameters = 40

// Source is y = f(x). Each term of f is a curve of its own, so that a
// name which only scales a term is known to be linear.
type Source struct{}

// AddDerived implements [model.Source].
func (Source) AddDerived(*model.Builder) {}

// AddCurves implements [model.Source].
func (Source) AddCurves(b *model.Builder) (noise.Scale, error) {
	o := b.Spec.Model
	if o.Formula == "" {
		return noise.Scale{}, errors.New("the formula model needs a formula, such as a*exp(-x/tau)+c")
	}
	f, err := language.Parse(o.Formula)
	if err != nil {
		return noise.Scale{}, err
	}
	names, roles, index := f.Parameters(), f.Roles(), map[string]int{"": model.None}
	if len(names) > maxFormulaParameters {
		return noise.Scale{}, fmt.Errorf("the formula has %d parameters, and the limit is %d", len(names), maxFormulaParameters)
	}
	// A polynomial's low coefficients grow with the distance of the data from x = 0.
	lever := 0
	for _, name := range names {
		if r := roles[name]; r.Y == 1 {
			lever = max(lever, int(-r.X))
		}
	}
	for _, name := range names {
		if name == o.Noise || name == "y" {
			return noise.Scale{}, fmt.Errorf("the name %q is taken; call that parameter of the formula something else", name)
		}
		index[name] = b.Add(param.Real(name, name, "", "", guessPrior(b.Data, roles[name], lever)))
	}
	for _, term := range f.Terms() {
		c := model.Curve{Amplitude: index[term.Factor], Angle: model.None, Instrument: model.None, Basis: formulaBasis(term.Rest)}
		for _, name := range term.Rest.Parameters() {
			c.Shape = append(c.Shape, index[name])
		}
		b.Curves = append(b.Curves, c)
	}
	return noise.Scale{Knee: b.Data.Noise / 3, Unit: b.Data.Table.YUnit}, nil
}

func formulaBasis(f *language.Formula) *model.Basis {
	return &model.Basis{Cost: 15, Prepare: func(x []float64) func(shape, a, b []float64) {
		column := f.Column(x)
		return func(shape, a, _ []float64) { copy(a, column.Eval(shape)) }
	}}
}

// guessPrior scales a default prior to the data, by the part that the name plays.
func guessPrior(d *data.Rows, r language.Role, lever int) string {
	span, far := d.Span(), max(math.Abs(d.First), math.Abs(d.Last))
	switch {
	case r.Y != 0:
		size := math.Pow(math.Abs(d.Levels[0])+d.Spread, r.Y) * math.Pow(span, r.X)
		return param.UniformAbout(0, 10*size*math.Pow(max(1, far/span), max(0, float64(lever)+r.X)))
	case r.X == 1 && r.Shift < 0:
		return param.UniformAbout(d.First+span/2, span/2)
	case r.X == 1 && r.Shift > 0:
		return param.UniformAbout(0, far+span)
	case r.X < 0 && !r.Angle:
		return param.UniformAbout(0, 50*math.Pow(span, r.X))
	case r.X != 0:
		// Above the Nyquist frequency of even sampling, every period has exact aliases.
		shortest := d.Spacing / 2
		if r.Angle {
			shortest = 2 * d.Spacing
		}
		a, b := math.Pow(shortest, r.X), math.Pow(10*span, r.X)
		if r.X < 0 {
			a *= r.Turn
		}
		return param.ScaleFree("loguniform", min(a, b), max(a, b))
	case r.Angle:
		return fmt.Sprintf("uniform(%g,%g)", -math.Pi, math.Pi)
	}
	return "uniform(-10,10)"
}
