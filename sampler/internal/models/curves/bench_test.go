package curves

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/simulate"
)

// race times two functions of a point in turn, over the same points. It reports
// the nanoseconds a data point of each one's fastest turn, and their ratio. The
// median ratio of all turns is lower on a core that is shared with other work,
// which takes more from vector code than from code that mostly waits.
func race(b *testing.B, rows int, points [][]float64, names [2]string, f [2]func(x []float64) float64) {
	b.Helper()
	var times [2][]float64
	var ratios []float64
	for b.Loop() {
		for side := range f {
			// A browser's clock is coarse, so each turn lasts some milliseconds.
			began, calls := time.Now(), 0
			for ; time.Since(began) < 15*time.Millisecond; calls += len(points) {
				for _, x := range points {
					if math.IsNaN(f[side](x)) {
						b.Fatal("the likelihood is NaN")
					}
				}
			}
			times[side] = append(times[side], float64(time.Since(began))/float64(calls*rows))
		}
		ratios = append(ratios, times[0][len(ratios)]/times[1][len(ratios)])
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(slices.Min(times[0]), names[0]+"-ns/point")
	b.ReportMetric(slices.Min(times[1]), names[1]+"-ns/point")
	b.ReportMetric(slices.Min(times[0])/slices.Min(times[1]), names[0]+"/"+names[1])
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "median-ratio")
}

// drawn returns points that differ in every parameter, so that no cache helps.
func drawn(m *model.Model, rng *rand.Rand) (points [][]float64) {
	for x := m.Priors.Centre(); len(points) < 100; {
		m.Priors.Draw(rng, x)
		points = append(points, slices.Clone(x))
	}
	return points
}

// BenchmarkKepler sets the whole one-planet likelihood, with jitter and e from 0
// to 0.9, beside its plain twin: Newton's method, with calls into package math.
func BenchmarkKepler(b *testing.B) {
	for _, rows := range []int{36, 100, 400} {
		b.Run(fmt.Sprint(rows, "points"), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 1))
			t := simulate.Velocities(rng, rows, 1500, 10, 5)
			m := build(b, options{Components: 1, Priors: map[string]string{"e": "uniform(0,0.9)", "P": "loguniform(1,1500)"}}, t)
			plain := func(x []float64) (sum float64) {
				planet := simulate.Planet{P: x[0], K: x[1], E: x[2], Omega: x[3], Phase: x[4]}
				for i, time := range t.X {
					r, variance := t.Y[i]-x[5]-planet.Velocity(time), t.Sigma[i]*t.Sigma[i]+x[6]*x[6]
					sum -= (r*r/variance + math.Log(2*math.Pi*variance)) / 2
				}
				return sum
			}
			race(b, rows, drawn(m, rng), [2]string{"plain", "tuned"}, [2]func([]float64) float64{plain, m.NewLikelihood().Log})
		})
	}
}

// BenchmarkFormula sets a typed Gaussian line beside the built-in one.
func BenchmarkFormula(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	t := simulate.Spectrum(rng, 256, 1, simulate.Gaussian(3, 100, 5))
	line, typed := build(b, options{Components: 1}, t), build(b, options{Kind: dataset.Points, Formula: "A*exp(-(x-c)^2/(2*w^2))+b"}, t)
	race(b, 256, drawn(line, rng), [2]string{"typed", "builtin"}, [2]func([]float64) float64{typed.NewLikelihood().Log, line.NewLikelihood().Log})
}
