package learn

import (
	"math/rand/v2"
	"testing"

	"tempera/internal/spec"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/auto/chain"
	"tempera/sampler/internal/auto/proposal"
	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/models/curves"
	"tempera/sampler/internal/simulate"
	"tempera/sampler/internal/space"
)

func newLearner(t *testing.T) *Learner {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	m, err := curves.New(spec.Spec{}, simulate.Velocities(rng, 25, 200, 2, 0, simulate.Planet{P: 17, K: 20, E: 0.3}))
	if err != nil {
		t.Fatal(err)
	}
	s, meter := space.New(m, true), &budget.Meter{Cost: m.Cost(), Pause: func(float64) {}}
	searcher := search.New(s, 1, meter, rng)
	peaks, _ := searcher.Run(nil)
	kernel := chain.New(s, proposal.New(s, peaks, searcher.Scan, rng), peaks[0], meter, rng)
	return &Learner{Kernel: kernel, Searcher: searcher, Meter: meter, Rng: rng, Effort: 1, Progress: func(string, float64) {}}
}

func TestARoundEndsThoughItWantsMoreThanABatchHolds(t *testing.T) {
	const wanted = 2 * mostVisits
	l := newLearner(t)
	limit := l.Meter.Spent + 2*wanted*l.Meter.Cost
	l.Meter.Pause = func(float64) {
		if l.Meter.Spent > limit {
			t.Fatal("the round goes on without end")
		}
	}
	if r := l.play(wanted); !r.full() || !(r.efficiency > 0) {
		t.Errorf("it ended after %d moves, with an efficiency of %g", len(r.visits), r.efficiency)
	}
}

func TestResumedLearningIsOverdueOnceItHasDoubledTheWork(t *testing.T) {
	l := newLearner(t)
	l.Run()
	before := l.Meter.Spent
	l.Resume(nil)
	for _, growth := range []float64{1.9, 2.1} {
		l.Meter.Spent = growth * before
		if l.overdue() != (growth > 2) {
			t.Errorf("at %g times the work, overdue is %v", growth, l.overdue())
		}
	}
}
