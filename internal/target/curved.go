package target

import (
	"math"
	"math/rand/v2"
)

// rosenbrock is x ~ N(1, 10) and y | x ~ N(x², 0.1), in variances.
func rosenbrock() *Density {
	log := func(x []float64) float64 { return -(100*square(x[1]-x[0]*x[0]) + square(1-x[0])) / 20 }
	d := &Density{
		Name: "rosenbrock", Title: "Rosenbrock's banana", FreeAspect: true, Formula: "exp(−(100(y − x²)² + (1 − x)²)/20)",
		About: "A long, thin, curved valley with its top at (1, 1). No one step size suits all of it.",
		Lo:    []float64{-6, -4}, Hi: []float64{7, 36}, Start: []float64{-2, 20}, Widths: []float64{0.5, 0.5},
		Log:         log,
		LogIntegral: math.Log(2 * math.Pi), Mean: []float64{1, 11}, Variance: []float64{10, 240.1},
		gradient: func(x, grad []float64) float64 {
			grad[1] = -10 * (x[1] - x[0]*x[0])
			grad[0] = (1-x[0])/10 - 2*x[0]*grad[1]
			return log(x)
		},
	}
	d.marginals[0] = func(v float64) float64 { return normalDensity(v, 1, 10) }
	d.conditionals[1] = func(rng *rand.Rand, x []float64) float64 { return x[0]*x[0] + math.Sqrt(0.1)*rng.NormFloat64() }
	d.Draw = func(rng *rand.Rand, x []float64) {
		x[0] = 1 + math.Sqrt(10)*rng.NormFloat64()
		x[1] = d.conditionals[1](rng, x)
	}
	return d
}

// ring lies ten of its widths from the origin, so the formulas that let r run
// over the whole line are exact to rounding.
func ring() *Density {
	const radius, width = 3, 0.3
	variance := (radius*radius + 3*width*width) / 2
	log := func(x []float64) float64 { return -square((math.Sqrt(x[0]*x[0]+x[1]*x[1])-radius)/width) / 2 }
	return &Density{
		Name: "ring", Title: "Ring", Formula: "exp(−(r − 3)²/0.18), with r² = x² + y²",
		About: "Its mean is a point that it never visits. A random walk creeps round; a trajectory sweeps.",
		Lo:    []float64{-4.5, -4.5}, Hi: []float64{4.5, 4.5}, Start: []float64{0.5, 0.5}, Widths: []float64{0.7, 0.7},
		Log:         log,
		LogIntegral: math.Log(2 * math.Pi * radius * width * math.Sqrt(2*math.Pi)),
		Mean:        []float64{0, 0}, Variance: []float64{variance, variance},
		gradient: func(x, grad []float64) float64 {
			pull := (radius/math.Sqrt(x[0]*x[0]+x[1]*x[1]) - 1) / (width * width)
			grad[0], grad[1] = pull*x[0], pull*x[1]
			return log(x)
		},
		Draw: func(rng *rand.Rand, x []float64) {
			r := 0.0
			for r <= 2*radius*rng.Float64() { // the area of a circle grows with r
				r = radius + width*rng.NormFloat64()
			}
			sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
			x[0], x[1] = r*cos, r*sin
		},
	}
}
