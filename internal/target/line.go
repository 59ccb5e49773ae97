package target

import (
	"math"
	"math/rand/v2"
)

func cubic() *Density {
	log := func(x []float64) float64 { return -math.Abs(x[0]) * x[0] * x[0] }
	return &Density{
		Name: "cubic", Title: "Cubic (one dimension)", Formula: "exp(−|x|³)",
		About: "Easy to evaluate, and with no ready-made way to draw from it.",
		Lo:    []float64{-2.5}, Hi: []float64{2.5}, Start: []float64{2}, Widths: []float64{1},
		Log:         log,
		LogIntegral: math.Log(2 * math.Gamma(4.0/3)), Mean: []float64{0}, Variance: []float64{1 / math.Gamma(1.0/3)},
		gradient: func(x, grad []float64) float64 {
			grad[0] = -3 * math.Abs(x[0]) * x[0]
			return log(x)
		},
		Draw: func(rng *rand.Rand, x []float64) {
			for { // under a standard normal, as x²/2 − |x|³ never exceeds 1/54
				v := rng.NormFloat64()
				x[0] = v
				if -rng.ExpFloat64() < v*v*(0.5-math.Abs(v))-1.0/54 {
					return
				}
			}
		},
	}
}

func normal() *Density {
	standard := Gaussian([]float64{0}, []float64{1})
	d := &Density{
		Name: "normal", Title: "Normal (one dimension)", Formula: "N(0, 1)",
		About: "Every answer is known, down to the 3 draws in 100,000 that lie beyond 4.",
		Lo:    []float64{-5}, Hi: []float64{7}, Start: []float64{3}, Widths: []float64{2},
		Log: standard.LogDensity, Draw: standard.Draw, Mean: []float64{0}, Variance: []float64{1},
		gradient: func(x, grad []float64) float64 {
			grad[0] = -x[0]
			return standard.LogDensity(x)
		},
	}
	d.conditionals[0] = func(rng *rand.Rand, _ []float64) float64 { return rng.NormFloat64() }
	return d
}

func poisson() *Density {
	const rate = 3
	return &Density{
		Name: "poisson", Title: "Poisson (whole numbers)", Formula: "3ˣ e⁻³ / x!",
		About:   "The simplest chain of all: toss a coin, and try one step left or right.",
		Integer: true, Lo: []float64{-1}, Hi: []float64{13}, Start: []float64{10}, Widths: []float64{1},
		Log: func(x []float64) float64 {
			if x[0] < 0 {
				return math.Inf(-1)
			}
			logFactorial, _ := math.Lgamma(x[0] + 1)
			return x[0]*math.Log(rate) - rate - logFactorial
		},
		Mean: []float64{rate}, Variance: []float64{rate},
		Draw: func(rng *rand.Rand, x []float64) {
			x[0] = 0
			for time := rng.ExpFloat64(); time < rate; time += rng.ExpFloat64() {
				x[0]++
			}
		},
	}
}
