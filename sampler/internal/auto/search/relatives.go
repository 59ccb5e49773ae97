package search

import (
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/model"
)

// relatives returns the new peaks that are reached by giving block b of p a
// multiple, a fraction or an alias of its period.
func (s *Searcher) relatives(p *Peak, b int, known []*Peak) []*Peak {
	m := s.space.Model
	source, periodic := m.Source.(model.Periodic)
	if !periodic || s.PointAt(p.Z) == nil {
		return nil
	}
	x := s.latest(nil)
	groups := source.Relatives(m, s.space.Blocks[b].Component, x)
	// Two replicas are enough for so dear a scan, since each must find what is there.
	if s.Replica%2 == 1 || s.effort > 1 {
		groups = append(groups, s.refold(source, b, x, m.Data.Mask, relativeRefolds)...)
	}
	// A relative fits the data that p fits well only roughly, until it has climbed.
	starts := s.startsAt(groups, p, s.assume(p, evenNoise), b)
	return s.climbBlock(best(starts, len(starts)/2), b, relativeFinalists, known)
}

// followPassages adds the peaks that share a passage with a sharp orbit of one that matters,
// then those that share one with them, and so on. Such an orbit rests on a few rows, which many
// unrelated periods can fit. No periodogram shows those, and the best may be several steps away.
func (s *Searcher) followPassages(peaks []*Peak) []*Peak {
	m := s.space.Model
	source, periodic := m.Source.(model.Periodic)
	if !periodic {
		return peaks
	}
	var followed []*Peak
	for end := s.meter.Spent + followingSeconds*budget.Second*float64(s.effort); s.meter.Spent < end; {
		i := slices.IndexFunc(peaks, func(p *Peak) bool { return !slices.Contains(followed, p) })
		if i < 0 || peaks[i].LogMass < peaks[0].LogMass-worthRevisiting || s.PointAt(peaks[i].Z) == nil {
			break
		}
		p, x := peaks[i], s.latest(nil)
		followed = append(followed, p)
		weights := s.precisionsAt(x)
		for b, block := range s.space.Blocks {
			groups := s.refold(source, b, x, weights, followedRefolds)
			if groups == nil {
				continue
			}
			starts := s.startsAt(append(groups, source.Relatives(m, block.Component, x)...), p, p, b)
			peaks = merge(peaks, s.inOrder(s.climbBlock(best(starts, followedRefolds), b, followedFinalists, peaks))...)
		}
	}
	return peaks
}

// precisionsAt returns the weight of each row under the uncorrelated noise of x.
func (s *Searcher) precisionsAt(x []float64) []float64 {
	m := s.space.Model
	weights := make([]float64, len(m.Data.Mask))
	for i, mask := range m.Data.Mask {
		if mask > 0 {
			weights[i] = 1 / m.Noise.Variance(x, i)
		}
	}
	return weights
}

// refold returns up to count other periods for block b of x, each as a group of one point.
func (s *Searcher) refold(source model.Periodic, b int, x, weights []float64, count int) (groups [][][]float64) {
	m, k := s.space.Model, s.space.Blocks[b].Component
	amplitude := m.Find(m.Components[k], role.Amplitude)
	if amplitude == model.None {
		return nil
	}
	without := slices.Clone(x)
	without[amplitude] = 0
	for _, y := range source.Refold(m, k, x, model.Refolding{
		Residuals: m.RawResiduals(without), Weights: weights, Count: count,
		Work: refoldSeconds * budget.Second * float64(s.effort), Pause: s.meter.Spend,
	}) {
		groups = append(groups, [][]float64{y})
	}
	return groups
}

// startsAt returns a start for the best of each group of points, which differ from p in block b. The other coordinates are those of from.
func (s *Searcher) startsAt(groups [][][]float64, p, from *Peak, b int) (starts []*Peak) {
	block := s.space.Blocks[b]
	z, step := slices.Clone(from.Z), math.Sqrt(p.Covariance.At(block.From, block.From))
	for _, group := range groups {
		var tried []*Peak
		for _, x := range group {
			copy(z[block.From:block.To], s.space.Coordinates(x)[block.From:])
			tried = append(tried, s.moved(from, z, block, step))
		}
		starts = append(starts, best(tried, 1)...)
	}
	return starts
}

// climbBlock climbs from the starts in block b and the shared coordinates, and returns the new peaks above the best few.
func (s *Searcher) climbBlock(starts []*Peak, b, finalists int, known []*Peak) []*Peak {
	block := s.space.Blocks[b]
	starts = s.successiveHalving(starts, finalists, span{block.From, block.To}, span{s.space.Shared, s.space.Dim})
	return s.polishAll(starts, known)
}
