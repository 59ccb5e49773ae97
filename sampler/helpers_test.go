package sampler_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tempera/internal/target"
	"tempera/sampler"
)

func newRNG(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func density(name string) *target.Density { return must(target.New(target.Choice{Name: name})) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// trial is what a test hands to a kernel's constructor.
type trial struct {
	sampler.Target
	proposal sampler.Proposal
	starts   [][]float64
	rng      *rand.Rand
}

const walkers = 12

// tuned is a trial from the density's classic start, with widths to be tuned.
func tuned(d *target.Density, seed uint64) trial {
	c := trial{Target: d.Target(), rng: newRNG(seed)}
	c.proposal = sampler.Proposal{Widths: d.Widths, Tune: slices.Repeat([]bool{!d.Integer}, d.Dim())}
	for range walkers {
		x := slices.Clone(d.Start)
		for i := range x {
			if !d.Integer {
				x[i] += 0.01 * c.rng.NormFloat64()
			}
		}
		c.starts = append(c.starts, x)
	}
	return c
}

type maker func(trial) (sampler.Kernel, error)

var testBetas = []float64{1, 0.3, 0.08, 0.02}

func tempering(l sampler.Ladder) maker {
	return func(c trial) (sampler.Kernel, error) {
		return sampler.NewTempering(c.Target, c.starts[:len(l.Betas)], c.proposal, l, c.rng)
	}
}

var kernels = map[string]maker{
	"metropolis": func(c trial) (sampler.Kernel, error) {
		return sampler.NewMetropolis(c.Target, c.starts[0], c.proposal, c.rng)
	},
	"hastings": func(c trial) (sampler.Kernel, error) {
		c.proposal.Drift = 0.4
		return sampler.NewMetropolis(c.Target, c.starts[0], c.proposal, c.rng)
	},
	"componentwise": func(c trial) (sampler.Kernel, error) {
		return sampler.NewComponentwise(c.Target, c.starts[0], c.proposal, c.rng)
	},
	"gibbs": func(c trial) (sampler.Kernel, error) {
		return sampler.NewGibbs(c.Target, c.starts[0], c.proposal, c.rng)
	},
	"stretch":  func(c trial) (sampler.Kernel, error) { return sampler.NewStretch(c.Target, c.starts, 2, c.rng) },
	"even-odd": tempering(sampler.Ladder{Betas: []float64{1, 0.3, 0.08, 0}, Adaptive: true}),
	"classic":  tempering(sampler.Ladder{Betas: testBetas, SwapEvery: 2}),
	"apt": func(c trial) (sampler.Kernel, error) {
		return sampler.NewAPT(c.Target, c.starts[:len(testBetas)], c.proposal.Widths, sampler.Ladder{Betas: testBetas}, c.rng)
	},
	"simulated": func(c trial) (sampler.Kernel, error) {
		return sampler.NewSimulatedTempering(c.Target, c.starts[0], c.proposal, testBetas, c.rng)
	},
	"flattening": func(c trial) (sampler.Kernel, error) {
		return sampler.NewFlattening(c.Target, c.starts[0], c.proposal, testBetas, 300, c.rng)
	},
	"hamiltonian": func(c trial) (sampler.Kernel, error) {
		return sampler.NewHamiltonian(c.Target, c.starts[0], c.proposal, 8, c.rng)
	},
	"nuts": func(c trial) (sampler.Kernel, error) {
		return sampler.NewNUTS(c.Target, c.starts[0], c.proposal, sampler.NUTSSettings{}, c.rng)
	},
	"mala": func(c trial) (sampler.Kernel, error) {
		return sampler.NewMALA(c.Target, c.starts[0], c.proposal, c.rng)
	},
	"slice": func(c trial) (sampler.Kernel, error) {
		return sampler.NewSlice(c.Target, c.starts[0], c.proposal, c.rng)
	},
	"adaptive": func(c trial) (sampler.Kernel, error) {
		return sampler.NewAdaptiveMetropolis(c.Target, c.starts[0], c.proposal.Widths, c.rng)
	},
	"evolution": func(c trial) (sampler.Kernel, error) {
		return sampler.NewDifferentialEvolution(c.Target, c.starts, c.proposal.Widths, c.rng)
	},
}

// burnt returns the kernel after a burn-in of at least that many steps.
func burnt(k sampler.Kernel, steps int) sampler.Kernel {
	for range steps {
		k.Step()
	}
	for s, ok := k.(sampler.Settler); ok && !s.Settled(); {
		k.Step()
	}
	k.Freeze()
	return k
}

// tally is a mean of independent values, with its standard error.
type tally struct{ n, sum, squares float64 }

func (t *tally) add(v float64) { t.n, t.sum, t.squares = t.n+1, t.sum+v, t.squares+v*v }

func (t *tally) mean() float64 { return t.sum / t.n }

func (t *tally) standardError() float64 {
	return math.Sqrt((t.squares/t.n - t.mean()*t.mean()) / (t.n - 1))
}

// batchMean averages f over the draws of k, in batches long enough to be independent.
func batchMean(k sampler.Kernel, steps int, fs ...func(x []float64) float64) []tally {
	const batches = 30
	tallies := make([]tally, len(fs))
	for range batches {
		batch := make([]tally, len(fs))
		for range steps / batches {
			k.Step()
			for _, s := range k.States() {
				for i, f := range fs {
					batch[i].add(f(s.X))
				}
			}
		}
		for i := range fs {
			tallies[i].add(batch[i].mean())
		}
	}
	return tallies
}

// Some 650 comparisons are made, most of them with 29 degrees of freedom. At 5
// standard errors, correct code fails one of them with about 1 seed in 60.
const allowedErrors = 5

func within(t *testing.T, what string, got, want, standardError float64) {
	t.Helper()
	if !(math.Abs(got-want) <= allowedErrors*standardError) {
		t.Errorf("%s is %.5g ± %.2g, want %.5g", what, got, standardError, want)
	}
}
