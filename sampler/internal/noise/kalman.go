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
	values, variances, precisions, ones []float64
	propagator                          *propagator
}

// filterStep is what the filter knows at one row.
type filterStep struct {
	// a carries each oscillator's state here from the row before.
	a    [2]matrix
	gain state
	// root is 1/√D.
	root float64
}

// matrix is 2 × 2, by rows.
type matrix struct{ a, b, c, d float64 }

// state holds the position and the scaled velocity of each oscillator.
type state struct{ x1, v1, x2, v2 float64 }

func (m matrix) transposed() matrix { return matrix{m.a, m.c, m.b, m.d} }

func (m matrix) times(n matrix) matrix {
	return matrix{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d}
}

// carried returns the state after a step with the transitions p and q.
func (s state) carried(p, q matrix) state {
	return state{p.a*s.x1 + p.b*s.v1, p.c*s.x1 + p.d*s.v1, q.a*s.x2 + q.b*s.v2, q.c*s.x2 + q.d*s.v2}
}

func (s state) plus(times float64, t state) state {
	return state{s.x1 + times*t.x1, s.v1 + times*t.v1, s.x2 + times*t.x2, s.v2 + times*t.v2}
}

func newKalman(n *Model) *kalman {
	padded := len(n.data.X)
	ones := slices.Repeat([]float64{1}, padded)
	return &kalman{
		model: n, steps: make([]filterStep, n.data.Len()), values: make([]float64, len(n.process.parameters)),
		variances: slices.Clone(ones), precisions: make([]float64, padded), ones: ones, propagator: newPropagator(n.process.gaps),
	}
}

func (k *kalman) update(x []float64) (logDet float64) {
	p := k.model.process
	param.Refresh(k.values, x, p.parameters)
	k.terms = p.oscillators(k.values)
	for j, o := range k.terms {
		k.propagator.fill(k.steps, j, o)
	}
	// S is made of a block for each oscillator, and the block between them.
	var first, between, second matrix
	for n, i := range p.order {
		step := &k.steps[n]
		a, b := step.a[0], step.a[1]
		first, between, second = a.times(first).times(a.transposed()), a.times(between).times(b.transposed()), b.times(second).times(b.transposed())
		u := state{k.terms[0].variance - first.a - between.a, -first.c - between.c, k.terms[1].variance - second.a - between.a, -second.c - between.b}
		variance := k.model.Variance(x, i) + max(u.x1+u.x2, 0) // rounding may leave h·u below zero
		g := state{}.plus(1/variance, u)
		first = matrix{first.a + u.x1*g.x1, first.b + u.x1*g.v1, first.c + u.v1*g.x1, first.d + u.v1*g.v1}
		between = matrix{between.a + u.x1*g.x2, between.b + u.x1*g.v2, between.c + u.v1*g.x2, between.d + u.v1*g.v2}
		second = matrix{second.a + u.x2*g.x2, second.b + u.x2*g.v2, second.c + u.v2*g.x2, second.d + u.v2*g.v2}
		step.gain, step.root, k.variances[n] = g, 1/math.Sqrt(variance), variance
	}
	return vec.Weigh(k.precisions, k.variances, k.ones, 0)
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
			s = s.carried(k.terms[0].transition(gap), k.terms[1].transition(gap)).plus(e.weight, kick)
			if e.index != data.None {
				sums[e.index] += s.x1 + s.x2
			}
		}
		slices.Reverse(events)
	}
	return sums
}
