package space

// Each test holds one numbered identity of docs/derivation.md.

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models/curves"
	"tempera/sampler/internal/simulate"
)

// limit is in standard errors. The tests compare some hundreds of means.
const limit = 4.5

type priors = map[string]string

func build(t *testing.T, table *dataset.Table, components int, p priors) *model.Model {
	t.Helper()
	s := spec.Spec{}.WithComponents(components)
	s.Priors = p
	m, err := curves.New(s, table)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// eachSpace runs f on models of data so weak that draws from the prior can integrate them.
func eachSpace(t *testing.T, f func(t *testing.T, s *Space, rng *rand.Rand)) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 9))
	orbit := simulate.Velocities(rng, 6, 30, 2, 0, simulate.Planet{P: 9, K: 4})
	line := simulate.Spectrum(rng, 6, 1, simulate.Gaussian(2, 3, 0.7))
	planets := priors{"K": "modjeffreys(0.5,8)", "offset": "uniform(-3,3)"}
	for name, s := range map[string]*Space{
		"two planets":           New(build(t, orbit, 2, planets), true),
		"angles as coordinates": New(build(t, orbit, 2, planets), false),
		"circular":              New(build(t, orbit, 1, priors{"e": "fixed(0)", "K": "uniform(1,6)", "offset": "normal(1,2)"}), true),
		"known angle":           New(build(t, orbit, 1, priors{"e": "beta(1,3)", "K": "gamma(2,1)", "omega": "normal(10,40)", "offset": "uniform(2,3)"}), true),
		"linked lines": New(build(t, line, 2, priors{
			"amplitude": "loguniform(0.1,5)", "centre2": "uniform(1,6)", "centre1": "uniform(1,centre2)", "baseline": "uniform(-1,1)",
		}), true),
	} {
		t.Run(name, func(t *testing.T) { f(t, s, rand.New(rand.NewPCG(2, 3))) })
	}
}

// fromPrior returns an exact draw, in order, and the point that stands for it.
func fromPrior(t *testing.T, s *Space, rng *rand.Rand) ([]float64, *Point) {
	t.Helper()
	x, p := s.Model.Priors.Centre(), s.NewPoint()
	s.Model.Priors.Draw(rng, x)
	s.Model.Order(x)
	if !s.Place(p, x) {
		t.Fatalf("the prior's own draw %v has no place", x)
	}
	return x, p
}

func TestTheChartIsOneToOne(t *testing.T) { // 1
	eachSpace(t, func(t *testing.T, s *Space, rng *rand.Rand) {
		for range 200 {
			x, p := fromPrior(t, s, rng)
			for i := range x {
				if want, got := s.Model.Priors.Wrap(i, x[i]), s.Model.Priors.Wrap(i, p.X[i]); math.Abs(got-want) > 1e-7*(1+math.Abs(want)) {
					t.Fatalf("%v comes back as %v", x, p.X)
				}
			}
		}
	})
}

// Standard normal draws, weighted by the density that the space gives them, must
// have a total of 1 and the moments of the prior: those of each charted
// parameter's quantile, and of each product of two.
func TestTheDensityOfTheCoordinatesIsThePrior(t *testing.T) { // 2, 3 and 4
	const draws = 6000
	eachSpace(t, func(t *testing.T, s *Space, rng *rand.Rand) {
		add := func(table [][]float64, x []float64, weight float64) [][]float64 {
			u := []float64{1}
			for _, a := range s.axes {
				u = append(u, a.prior.CDF(s.Model.Priors.Wrap(a.parameter, x[a.parameter]))-0.5)
			}
			if table == nil {
				table = make([][]float64, len(u)*len(u))
			}
			for i := range table {
				table[i] = append(table[i], weight*u[i/len(u)]*u[i%len(u)])
			}
			return table
		}
		var charted, exact [][]float64
		z, x := make([]float64, s.Dim), s.Model.Priors.Centre()
		for range draws {
			DrawReference(rng, z)
			weight := math.Exp(s.toModel(z, x) - LogReference(z))
			if !s.Ordered(z) {
				weight = 0
			}
			charted = add(charted, x, weight)
			s.Model.Priors.Draw(rng, x)
			s.Model.Order(x)
			exact = add(exact, x, 1)
		}
		for i := range exact {
			got, gotSD := stat.MeanStdDev(charted[i], nil)
			want, wantSD := stat.MeanStdDev(exact[i], nil)
			if math.Abs(got-want) > limit*math.Hypot(gotSD, wantSD)/math.Sqrt(draws)+1e-9 {
				t.Errorf("moment %d is %v, want %v", i, got, want)
			}
		}
	})
}

func TestTheGramMatrixGivesTheLikelihood(t *testing.T) { // 5
	eachSpace(t, func(t *testing.T, s *Space, rng *rand.Rand) {
		plain := s.Model.NewLikelihood()
		for range 100 {
			_, p := fromPrior(t, s, rng)
			s.Draw(p, 1, rng)
			if want := plain.Log(p.X); math.Abs(p.LogLikelihood-want) > 1e-8*(1+math.Abs(want)) {
				t.Fatalf("at %v ln L is %v, want %v", p.X, p.LogLikelihood, want)
			}
		}
	})
}

// With the normal priors that stand in, the draws are exact, so all weigh the same.
func TestTheFactorGivesTheConditionalGaussian(t *testing.T) { // 6
	rng := rand.New(rand.NewPCG(4, 5))
	table := simulate.Spectrum(rng, 30, 1, simulate.Gaussian(5, 15, 4))
	s := New(build(t, table, 2, priors{"amplitude": "normal(2,3)", "baseline": "normal(0,1)"}), true)
	for _, beta := range []float64{1, 0.2} {
		_, p := fromPrior(t, s, rng)
		var weights evidence.Weights
		for range 500 {
			weights.Add(s.Draw(p, beta, rng))
		}
		// The stand-in's variance is taken from 200 quantiles, and is a little short.
		if share := weights.Effective() / weights.Count; share < 0.999 {
			t.Errorf("at β = %v the effective share of the draws is %v", beta, share)
		}
	}
}

func TestTheMeanWeightIntegratesOutTheLinearCoefficients(t *testing.T) { // 7 and 8
	eachSpace(t, func(t *testing.T, s *Space, rng *rand.Rand) {
		plain := s.Model.NewLikelihood()
		for _, beta := range []float64{1, 1, 0.3, 0} {
			x, p := fromPrior(t, s, rng)
			var drawn, exact evidence.Weights
			for range 8000 {
				drawn.Add(s.Draw(p, beta, rng) - p.logPrior)
				s.Model.Priors.Draw(rng, x)
				exact.Add(beta * plain.Log(s.Parameters(p.Z, x)))
			}
			if got, want := drawn.Value(), exact.Value(); !(math.Abs(got.LnZ-want.LnZ) < limit*math.Hypot(got.Error, want.Error)+1e-9) {
				t.Errorf("at β = %v the mean weight is %+v, want %+v", beta, got, want)
			}
		}
	})
}

func TestAPointsWeightDoesNotDependOnHowItCame(t *testing.T) { // 9
	eachSpace(t, func(t *testing.T, s *Space, rng *rand.Rand) {
		for i := range 200 {
			beta := []float64{1, 0.3, 0}[i%3]
			_, p := fromPrior(t, s, rng)
			drawn, placed := s.Draw(p, beta, rng), s.NewPoint()
			if math.IsInf(drawn, -1) {
				continue
			}
			if !s.Place(placed, slices.Clone(p.X)) || math.Abs(s.Reweigh(placed, beta)-drawn) > 1e-5 {
				t.Fatalf("%v was drawn with a log weight of %v, and weighs %v", p.X, drawn, s.Reweigh(placed, beta))
			}
		}
	})
}

func TestTheScoreIsTheMeanWeightWhereTheSignalIsStrong(t *testing.T) { // 10
	rng := rand.New(rand.NewPCG(6, 7))
	s := New(build(t, simulate.Velocities(rng, 40, 100, 1, 0, simulate.Planet{P: 9, K: 30, E: 0.3}), 1, nil), true)
	p := s.NewPoint()
	s.Place(p, []float64{9, 30, 0.3, 0, 0, 0, 0.5})
	score := s.Score(p)
	var weights evidence.Weights
	for range 1000 {
		weights.Add(s.Draw(p, 1, rng))
	}
	if math.Abs(score-weights.LogMean()) > 0.01 {
		t.Errorf("the score is %v, and the mean weight %v", score, weights.LogMean())
	}
}
