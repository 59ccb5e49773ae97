package lineshape

import (
	"math"
	"slices"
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

func TestEachShapeHasTheAreaAndWidthThatItStates(t *testing.T) {
	const centre, width, wings = 3, 0.7, 0.4
	for _, s := range All() {
		parameters := []float64{centre, width, wings}
		at := func(x float64) float64 {
			y := make([]float64, 8)
			s.Fill(y, slices.Repeat([]float64{x}, len(y)), parameters)
			return y[0]
		}
		integral := func(lo, hi float64) float64 { return quad.Fixed(at, lo, hi, 16, nil, 0) }
		if peak, half := at(centre), at(centre+s.FWHM(parameters)/2); math.Abs(peak-1) > 1e-7 || math.Abs(half-0.5) > 1e-3 {
			t.Errorf("%s is %v at its centre, and %v at half its full width", s.Name, peak, half)
		}
		// Lorentzian wings hold under a thousandth of the area beyond this reach.
		const reach = 1000
		var area float64
		for k := -reach; k < reach; k++ {
			area += integral(centre+float64(k)*width, centre+float64(k+1)*width)
		}
		if want := s.Area(parameters); math.Abs(area/want-1) > 1e-3 {
			t.Errorf("%s has an area of %v, and states %v", s.Name, area, want)
		}
		if want := integral(2.5, 4) / 1.5; s.Mean != nil && math.Abs(s.Mean(2.5, 4, parameters)-want) > 1e-7 {
			t.Errorf("%s has a mean of %v, and states %v", s.Name, want, s.Mean(2.5, 4, parameters))
		}
	}
}
