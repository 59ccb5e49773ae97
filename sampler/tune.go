package sampler

import (
	"math"
	"slices"
)

// tuner adapts a walk's widths in burn-in, by stochastic approximation. Steps
// along one axis set that axis's width, however different the scales are, and
// steps along all of them set a factor common to the tuned widths.
type tuner struct {
	active     bool
	base       []float64
	common     float64
	axisSteps  []int
	jointSteps int
	turn       int
	rejections int
}

// The most efficient acceptance rates of a random walk on a Gaussian, in one
// dimension and in many (Gelman, Roberts and Gilks 1996).
const (
	bestAlone = 0.44
	bestJoint = 0.234
)

// bestScale/√n times the target's own width is the step that gives those rates.
const bestScale = 2.38

// bestAcceptance runs from the one rate to the other as dimensions are added.
func bestAcceptance(dim int) float64 { return bestJoint + (bestAlone-bestJoint)/float64(dim) }

func newTuner(p Proposal) tuner {
	return tuner{
		active:    slices.Contains(p.Tune, true),
		base:      slices.Clone(p.Widths),
		common:    1,
		axisSteps: make([]int, len(p.Widths)),
	}
}

// gain is the weight of the nth verdict. The first few count in full, so that a
// width that is wrong by many orders is soon right.
func gain(n int) float64 {
	const fullVerdicts = 30
	return min(1, fullVerdicts/float64(n))
}

// nudge is the factor by which the nth verdict changes a width.
func nudge(n int, accepted bool, aim float64) float64 {
	if accepted {
		return math.Exp(gain(n) * (1 - aim))
	}
	return math.Exp(-gain(n) * aim)
}

// scale multiplies the widths that are tuned.
func (w *walk) scale(factor float64) {
	for i, tuned := range w.Tune {
		if tuned {
			w.Widths[i] *= factor
		}
	}
}

// probe picks the axis of a step that would otherwise move all of them: while
// tuning, every second step tries one axis alone.
func (w *walk) probe(frozen bool) int {
	if frozen || !w.active || len(w.Widths) == 1 {
		return allAxes
	}
	w.turn++
	if axis := w.turn / 2 % len(w.Widths); w.turn%2 == 0 && w.Tune[axis] {
		return axis
	}
	return allAxes
}

// learn takes in the verdict on one step.
func (w *walk) learn(axes []Axis, axis int, accepted bool) {
	w.shrink(accepted)
	if !w.active {
		return
	}
	if len(axes) == 1 {
		axis = 0
	}
	if axis == allAxes {
		w.jointSteps++
		aim := bestAcceptance(len(axes))
		// Bounded, because widths that are not tuned may put the aim out of reach.
		w.common = min(max(w.common*nudge(w.jointSteps, accepted, aim), 1e-2), 2)
	} else if w.Tune[axis] {
		w.axisSteps[axis]++
		w.base[axis] *= nudge(w.axisSteps[axis], accepted, bestAlone)
		if cycle := axes[axis].Cycle; cycle > 0 {
			w.base[axis] = min(w.base[axis], cycle)
		}
	}
	for i, tuned := range w.Tune {
		if tuned {
			w.Widths[i] = w.base[i] * w.common
		}
	}
}

// along returns the widths of a step along the given axis. The common factor
// belongs to joint steps, and must not feed back into the widths that it scales.
func (w *walk) along(axis int) []float64 {
	if axis == allAxes {
		return w.Widths
	}
	return w.base
}

func (w *walk) shrink(accepted bool) {
	w.rejections++
	if accepted {
		w.rejections = 0
	}
	if w.ShrinkAfter > 0 && w.rejections >= w.ShrinkAfter {
		w.rejections = 0
		for i := range w.Widths {
			w.Widths[i] /= 2
			w.base[i] /= 2
		}
	}
}
