package modelplot

import (
	"fmt"
	"math"
	"slices"

	"tempera/app/internal/chart"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// Periodograms returns that of some velocities, and then those of the first few
// indicators of activity among their columns, on the same axis.
func Periodograms(t *dataset.Table) []Figure {
	const mostIndicators = 3
	velocities, ok := Periodogram(t)
	if !ok {
		return nil
	}
	figures, indicators := []Figure{velocities}, analysis.ActivityIndicators(t)
	for _, column := range indicators[:min(len(indicators), mostIndicators)] {
		if f, ok := indicatorPeriodogram(t, column, velocities); ok {
			f.ID = fmt.Sprint("indicator", len(figures))
			figures = append(figures, f)
		}
	}
	if len(figures) > 1 {
		figures[0].Title, figures[0].Small = "Periodogram of the velocities", true
	}
	return figures
}

func indicatorPeriodogram(t *dataset.Table, column dataset.Column, velocities Figure) (Figure, bool) {
	const headroom = 1.4
	var x, y []float64
	for row, v := range column.Values {
		if !math.IsNaN(v) {
			x, y = append(x, t.X[row]), append(y, v)
		}
	}
	f, ok := periodogram(x, y, nil)
	if !ok {
		return f, false
	}
	power, own, theirs := f.Plot.Series[1], f.Plot.Rules[0], velocities.Plot.Rules[0]
	periods := velocities.Plot.Series[1].X
	power.Name, f.Small, f.Title = "", true, "Periodogram of "+column.Name
	f.Plot.X.Min, f.Plot.X.Max = slices.Min(periods), slices.Max(periods)
	f.Plot.Series, f.Plot.Rules = []chart.Series{power}, []chart.Rule{theirs}
	f.Plot.Y.Max = headroom * slices.Max(power.Y)
	f.Caption = "The highest peak is at " + own.Label + "; the dashed line marks that of the velocities. A planet would leave no peak here."
	if resolution := 1 / (slices.Max(x) - slices.Min(x)); math.Abs(1/own.At-1/theirs.At) < resolution {
		f.Caption = "The highest peak is at " + own.Label + ". The velocities peak there too, so that signal may be the star's own: a planet would leave no peak here."
	}
	return f, true
}
