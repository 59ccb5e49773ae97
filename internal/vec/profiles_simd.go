//go:build goexperiment.simd

package vec

import (
	"math"
	"simd"
)

// Lorentzian sets dst to 1/(1 + ((x − centre)/width)²).
func Lorentzian(dst, x []float64, centre, width float64) {
	out, c, ww := Vectors(dst, len(dst)), simd.BroadcastFloat64s(centre), simd.BroadcastFloat64s(width*width)
	for i, v := range Vectors(x, len(dst)) {
		d := v.Sub(c)
		out[i] = ww.Div(d.MulAdd(d, ww))
	}
	Leave()
}

// Sinc sets dst to sin z / z, with z = 2π(x − centre)/period.
func Sinc(dst, x []float64, centre, period float64) {
	out, c, frequency := Vectors(dst, len(dst)), simd.BroadcastFloat64s(centre), simd.BroadcastFloat64s(1/period)
	rounder, one, minusTurnSquared := simd.BroadcastFloat64s(Rounder), simd.BroadcastFloat64s(1), simd.BroadcastFloat64s(-4*math.Pi*math.Pi)
	var zero simd.Float64s
	for i, v := range Vectors(x, len(dst)) {
		turns := v.Sub(c).Mul(frequency)
		rest := turns.Sub(turns.Add(rounder).Sub(rounder))
		u := rest.Mul(rest).Mul(minusTurnSquared)
		uu, even, odd := u.Mul(u), zero, zero
		for k := len(sincSeries) - 2; k >= 0; k -= 2 {
			even, odd = even.MulAdd(uu, simd.BroadcastFloat64s(sincSeries[k])), odd.MulAdd(uu, simd.BroadcastFloat64s(sincSeries[k+1]))
		}
		out[i] = odd.MulAdd(u, even).Mul(rest).Div(turns).IfElse(turns.NotEqual(zero), one)
	}
	Leave()
}

// sincSeries holds 1/(2k + 1)!, as far as matters up to π.
var sincSeries = [14]float64{
	1, 1. / 6, 1. / 120, 1. / 5040, 1. / 362880, 1. / 39916800, 1. / 6227020800, 1. / 1307674368000, 1. / 355687428096000,
	1. / 121645100408832000, 1. / 51090942171709440000, 1. / 25852016738884976640000, 1. / 15511210043330985984000000, 1. / 10888869450418352160768000000,
}

// Voigt sets dst to height × [Faddeeva](scale·(x − centre), y). A polynomial with
// real coefficients needs only a real recurrence at a complex point (Goertzel 1958).
func Voigt(dst, x []float64, centre, scale, y, height float64) {
	a, out := weideman(), Vectors(dst, len(dst))
	c, s, one := simd.BroadcastFloat64s(centre), simd.BroadcastFloat64s(scale), simd.BroadcastFloat64s(1)
	above, twoL := simd.BroadcastFloat64s(weidemanScale+y), simd.BroadcastFloat64s(2*weidemanScale)
	h, constant := simd.BroadcastFloat64s(2*height), simd.BroadcastFloat64s(0.5/math.SqrtPi)
	var zero simd.Float64s
	for i, v := range Vectors(x, len(dst)) {
		d := v.Sub(c).Mul(s)
		norm := one.Div(d.MulAdd(d, above.Mul(above)))
		// (p, q) is 1/(L − iz), and (re, im) the series' argument.
		p, q := above.Mul(norm), d.Mul(norm)
		re, im := twoL.Mul(p).Sub(one), twoL.Mul(q)
		twice, minusSquare := re.Add(re), zero.Sub(re.MulAdd(re, im.Mul(im)))
		b0, b1 := zero, zero
		for n := weidemanTerms - 2; n >= 0; n -= 2 {
			b1 = twice.MulAdd(b0, minusSquare.MulAdd(b1, simd.BroadcastFloat64s(a[n+1])))
			b0 = twice.MulAdd(b1, minusSquare.MulAdd(b0, simd.BroadcastFloat64s(a[n])))
		}
		sumRe, sumIm := b0.Sub(re.Mul(b1)), im.Mul(b1)
		series := sumRe.Mul(p.Mul(p).Sub(q.Mul(q))).Sub(sumIm.Mul(p.Add(p).Mul(q)))
		out[i] = constant.MulAdd(p, series).Mul(h)
	}
	Leave()
}
