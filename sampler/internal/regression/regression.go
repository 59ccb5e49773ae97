// Package regression is the posterior of a signal with noise: of orbits, lines or a formula.
package regression

import (
	"math"
	"math/rand/v2"
	"sync"

	"tempera/sampler"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/prior"
)

// regression is a fit of orbits, lines or a formula.
type regression struct {
	*model.Model
	// free indexes the parameters that are sampled.
	free []int
	// likelihoods holds evaluators for LogPosterior, which any goroutine may call.
	likelihoods sync.Pool
}

// New returns the posterior of a model.
func New(built *model.Model) posterior.Posterior {
	r := &regression{Model: built}
	r.likelihoods.New = func() any { return built.NewLikelihood() }
	for i, p := range built.Parameters[:built.Own] {
		if p.Sampled() {
			r.free = append(r.free, i)
		}
	}
	return r
}

func (r *regression) Parameters() []param.Parameter { return r.Model.Parameters }

// Built returns the model, for those that need more of it than a posterior offers.
func (r *regression) Built() *model.Model { return r.Model }

func (r *regression) Traits() posterior.Traits {
	return posterior.Traits{Curves: true, Costly: r.Noise.Dense(), Gaps: r.Settings.Discrete() || r.Computes()}
}

func (r *regression) Review(best []float64, d posterior.Sample) (warnings, notes []string) {
	if source, ok := r.Source.(model.Reviewer); ok {
		warnings = source.Review(r.Model, best)
	}
	if source, ok := r.Source.(model.Annotator); ok {
		const enough = 4000 // draws, for a 95 % limit
		notes = source.Notes(r.Model, best, d.Rows(enough))
	}
	return warnings, notes
}

func (r *regression) Prior(name string) (prior.Prior, bool) {
	i := param.Named(r.Model.Parameters[:r.Own], name)
	if i < 0 || r.Model.Parameters[i].Derived {
		return prior.Prior{}, false
	}
	return r.Priors.Of(i), true
}

func (r *regression) LogPosterior(row []float64) float64 {
	logPrior := r.Priors.LogDensity(row)
	if math.IsInf(logPrior, -1) {
		return logPrior
	}
	l, _ := r.likelihoods.Get().(*model.Likelihood)
	defer r.likelihoods.Put(l)
	return logPrior + l.Log(row)
}

// newRow returns a row in which the fixed parameters have their values.
func (r *regression) newRow() []float64 {
	return append(r.Priors.Centre(), make([]float64, len(r.Model.Parameters)-r.Own)...)
}

// place puts the free parameters into a row.
func (r *regression) place(row, free []float64) []float64 {
	for n, i := range r.free {
		row[i] = free[n]
	}
	return row
}

func (r *regression) Row(free []float64) []float64 {
	row := r.place(r.newRow(), free)
	r.Complete(row)
	return row
}

func (r *regression) Free(row []float64) []float64 {
	free := make([]float64, len(r.free))
	for n, i := range r.free {
		free[n] = r.Priors.Wrap(i, row[i])
	}
	return free
}

func (r *regression) Target() sampler.Target {
	x, likelihood := r.Priors.Centre(), r.NewLikelihood()
	t := sampler.Target{
		Dim:           len(r.free),
		LogPrior:      func(free []float64) float64 { return r.Priors.LogDensity(r.place(x, free)) },
		LogLikelihood: func(free []float64) float64 { return likelihood.Log(r.place(x, free)) },
		DrawPrior: func(rng *rand.Rand, free []float64) {
			r.Priors.Draw(rng, x)
			for n, i := range r.free {
				free[n] = x[i]
			}
		},
	}
	for _, i := range r.free {
		p := r.Model.Parameters[i]
		axis := sampler.Axis{Name: p.Name, Cycle: p.Cycle}
		if p.Cycle > 0 {
			axis.Origin, _ = r.Priors.Of(i).Support()
		}
		t.Axes = append(t.Axes, axis)
	}
	return t
}
