package formula

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	language "tempera/internal/formula"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
)

// axis is the scales of one predictor, and the parts that the parameters play against it.
type axis struct {
	first, span, spacing float64
	// far is the greatest distance from zero.
	far   float64
	roles map[string]language.Role
	// lever is the degree of the formula as a polynomial. Its low coefficients
	// grow with the distance of the data from zero.
	lever int
}

func newAxis(f *language.Formula, name string, columns language.Data) axis {
	x := slices.Compact(slices.Sorted(slices.Values(columns[name])))
	first, last := x[0], x[len(x)-1]
	a := axis{first: first, span: cmp.Or(last-first, math.Abs(first), 1), far: max(-first, last), roles: f.RolesOf(name, columns)}
	var gaps []float64
	for i := range x[1:] {
		gaps = append(gaps, x[i+1]-x[i])
	}
	a.spacing = a.span
	if len(gaps) > 0 {
		a.spacing = slices.Sorted(slices.Values(gaps))[len(gaps)/2]
	}
	for _, r := range a.roles {
		if r.Y == 1 {
			a.lever = max(a.lever, int(-r.X))
		}
	}
	return a
}

// guesses scales a prior for each parameter to the data, by its dimensions and the part that it plays.
// It also marks those that are positions along a predictor.
func (n *names) guesses(d *data.Rows, columns language.Data) (priors []string, positions []bool) {
	var axes []axis
	for _, name := range slices.Sorted(maps.Keys(columns)) {
		axes = append(axes, newAxis(n.formula, name, columns))
	}
	for _, name := range n.parameters {
		priors = append(priors, guess(name, axes, math.Abs(d.Levels[0])+d.Spread))
		positions = append(positions, slices.ContainsFunc(axes, func(a axis) bool { return a.roles[name].Shift != 0 }))
	}
	return priors, positions
}

func guess(name string, axes []axis, height float64) string {
	scaled := slices.DeleteFunc(slices.Clone(axes), func(a axis) bool { return a.roles[name].X == 0 })
	r, size := axes[0].roles[name], 1.0
	for _, a := range scaled {
		size *= math.Pow(a.span, a.roles[name].X)
	}
	switch {
	case r.Y != 0:
		leverage := 1.0
		for _, a := range axes {
			leverage = max(leverage, math.Pow(max(1, a.far/a.span), max(0, float64(a.lever)+a.roles[name].X)))
		}
		return param.UniformAbout(0, 10*(math.Pow(height, r.Y)*size)*leverage)
	case len(scaled) == 1:
		return scaled[0].guess(scaled[0].roles[name])
	case len(scaled) > 1:
		return param.UniformAbout(0, 50*size)
	case r.Angle:
		return fmt.Sprintf("uniform(%g,%g)", -math.Pi, math.Pi)
	}
	return "uniform(-10,10)"
}

// guess is for a parameter whose unit is a power of the predictor's.
func (a axis) guess(r language.Role) string {
	switch {
	case r.X == 1 && r.Shift < 0:
		return param.UniformAbout(a.first+a.span/2, a.span/2)
	case r.X == 1 && r.Shift > 0:
		return param.UniformAbout(0, a.far+a.span)
	case r.X < 0 && !r.Angle:
		return param.UniformAbout(0, 50*math.Pow(a.span, r.X))
	}
	// Above the Nyquist frequency of even sampling, every period has exact aliases.
	shortest := a.spacing / 2
	if r.Angle {
		shortest = 2 * a.spacing
	}
	from, to := math.Pow(shortest, r.X), math.Pow(10*a.span, r.X)
	if r.X < 0 {
		from *= r.Turn
	}
	return param.ScaleFree("loguniform", min(from, to), max(from, to))
}
