package catalog

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"tempera/sampler"
)

// kernelPlan is a Sampler resolved against one target.
type kernelPlan struct {
	Sampler
	target   sampler.Target
	starts   [][]float64 // at least one
	scales   []float64
	proposal sampler.Proposal
	rng      *rand.Rand
}

func newKernelPlan(s Sampler, setup KernelSetup, rng *rand.Rand) (kernelPlan, error) {
	axes := setup.Target.Axes
	if n := setup.Target.Dim; len(axes) != n || len(setup.Start) != n || len(setup.Widths) != n {
		return kernelPlan{}, fmt.Errorf("a kernel needs a name, a start and a width for each of its %d parameters", n)
	}
	p := kernelPlan{Sampler: s, target: setup.Target, starts: setup.Resume, scales: setup.Widths, rng: rng}
	p.proposal = sampler.Proposal{
		Widths: slices.Clone(setup.Widths), Tune: make([]bool, len(axes)),
		Drift: s.Drift, DropHastings: s.DropHastings, ShrinkAfter: s.Shrink,
	}
	if s.Tuning > 0 {
		p.Burn = s.tuning(len(axes)) // by which a kernel may plan its adaptation
	}
	p.Scatter = s.Scatter || s.StartFrom == FromPrior && len(s.Start) == 0
	start := startFrom(s.StartFrom, setup, rng)
	names := make([]string, len(axes))
	for i, axis := range axes {
		names[i] = axis.Name
		if v, ok := s.Start[axis.Name]; ok {
			start[i] = v
		}
		given := cmp.Or(s.Widths[axis.Name], s.Width)
		p.proposal.Widths[i] = cmp.Or(given, setup.Widths[i])
		// The classic ±1 walk stays what it is, and shrinking is a tuning of its own.
		p.proposal.Tune[i] = given == 0 && !axis.Integer && s.Shrink == 0
	}
	if len(p.starts) == 0 {
		p.starts = [][]float64{start}
	}
	return p, cmp.Or(CheckNames("start", s.Start, names), CheckNames("width", s.Widths, names))
}

func (p kernelPlan) ladder() sampler.Ladder {
	kind, betas := p.FirstLadder(p.target.Dim)
	return sampler.Ladder{Betas: betas, Adaptive: kind == "adaptive", SwapEvery: p.SwapEvery}
}

// rungStarts drops the points of rungs that the ladder no longer has.
func (p kernelPlan) rungStarts(l sampler.Ladder) [][]float64 {
	return p.starts[:min(len(p.starts), len(l.Betas))]
}

// walkers returns the start of an ensemble: the points there are, and as many
// more as it needs, near them or scattered over the prior.
func (p kernelPlan) walkers() [][]float64 {
	n := cmp.Or(p.Walkers, max(32, 4*p.target.Dim))
	walkers := slices.Clone(p.starts[:min(len(p.starts), n)])
	for len(walkers) < n {
		walkers = append(walkers, p.neighbour(p.starts[len(walkers)%len(p.starts)]))
	}
	return walkers
}

// neighbour returns a point of positive density, or failing that the centre
// itself, whose fault the kernel will explain.
func (p kernelPlan) neighbour(centre []float64) []float64 {
	const tries = 200
	x := make([]float64, len(centre))
	for try := range 2 * tries {
		if p.Scatter && p.target.DrawPrior != nil && try < tries {
			p.target.DrawPrior(p.rng, x)
		} else {
			for i := range x {
				x[i] = centre[i] + p.scales[i]*p.rng.NormFloat64()/float64(10+try)
				if p.target.Axes[i].Integer {
					x[i] = math.Round(x[i])
				}
			}
		}
		if v := p.target.LogDensity(x); !math.IsNaN(v) && !math.IsInf(v, 0) {
			return x
		}
	}
	return centre
}

// firstWidths returns APT's first widths: those given, or else a tenth of the
// range of the prior, as its draws show it.
func (p kernelPlan) firstWidths() []float64 {
	widths := slices.Clone(p.proposal.Widths)
	if p.target.DrawPrior == nil {
		return widths
	}
	x := make([]float64, len(widths))
	columns := make([][]float64, len(widths))
	for range 200 {
		p.target.DrawPrior(p.rng, x)
		for i, v := range x {
			columns[i] = append(columns[i], v)
		}
	}
	for i, column := range columns {
		span := slices.Max(column) - slices.Min(column)
		if p.proposal.Tune[i] && span > 0 && !math.IsInf(span, 0) {
			widths[i] = span / 10
		}
	}
	return widths
}
