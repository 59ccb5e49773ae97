package theatre

import (
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/sampler"
	"tempera/sampler/analysis"
)

// decades lists the coordinates that the stage shows by their logarithm. The
// automatic sampler ranges over periods of hours and of decades, and on a plain
// axis all but the longest would lie on one line.
type decades []int

// decadesOf finds the periods of a scene that span more than a factor of two, as they do in any search.
func decadesOf(scene analysis.Scene, free []analysis.Parameter) (d decades) {
	const narrow, tail = 2, 50
	if scene.Classic {
		return nil // its widths are in the parameters' own units
	}
	survey := scene.Survey()
	for i, p := range free {
		if p.Role != role.Period {
			continue
		}
		periods := sortedColumn(survey, i)
		if n := len(periods); n == 0 || periods[n-1-n/tail] > narrow*periods[n/tail] {
			d = append(d, i)
		}
	}
	return d
}

func sortedColumn(points [][]float64, i int) []float64 {
	values := make([]float64, len(points))
	for j, x := range points {
		values[j] = x[i]
	}
	slices.Sort(values)
	return values
}

// shown is a point as the stage has it, and actual undoes that.
func (d decades) shown(x []float64) []float64 { return d.mapped(x, math.Log10) }

func (d decades) actual(x []float64) []float64 {
	return d.mapped(x, func(v float64) float64 { return math.Pow(10, v) })
}

func (d decades) mapped(x []float64, f func(float64) float64) []float64 {
	if len(x) == 0 {
		return nil
	}
	x = slices.Clone(x)
	for _, i := range d {
		x[i] = f(x[i])
	}
	return x
}

// inDecades is a kernel of one chain, with its points as the stage has them.
type inDecades struct {
	sampler.Kernel
	decades decades
}

func (k inDecades) States() []sampler.State {
	state := k.Kernel.States()[0]
	state.X = k.decades.shown(state.X)
	return []sampler.State{state}
}

func (k inDecades) Observe(f func(*sampler.Event)) {
	k.Kernel.Observe(func(e *sampler.Event) {
		shown := *e
		shown.From, shown.To = k.decades.shown(e.From), k.decades.shown(e.To)
		f(&shown)
	})
}
