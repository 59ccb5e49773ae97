package sampler

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// Flattening is stepwise flattening, a way to find the highest peak. It walks
// on the hottest density, tightens its limits round the best points that it
// saw, cools by one rung, and repeats. The search is all burn-in: at its end the
// limits are lifted, and the kernel is [Metropolis] on the target itself, which
// will seldom leave the peak that was found.
type Flattening struct {
	rungs
	level, steps, stage int
	lo, hi              []float64 // the limits
	seenLo, seenHi      []float64 // the extent of the good points of this stage
	best                State
}

// NewFlattening starts at start on the last of betas, and spends stage steps on
// each rung above β = 1.
func NewFlattening(t Target, start []float64, p Proposal, betas []float64, stage int, rng *rand.Rand) (*Flattening, error) {
	if stage < 1 {
		return nil, fmt.Errorf("a stage needs at least one step, not %d", stage)
	}
	k := &Flattening{level: len(betas) - 1, stage: stage}
	if err := k.initRungs(t, [][]float64{start}, p, betas, rng); err != nil {
		return nil, err
	}
	for _, v := range []*[]float64{&k.lo, &k.hi, &k.seenLo, &k.seenHi} {
		*v = make([]float64, t.Dim)
	}
	fill(k.lo, k.hi, math.Inf(1))
	fill(k.seenLo, k.seenHi, math.Inf(-1))
	k.best.set(&k.states[0])
	return k, nil
}

// fill sets every interval [lo, hi] to [−v, v].
func fill(lo, hi []float64, v float64) {
	for i := range lo {
		lo[i], hi[i] = -v, v
	}
}

// Step makes one proposal.
func (k *Flattening) Step() {
	s, w := &k.states[0], k.walks[k.level]
	axis := w.probe(k.frozen)
	k.event = Event{Kind: Move, Chain: k.level, Axis: axis, Widths: w.along(axis)}
	logFactor := w.propose(k.rng, k.target.Axes, s.X, k.trial.X, axis)
	if !within(k.trial.X, k.lo, k.hi) {
		logFactor = math.Inf(-1)
	}
	accepted := k.decide(s, k.betas[k.level], logFactor)
	if !k.frozen {
		w.learn(k.target.Axes, axis, accepted)
	}
	if k.level > 0 {
		k.search(s)
	}
}

func within(x, lo, hi []float64) bool {
	for i, v := range x {
		if v < lo[i] || v > hi[i] {
			return false
		}
	}
	return true
}

// search notes the points that the next rung would also visit. When the stage's
// time is up it goes back to the best point of all, and cools.
func (k *Flattening) search(s *State) {
	if s.tempered(1) > k.best.tempered(1) {
		k.best.set(s)
	}
	k.steps++
	if k.steps == k.stage {
		s.set(&k.best)
	}
	if k.betas[k.level-1]*(k.best.LogLikelihood-s.LogLikelihood) < float64(k.target.Dim)+2 {
		for i, v := range s.X {
			k.seenLo[i], k.seenHi[i] = min(k.seenLo[i], v), max(k.seenHi[i], v)
		}
	}
	if k.steps == k.stage {
		k.cool()
	}
}

func (k *Flattening) cool() {
	for i := range k.lo {
		if margin := (k.seenHi[i] - k.seenLo[i]) / 10; margin > 0 {
			k.lo[i], k.hi[i] = max(k.lo[i], k.seenLo[i]-margin), min(k.hi[i], k.seenHi[i]+margin)
		}
	}
	fill(k.seenLo, k.seenHi, math.Inf(-1))
	k.level, k.steps = k.level-1, 0
	if k.level == 0 {
		fill(k.lo, k.hi, math.Inf(1))
	}
}

// Limits returns the box to which the search is now confined. Its sides may be
// infinite. The slices belong to the kernel.
func (k *Flattening) Limits() (lo, hi []float64) { return k.lo, k.hi }

// Level returns the index in Betas of the present rung.
func (k *Flattening) Level() int { return k.level }

// Settled reports whether the search has reached β = 1.
func (k *Flattening) Settled() bool { return k.level == 0 }

// Freeze implements [Kernel]. It cuts short a search that has not ended.
func (k *Flattening) Freeze() {
	k.level = 0
	fill(k.lo, k.hi, math.Inf(1))
	k.core.Freeze()
}
