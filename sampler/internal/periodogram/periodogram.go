// Package periodogram finds sinusoids in unevenly spaced data.
package periodogram

import (
	"math"
	"slices"

	"tempera/internal/vec"
	"tempera/sampler/internal/param"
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
	n := len(t)
	column := func() []float64 { return make([]float64, n) }
	cos, sin, turnCos, turnSin, ones := column(), column(), column(), column(), slices.Repeat([]float64{1}, n)
	total, mean, _, _ := vec.Cross(w, ones, ones, ones, r)
	mean /= total
	wave := func(cos, sin []float64, f float64) {
		for i, v := range t {
			sin[i], cos[i] = math.Sincos(2 * math.Pi * param.Wrap(f*(v-t[0]), 0, 1))
		}
	}
	gain, window = make([]float64, len(edges)-1), make([]float64, len(edges)-1)
	var reached, step float64
	for cell := range gain {
		// Over evenly spaced cells, each wave is the last one turned a little.
		f, width := (edges[cell]+edges[cell+1])/2, edges[cell+1]-edges[cell]
		reached += step
		if math.Abs(f-reached) < 1e-3*step {
			vec.Turn(cos, sin, turnCos, turnSin)
		} else {
			reached, step = f, width
			wave(cos, sin, f)
			wave(turnCos, turnSin, step)
		}
		cc, cs, _, ss := vec.Cross(w, cos, sin, cos, sin)
		cr, c, sr, s := vec.Cross(w, cos, sin, r, ones)
		// The small ridge keeps a wave that the data cannot tell from a constant finite.
		cc, cs, ss = cc-c*c/total+1e-6*total, cs-c*s/total, ss-s*s/total+1e-6*total
		cr, sr = cr-c*mean, sr-s*mean
		gain[cell] = (ss*cr*cr - 2*cs*cr*sr + cc*sr*sr) / (cc*ss - cs*cs) / 2
		window[cell] = (c*c + s*s) / (total * total)
		pause(40 + 3*float64(n))
	}
	return gain, window
}
