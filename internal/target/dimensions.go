package target

import (
	"math"
	"math/rand/v2"
	"slices"
)

// The standard normal in any number of dimensions: its name, and the range and default of that number.
const (
	Gaussians        = "gaussian"
	FewestDimensions = 2
	MostDimensions   = 1000
	usualDimensions  = 100
)

// gaussian is N(0, I). Its start is the peak, which a chain in many dimensions leaves for good.
func gaussian(dim int) *Density {
	each := func(v float64) []float64 { return slices.Repeat([]float64{v}, dim) }
	log := func(x []float64) (sum float64) {
		for _, v := range x {
			sum -= v * v / 2
		}
		return sum
	}
	d := &Density{
		Name: Gaussians, Title: "Gaussian in many dimensions", Formula: "N(0, I)",
		About: "The density is highest at the centre, but nearly all the probability lies in a thin shell: the typical set.",
		Lo:    each(-4), Hi: each(4), Start: each(0), Widths: each(2.38 / math.Sqrt(float64(dim))),
		Log: log, LogIntegral: float64(dim) / 2 * math.Log(2*math.Pi), Mean: each(0), Variance: each(1),
		Distance: &Chi{float64(dim)},
		gradient: func(x, grad []float64) float64 {
			for i, v := range x {
				grad[i] = -v
			}
			return log(x)
		},
		Draw: func(rng *rand.Rand, x []float64) {
			for i := range x {
				x[i] = rng.NormFloat64()
			}
		},
	}
	// The coordinates are all alike, so the first two stand for the rest.
	for i := range d.conditionals {
		d.conditionals[i] = func(rng *rand.Rand, _ []float64) float64 { return rng.NormFloat64() }
		d.marginals[i] = func(v float64) float64 { return normalDensity(v, 0, 1) }
	}
	return d
}

// Chi is the distribution of the distance from the peak of a standard normal.
type Chi struct{ dim float64 }

// Log returns the logarithm of its density, which goes as r^(d−1) exp(−r²/2).
func (c Chi) Log(r float64) float64 {
	logGamma, _ := math.Lgamma(c.dim / 2)
	return (c.dim-1)*math.Log(r) - r*r/2 - (c.dim/2-1)*math.Ln2 - logGamma
}

// Mean returns √2 Γ((d+1)/2) / Γ(d/2), which is nearly √d.
func (c Chi) Mean() float64 {
	above, _ := math.Lgamma((c.dim + 1) / 2)
	below, _ := math.Lgamma(c.dim / 2)
	return math.Sqrt2 * math.Exp(above-below)
}
