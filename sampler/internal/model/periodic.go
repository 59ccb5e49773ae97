package model

import "math/rand/v2"

// Periodic is a Source whose components repeat, so that gaps in the data let one
// pass for another. Like a Scan, it only guides a search.
type Periodic interface {
	// Relatives returns the points that differ from x in that component k has a
	// multiple, a fraction or an alias of its period. Each group is one such period
	// in its several phases, of which at most one can be right.
	Relatives(m *Model, k int, x []float64) (groups [][][]float64)
	// Refold returns the points at which component k keeps its best observed passage
	// as it is in x, and has any other period that suits the residuals.
	Refold(m *Model, k int, x []float64, r Refolding) [][]float64
	// Passages returns a function that changes component k of a point at random, so
	// that its sharpest feature falls on some of the wildest residuals. With near, the
	// period changes little. The residuals are in the order of the table. It may be nil.
	Passages(m *Model, k int, residuals []float64) func(rng *rand.Rand, x []float64, near bool)
}

// Refolding says what Refold fits, and how much it may do.
type Refolding struct {
	// Residuals are what the other components leave. They and their Weights are in the order of the data.
	Residuals, Weights []float64
	// Count is the most points to return. None is returned if the scan would take more than so much Work, of which Pause is told.
	Count int
	Work  float64
	Pause func(work float64)
}
