package model

import (
	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// Source is a kind of signal: orbits, lines or a formula. One value serves one Model.
// It may also be a [Scanner], a [Binder], a [Solver], a [Reviewer] and an [Annotator].
type Source interface {
	// AddCurves adds the signal's own parameters, its curves and its components.
	AddCurves(b *Builder) (noise.Scale, error)
	// AddDerived adds the quantities that follow from them.
	AddDerived(b *Builder)
}

// Reviewer is a Source with something to say of a fit.
type Reviewer interface {
	// Review returns warnings about the best row.
	Review(m *Model, best []float64) []string
}

// Annotator is a Source that can help to read the draws.
type Annotator interface {
	// Notes takes the best row, and rows from all over the posterior.
	Notes(m *Model, best []float64, draws [][]float64) []string
}

// Builder is a Model under construction.
type Builder struct {
	param.List
	// Spec is the set-up. A Source records in its Model any default that the data decide.
	Spec spec.Spec
	Data *data.Rows

	Curves     []Curve
	Components []Component
	// Stems names the parameters that a component has, even if there is none.
	Stems []string

	steps     []Step
	multiples map[int]multiple
	// tied lists the parameters that the user's ties set.
	tied []int
}

// New builds a model of the table. The set-up must have its defaults.
func New(source Source, s spec.Spec, t *dataset.Table) (*Model, error) {
	if binder, ok := source.(Binder); ok {
		bound, err := binder.Bind(s, t)
		if err != nil {
			return nil, err
		}
		t = bound
	}
	d, err := data.New(t, catalog.KindOf(s.Model.Kind).Instruments, s.Model.Correlated())
	if err != nil {
		return nil, err
	}
	b := &Builder{Spec: s, Data: d, multiples: map[int]multiple{}}
	scale, err := source.AddCurves(b)
	if err != nil {
		return nil, err
	}
	if err := b.addRegressors(scale.Unit); err != nil {
		return nil, err
	}
	m := &Model{Source: source, Data: d}
	m.Noise, err = noise.New(&b.List, d, b.Spec.Model, scale)
	if err != nil {
		return nil, err
	}
	if err := b.addTieParameters(); err != nil {
		return nil, err
	}
	source.AddDerived(b)
	if err := b.addTies(); err != nil {
		return nil, err
	}
	if err := m.planSteps(b); err != nil {
		return nil, err
	}
	m.Priors, err = param.NewPriors(b.Slots[:b.Own], b.Stems, s.Priors)
	if err != nil {
		return nil, err
	}
	m.Parameters, m.Own, m.Settings = b.Parameters(), b.Own, b.Spec.Model
	m.Components, m.curves = b.Components, b.Curves
	m.tied = m.behind(b.tied...)
	m.classify()
	m.centreData()
	m.Noise.Settle(m.Parameters, m.Priors.Centre())
	if solver, ok := source.(Solver); ok {
		m.Insight = solver.Insight(m)
	}
	return m, nil
}

// centreData takes each constant curve's origin off the data.
func (m *Model) centreData() {
	for _, c := range m.curves {
		for i, instrument := range m.Data.Instrument {
			if instrument != None && (c.Instrument == None || c.Instrument == instrument) {
				m.Data.Y[i] -= c.Origin
			}
		}
	}
}
