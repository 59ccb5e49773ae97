package catalog

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"tempera/sampler"
)

// KernelSetup is what a kernel needs to know of its problem.
type KernelSetup struct {
	// Target must have Axes with names, for Sampler.Start and Sampler.Widths to refer to.
	Target sampler.Target
	// Start is a point of positive density, and Widths the scale of each
	// coordinate there. The Sampler's own values override both.
	Start, Widths []float64
	// Resume, if not empty, holds the points at which another kernel left its
	// walkers or rungs. They take the place of any start.
	Resume [][]float64
}

// NewKernel makes the kernel that s describes; with no name, Metropolis. Burn it
// in for as long as s.Burning says, and freeze it when s.Adapting ends.
func NewKernel(s Sampler, setup KernelSetup, rng *rand.Rand) (sampler.Kernel, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	method := MethodOf(s.Name)
	if method.build == nil {
		return nil, fmt.Errorf("%q is not a Markov chain that can run here; choose from %s", method.Name, strings.Join(SamplerNames()[1:], ", "))
	}
	plan, err := newKernelPlan(s, setup, rng)
	if err != nil {
		return nil, err
	}
	k, err := method.build(plan)
	if err != nil {
		return nil, err
	}
	return k, nil
}

// FirstLadder returns the kind of ladder that a tempered sampler has on a target
// with that many parameters, and its values of β before any adaptation.
func (s Sampler) FirstLadder(parameters int) (kind string, betas []float64) {
	usual := MethodOf(s.Name).Ladder
	if len(s.Betas) > 0 {
		usual = "typed"
	}
	kind = cmp.Or(s.Ladder, usual, "geometric")
	switch kind {
	case "typed":
		return kind, s.Betas
	case "uniform":
		return kind, sampler.UniformBetas(cmp.Or(s.Rungs, 5), cmp.Or(s.Hottest, 0.01))
	case "geometric":
		n := cmp.Or(s.Rungs, 6)
		return kind, sampler.GeometricBetas(n, cmp.Or(s.Hottest, math.Pow(2, float64(1-n))))
	}
	n := cmp.Or(s.Rungs, min(4+2*parameters, mostRungs))
	betas = sampler.GeometricBetas(n, cmp.Or(s.Hottest, 1e-3))
	if s.Hottest == 0 && n > 0 {
		betas[n-1] = 0
	}
	return kind, betas
}
