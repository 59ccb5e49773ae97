package target

import (
	"math"
	"math/rand/v2"
)

// The names of the funnel's two forms.
const (
	Funnel           = "funnel"
	NonCentredFunnel = "funnel-noncentred"
)

// funnelVariance is that of y. Neal's (2003) funnel has twice the spread, and would not fit one picture.
const funnelVariance = 1.5 * 1.5

func funnel() *Density {
	log := func(x []float64) float64 { return -(x[1]*x[1]/funnelVariance + x[0]*x[0]*math.Exp(-x[1]) + x[1]) / 2 }
	d := &Density{
		Name: Funnel, Title: "Funnel", FreeAspect: true, Formula: "y ~ N(0, 1.5²) and x ~ N(0, eʸ)",
		About: "Steps that suit the mouth cannot enter the neck, as in many hierarchical models.",
		Lo:    []float64{-8, -5}, Hi: []float64{8, 5}, Start: []float64{-5, 3}, Widths: []float64{1, 1},
		Log: log, LogIntegral: math.Log(2 * math.Pi * math.Sqrt(funnelVariance)),
		Mean: []float64{0, 0}, Variance: []float64{math.Exp(funnelVariance / 2), funnelVariance},
		gradient: func(x, grad []float64) float64 {
			grad[0] = -x[0] * math.Exp(-x[1])
			grad[1] = -x[1]/funnelVariance - (x[0]*grad[0]+1)/2
			return log(x)
		},
	}
	d.marginals[1] = func(v float64) float64 { return normalDensity(v, 0, funnelVariance) }
	d.conditionals[0] = func(rng *rand.Rand, x []float64) float64 { return math.Exp(x[1]/2) * rng.NormFloat64() }
	d.Draw = func(rng *rand.Rand, x []float64) {
		x[1] = math.Sqrt(funnelVariance) * rng.NormFloat64()
		x[0] = d.conditionals[0](rng, x)
	}
	return d
}

// nonCentredFunnel is the same model in z = x/e^(y/2), which does not depend on y.
func nonCentredFunnel() *Density {
	return mixture{newPeak(1, 0, 0, 1, funnelVariance, 0)}.describe(Density{
		Name: NonCentredFunnel, Title: "Funnel, non-centred", FreeAspect: true, Formula: "y ~ N(0, 1.5²), z ~ N(0, 1) and x = z exp(y/2)",
		About: "The same model, sampled in z and y. There it is a plain Gaussian, and one step size suits all of it.",
		Lo:    []float64{-4, -5}, Hi: []float64{4, 5}, Start: []float64{-1.1, 3}, Widths: []float64{1, 1},
		Centred: funnel(),
	})
}

// Recentre returns the x of a point in non-centred coordinates.
func Recentre(z, y float64) float64 { return z * math.Exp(y/2) }
