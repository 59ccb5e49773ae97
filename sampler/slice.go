package sampler

import (
	"math"
	"math/rand/v2"
)

// Slice is slice sampling with stepping out and shrinkage (Neal 2003, figures 3
// and 5), along each axis in turn. It draws a level beneath the density at the
// present point, and then a point, evenly, from where the density is above that level.
type Slice struct {
	core
	walk  *walk
	path  []float64
	steps int
}

const (
	// mostWidths limits how far an interval is stepped out.
	mostWidths = 64
	// mostMisses is enough to shrink any interval to rounding error.
	mostMisses = 2000
)

// NewSlice starts a chain at start. The proposal's widths are those of the first
// interval along each axis. Of the rest of it, only Tune is used.
func NewSlice(t Target, start []float64, p Proposal, rng *rand.Rand) (*Slice, error) {
	k := &Slice{}
	var err error
	k.walk, err = k.initContinuous("slice sampling", t, start, p, rng)
	return built(k, err)
}

// Step sweeps once through the coordinates.
func (k *Slice) Step() {
	k.steps++
	for axis := range k.target.Axes {
		k.update(&k.states[0], axis)
	}
}

func (k *Slice) update(s *State, axis int) {
	x, width, share := s.X[axis], k.walk.Widths[axis], k.rng.Float64()
	level := s.tempered(1) + math.Log(share)
	copy(k.trial.X, s.X)
	inSlice := func(v float64) bool {
		k.trial.X[axis] = k.target.Axes[axis].wrap(v)
		k.evaluate(&k.trial)
		value := k.trial.tempered(1)
		return value >= level && value > math.Inf(-1)
	}

	// The interval is placed at random, and so is the limit on each side: both are
	// then as likely from any other point of the slice.
	left := x - width*k.rng.Float64()
	right, leftRoom, stepsOut := left+width, k.rng.IntN(mostWidths), 0
	k.path = k.path[:0]
	k.mark(axis, left, right)
	for room := leftRoom; room > 0 && inSlice(left); room-- {
		left -= width
		stepsOut++
	}
	for room := mostWidths - 1 - leftRoom; room > 0 && inSlice(right); room-- {
		right += width
		stepsOut++
	}
	k.mark(axis, left, right)

	misses := 0
	for ; misses < mostMisses; misses++ {
		v := left + (right-left)*k.rng.Float64()
		if inSlice(v) {
			break
		}
		k.mark(axis, v)
		if v < x {
			left = v
		} else {
			right = v
		}
	}

	found := misses < mostMisses
	k.event = Event{Kind: Draw, Axis: axis, From: s.X, To: k.trial.X, Uniform: share, Accepted: found, Widths: k.walk.Widths, Path: k.path}
	k.report()
	k.conclude(s, 1, found)
	if !k.frozen {
		k.learn(axis, stepsOut, misses)
	}
}

// mark adds points on the line of the update to the path that an observer is given.
func (k *Slice) mark(axis int, values ...float64) {
	if k.observer == nil {
		return
	}
	for _, v := range values {
		k.path = append(k.path, k.trial.X...)
		k.path[len(k.path)-k.target.Dim+axis] = v
	}
}

// learn steers a width to where it is stepped out as often as it is shrunk.
func (k *Slice) learn(axis, stepsOut, misses int) {
	if k.walk.Tune == nil || !k.walk.Tune[axis] {
		return
	}
	width := &k.walk.Widths[axis]
	*width *= math.Pow(float64(1+stepsOut)/float64(1+misses), gain(k.steps)/2)
	if cycle := k.target.Axes[axis].Cycle; cycle > 0 {
		*width = min(*width, cycle)
	}
}
