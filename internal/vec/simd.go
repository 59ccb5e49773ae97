//go:build goexperiment.simd

package vec

import (
	"math"
	"simd"
	"unsafe"
)

// maxLanes is the number of values in the widest vector of any processor.
const maxLanes = 8

// Lanes returns the number of values in one vector.
func Lanes() int { return simd.VectorBitSize() / 64 }

// Vectors returns the first n values of x as whole vectors, in the same memory. A
// loop over those has one bounds check where loads from a slice have several.
func Vectors(x []float64, n int) []simd.Float64s {
	if n == 0 {
		return nil
	}
	var v simd.Float64s
	count := uint(n) / uint(v.Len())
	// unsafe.Slice would cost a call in WebAssembly.
	return (*[1 << 24]simd.Float64s)(unsafe.Pointer(unsafe.SliceData(x[:n])))[:count:count]
}

// stored is a vector in memory, from where scalar code can read it.
type stored [maxLanes]float64

func (s *stored) total(lanes int) float64 {
	sum := s[0] + s[1]
	if lanes > 2 {
		sum += s[2] + s[3]
	}
	if lanes > 4 {
		sum += (s[4] + s[5]) + (s[6] + s[7])
	}
	return sum
}

// Cross returns the sums of w·a·c, w·a·d, w·b·c and w·b·d.
func Cross(w, a, b, c, d []float64) (ac, ad, bc, bd float64) {
	var out [4]stored
	var s0, s1, s2, s3 simd.Float64s
	n := len(w)
	va, vb, vc, vd := Vectors(a, n), Vectors(b, n), Vectors(c, n), Vectors(d, n)
	for i, weight := range Vectors(w, n) {
		wa, wb := weight.Mul(va[i]), weight.Mul(vb[i])
		s0, s1, s2, s3 = wa.MulAdd(vc[i], s0), wa.MulAdd(vd[i], s1), wb.MulAdd(vc[i], s2), wb.MulAdd(vd[i], s3)
	}
	s0.Store(out[0][:])
	s1.Store(out[1][:])
	s2.Store(out[2][:])
	s3.Store(out[3][:])
	Leave()
	lanes := s0.Len()
	return out[0].total(lanes), out[1].total(lanes), out[2].total(lanes), out[3].total(lanes)
}

// CrossFour sets sums[k] to the sum of w·a·c, and sums[4+k] to that of w·b·c, where c is the kth of c0 to c3.
func CrossFour(sums *[8]float64, w, a, b, c0, c1, c2, c3 []float64) {
	var out [8]stored
	var a0, a1, a2, a3, b0, b1, b2, b3 simd.Float64s
	n := len(w)
	vw := Vectors(w, n)
	count := len(vw)
	va, vb := Vectors(a, n)[:count], Vectors(b, n)[:count]
	v0, v1, v2, v3 := Vectors(c0, n)[:count], Vectors(c1, n)[:count], Vectors(c2, n)[:count], Vectors(c3, n)[:count]
	for i, weight := range vw {
		wa, wb := weight.Mul(va[i]), weight.Mul(vb[i])
		a0, b0 = wa.MulAdd(v0[i], a0), wb.MulAdd(v0[i], b0)
		a1, b1 = wa.MulAdd(v1[i], a1), wb.MulAdd(v1[i], b1)
		a2, b2 = wa.MulAdd(v2[i], a2), wb.MulAdd(v2[i], b2)
		a3, b3 = wa.MulAdd(v3[i], a3), wb.MulAdd(v3[i], b3)
	}
	a0.Store(out[0][:])
	a1.Store(out[1][:])
	a2.Store(out[2][:])
	a3.Store(out[3][:])
	b0.Store(out[4][:])
	b1.Store(out[5][:])
	b2.Store(out[6][:])
	b3.Store(out[7][:])
	Leave()
	for k := range sums {
		sums[k] = out[k].total(a0.Len())
	}
}

// Dot returns the sum of a·b.
func Dot(a, b []float64) float64 {
	var out stored
	var sum simd.Float64s
	vb := Vectors(b, len(a))
	for i, v := range Vectors(a, len(a)) {
		sum = v.MulAdd(vb[i], sum)
	}
	sum.Store(out[:])
	Leave()
	return out.total(sum.Len())
}

// Squares returns the sum of w·(base − level + p·a + q·b)².
func Squares(w, base []float64, level, p float64, a []float64, q float64, b []float64) float64 {
	var out stored
	var sum simd.Float64s
	n, shift, vp, vq := len(w), simd.BroadcastFloat64s(level), simd.BroadcastFloat64s(p), simd.BroadcastFloat64s(q)
	from, va, vb := Vectors(base, n), Vectors(a, n), Vectors(b, n)
	for i, weight := range Vectors(w, n) {
		v := vq.MulAdd(vb[i], vp.MulAdd(va[i], from[i].Sub(shift)))
		sum = v.Mul(v).MulAdd(weight, sum)
	}
	sum.Store(out[:])
	Leave()
	return out.total(sum.Len())
}

// Combine sets dst to base + p·a + q·b.
func Combine(dst, base []float64, p float64, a []float64, q float64, b []float64) {
	n, vp, vq := len(dst), simd.BroadcastFloat64s(p), simd.BroadcastFloat64s(q)
	out, va, vb := Vectors(dst, n), Vectors(a, n), Vectors(b, n)
	for i, v := range Vectors(base, n) {
		out[i] = vq.MulAdd(vb[i], vp.MulAdd(va[i], v))
	}
	Leave()
}

// Weigh sets w to mask/v, where v = variance + mask·extra, and returns Σ ln v.
// It multiplies the mantissas and adds the exponents, so it takes one logarithm.
func Weigh(w, variance, mask []float64, extra float64) float64 {
	var products stored
	var sums [maxLanes]uint64
	add, product := simd.BroadcastFloat64s(extra), simd.BroadcastFloat64s(1)
	mantissa, one := simd.BroadcastUint64s(mantissaBits), simd.BroadcastUint64s(oneBits)
	var exponents simd.Uint64s
	out, own := Vectors(w, len(w)), Vectors(variance, len(w))
	for i, m := range Vectors(mask, len(w)) {
		v := m.MulAdd(add, own[i])
		out[i] = m.Div(v)
		bits := product.Mul(v).ToBits()
		exponents = exponents.Add(bits.ShiftAllRight(52))
		product = bits.And(mantissa).Or(one).BitsToFloat64()
	}
	product.Store(products[:])
	exponents.Store(sums[:])
	Leave()
	all, exponent := 1.0, -1023*len(w)
	for i := range add.Len() {
		all *= products[i]
		exponent += int(sums[i])
	}
	return math.Log(all) + float64(exponent)*math.Ln2
}

// Square sets dst to scale·(x − centre)².
func Square(dst, x []float64, centre, scale float64) {
	out, c, s := Vectors(dst, len(dst)), simd.BroadcastFloat64s(centre), simd.BroadcastFloat64s(scale)
	for i, v := range Vectors(x, len(dst)) {
		d := v.Sub(c)
		out[i] = s.Mul(d).Mul(d)
	}
	Leave()
}

// Exp replaces each x by exp(x). It gives 0 below −708 and +∞ above 709.
func Exp(x []float64) {
	floor, log2e, rounder := simd.BroadcastFloat64s(expFloor), simd.BroadcastFloat64s(math.Log2E), simd.BroadcastFloat64s(Rounder)
	ceiling, inf := simd.BroadcastFloat64s(expCeiling), simd.BroadcastFloat64s(math.Inf(1))
	high, low, one := simd.BroadcastFloat64s(-ln2High), simd.BroadcastFloat64s(-ln2Low), simd.BroadcastFloat64s(1)
	c2, c3, c4, c5 := simd.BroadcastFloat64s(1./2), simd.BroadcastFloat64s(1./6), simd.BroadcastFloat64s(1./24), simd.BroadcastFloat64s(1./120)
	c6, c7, c8 := simd.BroadcastFloat64s(1./720), simd.BroadcastFloat64s(1./5040), simd.BroadcastFloat64s(1./40320)
	c9, c10, c11 := simd.BroadcastFloat64s(1./362880), simd.BroadcastFloat64s(1./3628800), simd.BroadcastFloat64s(1./39916800)
	all := Vectors(x, len(x))
	for i, v := range all {
		shifted := v.MulAdd(log2e, rounder)
		k := shifted.Sub(rounder)
		r := k.MulAdd(low, k.MulAdd(high, v))
		rr := r.Mul(r)
		even := c10.MulAdd(rr, c8).MulAdd(rr, c6).MulAdd(rr, c4).MulAdd(rr, c2).MulAdd(rr, one)
		odd := c11.MulAdd(rr, c9).MulAdd(rr, c7).MulAdd(rr, c5).MulAdd(rr, c3).MulAdd(rr, one)
		exp := odd.MulAdd(r, even).ToBits().Add(shifted.ToBits().ShiftAllLeft(52)).BitsToFloat64()
		all[i] = exp.Masked(v.GreaterEqual(floor)).IfElse(v.LessEqual(ceiling), v.Mul(inf))
	}
	Leave()
}

// Spiral sets re to radius·cos(ω·t), and im to radius·sin(ω·t)/ω, for ω above zero. The radius may be re.
// It sums the sine's series at a quarter of the angle, where that is short, and doubles the angle twice.
func Spiral(re, im, radius, t []float64, omega float64) {
	frequency, rounder := simd.BroadcastFloat64s(omega/(2*math.Pi)), simd.BroadcastFloat64s(Rounder)
	quarterTurn, scale := simd.BroadcastFloat64s(math.Pi/2), simd.BroadcastFloat64s(4/omega)
	one, minusTwo, minusEight := simd.BroadcastFloat64s(1), simd.BroadcastFloat64s(-2), simd.BroadcastFloat64s(-8)
	s3, s5, s7 := simd.BroadcastFloat64s(-1./6), simd.BroadcastFloat64s(1./120), simd.BroadcastFloat64s(-1./5040)
	s9, s11, s13 := simd.BroadcastFloat64s(1./362880), simd.BroadcastFloat64s(-1./39916800), simd.BroadcastFloat64s(1./6227020800)
	s15 := simd.BroadcastFloat64s(-1. / 1307674368000)
	n := len(re)
	x, y, r := Vectors(re, n), Vectors(im, n), Vectors(radius, n)
	for i, time := range Vectors(t, n) {
		turns := time.Mul(frequency)
		quarter := turns.Sub(turns.Add(rounder).Sub(rounder)).Mul(quarterTurn)
		u := quarter.Mul(quarter)
		uu := u.Mul(u)
		even := s13.MulAdd(uu, s9).MulAdd(uu, s5).MulAdd(uu, one)
		odd := s15.MulAdd(uu, s11).MulAdd(uu, s7).MulAdd(uu, s3)
		sin := odd.MulAdd(u, even).Mul(quarter)
		squared := sin.Mul(sin)
		product, cosOfHalf := sin.Mul(one.Sub(squared).Sqrt()), squared.MulAdd(minusTwo, one)
		length := r[i]
		x[i] = product.Mul(product).MulAdd(minusEight, one).Mul(length)
		y[i] = product.Mul(cosOfHalf).Mul(length.Mul(scale))
	}
	Leave()
}

// Turn multiplies each re + i·im by the matching cos + i·sin.
func Turn(re, im, cos, sin []float64) {
	n := len(re)
	x, y, c, s := Vectors(re, n), Vectors(im, n), Vectors(cos, n), Vectors(sin, n)
	for i, a := range x {
		x[i], y[i] = a.Mul(c[i]).Sub(y[i].Mul(s[i])), a.MulAdd(s[i], y[i].Mul(c[i]))
	}
	Leave()
}

// Butterflies is one stage of an FFT. In each block of re + i·im that is twice as long
// as cos, the halves a and b become a + b and (a − b)·(cos + i·sin).
func Butterflies(re, im, cos, sin []float64) {
	x, y, c, s := Vectors(re, len(re)), Vectors(im, len(re)), Vectors(cos, len(cos)), Vectors(sin, len(cos))
	for block, half := 0, len(c); block < len(x); block += 2 * half {
		for j := range half {
			a, b := block+j, block+j+half
			u, v := x[a].Sub(x[b]), y[a].Sub(y[b])
			x[a], y[a] = x[a].Add(x[b]), y[a].Add(y[b])
			x[b], y[b] = u.Mul(c[j]).Sub(v.Mul(s[j])), u.MulAdd(s[j], v.Mul(c[j]))
		}
	}
	Leave()
}

// Accumulate sets dst to scale·dst + Σ factors[k]·columns[k·stride:]. It takes
// four vectors at a time, whose sums do not wait for each other.
func Accumulate(dst []float64, scale float64, factors, columns []float64, stride int) {
	s := simd.BroadcastFloat64s(scale)
	n, i := s.Len(), 0
	for ; i+4*n <= len(dst); i += 4 * n {
		out := dst[i : i+4*n]
		a, b := simd.LoadFloat64s(out).Mul(s), simd.LoadFloat64s(out[n:]).Mul(s)
		c, d := simd.LoadFloat64s(out[2*n:]).Mul(s), simd.LoadFloat64s(out[3*n:]).Mul(s)
		for k, factor := range factors {
			f, in := simd.BroadcastFloat64s(factor), columns[k*stride+i:][:4*n]
			a, b = f.MulAdd(simd.LoadFloat64s(in), a), f.MulAdd(simd.LoadFloat64s(in[n:]), b)
			c, d = f.MulAdd(simd.LoadFloat64s(in[2*n:]), c), f.MulAdd(simd.LoadFloat64s(in[3*n:]), d)
		}
		a.Store(out)
		b.Store(out[n:])
		c.Store(out[2*n:])
		d.Store(out[3*n:])
	}
	for ; i+n <= len(dst); i += n {
		a := simd.LoadFloat64s(dst[i:]).Mul(s)
		for k, factor := range factors {
			a = simd.BroadcastFloat64s(factor).MulAdd(simd.LoadFloat64s(columns[k*stride+i:]), a)
		}
		a.Store(dst[i:])
	}
	Leave()
}

// Affine sets dst to scale·a + shift.
func Affine(dst, a []float64, scale, shift float64) {
	out, s, t := Vectors(dst, len(dst)), simd.BroadcastFloat64s(scale), simd.BroadcastFloat64s(shift)
	for i, v := range Vectors(a, len(dst)) {
		out[i] = v.MulAdd(s, t)
	}
	Leave()
}

// Arithmetic sets dst to a op b, where op is one of + - * /.
func Arithmetic(dst, a, b []float64, op byte) {
	out, vb := Vectors(dst, len(dst)), Vectors(b, len(dst))
	for i, v := range Vectors(a, len(dst)) {
		switch op {
		case '*':
			out[i] = v.Mul(vb[i])
		case '+':
			out[i] = v.Add(vb[i])
		case '-':
			out[i] = v.Sub(vb[i])
		default:
			out[i] = v.Div(vb[i])
		}
	}
	Leave()
}
