package periodogram

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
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

// textbook is the gain and the window at one frequency, with the same small ridge.
func textbook(f float64, x, r, w []float64) (gain, window float64) {
	var total, c, s, y, cc, cs, ss, cy, sy float64
	for i, weight := range w {
		sin, cos := math.Sincos(2 * math.Pi * f * (x[i] - x[0]))
		total, c, s, y = total+weight, c+weight*cos, s+weight*sin, y+weight*r[i]
		cc, cs, ss = cc+weight*cos*cos, cs+weight*cos*sin, ss+weight*sin*sin
		cy, sy = cy+weight*cos*r[i], sy+weight*sin*r[i]
	}
	cc, cs, ss = cc-c*c/total+1e-6*total, cs-c*s/total, ss-s*s/total+1e-6*total
	cy, sy = cy-c*y/total, sy-s*y/total
	return (ss*cy*cy - 2*cs*cy*sy + cc*sy*sy) / (cc*ss - cs*cs) / 2, (c*c + s*s) / (total * total)
}

func TestAPlanFollowsItsWeights(t *testing.T) {
	x, r, w := nightly(32, 1000)
	edges := Edges(1./10000, 1, 1000)
	plan := NewPlan(edges, x)
	for _, change := range []struct{ all, first float64 }{{1, 1}, {3, 1}, {1, 40}, {1, 0}, {0.5, 1}} {
		floats.Scale(change.all, w)
		w[0] *= change.first
		slices.Reverse(r)
		want, _ := Sinusoids(edges, x, r, w, func(float64) {})
		if got := plan.Gain(r, w, func(float64) {}); !floats.EqualApprox(got, want, 1e-6) {
			t.Errorf("after the change %v, the plan's gains differ from fresh ones", change)
		}
	}
}

func TestTheTransformMatchesTheDirectSums(t *testing.T) {
	x, r, w := nightly(128, 2000)
	edges := Edges(1./20000, 2.1, 2000)
	gain, window := Sinusoids(edges, x, r, w, func(float64) {})
	var plain struct{ gain, window []float64 }
	for cell := range len(edges) - 1 {
		gain, window := textbook((edges[cell]+edges[cell+1])/2, x, r, w)
		plain.gain, plain.window = append(plain.gain, gain), append(plain.window, window)
	}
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
		b.Run("planned/"+name, func(b *testing.B) {
			plan := NewPlan(edges, x)
			for b.Loop() {
				plan.Gain(r, w, func(float64) {})
			}
		})
		b.Run("afresh/"+name, func(b *testing.B) {
			for b.Loop() {
				Sinusoids(edges, x, r, w, func(float64) {})
			}
		})
	}
}
