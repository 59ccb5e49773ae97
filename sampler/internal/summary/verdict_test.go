package summary

import (
	"math"
	"math/rand/v2"
	"testing"

	"tempera/internal/catalog"
	"tempera/sampler"
	"tempera/sampler/diag"
	"tempera/sampler/internal/posterior"
)

// record runs four kernels on a density, each from the starts that start gives to its walkers.
func record(t *testing.T, seed uint64, walkers, steps int, logDensity func([]float64) float64, start func(r *rand.Rand, chain, walker int) []float64) *Draws {
	t.Helper()
	target := sampler.Target{Dim: 2, LogPrior: func([]float64) float64 { return 0 }, LogLikelihood: logDensity}
	d := &Draws{Parameters: []Parameter{{Name: "x1"}}, Values: [][][]float64{make([][]float64, 4)}, LogPosterior: make([][]float64, 4), Walkers: walkers, Thin: 1}
	for chain := range 4 {
		r := rand.New(rand.NewPCG(seed, uint64(chain)))
		starts := make([][]float64, walkers)
		for w := range starts {
			starts[w] = start(r, chain, w)
		}
		var (
			k   sampler.Kernel
			err error
		)
		if walkers > 1 {
			k, err = sampler.NewStretch(target, starts, 2, r)
		} else {
			k, err = catalog.NewKernel(catalog.Sampler{Name: "metropolis"}, catalog.KernelSetup{Target: named(target), Start: starts[0], Widths: []float64{1, 1}}, r)
		}
		if err != nil {
			t.Fatal(err)
		}
		for range steps {
			k.Step()
			for _, s := range k.States() {
				d.Values[0][chain], d.LogPosterior[chain] = append(d.Values[0][chain], s.X[0]), append(d.LogPosterior[chain], s.LogLikelihood)
			}
		}
	}
	return d
}

func named(t sampler.Target) sampler.Target {
	t.Axes = []sampler.Axis{{Name: "x1"}, {Name: "x2"}}
	return t
}

func unitNormal(x []float64) float64 { return -(x[0]*x[0] + x[1]*x[1]) / 2 }

func fromUnitNormal(r *rand.Rand, _, _ int) []float64 {
	return []float64{r.NormFloat64(), r.NormFloat64()}
}

func TestTheStatedErrorMatchesTheScatterOverSeeds(t *testing.T) {
	const seeds = 100
	for _, walkers := range []int{1, 8} {
		var sum float64
		for seed := range uint64(seeds) {
			d := record(t, seed, walkers, 1000, unitNormal, fromUnitNormal)
			s := diag.NewEnsembles(d.Values[0], walkers)
			sum += math.Pow(s.Mean()/s.MCSE(), 2)
		}
		wantNear(t, "scatter over stated error", math.Sqrt(sum/seeds), 1, 3/math.Sqrt(2*seeds))
	}
}

func TestWalkersSharedBetweenFarModesFail(t *testing.T) {
	peaks := func(x []float64) float64 { return unitNormal([]float64{math.Abs(x[0]) - 10, x[1]}) }
	result := Diagnose(record(t, 1, 32, 2000, peaks, func(r *rand.Rand, _, walker int) []float64 {
		return []float64{20*float64(walker%2) - 10 + r.NormFloat64(), r.NormFloat64()}
	}))
	if s := result.Parameters["x1"]; result.Converged || s.Rhat < 1.1 {
		t.Errorf("%s %+v", result.Verdict.Text, s)
	}
	if result := Diagnose(record(t, 1, 32, 4000, unitNormal, fromUnitNormal)); !result.Converged || result.Warnings != nil {
		t.Errorf("with one mode: %q", result.Warnings)
	}
}

func TestStuckWalkersAreNamedAndKept(t *testing.T) {
	// The alias is narrow and far off, so that no stretch leads out of it.
	withAlias := func(x []float64) float64 {
		return max(unitNormal(x), unitNormal([]float64{x[0] - 1000, x[1]})-30)
	}
	result := Diagnose(record(t, 1, 32, 500, withAlias, func(r *rand.Rand, chain, walker int) []float64 {
		x := fromUnitNormal(r, chain, walker)
		if chain == 1 && walker%10 == 4 {
			x[0] += 1000
		}
		return x
	}))
	wantSaid(t, result.Warnings, "Not converged", "Stuck walkers: 3 of 128 (number 5, 15 and 25 in ensemble 2)")
	if result.Draws != 4*32*500 {
		t.Errorf("%d draws were summarised", result.Draws)
	}
}

func TestAShortRunIsToldHowMuchLonger(t *testing.T) {
	const steps, seeds = 300, 20
	enough := 0
	for seed := range uint64(seeds) {
		v := Assess(record(t, seed, 1, steps, unitNormal, fromUnitNormal), nil)
		if v.Converged || v.Parameter != "x1" {
			t.Fatal(v.Text)
		}
		wantSaid(t, []string{v.Text}, "x1", "times as long")
		if Assess(record(t, seed, 1, int(steps*v.Longer), unitNormal, fromUnitNormal), nil).Converged {
			enough++
		}
	}
	if enough < seeds*3/4 {
		t.Errorf("the advice was enough in %d runs of %d", enough, seeds)
	}
}

func TestTheUsersThresholdHoldsARun(t *testing.T) {
	d := invent(2500, []Parameter{{Name: "x"}, {Name: "area", Derived: true}}, func(r *rand.Rand, _ int) []float64 { return fromUnitNormal(r, 0, 0) })
	if v := Assess(d, map[string]float64{"area": 0.02}); !v.Converged {
		t.Error(v.Text)
	}
	// The error is 0.01, known to 5 % from 200 batches, so the run needs 25 times the draws.
	v := Assess(d, map[string]float64{"area": 0.002})
	wantSaid(t, []string{v.Text}, "Not converged", "mean of area", "0.002")
	wantNear(t, "factor", v.Longer, 1.25*25, 4*0.1*1.25*25)
}

func TestChainsThatCannotBeJudgedDoNotPass(t *testing.T) {
	x := []Parameter{{Name: "x", Prior: "uniform(0,9)"}}
	for want, d := range map[string]*Draws{
		"no draws":           {Parameters: x},
		"too short":          invent(3, x, func(r *rand.Rand, _ int) []float64 { return []float64{r.Float64()} }),
		"never moved":        invent(900, x, func(*rand.Rand, int) []float64 { return []float64{1} }),
		"stuck at its own":   invent(900, x, func(_ *rand.Rand, chain int) []float64 { return []float64{float64(chain)} }),
		"nothing to judge":   invent(900, []Parameter{{Name: "x"}}, func(*rand.Rand, int) []float64 { return []float64{1} }),
		"on separate peaks,": invent(900, x, func(r *rand.Rand, chain int) []float64 { return []float64{r.Float64() + float64(chain%2*5)} }),
	} {
		wantSaid(t, Diagnose(d).Warnings, "Not converged", want)
	}
}

func TestAPoorLadderIsNamed(t *testing.T) {
	l := &posterior.Ladder{Betas: []float64{1, 0.5, 0.01}, SwapRates: []float64{0.4, 0.001}}
	wantSaid(t, LadderWarnings(l), "between β = 0.5 and 0.01")
	l.SwapRates[1] = 0.3
	wantSaid(t, LadderWarnings(l), "from one end to the other")
	l.RoundTrips = 40
	if LadderWarnings(l) != nil {
		t.Error(LadderWarnings(l))
	}
}
