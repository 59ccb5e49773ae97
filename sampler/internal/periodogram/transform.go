package periodogram

import (
	"math"
	"math/cmplx"
)

// A transform gives Σ vₖ·exp(−2πi·f·tₖ) at evenly spaced frequencies, by the
// non-uniform FFT: each point is spread over a few nodes of an even grid, the grid
// is transformed, and the spreading kernel is divided out. The kernel is the
// "exponential of a semicircle" of Barnett, Magland and af Klinteberg (2019). It
// works through the frequencies in chunks, which keeps the grid in the cache.
const (
	// A grid of so many nodes gives chunk frequencies.
	gridSize, chunk = 1 << gridBits, 3072
	// taps is the kernel's width in nodes, and steepness suits that ratio of grid
	// to chunk. The error is under 1e-7 of Σ|v|.
	taps      = 12
	steepness = 0.97 * math.Pi * taps * (1 - 0.5*chunk/gridSize)
)

type transform struct {
	// first holds each point's first node, and kernels its weights from there.
	first   []int
	kernels [][taps]float64
	// phases holds exp(−2πi·f·t) at the middle of the next chunk, and turns what takes it to the one after.
	phases, turns []complex128
	// start holds the phases of the first chunk.
	start []complex128
	// correction divides out the kernel, and places says where the FFT leaves each frequency.
	correction []float64
	places     []int
	// re and im are the grid, with room for the kernels that run over its end.
	re, im []float64
}

// newTransform prepares for the frequencies from, from + step, and so on.
func newTransform(t []float64, from, step float64) *transform {
	tr := &transform{correction: make([]float64, chunk), places: make([]int, chunk), re: make([]float64, gridSize+taps), im: make([]float64, gridSize+taps)}
	for i := range chunk {
		tr.correction[i], tr.places[i] = 1, placeOf(i-chunk/2)
	}
	for _, v := range t {
		first, kernel := spread(step * v)
		tr.first, tr.kernels = append(tr.first, first), append(tr.kernels, kernel)
		tr.start, tr.turns = append(tr.start, wave((from+chunk/2*step)*v)), append(tr.turns, wave(chunk*step*v))
	}
	// A point at t = 0 must give 1 at every frequency.
	first, kernel := spread(0)
	tr.add(first, &kernel, 1)
	for i, v := range tr.coefficients(make([]complex128, chunk)) {
		tr.correction[i] = 1 / real(v)
	}
	return tr
}

func wave(turns float64) complex128 { return cmplx.Rect(1, -2*math.Pi*(turns-math.Round(turns))) }

// spread returns the kernel of a point that lies so many turns round the grid.
func spread(turns float64) (first int, kernel [taps]float64) {
	at := (turns - math.Floor(turns)) * gridSize
	first = int(math.Ceil(at - taps/2))
	for i := range kernel {
		u := (float64(first+i) - at) / (taps / 2)
		kernel[i] = math.Exp(steepness * (math.Sqrt(max(1-u*u, 0)) - 1))
	}
	return (first + gridSize) % gridSize, kernel
}

func (tr *transform) add(first int, kernel *[taps]float64, v complex128) {
	re, im := (*[taps]float64)(tr.re[first:]), (*[taps]float64)(tr.im[first:])
	for i, weight := range kernel {
		re[i] += weight * real(v)
		im[i] += weight * imag(v)
	}
}

// coefficients transforms the grid into dst, from the lowest frequency, and empties it.
func (tr *transform) coefficients(dst []complex128) []complex128 {
	for i := range taps {
		tr.re[i] += tr.re[gridSize+i]
		tr.im[i] += tr.im[gridSize+i]
	}
	re, im := (*[gridSize]float64)(tr.re), (*[gridSize]float64)(tr.im)
	fft(re, im)
	for i, place := range tr.places {
		dst[i] = complex(tr.correction[i]*re[place], tr.correction[i]*im[place])
	}
	clear(tr.re)
	clear(tr.im)
	return dst
}

// sums fills dst with the sums of v over the present chunk.
func (tr *transform) sums(dst []complex128, v []float64) {
	for k, phase := range tr.phases {
		tr.add(tr.first[k], &tr.kernels[k], complex(v[k]*real(phase), v[k]*imag(phase)))
	}
	tr.coefficients(dst)
}

// rewind goes to the first chunk.
func (tr *transform) rewind() { tr.phases = append(tr.phases[:0], tr.start...) }

// next moves on to the next chunk.
func (tr *transform) next() {
	for k, turn := range tr.turns {
		tr.phases[k] *= turn
	}
}
