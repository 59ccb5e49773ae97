// Package models makes the posterior that a set-up describes.
package models

import (
	"cmp"
	"errors"
	"fmt"

	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models/changepoint"
	"tempera/sampler/internal/models/curves"
	"tempera/sampler/internal/models/teaching"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/regression"
)

// New checks a set-up against its data, and explains any that cannot be run. The
// table is nil for a teaching target.
func New(s spec.Spec, table *dataset.Table) (*posterior.Problem, error) {
	p := &posterior.Problem{Spec: spec.WithDefaults(s, table), Table: table}
	if err := spec.Check(p.Spec); err != nil {
		return nil, err
	}
	if catalog.MethodOf(p.Spec.Sampler.Name).Direct {
		return nil, fmt.Errorf("%q is not a Markov chain, and runs in the playground only", p.Spec.Sampler.Name)
	}
	if p.Spec.Model.SearchLimit() > 0 {
		return trial(p)
	}
	if err := pose(p); err != nil {
		return nil, err
	}
	return p, checkNames(p)
}

// trial poses one model of a search. Its Spec keeps the priors and ties of the larger
// ones, which are checked against the largest that they describe.
func trial(p *posterior.Problem) (*posterior.Problem, error) {
	s := p.Spec
	if described := s.Described(); described > s.Model.Number() {
		largest := s
		largest.Model = s.Model.WithNumber(min(described, s.Model.SearchLimit()))
		if _, err := New(largest, p.Table); err != nil {
			return nil, err
		}
	}
	one, err := New(s.WithComponents(s.Model.Number()), p.Table)
	if err != nil {
		return nil, err
	}
	s.Model, s.Sampler = one.Spec.Model, one.Spec.Sampler
	s.Model.MaxPlanets, s.Model.MaxLines = p.Spec.Model.MaxPlanets, p.Spec.Model.MaxLines
	one.Spec = s
	return one, nil
}

// pose gives a problem its posterior.
func pose(p *posterior.Problem) (err error) {
	switch {
	case p.Table == nil && p.Spec.Target == (spec.Target{}):
		return errors.New("there are no data to fit")
	case p.Table == nil:
		p.Posterior, err = teaching.New(p.Spec)
		return err
	case p.Spec.Model.Kind == string(dataset.Counts):
		p.Posterior, err = changepoint.New(p.Spec, p.Table)
		return err
	}
	m, err := curves.New(p.Spec, p.Table)
	if err != nil {
		return err
	}
	p.Posterior, p.Spec.Model = regression.New(m), m.Settings
	p.Table = m.Data.Table
	if binder, ok := m.Source.(model.Binder); ok {
		p.Predictors = binder.Predictors(p.Table)
	}
	return nil
}

// checkNames refuses a setting for a parameter that is not there.
func checkNames(p *posterior.Problem) error {
	var all, free []string
	for _, parameter := range p.Parameters() {
		all = append(all, parameter.Name)
		if parameter.Sampled() {
			free = append(free, parameter.Name)
		}
	}
	s := p.Spec.Sampler
	return cmp.Or(catalog.CheckNames("start", s.Start, free), catalog.CheckNames("width", s.Widths, free), catalog.CheckNames("precision", s.Precision, all))
}
