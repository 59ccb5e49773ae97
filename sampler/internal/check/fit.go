package check

import (
	"math/rand/v2"

	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/posterior"
)

// fit is a model with its data and its posterior.
type fit struct {
	Model    posterior.Posterior
	Spec     spec.Spec
	Settings catalog.Model
	Table    *dataset.Table
	// Best is the row at the posterior's peak, and Draws are rows spread over all of it.
	Best  []float64
	Draws [][]float64

	// Noise names the likelihood, and Correlated is set if rows share noise.
	Noise      string
	Correlated bool
	// Regressed lists the columns that the model follows already.
	Regressed []string
}

// completer is a posterior in which some values of a row follow from the others.
type completer interface{ Complete(row []float64) }

// replicator is a posterior that simulates its own data, as all but those of change points do.
type replicator interface {
	Replicate(rng *rand.Rand, row []float64) []float64
}

func newFit(p *posterior.Problem, best []float64, draws [][]float64) *fit {
	settings := p.Spec.Model
	return &fit{
		Model: p.Posterior, Spec: p.Spec, Settings: settings, Table: p.Table, Best: best, Draws: draws,
		Noise: likelihoodOf(settings), Correlated: settings.Correlated(), Regressed: settings.Regressors(),
	}
}

// accepts reports whether the set-up can take a remedy's flags.
func (f *fit) accepts(flags string) bool {
	changed, err := spec.Apply(f.Spec, flags)
	return flags != "" && err == nil && changed.Model.Check() == nil
}
