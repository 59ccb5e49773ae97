package sampler_test

import (
	"math"
	"slices"
	"testing"

	"tempera/internal/target"
	"tempera/sampler"
	"tempera/sampler/diag"
)

// One step from exact draws of a skewed, curved density, with steps so long that
// energies err and trees are abandoned, shows faults that a Gaussian hides.
func TestLongStepsLeaveTheFunnelInvariant(t *testing.T) {
	d, rng := density("funnel"), newRNG(11)
	funnel := d.Target()
	for _, name := range []string{"nuts", "mala", "slice"} {
		var moved, height, spread, neck tally
		for range 40000 {
			x := make([]float64, 2)
			d.Draw(rng, x)
			k := must(kernels[name](trial{funnel, sampler.Proposal{Widths: []float64{0.7, 0.7}}, [][]float64{x}, rng}))
			k.Freeze()
			k.Step()
			// Each statistic is compared with its own value before the step.
			y := k.States()[0].X
			moved.add(math.Abs(y[1] - x[1]))
			height.add(y[1] - x[1])
			spread.add(y[1]*y[1] - x[1]*x[1])
			neck.add(y[0]*y[0]*math.Exp(-y[1]) - x[0]*x[0]*math.Exp(-x[1]))
		}
		for _, change := range []tally{height, spread, neck} {
			within(t, name+": the change in a moment", change.mean(), 0, change.standardError())
		}
		if moved.mean() < 0.25 {
			t.Errorf("%s moved by only %.2g", name, moved.mean())
		}
	}
}

func TestDivergencesLieInTheNeckAndNonCentringEndsThem(t *testing.T) {
	run := func(name string) (starts tally, counts sampler.Counts) {
		d := density(name)
		k := burnt(must(sampler.NewNUTS(d.Target(), d.Start, sampler.Proposal{Widths: []float64{0.5, 0.5}}, sampler.NUTSSettings{}, newRNG(1))), 100)
		k.Observe(func(e *sampler.Event) {
			if e.Tree.Stop == sampler.Diverged {
				starts.add(e.From[1])
			}
		})
		batchMean(k, 9000)
		return starts, k.Counts()
	}
	starts, counts := run("funnel")
	if counts.Divergent < 20 || float64(counts.Divergent) != starts.n || starts.mean() > -1 {
		t.Errorf("%d divergences were counted and %v seen, from a mean height of %.2f", counts.Divergent, starts.n, starts.mean())
	}
	if _, counts := run("funnel-noncentred"); counts.Divergent != 0 {
		t.Errorf("%d divergences without the funnel", counts.Divergent)
	}
}

// On a unit Gaussian an orbit takes 2π, and turns back after half of it. So steps
// of 0.1 stop at 31 leaps or the doubling after, unless the depth forbids.
func TestTreesDoubleUntilTheyTurn(t *testing.T) {
	const dim = 200
	d := must(target.New(target.Choice{Name: "gaussian", Dimension: dim}))
	start, rng := make([]float64, dim), newRNG(1)
	d.Draw(rng, start)
	for depth, want := range map[int]sampler.Stop{10: sampler.UTurn, 3: sampler.DepthLimit} {
		p := sampler.Proposal{Widths: slices.Repeat([]float64{0.1}, dim)}
		k := must(sampler.NewNUTS(d.Target(), start, p, sampler.NUTSSettings{MaxDepth: depth}, rng))
		k.Observe(func(e *sampler.Event) {
			points, doublings := slices.Collect(slices.Chunk(e.Path, dim)), len(e.Tree.Forwards)
			drawn := slices.IndexFunc(points, func(x []float64) bool { return slices.Equal(x, e.To) })
			if e.Tree.Stop != want || doublings < min(depth, 5) || doublings > min(depth, 6) || len(points) > 1<<doublings || drawn < 0 || drawn >= e.Tree.Eligible {
				t.Fatalf("point %d of %d was drawn from %+v", drawn, len(points), e.Tree)
			}
		})
		batchMean(k, 60)
	}
}

func TestAWallIsNoDivergence(t *testing.T) {
	box := sampler.Box([]float64{0}, []float64{1})
	flat := sampler.Target{Dim: 1, LogPrior: box.LogDensity, LogLikelihood: func([]float64) float64 { return 0 }}
	k := burnt(must(kernels["nuts"](trial{flat, sampler.Proposal{Widths: []float64{1}, Tune: []bool{true}}, [][]float64{{0.5}}, newRNG(1)})), 1000)
	square := batchMean(k, 9000, func(x []float64) float64 { return x[0] * x[0] })[0]
	within(t, "the mean square", square.mean(), 1.0/3, square.standardError())
	if n := k.Counts().Divergent; n != 0 {
		t.Errorf("%d divergences on a flat density", n)
	}
}

// cost is the evaluations that an independent draw takes, in the mean over the
// first few coordinates, whose variances it also holds to the given scales.
func cost(t *testing.T, name string, k sampler.Kernel, steps int, scales []float64) float64 {
	t.Helper()
	before, columns := k.Counts().Evaluations, make([][]float64, len(scales))
	var squares []func([]float64) float64
	for i, scale := range scales {
		squares = append(squares, func(x []float64) float64 {
			columns[i] = append(columns[i], x[i])
			return x[i] * x[i] / (scale * scale)
		})
	}
	var tau float64
	for i, variance := range batchMean(k, steps, squares...) {
		within(t, name+": a variance", variance.mean(), 1, variance.standardError())
		tau += float64(steps) / diag.New(columns[i:i+1]).ESSBulk() / float64(len(scales))
	}
	return tau * float64(k.Counts().Evaluations-before) / float64(steps)
}

func TestScalesTwelveOrdersApartAreLearnt(t *testing.T) {
	// With the right scales, a draw costs a walk 10 evaluations, a slice 16, and NUTS some four leaps of 7.
	for name, c := range map[string]struct {
		burn int
		most float64
	}{"nuts": {1000, 50}, "slice": {1000, 25}, "adaptive": {20000, 16}} {
		p := sampler.Proposal{Widths: []float64{1e-3, 1, 1e3}, Tune: []bool{true, true, true}}
		k := burnt(must(kernels[name](trial{scaled(), p, [][]float64{{0, 0, 0}}, newRNG(1)})), c.burn)
		if got := cost(t, name, k, 9000, scales); got > c.most {
			t.Errorf("%s spends %.1f evaluations on a draw", name, got)
		}
	}
}

// Sixteen times the dimensions cost a walk 16 times as much, MALA 16^⅓ = 2.5 and NUTS 16^¼ = 2.
func TestGradientsTameTheCostOfDimensions(t *testing.T) {
	for name, c := range map[string]struct {
		steps       int
		least, most float64
	}{"metropolis": {150000, 11, 23}, "mala": {24000, 1.8, 4.5}, "nuts": {3000, 1, 3}} {
		var costs []float64
		for _, dim := range []int{8, 128} {
			setup := tuned(must(target.New(target.Choice{Name: "gaussian", Dimension: dim})), 1)
			if name == "metropolis" {
				setup.proposal.Tune = nil // its widths are the best already
			}
			k := burnt(must(kernels[name](setup)), max(c.steps/10, 1000))
			costs = append(costs, cost(t, name, k, c.steps, []float64{1, 1, 1, 1}))
		}
		t.Logf("%s: %.1f", name, costs)
		if growth := costs[1] / costs[0]; growth < c.least || growth > c.most {
			t.Errorf("%s costs %.1f evaluations a draw in 8 and 128 dimensions", name, costs)
		}
	}
}

func TestTuningMeetsItsAim(t *testing.T) {
	d := must(target.New(target.Choice{Name: "gaussian", Dimension: 30}))
	strict := func(c trial) (sampler.Kernel, error) {
		return sampler.NewNUTS(c.Target, c.starts[0], c.proposal, sampler.NUTSSettings{Acceptance: 0.95}, c.rng)
	}
	// Dual averaging ends on the safe side of its aim, in Stan too.
	for name, c := range map[string]struct {
		build       maker
		least, most float64
	}{"nuts": {kernels["nuts"], 0.77, 0.92}, "strict nuts": {strict, 0.93, 0.98}, "mala": {kernels["mala"], 0.52, 0.66}} {
		k := burnt(must(c.build(tuned(d, 1))), 1000)
		batchMean(k, 3000)
		if rate := k.Counts().Acceptance(); rate < c.least || rate > c.most {
			t.Errorf("%s accepts %.3f", name, rate)
		}
	}
}

func TestDifferentialEvolutionWeighsPeaksThatItStartsOn(t *testing.T) {
	d := density("far-peaks")
	c := tuned(d, 1)
	c.starts = nil
	for i := range 90 { // a third on each, where 2 : 5 : 3 is right
		peak := [][]float64{{-6, -3}, {6, -2}, {0, 4}}[i%3]
		c.starts = append(c.starts, []float64{peak[0] + 0.3*c.rng.NormFloat64(), peak[1] + 0.3*c.rng.NormFloat64()})
	}
	right := func(x []float64) float64 { return math.Max(0, math.Copysign(1, x[0]-3)) }
	share := batchMean(burnt(must(kernels["evolution"](c)), 1000), 9000, right)[0]
	within(t, "the share of the largest peak", share.mean(), 0.5, share.standardError())
	if share.standardError() > 0.02 {
		t.Errorf("that share is uncertain by %.2g", share.standardError())
	}
}
