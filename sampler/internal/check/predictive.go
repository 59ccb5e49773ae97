package check

import (
	"fmt"
	"slices"

	"tempera/internal/sketch"
)

// replicates is the number of simulated data sets that are shown.
const replicates = 2

// predictive draws the data beside sets that the model simulates, each from its own
// posterior draw. Under each is what that draw leaves, where a fault is easier to see.
func (s *study) predictive() sketch.Picture {
	t := s.Table
	var values, residuals []sketch.Plot
	add := func(title string, tone sketch.Tone, row, y []float64) {
		shown, left := s.lessOffsets(row, y), s.lessModel(row, y)
		above, below := dots(t.X, shown), dots(t.X, left)
		above.Tone, below.Tone = tone, tone
		values = append(values, sketch.Plot{Title: title, X: s.xAxis(), Y: s.yAxis(), Series: []sketch.Series{above}})
		residuals = append(residuals, sketch.Plot{X: s.xAxis(), Y: s.residualAxis(), Series: []sketch.Series{below}, Rules: []sketch.Rule{{Horizontal: true}}})
	}
	add("Your data", sketch.Plain, s.Best, t.Y)
	for n, row := range spread(s.Draws, replicates) {
		add(fmt.Sprint("Simulated ", n+1), sketch.Faint, row, s.replicate(row))
	}
	shareScale(values)
	shareScale(residuals)
	return sketch.Picture{
		Caption: "Your data, and data simulated from the fitted model at the same points, each above what the model's signal leaves of it. " +
			"If yours are easy to pick out, the model misses something.",
		Plots: slices.Concat(values, residuals),
	}
}

// lessModel takes the signal and the offsets, but no correlated noise, off some data.
func (s *study) lessModel(row, y []float64) []float64 {
	left := slices.Clone(y)
	for i, mean := range s.mean(row) {
		left[i] -= mean
	}
	return left
}

// shareScale gives some plots one upright axis, so that they can be compared by eye.
func shareScale(plots []sketch.Plot) {
	var all []float64
	for _, p := range plots {
		all = append(all, p.Series[0].Y...)
	}
	if len(all) == 0 {
		return
	}
	lo, hi := slices.Min(all), slices.Max(all)
	margin := (hi - lo) / 16
	for i := range plots {
		plots[i].Y.Min, plots[i].Y.Max = lo-margin, hi+margin
	}
}
