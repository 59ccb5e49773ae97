package sampler_test

import (
	"math"
	"slices"
	"testing"

	"tempera/internal/target"
	"tempera/sampler"
)

// suits reports whether a kernel can be expected to explore a density in a short run.
func suits(kernel string, d *target.Density) bool {
	tempered := slices.Contains([]string{"even-odd", "classic", "apt", "simulated"}, kernel)
	switch d.Name {
	case "gaussian": // it has tests of its own
		return false
	case "poisson":
		return !slices.Contains([]string{"stretch", "hamiltonian", "nuts", "mala", "slice", "adaptive", "evolution"}, kernel)
	case "far-peaks":
		return tempered
	case "ridge":
		return slices.Contains([]string{"stretch", "hamiltonian", "even-odd", "nuts", "adaptive", "evolution"}, kernel)
	case "rosenbrock":
		return kernel == "stretch"
	case "funnel": // a step that suits the neck is too short for the mouth
		return tempered || slices.Contains([]string{"gibbs", "stretch", "slice", "evolution"}, kernel)
	}
	return true
}

func TestMomentsAreExact(t *testing.T) {
	for _, d := range target.All() {
		for name, build := range kernels {
			if !suits(name, d) {
				continue
			}
			steps := map[string]int{"stretch": 9000, "evolution": 9000, "hamiltonian": 12000, "nuts": 12000, "slice": 24000}[name]
			if steps == 0 {
				steps = 45000
			}
			if d.Name == "rosenbrock" {
				steps = 600000
			}
			k := burnt(must(build(tuned(d, 1))), steps/10)
			var fs []func([]float64) float64
			for i, mean := range d.Mean {
				sd := math.Sqrt(d.Variance[i])
				fs = append(fs,
					func(x []float64) float64 { return (x[i] - mean) / sd },
					func(x []float64) float64 { return (x[i]-mean)*(x[i]-mean)/(sd*sd) - 1 })
			}
			if d.Name == "funnel" {
				// The variance of x lies in a tail that no short run sees, so its error
				// cannot be estimated. E|x| = √(2/π) E e^(y/2) tests the same width.
				exact := math.Sqrt(2/math.Pi) * math.Exp(d.Variance[1]/8)
				fs[1] = func(x []float64) float64 { return math.Abs(x[0])/exact - 1 }
			}
			for i, m := range batchMean(k, steps, fs...) {
				what := name + " on " + d.Name + ": the relative error of a " + []string{"mean", "spread"}[i%2]
				within(t, what, m.mean(), 0, m.standardError())
				// A chain that hardly moves would pass on its large error alone.
				if limit := []float64{0.1, 0.3}[i%2]; m.standardError() > limit {
					t.Errorf("%s is uncertain by %.2g", what, m.standardError())
				}
			}
		}
	}
}

func TestAcceptanceRatesAreTheExactOnes(t *testing.T) {
	for _, c := range []struct {
		name        string
		width, want float64
	}{{"poisson", 1, 0.7760}, {"two-peaks", 0.1, 0.9605}, {"two-peaks", 1, 0.644}, {"two-peaks", 10, 0.0451}} {
		d := density(c.name)
		p := sampler.Proposal{Widths: slices.Repeat([]float64{c.width}, d.Dim())}
		k := burnt(must(sampler.NewMetropolis(d.Target(), d.Start, p, newRNG(1))), 5000)
		var rate tally
		for range 30 {
			for range 5000 {
				k.Step()
			}
			rate.add(k.Counts().Acceptance())
			k.Freeze()
		}
		within(t, c.name+": acceptance", rate.mean(), c.want, rate.standardError())
	}
}

func TestOnlyTemperingCrossesBetweenFarPeaks(t *testing.T) {
	right := func(x []float64) float64 { return math.Max(0, math.Copysign(1, x[0]-3)) }
	stuck := batchMean(burnt(must(kernels["metropolis"](tuned(density("far-peaks"), 1))), 0), 9000, right)[0]
	if stuck.sum != 0 {
		t.Errorf("Metropolis reached the far peak in %.2g of its steps", stuck.mean())
	}
	k := burnt(must(kernels["even-odd"](tuned(density("far-peaks"), 1))), 5000).(*sampler.Tempering)
	share := batchMean(k, 30000, right)[0]
	within(t, "the share of the largest peak", share.mean(), 0.5, share.standardError())
	if rates := k.SwapRates(); k.RoundTrips() < 500 || slices.Max(rates)-slices.Min(rates) > 0.12 {
		t.Errorf("the adaptive ladder made %d round trips, with swap rates %.2f", k.RoundTrips(), rates)
	}
}

func TestFlatteningEndsOnTheBestPeakThatItSaw(t *testing.T) {
	d := density("far-peaks")
	left := 0
	for seed := range uint64(20) {
		k := must(kernels["flattening"](tuned(d, seed)))
		best := math.Inf(-1)
		k.Observe(func(e *sampler.Event) {
			if e.Accepted {
				best = max(best, d.Log(e.To))
			}
		})
		x := burnt(k, 0).States()[0].X
		if d.Log(x) != best {
			t.Errorf("seed %d: it ended at %v, below the best that it saw", seed, x)
		}
		if x[0] < -3 {
			left++
		}
	}
	if left > 10 {
		t.Errorf("%d of 20 searches ended on the lowest peak, where they began", left)
	}
}

func TestDirectMethodsGiveTheKnownIntegrals(t *testing.T) {
	normal := density("normal").Target()
	one := func([]float64) float64 { return 1 }
	run := func(target sampler.Target, q sampler.Distribution, g func([]float64) float64) *sampler.Importance {
		m := must(sampler.NewImportance(target, q, g, newRNG(1)))
		for range 10000 {
			m.Step()
		}
		return m
	}
	value, standardError := run(normal, sampler.Box([]float64{-1}, []float64{1}), one).Integral()
	within(t, "P(−1 < X < 1)", value, 0.6826895, standardError)

	value, standardError = run(normal, target.Beyond(4), one).Integral()
	within(t, "P(X > 4)", value, 3.167124e-5, standardError)
	if standardError > 0.015*value {
		t.Errorf("P(X > 4) is uncertain by %.2g", standardError/value)
	}

	cubic := density("cubic")
	squared := func(x []float64) float64 { return x[0] * x[0] }
	huge := cubic.Target()
	huge.LogLikelihood = func(x []float64) float64 { return cubic.Log(x) - huge.LogPrior(x) + 5000 }
	value, standardError = run(huge, cubic.Prior(), squared).Mean()
	within(t, "the self-normalised variance", value, 0.373282, standardError)

	k := must(sampler.NewRejection(cubic.Target(), cubic.Start, sampler.Box(cubic.Lo, cubic.Hi), math.Log(5), newRNG(1)))
	m := batchMean(k, 30000, squared)[0]
	within(t, "the variance by rejection", m.mean(), 0.373282, m.standardError())
	within(t, "the share kept", k.Counts().Acceptance(), 1.785959/5, 0.5/math.Sqrt(float64(k.Counts().Proposed)))
}
