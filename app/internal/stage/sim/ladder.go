package sim

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/sampler"
)

// parallel is a kernel with a replica on every rung.
type parallel interface {
	SwapRates() []float64
	RoundTrips() int
}

// ladderLog follows a tempered kernel.
type ladderLog struct {
	kernel   sampler.Kernel
	parallel parallel // nil for a single chain
	betas    []float64
	trails   []ring
	// The braid leaves out steps that tried no swap, which on the classic schedule are most.
	braid    ring
	swapped  bool
	row      []float64
	replicas []int // on each rung
	// A single chain's level is noted once in every so many proposals.
	notes, every int
	level        int
	visits       []float64
}

func newLadderLog(k sampler.Kernel, betas []float64, dim int) *ladderLog {
	g := &ladderLog{kernel: k, betas: betas, swapped: true, every: 1, visits: make([]float64, len(betas)), row: make([]float64, 1)}
	for i := range betas {
		g.trails, g.replicas = append(g.trails, newRing(dim, 120)), append(g.replicas, i)
	}
	moments := 250
	if _, slow := k.(*sampler.Flattening); slow {
		g.every = 8
	}
	g.parallel, _ = k.(parallel)
	if g.parallel != nil {
		g.row, moments = make([]float64, len(betas)), 80
	}
	g.braid = newRing(len(g.row), moments)
	g.endStep()
	if g.parallel == nil {
		g.braid.push([]float64{float64(g.level)})
	}
	return g
}

// note takes in a proposal that has left its rung at head.
func (g *ladderLog) note(p *proposal, head []float64) {
	if p.Kind == sampler.Move || p.Kind == sampler.Draw {
		g.trails[p.Chain].push(head)
	}
	if g.parallel != nil {
		g.swapped = g.swapped || p.Kind == sampler.Swap
		if p.Kind == sampler.Swap && p.Accepted {
			g.replicas[p.Chain], g.replicas[p.Other] = g.replicas[p.Other], g.replicas[p.Chain]
		}
		return
	}
	g.level = p.Chain
	if p.Kind == sampler.Level && p.Accepted {
		g.level = p.Other
	}
	if p.Kind != sampler.Level {
		g.visits[g.level]++
	}
	g.notes++
	if g.notes%g.every == 0 {
		g.row[0] = float64(g.level)
		g.braid.push(g.row)
	}
}

func (g *ladderLog) endStep() {
	if k, ok := g.kernel.(*sampler.Flattening); ok {
		g.level = k.Level()
	}
	if g.parallel != nil && g.swapped {
		g.swapped = false
		for rung, replica := range g.replicas {
			g.row[replica] = float64(rung)
		}
		g.braid.push(g.row)
	}
}

func (g *ladderLog) picture(look Look) *Ladder {
	l := &Ladder{Betas: slices.Clone(g.betas), Replicas: slices.Clone(g.replicas), Level: g.level}
	for i := range g.trails {
		l.Trails = append(l.Trails, g.trails[i].points(look.Axes[0], look.Axes[1], everything))
	}
	for replica := range g.row {
		l.Braid = append(l.Braid, g.braid.column(replica, everything))
	}
	if g.parallel != nil {
		l.SwapRates, l.RoundTrips = g.parallel.SwapRates(), g.parallel.RoundTrips()
	} else {
		l.Visits = floats.ScaleTo(make([]float64, len(g.visits)), 1/floats.Sum(g.visits), g.visits)
	}
	switch k := g.kernel.(type) {
	case *sampler.APT:
		l.Control = k.History()
	case *sampler.Flattening:
		lo, hi := k.Limits()
		if max(look.Axes[0], look.Axes[1]) < len(lo) {
			l.Limits = &Box{look.project(lo), look.project(hi)}
		}
	}
	return l
}
