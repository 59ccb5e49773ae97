package target

import (
	"math"
	"math/rand/v2"
)

func twoPeaks() *Density {
	return mixture{newPeak(0.5, 0, 0, 1, 1, 0), newPeak(0.5, 4, 0, 2, 2, 0.8)}.describe(Density{
		Name: "two-peaks", Title: "Two peaks", Formula: "½ N((0, 0), I) + ½ N((4, 0), [[2, 0.8], [0.8, 2]])",
		About: "Two overlapping Gaussians. Widths of 0.1, 1 and 10 accept 96, 64 and 5 per cent of proposals.",
		Lo:    []float64{-6, -5.5}, Hi: []float64{10, 5.5}, Start: []float64{-4.5, 4.5}, Widths: []float64{1, 1},
	})
}

func circle() *Density {
	return mixture{newPeak(1, 0, 0, 1, 1, 0)}.describe(Density{
		Name: "circle", Title: "Circle", Formula: "N(0, I)",
		About: "A round Gaussian, which every sampler finds easy.",
		Lo:    []float64{-4, -4}, Hi: []float64{4, 4}, Start: []float64{-3, 3}, Widths: []float64{1, 1},
	})
}

func ellipse() *Density {
	return tilted(1.0/8, 31.0/8, Density{
		Name: "ellipse", Title: "Ellipse", Formula: "exp(−4(x − y)² − 4(x + y)²/31)",
		About: "A correlation of 0.94: steps along the axes must be as short as the ellipse is thin.",
		Lo:    []float64{-4, -4}, Hi: []float64{4, 4}, Start: []float64{-3, -2}, Widths: []float64{0.6, 0.6},
	})
}

func ridge(epsilon float64) *Density {
	width := 2 * math.Sqrt(epsilon)
	return tilted(epsilon, 1, Density{
		Name: "ridge", Title: "Ridge", Formula: "exp(−(x − y)²/2ε − (x + y)²/2)",
		About: "Thin enough to stall a random walk. Walkers cannot tell it from a circle.",
		Lo:    []float64{-2, -2}, Hi: []float64{2, 2}, Start: []float64{-1, -1}, Widths: []float64{width, width},
	})
}

func farPeaks() *Density {
	return mixture{
		newPeak(0.2, -6, -3, 0.3, 0.3, 0), newPeak(0.5, 6, -2, 0.5, 0.4, 0.2), newPeak(0.3, 0, 4, 0.4, 0.25, -0.1),
	}.describe(Density{
		Name: "far-peaks", Title: "Far peaks", Formula: "three Gaussians, weighted 2 : 3 : 5",
		About: "A chain that finds one peak stays there and looks converged. Tempering finds all three.",
		Lo:    []float64{-10, -7}, Hi: []float64{10, 7}, Start: []float64{-7, -4}, Widths: []float64{0.8, 0.8},
	})
}

// tilted is exp(−(x−y)²/2across − (x+y)²/2along).
func tilted(across, along float64, d Density) *Density {
	variance, u, v := (along+across)/4, 1/math.Sqrt(across), 1/math.Sqrt(along)
	d.Round = &[2][2]float64{{v, v}, {-u, u}}
	integral := math.Pi * math.Sqrt(across*along)
	return mixture{newPeak(integral, 0, 0, variance, variance, (along-across)/4)}.describe(d)
}

// peak is a weighted Gaussian in two dimensions.
type peak struct {
	weight, covariance, det, logHeight float64
	mean, variance                     [2]float64
}

func newPeak(weight, x, y, varianceX, varianceY, covariance float64) peak {
	det := varianceX*varianceY - covariance*covariance
	return peak{
		weight: weight, covariance: covariance, det: det, logHeight: math.Log(weight / (2 * math.Pi * math.Sqrt(det))),
		mean: [2]float64{x, y}, variance: [2]float64{varianceX, varianceY},
	}
}

// log returns the peak's log density and its gradient.
func (p *peak) log(x []float64) (value, dx, dy float64) {
	u, v := x[0]-p.mean[0], x[1]-p.mean[1]
	dx, dy = (p.covariance*v-p.variance[1]*u)/p.det, (p.covariance*u-p.variance[0]*v)/p.det
	return p.logHeight + (u*dx+v*dy)/2, dx, dy
}

// given draws one coordinate, given the other.
func (p *peak) given(rng *rand.Rand, axis int, other float64) float64 {
	j := 1 - axis
	return p.mean[axis] + p.covariance/p.variance[j]*(other-p.mean[j]) + math.Sqrt(p.det/p.variance[j])*rng.NormFloat64()
}

type mixture []peak

// describe completes d with all that follows from the peaks.
func (m mixture) describe(d Density) *Density {
	var total float64
	for _, p := range m {
		total += p.weight
	}
	d.Log, d.LogIntegral, d.gradient, d.Draw = m.log, math.Log(total), m.gradient, m.draw
	for axis := range 2 {
		var first, second float64
		for _, p := range m {
			first += p.weight / total * p.mean[axis]
			second += p.weight / total * (p.variance[axis] + square(p.mean[axis]))
		}
		d.Mean, d.Variance = append(d.Mean, first), append(d.Variance, second-first*first)
		d.marginals[axis] = func(v float64) (sum float64) {
			for _, p := range m {
				sum += p.weight / total * normalDensity(v, p.mean[axis], p.variance[axis])
			}
			return sum
		}
		d.conditionals[axis] = func(rng *rand.Rand, x []float64) float64 {
			j := 1 - axis
			return m.pick(rng, func(p *peak) float64 {
				return -math.Log(p.variance[j])/2 - square(x[j]-p.mean[j])/(2*p.variance[j])
			}).given(rng, axis, x[j])
		}
	}
	return &d
}

func (m mixture) log(x []float64) float64 {
	top, _, _ := m[0].log(x)
	if len(m) == 1 {
		return top
	}
	sum := 1.0
	for i := 1; i < len(m); i++ {
		if v, _, _ := m[i].log(x); v > top {
			top, sum = v, 1+sum*math.Exp(top-v)
		} else {
			sum += math.Exp(v - top)
		}
	}
	return top + math.Log(sum)
}

func (m mixture) gradient(x, grad []float64) float64 {
	total := m.log(x)
	clear(grad)
	for i := range m {
		v, dx, dy := m[i].log(x)
		share := math.Exp(v - total)
		grad[0] += share * dx
		grad[1] += share * dy
	}
	return total
}

// pick chooses a peak with odds of weight × exp(logOdds), as the first to arrive
// in a race of exponential clocks, which needs no normalising.
func (m mixture) pick(rng *rand.Rand, logOdds func(*peak) float64) *peak {
	winner, best := &m[0], math.Inf(-1)
	for i := range m {
		if v := logOdds(&m[i]) + math.Log(m[i].weight/rng.ExpFloat64()); v > best {
			winner, best = &m[i], v
		}
	}
	return winner
}

func (m mixture) draw(rng *rand.Rand, x []float64) {
	p := m.pick(rng, func(*peak) float64 { return 0 })
	x[0] = p.mean[0] + math.Sqrt(p.variance[0])*rng.NormFloat64()
	x[1] = p.given(rng, 1, x[0])
}
