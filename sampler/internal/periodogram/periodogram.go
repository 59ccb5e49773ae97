// Package periodogram finds sinusoids in unevenly spaced data.
package periodogram

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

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
	p := newSums(t, r, w, len(edges)-1)
	// All cells but the first few, and the last, are evenly spaced.
	from, to := 0, len(edges)-2
	for from < to && edges[from+1]-edges[from] < (1-1e-6)*(edges[to]-edges[to-1]) {
		from++
	}
	if len(t) < fastRows || to-from < fastCells || !evenlySpaced(edges[from:to+1]) {
		p.direct(edges, pause)
		return p.gain, p.window
	}
	p.direct(edges[:from+1], pause)
	p.fast(edges[from:to+1], pause)
	p.direct(edges[to:], pause)
	return p.gain, p.window
}

// From so many rows and cells, the FFT is the quicker way.
const fastRows, fastCells = 32, chunk

func evenlySpaced(edges []float64) bool {
	step := (edges[len(edges)-1] - edges[0]) / float64(len(edges)-1)
	for i, f := range edges {
		if math.Abs(f-edges[0]-float64(i)*step) > 1e-3*step {
			return false
		}
	}
	return true
}

// sums is a periodogram that grows cell by cell.
type sums struct {
	// t is counted from the first time, and r from its weighted mean.
	t, r, w      []float64
	total        float64
	gain, window []float64
}

func newSums(t, r, w []float64, cells int) *sums {
	p := &sums{t: slices.Clone(t), r: slices.Clone(r), w: w, total: floats.Sum(w), gain: make([]float64, 0, cells), window: make([]float64, 0, cells)}
	floats.AddConst(-t[0], p.t)
	floats.AddConst(-floats.Dot(w, r)/p.total, p.r)
	return p
}

// add appends a cell, given the weighted sums of cos, sin, cos², cos·sin, cos·r and sin·r.
func (p *sums) add(c, s, cc, cs, cr, sr float64) {
	// The small ridge keeps a wave that the data cannot tell from a constant finite.
	ridge, inverse := 1e-6*p.total, 1/p.total
	ss := p.total - cc - s*s*inverse + ridge
	cc, cs = cc-c*c*inverse+ridge, cs-c*s*inverse
	p.gain = append(p.gain, (ss*cr*cr-2*cs*cr*sr+cc*sr*sr)/(cc*ss-cs*cs)/2)
	p.window = append(p.window, (c*c+s*s)*inverse*inverse)
}

// direct takes the sums row by row.
func (p *sums) direct(edges []float64, pause func(work float64)) {
	n := len(p.t)
	column := func() []float64 { return make([]float64, n) }
	cos, sin, turnCos, turnSin, ones := column(), column(), column(), column(), slices.Repeat([]float64{1}, n)
	fill := func(cos, sin []float64, f float64) {
		for i, v := range p.t {
			sin[i], cos[i] = math.Sincos(2 * math.Pi * param.Wrap(f*v, 0, 1))
		}
	}
	var reached, step float64
	for cell := range len(edges) - 1 {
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
		cc, cs, _, _ := vec.Cross(p.w, cos, sin, cos, sin)
		cr, c, sr, s := vec.Cross(p.w, cos, sin, p.r, ones)
		p.add(c, s, cc, cs, cr, sr)
		pause(40 + 3*float64(n))
	}
}

// fast takes the sums of evenly spaced cells from three transforms, as Press and
// Rybicki (1989) do: of w·r, of w, and of w at twice the frequency.
func (p *sums) fast(edges []float64, pause func(work float64)) {
	cells := len(edges) - 1
	step := (edges[cells] - edges[0]) / float64(cells)
	single, double := newTransform(p.t, edges[0]+step/2, step), newTransform(p.t, 2*edges[0]+step, 2*step)
	weighted := floats.MulTo(make([]float64, len(p.t)), p.w, p.r)
	ofData, ofWeights, ofSquares := make([]complex128, chunk), make([]complex128, chunk), make([]complex128, chunk)
	for ; cells > 0; cells -= chunk {
		single.sums(ofData, weighted)
		single.sums(ofWeights, p.w)
		double.sums(ofSquares, p.w)
		single.next()
		double.next()
		for i := range min(cells, chunk) {
			d, w, sq := ofData[i], ofWeights[i], ofSquares[i]
			p.add(real(w), -imag(w), (p.total+real(sq))/2, -imag(sq)/2, real(d), -imag(d))
		}
		pause(130*chunk + 80*float64(len(p.t)))
	}
}
