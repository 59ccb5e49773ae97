package sampler

import (
	"math"
	"math/rand/v2"
)

// DifferentialEvolution is ter Braak's (2006) ensemble sampler. Walker k picks two
// others, a and b, and proposes
//
//	Y = Xk + γ (Xa − Xb) + e,  with γ = 2.38/√(2n) and a tiny Gaussian e.
//
// The pair is as likely to be picked the other way round, so the plain Metropolis
// rule decides. One time in ten γ is 1, which carries a walker from b's peak to a's.
type DifferentialEvolution struct {
	core
	scales []float64
}

const (
	// fullJumpShare is the share of proposals with γ = 1.
	fullJumpShare = 0.1
	// evolutionNoise is the width of e, in scales. Without it the walkers would keep to a lattice.
	evolutionNoise = 1e-4
)

// NewDifferentialEvolution starts one walker at each of starts. Scales holds the
// rough width of the target along each axis.
func NewDifferentialEvolution(t Target, starts [][]float64, scales []float64, rng *rand.Rand) (*DifferentialEvolution, error) {
	k := &DifferentialEvolution{}
	if err := k.initEnsemble("differential evolution", t, starts, rng); err != nil {
		return nil, err
	}
	walk, err := k.newWalk(Proposal{Widths: scales})
	if err != nil {
		return nil, err
	}
	k.scales = walk.Widths
	return k, nil
}

// Step moves every walker once.
func (k *DifferentialEvolution) Step() {
	for i := range k.states {
		a, b := k.pair(i)
		gamma := bestScale / math.Sqrt(2*float64(k.target.Dim))
		if k.rng.Float64() < fullJumpShare {
			gamma = 1
		}
		for d, x := range k.states[i].X {
			axis := &k.target.Axes[d]
			difference := axis.between(k.states[b].X[d], k.states[a].X[d])
			k.trial.X[d] = axis.wrap(x + gamma*difference + evolutionNoise*k.scales[d]*k.rng.NormFloat64())
		}
		k.event = Event{Kind: Move, Chain: i, Other: a, Third: b, Axis: allAxes, Stretch: gamma}
		k.decide(&k.states[i], 1, 0)
	}
}

// pair picks two different walkers, of which neither is i.
func (k *DifferentialEvolution) pair(i int) (a, b int) {
	n := len(k.states)
	first := k.rng.IntN(n - 1)
	second := (first + 1 + k.rng.IntN(n-2)) % (n - 1)
	return (i + 1 + first) % n, (i + 1 + second) % n
}
