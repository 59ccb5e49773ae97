//go:build goexperiment.simd

package kepler

import (
	"math"
	"simd"
	"unsafe"

	"tempera/internal/vec"
)

// cell is what the passes know of one vector of points. u ends as the guess at
// E, and then its correction; q and r are used again for sin E and 1 − cos E.
type cell struct{ m, q, r, d, u simd.Float64s }

// solve runs the passes on at most one block; scalar.go has them in plain arithmetic.
func solve(k *Solver, o Orbit, t, c, s []float64) {
	times := vec.Vectors(t, len(t))
	cells := (*[block]cell)(unsafe.Pointer(&k.scratch))[:len(times):len(times)]
	cubic(o, times, cells)
	starter(cells)
	sineAndVersine(cells)
	step(o.Eccentricity, cells)
	trueAnomaly(o.Eccentricity, cells, vec.Vectors(c, len(t)), vec.Vectors(s, len(t)))
}

// cubic finds the mean anomaly and the coefficients of Markley's cubic.
func cubic(o Orbit, t []simd.Float64s, cells []cell) {
	e := o.Eccentricity
	frequency, phase := simd.BroadcastFloat64s(o.Frequency), simd.BroadcastFloat64s(o.Phase)
	rounder, twoPi, ve := simd.BroadcastFloat64s(vec.Rounder), simd.BroadcastFloat64s(2*math.Pi), simd.BroadcastFloat64s(e)
	slope, intercept := simd.BroadcastFloat64s(-alpha1/(1+e)), simd.BroadcastFloat64s(alpha0+alpha1*math.Pi/(1+e))
	gap2, gap3, three := simd.BroadcastFloat64s(2*(1-e)), simd.BroadcastFloat64s(3*(1-e)), simd.BroadcastFloat64s(3)
	t = t[:len(cells)]
	for i := range cells {
		turns := t[i].MulAdd(frequency, phase)
		m := turns.Sub(turns.Add(rounder).Sub(rounder)).Mul(twoPi)
		alpha := m.Abs().MulAdd(slope, intercept)
		d := alpha.MulAdd(ve, gap3)
		ad, mm := alpha.Mul(d), m.Mul(m)
		q, r := ad.Mul(gap2).Sub(mm), ad.MulAdd(d.Mul(three).Sub(gap3), mm).Mul(m)
		p := &cells[i]
		p.m, p.q, p.r, p.d = m, q, r, d
		p.u = q.Mul(q).MulAdd(q, r.Mul(r)).Sqrt().Add(r.Abs())
	}
	vec.Leave()
}

// starter solves the cubic.
func starter(cells []cell) {
	magic, third := simd.BroadcastUint32s(cubeRootBits), simd.BroadcastUint32s(1365)
	n0, n1 := simd.BroadcastFloat64s(newton0), simd.BroadcastFloat64s(newton1)
	for i := range cells {
		p := &cells[i]
		// What this does to the lower halves is too small to matter.
		y := magic.Sub(p.u.ToBits().ReshapeToUint32s().ShiftAllRight(12).Mul(third)).ReshapeToUint64s().BitsToFloat64()
		w, q := p.u.Mul(y), p.q
		w = w.Mul(w.Mul(n1).MulAdd(y.Mul(y), n0))
		sum := w.MulAdd(w.Add(q), q.Mul(q))
		p.u = w.Add(w).MulAdd(p.r, sum.Mul(p.m)).Div(sum.Mul(p.d))
	}
	vec.Leave()
}

// sineAndVersine finds sin E and 1 − cos E from the sine of E/4.
func sineAndVersine(cells []cell) {
	one, fourth, four := simd.BroadcastFloat64s(1), simd.BroadcastFloat64s(0.25), simd.BroadcastFloat64s(4)
	c3, c5, c7 := simd.BroadcastFloat64s(-1./6), simd.BroadcastFloat64s(1./120), simd.BroadcastFloat64s(-1./5040)
	c9, c11, c13 := simd.BroadcastFloat64s(1./362880), simd.BroadcastFloat64s(-1./39916800), simd.BroadcastFloat64s(1./6227020800)
	for i := range cells {
		p := &cells[i]
		x := p.u.Mul(fourth)
		xx := x.Mul(x)
		x4 := xx.Mul(xx)
		quarter := c13.MulAdd(x4, c11.MulAdd(xx, c9)).MulAdd(x4, c7.MulAdd(xx, c5)).MulAdd(x4, c3.MulAdd(xx, one)).Mul(x)
		ss := quarter.Mul(quarter)
		cc := one.Sub(ss)
		p.q, p.r = quarter.Mul(four).Mul(cc.Sub(ss)).Mul(cc.Sqrt()), ss.Add(ss).Mul(four).Mul(cc)
	}
	vec.Leave()
}

// step replaces E by its correction: the Taylor series of the equation,
// reverted to fourth order.
func step(e float64, cells []cell) {
	ve, gap, half, sixth := simd.BroadcastFloat64s(e), simd.BroadcastFloat64s(1-e), simd.BroadcastFloat64s(0.5), simd.BroadcastFloat64s(1./6)
	one, five, twelfth := simd.BroadcastFloat64s(1), simd.BroadcastFloat64s(5), simd.BroadcastFloat64s(1./12)
	for i := range cells {
		p := &cells[i]
		es, inverse := p.q.Mul(ve), one.Div(p.r.MulAdd(ve, gap))
		h := p.m.Sub(p.u).Add(es).Mul(inverse)
		a, b := es.Mul(half).Mul(inverse), inverse.Sub(one).Mul(sixth)
		aa := a.Mul(a)
		ba := b.Sub(aa)
		high := ba.MulAdd(five, twelfth).MulAdd(h.Mul(a), aa.Sub(ba))
		hh := h.Mul(h)
		p.u = high.MulAdd(hh.Mul(h), h.Sub(hh.Mul(a)))
	}
	vec.Leave()
}

// trueAnomaly turns the sine and versine of E by its correction, and from them
// finds cos θ + e and sin θ.
func trueAnomaly(e float64, cells []cell, cos, sin []simd.Float64s) {
	ve, gap, root := simd.BroadcastFloat64s(e), simd.BroadcastFloat64s(1-e), simd.BroadcastFloat64s(math.Sqrt((1-e)*(1+e)))
	one, half, minusSixth := simd.BroadcastFloat64s(1), simd.BroadcastFloat64s(0.5), simd.BroadcastFloat64s(-1./6)
	quartic := simd.BroadcastFloat64s(-1. / 24)
	cos, sin = cos[:len(cells)], sin[:len(cells)]
	for i := range cells {
		d, s, v := cells[i].u, cells[i].q, cells[i].r
		dd, c := d.Mul(d), one.Sub(v)
		sinStep, verStep := dd.MulAdd(minusSixth, one).Mul(d), dd.MulAdd(quartic, half).Mul(dd)
		v = s.MulAdd(sinStep, c.MulAdd(verStep, v))
		s = c.MulAdd(sinStep, s.Sub(s.Mul(verStep)))
		scale := root.Div(v.MulAdd(ve, gap))
		cos[i], sin[i] = scale.Mul(one.Sub(v).Mul(root)), scale.Mul(s)
	}
	vec.Leave()
}
