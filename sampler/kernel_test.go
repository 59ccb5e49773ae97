package sampler_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tempera/sampler"
)

func TestObservingChangesNoDraw(t *testing.T) {
	for name, build := range kernels {
		plain, watched := must(build(tuned(density("two-peaks"), 5))), must(build(tuned(density("two-peaks"), 5)))
		events := 0
		watched.Observe(func(e *sampler.Event) {
			events++
			if e.Kind != sampler.Draw && e.Accepted != (e.Uniform < math.Exp(e.LogRatio)) {
				t.Fatalf("%s: the verdict does not follow from the numbers: %+v", name, e)
			}
		})
		burnt(plain, 500)
		burnt(watched, 500)
		if events < 500 || !reflect.DeepEqual(plain.States(), watched.States()) {
			t.Errorf("%s: after %d events, %v against %v", name, events, watched.States(), plain.States())
		}
	}
}

func TestStepsAllocateNothing(t *testing.T) {
	for name, build := range kernels {
		k := burnt(must(build(tuned(density("two-peaks"), 1))), 100)
		k.Observe(func(*sampler.Event) {})
		if n := testing.AllocsPerRun(200, k.Step); n != 0 {
			t.Errorf("%s allocates %v times a step", name, n)
		}
	}
}

func TestFreezeEndsAdaptation(t *testing.T) {
	for name, build := range kernels {
		k := must(build(tuned(density("ring"), 1)))
		for range 1050 { // in the middle of APT's first minor cycle
			k.Step()
		}
		k.Freeze()
		first := map[int][]float64{}
		k.Observe(func(e *sampler.Event) {
			if e.Widths != nil && first[e.Chain] == nil {
				first[e.Chain] = slices.Clone(e.Widths)
			}
			if e.Widths != nil && !slices.Equal(first[e.Chain], e.Widths) {
				t.Fatalf("%s changed its widths from %v to %v", name, first[e.Chain], e.Widths)
			}
		})
		for range 2500 {
			k.Step()
		}
	}
}

// scaled is a Gaussian whose widths differ by twelve orders of magnitude.
var scales = []float64{1e-6, 1, 1e6}

func scaled() sampler.Target {
	return sampler.Target{Dim: 3, LogLikelihood: func(x []float64) (sum float64) {
		for i, v := range x {
			sum -= v * v / (2 * scales[i] * scales[i])
		}
		return sum
	}}
}

func TestEachRungFindsItsOwnWidths(t *testing.T) {
	p := sampler.Proposal{Widths: []float64{1, 0.7, 1}, Tune: []bool{true, false, true}}
	l := sampler.Ladder{Betas: []float64{1, 0.01}}
	k := burnt(must(sampler.NewTempering(scaled(), [][]float64{{0, 0, 0}}, p, l, newRNG(1))), 3000)
	k.Observe(func(e *sampler.Event) {
		for i, w := range e.Widths {
			if ratio := w * math.Sqrt(l.Betas[e.Chain]) / scales[i]; p.Tune[i] && (ratio < 0.5 || ratio > 4) || !p.Tune[i] && w != 0.7 {
				t.Errorf("rung %d has the widths %.2g", e.Chain, e.Widths)
			}
		}
	})
	k.Step()
}

func TestAPTSettlesNearAQuarterWithBalancedWidths(t *testing.T) {
	for seed := range uint64(10) {
		first := []float64{30e-6, 0.5, 5e6}
		k := must(sampler.NewAPT(scaled(), [][]float64{{0, 0, 0}}, first, sampler.Ladder{Betas: []float64{1, 0.5}}, newRNG(seed)))
		batchMean(burnt(k, 0), 9000)
		last := k.History()[len(k.History())-1]
		var ratios []float64
		for i, w := range last.Widths {
			ratios = append(ratios, w/scales[i])
		}
		// Control ends within 0.016 of the aim, as measured with an error of 0.014.
		rate := k.Counts().Acceptance()
		if math.Abs(rate-0.25) > 0.016+3*0.014 || math.Abs(last.Error) > 15.9 || slices.Max(ratios) > 15*slices.Min(ratios) {
			t.Errorf("seed %d: after %d steps, acceptance %.2f and widths of %.2f σ", seed, last.Step, rate, ratios)
		}
	}
}

func TestShrinkingNarrowsAWidthThatIsFarTooLarge(t *testing.T) {
	d := density("circle")
	k := must(sampler.NewMetropolis(d.Target(), d.Start, sampler.Proposal{Widths: []float64{1e3, 1e3}, ShrinkAfter: 20}, newRNG(1)))
	batchMean(burnt(k, 1000), 3000)
	if rate := k.Counts().Acceptance(); rate < 0.2 {
		t.Errorf("acceptance is %.2f", rate)
	}
}

func TestNaNIsRejectedAndReported(t *testing.T) {
	for name, build := range kernels {
		c := trial{proposal: sampler.Proposal{Widths: []float64{1}}, rng: newRNG(1), Target: sampler.Target{
			Dim: 1, LogPrior: func(x []float64) float64 { return -x[0] * x[0] / 2 },
			LogLikelihood: func(x []float64) float64 { return -math.Sqrt(x[0]) },
			DrawPrior:     func(rng *rand.Rand, x []float64) { x[0] = rng.NormFloat64() },
		}}
		for i := range walkers {
			c.starts = append(c.starts, []float64{0.1 * float64(1+i)})
		}
		k := burnt(must(build(c)), 100)
		root := batchMean(k, 3000, func(x []float64) float64 { return math.Sqrt(x[0]) })[0]
		if counts := k.Counts(); math.IsNaN(root.sum) || counts.Invalid == 0 || counts.FirstInvalid[0] >= 0 {
			t.Errorf("%s: mean %v, counts %+v", name, root.mean(), counts)
		}
	}
}

func TestImpossibleSetUpsAreExplained(t *testing.T) {
	for _, c := range []struct {
		kernel, density, says string
		spoil                 func(*trial)
	}{
		{"metropolis", "poisson", "x1 = -2) lies outside the prior", func(c *trial) { c.starts[0][0] = -2 }},
		{"metropolis", "poisson", "cannot start at 2.5", func(c *trial) { c.starts[0][0] = 2.5 }},
		{"gibbs", "circle", "density is zero", func(c *trial) { c.LogLikelihood = func([]float64) float64 { return math.NaN() } }},
		{"classic", "circle", "width of x2 is 0", func(c *trial) { c.proposal.Widths = []float64{1, 0} }},
		{"stretch", "circle", "same x1", func(c *trial) { c.starts = slices.Repeat(c.starts[:1], 8) }},
		{"stretch", "circle", "one line", func(c *trial) { c.starts = [][]float64{{0, 0}, {1, 2}, {2, 4}, {3, 6}} }},
		{"stretch", "circle", "too few", func(c *trial) { c.starts = c.starts[:2] }},
		{"stretch", "poisson", "whole number", func(*trial) {}},
		{"hamiltonian", "poisson", "whole number", func(*trial) {}},
		{"nuts", "poisson", "whole number", func(*trial) {}},
		{"evolution", "circle", "too few", func(c *trial) { c.starts = c.starts[:3] }},
		{"adaptive", "circle", "width of x2 is 0", func(c *trial) { c.proposal.Widths = []float64{1, 0} }},
	} {
		setup := tuned(density(c.density), 1)
		c.spoil(&setup)
		if _, err := kernels[c.kernel](setup); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s gave %v, want a mention of %q", c.kernel, err, c.says)
		}
	}
	for _, betas := range [][]float64{{1}, {0.5, 0.1}, {1, 0.1, 0.5}, {1, -1}, {1, math.NaN()}} {
		if _, err := tempering(sampler.Ladder{Betas: betas})(tuned(density("circle"), 1)); err == nil {
			t.Errorf("the ladder %v was accepted", betas)
		}
	}
}

func BenchmarkStep(b *testing.B) {
	for _, name := range []string{"metropolis", "stretch", "even-odd", "hamiltonian"} {
		b.Run(name, func(b *testing.B) {
			k := burnt(must(kernels[name](tuned(density("ellipse"), 1))), 1000)
			before := k.Counts().Evaluations
			for b.Loop() {
				k.Step()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(k.Counts().Evaluations-before), "ns/evaluation")
		})
	}
}
