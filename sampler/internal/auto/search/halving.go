package search

import (
	"math"
	"slices"
)

// span is the coordinates z[from:to].
type span struct{ from, to int }

// successiveHalving climbs from all starts within some spans, halving their number
// and lengthening the climbs, and returns the last few (Jamieson and Talwalkar 2016).
func (s *Searcher) successiveHalving(starts []*Peak, last int, spans ...span) []*Peak {
	starts = slices.DeleteFunc(starts, func(p *Peak) bool { return math.IsInf(p.Score, -1) })
	for rounds := 5; ; rounds += 3 {
		for _, p := range starts {
			for range rounds {
				for _, within := range spans {
					s.compassSearch(p, within.from, within.to, 1)
				}
			}
		}
		starts = best(starts, max(len(starts)/2, last))
		if len(starts) <= last {
			return starts
		}
	}
}

// polishAll polishes, in all coordinates, the starts that may come to matter and
// that do not lead to one of the known peaks, which are sorted by mass.
func (s *Searcher) polishAll(starts, known []*Peak) (peaks []*Peak) {
	floor := math.Inf(-1)
	if len(known) > 0 {
		floor = known[0].Score - 2*negligible
	}
	margin := max(polishMargin, polishMarginARow*float64(s.space.Model.Rows()))
	for _, p := range starts {
		s.compassSearch(p, s.space.Shared, s.space.Dim, 5)
		leadsTo := func(q *Peak) bool { return s.leadsTo(p, q) }
		if p.Score < floor-margin || slices.ContainsFunc(known, leadsTo) || slices.ContainsFunc(peaks, leadsTo) {
			continue
		}
		s.polish(p, floor)
		peaks, floor = merge(peaks, p), max(floor, p.Score-2*negligible)
	}
	return peaks
}

// leadsTo reports whether a start lies on the slopes of a polished peak: near it
// in every locator, lower, and with no valley between them.
func (s *Searcher) leadsTo(start, peak *Peak) bool {
	if start.Score > peak.Score+valleyDepth || len(s.space.Blocks) == 0 {
		return false
	}
	from := slices.Clone(start.Z)
	if s.space.Ordered(peak.Z) && !slices.Contains(s.muted, true) {
		s.space.Order(from)
	}
	for b, block := range s.space.Blocks {
		i := block.From
		if !s.muted[b] && math.Abs(from[i]-peak.Z[i]) > sameBasin*math.Sqrt(peak.Covariance.At(i, i)) {
			return false
		}
	}
	z, lowest := make([]float64, len(from)), start.Score
	for _, share := range []float64{0.25, 0.5, 0.75} {
		for i := range z {
			z[i] = from[i] + share*(peak.Z[i]-from[i])
		}
		score := s.ScoreAt(z)
		if score < lowest-valleyDepth || score > peak.Score+valleyDepth {
			return false
		}
		lowest = max(lowest, score)
	}
	return true
}
