package classic

import (
	"slices"

	"tempera/sampler"
	"tempera/sampler/internal/posterior"
)

// tempered is a kernel with a ladder: parallel tempering, or APT.
type tempered interface {
	Betas() []float64
	Rungs() []sampler.State
	SwapRates() []float64
	RoundTrips() int
}

// ladderOf returns how k's ladder has fared, or nil if it has none.
func ladderOf(k sampler.Kernel) *posterior.Ladder {
	t, ok := k.(tempered)
	if !ok {
		return nil
	}
	return &posterior.Ladder{Betas: slices.Clone(t.Betas()), SwapRates: t.SwapRates(), RoundTrips: t.RoundTrips()}
}

// controlOf returns the history of k's control system, or nil if it is not APT.
func controlOf(k sampler.Kernel, axes []sampler.Axis) *posterior.Control {
	apt, ok := k.(*sampler.APT)
	if !ok {
		return nil
	}
	c := &posterior.Control{Widths: map[string][]float64{}}
	for _, cycle := range apt.History() {
		c.Iterations, c.Errors = append(c.Iterations, cycle.Step), append(c.Errors, cycle.Error)
		for i, w := range cycle.Widths {
			c.Widths[axes[i].Name] = append(c.Widths[axes[i].Name], w)
		}
	}
	return c
}

// widthsOf returns the proposal widths of k's untempered chain, or nil if it has none.
func widthsOf(k sampler.Kernel) []float64 {
	if walk, ok := k.(interface{ Widths() []float64 }); ok {
		return walk.Widths()
	}
	return nil
}

// byName names a value for each axis.
func byName(axes []sampler.Axis, values []float64) map[string]float64 {
	if values == nil {
		return nil
	}
	named := map[string]float64{}
	for i, v := range values {
		named[axes[i].Name] = v
	}
	return named
}
