package periodogram

import (
	"math"
	"math/bits"
	"sync"

	"tempera/internal/vec"
)

// gonum's FFT has no vector form, and took a tenth of the time of a fit with five planets.

// gridBits is the base-2 logarithm of the length of the FFT.
const gridBits = 12

// twiddles holds exp(−πi·j/half) at half + j, for every power of two under gridSize.
var twiddles = sync.OnceValues(func() (cos, sin []float64) {
	cos, sin = make([]float64, gridSize), make([]float64, gridSize)
	for half := 1; half < gridSize; half *= 2 {
		for j := range half {
			sin[half+j], cos[half+j] = math.Sincos(-math.Pi * float64(j) / float64(half))
		}
	}
	return cos, sin
})

// fft transforms re + i·im in place, by decimation in frequency. Frequency k ends at placeOf(k).
func fft(re, im *[gridSize]float64) {
	cos, sin := twiddles()
	half := gridSize / 2
	for ; half >= vec.Lanes(); half /= 2 {
		vec.Butterflies(re[:], im[:], cos[half:2*half], sin[half:2*half])
	}
	// In the last stages both halves lie within one vector.
	for ; half >= 1; half /= 2 {
		for j := range half {
			c, s := cos[half+j], sin[half+j]
			for a := j; a < gridSize; a += 2 * half {
				b := a + half
				x, y := re[a]-re[b], im[a]-im[b]
				re[a], im[a] = re[a]+re[b], im[a]+im[b]
				re[b], im[b] = x*c-y*s, x*s+y*c
			}
		}
	}
}

// placeOf reverses the bits of a frequency, which may be negative.
func placeOf(k int) int { return int(bits.Reverse16(uint16(k&(gridSize-1))) >> (16 - gridBits)) }
