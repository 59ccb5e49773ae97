// Package outlook looks beyond a fit of orbits: at the planets that could have
// hidden in its data, and at the velocities that it predicts. See docs/orbits.md.
package outlook

import (
	"errors"

	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/posterior"
)

// orbitsOf returns the model of a fit of velocities.
func orbitsOf(p *posterior.Problem) (*model.Model, error) {
	curves, ok := p.Posterior.(interface{ Built() *model.Model })
	if !ok || p.Spec.Model.Kind != string(dataset.Velocities) || p.Spec.Model.Discrete() {
		return nil, errors.New("detection limits and forecasts are made for radial velocities only")
	}
	return curves.Built(), nil
}

// Check says, before a run, why its result could have no limits, or no forecast from that start.
func Check(p *posterior.Problem, from string) error {
	m, err := orbitsOf(p)
	if err == nil {
		_, err = startOf(from, m.Data.Last)
	}
	return err
}
