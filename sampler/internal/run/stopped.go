package run

import (
	"errors"
	"math"
	"slices"

	"tempera/sampler/internal/summary"
)

// Note tells the session of rows that the replicas have reached in mid-round, such
// as those of [Live]. If the run is stopped before it has kept any draws, the
// best of them is its Result. Noting never changes the draws.
func (s *Session) Note(rows ...[]float64) {
	for _, row := range rows {
		if len(row) != len(s.problem.Parameters()) {
			continue
		}
		density := s.problem.LogPosterior(row)
		if !math.IsNaN(density) && (s.best == nil || density > s.bestDensity) {
			s.best, s.bestDensity = slices.Clone(row), density
		}
	}
}

// noteLandmarks keeps what a warm-up found, in case its draws are discarded for a deeper search.
func (s *Session) noteLandmarks() {
	for _, t := range s.tallies {
		for _, x := range t.Landmarks {
			s.Note(s.problem.Row(s.problem.Free(x)))
		}
	}
}

// bestSoFar is the Result of a run that has kept no draws.
func (s *Session) bestSoFar() (*summary.Result, error) {
	if s.best == nil {
		return nil, errors.New("the run was stopped before it had found any fit")
	}
	r := summary.BestSoFar(s.problem, s.best)
	r.Evaluations = s.evaluations()
	return r, nil
}
