// Package auto is the automatic sampler: one replica that needs no start and no width.
//
// It has three stages, each in a package whose settings.go holds its constants.
// Package search finds the modes. Package learn fits a proposal to the posterior
// by adaptive importance sampling. Package chain then runs a Markov chain whose
// main move is an independent draw from that proposal. Those draws are importance
// samples too, and give the evidence.
package auto

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"tempera/sampler"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/auto/chain"
	"tempera/sampler/internal/auto/learn"
	"tempera/sampler/internal/auto/proposal"
	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/ladder"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/space"
)

// Setup says how a Chain warms up.
type Setup struct {
	// Effort multiplies the length of the search and of the learning: 1, 2, 4…
	Effort int
	// Hints are points or rows of the model to look at, besides those that the search finds.
	// One that is NaN in some components is a fit without those, to which the search adds them.
	Hints [][]float64
	// Steps is the length of run that was asked for, or 0. A long one repays more learning.
	Steps int
	// Replica is its number in the run, by which it chooses how to search.
	Replica int
	// Tempered runs the ladder. Without it the chain serves only for starts and the evidence.
	Tempered bool
	// Pause is called all the time with the rough nanoseconds of work just done.
	Pause func(work float64)
}

// Chain is one replica.
type Chain struct {
	Setup
	// Phase says what the warm-up is doing, and Fraction roughly how far it has got.
	Phase    string
	Fraction float64
	// Unaided is the best log mass that the search reached without the hints,
	// less the best that it reached with them.
	Unaided float64

	rng      *rand.Rand
	meter    *budget.Meter
	space    *space.Space
	searcher *search.Searcher
	// kernel is nil until the search is over.
	kernel   *chain.Kernel
	observer func(*sampler.Event)
	learner  *learn.Learner
	learnt   learn.Outcome
	sampling bool
	// abandoned counts the evaluations made in a space that was given up.
	abandoned int64
}

// New returns a chain that is yet to warm up.
func New(m *model.Model, s Setup, rng *rand.Rand) *Chain {
	c := &Chain{Setup: s, rng: rng, meter: &budget.Meter{Cost: m.Cost(), Pause: s.Pause}}
	c.enter(space.New(m, true))
	return c
}

func (c *Chain) enter(s *space.Space) {
	c.space = s
	c.searcher = search.New(s, c.Effort, c.meter, c.rng)
	c.searcher.Observer, c.searcher.Replica = c.observer, c.Replica
	c.searcher.Progress = func(done float64) { c.advance(searching, done*searchShare) }
}

const (
	searching = "Searching"
	// searchShare is the search's part of the progress bar.
	searchShare = 0.5
	// leastLinearEfficiency is the effective share of the linear coefficients'
	// draws under which angles become coordinates, at two more dimensions a planet.
	leastLinearEfficiency = 0.15
)

func (c *Chain) advance(phase string, fraction float64) {
	c.Phase, c.Fraction = phase, max(c.Fraction, fraction)
}

// WarmUp does all the adaptation. After it, Step leaves the posterior invariant.
func (c *Chain) WarmUp() error {
	peaks := c.findPeaks()
	if len(peaks) == 0 {
		return errNowhere
	}
	q := proposal.New(c.space, peaks, c.searcher.Scan, c.rng)
	c.kernel = chain.New(c.space, q, peaks[0], c.meter, c.rng)
	c.kernel.Observer = c.observer
	c.learner = &learn.Learner{
		Kernel: c.kernel, Searcher: c.searcher, Meter: c.meter, Rng: c.rng, Effort: c.Effort, Steps: c.Steps, Tempered: c.Tempered,
		Progress: func(phase string, done float64) { c.advance(phase, searchShare+done*(1-searchShare)) },
	}
	c.learnt = c.learner.Run()
	return nil
}

// Relearn adapts again, with more effort, to what the chain has met since its warm-up
// and to some points of the model. The draws and the evidence so far no longer count.
func (c *Chain) Relearn(hints [][]float64) {
	var places [][]float64
	for _, x := range hints {
		if p := c.space.NewPoint(); c.space.Place(p, x[:c.space.Model.Own]) {
			places = append(places, p.Z)
		}
	}
	c.sampling, c.Fraction = false, searchShare
	c.learner.Effort++
	c.learnt = c.learner.Resume(places)
}

var errNowhere = errors.New("the model is not a number, or fits infinitely badly, everywhere that the priors allow; check the formula and the priors")

func (c *Chain) findPeaks() []*search.Peak {
	c.advance(searching, 0)
	var whole [][]float64
	for _, x := range c.Hints {
		x = x[:c.space.Model.Own]
		if slices.ContainsFunc(x, math.IsNaN) {
			c.searcher.Smaller = append(c.searcher.Smaller, x)
		} else {
			whole = append(whole, x)
		}
	}
	var peaks []*search.Peak
	peaks, c.Unaided = c.searcher.Run(whole)
	if len(peaks) == 0 {
		return nil
	}
	other := space.New(c.space.Model, false)
	if other.Dim == c.space.Dim || c.linearEfficiency(peaks[0].Z) >= leastLinearEfficiency {
		return peaks
	}
	// A prior that cuts deep into an amplitude defeats its Gaussian, so the
	// angles become coordinates, and the search goes on from the same places.
	var points [][]float64
	for _, p := range peaks {
		points = append(points, slices.Clone(c.searcher.PointAt(p.Z).X))
	}
	c.abandoned = c.space.Evaluations
	c.enter(other)
	return c.searcher.Follow(nil, points)
}

// linearEfficiency returns the effective share of the linear draws at z.
func (c *Chain) linearEfficiency(z []float64) float64 {
	const draws = 300
	p := c.searcher.PointAt(z)
	var weights evidence.Weights
	for range draws {
		weights.Add(c.space.Draw(p, 1, c.rng))
	}
	return weights.Effective() / weights.Count
}

// Step advances the chain to its next kept draw.
func (c *Chain) Step() {
	if !c.sampling {
		// The weights that ended the learning were chosen for looking good.
		c.sampling = true
		c.kernel.Recount(c.learnt.LogCeiling)
	}
	for range c.learnt.Thin {
		c.kernel.Move()
	}
}

// State returns the cold chain's point, which the next Step overwrites, and its
// log likelihood. During the search it is the best point so far, or nil.
func (c *Chain) State() (x []float64, logLikelihood float64) {
	if c.kernel == nil {
		return c.searcher.Best()
	}
	p := c.kernel.Cold()
	return p.X, p.LogLikelihood
}

// Weights returns the estimate of the evidence: that of the steps so far, or before any, that of the learning.
func (c *Chain) Weights() evidence.Weights {
	if !c.sampling {
		return c.learnt.Weights
	}
	return c.kernel.Tally.Evidence.Weights()
}

// StepCost returns the rough nanoseconds that one Step takes.
func (c *Chain) StepCost() float64 { return float64(c.learnt.Thin) * c.meter.Cost }

// Counts returns the work done. It is for a chain that has warmed up.
func (c *Chain) Counts() sampler.Counts {
	return sampler.Counts{
		Evaluations: c.abandoned + c.space.Evaluations, Proposed: c.kernel.Tally.Proposed, Accepted: c.kernel.Tally.Accepted,
		Invalid: c.space.Invalid, FirstInvalid: c.space.FirstInvalid,
	}
}

// Ladder returns the traffic on the ladder, and the log likelihoods along it,
// since it was last changed.
func (c *Chain) Ladder() (*ladder.Traffic, evidence.Path) { return c.kernel.Ladder() }

// Landmarks returns points that are worth another replica's while as Hints: the
// chain's own, the draw and the state that its proposal covered worst, and the proposal's main parts.
func (c *Chain) Landmarks() [][]float64 {
	const mainParts = 4
	points := [][]float64{slices.Clone(c.kernel.Cold().X)}
	if heaviest := c.kernel.Heaviest(); heaviest != nil {
		points = append(points, slices.Clone(heaviest))
	}
	var places [][]float64
	if worst := c.learner.Worst(); worst != nil {
		places = append(places, worst)
	}
	parts := c.kernel.Proposal.Joint.Components
	for _, part := range parts[:min(len(parts), mainParts)] {
		places = append(places, part.Mean)
	}
	for _, z := range places {
		if p := c.searcher.PointAt(z); p != nil {
			points = append(points, slices.Clone(p.X))
		}
	}
	return points
}
