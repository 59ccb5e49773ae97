package search

import (
	"slices"

	"tempera/sampler/internal/model"
	"tempera/sampler/internal/space"
)

// revisit relocates each block of the best peaks, until the best has had its turn.
func (s *Searcher) revisit(peaks []*Peak) []*Peak {
	if len(s.space.Blocks) == 0 {
		return peaks
	}
	for turn := range 4 + 4*s.effort {
		i := slices.IndexFunc(peaks, func(p *Peak) bool { return !slices.Contains(s.tried, p) })
		if i < 0 || i > 0 && (turn >= s.effort || peaks[i].LogMass < peaks[0].LogMass-worthRevisiting) {
			break
		}
		s.tried = append(s.tried, peaks[i])
		peaks = s.challenge(peaks[i], peaks)
	}
	return peaks
}

// challenge adds the peaks that differ from p in one block, in their correlated noise, or by an exchange.
func (s *Searcher) challenge(p *Peak, peaks []*Peak) []*Peak {
	for b := range s.space.Blocks {
		s.advance(s.done + 0.04)
		peaks = merge(peaks, s.inOrder(s.relocate(p, b, fittedNoise, peaks))...)
		peaks = merge(peaks, s.inOrder(s.relatives(p, b, peaks))...)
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
	// The best fit, if it is poor, is searched again in every other way.
	if _, periodic := s.space.Model.Source.(model.Periodic); periodic && peaks[0] == p && s.poor(p) {
		for a := fittedNoise + 1; a < approaches; a++ {
			for b := range s.space.Blocks {
				if a == passages || s.assume(p, a) != p {
					peaks = merge(peaks, s.inOrder(s.relocate(p, b, a, peaks))...)
				}
			}
		}
	}
	return peaks
}

// relocate returns the new peaks that are reached by moving block b of p to each of the scan's leads.
func (s *Searcher) relocate(p *Peak, b int, a approach, known []*Peak) []*Peak {
	from, block := s.assume(p, a), s.space.Blocks[b]
	leads := s.leadsFor(from.Z, b, s.meter.Affordable(relocationLeads*s.effort, 0.002*float64(s.effort)))
	var align func(z []float64, near bool)
	if a == passages {
		align = s.aligner(from.Z, b)
	}
	z := slices.Clone(from.Z)
	// try returns the best few of some random shapes at a lead.
	try := func(l lead, shapes, keep int, near bool) []*Peak {
		var tried []*Peak
		for range shapes {
			space.DrawReference(s.rng, z[block.From:block.To])
			if block.Locates {
				z[block.From] = l.z + l.width*s.rng.NormFloat64()/2
			}
			if align != nil {
				align(z, near)
			}
			tried = append(tried, s.moved(from, z, block, l.width))
		}
		return best(tried, keep)
	}
	var starts []*Peak
	shapes := max(triesAStart, leastTries/max(len(leads), 1))
	for _, l := range leads {
		starts = append(starts, try(l, shapes, shapes/triesAStart, true)...)
	}
	if align != nil && len(leads) > 0 {
		starts = append(starts, try(leads[0], freePassages*s.effort, passageStarts*s.effort, false)...)
	}
	starts = s.successiveHalving(starts, finalists+finalistsAnEffort*s.effort, span{block.From, block.To})
	if from != p {
		// The noise has far to come back.
		for _, start := range starts {
			s.compassSearch(start, s.space.Shared, s.space.Dim, 10)
		}
		starts = best(starts, len(starts))
	}
	return s.polishAll(starts, known)
}

// aligner returns a function that puts block b's passages on what the other blocks of at leave unfitted, or nil.
func (s *Searcher) aligner(at []float64, b int) func(z []float64, near bool) {
	m, block := s.space.Model, s.space.Blocks[b]
	source, periodic := m.Source.(model.Periodic)
	if !periodic {
		return nil
	}
	s.mute(b, true)
	s.ScoreAt(at)
	without := s.latest(nil)
	s.mute(b, false)
	align := source.Passages(m, block.Component, m.Residuals(without))
	if align == nil {
		return nil
	}
	return func(z []float64, near bool) {
		x := s.space.Parameters(z, without)
		align(s.rng, x, near)
		copy(z[block.From:block.To], s.space.Coordinates(x)[block.From:])
	}
}

// leadsFor returns up to n places for block b. One with a fixed locator has a single, empty lead.
func (s *Searcher) leadsFor(z []float64, b, n int) []lead {
	if !s.space.Blocks[b].Locates {
		return []lead{{}}
	}
	return s.Scan(z, b).leads(n)
}

// moved returns a start at z, which is p with a new block whose locator takes that
// step. It keeps the steps that p has learnt elsewhere.
func (s *Searcher) moved(p *Peak, z []float64, block space.Block, step float64) *Peak {
	start := s.newPeak(z)
	copy(start.Steps[block.To:], p.Steps[block.To:])
	copy(start.Steps[:block.From], p.Steps)
	if block.Locates {
		start.Steps[block.From] = step
	}
	return start
}
