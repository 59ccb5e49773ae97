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
	const points = 240
	m, lead := newModel(p), curves[0].Row
	x, part, offset := m.grid(points), analysis.Signal, m.mainOffset()
	level := func(row []float64) float64 {
		if offset < 0 {
			return 0
		}
		return row[offset]
	}
	// The data stand still, at the zero point of the main instrument, and the curves move.
	at, y, origin := x, m.levelled(lead), 0.0
	floats.AddConst(level(lead), y)
	plot := chart.Plot{X: m.xAxis(), Y: m.steadyAxis(y), Series: m.measured(y, m.table.Sigma)}
	residuals := chart.Plot{X: plot.X, Rules: []chart.Rule{{Horizontal: true}}}
	planet := m.liveFold(lead)
	if planet > 0 {
		part, at, origin = planet, floats.Span(make([]float64, points), 0, 1), level(lead)
		x, plot.Series = m.times(at, lead, planet), m.folded(lead, planet)
		plot.X = draw.Axis{Label: "Phase at " + quantity(m.period(lead, planet), 4, "d"), Max: 1}
		plot.Y = symmetric(m.yAxis(), plot.Series)
	}
	var first []float64
	var differences []chart.Series
	for _, c := range curves {
		line := chart.Series{X: at, Y: slices.Clone(m.Predict(c.Row, x, part)), Color: c.Color, Dashed: c.Dashed, Size: 2}
		floats.AddConst(level(c.Row)-origin, line.Y)
		if m.kind.binned {
			line.Mark = chart.Steps
		}
		plot.Series = append(plot.Series, line)
		if first == nil {
			first = line.Y
		}
		line.Y = floats.SubTo(make([]float64, len(at)), line.Y, first)
		if planet > 0 && !m.kind.binned && len(differences) > 0 {
			// Against time, such a difference can be drawn only where there are data.
			line = chart.Series{Mark: chart.Points, X: m.table.X, Y: slices.Clone(m.Residuals(lead)), Color: c.Color, Size: 1.8}
			floats.Sub(line.Y, m.Residuals(c.Row))
		} else if planet > 0 {
			line.X, line.Y = []float64{residuals.X.Min, residuals.X.Max}, []float64{0, 0}
		}
		differences = append(differences, line)
	}
	plot.Y.Digits = 4
	if m.kind.binned {
		return Step{Plot: unnamed(plot)}
	}
	residuals.Series = m.measured(m.Residuals(lead), m.table.Sigma)
	residuals.Y = symmetric(draw.Axis{Label: "residual", Digits: 4}, residuals.Series)
	residuals.Series = append(residuals.Series, differences...)
	if planet == 0 {
		plot.X.Bare, plot.X.Label, plot.X.Unit = true, "", ""
	}
	return Step{unnamed(plot), new(unnamed(residuals))}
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
	s.Plot.PaintIn(l, outer.Inset(0, 0, below, 0))
	s.Below.PaintIn(l, outer.Inset(outer.H-below, 0, 0, 0))
}
