package search

import (
	"cmp"
	"math"
	"slices"

	"tempera/sampler/internal/model"
	"tempera/sampler/internal/space"
)

// Run returns the peaks of the posterior that matter, the heaviest first. It adds
// the planets or lines one at a time, each where the scan of the residuals leads;
// tries other combinations; and then takes each out in turn to look for a better
// place. Only then does it look at the hints, which are points of the model.
// unaided is the best log mass before that, less the best after.
func (s *Searcher) Run(hints [][]float64) (peaks []*Peak, unaided float64) {
	if s.space.HasLinks() && len(s.space.Blocks) > 0 {
		peaks = s.underLinks(s.build)
	} else {
		peaks = s.build()
	}
	peaks = s.revisit(peaks)
	if len(hints) == 0 {
		return peaks, 0
	}
	before := bestMass(peaks)
	peaks = s.Follow(peaks, hints)
	return peaks, before - bestMass(peaks)
}

// build returns the first peaks that have all their blocks.
func (s *Searcher) build() []*Peak {
	peaks := s.insert(func() []*Peak { return s.multistart(nil) })
	if axis := s.space.CorrelatedAxis(); axis >= 0 && len(peaks) > 0 && len(s.space.Blocks) > 0 {
		// Correlated noise that is fitted first can take a planet's signal for its own.
		z := slices.Clone(peaks[0].Z)
		z[axis] = negligibleNoise
		if white := s.insert(func() []*Peak { return []*Peak{s.newPeak(z)} }); len(white) > 0 {
			peaks = merge(peaks, s.inOrder(s.multistart(white[0]))...)
		}
	}
	return s.recombine(peaks)
}

// insert adds the blocks one at a time to the best of the fits without any.
func (s *Searcher) insert(without func() []*Peak) []*Peak {
	blocks := s.space.Blocks
	for _, b := range blocks {
		s.space.Likelihood.Mute(b.Component, true)
	}
	peaks := without()
	for n, b := range s.insertionOrder() {
		s.advance(0.6 * float64(n) / float64(len(blocks)))
		s.space.Likelihood.Mute(blocks[b].Component, false)
		var next []*Peak
		for _, p := range peaks[:min(len(peaks), s.effort)] {
			next = merge(next, s.relocate(p, b)...)
		}
		peaks = next
	}
	return merge(nil, s.inOrder(peaks)...)
}

// Follow adds the peaks above some points of the model, and searches on from the best.
func (s *Searcher) Follow(peaks []*Peak, points [][]float64) []*Peak {
	return s.revisit(s.above(peaks, points))
}

// above adds the peaks above those of the points that the prior admits.
func (s *Searcher) above(peaks []*Peak, points [][]float64) []*Peak {
	for _, x := range points {
		if s.space.Place(s.trial, x) {
			peaks = merge(peaks, s.PeakAbove(s.trial.Z))
		}
	}
	return peaks
}

// insertionOrder puts first the blocks that are known best, and so should have
// first claim on a signal: those with a fixed locator, then the narrowest.
func (s *Searcher) insertionOrder() []int {
	m, order := s.space.Model, make([]int, len(s.space.Blocks))
	for i := range order {
		order[i] = i
	}
	width := func(b int) float64 {
		p := m.Priors.Of(m.Components[s.space.Blocks[b].Component].Locator)
		return p.Quantile(0.9) - p.Quantile(0.1)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(width(a), width(b)) })
	return order
}

// multistart finds the peaks in the coordinates outside the blocks, from random
// starts. The blocks stay as in base; with none they are random too.
func (s *Searcher) multistart(base *Peak) []*Peak {
	z := make([]float64, s.space.Dim)
	tries, keep := sharedStarts*(s.space.Dim-s.space.Shared)+1, 2
	// With no scan to lead the way, chance must find every peak.
	if shapes, correlations := s.space.Model.Unscanned(); shapes > 0 {
		tries, keep = s.meter.Affordable(formulaStarts*shapes*s.effort, float64(s.effort)), 100
	} else if correlations > 0 {
		tries, keep = s.meter.Affordable(noiseStarts*correlations*s.effort, 0.2*float64(s.effort)), s.meter.Affordable(32*s.effort, 0.002*float64(s.effort))
	}
	var starts []*Peak
	for try := 0; try < tries || len(starts) == 0 && try < 100*tries+1000; try++ {
		space.DrawReference(s.rng, z)
		if base != nil {
			copy(z[:s.space.Shared], base.Z)
		}
		if p := s.newPeak(z); p.Score > math.Inf(-1) {
			starts = append(starts, p)
			if len(starts) == 4*keep {
				starts = best(starts, keep)
			}
		}
	}
	return s.successiveHalving(best(starts, keep), s.space.Shared, s.space.Dim, keep/8+1)
}

func best(peaks []*Peak, n int) []*Peak {
	slices.SortStableFunc(peaks, byScore)
	return peaks[:min(n, len(peaks))]
}

func byScore(a, b *Peak) int { return cmp.Compare(b.Score, a.Score) }

// successiveHalving climbs from all starts in z[from:to], halving their number and
// lengthening the climbs, and polishes the finalists in all coordinates.
func (s *Searcher) successiveHalving(starts []*Peak, from, to, last int) (peaks []*Peak) {
	for rounds := 5; ; rounds += 3 {
		for _, p := range starts {
			s.compassSearch(p, from, to, rounds)
		}
		starts = best(starts, max(len(starts)/2, last))
		if len(starts) <= last {
			break
		}
	}
	floor := math.Inf(-1)
	for _, p := range starts {
		s.compassSearch(p, s.space.Shared, s.space.Dim, 5)
		if p.Score > floor-50 || p.Score-floor > -0.2*float64(s.space.Model.Rows()) {
			s.polish(p, floor)
			peaks, floor = merge(peaks, p), max(floor, p.Score-2*negligible)
		}
	}
	return peaks
}

// PeakAbove climbs from z to the nearest peak, and returns that with its blocks in order.
func (s *Searcher) PeakAbove(z []float64) *Peak {
	p := s.newPeak(z)
	s.polish(p, math.Inf(-1))
	if !s.space.Ordered(p.Z) {
		s.space.Order(p.Z)
		p = s.newPeak(p.Z)
		s.polish(p, math.Inf(-1))
		s.space.Order(p.Z)
	}
	return p
}

// relocate returns the peaks that are reached by moving block b of p to each of the scan's leads.
func (s *Searcher) relocate(p *Peak, b int) []*Peak {
	block, leads := s.space.Blocks[b], s.leadsFor(p.Z, b, s.meter.Affordable(relocationLeads*s.effort, 0.002*float64(s.effort)))
	var starts []*Peak
	z, tries := slices.Clone(p.Z), max(triesAStart, leastTries/max(len(leads), 1))
	for _, l := range leads {
		var tried []*Peak
		for range tries {
			space.DrawReference(s.rng, z[block.From:block.To])
			tried = append(tried, s.moved(p, z, block, l, s.rng.NormFloat64()/2))
		}
		starts = append(starts, best(tried, tries/triesAStart)...)
	}
	starts = slices.DeleteFunc(starts, func(p *Peak) bool { return math.IsInf(p.Score, -1) })
	return s.successiveHalving(starts, block.From, block.To, finalists+finalistsAnEffort*s.effort)
}

// leadsFor returns up to n places for block b. One with a fixed locator has a single, empty lead.
func (s *Searcher) leadsFor(z []float64, b, n int) []lead {
	if !s.space.Blocks[b].Locates {
		return []lead{{}}
	}
	return s.Scan(z, b).leads(n)
}

// moved returns a start at z, which is p with a new block. It puts the block's
// locator so many cells from a lead, and keeps the steps that p has learnt elsewhere.
func (s *Searcher) moved(p *Peak, z []float64, block space.Block, l lead, cells float64) *Peak {
	if block.Locates {
		z[block.From] = l.z + cells*l.width
	}
	start := s.newPeak(z)
	copy(start.Steps[block.To:], p.Steps[block.To:])
	copy(start.Steps[:block.From], p.Steps)
	if block.Locates {
		start.Steps[block.From] = l.width
	}
	return start
}

// revisit relocates each block of the best peaks, until the best has had its turn.
func (s *Searcher) revisit(peaks []*Peak) []*Peak {
	if len(s.space.Blocks) == 0 {
		return peaks
	}
	seen := map[*Peak]bool{}
	for turn := range 4 + 4*s.effort {
		i := slices.IndexFunc(peaks, func(p *Peak) bool { return !seen[p] })
		if i < 0 || i > 0 && (turn >= s.effort || peaks[i].LogMass < peaks[0].LogMass-worthRevisiting) {
			break
		}
		p := peaks[i]
		seen[p] = true
		for b := range s.space.Blocks {
			s.advance(s.done + 0.04)
			peaks = merge(peaks, s.inOrder(s.relocate(p, b))...)
		}
		if _, correlations := s.space.Model.Unscanned(); correlations > 0 {
			peaks = merge(peaks, s.inOrder(s.multistart(p))...)
		}
		for _, pair := range s.rivals {
			s.ScoreAt(p.Z)
			model.Exchange(s.trial.X, pair[0], pair[1])
			if s.space.Place(s.trial, s.trial.X) {
				peaks = merge(peaks, s.PeakAbove(s.trial.Z))
			}
		}
	}
	return peaks
}

// inOrder sorts the blocks of each peak, and fits again those that it changed.
func (s *Searcher) inOrder(peaks []*Peak) []*Peak {
	for i, p := range peaks {
		if !s.space.Ordered(p.Z) && p.LogMass > peaks[0].LogMass-negligible {
			s.space.Order(p.Z)
			peaks[i] = s.PeakAbove(p.Z)
		}
	}
	return slices.DeleteFunc(peaks, func(p *Peak) bool { return !s.space.Ordered(p.Z) })
}
