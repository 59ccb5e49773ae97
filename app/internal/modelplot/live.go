package modelplot

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// Live draws the data with the curve of a recent state of each replica, in that
// replica's colour. An orbit too quick to draw against time is folded.
func Live(p *analysis.Problem, rows [][]float64) chart.Plot {
	m := newModel(p)
	lead := rows[slices.IndexFunc(rows, func(row []float64) bool { return row != nil })]
	if m.tabular() {
		return m.livePrediction(lead)
	}
	sigma, part, axis := m.table.Sigma, analysis.Signal, m.xAxis()
	x := m.grid(300)
	at, y := x, m.table.Y
	if m.kind.offsets {
		y = centred(m.table)
	}
	data := m.measured(y, sigma)
	if planet := m.liveFold(lead); planet > 0 {
		part, at = planet, floats.Span(make([]float64, 200), 0, 1)
		x, data = m.times(at, lead, planet), m.folded(lead, planet)
		axis = draw.Axis{Label: "Phase at " + quantity(m.period(lead, planet), 4, "d"), Max: 1}
	}
	plot := chart.Plot{X: axis, Y: frameOn(m.yAxis(), 0.15, m.measured(y, sigma)...), Series: data}
	for replica, row := range rows {
		if row == nil {
			continue
		}
		curve := chart.Series{X: at, Y: slices.Clone(m.Predict(row, x, part)), Color: draw.Series(replica).Alpha(0.8), Size: 1.5}
		if m.kind.offsets && part == analysis.Signal {
			// The data stand still about their mean, so each curve is moved to have the same.
			floats.AddConst(-floats.Sum(m.Predict(row, m.table.X, part))/float64(len(y)), curve.Y)
		}
		if m.kind.binned {
			curve.Mark = chart.Steps
		}
		plot.Series = append(append(plot.Series, curve), m.secondLine(curve, row, x, part)...)
	}
	return plot
}

func (m model) liveFold(row []float64) int {
	if m.kind.liveFold == nil {
		return 0
	}
	return m.kind.liveFold(m, row)
}

// centred returns the velocities less each instrument's mean.
func centred(t *dataset.Table) []float64 {
	sums, rows := make([]float64, len(t.Instruments)), make([]float64, len(t.Instruments))
	for i, instrument := range t.Instrument {
		sums[instrument] += t.Y[i]
		rows[instrument]++
	}
	y := make([]float64, len(t.Y))
	for i, instrument := range t.Instrument {
		y[i] = t.Y[i] - sums[instrument]/rows[instrument]
	}
	return y
}
