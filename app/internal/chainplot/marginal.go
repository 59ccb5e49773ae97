package chainplot

import (
	"math"
	"slices"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/sampler/analysis"
	"tempera/sampler/diag"
)

// Marginal is the distribution of one parameter.
type Marginal struct {
	Figure
	parameter analysis.Parameter
	bins      bins
	heights   []float64
}

// NewMarginal plots one column of aligned draws.
func NewMarginal(d *analysis.Draws, column int) *Marginal {
	p, sample := d.Parameters[column], diag.New(d.Values[column])
	axis := axisOf(p, sample)
	m := &Marginal{parameter: p, bins: newBins(axis, binsFor(len(sample.Sorted())))}
	m.heights = m.bins.shares(sample.Sorted())
	m.Figure = Figure{
		ID: "marginal." + p.Name, Title: "Distribution of " + Symbol(p), Caption: "The draws of all solutions together.",
		Plot: chart.Plot{X: axis, Y: draw.Axis{Label: "Probability"}},
	}
	if p.Integer {
		m.Plot.Series = []chart.Series{{Mark: chart.Bars, X: m.bins.centres(), Y: m.heights}}
		return m
	}
	scaleToPeak(m.heights)
	x, y := m.bins.outline(m.heights, axis.Min, axis.Max)
	m.Plot.Y, m.Plot.Series = draw.Axis{Label: "Relative density", Max: 1.15}, []chart.Series{{X: x, Y: y}}
	return m
}

// Mark shades the interval and draws the point estimates.
func (m *Marginal) Mark(s analysis.Summary, interval tables.Interval) {
	p := m.parameter
	m.Caption = Symbol(p) + ": " + tables.Estimate(p, s, interval).WithUnit(p.Unit) + "."
	if p.Integer {
		return
	}
	low, high := interval.Ends(s)
	name := "68 % " + interval.String()
	if !math.IsNaN(s.UpperLimit) {
		low, high, name = 0, s.UpperLimit, "95 % limit"
	}
	x, y := m.bins.outline(m.heights, low, high)
	band := chart.Series{Mark: chart.Band, Name: name, X: x, Lo: make([]float64, len(x)), Hi: y, Color: draw.Accent.Alpha(0.25)}
	m.Plot.Series = slices.Insert(m.Plot.Series, 0, band)
	for i, at := range []float64{s.Median, s.Mean, s.Mode, s.MAP} {
		if at >= m.Plot.X.Min && at <= m.Plot.X.Max {
			m.Plot.Series = append(m.Plot.Series, chart.Series{
				Name: []string{"Median", "Mean", "Mode", "MAP"}[i], X: []float64{at, at}, Y: []float64{0, 1.1},
				Color: []draw.Color{draw.Ink, draw.Series(2), draw.Series(3), draw.Series(1)}[i], Size: 1.25, Dashed: i > 0,
			})
		}
	}
}

// Project adds the projected density, whose logarithm project gives at each
// value, or nil where there is none.
func (m *Marginal) Project(project func(values []float64) []float64) {
	f, values := &m.Figure, newBins(m.Plot.X, 24).centres()
	density := project(values)
	if density == nil {
		f.Caption += " Only a continuous parameter that was sampled has a projected density."
		return
	}
	top := slices.Max(density)
	for i, v := range values {
		density[i] = math.Exp(density[i] - top)
		if f.Plot.X.Log {
			// The histogram is a density in the logarithm.
			density[i] *= v
		}
	}
	scaleToPeak(density)
	f.Plot.Series = append(f.Plot.Series, chart.Series{Name: "Projected", X: values, Y: density, Color: draw.Series(6), Size: 2.25})
	f.Caption += " The marginal density sums over the other parameters; the projected one takes their best values. " +
		"Where the two differ, the best fit is not where most of the probability lies."
}

func scaleToPeak(heights []float64) {
	if top := slices.Max(heights); top > 0 {
		for i := range heights {
			heights[i] /= top
		}
	}
}
