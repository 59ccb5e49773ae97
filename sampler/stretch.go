package sampler

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// Stretch is the affine-invariant ensemble sampler of Goodman and Weare (2010).
// Walker k picks another, j, and proposes
//
//	Y = Xj + Z (Xk − Xj),  with g(Z) ∝ 1/√Z on [1/a, a],
//
// which it accepts with probability min(1, Z^(n−1) p(Y)/p(Xk)).
type Stretch struct {
	core
	a float64
}

// NewStretch starts one walker at each of starts. The usual a is 2.
func NewStretch(t Target, starts [][]float64, a float64, rng *rand.Rand) (*Stretch, error) {
	if !(a > 1) || math.IsInf(a, 0) {
		return nil, fmt.Errorf("the largest stretch is %g, but it must be a number above 1", a)
	}
	k := &Stretch{a: a}
	return built(k, k.initEnsemble("the stretch move", t, starts, rng))
}

// Step moves every walker once.
func (k *Stretch) Step() {
	for i := range k.states {
		j := k.rng.IntN(len(k.states) - 1)
		if j >= i {
			j++
		}
		root := 1 + (k.a-1)*k.rng.Float64()
		z := root * root / k.a
		logFactor := float64(k.target.Dim-1) * math.Log(z)

		walker, partner := k.states[i].X, k.states[j].X
		for d := range walker {
			axis := &k.target.Axes[d]
			reach := z * axis.between(partner[d], walker[d])
			k.trial.X[d] = axis.wrap(partner[d] + reach)
			if axis.Cycle > 0 && math.Abs(reach) > axis.Cycle/2 {
				logFactor = math.Inf(-1) // past half a turn, no stretch leads back
			}
		}
		k.event = Event{Kind: Move, Chain: i, Other: j, Axis: allAxes, Stretch: z}
		k.decide(&k.states[i], 1, logFactor)
	}
}
