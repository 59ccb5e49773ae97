package catalog

import (
	"math"
	"math/rand/v2"
	"slices"

	"tempera/sampler"
)

// The places from which a chain can start, as values of Sampler.StartFrom.
const (
	FromBest  = "best"
	FromAfar  = "afar"
	FromPrior = "prior"
)

// startFrom returns a start of positive density, before the Sampler's own values are laid over it.
func startFrom(place string, setup KernelSetup, rng *rand.Rand) []float64 {
	const tries = 200
	start, target := slices.Clone(setup.Start), setup.Target
	switch {
	case place == FromAfar:
		for axis := range start {
			displace(start, axis, setup.Widths[axis], target, rng)
		}
	case place == FromPrior && target.DrawPrior != nil:
		for range tries {
			target.DrawPrior(rng, start)
			if possible(target, start) {
				return start
			}
		}
		return slices.Clone(setup.Start)
	}
	return start
}

// displace moves x several widths along an axis, to either side, or as far as the prior allows.
func displace(x []float64, axis int, width float64, target sampler.Target, rng *rand.Rand) {
	const widths, halvings = 16, 7
	home, step := x[axis], widths*width*float64(2*rng.IntN(2)-1)
	for range halvings {
		for _, v := range []float64{home + step, home - step} {
			x[axis] = v
			if target.Axes[axis].Integer {
				x[axis] = math.Round(v)
			}
			if possible(target, x) {
				return
			}
		}
		step /= 2
	}
	x[axis] = home
}

func possible(target sampler.Target, x []float64) bool {
	v := target.LogDensity(x)
	return !math.IsNaN(v) && !math.IsInf(v, 0)
}
