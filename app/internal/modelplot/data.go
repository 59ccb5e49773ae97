package modelplot

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/sampler/dataset"
)

const (
	// mostPoints bounds what is drawn of a table, and mostBars the rows that keep their error bars.
	mostPoints, mostBars = 4000, 1500
	// mostChannelsAsPoints is the longest spectrum that is drawn as points.
	mostChannelsAsPoints = 150
)

// points draws one value for each row of the table, in a colour for each instrument and star.
// Sigma may be nil.
func (m model) points(x, y, sigma []float64) []chart.Series {
	names, groupOf := groups(m.table)
	series := make([]chart.Series, len(names))
	for i, name := range names {
		series[i] = chart.Series{Mark: chart.Points, Color: draw.Ink, Size: dotSize(len(x))}
		if len(series) > 1 {
			series[i].Name, series[i].Color = name, draw.Series(i+1)
		}
	}
	for row := 0; row < len(x); row += 1 + (len(x)-1)/mostPoints {
		s := &series[groupOf(row)]
		s.X, s.Y = append(s.X, x[row]), append(s.Y, y[row])
		if sigma != nil && len(x) <= mostBars {
			s.Err = append(s.Err, sigma[row])
		}
	}
	return series
}

func dotSize(points int) float64 { return min(3, max(1.2, 24/math.Sqrt(float64(points)))) }

func (m model) drawnAsSteps() bool {
	return m.kind.channels && len(m.table.X) > mostChannelsAsPoints && len(m.table.Instruments) == 1
}

// measured draws values against the table's x: a dense spectrum as steps, and anything else as points.
func (m model) measured(y, sigma []float64) []chart.Series {
	series := m.points(m.table.X, y, sigma)
	if !m.drawnAsSteps() {
		return series
	}
	s := series[0]
	order := make([]int, len(s.X))
	floats.Argsort(s.X, order)
	sorted := make([]float64, len(order))
	for i, from := range order {
		sorted[i] = s.Y[from]
	}
	return []chart.Series{{Mark: chart.Steps, X: s.X, Y: sorted, Color: draw.Ink.Alpha(0.75), Size: 1}}
}

// Measured draws one value for each row of a table, as the figures of a fit draw the data.
func Measured(t *dataset.Table, y []float64) []chart.Series {
	return model{table: t, kind: kindOf(t.Kind)}.measured(y, t.Sigma)
}

// Data plots a table by itself. Velocities from several instruments lose each one's mean.
func Data(t *dataset.Table) chart.Plot {
	m, y := model{table: t, kind: kindOf(t.Kind)}, t.Y
	if m.kind.offsets && len(t.Instruments) > 1 {
		y = centred(t)
	}
	return chart.Plot{X: m.xAxis(), Y: m.yAxis(), Series: Measured(t, y)}
}

// levelled returns the data less the offsets of one row.
func (m model) levelled(row []float64) []float64 {
	y := slices.Clone(m.table.Y)
	if m.kind.offsets {
		floats.Sub(y, m.Offsets(row))
	}
	return y
}

// grid returns the x at which to draw a curve: at least n, evenly spaced, and
// the data's own too where they are few enough, so that no fitted peak is missed.
func (m model) grid(n int) []float64 {
	lo, hi := slices.Min(m.table.X), slices.Max(m.table.X)
	var x []float64
	if m.kind.extends {
		axis := m.xAxis()
		lo, hi = axis.Min, axis.Max
	}
	if !m.kind.binned || len(m.table.X) > 2*n {
		x = floats.Span(make([]float64, n), lo, hi)
	}
	if len(m.table.X) <= 2*n {
		x = append(x, m.table.X...)
	}
	slices.Sort(x)
	return slices.Compact(x)
}

// frameOn fixes an axis to some series, so that others, such as a wide band, cannot stretch it.
func frameOn(a draw.Axis, pad float64, series ...chart.Series) draw.Axis {
	var values [][]float64
	for _, s := range series {
		values = append(values, s.Y)
		if s.Err != nil {
			values = append(values, floats.AddTo(make([]float64, len(s.Y)), s.Y, s.Err), floats.SubTo(make([]float64, len(s.Y)), s.Y, s.Err))
		}
	}
	return a.Fit(pad, values...)
}

// frameWithBands is frameOn, widened for the bands as far as leaves the series a
// quarter of the axis. It gives a sentence for the caption if that cuts a band.
func frameWithBands(a draw.Axis, series, bands []chart.Series) (axis draw.Axis, caption string) {
	const pad, mostReach = 0.06, 1.5
	core := frameOn(a, 0, series...)
	values := [][]float64{{core.Min, core.Max}}
	for _, band := range bands {
		values = append(values, band.Lo, band.Hi)
	}
	all, reach := a.Fit(0, values...), mostReach*(core.Max-core.Min)
	lo, hi := max(all.Min, core.Min-reach), min(all.Max, core.Max+reach)
	if lo > all.Min || hi < all.Max {
		caption = " Where the data say little, the bands run beyond the frame."
	}
	return a.Fit(pad, []float64{lo, hi}), caption
}
