package modelplot

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
)

// process draws the correlated noise over what the rest of the model leaves of the data.
func (s scene) process() []Figure {
	if !s.Spec().Model.Correlated() {
		return nil
	}
	y := slices.Clone(s.Residuals(s.best))
	floats.Add(y, s.Predict(s.best, s.table.X, analysis.Process))
	data, x := s.measured(y, s.Errors(s.best)), s.gridNearData()
	line := chart.Series{X: x, Y: slices.Clone(s.Predict(s.best, x, analysis.Process)), Color: draw.Series(1), Size: 1.5}
	up := frameOn(s.yAxis(), 0.06, append(data, line)...)
	up.Digits = 0
	return []Figure{{
		ID: "process", Title: "The correlated noise",
		Caption: "The data less the fitted signal, under the mean of the Gaussian process in the best fit. It falls back to zero where there are no data to follow." + s.scope(),
		Alt:     "The data less the fitted signal, with the curve of the correlated noise through them.",
		Plot:    chart.Plot{X: s.xAxis(), Y: up, Series: append([]chart.Series{line}, data...)},
	}}
}

// gridNearData adds places in every gap, so that a curve is smooth within each of several short runs of data.
func (m model) gridNearData() []float64 {
	const even, mostInGaps, mostAGap = 600, 3000, 12
	x, rows := m.grid(even), slices.Compact(slices.Sorted(slices.Values(m.table.X)))
	parts := min(mostInGaps/len(rows), mostAGap)
	for i := 1; i < len(rows); i++ {
		for part := 1; part < parts; part++ {
			x = append(x, rows[i-1]+(rows[i]-rows[i-1])*float64(part)/float64(parts))
		}
	}
	slices.Sort(x)
	return x
}

// doubtfulWeight is the share of a usual point's weight under which Student-t noise is said to doubt one.
const doubtfulWeight = 1. / 3

// doubtful returns haloes, to go under the points at x and y, for the rows that Student-t noise doubts.
func (s scene) doubtful(x, y []float64) []chart.Series {
	tails := s.columnOf(role.Tails, 0)
	if tails < 0 {
		return nil
	}
	haloes := chart.Series{Mark: chart.Points, Color: draw.Bad.Alpha(0.45), Size: dotSize(len(x)) + 4}
	nu, sigma := s.best[tails], s.Errors(s.best)
	for row, r := range s.Residuals(s.best) {
		if z := r / sigma[row]; (nu+1)/(nu+z*z) < doubtfulWeight {
			haloes.X, haloes.Y = append(haloes.X, x[row]), append(haloes.Y, y[row])
		}
	}
	if haloes.X == nil {
		return nil
	}
	return []chart.Series{haloes}
}

func doubtfulCaption(haloes []chart.Series) string {
	switch {
	case haloes == nil:
		return ""
	case len(haloes[0].X) == 1:
		return " The ringed point is doubtful: the Student-t likelihood gives it under a third of the usual weight."
	}
	return " The " + numfmt.Count(len(haloes[0].X)) + " ringed points are doubtful: the Student-t likelihood gives each under a third of the usual weight."
}
