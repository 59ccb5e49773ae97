package periodogram

import (
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
)

func TestTheFFTMatchesGonums(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var re, im [gridSize]float64
	grid := make([]complex128, gridSize)
	for i := range grid {
		re[i], im[i] = rng.NormFloat64(), rng.NormFloat64()
		grid[i] = complex(re[i], im[i])
	}
	fft(&re, &im)
	for k, want := range fourier.CoefficientsRadix4(grid) {
		if got := complex(re[placeOf(k)], im[placeOf(k)]); cmplx.Abs(got-want) > 1e-9 {
			t.Fatalf("frequency %d is %v, not %v", k, got, want)
		}
	}
}
