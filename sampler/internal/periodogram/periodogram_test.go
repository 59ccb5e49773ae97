package periodogram

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// nightly returns observations that are all made at nearly the same hour, so that
// near one cycle a day a sinusoid is hard to tell from a constant.
func nightly(n int, span float64) (t, r, w []float64) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range n {
		day := 2450000 + math.Floor(span*rng.Float64()) + 0.05*rng.Float64()
		t, r, w = append(t, day), append(r, 30+5*math.Sin(day/3)+rng.NormFloat64()), append(w, 0.2+rng.Float64())
	}
	return t, r, w
}

func TestTheTransformMatchesTheDirectSums(t *testing.T) {
	x, r, w := nightly(128, 2000)
	edges := Edges(1./20000, 2.1, 2000)
	gain, window := Sinusoids(edges, x, r, w, func(float64) {})
	plain := newSums(x, r, w, 0)
	plain.direct(edges, func(float64) {})
	if len(gain) != len(edges)-1 {
		t.Fatalf("%d cells have %d values", len(edges)-1, len(gain))
	}
	top := slices.Max(plain.gain)
	for cell := range gain {
		if !(math.Abs(gain[cell]-plain.gain[cell]) < 1e-4*top && math.Abs(window[cell]-plain.window[cell]) < 1e-6) {
			t.Fatalf("at %v the gain is %v for %v, and the window %v for %v", edges[cell], gain[cell], plain.gain[cell], window[cell], plain.window[cell])
		}
	}
	if after, _ := slices.BinarySearch(edges, 1/(6*math.Pi)); gain[after-1] < 0.9*top {
		t.Errorf("at the true period the gain is %v, and at the top %v", gain[after-1], top)
	}
}

func BenchmarkPeriodogram(b *testing.B) {
	edges := Edges(1./50000, 1, 5000)
	for name, n := range map[string]int{"48": 48, "640": 640} {
		x, r, w := nightly(n, 5000)
		b.Run("direct/"+name, func(b *testing.B) {
			for b.Loop() {
				newSums(x, r, w, len(edges)).direct(edges, func(float64) {})
			}
		})
		b.Run("transform/"+name, func(b *testing.B) {
			for b.Loop() {
				Sinusoids(edges, x, r, w, func(float64) {})
			}
		})
	}
}
