package auto

import (
	"math"
	"math/rand/v2"

	"tempera/sampler"
	"tempera/sampler/internal/auto/chain"
	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/space"
)

// The Name of each Event.
const (
	// The search's events are of kind Draw. They have no From, and LogRatio is the log posterior density.
	Start = search.StartEvent
	Climb = search.ClimbEvent
	Best  = search.BestEvent

	// The chain's events are of kind Move, but for Swap. Chain is the rung, 0 for the posterior itself.
	Independent   = chain.IndependentMove
	Tempered      = chain.TemperedMove
	Redraw        = chain.RedrawMove
	Walk          = chain.WalkMove
	Componentwise = chain.ComponentwiseMove
	Exchange      = chain.ExchangeMove
	Swap          = chain.SwapMove
)

// Observe has f told of the search's steps and of every proposal, in the warm-up
// too; nil stops that. Points are the model's own parameters. A proposal that is
// out of order, or outside the prior, is not told. Observing never changes the
// draws. The Event and its slices are valid during the call only.
func (c *Chain) Observe(f func(*sampler.Event)) {
	c.observer, c.searcher.Observer = f, f
	if c.kernel != nil {
		c.kernel.Observer = f
	}
}

// ProposalDraws returns up to n points of the model from the present independent
// proposal, and none during the search. It changes neither the chain's draws nor
// its counts, and may be called by an observer or during a pause.
func (c *Chain) ProposalDraws(n int, rng *rand.Rand) (points [][]float64) {
	if c.kernel == nil {
		return nil
	}
	s := space.New(c.space.Model, true)
	if s.Dim != c.space.Dim {
		s = space.New(c.space.Model, false)
	}
	for range n {
		p := s.NewPoint()
		c.kernel.Proposal.Draw(rng, p.Z)
		if usable(s, p, rng) {
			points = append(points, p.X)
		}
	}
	return points
}

func usable(s *space.Space, p *space.Point, rng *rand.Rand) bool {
	return s.Ordered(p.Z) && s.Evaluate(p) && s.Draw(p, 1, rng) > math.Inf(-1)
}
