package counts

import (
	"math"
	"math/rand/v2"
)

// peak outlines a function e^f with one maximum: where that is, and how far to
// each side f has fallen by 1. It sets the panels of a quadrature, and doubles
// as a proposal with exponential flanks, which cover those of a log-concave e^f.
type peak struct {
	at, left, right float64
	logArea         float64
}

// legendre holds the positive nodes of the eight-point Gauss–Legendre rule, with
// their weights. Computing them would link gonum's tables into every page.
var legendre = [...]struct{ node, weight float64 }{
	{0.1834346424956498, 0.3626837833783620}, {0.5255324099163290, 0.3137066458778873},
	{0.7966664774136267, 0.2223810344533745}, {0.9602898564975363, 0.1012285362903763},
}

// findPeak outlines and integrates e^f between lo and hi.
func findPeak(f func(float64) float64, lo, hi float64) peak {
	p := peak{at: maximum(f, max(lo, min(smallestLog, hi)), hi)}
	top := f(p.at)
	var below, above float64
	p.left, below = flank(func(d float64) float64 { return f(p.at-d) - top }, p.at-lo)
	p.right, above = flank(func(d float64) float64 { return f(p.at+d) - top }, hi-p.at)
	p.logArea = top + math.Log(below+above)
	return p
}

// maximum is golden-section search.
func maximum(f func(float64) float64, lo, hi float64) float64 {
	const short = 2 - math.Phi
	x := lo + short*(hi-lo)
	fx := f(x)
	for range 60 {
		y := x + short*(hi-x)
		if x-lo > hi-x {
			y = x - short*(x-lo)
		}
		if fy := f(y); fy > fx {
			x, y, fx = y, x, fy
		}
		if y < x {
			lo = y
		} else {
			hi = y
		}
	}
	return x
}

// flank returns the distance at which f, falling from f(0) = 0, reaches −1, and
// ∫e^f up to reach, by Gauss–Legendre panels that double in length.
func flank(f func(float64) float64, reach float64) (width, area float64) {
	if reach <= 0 {
		return 0, 0
	}
	near, far := reach*1e-20, reach
	for range 10 {
		if d := math.Sqrt(near * far); f(d) > -1 {
			near = d
		} else {
			far = d
		}
	}
	// A wide flank can still bend within a unit or so of the peak.
	for from, to := 0.0, min(far, 1); from < reach; from, to = to, min(2*to, reach) {
		middle, half, panel := (from+to)/2, (to-from)/2, 0.0
		for _, p := range legendre {
			panel += half * p.weight * (math.Exp(f(middle-half*p.node)) + math.Exp(f(middle+half*p.node)))
		}
		area += panel
		if panel <= 1e-7*area {
			break
		}
	}
	return far, area
}

func (p peak) draw(rng *rand.Rand) float64 {
	if rng.Float64()*(p.left+p.right) < p.left {
		return p.at - p.left*rng.ExpFloat64()
	}
	return p.at + p.right*rng.ExpFloat64()
}

// logDensity is that of draw. A peak of no width is a fixed value.
func (p peak) logDensity(u float64) float64 {
	switch {
	case p.left+p.right == 0:
		return 0
	case u < p.at:
		return (u-p.at)/p.left - math.Log(p.left+p.right)
	case u > p.at:
		return (p.at-u)/p.right - math.Log(p.left+p.right)
	}
	return -math.Log(p.left + p.right)
}
