package noise

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"tempera/sampler/internal/data"
)

// discrete is data of whole numbers, whose mean is the signal: Poisson counts, or
// Bernoulli trials. A mean that they cannot have has a likelihood of zero.
type discrete struct {
	trials bool
	// y is the data as they were read, and mask is 1 for a real row.
	y, mask []float64
	// logConstant is −Σ ln y!.
	logConstant float64
	// usual is the mean of y, and floor the least variance that a weight assumes.
	usual, floor float64
}

func newPoisson(d *data.Rows) (*discrete, error) {
	if row := slices.IndexFunc(d.Table.Y, func(y float64) bool { return y < 0 || y != math.Round(y) }); row >= 0 {
		return nil, fmt.Errorf("the Poisson likelihood needs counts, which are whole numbers from 0, but %s is %v; "+
			"fit rates and data less a background with Gaussian noise", d.Describe(row), d.Table.Y[row])
	}
	return newDiscrete(d, false), nil
}

func newBernoulli(d *data.Rows) (*discrete, error) {
	if row := slices.IndexFunc(d.Table.Y, func(y float64) bool { return y != 0 && y != 1 }); row >= 0 {
		return nil, fmt.Errorf("the Bernoulli likelihood needs every y to be 0 or 1, but %s is %v", d.Describe(row), d.Table.Y[row])
	}
	return newDiscrete(d, true), nil
}

func newDiscrete(d *data.Rows, trials bool) *discrete {
	c := &discrete{trials: trials, y: d.InLayout(d.Table.Y), mask: d.Mask}
	for _, y := range c.y {
		factorial, _ := math.Lgamma(y + 1)
		c.logConstant -= factorial
	}
	c.usual = (floats.Sum(c.y) + 0.5) / float64(d.Len()+1)
	const floorShare = 0.1
	c.floor = floorShare * min(c.variance(c.usual), 1)
	return c
}

func (c *discrete) variance(mean float64) float64 {
	if c.trials {
		return mean * (1 - mean)
	}
	return mean
}

func (c *discrete) logLikelihood(w *Weights, _, r []float64) float64 {
	sum := c.logConstant
	for i, y := range c.y {
		mean := y - r[i]
		switch {
		case c.mask[i] == 0:
		case math.IsNaN(mean):
			return mean
		case mean < 0 || math.IsInf(mean, 1) || y > 0 && mean == 0 || c.trials && (mean > 1 || y == 0 && mean == 1):
			return math.Inf(-1)
		case c.trials:
			w.terms[i] = y*mean + (1-y)*(1-mean)
		case y == 0:
			sum -= mean
		default:
			sum += y*math.Log(mean) - mean
		}
	}
	if c.trials {
		return w.sumOfLogs()
	}
	return sum
}

// reweigh gives the weights of Fisher's scoring.
func (c *discrete) reweigh(w, _, r []float64) {
	for i, y := range c.y {
		mean := (y + c.usual) / 2
		if r != nil {
			mean = y - r[i]
		}
		w[i] = c.mask[i] / max(math.Abs(c.variance(mean)), c.floor)
	}
}

func (c *discrete) draw(rng *rand.Rand, _ []float64, i int, _, r float64) float64 {
	mean := c.y[i] - r
	switch {
	case !(mean > 0):
		return -mean
	case c.trials:
		return distuv.Bernoulli{P: min(mean, 1), Src: rng}.Rand() - mean
	}
	return distuv.Poisson{Lambda: mean, Src: rng}.Rand() - mean
}
