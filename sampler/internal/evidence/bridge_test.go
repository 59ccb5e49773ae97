package evidence

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The posterior is N(0, 2²) with Z = 1, and the proposal N(0, 1), under which the
// weights have no variance. The chain repeats each exact draw twenty times.
func TestBridgeHoldsWhereWeightsHaveNoVariance(t *testing.T) {
	const runs, draws = 200, 4000
	logWeight := func(x float64) float64 { return x*x/2 - x*x/8 - math.Ln2 }
	rng := rand.New(rand.NewPCG(4, 4))
	var sum, squares, bridgeMiss, plainMiss float64
	for range runs {
		b, state := NewBridge(math.Log(20)), 0.0
		for i := range draws {
			if i%20 == 0 {
				state = 2 * rng.NormFloat64()
			}
			b.Drew(logWeight(rng.NormFloat64()))
			b.Visited(logWeight(state))
		}
		v := b.Weights().Value()
		sum, squares = sum+v.LnZ/v.Error, squares+v.LnZ*v.LnZ/(v.Error*v.Error)
		bridgeMiss, plainMiss = bridgeMiss+math.Abs(v.LnZ), plainMiss+math.Abs(b.plain.LogMean())
	}
	if math.Abs(sum) > 4*math.Sqrt(runs) || math.Abs(squares-runs) > 4*math.Sqrt(2*runs) {
		t.Errorf("in its own errors, ln Z is off by %.2f on average, with a mean square of %.2f", sum/runs, squares/runs)
	}
	if bridgeMiss > plainMiss/2 {
		t.Errorf("the bridge misses by %.3f, and plain weights by %.3f", bridgeMiss/runs, plainMiss/runs)
	}
}

func TestBridgeDoesNotHideAMissedSolution(t *testing.T) {
	b := NewBridge(3)
	for range 1000 {
		b.Drew(0)
		b.Visited(0)
	}
	if v := b.Weights().Value(); v.LnZ != 0 || v.Error != 0 {
		t.Errorf("equal weights give %+v", v)
	}
	b.Drew(50)
	if v := b.Weights().Value(); v.LnZ < 40 || v.Error < 0.9 {
		t.Errorf("after one overwhelming weight the estimate is %+v", v)
	}
}
