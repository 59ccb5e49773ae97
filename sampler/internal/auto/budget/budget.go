// Package budget counts a replica's work in rough nanoseconds. It never reads a
// clock, so that no result depends on the machine's speed.
package budget

// Second is a second of work.
const Second = 1e9

// Meter adds up work, and lets its owner pause after each piece.
type Meter struct {
	// Cost is the work of one evaluation of the likelihood, and Spent all work so far.
	Cost, Spent float64
	// Pause is told of each piece of work.
	Pause func(work float64)
}

// Spend counts some work.
func (m *Meter) Spend(work float64) {
	m.Spent += work
	m.Pause(work)
}

// Evaluation counts one evaluation of the likelihood.
func (m *Meter) Evaluation() { m.Spend(m.Cost) }

// Affordable cuts a number of evaluations down to what fits in so many seconds,
// but not below a tenth.
func (m *Meter) Affordable(evaluations int, seconds float64) int {
	return int(max(min(float64(evaluations), seconds*Second/m.Cost), float64(evaluations)/10))
}
