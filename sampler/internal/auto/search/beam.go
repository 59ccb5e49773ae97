package search

import (
	"cmp"
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/model"
)

// On sparse data, the planet that fits best alone is often an alias, or an
// eccentric orbit that has swallowed part of another, and no move of one planet
// mends that. A beam search carries many rough combinations forward at once.

// candidate is a rough fit of some of the blocks.
type candidate struct {
	*Peak
	// cells holds the width of the scan's cell at each block's locator.
	cells []float64
	noise float64
}

func byRank(a, b candidate) int { return cmp.Compare(b.Score+b.noise, a.Score+a.noise) }

// recombine adds the peaks that are found by placing all blocks anew, and then
// random groups of them, until that stops paying.
func (s *Searcher) recombine(peaks []*Peak) []*Peak {
	n := len(s.space.Blocks)
	if n < 2 || len(peaks) == 0 {
		return peaks
	}
	effort, m := float64(s.effort), s.space.Model
	if m.Find(m.Components[0], role.Period) != model.None {
		// More velocities tell aliases apart, but more channels do not part a blend.
		effort *= min(1, 6*float64(m.Own)/float64(m.Rows()))
	}
	peaks = merge(peaks, s.regrow(peaks[0], s.insertionOrder(), effort, true)...)
	if effort < 0.5 {
		return peaks
	}
	peaks = merge(peaks, s.regrow(peaks[0], s.insertionOrder(), effort, false)...)
	for idle, turn := 0, 0; n > 2 && idle < n && turn < 6*n; turn++ {
		was, group := peaks[0].LogMass, s.rng.Perm(n)[:2+s.rng.IntN(n-2)]
		peaks = merge(peaks, s.regrow(peaks[0], group, 0.3*effort, s.rng.IntN(2) == 0)...)
		idle++
		if peaks[0].LogMass > was+1 {
			idle = 0
		}
	}
	return peaks
}

// regrow takes some blocks out of a peak, and returns the best peaks that come of
// putting them back one by one. With circular, no orbit changes its eccentricity until the end.
func (s *Searcher) regrow(from *Peak, blocks []int, effort float64, circular bool) []*Peak {
	var placed []int
	for b := range s.space.Blocks {
		out := slices.Contains(blocks, b)
		s.mute(b, out)
		if !out {
			placed = append(placed, b)
		}
	}
	root := candidate{Peak: s.newPeak(from.Z), cells: make([]float64, len(s.space.Blocks))}
	copy(root.Steps[:s.space.Shared], from.Steps)
	s.compassSearch(root.Peak, s.space.Shared, s.space.Dim, 10)
	beam := []candidate{root}
	for _, b := range blocks {
		s.mute(b, false)
		placed = append(placed, b)
		began, allowance := s.meter.Spent, effort*beamSeconds*budget.Second
		var children []candidate
		for i, parent := range beam {
			if i > 0 && (s.meter.Spent > began+allowance*2/3 || parent.Score < beam[0].Score-beamDepth) {
				break
			}
			children = append(children, s.offspring(parent, b, max(beamLeads, int(effort*firstLeads)/len(beam)))...)
		}
		beam = s.survivors(children, placed, began+allowance, circular)
	}
	var starts []*Peak
	for _, k := range beam[:min(len(beam), 10)] {
		starts = append(starts, k.Peak)
	}
	return s.inOrder(s.polishAll(s.successiveHalving(starts, 2, span{0, s.space.Dim}), []*Peak{from}))
}

// offspring places block b, as a circular orbit or a line, at each of the scan's leads.
func (s *Searcher) offspring(parent candidate, b, leads int) (children []candidate) {
	block := s.space.Blocks[b]
	for _, l := range s.leadsFor(parent.Z, b, leads) {
		z := slices.Clone(parent.Z)
		for i := block.From; i < block.To; i++ {
			z[i] = s.rng.NormFloat64()
			if s.space.Eccentric(i) {
				z[i] *= 0.02
			}
		}
		if block.Locates {
			z[block.From] = l.z
		}
		child := candidate{s.moved(parent.Peak, z, block, l.width), slices.Clone(parent.cells), rankNoise * s.rng.NormFloat64()}
		child.cells[b] = l.width
		s.refitRoughly(child.Peak, []int{b}, 2, true)
		children = append(children, child)
	}
	return children
}

// survivors refits the best distinct candidates, for as long as the work stays under a limit.
func (s *Searcher) survivors(children []candidate, placed []int, limit float64, circular bool) (beam []candidate) {
	slices.SortStableFunc(children, byRank)
	for _, k := range children {
		if math.IsInf(k.Score, -1) || len(beam) > 0 && s.meter.Spent > limit || len(beam) == beamWidth {
			break
		}
		if !slices.ContainsFunc(beam, func(other candidate) bool { return s.alike(k, other, placed) }) {
			s.refitRoughly(k.Peak, placed, 3, circular)
			beam = append(beam, k)
		}
	}
	slices.SortStableFunc(beam, byRank)
	return beam
}

// refitRoughly climbs in some blocks, and the shared coordinates.
func (s *Searcher) refitRoughly(p *Peak, blocks []int, rounds int, circular bool) {
	for range rounds {
		for _, b := range blocks {
			for i := s.space.Blocks[b].From; i < s.space.Blocks[b].To; i++ {
				if !circular || !s.space.Eccentric(i) {
					s.compassSearch(p, i, i+1, 1)
				}
			}
		}
		s.compassSearch(p, s.space.Shared, s.space.Dim, 1)
	}
}

// alike reports whether two candidates have their blocks in the same places, in any order.
func (s *Searcher) alike(p, q candidate, placed []int) bool {
	blocks := s.space.Blocks
	for _, b := range placed {
		if p.cells[b] > 0 && !slices.ContainsFunc(placed, func(other int) bool {
			return blocks[other].Class == blocks[b].Class && math.Abs(p.Z[blocks[b].From]-q.Z[blocks[other].From]) < 1.5*p.cells[b]
		}) {
			return false
		}
	}
	return true
}
