package formula_test

import (
	"context"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/curvefit/curvetest"
)

func points(x, y []float64) *dataset.Table {
	return &dataset.Table{Kind: dataset.Points, X: x, Y: y, Instrument: make([]int, len(x)), Instruments: []string{"all"}}
}

func simulated(c curvetest.Case) *dataset.Table {
	x, y, _ := c.Simulate(1)
	return points(x, y)
}

func named(name string) curvetest.Case {
	cases := curvetest.Cases()
	return cases[slices.IndexFunc(cases, func(c curvetest.Case) bool { return c.Name == name })]
}

func setUp(formula string, priors map[string]string) analysis.Spec {
	return analysis.Spec{Seed: 1, Model: analysis.Model{Formula: formula}, Priors: priors}
}

func pose(t *testing.T, s analysis.Spec, table *dataset.Table) *analysis.Problem {
	t.Helper()
	p, err := analysis.NewProblem(s, table)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func fit(t *testing.T, s analysis.Spec, table *dataset.Table) *analysis.Result {
	t.Helper()
	session, err := analysis.Run(context.Background(), pose(t, s, table), 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	r, err := session.Result()
	if err != nil {
		t.Fatal(err)
	}
	if !r.Converged || len(r.Modes) > 0 {
		t.Errorf("%s %s", r.Verdict.Text, r.Solutions)
	}
	return r
}

func says(sentences []string, words string) bool {
	return slices.ContainsFunc(sentences, func(s string) bool { return strings.Contains(s, words) })
}

func TestTruthIsRecoveredWithNoPriors(t *testing.T) {
	quick := []string{"Bennett5", "Kirby2", "Nelson", "Lanczos1", "Eckerle4", "sinusoid on dates", "epoch on dates", "Bateman", "power law"}
	for _, c := range curvetest.Cases() {
		if !slices.Contains(quick, c.Name) && os.Getenv("TEMPERA_VALIDATE") == "" {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			r := fit(t, setUp(c.Formula, nil), simulated(c))
			t.Logf("%d evaluations", r.Evaluations)
			truth := append(slices.Clone(c.Truth), c.Noise)
			for i, p := range r.Columns {
				s := r.Parameters[p.Name]
				miss, spread := truth[i]-s.Median, max(s.Q84-s.Median, s.Median-s.Q16)
				switch {
				case p.Cycle > 0:
					miss = math.Remainder(miss, p.Cycle)
				case c.Name == "epoch on dates" && p.Name == "t0":
					miss = math.Remainder(miss, r.Parameters["P"].Median)
				case strings.HasPrefix(p.Prior, "loguniform"):
					miss, spread = math.Log(truth[i]/s.Median), math.Log(s.Q84/s.Q16)/2
				}
				if !(math.Abs(miss) < 4*spread) {
					t.Errorf("%s is %g (%g to %g) under %s, and truly %g", p.Name, s.Median, s.Q16, s.Q84, p.Prior, truth[i])
				}
			}
		})
	}
}

func TestOnlyAPriorFromTheDataIsOwnedUpTo(t *testing.T) {
	const words = "not for comparing"
	if c := named("Roszman1"); !says(fit(t, setUp(c.Formula, nil), simulated(c)).Warnings, words) {
		t.Error("a pole outside the data needs a prior from the fit, and a word of it")
	}
	if c := named("decay on dates"); says(fit(t, setUp(c.Formula, nil), simulated(c)).Warnings, words) {
		t.Error("guesses that hold the answer should be kept")
	}
}

func TestVersion1KeepsEachGuessThatHoldsTheAnswer(t *testing.T) {
	s := setUp(named("sinusoid").Formula, nil)
	if got := pose(t, s, simulated(named("sinusoid"))).Parameters()[0].Prior; !strings.HasPrefix(got, "uniform(0,") {
		t.Errorf("the amplitude of a wave with a free phase has the prior %s", got)
	}
	s.Version = 1
	if got := pose(t, s, simulated(named("sinusoid"))).Parameters()[0].Prior; !strings.HasPrefix(got, "uniform(-") {
		t.Errorf("in version 1 it has %s", got)
	}
	s.Model.Formula = named("MGH10").Formula
	if prior, _ := pose(t, s, simulated(named("MGH10"))).Prior("b2"); math.IsInf(prior.LogDensity(6181), -1) {
		t.Errorf("%v excludes the answer", prior)
	}
}

// A prior that holds n copies of one solution has the evidence of a prior that holds just one, 1/n as large.
func TestEquivalentSolutionsAreOneAndAllCountInTheEvidence(t *testing.T) {
	c := curvetest.Case{Formula: "a*exp(-(x-m)^2/w^2)+b*exp(-(x-n)^2/w^2)", Truth: []float64{5, 3, 1, 2, 7}, Last: 10, Rows: 60, Noise: 0.2}
	all := fit(t, setUp(c.Formula, map[string]string{
		"a": "uniform(0,10)", "b": "uniform(0,10)", "m": "uniform(0,10)", "n": "uniform(0,10)", "w": "uniform(-3,3)",
	}), simulated(c))
	one := fit(t, setUp(c.Formula, map[string]string{
		"a": "uniform(0,10)", "b": "uniform(0,10)", "m": "uniform(0,5)", "n": "uniform(5,10)", "w": "uniform(0,3)",
	}), simulated(c))
	// The second prior is an eighth of the first, which holds four copies.
	gap := one.Evidence.LnZ - all.Evidence.LnZ - math.Ln2
	if math.Abs(gap) > 4*math.Hypot(one.Evidence.Error, all.Evidence.Error) {
		t.Errorf("ln Z is %v with all copies, and %v with one", all.Evidence.LnZ, one.Evidence.LnZ)
	}
	for name, want := range one.Parameters {
		if got := all.Parameters[name]; math.Abs(got.Mean-want.Mean) > 4*math.Hypot(got.MCSE, want.MCSE) {
			t.Errorf("%s has the mean %g, and with one copy %g", name, got.Mean, want.Mean)
		}
	}
}

// An empty spectrum must not have its prior drawn in around the tallest bump of its noise.
func TestNoiseAloneLeavesAPositionFree(t *testing.T) {
	c := curvetest.Case{Formula: "c+a*exp(-(x-m)^2/w^2)", Truth: []float64{1, 0, 50, 1}, Last: 100, Rows: 200, Noise: 1}
	for seed := range uint64(10) {
		x, y, _ := c.Simulate(seed)
		prior, _ := pose(t, setUp(c.Formula, nil), points(x, y)).Prior("m")
		if lo, hi := prior.Support(); lo > 0 || hi < 100 {
			t.Errorf("seed %d: the centre has the prior %v", seed, prior)
		}
	}
}

func TestTiesAreWrittenOutForTheSearch(t *testing.T) {
	c := curvetest.Case{Formula: "a*exp(-(x-m)^2)+b*exp(-(x-n)^2)+(x/9)^p", Truth: []float64{3, 2, 1, 6, 14}, Last: 10, Rows: 80, Noise: 0.05}
	s := setUp(c.Formula, map[string]string{"gap": "uniform(1,8)"})
	s.Ties = map[string]string{"b": "a/3", "n": "m+gap"}
	r := fit(t, s, simulated(c))
	for name, truth := range map[string]float64{"b": 1, "gap": 4, "p": 14} {
		if got := r.Parameters[name]; !(math.Abs(got.Mean-truth) < 4*got.SD) {
			t.Errorf("%s is %g ± %g, and truly %g", name, got.Mean, got.SD, truth)
		}
	}
}

// With years for x, the intercept lies far beyond any guess.
func TestLogisticAndLogLinearRegressionsNeedNoPriors(t *testing.T) {
	const intercept, slope = -120, 0.06
	for likelihood, text := range map[string]string{"bernoulli": "1/(1+exp(-(a+b*x)))", "poisson": "exp(a+b*x)"} {
		rng := rand.New(rand.NewPCG(1, 1))
		var x, y []float64
		for row := range 200 {
			year := 1960 + 0.4*float64(row)
			odds := math.Exp(intercept + slope*year)
			outcome := distuv.Poisson{Lambda: odds, Src: rng}.Rand()
			if likelihood == "bernoulli" {
				outcome = distuv.Bernoulli{P: odds / (1 + odds), Src: rng}.Rand()
			}
			x, y = append(x, year), append(y, outcome)
		}
		s := setUp(text, nil)
		s.Model.Likelihood = likelihood
		if a := fit(t, s, points(x, y)).Parameters["a"]; !(math.Abs(a.Mean-intercept) < 4*a.SD) {
			t.Errorf("%s: the intercept is %g ± %g", likelihood, a.Mean, a.SD)
		}
	}
}
