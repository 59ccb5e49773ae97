package sampler

import (
	"errors"
	"math"
	"math/rand/v2"
)

// Rejection is rejection sampling (von Neumann 1951). It draws Y from q and
// keeps it with probability p(Y) / M q(Y). Its draws are independent, and exact
// wherever the envelope M q lies above the target's density p.
type Rejection struct {
	core
	q    Distribution
	logM float64
}

// mostTries bounds the work of a step. Keeping the last draw when all of them
// fail still leaves the target invariant.
const mostTries = 10000

// NewRejection samples under the envelope exp(logM) × q. The start is the state
// until the first draw is accepted.
func NewRejection(t Target, start []float64, q Distribution, logM float64, rng *rand.Rand) (*Rejection, error) {
	if q.Draw == nil || q.LogDensity == nil || math.IsNaN(logM) || math.IsInf(logM, 0) {
		return nil, errors.New("rejection sampling needs a distribution to draw from and a finite bound")
	}
	k := &Rejection{q: q, logM: logM}
	return built(k, k.init(t, rng, start))
}

// Step draws until a point is accepted.
func (k *Rejection) Step() {
	s := &k.states[0]
	for range mostTries {
		k.q.Draw(k.rng, k.trial.X)
		k.evaluate(&k.trial)
		k.event = Event{Kind: Move, Axis: allAxes, From: s.X, To: k.trial.X}
		accepted := k.accept(k.trial.tempered(1) - k.logM - k.q.LogDensity(k.trial.X))
		k.conclude(s, 1, accepted)
		if accepted {
			return
		}
	}
}
