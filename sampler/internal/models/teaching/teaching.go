// Package teaching is the posterior of a teaching target.
package teaching

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/internal/target"
	"tempera/sampler"
	"tempera/sampler/internal/classic"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/prior"
)

// teaching is a teaching density. It has no data, so there is nothing to predict.
type teaching struct {
	density    *target.Density
	parameters []param.Parameter
}

// New returns the posterior of the set-up's Target.
func New(setup spec.Spec) (posterior.Posterior, error) {
	if len(setup.Priors) > 0 {
		return nil, errors.New("a teaching target is a whole density, and takes no priors")
	}
	density, err := target.New(target.Choice(setup.Target))
	if err != nil {
		return nil, err
	}
	if err := catalog.MethodOf(setup.Sampler.Name).CheckDimension(density.Dim()); err != nil {
		return nil, err
	}
	s := &teaching{density: density}
	for _, axis := range density.Target().Axes {
		// Having a prior marks a column as sampled here, and not read from a file.
		s.parameters = append(s.parameters, param.Parameter{Name: axis.Name, Symbol: strings.Map(subscript, axis.Name), Integer: axis.Integer, Prior: density.Title})
	}
	return s, nil
}

func subscript(r rune) rune {
	if r >= '0' && r <= '9' {
		return '₀' + r - '0'
	}
	return r
}

func (t *teaching) Parameters() []param.Parameter           { return t.parameters }
func (t *teaching) Prior(string) (prior.Prior, bool)        { return prior.Prior{}, false }
func (t *teaching) Predict(_, _ []float64, _ int) []float64 { return nil }
func (t *teaching) Offsets([]float64) []float64             { return nil }
func (t *teaching) Residuals([]float64) []float64           { return nil }
func (t *teaching) Errors([]float64) []float64              { return nil }
func (t *teaching) LogPosterior(row []float64) float64      { return t.density.Log(row) }
func (t *teaching) Target() sampler.Target                  { return t.density.Target() }
func (t *teaching) Row(free []float64) []float64            { return slices.Clone(free) }
func (t *teaching) Free(row []float64) []float64            { return slices.Clone(row) }
func (t *teaching) Start(uint64) (free, widths []float64) {
	return t.Row(t.density.Start), t.Row(t.density.Widths)
}
func (t *teaching) Estimates(posterior.Sample, uint64) []evidence.Estimate { return nil }

func (t *teaching) Traits() posterior.Traits { return posterior.Traits{} }

func (t *teaching) Review([]float64, posterior.Sample) (warnings, notes []string) { return nil, nil }

func (t *teaching) Engine(s posterior.Setup) posterior.Engine {
	if catalog.MethodOf(s.Sampler.Name).Automatic {
		s.Sampler.Name = "tempering"
	}
	// The usual burn-in grows with the dimension, which these methods do not need.
	if t.density.Distance != nil && catalog.MethodOf(s.Sampler.Name).TunesAllAtOnce() {
		const dim = 2
		s.Sampler.Burn = s.Sampler.BurnIn(dim)
	}
	return &classic.Engine{
		Setup: s, Target: t.Target(), Cost: evaluationCost(t.density.Dim()),
		Start: func() (free, widths []float64) { return t.startOf(s.Index, s.Rng), t.density.Widths },
		Row:   func(free []float64) []float64 { return free },
	}
}

// evaluationCost is in nanoseconds. Up to some ten coordinates it is mostly overhead.
func evaluationCost(dim int) float64 { return max(150, 15*float64(dim)) }

// startOf gives the first replica the classic start. Each other takes the best of
// a few draws from its own part of the picture, so that a sampler which cannot
// cross between peaks fails R-hat.
func (t *teaching) startOf(replica int, rng *rand.Rand) []float64 {
	d := t.density
	start, best := d.Start, math.Inf(-1)
	for try := 0; replica > 0 && try < 20; try++ {
		x := make([]float64, d.Dim())
		for i := range x {
			u := rng.Float64()
			if i == 0 {
				u = (u + float64(replica-1)) / (posterior.Replicas - 1)
			}
			x[i] = d.Lo[i] + u*(d.Hi[i]-d.Lo[i])
			if d.Integer {
				x[i] = math.Round(x[i])
			}
		}
		if v := d.Log(x); v > best {
			start, best = x, v
		}
	}
	return start
}
