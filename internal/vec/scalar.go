//go:build !goexperiment.simd

package vec

import "math"

// Lanes returns the number of values in one vector.
func Lanes() int { return 1 }

// Cross returns the sums of w·a·c, w·a·d, w·b·c and w·b·d.
func Cross(w, a, b, c, d []float64) (ac, ad, bc, bd float64) {
	a, b, c, d = a[:len(w)], b[:len(w)], c[:len(w)], d[:len(w)]
	for i, weight := range w {
		wa, wb := weight*a[i], weight*b[i]
		ac += wa * c[i]
		ad += wa * d[i]
		bc += wb * c[i]
		bd += wb * d[i]
	}
	return ac, ad, bc, bd
}

// CrossFour sets sums[k] to the sum of w·a·c, and sums[4+k] to that of w·b·c, where c is the kth of c0 to c3.
func CrossFour(sums *[8]float64, w, a, b, c0, c1, c2, c3 []float64) {
	sums[0], sums[1], sums[4], sums[5] = Cross(w, a, b, c0, c1)
	sums[2], sums[3], sums[6], sums[7] = Cross(w, a, b, c2, c3)
}

// Dot returns the sum of a·b.
func Dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// Squares returns the sum of w·(base − level + p·a + q·b)².
func Squares(w, base []float64, level, p float64, a []float64, q float64, b []float64) (sum float64) {
	base, a, b = base[:len(w)], a[:len(w)], b[:len(w)]
	for i, weight := range w {
		v := base[i] - level + p*a[i] + q*b[i]
		sum += weight * v * v
	}
	return sum
}

// Combine sets dst to base + p·a + q·b.
func Combine(dst, base []float64, p float64, a []float64, q float64, b []float64) {
	base, a, b = base[:len(dst)], a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = base[i] + p*a[i] + q*b[i]
	}
}

// Weigh sets w to mask/v, where v = variance + mask·extra, and returns Σ ln v.
// It multiplies the mantissas and adds the exponents, so it takes one logarithm.
func Weigh(w, variance, mask []float64, extra float64) float64 {
	variance, mask = variance[:len(w)], mask[:len(w)]
	product, exponent := 1.0, -1023*len(w)
	for i := range w {
		v := variance[i] + mask[i]*extra
		w[i] = mask[i] / v
		bits := math.Float64bits(product * v)
		exponent += int(bits >> 52)
		product = math.Float64frombits(bits&mantissaBits | oneBits)
	}
	return math.Log(product) + float64(exponent)*math.Ln2
}

// Square sets dst to scale·(x − centre)².
func Square(dst, x []float64, centre, scale float64) {
	for i, v := range x[:len(dst)] {
		dst[i] = scale * (v - centre) * (v - centre)
	}
}

// Exp replaces each x by exp(x). It gives 0 below −708 and +∞ above 709.
func Exp(x []float64) {
	for i, v := range x {
		if !(v >= expFloor && v <= expCeiling) {
			x[i] = v * math.Inf(1)
			if v < 0 {
				x[i] = 0
			}
			continue
		}
		shifted := v*math.Log2E + Rounder
		k := shifted - Rounder
		r := v - k*ln2High - k*ln2Low
		rr := r * r
		even := 1 + rr*(1./2+rr*(1./24+rr*(1./720+rr*(1./40320+rr*(1./3628800)))))
		odd := 1 + rr*(1./6+rr*(1./120+rr*(1./5040+rr*(1./362880+rr*(1./39916800)))))
		x[i] = math.Float64frombits(math.Float64bits(even+r*odd) + math.Float64bits(shifted)<<52)
	}
}

// Spiral sets re to radius·cos(ω·t), and im to radius·sin(ω·t)/ω, for ω above zero. The radius may be re.
func Spiral(re, im, radius, t []float64, omega float64) {
	for i := range re {
		sin, cos := math.Sincos(omega * t[i])
		re[i], im[i] = radius[i]*cos, radius[i]*sin/omega
	}
}

// Turn multiplies each re + i·im by the matching cos + i·sin.
func Turn(re, im, cos, sin []float64) {
	im, cos, sin = im[:len(re)], cos[:len(re)], sin[:len(re)]
	for i := range re {
		re[i], im[i] = re[i]*cos[i]-im[i]*sin[i], re[i]*sin[i]+im[i]*cos[i]
	}
}

// Butterflies is one stage of an FFT. In each block of re + i·im that is twice as long
// as cos, the halves a and b become a + b and (a − b)·(cos + i·sin).
func Butterflies(re, im, cos, sin []float64) {
	for block, half := 0, len(cos); block < len(re); block += 2 * half {
		for j, c := range cos {
			a, b := block+j, block+j+half
			u, v := re[a]-re[b], im[a]-im[b]
			re[a], im[a] = re[a]+re[b], im[a]+im[b]
			re[b], im[b] = u*c-v*sin[j], u*sin[j]+v*c
		}
	}
}

// Accumulate sets dst to scale·dst + Σ factors[k]·columns[k·stride:].
func Accumulate(dst []float64, scale float64, factors, columns []float64, stride int) {
	for i := range dst {
		dst[i] *= scale
	}
	for k, factor := range factors {
		for i, v := range columns[k*stride:][:len(dst)] {
			dst[i] += factor * v
		}
	}
}

// Affine sets dst to scale·a + shift.
func Affine(dst, a []float64, scale, shift float64) {
	for i, v := range a[:len(dst)] {
		dst[i] = scale*v + shift
	}
}

// Arithmetic sets dst to a op b, where op is one of + - * /.
func Arithmetic(dst, a, b []float64, op byte) {
	for i, v := range a[:len(dst)] {
		switch op {
		case '*':
			dst[i] = v * b[i]
		case '+':
			dst[i] = v + b[i]
		case '-':
			dst[i] = v - b[i]
		default:
			dst[i] = v / b[i]
		}
	}
}
