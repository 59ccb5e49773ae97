// Package model joins a signal, its noise and their parameters into a likelihood.
// A signal is a sum of curves, and describes its own parameters, so that the
// samplers, forms and tables need to know no signal by name.
package model

import (
	"slices"

	"tempera/internal/catalog"
	"tempera/internal/role"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// Model is a model of one table. It is never changed, and may be shared.
//
// A point x holds a value for each of the model's own parameters, fixed ones
// too. A row is a point followed by the derived quantities.
type Model struct {
	// Parameters describes a row, of which the first Own make the point.
	Parameters []param.Parameter
	Own        int
	Priors     *param.Priors
	// Components are the planets or lines.
	Components []Component

	// Settings has all its defaults, those that the data decided too.
	Settings catalog.Model
	Source   Source
	Noise    *noise.Model
	Data     *data.Rows
	Insight  Insight

	curves []Curve
	// steps fills in all of a row that is not sampled, and ownSteps the computed parameters alone.
	steps, ownSteps steps
	computed        []computed
	// tied marks the parameters that take part in the user's ties.
	tied []bool
}

// None stands for a parameter or an instrument that a curve does not have.
const None = param.None

// Complete turns a point, in the front of row, into a row as it is reported:
// exchangeable components in order, angles in their usual range, and the
// derived quantities filled in.
func (m *Model) Complete(row []float64) {
	if m.Insight.Fold != nil {
		m.Insight.Fold(row)
	}
	m.Order(row)
	m.steps.run(row)
	for i := range m.Own {
		if cycle := m.Parameters[i].Cycle; cycle > 0 {
			row[i] = param.Wrap(row[i], 0, cycle)
		}
	}
}

// Cost returns the rough number of nanoseconds that one evaluation takes in a
// browser. Budgets and time slices use it in place of a clock, so that a result
// does not depend on the machine.
func (m *Model) Cost() float64 {
	n, perPoint := float64(len(m.Data.X)), 2.0
	for _, c := range m.curves {
		if len(c.Shape) > 0 {
			perPoint += c.Basis.Cost + float64(len(m.Components)) + m.Noise.ColumnCost()
		}
	}
	return 600 + 200*float64(m.Own) + n*(perPoint+m.Noise.UpdateCost())
}

// Unscanned counts the free parameters that may have many peaks which no Scan
// finds: those in the shape of a formula, and those of correlated noise.
func (m *Model) Unscanned() (shapes, correlations int) {
	for i, p := range m.Parameters {
		switch {
		case !p.Sampled():
		case p.Role == role.CorrelatedAmplitude || p.Role == role.Correlation:
			correlations++
		case slices.ContainsFunc(m.curves, func(c Curve) bool { return c.Component == 0 && slices.Contains(c.Shape, i) }):
			shapes++
		}
	}
	return shapes, correlations
}

// newRow returns a row in which each of the model's own parameters has the median of its prior.
func (m *Model) newRow() []float64 {
	return append(m.Priors.Centre(), make([]float64, len(m.Parameters)-m.Own)...)
}

// Rows returns the number of data points.
func (m *Model) Rows() int { return m.Data.Len() }

// Lead returns the time from the first observation to the middle of the data.
// A phase there is phase + Lead/period, and hardly depends on the period.
func (m *Model) Lead() float64 { return m.Data.Middle - m.Data.First }
