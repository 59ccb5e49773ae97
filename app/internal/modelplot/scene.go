package modelplot

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/app/internal/work"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

const (
	// bandDraws is the number of curves from which a band is taken.
	bandDraws = 300
	// stackedDigits leaves the same room for the numbers of a plot and of the one below it.
	stackedDigits = 6
)

// model is a Problem with what its plots keep asking of it.
type model struct {
	*analysis.Problem
	table   *dataset.Table
	columns []analysis.Parameter
	kind    kind
}

func newModel(p *analysis.Problem) model {
	return model{p, p.Table(), p.Parameters(), kindOf(dataset.Kind(p.Spec().Model.Kind))}
}

// columnOf returns the column that has a role in a component, or −1. Component 0 is the model as a whole.
func (m model) columnOf(r role.Role, component int) int {
	return slices.IndexFunc(m.columns, func(p analysis.Parameter) bool { return p.Role == r && p.Component == component })
}

// components is the number of planets or lines.
func (m model) components() (n int) {
	for _, p := range m.columns {
		n = max(n, p.Component)
	}
	return n
}

// mainOffset returns the column of the offset of the instrument with most rows, or −1.
func (m model) mainOffset() int {
	var offsets []int
	for column, p := range m.columns {
		if p.Role == role.Level {
			offsets = append(offsets, column)
		}
	}
	if !m.kind.offsets || len(offsets) != len(m.table.Instruments) {
		return -1
	}
	rows := make([]int, len(offsets))
	for _, instrument := range m.table.Instrument {
		rows[instrument]++
	}
	// The offsets stand in the order of their instruments' names.
	main := m.table.Instruments[slices.Index(rows, slices.Max(rows))]
	return offsets[slices.Index(slices.Sorted(slices.Values(m.table.Instruments)), main)]
}

func (m model) xAxis() draw.Axis {
	a := draw.Axis{Label: cmp.Or(m.table.XName, "x"), Unit: tables.Unit(m.table.XUnit)}
	return a.Fit(0.025, m.table.X)
}

func (m model) yAxis() draw.Axis {
	return draw.Axis{Label: cmp.Or(m.table.YName, "y"), Unit: tables.Unit(m.table.YUnit), Digits: stackedDigits}
}

// scene is a fit, narrowed to one mode.
type scene struct {
	model
	fit   *work.Fit
	mode  analysis.Mode
	draws *analysis.Draws
	// best is the row at the peak of the posterior.
	best []float64
	// withEstimates asks for the curves of the other point estimates too.
	withEstimates bool
}

func newScene(fit *work.Fit, mode int) scene {
	s := scene{model: newModel(fit.Problem), fit: fit, mode: fit.Result.Solution(mode)}
	s.draws = fit.Draws.Within(s.mode)
	s.best = s.mode.Row(s.columns, func(v analysis.Summary) float64 { return v.MAP })
	return s
}

// blendsModes reports whether the scene holds several separate solutions.
func (s scene) blendsModes() bool { return len(s.mode.Ranges) == 0 && len(s.fit.Result.Modes) > 0 }

// scope is the sentence that tells which solution a figure shows.
func (s scene) scope() string {
	if s.mode.Label == "" {
		return ""
	}
	return " Only the solution with " + s.mode.Label + " is shown."
}

// curve gives some of the model at each x, for one row. The caller may change what it returns.
type curve func(row, x []float64) []float64

// part is the curve of the signal, of the background or of one component.
func (m model) part(part int) curve {
	return func(row, x []float64) []float64 { return slices.Clone(m.Predict(row, x, part)) }
}

// againstData moves a curve by as much as its row's offset differs from the best
// row's, since the data are drawn less the best offsets.
func (s scene) againstData(c curve) curve {
	offset := s.mainOffset()
	if offset < 0 {
		return c
	}
	return func(row, x []float64) []float64 {
		y := c(row, x)
		floats.AddConst(row[offset]-s.best[offset], y)
		return y
	}
}

// bands gives the central 95 % and 68 % of a curve at each x, drawn at the places at.
func (s scene) bands(c curve, x, at []float64) []chart.Series {
	rows, c := s.draws.Rows(bandDraws), s.againstData(c)
	values := make([][]float64, len(x))
	for i := range values {
		values[i] = make([]float64, 0, len(rows))
	}
	for _, row := range rows {
		for i, y := range c(row, x) {
			if finite(y) {
				values[i] = append(values[i], y)
			}
		}
	}
	outer := chart.Series{Mark: chart.Band, Color: draw.Accent.Alpha(0.14)}
	inner := chart.Series{Mark: chart.Band, Color: draw.Accent.Alpha(0.24)}
	for i, v := range values {
		if len(v) == 0 {
			continue
		}
		slices.Sort(v)
		q := func(p float64) float64 { return v[int(p*float64(len(v)))] }
		outer.X, outer.Lo, outer.Hi = append(outer.X, at[i]), append(outer.Lo, q(0.025)), append(outer.Hi, q(0.975))
		inner.X, inner.Lo, inner.Hi = append(inner.X, at[i]), append(inner.Lo, q(0.15865)), append(inner.Hi, q(0.84135))
	}
	return []chart.Series{outer, inner}
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// quantity writes a value with its unit, for a sentence.
func quantity(v float64, digits int, unit string) string {
	return strings.TrimSpace(numfmt.Typeset(numfmt.Sig(v, digits)) + " " + tables.Unit(unit))
}
