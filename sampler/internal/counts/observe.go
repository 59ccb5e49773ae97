package counts

import (
	"math"

	"tempera/sampler"
	"tempera/sampler/internal/metropolis"
)

// The moves, by the names that their events carry.
const (
	RateMove        = "rate"
	ScaleMove       = "scale"
	PlaceMove       = "place"
	BirthMove       = "birth"
	DeathMove       = "death"
	IndependentMove = "independent"
)

// watch is an observer, and the event under way.
type watch struct {
	observer func(*sampler.Event)
	row      func(State) []float64
	event    sampler.Event
}

// Observe has f told of every move; nil stops that. row lays a state out as the
// model's parameters, in a new slice. Observing never changes the draws. The
// Event is valid during the call only.
func (c *Chain) Observe(f func(*sampler.Event), row func(State) []float64) {
	c.watch = watch{observer: f, row: row}
}

// accept decides on a proposal.
func (c *Chain) accept(logRatio float64) bool {
	logUniform := -c.rng.ExpFloat64()
	accepted := metropolis.Accept(logRatio, logUniform)
	if w := &c.watch; w.observer != nil {
		w.event.LogRatio, w.event.Uniform, w.event.Accepted = logRatio, math.Exp(logUniform), accepted
	}
	return accepted
}

// begin notes where a move starts.
func (c *Chain) begin(move string) {
	if w := &c.watch; w.observer != nil {
		w.event = sampler.Event{Kind: sampler.Move, Name: move, Axis: -1, From: w.row(c.State())}
	}
}

// tellMove reports a proposal that has been decided.
func (c *Chain) tellMove(places []int, segments []segment) {
	if w := &c.watch; w.observer != nil {
		w.event.To = w.row(c.stateOf(places, segments))
		w.observer(&w.event)
	}
}

// tellDraw reports the present state as a draw from a conditional.
func (c *Chain) tellDraw() {
	c.watch.event.Kind, c.watch.event.Accepted = sampler.Draw, true
	c.tellMove(c.places, c.segments)
}

// tellRefused reports a rejected proposal. The rates of its new segments were
// never drawn, so their conditional means stand in.
func (c *Chain) tellRefused(places []int, segments []segment, born []int) {
	if c.watch.observer == nil {
		return
	}
	for _, j := range born {
		l := c.levels[j]
		segments[j].rate = l.value(segments[j].u)
		if !l.Direct {
			sum, length := c.model.totals(c.model.segment(places, j))
			segments[j].rate = (sum + shape) / (length + 1/segments[j].rate)
		}
	}
	c.tellMove(places, segments)
}
