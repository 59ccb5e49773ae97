package search

import (
	"cmp"
	"math"
	"slices"

	"tempera/sampler/internal/space"
)

// Run returns the peaks of the posterior that matter, the heaviest first. It adds
// the planets or lines one at a time, each where the scan of the residuals leads;
// tries other combinations; and then takes each out in turn to look for a better
// place, and follows the passages of sharp orbits. Only then does it look at the hints, which are points of the model.
// unaided is the best log mass before that, less the best after.
func (s *Searcher) Run(hints [][]float64) (peaks []*Peak, unaided float64) {
	if s.space.HasLinks() && len(s.space.Blocks) > 0 {
		peaks = s.underLinks(s.build)
	} else {
		peaks = s.build()
	}
	peaks = s.revisit(s.above(peaks, s.space.Model.Insight.Leads))
	if peaks = s.followPassages(peaks); len(peaks) > 0 && !slices.Contains(s.tried, peaks[0]) {
		peaks = s.revisit(peaks)
	}
	if len(hints) == 0 {
		return peaks, 0
	}
	before := bestMass(peaks)
	peaks = s.Follow(peaks, hints)
	return peaks, before - bestMass(peaks)
}

// build returns the first peaks that have all their blocks.
func (s *Searcher) build() []*Peak {
	peaks := s.extend()
	if len(peaks) == 0 || s.effort > 1 {
		peaks = merge(peaks, s.buildAfresh()...)
	}
	return s.recombine(peaks)
}

func (s *Searcher) buildAfresh() []*Peak {
	all := s.insertionOrder()
	peaks := s.insert(all, func() []*Peak { return s.multistart(nil) })
	if axis := s.space.CorrelatedAxis(); axis >= 0 && len(peaks) > 0 && len(s.space.Blocks) > 0 {
		// Correlated noise that is fitted first can take a planet's signal for its own.
		z := slices.Clone(peaks[0].Z)
		z[axis] = negligibleNoise
		if white := s.insert(all, func() []*Peak { return []*Peak{s.newPeak(z)} }); len(white) > 0 {
			peaks = merge(peaks, s.inOrder(s.multistart(white[0]))...)
		}
	}
	return peaks
}

// insert takes some blocks out of the model, and adds them one at a time to the
// best of the fits without them.
func (s *Searcher) insert(blocks []int, without func() []*Peak) []*Peak {
	for _, b := range blocks {
		s.mute(b, true)
	}
	peaks := without()
	for n, b := range blocks {
		s.advance(0.6 * float64(n) / float64(len(blocks)))
		s.mute(b, false)
		var next []*Peak
		for i, p := range peaks[:min(len(peaks), s.effort)] {
			next = merge(next, s.relocate(p, b, s.approach(i), nil)...)
		}
		peaks = next
	}
	return merge(nil, s.inOrder(peaks)...)
}

// extend returns the peaks that come of adding the missing blocks to the Smaller
// fits: to the best of them, and to one more at random.
func (s *Searcher) extend() []*Peak {
	if len(s.Smaller) == 0 {
		return nil
	}
	m := s.space.Model
	missing := slices.DeleteFunc(s.insertionOrder(), func(b int) bool {
		return !math.IsNaN(s.Smaller[0][m.Components[s.space.Blocks[b].Component].Locator])
	})
	return s.insert(missing, func() (peaks []*Peak) {
		var starts []*Peak
		for _, partial := range s.Smaller {
			x := m.Priors.Centre()
			for i, v := range partial {
				if !math.IsNaN(v) {
					x[i] = v
				}
			}
			starts = append(starts, s.newPeak(s.space.Coordinates(x)))
		}
		other := starts[s.rng.IntN(len(starts))]
		for _, p := range slices.Compact([]*Peak{best(starts, 1)[0], other}) {
			if p.Score > math.Inf(-1) {
				s.polish(p, math.Inf(-1))
				peaks = merge(peaks, p)
			}
		}
		return peaks
	})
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
	shapes, correlations := s.space.Model.Unscanned()
	switch {
	case s.space.Model.Insight.Thorough && s.effort == 1 && correlations == 0:
		tries, keep = checkingStarts*shapes+tries, checkingClimbs
	case shapes > 0:
		tries, keep = s.meter.Affordable(formulaStarts*shapes*s.effort, float64(s.effort)), 100
	case correlations > 0:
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
	starts = s.successiveHalving(best(starts, keep), keep/8+1, span{s.space.Shared, s.space.Dim})
	return s.polishAll(starts, nil)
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
