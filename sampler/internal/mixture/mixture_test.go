package mixture

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

func tilted(size float64) func(i, j int) float64 {
	return func(i, j int) float64 { return size * math.Pow(0.6, float64(i-j)) }
}

// A draw and a density belong together if weighting the draws by any other
// normalised density over that one gives a mean of 1.
func TestDrawsHaveTheirStatedDensities(t *testing.T) {
	for _, dim := range []int{1, 2, 3} {
		m := New(dim)
		m.Add(1, []float64{0.3, -0.2, 0.1}[:dim], tilted(0.8))
		m.Add(0.3, []float64{-1, 1, 0}[:dim], tilted(0.1))
		for name, way := range map[string]func(rng *rand.Rand, z []float64) float64{
			"plain":    func(rng *rand.Rand, z []float64) float64 { m.Draw(rng, z, 1); return m.LogDensity(z, 1) },
			"tempered": func(rng *rand.Rand, z []float64) float64 { m.Draw(rng, z, 0.4); return m.LogDensity(z, 0.4) },
			"loose": func(rng *rand.Rand, z []float64) float64 {
				m.DrawLoose(rng, z, dim/2)
				m.Scaled(z, 1)
				return m.LogScale() + math.Log(m.ScaledLoose(z, dim/2))
			},
		} {
			rng, z, weights := rand.New(rand.NewPCG(1, 2)), make([]float64, dim), make([]float64, 100_000)
			for i := range weights {
				logWeight := -way(rng, z)
				for _, v := range z {
					logWeight -= v*v/0.6 + math.Log(0.6*math.Pi)/2
				}
				weights[i] = math.Exp(logWeight)
			}
			if mean, sd := stat.MeanStdDev(weights, nil); !(math.Abs(mean-1) < 4*sd/math.Sqrt(float64(len(weights)))) {
				t.Errorf("%s in %d dimensions: the mean weight is %v", name, dim, mean)
			}
		}
	}
}

func TestFitFindsTwoClusters(t *testing.T) {
	const n = 4000
	m, rng := New(2), rand.New(rand.NewPCG(5, 6))
	m.Add(1, []float64{1, 1}, tilted(3))
	m.Add(0.5, []float64{7, -1}, tilted(3))
	m.Add(0.1, []float64{500, 500}, tilted(1))
	var points [n][]float64
	for i := range points {
		points[i] = []float64{rng.NormFloat64(), rng.NormFloat64()}
		if i%4 == 0 {
			points[i][0] += 10
		}
	}
	for range 5 {
		for _, z := range points {
			m.Observe(z, 1)
		}
		m.Update()
	}
	m.Settle(10)
	if len(m.Components) != 2 {
		t.Fatalf("%d components are left, want the two that hold points", len(m.Components))
	}
	if c := m.Components[1]; math.Abs(c.Weight-0.25) > 0.01 || math.Abs(c.Mean[0]-10) > 4/math.Sqrt(n/4) || math.Abs(c.Scale(0, 0)-1) > 0.25 {
		t.Errorf("the lesser cluster has weight %v, mean %v and scale %v", c.Weight, c.Mean, c.Scale(0, 0))
	}
}

// crowded returns a mixture whose components lie near the origin, and a point among them.
func crowded(dim, components int) (*Mixture, []float64) {
	m, rng := New(dim), rand.New(rand.NewPCG(7, uint64(dim)))
	point := func() []float64 {
		z := make([]float64, dim)
		for i := range z {
			z[i] = rng.NormFloat64()
		}
		return z
	}
	for range components {
		m.Add(1, point(), tilted(0.5+rng.Float64()))
	}
	return m, point()
}

// distanceWithout is the squared Mahalanobis distance of z, in all coordinates but one. With −1 it is in all.
func distanceWithout(t *testing.T, c *Component, z []float64, left int) float64 {
	t.Helper()
	var kept []int
	for i := range z {
		if i != left {
			kept = append(kept, i)
		}
	}
	offset, scale := mat.NewVecDense(len(kept), nil), mat.NewSymDense(len(kept), nil)
	for a, i := range kept {
		offset.SetVec(a, z[i]-c.Mean[i])
		for b, j := range kept[:a+1] {
			scale.SetSym(a, b, c.Scale(i, j))
		}
	}
	var solved mat.VecDense
	if err := solved.SolveVec(scale, offset); err != nil {
		t.Fatal(err)
	}
	return mat.Dot(offset, &solved)
}

func TestThePanelsDistancesAreThoseOfLinearAlgebra(t *testing.T) {
	for dim := 2; dim <= 2*bandRows+1; dim++ {
		m, z := crowded(dim, 11)
		m.Scaled(z, 1)
		for left := range dim {
			leaveOut(&m.panel, left, 1)
			for k, c := range m.Components {
				got := []float64{m.panel.distances[k], m.panel.reduced[k]}
				want := []float64{distanceWithout(t, c, z, -1), distanceWithout(t, c, z, left)}
				if !floats.EqualApprox(got, want, 1e-10) {
					t.Fatalf("component %d in %d dimensions, with and without coordinate %d: %v, want %v", k, dim, left, got, want)
				}
			}
		}
	}
}

// BenchmarkDensity times the mixtures of a fit with one planet, and with four.
func BenchmarkDensity(b *testing.B) {
	for _, size := range [][2]int{{6, 4}, {21, 40}} {
		b.Run(fmt.Sprintf("%ddimensions", size[0]), func(b *testing.B) {
			m, z := crowded(size[0], size[1])
			for b.Loop() {
				m.Scaled(z, 1)
			}
		})
	}
}
