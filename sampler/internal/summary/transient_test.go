package summary

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// climbing gives the log posterior of four sticky chains on a Gaussian in so many dimensions, which start that many σ out.
func climbing(rng *rand.Rand, dim int, start float64) *Draws {
	const steps, memory = 2000, 0.98
	d := &Draws{Walkers: 1, Thin: 1}
	for range 4 {
		x, chain := make([]float64, dim), make([]float64, steps)
		for i := range x {
			x[i] = start + rng.NormFloat64()
		}
		for step := range chain {
			for i := range x {
				x[i] = memory*x[i] + math.Sqrt(1-memory*memory)*rng.NormFloat64()
				chain[step] -= x[i] * x[i] / 2
			}
		}
		d.LogPosterior = append(d.LogPosterior, chain)
	}
	return d
}

func TestChainsInEquilibriumHaveNoTransient(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		for _, dim := range []int{1, 7} {
			if steps := transient(climbing(rng, dim, 0)); steps != 0 {
				t.Fatalf("in %d dimensions there is a transient of %d steps", dim, steps)
			}
		}
	}
}

func TestTheAdvisedBurnInDropsTheTransient(t *testing.T) {
	d := climbing(rand.New(rand.NewPCG(1, 2)), 7, 30)
	v := Verdict{Longer: 9, Text: "Not converged: run 9 times as long."}.WithBurnIn(d, 100)
	// After n steps the start is remembered by 30 × 0.98ⁿ σ: a tenth after 282.
	if v.BurnIn < 100+282 || v.BurnIn > 100+1000 || v.Longer != 1 || !strings.Contains(v.Text, "Raise the burn-in") || strings.Contains(v.Text, "as long") {
		t.Errorf("the verdict is %+v", v)
	}
}
