package analysis_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

type (
	priors = map[string]string
	planet = simulate.Planet
)

func random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 2039)) }

func pose(t testing.TB, spec analysis.Spec, table *dataset.Table) *analysis.Problem {
	t.Helper()
	p, err := analysis.NewProblem(spec, table)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func solve(t testing.TB, spec analysis.Spec, table *dataset.Table) (*analysis.Result, *analysis.Draws) {
	t.Helper()
	s, err := analysis.Run(t.Context(), pose(t, spec, table), 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	r, err := s.Result()
	if err != nil {
		t.Fatal(err)
	}
	return r, s.Draws()
}

// recovers checks that a converged result holds each true value within four posterior widths.
func recovers(t *testing.T, r *analysis.Result, truth map[string]float64) {
	t.Helper()
	if !r.Converged {
		t.Error(r.Verdict.Text)
	}
	for name, want := range truth {
		if s := r.Parameters[name]; !(math.Abs(s.Median-want) < 2*(s.Q84-s.Q16) && s.Q84-s.Q16 < max(math.Abs(want), 5)) {
			t.Errorf("%s is %v (%v to %v), want %v", name, s.Median, s.Q16, s.Q84, want)
		}
	}
}

func warns(r *analysis.Result, text string) bool {
	return slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, text) })
}

func onePlanet() *dataset.Table {
	return simulate.Velocities(random(1), 30, 400, 3, 0, planet{P: 23.4, K: 30, E: 0.4, Omega: 70, Phase: 0.2})
}

func newReplicas(p *analysis.Problem) (replicas []*analysis.Replica) {
	for i := range analysis.Replicas {
		replicas = append(replicas, analysis.NewReplica(p, i))
	}
	return replicas
}

// playRound does a round as the page's workers would, on one thread.
func playRound(t testing.TB, s *analysis.Session, replicas []*analysis.Replica) {
	t.Helper()
	order := s.Order()
	for _, r := range replicas {
		if err := r.Begin(order); err != nil {
			t.Fatal(err)
		}
		for !r.Work() {
			r.Live()
		}
		if _, err := s.Absorb(r.Report()); err != nil {
			t.Fatal(err)
		}
	}
}

func TestDrawsDependOnTheSpecAlone(t *testing.T) {
	for _, name := range []string{"auto", "stretch", "tempering"} {
		spec := analysis.Spec{Seed: 5, Sampler: analysis.Sampler{Name: name, Steps: 200, Burn: 200}}
		_, want := solve(t, spec, onePlanet())

		// One thread, the replicas in reverse, and a look at each after every slice.
		p := pose(t, spec, onePlanet())
		s, replicas := analysis.NewSession(p), newReplicas(p)
		for slices.Reverse(replicas); s.Order() != nil; {
			playRound(t, s, replicas)
		}
		if !reflect.DeepEqual(s.Draws(), want) {
			t.Errorf("%s: the draws depend on how the work was shared out", name)
		}
		spec.Seed++
		if _, other := solve(t, spec, onePlanet()); other.Values[0][0][199] == want.Values[0][0][199] || want.Values[0][0][199] == want.Values[0][1][199] {
			t.Errorf("%s: two seeds, or two replicas, give the same draw", name)
		}
	}
}

func TestALongRunIsThinned(t *testing.T) {
	p := pose(t, analysis.Spec{Target: analysis.Target{Name: "circle"}, Sampler: analysis.Sampler{Name: "stretch", Walkers: 50, Steps: 13_000}}, nil)
	s, err := analysis.Run(t.Context(), p, 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	if d := s.Draws(); d.Len() > 800_000 || d.Thin < 2 || d.Len()*d.Thin < 4*50*13_000 || d.Len()%(4*50) != 0 {
		t.Errorf("%d draws are kept, one step in %d", d.Len(), d.Thin)
	}
}

func TestACancelledRunLeavesNothingBehind(t *testing.T) {
	p, before := pose(t, analysis.Spec{}, onePlanet()), runtime.NumGoroutine()
	r := analysis.NewReplica(p, 0)
	if err := r.Begin(analysis.NewSession(p).Order()); err != nil || r.Work() {
		t.Fatalf("the warm-up failed, or took one slice: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	s, err := analysis.Run(ctx, p, 1, func(analysis.Progress) { cancel() })
	if _, early := s.Result(); !errors.Is(err, context.Canceled) || early == nil {
		t.Errorf("the run gave %v, and its result %v", err, early)
	}
	for try := 0; runtime.NumGoroutine() > before; try++ {
		runtime.GC()
		if try == 1000 {
			t.Fatal("the dropped replica's round is still there")
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func TestClassicSamplersAgreeWithAuto(t *testing.T) {
	table := onePlanet()
	want, _ := solve(t, analysis.Spec{}, table)
	for name, steps := range map[string]int{"metropolis": 40_000, "componentwise": 60_000, "gibbs": 10_000, "stretch": 2000, "tempering": 10_000} {
		got, _ := solve(t, analysis.Spec{Sampler: analysis.Sampler{Name: name, Steps: steps}}, table)
		for _, parameter := range []string{"P1", "K1", "e1", "omega1", "offset", "jitter"} {
			if a, b := got.Parameters[parameter], want.Parameters[parameter]; !(math.Abs(a.Mean-b.Mean) < 4.5*math.Hypot(a.MCSE, b.MCSE)) {
				t.Errorf("%s: the mean of %s is %v ± %v, against %v ± %v", name, parameter, a.Mean, a.MCSE, b.Mean, b.MCSE)
			}
		}
	}
}

func TestDivergencesOverruleChainsThatAgree(t *testing.T) {
	for name, diverges := range map[string]bool{"funnel": true, "funnel-noncentred": false} {
		r, _ := solve(t, analysis.Spec{Target: analysis.Target{Name: name}, Sampler: analysis.Sampler{Name: "nuts", Steps: 5000, Width: 0.5}, Seed: 1}, nil)
		if r.Converged == diverges || warns(r, "divergent") != diverges {
			t.Errorf("%s: %s %q", name, r.Verdict.Text, r.Warnings)
		}
	}
}
