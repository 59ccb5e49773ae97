// Package simulate makes data sets for the engine's tests and benchmarks, with
// plain arithmetic that shares nothing with the tuned likelihoods.
package simulate

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"tempera/sampler/dataset"
	"tempera/sampler/internal/kepler"
)

// Planet is an orbit in the model's own terms: ω in degrees, and the phase at time 0.
type Planet struct{ P, K, E, Omega, Phase float64 }

// Velocity returns the star's velocity at time t.
func (p Planet) Velocity(t float64) float64 {
	return p.K * kepler.PlainVelocity(kepler.Orbit{Frequency: 1 / p.P, Eccentricity: p.E, Phase: p.Phase}, p.Omega*math.Pi/180, t)
}

// Velocities observes planets at n random times, the first of them 0, with stated
// errors around sigma and an unstated jitter.
func Velocities(rng *rand.Rand, n int, span, sigma, jitter float64, planets ...Planet) *dataset.Table {
	t := empty(dataset.Velocities, n)
	for i := range n {
		t.Sigma[i] = sigma * (0.7 + 0.6*rng.Float64())
		if i > 0 {
			t.X[i] = span * rng.Float64()
		}
		t.Y[i] = math.Hypot(t.Sigma[i], jitter) * rng.NormFloat64()
		for _, p := range planets {
			t.Y[i] += p.Velocity(t.X[i])
		}
	}
	return t
}

// Binary is Velocities for two stars, of which the second has the amplitude secondK and the later half of the rows.
func Binary(rng *rand.Rand, n int, span, sigma float64, first Planet, secondK float64) *dataset.Table {
	t := Velocities(rng, n, span, sigma, 0, first)
	t.Star = make([]int, n)
	for i := n / 2; i < n; i++ {
		t.Star[i] = 1
		t.Y[i] -= (1 + secondK/first.K) * first.Velocity(t.X[i])
	}
	return t
}

// Spectrum observes f in channels 1 to n, with errors of sigma.
func Spectrum(rng *rand.Rand, n int, sigma float64, f func(x float64) float64) *dataset.Table {
	t := empty(dataset.Spectrum, n)
	for i := range n {
		t.X[i], t.Sigma[i] = float64(i+1), sigma
		t.Y[i] = f(t.X[i]) + sigma*rng.NormFloat64()
	}
	return t
}

// Gaussian returns a line.
func Gaussian(amplitude, centre, width float64) func(x float64) float64 {
	return func(x float64) float64 { return amplitude * math.Exp(-(x-centre)*(x-centre)/(2*width*width)) }
}

// Share deals the rows out among instruments with the given offsets.
func Share(t *dataset.Table, names []string, offsets []float64) *dataset.Table {
	t.Instruments = names
	for i := range t.X {
		t.Instrument[i] = i % len(names)
		t.Y[i] += offsets[t.Instrument[i]]
	}
	return t
}

// LogNormal returns the log density at y of a multivariate normal.
func LogNormal(y, mean []float64, covariance *mat.SymDense) float64 {
	var factor mat.Cholesky
	var r, solved mat.VecDense
	r.SubVec(mat.NewVecDense(len(y), y), mat.NewVecDense(len(y), mean))
	if !factor.Factorize(covariance) || factor.SolveVecTo(&solved, &r) != nil {
		return math.NaN()
	}
	return -(mat.Dot(&r, &solved) + factor.LogDet() + float64(len(y))*math.Log(2*math.Pi)) / 2
}

func empty(kind dataset.Kind, n int) *dataset.Table {
	return &dataset.Table{
		Kind: kind, X: make([]float64, n), Y: make([]float64, n), Sigma: make([]float64, n),
		Instrument: make([]int, n), Instruments: []string{"simulated"},
	}
}
