package sampler_test

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"tempera/sampler"
)

// The variance of exp(−|x|³) is 0.373.
func ExampleMetropolis() {
	target := sampler.Target{
		Dim:           1,
		LogLikelihood: func(x []float64) float64 { return -math.Pow(math.Abs(x[0]), 3) },
	}
	proposal := sampler.Proposal{Widths: []float64{1}, Tune: []bool{true}}
	chain, err := sampler.NewMetropolis(target, []float64{2}, proposal, rand.New(rand.NewPCG(1, 0)))
	if err != nil {
		log.Fatal(err)
	}
	for range 1000 {
		chain.Step()
	}
	chain.Freeze()

	const steps = 100_000
	var variance float64
	for range steps {
		chain.Step()
		x := chain.States()[0].X[0]
		variance += x * x / steps
	}
	fmt.Printf("variance %.1f\n", variance)
	// Output: variance 0.4
}

// A likelihood with peaks at ±5, which a single chain would never leave.
func ExampleTempering() {
	prior := sampler.Box([]float64{-10}, []float64{10})
	target := sampler.Target{
		Dim: 1, LogPrior: prior.LogDensity, DrawPrior: prior.Draw,
		LogLikelihood: func(x []float64) float64 { return -10 * math.Pow(math.Abs(x[0])-5, 2) },
	}
	proposal := sampler.Proposal{Widths: []float64{1}, Tune: []bool{true}}
	ladder := sampler.Ladder{Betas: sampler.UniformBetas(5, 0), Adaptive: true}
	chain, err := sampler.NewTempering(target, [][]float64{{5}}, proposal, ladder, rand.New(rand.NewPCG(1, 0)))
	if err != nil {
		log.Fatal(err)
	}
	for range 2000 {
		chain.Step()
	}
	chain.Freeze()

	const steps = 50_000
	var left float64
	for range steps {
		chain.Step()
		if chain.States()[0].X[0] < 0 {
			left++
		}
	}
	fmt.Printf("share of the left peak %.1f\n", left/steps)
	// Output: share of the left peak 0.5
}
