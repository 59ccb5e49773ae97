package counts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tempera/sampler"
)

func TestEventsFollowTheChainAndChangeNoDraw(t *testing.T) {
	row := func(s State) []float64 {
		values := slices.Clone(s.Rates)
		for _, k := range s.Places {
			values = append(values, float64(k))
		}
		return values
	}
	seen := map[string]bool{}
	for name, s := range setUps {
		for _, method := range []Method{Auto, Gibbs, Metropolis} {
			m := s.model(t, short)
			plain, watched := NewChain(m, method, rand.New(rand.NewPCG(1, 2))), NewChain(m, method, rand.New(rand.NewPCG(1, 2)))
			at := row(watched.State())
			watched.Observe(func(e *sampler.Event) {
				if !slices.Equal(e.From, at) {
					t.Fatalf("%s: %s starts from %v, but the chain was at %v", name, e.Name, e.From, at)
				}
				seen[e.Name] = true
				if e.Accepted {
					at = e.To
				}
			}, row)
			for range 100 {
				plain.Step()
				watched.Step()
			}
			if want := row(plain.State()); !slices.Equal(at, want) {
				t.Errorf("%s: the events end at %v, and a chain that nobody watched at %v", name, at, want)
			}
		}
	}
	if len(seen) != 6 {
		t.Errorf("only these moves were told: %v", seen)
	}
}
