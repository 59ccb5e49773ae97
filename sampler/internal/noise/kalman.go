package noise

import (
	"cmp"
	"math"
	"slices"

	"tempera/internal/vec"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
)

// kalman factorises the covariance of two oscillators in O(n), by the Kalman filter.
//
// An oscillator's state is its position and its velocity over ω, whose stationary
// covariance P is variance × I. The noise in a row is the sum h·s of the two
// positions, plus white noise. Going through the rows in order of time, the filter
// keeps S, the part of P that earlier rows explain:
//
//	S ← A·S·Aᵀ,  u = (P − S)·h,  D = white + h·u,  gain = u/D,  S ← S + u·uᵀ/D.
//
// A row less its prediction from the earlier ones has the variance D, and those
// differences are independent.
type kalman struct {
	model *Model
	terms [2]oscillator
	steps []filterStep
	// The rest is scratch space.
	values, white, variances, precisions, ones []float64
	propagators                                [2]propagator
}

// filterStep is what the filter knows at one row.
type filterStep struct {
	// a carries each oscillator's state here from the row before.
	a    [2]transition
	gain state
	// root is 1/√D.
	root float64
}

// state holds the position and the scaled velocity of each oscillator.
type state struct{ x1, v1, x2, v2 float64 }

// carried returns the state after a step with the transitions p and q.
func (s state) carried(p, q transition) state {
	return state{p.keep*s.x1 + p.turn*s.v1, p.hold*s.v1 - p.turn*s.x1, q.keep*s.x2 + q.turn*s.v2, q.hold*s.v2 - q.turn*s.x2}
}

func (s state) plus(times float64, t state) state {
	return state{s.x1 + times*t.x1, s.v1 + times*t.v1, s.x2 + times*t.x2, s.v2 + times*t.v2}
}

func newKalman(n *Model) *kalman {
	padded, gaps := len(n.data.X), n.process.gaps
	ones := slices.Repeat([]float64{1}, padded)
	return &kalman{
		model: n, steps: make([]filterStep, n.data.Len()), values: make([]float64, len(n.process.parameters)),
		white: make([]float64, padded), variances: slices.Clone(ones), precisions: make([]float64, padded), ones: ones,
		propagators: [2]propagator{newPropagator(gaps), newPropagator(gaps)},
	}
}

func (k *kalman) update(x []float64) (logDet float64) {
	p := k.model.process
	param.Refresh(k.values, x, p.parameters)
	k.terms = p.oscillators(k.values)
	for j, o := range k.terms {
		k.propagators[j].fill(o)
	}
	k.model.variances(k.white, x)
	k.filter()
	return vec.Weigh(k.precisions, k.variances, k.ones, 0)
}

// filter fills the steps. All that its loop uses is small enough to be inlined: in
// WebAssembly one call, even to max, costs as much as the arithmetic of a row.
func (k *kalman) filter() {
	order, first, second := k.model.process.order, k.terms[0], k.terms[1]
	rows := len(order)
	steps, variances, white := k.steps[:rows], k.variances[:rows], k.white
	cos1, sin1 := k.propagators[0].cos[:rows], k.propagators[0].sin[:rows]
	cos2, sin2 := k.propagators[1].cos[:rows], k.propagators[1].sin[:rows]
	var own1, own2 symmetric
	var between block
	for n, i := range order {
		a, b := first.carrying(cos1[n], sin1[n]), second.carrying(cos2[n], sin2[n])
		own1, own2, between = own1.carried(a), own2.carried(b), between.turned(a).turned(b)
		u := state{first.variance - own1.xx - between.xx, -own1.xv - between.vx, second.variance - own2.xx - between.xx, -own2.xv - between.xv}
		variance := white[i]
		if unexplained := u.x1 + u.x2; unexplained > 0 { // rounding may leave it below zero
			variance += unexplained
		}
		precision := 1 / variance
		gain := state{u.x1 * precision, u.v1 * precision, u.x2 * precision, u.v2 * precision}
		own1 = symmetric{own1.xx + u.x1*gain.x1, own1.xv + u.x1*gain.v1, own1.vv + u.v1*gain.v1}
		own2 = symmetric{own2.xx + u.x2*gain.x2, own2.xv + u.x2*gain.v2, own2.vv + u.v2*gain.v2}
		between = block{between.xx + u.x1*gain.x2, between.xv + u.x1*gain.v2, between.vx + u.v1*gain.x2, between.vv + u.v1*gain.v2}
		step := &steps[n]
		step.a[0], step.a[1], step.gain, step.root = a, b, gain, math.Sqrt(precision)
		variances[n] = variance
	}
}

// symmetric is the part of S that belongs to one oscillator, and block the part between
// the two. An entry is named by its row and its column: position or velocity.
type (
	symmetric struct{ xx, xv, vv float64 }
	block     struct{ xx, xv, vx, vv float64 }
)

// carried returns A·S·Aᵀ.
func (s symmetric) carried(a transition) symmetric {
	x, v := a.keep*s.xx+a.turn*s.xv, a.keep*s.xv+a.turn*s.vv
	return symmetric{a.keep*x + a.turn*v, a.hold*v - a.turn*x, a.turn*(a.turn*s.xx-2*a.hold*s.xv) + a.hold*a.hold*s.vv}
}

// turned returns (A·S)ᵀ, so that turning by A and then by B gives A·S·Bᵀ.
func (s block) turned(a transition) block {
	return block{a.keep*s.xx + a.turn*s.vx, a.hold*s.vx - a.turn*s.xx, a.keep*s.xv + a.turn*s.vv, a.hold*s.vv - a.turn*s.xv}
}

func (k *kalman) whiten(dst, column []float64) {
	var s state
	for n, i := range k.model.process.order {
		step := &k.steps[n]
		s = s.carried(step.a[0], step.a[1])
		surprise := column[i] - s.x1 - s.x2
		s = s.plus(surprise, step.gain)
		dst[i] = surprise * step.root
	}
	clear(dst[len(k.steps):])
}

func (k *kalman) colour(v []float64) {
	var s state
	for n, i := range k.model.process.order {
		step := &k.steps[n]
		s = s.carried(step.a[0], step.a[1])
		surprise := v[i] / step.root
		v[i] = surprise + s.x1 + s.x2
		s = s.plus(surprise, step.gain)
	}
}

func (k *kalman) unwhiten(v []float64) {
	var s state
	for n, i := range slices.Backward(k.model.process.order) {
		step := &k.steps[n]
		g := step.gain
		v[i] = v[i]*step.root - (g.x1*s.x1 + g.v1*s.v1 + g.x2*s.x2 + g.v2*s.v2)
		s = s.plus(v[i], state{x1: 1, x2: 1}).carried(step.a[0].transposed(), step.a[1].transposed())
	}
}

// spread sweeps through the rows and the abscissae together, once in each direction.
func (k *kalman) spread(_, weights, at []float64) []float64 {
	// An event is a row with its weight, or else the index of an abscissa.
	type event struct {
		x, weight float64
		index     int
	}
	var events []event
	for _, i := range k.model.process.order {
		events = append(events, event{k.model.data.X[i], weights[i], data.None})
	}
	for i, x := range at {
		events = append(events, event{x, 0, i})
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(a.x, b.x) })
	sums, kick := make([]float64, len(at)), state{x1: k.terms[0].variance, x2: k.terms[1].variance}
	for range 2 {
		var s state
		for n, e := range events {
			gap := math.Abs(e.x - events[max(n-1, 0)].x)
			s = s.carried(k.terms[0].over(gap), k.terms[1].over(gap)).plus(e.weight, kick)
			if e.index != data.None {
				sums[e.index] += s.x1 + s.x2
			}
		}
		slices.Reverse(events)
	}
	return sums
}
