// Package curves lists the kinds of model that are a signal with noise.
package curves

import (
	"fmt"

	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models/formula"
	"tempera/sampler/internal/models/lines"
	"tempera/sampler/internal/models/orbit"
)

// sources gives the signal of each kind of model that is a sum of curves.
func sources() map[dataset.Kind]model.Source {
	return map[dataset.Kind]model.Source{
		dataset.Velocities: new(orbit.Source),
		dataset.Spectrum:   new(lines.Source),
		dataset.Points:     new(formula.Source),
	}
}

// New builds the signal and the noise of a fit of orbits, lines or a formula.
func New(s spec.Spec, table *dataset.Table) (*model.Model, error) {
	s = spec.WithDefaults(s, table)
	source, ok := sources()[dataset.Kind(s.Model.Kind)]
	if !ok {
		return nil, fmt.Errorf("the model %q is no sum of curves", s.Model.Kind)
	}
	return model.New(source, s, table)
}
