package search

import (
	"slices"

	"tempera/sampler/internal/model"
)

// mostArrangements covers every order of five components.
const mostArrangements = 120

// underLinks runs a search for a prior in which one parameter bounds another.
// A component that is placed early could bar the next from its place, so the
// search ignores such bounds. Its peaks are then tried in each arrangement of
// their components, beside a random start in case the bounds admit none.
func (s *Searcher) underLinks(search func() []*Peak) []*Peak {
	s.space.Unlinked = true
	var points [][]float64
	for _, p := range s.revisit(search()) {
		s.ScoreAt(p.Z)
		points = append(points, s.arrangements(s.trial.X)...)
	}
	s.space.Unlinked = false
	return s.above(merge(nil, s.inOrder(s.multistart(nil))...), points)
}

// arrangements returns x, and all that exchanges of rival components make of it.
func (s *Searcher) arrangements(x []float64) [][]float64 {
	all := [][]float64{slices.Clone(x)}
	for i := 0; i < len(all) && len(all) < mostArrangements; i++ {
		for _, pair := range s.rivals {
			next := slices.Clone(all[i])
			model.Exchange(next, pair[0], pair[1])
			if !slices.ContainsFunc(all, func(seen []float64) bool { return slices.Equal(seen, next) }) {
				all = append(all, next)
			}
		}
	}
	return all
}
