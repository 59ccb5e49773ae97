package auto_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tempera/internal/spec"
	"tempera/sampler"
	"tempera/sampler/internal/auto"
	"tempera/sampler/internal/models/curves"
	"tempera/sampler/internal/simulate"
)

func TestObservingTellsEveryStageAndChangesNoDraw(t *testing.T) {
	table := simulate.Velocities(rand.New(rand.NewPCG(1, 2)), 25, 200, 2, 0, simulate.Planet{P: 17, K: 20, E: 0.3})
	m, err := curves.New(spec.Spec{}, table)
	if err != nil {
		t.Fatal(err)
	}
	run := func(observe func(*auto.Chain, *sampler.Event)) []float64 {
		c := auto.New(m, auto.Setup{Effort: 1, Tempered: true, Pause: func(float64) {}}, rand.New(rand.NewPCG(3, 4)))
		if observe != nil {
			c.Observe(func(e *sampler.Event) { observe(c, e) })
		}
		if err := c.WarmUp(); err != nil {
			t.Fatal(err)
		}
		for range 200 {
			c.Step()
		}
		x, _ := c.State()
		return x
	}
	seen, drawn, own := map[string]int{}, 0, rand.New(rand.NewPCG(5, 6))
	var cold []float64
	watched := run(func(c *auto.Chain, e *sampler.Event) {
		seen[e.Name]++
		if seen[e.Name]%500 == 1 {
			drawn += len(c.ProposalDraws(5, own))
		}
		if e.Kind == sampler.Draw || e.Chain != 0 {
			return
		}
		if cold != nil && !slices.Equal(e.From, cold) {
			t.Fatalf("%s starts from %v, but the chain was at %v", e.Name, e.From, cold)
		}
		if e.Accepted {
			cold = slices.Clone(e.To)
		}
	})
	if plain := run(nil); !slices.Equal(plain, watched) || !slices.Equal(cold, watched) {
		t.Errorf("the chain ends at %v alone and %v observed, and its events at %v", plain, watched, cold)
	}
	for _, name := range []string{auto.Start, auto.Climb, auto.Best, auto.Independent, auto.Tempered, auto.Redraw, auto.Walk, auto.Componentwise, auto.Swap} {
		if seen[name] == 0 {
			t.Errorf("no %s was told", name)
		}
	}
	if drawn == 0 {
		t.Error("the proposal gave no draws")
	}
}
