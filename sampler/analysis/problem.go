// Package analysis is the one path from a set-up to a result, which the page and
// the command line share.
//
// A [Spec] and its data make a [Problem]. [Run] samples it and returns a
// [Session], which holds the [Draws] and gives the [Result]. A program that
// places the work itself, as the page does on its workers, passes the Session's
// orders to each [Replica] and their reports back.
//
// Most types are aliases. Each names the package in which its fields are documented.
package analysis

import (
	"tempera/sampler"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
	"tempera/sampler/prior"
)

// The parts of a model that [Problem.Predict] returns, besides the number of a planet or line.
const (
	// Signal is all components with the trend or baseline, but no instrument's offset.
	Signal = model.Signal
	// Background is the trend or baseline alone.
	Background = model.Background
	// Process is the mean of the correlated noise, given the data.
	Process = model.Process
)

// Parameter describes one column of the draws: its Name, Symbol, Unit, Role and
// Prior, and whether it is Fixed, Derived or circular. Forms, tables and plots are
// made from these descriptions.
type Parameter = param.Parameter

// Problem is a posterior to be sampled. It is safe for concurrent use.
//
// A row holds one value for each of its Parameters.
type Problem struct{ posed *posterior.Problem }

// NewProblem checks a set-up against its data, and explains any that cannot be
// run. The table is nil for a teaching Target.
func NewProblem(spec Spec, table *dataset.Table) (*Problem, error) {
	posed, err := models.New(spec, table)
	if posed == nil {
		return nil, err
	}
	return &Problem{posed}, err
}

// Spec returns the set-up, with the defaults of its model and sampler filled in.
func (p *Problem) Spec() Spec { return p.posed.Spec }

// Warning says what is wrong with a set-up that can be run, but should not be. It is usually empty.
func (p *Problem) Warning() string { return check.Overloaded(p.posed) }

// Table returns the data, or nil for a teaching target.
func (p *Problem) Table() *dataset.Table { return p.posed.Table }

// Predictors returns the columns that a formula takes as data, and nil for any other model.
// [Problem.Predict] holds all but the table's X at their means, unless it is given that very X.
func (p *Problem) Predictors() []dataset.Column { return p.posed.Predictors }

// Parameters describes a row: the model's own parameters, fixed ones too, and
// then those derived from them. The caller must not change it.
func (p *Problem) Parameters() []Parameter { return p.posed.Parameters() }

// Prior returns the prior of a parameter, cut to its physical range. A bound that
// names another parameter is taken at its widest.
func (p *Problem) Prior(name string) (prior.Prior, bool) { return p.posed.Prior(name) }

// Predict returns a part of the model at each x: [Signal], [Background], or the
// planet or line with that number.
func (p *Problem) Predict(row, x []float64, part int) []float64 {
	return p.posed.Predict(row, x, part)
}

// Offsets returns, for each row of the table, its instrument's offset plus the
// mean of any correlated noise.
func (p *Problem) Offsets(row []float64) []float64 { return p.posed.Offsets(row) }

// Residuals returns the data less the Signal and the Offsets.
func (p *Problem) Residuals(row []float64) []float64 { return p.posed.Residuals(row) }

// Errors returns the error of each data point, with any jitter or scale applied.
func (p *Problem) Errors(row []float64) []float64 { return p.posed.Errors(row) }

// LogPosterior returns ln(prior × likelihood), with every constant.
func (p *Problem) LogPosterior(row []float64) float64 { return p.posed.LogPosterior(row) }

// Target returns the posterior of the free parameters, in their own units, for a
// [sampler.Kernel]. Each Target serves one goroutine.
func (p *Problem) Target() sampler.Target { return p.posed.Target() }

// Row returns the row for a point of the Target, with planets and lines in order.
func (p *Problem) Row(free []float64) []float64 { return p.posed.Row(free) }

// Free returns the point of the Target for a row.
func (p *Problem) Free(row []float64) []float64 { return p.posed.Free(row) }

// Start searches for a good point of the Target, and returns it with the
// posterior's width along each axis there. It may take seconds.
func (p *Problem) Start(seed uint64) (free, widths []float64) { return p.posed.Start(seed) }

// Projected returns the logarithm of the projected density of a column at each
// of some ascending values: the posterior at the best values of all the others.
// It climbs from the given draws, which must be Aligned, and so stays in their
// mode. It is nil for a parameter that is fixed, derived or an integer.
func (p *Problem) Projected(aligned *Draws, column int, values []float64) []float64 {
	return summary.Projected(p.posed, aligned, column, values)
}
