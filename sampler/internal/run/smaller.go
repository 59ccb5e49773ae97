package run

import (
	"math"
	"slices"

	"tempera/sampler/internal/param"
)

// StartFrom lets the search begin at the solutions of a finished run on the same
// data with fewer planets or lines, and so add only those that are new. The rest
// of the search is as ever, and may still move them all. It must come before the
// first Order is given out. The draws then depend on the smaller run too.
func (s *Session) StartFrom(smaller *Session) {
	if s.round > 1 || smaller == nil {
		return
	}
	theirs := smaller.problem.Parameters()
	for _, t := range smaller.tallies {
		for _, landmark := range t.Landmarks {
			s.smaller = append(s.smaller, carryOver(landmark, theirs, s.problem.Parameters()))
		}
	}
	s.order.Hints = s.smaller
}

// carryOver returns a point of one model as a row of another, with NaN for the parameters that the point lacks.
func carryOver(x []float64, from, to []param.Parameter) (point []float64) {
	for _, p := range to {
		i := slices.IndexFunc(from[:len(x)], func(q param.Parameter) bool { return q.Name == p.Name })
		if i < 0 {
			point = append(point, math.NaN())
		} else {
			point = append(point, x[i])
		}
	}
	return point
}
