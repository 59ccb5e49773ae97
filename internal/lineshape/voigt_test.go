package lineshape

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

func TestVoigtIsTheConvolution(t *testing.T) {
	convolved := func(x, gamma float64) float64 {
		return quad.Fixed(func(u float64) float64 { return math.Exp(-u*u/2) / ((x-u)*(x-u) + gamma*gamma) }, -9, 9, 2000, nil, 0)
	}
	x, got := []float64{0, 0.5, 1, 2, 4, 7, 30, 300}, make([]float64, 8)
	for _, gamma := range []float64{0.1, 1, 50} {
		fillVoigt(got, x, []float64{0, 1, gamma})
		for i := range x {
			if want := convolved(x[i], gamma) / convolved(0, gamma); math.Abs(got[i]-want) > 1e-8 {
				t.Errorf("gamma %v at %v: %v, want %v", gamma, x[i], got[i], want)
			}
		}
	}
}
