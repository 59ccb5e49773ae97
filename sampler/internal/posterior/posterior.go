// Package posterior is what every kind of model offers to a run and to its summary.
package posterior

import (
	"tempera/internal/spec"
	"tempera/sampler"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/param"
	"tempera/sampler/prior"
)

// Posterior is one model of one set of data. It is safe for concurrent use. A
// row holds one value for each of its Parameters.
type Posterior interface {
	// Parameters describes a row: the model's own parameters, and then those derived from them.
	Parameters() []param.Parameter
	// Prior returns a parameter's prior, cut to its physical range.
	Prior(name string) (prior.Prior, bool)
	// LogPosterior returns ln(prior × likelihood), with every constant.
	LogPosterior(row []float64) float64
	Traits() Traits

	Predictor
	Walkable

	// Engine returns one replica's sampler.
	Engine(s Setup) Engine
	// Estimates returns the values of ln Z that need no chain of their own, best first.
	Estimates(d Sample, seed uint64) []evidence.Estimate
	// Review returns what a reader must know before believing the fit whose best row is given.
	Review(best []float64, d Sample) (warnings, notes []string)
}

// Predictor sets a model beside its data. Without data, it returns nil.
type Predictor interface {
	// Predict returns a part of the model at each x: all of it, the background, or one component.
	Predict(row, x []float64, part int) []float64
	// Offsets returns, for each row of the table, what the data hold besides the signal and white noise.
	Offsets(row []float64) []float64
	// Residuals returns the data less the signal and the Offsets.
	Residuals(row []float64) []float64
	// Errors returns the error of each data point, with any jitter or scale applied.
	Errors(row []float64) []float64
}

// Walkable is a posterior as a classic kernel sees it: its free parameters, in their own units.
type Walkable interface {
	// Target returns a target that serves one goroutine.
	Target() sampler.Target
	// Row and Free turn a point of the Target into a row, and back.
	Row(free []float64) []float64
	Free(row []float64) []float64
	// Start returns a good point, and the posterior's width along each axis there.
	Start(seed uint64) (free, widths []float64)
}

// Traits tell a summary how to treat a posterior.
type Traits struct {
	// Curves marks a sum of curves, in which any parameter may have separate solutions.
	Curves bool
	// Costly marks a likelihood that factorises a matrix.
	Costly bool
	// Gaps marks a likelihood that may be zero in part of the prior.
	Gaps bool
}

// Sample is draws from a Posterior.
type Sample interface {
	// Rows returns up to n rows, spread evenly over the chains.
	Rows(n int) [][]float64
}

// Problem is a set-up joined to its data.
type Problem struct {
	Posterior
	// Spec has its defaults filled in. Table is nil for a teaching target.
	Spec  spec.Spec
	Table *dataset.Table
	// Predictors are the columns on which a formula depends.
	Predictors []dataset.Column
}
