package check_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"tempera/sampler"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/models"
	"tempera/sampler/internal/posterior"
)

func problemOf(t testing.TB, spec analysis.Spec) *posterior.Problem {
	t.Helper()
	table, err := dataset.Read(spec.Data, dataset.Kind(spec.Model.Kind))
	if err != nil {
		t.Fatal(err)
	}
	p, err := models.New(spec, table)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func run(t testing.TB, spec analysis.Spec) (*analysis.Result, *analysis.Draws) {
	t.Helper()
	p, err := analysis.NewProblem(spec, problemOf(t, spec).Table)
	if err != nil {
		t.Fatal(err)
	}
	session, err := analysis.Run(context.Background(), p, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	r, err := session.Result()
	if err != nil {
		t.Fatal(err)
	}
	return r, session.Draws()
}

// fit is the whole run that a user would make.
func fit(t testing.TB, spec analysis.Spec) *analysis.Result {
	t.Helper()
	r, _ := run(t, spec)
	return r
}

func blind(t testing.TB, s *scene) check.Report {
	t.Helper()
	return reportOf(fit(t, s.spec()))
}

func reportOf(r *analysis.Result) check.Report {
	return check.Report{Adequate: r.Adequate, Checks: r.Checks, Predictive: r.Predictive}
}

// quick samples with one ensemble that starts at the truth. With no search and
// no evidence, that takes a twentieth of the time of a whole run.
func quick(t testing.TB, s *scene) check.Report {
	t.Helper()
	const burn, kept, thin, ball = 400, 40, 8, 1e-4
	spec := s.spec()
	if s.model.Kind == "counts" {
		spec.Sampler = analysis.Sampler{Name: "gibbs", Steps: 300}
		return reportOf(fit(t, spec))
	}
	p := problemOf(t, spec)
	target := p.Target()
	starts := make([][]float64, 2*target.Dim+12)
	for _, axis := range target.Axes {
		density, _ := p.Prior(axis.Name)
		share := 0.5
		if truth, known := s.truth[axis.Name]; known {
			share = min(max(density.CDF(truth), ball), 1-ball)
		}
		centre := density.Quantile(share)
		for i := range starts {
			starts[i] = append(starts[i], centre+ball*(density.Quantile(s.between(ball, 1-ball))-centre)/100)
		}
	}
	ensemble, err := sampler.NewStretch(target, starts, 2, s.rng)
	if err != nil {
		t.Fatal(err)
	}
	var best []float64
	var draws [][]float64
	highest := math.Inf(-1)
	for step := range burn + kept*thin {
		ensemble.Step()
		for _, state := range ensemble.States() {
			if height := state.LogPrior + state.LogLikelihood; height > highest {
				best, highest = p.Row(state.X), height
			}
			if step >= burn && step%thin == 0 {
				draws = append(draws, p.Row(state.X))
			}
		}
	}
	return check.Run(p, best, draws)
}

// BenchmarkChecks reports the checks' time as a share of that of the whole fit, on one core.
func BenchmarkChecks(b *testing.B) {
	for _, r := range []recipe{
		{"orbit of 60 rows", func(rng *rand.Rand) *scene { return star(rng, 60) }},
		{"orbit of 300 rows and a planet left", func(rng *rand.Rand) *scene { return star(rng, 300).add(sinusoid(10, 7.7)) }},
		{"2000 channels", func(rng *rand.Rand) *scene { return cleanSpectrum(rng, 2000).scatter() }},
		{"formula of 100 rows", func(rng *rand.Rand) *scene { return decay(rng, 100) }},
		{"counts in 100 bins", func(rng *rand.Rand) *scene { return rates(rng, 100).counted() }},
	} {
		b.Run(r.name, func(b *testing.B) {
			spec := r.make(stream(r.name, 0)).spec()
			began := time.Now()
			result, draws := run(b, spec)
			whole, p := time.Since(began), problemOf(b, spec)
			best := result.Solution(0).Row(result.Columns, func(s analysis.Summary) float64 { return s.MAP })
			for b.Loop() {
				check.Run(p, best, draws.Rows(2000))
			}
			b.ReportMetric(100*b.Elapsed().Seconds()/float64(b.N)/whole.Seconds(), "%-of-fit")
		})
	}
}
