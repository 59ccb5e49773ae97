package sim

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

func (l Look) project(x []float64) Point {
	if len(x) == 0 {
		return Point{}
	}
	return Point{x[l.Axes[0]], x[l.Axes[1]]}
}

func (l Look) add(to Points, x []float64) Points { return append(to, x[l.Axes[0]], x[l.Axes[1]]) }

func (l Look) projectAll(xs [][]float64) (points Points) {
	for _, x := range xs {
		points = l.add(points, x)
	}
	return points
}

// pathSteps is the length of the line that a chain trails behind it.
const pathSteps = 60

// recentPaths is the number of events whose paths are sent.
const recentPaths = 6

func (l *lane) picture(look Look) Lane {
	if l.world.radial() {
		look.Axes = [2]int{acrossColumn, upColumn}
	}
	out := Lane{Method: l.settings.Name, Steps: l.steps, Proposals: l.proposals, Evaluations: l.evaluations, Burn: l.firstKept(look)}
	out.Burning = l.direct == nil && l.steps <= out.Burn
	r := l.record
	for i, c := range l.chains {
		at := i * r.columns
		chain := Chain{Heads: look.projectAll(c.heads), Path: r.rings[0].points(at+look.Axes[0], at+look.Axes[1], pathSteps)}
		for _, snapshot := range c.snapshots {
			chain.Snapshots = append(chain.Snapshots, look.projectAll(snapshot))
		}
		out.Chains = append(out.Chains, chain)
	}
	r.dots.each(func(step, chain int, row []float64) {
		if step < out.Burn {
			out.Discarded = look.add(out.Discarded, row)
		} else {
			out.Chains[chain].Dots = look.add(out.Chains[chain].Dots, row)
		}
	})
	for serial := max(l.proposals-int64(len(l.recent)), 0) + 1; serial <= l.proposals; serial++ {
		out.Recent = append(out.Recent, l.event(serial, look))
	}
	if l.ladder != nil {
		out.Ladder = l.ladder.picture(look)
		if l.world.radial() {
			out.Ladder.Limits = nil // a box has no radial picture
		}
	}
	if l.direct != nil {
		out.Direct = l.direct.picture()
	}
	l.frame(&out, look)
	out.Divergences = l.divergences.points(look.Axes[0], look.Axes[1], everything)
	if l.method.Sweeps() && l.proposals > 0 && !l.world.radial() {
		out.Slice = l.slice(look)
	}
	return out
}

func (l *lane) event(serial int64, look Look) Event {
	p := &l.recent[serial%int64(len(l.recent))]
	e := Event{
		Serial: serial, Kind: p.Kind, Chain: p.chain, Member: p.Chain, Other: p.Other, Axis: p.Axis,
		From: look.project(p.From), To: look.project(p.To), Partner: look.project(p.partner), Third: look.project(p.third),
		Centre: look.project(p.From), Widths: look.project(p.Widths),
		LogRatio: p.LogRatio, LogFactor: p.LogFactor, Uniform: p.Uniform, Stretch: p.Stretch, Accepted: p.Accepted,
	}
	if len(p.Centre) > 0 {
		e.Centre = look.project(p.Centre)
	}
	if p.Factor != nil && !l.world.radial() {
		e.Correlation = correlation(p.Factor, l.world.Target.Dim, look.Axes)
	}
	if l.proposals-serial < recentPaths {
		for x := range slices.Chunk(p.Path, l.world.columns()) {
			e.Path = look.add(e.Path, x)
		}
		if p.Tree != nil {
			e.Tree = treeOf(p, e.Path.Len())
		}
	}
	return e
}

// correlation is that of two axes, given a Cholesky factor of their covariance.
func correlation(factor []float64, dim int, axes [2]int) float64 {
	a, b := factor[axes[0]*dim:][:dim], factor[axes[1]*dim:][:dim]
	return floats.Dot(a, b) / (floats.Norm(a, 2) * floats.Norm(b, 2))
}

// slice is the density along the axis of the last proposal, scaled to a peak of 1.
func (l *lane) slice(look Look) Points {
	const n = 200
	p := &l.recent[l.proposals%int64(len(l.recent))]
	lo, hi := l.box.Lo.X, l.box.Hi.X
	if p.Axis != look.Axes[0] {
		lo, hi = l.box.Lo.Y, l.box.Hi.Y
	}
	if !slices.Contains(look.Axes[:], p.Axis) || l.world.Target.Axes[p.Axis].Integer {
		return nil
	}
	// The second pass resolves a conditional that is far thinner than the picture.
	x, at, logs := slices.Clone(p.From), make([]float64, n), make([]float64, n)
	for range 2 {
		h := (hi - lo) / (n - 1)
		for i := range logs {
			at[i] = lo + float64(i)*h
			x[p.Axis] = at[i]
			logs[i] = l.world.Target.LogDensity(x)
		}
		toDensity(logs)
		first := slices.IndexFunc(logs, func(v float64) bool { return v > 1e-4 })
		if first < 0 {
			return nil
		}
		last := n - 1
		for logs[last] <= 1e-4 {
			last--
		}
		lo, hi = at[max(first-1, 0)], at[min(last+1, n-1)]
	}
	return zip(at, logs)
}

// frame sets the boxes: a teaching target's own, or ones that follow a fit's draws.
func (l *lane) frame(out *Lane, look Look) {
	if l.world.Density != nil {
		l.box, l.trailBox = l.world.box(), l.world.box()
		if l.world.radial() {
			l.trailBox = square(2 * l.world.reach()) // the prior is twice as wide
		}
	} else {
		if look.Axes != l.boxAxes {
			l.box, l.trailBox, l.boxAxes = Box{}, Box{}, look.Axes
		}
		start, widths := look.project(l.world.Start), look.project(l.world.Widths)
		shown := []Points{{start.X - 2*widths.X, start.Y - 2*widths.Y, start.X + 2*widths.X, start.Y + 2*widths.Y}}
		if out.Burning {
			shown = append(shown, out.Discarded)
		}
		for _, c := range out.Chains {
			shown = append(shown, c.Dots, c.Heads[:2*l.record.walkers])
		}
		l.box = l.box.follow(shown)
		if out.Ladder != nil {
			l.trailBox = l.trailBox.follow(append(shown, out.Ladder.Trails...))
		}
	}
	out.Box, out.TrailBox = l.box, l.trailBox
}

// follow returns a box that holds the points. It is b itself for as long as that
// fits them fairly, since axes that always move cannot be read.
func (b Box) follow(sets []Points) Box {
	lo, hi := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
	for _, points := range sets {
		for i, v := range points {
			lo[i%2], hi[i%2] = min(lo[i%2], v), max(hi[i%2], v)
		}
	}
	refit := func(from, to *float64, lo, hi float64) {
		if lo < *from || hi > *to || hi-lo < 0.4*(*to-*from) {
			*from, *to = lo-0.15*(hi-lo), hi+0.15*(hi-lo)
		}
	}
	refit(&b.Lo.X, &b.Hi.X, lo[0], hi[0])
	refit(&b.Lo.Y, &b.Hi.Y, lo[1], hi[1])
	return b
}
