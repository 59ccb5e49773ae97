// Package learn is the automatic sampler's adaptation: it fits the proposal by
// adaptive importance sampling, tunes the ladder, and sets the kernel's mix of moves.
package learn

import (
	"math"
	"math/rand/v2"

	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/auto/chain"
	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/ladder"
)

// Learner adapts a kernel.
type Learner struct {
	Kernel *chain.Kernel
	// Searcher climbs from points that the proposal has missed.
	Searcher *search.Searcher
	Meter    *budget.Meter
	Rng      *rand.Rand
	Effort   int
	// Steps is the length of the run to come, or 0 if that is open.
	Steps int
	// Tempered gives the kernel a ladder.
	Tempered bool
	// Progress is told what is being done, and roughly what share of it all is over.
	Progress func(phase string, done float64)

	// sampled records the chain from the end of the learning, in case that must resume.
	sampled *batch
	// began is the work that had been done when it last did.
	began float64
}

// Outcome is what the learning has settled.
type Outcome struct {
	// Thin is the number of moves that should go to each kept draw.
	Thin int
	// Weights is the last round's estimate of the evidence, and LogCeiling the ceiling of its bridge.
	Weights    evidence.Weights
	LogCeiling float64
}

// Run fits the proposal, tunes the ladder, and fits again if the ladder has found something.
func (l *Learner) Run() Outcome {
	k := l.Kernel
	k.LocalShare = learningLocalShare
	last := l.adapt()
	for try := 0; l.Tempered && try < mostResumptions; try++ {
		l.Progress("Tempering", 0.6)
		found := newBatch(math.Inf(1))
		k.Recorder = found
		l.tuneLadder()
		k.Recorder = nil
		if found.shareAbove(last.lnZ+math.Log(foundWeight/last.efficiency)) < foundShare || l.overdue() {
			break
		}
		l.cover(found.worst.z, last.lnZ, math.Inf(1))
		last = l.adapt()
	}
	k.LocalShare = min(mostLocalShare, helpShare/last.efficiency)
	if l.Tempered {
		_, path := k.Ladder()
		k.SweepsAMove = min(mostLadderShare, helpShare/last.efficiency) / float64(len(path.Betas)-1)
	}
	thin := min(math.Ceil(effectiveADraw/last.efficiency), mostThinning)
	l.sampled = newBatch(k.Typical)
	if l.Steps == 0 { // a run of a set length never goes back to learning
		k.Recorder = l.sampled
	}
	return Outcome{Thin: int(thin), Weights: last.estimate.Weights(), LogCeiling: last.logCeiling}
}

// Worst returns the state since the learning that the proposal covered worst, or nil.
func (l *Learner) Worst() []float64 { return l.sampled.worst.z }

// Resume learns from the chain's moves since Run, and from some places where other chains have been.
func (l *Learner) Resume(places [][]float64) Outcome {
	l.Kernel.Recorder, l.began = nil, l.Meter.Spent
	r := l.judge(l.sampled)
	l.refit(r)
	for _, z := range places {
		if l.logWeightNow(z) > r.lnZ+math.Log(foundWeight) {
			l.cover(z, r.lnZ, math.Inf(1))
		}
	}
	return l.Run()
}

// overdue reports whether the learning has had its time. One that resumes may at most double the work so
// far: it was meant to be cheaper than sampling on, and a swarm of narrow peaks is never learnt in full.
func (l *Learner) overdue() bool {
	allowed := overdueSeconds * budget.Second * float64(l.Effort)
	if resumed := l.began > 0; resumed {
		allowed = min(allowed, l.began)
	}
	return l.Meter.Spent-l.began > allowed
}

// round is a batch, and what it says of the proposal.
type round struct {
	*batch
	estimate evidence.Bridge
	// lnZ and efficiency are those of the weights under the ceiling, so that one wild draw sways neither.
	lnZ, efficiency, logCeiling float64
}

// play runs the chain until it has made so many independent draws, or filled a batch.
func (l *Learner) play(draws int) round {
	k, b := l.Kernel, newBatch(l.Kernel.Typical)
	k.Refresh()
	k.Recount(math.Inf(1))
	k.Recorder = b
	for b.draws < draws && !b.full() {
		k.Move()
	}
	k.Recorder = nil
	return l.judge(b)
}

// judge makes a round of a batch, and tells the kernel what an ordinary weight now is.
func (l *Learner) judge(b *batch) round {
	r := round{batch: b}
	r.estimate, r.logCeiling = b.bridge()
	capped := r.estimate.Draws()
	r.lnZ, r.efficiency = capped.LogMean(), max(capped.Effective(), 1)/capped.Count
	if capped.Sum > 0 {
		l.Kernel.Typical = r.lnZ - math.Log(max(r.efficiency, 0.02))
	}
	return r
}

// adapt alternates between drawing from the proposal and refitting it, with new
// components where the largest weights fell, until that no longer pays.
func (l *Learner) adapt() round {
	dim := l.Kernel.Space.Dim
	first := l.Meter.Affordable(firstDraws+firstDrawsADimension*dim, firstSeconds)
	size, history := first, history{effort: l.Effort, enough: max(enoughEffectiveDraws*float64(l.Effort*l.Effort), effectiveADraw*float64(l.Steps))}
	for n := 0; ; n++ {
		l.Progress("Learning the posterior", 0.6-0.6/float64(n+1))
		r := l.play(size)
		history.add(r.draws, r.efficiency)
		if dim == 0 || r.efficiency > ampleEfficiency && r.estimate.Neglected() == 0 {
			return r
		}
		// The last batch teaches too, though no other will show how much.
		l.refit(r)
		outOfTime := n >= mostRounds+roundsAnEffort*l.Effort || n >= leastRounds && l.overdue()
		if history.learnt(r) || outOfTime {
			return r
		}
		wanted := max(float64(size), float64(l.Effort*(effectiveDraws+effectiveDrawsADimension*dim))/r.efficiency)
		allowed := min(batchGrowth*float64(size), float64(largestBatch*first*l.Effort))
		size = max(first, l.Meter.Affordable(int(min(wanted, allowed)), float64(l.Effort)))
	}
}

// history is how the rounds have gone.
type history struct {
	effort int
	// enough is the effective draws that the sampling will need.
	enough float64
	// draws counts those of all rounds, and idle the rounds since best was set.
	draws, idle int
	best        float64
}

func (h *history) add(draws int, efficiency float64) {
	h.draws += draws
	h.idle++
	if efficiency > progressFactor*h.best {
		h.best, h.idle = efficiency, 0
	}
}

// learnt reports whether the latest round's proposal will do. Learning that will
// cost as much as the sampling cannot pay for itself by going on.
func (h *history) learnt(r round) bool {
	draws := h.draws
	// The first refit gains most, and is worth a round to test. After that the next round's cost counts too.
	if refitted := h.draws > r.draws; refitted {
		draws += r.draws
	}
	dear := float64(draws)*r.efficiency > h.enough
	stale := h.idle >= patience*h.effort && r.efficiency > shareOfBest*h.best
	return (dear || stale) && r.estimate.Neglected() < neglectedShare/max(r.efficiency, neglectFloor)
}

// tuneLadder works in doubling rounds, towards two rungs for each unit of the
// barrier Λ, and runs the last round on the ladder that is then kept.
func (l *Learner) tuneLadder() {
	k, betas := l.Kernel, make([]float64, firstRungs)
	for i := range firstRungs - 1 {
		betas[i] = math.Pow(firstRatio, float64(i))
	}
	evaluations := l.Meter.Affordable(l.Effort*ladderEvaluations, ladderSeconds*float64(l.Effort))
	for round, part := range []int{16, 8, 4, 2} {
		if round > 0 {
			traffic, _ := k.Ladder()
			betas = respaced(betas, traffic.SwapRates())
		}
		k.SetLadder(betas)
		for range max(evaluations/part/len(betas), 8) {
			k.Sweep()
			k.Move()
		}
	}
}

func respaced(betas, swapRates []float64) []float64 {
	var barrier float64
	for _, rate := range swapRates {
		barrier += 1 - rate
	}
	return ladder.Respace(betas, swapRates, int(min(max(2*barrier+2, leastRungs), mostRungs)))
}
