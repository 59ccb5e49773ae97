// Package periodogram finds sinusoids in unevenly spaced data.
package periodogram

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/vec"
	"tempera/sampler/internal/kepler"
)

const (
	// oversampling is the number of cells in one peak of a periodogram.
	oversampling = 5
	maxCells     = 1 << 20
)

// Edges divides a range of frequencies into cells that resolve the
// peaks of data with the given span. Cells shrink towards zero frequency, where
// a prior on the period has most of its mass.
func Edges(lo, hi, span float64) []float64 {
	step := max(min(1/(oversampling*span), (hi-lo)/64), (hi-lo)/maxCells, hi*1e-14)
	edges := []float64{lo}
	for f := lo; f < hi; {
		f += min(step, f/20)
		edges = append(edges, min(f, hi))
	}
	return edges
}

// Sinusoids is the generalised Lomb–Scargle periodogram (Zechmeister and Kürster
// 2009, A&A 496, 577). At the middle of each cell it returns half the fall in χ²
// from fitting a sinusoid and a constant to r, and the spectral window. The
// slices must be padded to whole vectors.
func Sinusoids(edges, t, r, w []float64, pause func(work float64)) (gain, window []float64) {
	p := NewPlan(edges, t)
	gain = p.Gain(r, w, pause)
	return gain, p.window
}

// Plan makes periodograms of many residuals at the same times. Two thirds of the work
// depend on the weights alone, and it keeps those. It is not safe for concurrent use.
type Plan struct {
	edges []float64
	// t is counted from the first time.
	t []float64
	// The cells from one to the other are evenly spaced, and are left to the transforms, unless those are nil.
	from, to       int
	single, double *transform

	// w is the weights, with that total, to which forms and window belong.
	w      []float64
	total  float64
	forms  []form
	window []float64
}

// form gives the gain in a cell from the sums of w·r·cos and w·r·sin.
type form struct{ cc, cs, ss float64 }

// NewPlan prepares for the cells between some frequencies.
func NewPlan(edges, t []float64) *Plan {
	p := &Plan{edges: edges, t: slices.Clone(t), to: len(edges) - 2}
	floats.AddConst(-t[0], p.t)
	// All cells but the first few, and the last, are evenly spaced.
	for p.from < p.to && edges[p.from+1]-edges[p.from] < (1-1e-6)*(edges[p.to]-edges[p.to-1]) {
		p.from++
	}
	if len(t) >= fastRows && p.to-p.from >= fastCells && evenlySpaced(edges[p.from:p.to+1]) {
		p.single = p.newTransform(1)
	}
	return p
}

// newTransform prepares for a multiple of the even cells' frequencies.
func (p *Plan) newTransform(multiple float64) *transform {
	step := (p.edges[p.to] - p.edges[p.from]) / float64(p.to-p.from)
	return newTransform(p.t, multiple*(p.edges[p.from]+step/2), multiple*step)
}

// Gain is that of Sinusoids. If the weights are nearly in proportion to those of an
// earlier call, it takes the earlier ones, scaled to the same total.
func (p *Plan) Gain(r, w []float64, pause func(work float64)) []float64 {
	if !p.resembles(w) {
		p.weigh(w, pause)
	}
	scale, mean := floats.Sum(w)/p.total, floats.Dot(p.w, r)/p.total
	weighted := make([]float64, len(r))
	for i, v := range r {
		weighted[i] = p.w[i] * (v - mean)
	}
	gain := make([]float64, len(p.forms))
	p.sweep(p.single, 1, weighted, pause, func(first int, sums []complex128) {
		for i, sum := range sums {
			c, s, f := real(sum), imag(sum), &p.forms[first+i]
			gain[first+i] = scale * (f.cc*c*c + f.cs*c*s + f.ss*s*s)
		}
	})
	return gain
}

// alike is the most by which the ratios of two sets of weights may differ, for one to
// stand in for the other. The signal-to-noise ratio of a peak then falls by under 1 %.
const alike = 1.3

func (p *Plan) resembles(w []float64) bool {
	least, most := math.Inf(1), 0.0
	for i, old := range p.w {
		if old != 0 || w[i] != 0 {
			least, most = min(least, w[i]/old), max(most, w[i]/old)
		}
	}
	return p.w != nil && most < alike*least
}

// weigh takes the sums of w, and of w at twice the frequency, as Press and Rybicki (1989) do.
func (p *Plan) weigh(w []float64, pause func(work float64)) {
	p.w, p.total = slices.Clone(w), floats.Sum(w)
	if p.forms == nil {
		p.forms, p.window = make([]form, len(p.edges)-1), make([]float64, len(p.edges)-1)
	}
	if p.single != nil && p.double == nil {
		p.double = p.newTransform(2)
	}
	// Until the second sweep, a form holds the sums of w·cos² and w·cos·sin.
	p.sweep(p.double, 2, w, pause, func(first int, sums []complex128) {
		for i, sum := range sums {
			p.forms[first+i] = form{cc: (p.total + real(sum)) / 2, cs: imag(sum) / 2}
		}
	})
	// The small ridge keeps a wave that the data cannot tell from a constant finite.
	ridge, inverse := 1e-6*p.total, 1/p.total
	p.sweep(p.single, 1, w, pause, func(first int, sums []complex128) {
		for i, sum := range sums {
			c, s, f := real(sum), imag(sum), &p.forms[first+i]
			cc, cs, ss := f.cc-c*c*inverse+ridge, f.cs-c*s*inverse, p.total-f.cc-s*s*inverse+ridge
			half := 0.5 / (cc*ss - cs*cs)
			*f, p.window[first+i] = form{half * ss, -2 * half * cs, half * cc}, (c*c+s*s)*inverse*inverse
		}
	})
}

// sweep hands over Σ v·exp(−2πi·multiple·f·t) for every cell, some at a time.
func (p *Plan) sweep(fast *transform, multiple float64, v []float64, pause func(work float64), take func(first int, sums []complex128)) {
	if fast == nil {
		take(0, p.direct(p.edges, multiple, v, pause))
		return
	}
	take(0, p.direct(p.edges[:p.from+1], multiple, v, pause))
	sums := make([]complex128, chunk)
	fast.rewind()
	for first := p.from; first < p.to; first += chunk {
		fast.sums(sums, v)
		fast.next()
		take(first, sums[:min(p.to-first, chunk)])
		pause(45*chunk + 27*float64(len(p.t)))
	}
	take(p.to, p.direct(p.edges[p.to:], multiple, v, pause))
}

// From so many rows and cells, the FFT is the quicker way.
const fastRows, fastCells = 8, chunk

func evenlySpaced(edges []float64) bool {
	step := (edges[len(edges)-1] - edges[0]) / float64(len(edges)-1)
	for i, f := range edges {
		if math.Abs(f-edges[0]-float64(i)*step) > 1e-3*step {
			return false
		}
	}
	return true
}

// direct takes the sums row by row.
func (p *Plan) direct(edges []float64, multiple float64, v []float64, pause func(work float64)) []complex128 {
	n, sums := len(p.t), make([]complex128, len(edges)-1)
	column := func() []float64 { return make([]float64, n) }
	cos, sin, turnCos, turnSin := column(), column(), column(), column()
	// A circular orbit's basis is the cosine and sine of its mean anomaly, found with vector arithmetic.
	solver := new(kepler.Solver)
	fill := func(cos, sin []float64, f float64) {
		solver.Basis(kepler.Orbit{Frequency: -multiple * f}, p.t, cos, sin)
	}
	var reached, step float64
	for cell := range sums {
		// Over evenly spaced cells, each wave is the last one turned a little.
		f, width := (edges[cell]+edges[cell+1])/2, edges[cell+1]-edges[cell]
		reached += step
		if math.Abs(f-reached) < 1e-3*step {
			vec.Turn(cos, sin, turnCos, turnSin)
		} else {
			reached, step = f, width
			fill(cos, sin, f)
			fill(turnCos, turnSin, step)
		}
		sums[cell] = complex(vec.Dot(v, cos), vec.Dot(v, sin))
		pause(20 + float64(n))
	}
	return sums
}
