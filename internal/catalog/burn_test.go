package catalog

import (
	"math"
	"math/rand/v2"
	"testing"

	"tempera/sampler"
)

func TestABurnInOfZeroIsNoneOnlyWhenTyped(t *testing.T) {
	var typed Sampler
	if err := parseBurnIn(&typed, "0"); err != nil || typed.BurnIn(3) != 0 {
		t.Errorf("--burn 0 gives %d steps (%v)", typed.BurnIn(3), err)
	}
	if stored := (Sampler{Burn: 0}); stored.BurnIn(3) != 3000 {
		t.Errorf("a stored burn of 0 gives %d steps", stored.BurnIn(3))
	}
	if err := parseBurnIn(&typed, "50"); err != nil || typed.BurnIn(3) != 50 || typed.Check() != nil {
		t.Errorf("a later --burn 50 gives %+v (%v)", typed, err)
	}
	for _, text := range []string{"-1", "2.5", "NaN", "soon"} {
		if parseBurnIn(&typed, text) == nil {
			t.Errorf("a burn-in of %q was taken", text)
		}
	}
}

func TestEveryStartLiesInThePrior(t *testing.T) {
	target := sampler.Target{
		Dim: 2, Axes: make([]sampler.Axis, 2), LogLikelihood: func([]float64) float64 { return 0 },
		LogPrior: func(x []float64) float64 {
			if x[0] < 0 || x[0] > 1 || math.Abs(x[1]) > 100 {
				return math.Inf(-1)
			}
			return 0
		},
		DrawPrior: func(rng *rand.Rand, x []float64) { x[0], x[1] = rng.Float64(), 200*rng.Float64()-100 },
	}
	setup, rng := KernelSetup{Target: target, Start: []float64{0.1, 0}, Widths: []float64{0.2, 1}}, rand.New(rand.NewPCG(1, 2))
	for range 100 {
		afar, drawn := startFrom(FromAfar, setup, rng), startFrom(FromPrior, setup, rng)
		if !possible(target, afar) || !possible(target, drawn) || math.Abs(afar[1]) != 16 || afar[0] == 0.1 || drawn[1] == 0 {
			t.Fatalf("the starts are %v from afar and %v from the prior", afar, drawn)
		}
	}
}
