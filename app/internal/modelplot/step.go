package modelplot

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/sampler/analysis"
)

// Curve is one state of a model, to be drawn over the data.
type Curve struct {
	Row    []float64
	Color  draw.Color
	Dashed bool
}

// Step is the data under the curves of a few states. Two states of a chain differ
// by less than the eye can see there, so Below magnifies them: it has the residuals
// of the first, and how far each other curve lies from it.
type Step struct {
	Plot chart.Plot
	// Below is nil for a model without residuals.
	Below *chart.Plot
}

// NewStep draws at least one curve. An orbit too quick to draw against time is folded at the first's period.
func NewStep(p *analysis.Problem, curves ...Curve) Step {
	const points, digits = 240, 4
	m, lead := newModel(p), curves[0].Row
	x, part := m.grid(points), analysis.Signal
	// The data stand still, at the zero point of the main instrument, and the curves move.
	at, y, origin := x, m.levelled(lead), 0.0
	floats.AddConst(m.zeroPoint(lead), y)
	plot := chart.Plot{X: m.xAxis(), Y: m.steadyAxis(y), Series: m.measured(y, m.table.Sigma)}
	planet := m.liveFold(lead)
	if planet > 0 {
		part, at, origin = planet, floats.Span(make([]float64, points), 0, 1), m.zeroPoint(lead)
		x, plot.Series = m.times(at, lead, planet), m.folded(lead, planet)
		plot.X = draw.Axis{Label: "Phase at " + quantity(m.period(lead, planet), 4, "d"), Max: 1}
		plot.Y = symmetric(m.yAxis(), plot.Series)
	}
	var lines, seconds []chart.Series
	for _, c := range curves {
		line := chart.Series{X: at, Y: slices.Clone(m.Predict(c.Row, x, part)), Color: c.Color, Dashed: c.Dashed, Size: 2}
		floats.AddConst(m.zeroPoint(c.Row)-origin, line.Y)
		if m.kind.binned {
			line.Mark = chart.Steps
		}
		lines, seconds = append(lines, line), append(seconds, m.secondLine(line, c.Row, x, part)...)
	}
	plot.Series, plot.Y.Digits = slices.Concat(plot.Series, lines, seconds), digits
	if m.kind.binned {
		return Step{Plot: unnamed(plot)}
	}
	if planet > 0 {
		lines = nil // which are not against time
	} else {
		plot.X.Bare, plot.X.Label, plot.X.Unit = true, "", ""
	}
	below := m.differences(curves, lines)
	below.Y.Digits = digits
	return Step{unnamed(plot), new(unnamed(below))}
}

// zeroPoint is the offset of the main instrument, if there is one.
func (m model) zeroPoint(row []float64) float64 {
	if offset := m.mainOffset(); offset >= 0 {
		return row[offset]
	}
	return 0
}

// differences draws the residuals of the first curve, and each other curve less the
// first. That is a line if lines has them against x and it keeps near the frame, and otherwise a dot at each datum.
func (m model) differences(curves []Curve, lines []chart.Series) chart.Plot {
	const mostFrames = 1.5
	residuals := slices.Clone(m.Residuals(curves[0].Row))
	plot := chart.Plot{X: m.xAxis(), Series: m.measured(residuals, m.table.Sigma)}
	plot.Y = symmetric(draw.Axis{Label: "residual"}, plot.Series)
	plot.Series = append(plot.Series, chart.Series{X: []float64{plot.X.Min, plot.X.Max}, Y: []float64{0, 0}, Color: curves[0].Color, Size: 2})
	for i := 1; i < len(curves); i++ {
		if lines != nil {
			line := lines[i]
			line.Y = floats.SubTo(make([]float64, len(line.Y)), line.Y, lines[0].Y)
			if floats.Norm(line.Y, math.Inf(1)) < mostFrames*plot.Y.Max || len(residuals) > mostChannelsAsPoints {
				plot.Series = append(plot.Series, line)
				continue
			}
		}
		for _, dots := range m.points(m.table.X, floats.SubTo(make([]float64, len(residuals)), residuals, m.Residuals(curves[i].Row)), nil) {
			dots.Color = curves[i].Color
			plot.Series = append(plot.Series, dots)
		}
	}
	return plot
}

// unnamed spares a small plot its legend.
func unnamed(p chart.Plot) chart.Plot {
	for i := range p.Series {
		p.Series[i].Name = ""
	}
	return p
}

// steadyAxis frames levelled data between round values, so that it seldom moves when the offsets do.
func (m model) steadyAxis(y []float64) draw.Axis {
	a := m.yAxis().Fit(0.12, y)
	if len(m.table.Instruments) > 1 {
		unit := math.Exp2(math.Round(math.Log2((a.Max - a.Min) / 8)))
		a.Min, a.Max = unit*math.Floor(a.Min/unit), unit*math.Ceil(a.Max/unit)
	}
	return a
}

// symmetric frames some series about zero, in steps of √2, so that it seldom moves.
func symmetric(a draw.Axis, series []chart.Series) draw.Axis {
	a = frameOn(a, 0, series...)
	a.Max = math.Exp2(math.Ceil(2*math.Log2(max(a.Max, -a.Min))) / 2)
	a.Min = -a.Max
	return a
}

// Paint draws the step over the whole of a list.
func (s Step) Paint(l *draw.List) { s.PaintIn(l, l.Bounds()) }

// PaintIn draws the step in a part of a list.
func (s Step) PaintIn(l *draw.List, outer draw.Rect) {
	if s.Below == nil {
		s.Plot.PaintIn(l, outer)
		return
	}
	below := 0.47 * outer.H
	if axis := &s.Plot.Y; axis.Unit != "" && draw.TextWidth(axis.Title(), 0.9*l.Em) > outer.H-below {
		axis.Label, axis.Unit = axis.Unit, "" // the whole title would run into the one below
	}
	s.Plot.PaintIn(l, outer.Inset(0, 0, below, 0))
	s.Below.PaintIn(l, outer.Inset(outer.H-below, 0, 0, 0))
}
