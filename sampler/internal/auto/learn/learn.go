// Package learn is the automatic sampler's adaptation: it fits the proposal by
// adaptive importance sampling, tunes the ladder, and sets the kernel's mix of moves.
package learn

import (
	"math"
	"math/rand/v2"

	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/auto/chain"
	"tempera/sampler/internal/auto/search"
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
	// Tempered gives the kernel a ladder.
	Tempered bool
	// Progress is told what is being done, and roughly what share of it all is over.
	Progress func(phase string, done float64)
}

// Run fits the proposal, tunes the ladder, and fits again if the ladder has found
// something. It returns the number of moves that should go to each kept draw.
func (l *Learner) Run() (thin int) {
	k := l.Kernel
	k.LocalShare = learningLocalShare
	efficiency := l.adapt()
	for try := 0; l.Tempered && try < mostResumptions; try++ {
		l.Progress("Tempering", 0.6)
		lnZ := k.Tally.Weights.LogMean()
		found := l.record(l.tuneLadder)
		if found.shareAbove(lnZ+math.Log(foundWeight/efficiency)) < foundShare || l.overdue() {
			break
		}
		l.cover(found.worst.z)
		efficiency = l.adapt()
	}
	k.LocalShare = min(mostLocalShare, helpShare/efficiency)
	if l.Tempered {
		_, path := k.Ladder()
		k.SweepsAMove = min(mostLadderShare, helpShare/efficiency) / float64(len(path.Betas)-1)
	}
	return int(min(math.Ceil(effectiveADraw/efficiency), mostThinning))
}

// record returns what the cold chain does during f.
func (l *Learner) record(f func()) *batch {
	b := newBatch()
	l.Kernel.Recorder = b
	f()
	l.Kernel.Recorder = nil
	return b
}

func (l *Learner) overdue() bool {
	return l.Meter.Spent > overdueSeconds*budget.Second*float64(l.Effort)
}

// adapt alternates between drawing from the proposal and refitting it, with new
// components where the largest weights fell, until that no longer pays.
func (l *Learner) adapt() (efficiency float64) {
	k, dim := l.Kernel, l.Kernel.Space.Dim
	first := l.Meter.Affordable(firstDraws+firstDrawsADimension*dim, firstSeconds)
	size, history := first, history{effort: l.Effort}
	for round := 0; ; round++ {
		l.Progress("Learning the posterior", 0.6-0.6/float64(round+1))
		*k.Tally = chain.Tally{}
		k.Refresh()
		b := l.record(func() {
			for k.Tally.Weights.Count < float64(size) {
				k.Move()
			}
		})
		weights := k.Tally.Weights
		efficiency = max(weights.Effective(), 1) / weights.Count
		if weights.Sum > 0 {
			k.Typical = weights.LogMean() - math.Log(max(efficiency, 0.02))
		}
		history.add(size, efficiency)
		neglected := b.shareAbove(weights.LogMean() + math.Log(neglectedWeight/efficiency))
		outOfTime := round >= mostRounds+roundsAnEffort*l.Effort || round >= leastRounds && l.overdue()
		if dim == 0 || history.learnt(efficiency, neglected) || outOfTime {
			return efficiency
		}
		l.refit(b)
		wanted := max(float64(size), float64(l.Effort*(effectiveDraws+effectiveDrawsADimension*dim))/efficiency)
		allowed := min(batchGrowth*float64(size), float64(largestBatch*first*l.Effort))
		size = max(first, l.Meter.Affordable(int(min(wanted, allowed)), float64(l.Effort)))
	}
}

// history is how the rounds have gone.
type history struct {
	effort int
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

// learnt reports whether the latest round's proposal will do, given the share of the posterior that it neglected.
func (h *history) learnt(efficiency, neglected float64) bool {
	if efficiency > ampleEfficiency && neglected == 0 {
		return true
	}
	// Learning that has already cost many times a usual run cannot pay for itself.
	dear := float64(h.draws)*max(efficiency, leastWorth) > float64(mostEffectiveDraws*h.effort)
	stale := h.idle >= patience*h.effort || dear
	return stale && efficiency > shareOfBest*h.best && neglected < neglectedShare/max(efficiency, neglectFloor)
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
