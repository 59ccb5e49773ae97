package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= 1e-12*(1+math.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestLoopsMatchPlainArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 50 {
		n := Padded(rng.IntN(70))
		column := func() []float64 {
			v := make([]float64, n)
			for i := range v {
				v[i] = rng.NormFloat64()
			}
			return v
		}
		w, a, b, c, d := column(), column(), column(), column(), column()
		combined, square, lorentzian, re, im := column(), column(), column(), slices.Clone(a), slices.Clone(b)
		Combine(combined, w, 2, a, -3, b)
		Square(square, a, 0.3, -2)
		Lorentzian(lorentzian, a, 0.3, 2)
		Turn(re, im, c, d)
		accumulated := slices.Clone(w)
		Accumulate(accumulated, 1, []float64{2, -3}, slices.Concat(a, b), n)
		affine, results := column(), map[byte][]float64{'+': column(), '-': column(), '*': column(), '/': column()}
		Affine(affine, a, 2, -3)
		for op, dst := range results {
			Arithmetic(dst, a, b, op)
		}
		var want [6]float64
		for i := range n {
			misfit := a[i] - 0.7 + 2*b[i] - 3*c[i]
			for k, term := range []float64{w[i] * a[i] * c[i], w[i] * a[i] * d[i], w[i] * b[i] * c[i], w[i] * b[i] * d[i], a[i] * b[i], w[i] * misfit * misfit} {
				want[k] += term
			}
			turned := complex(a[i], b[i]) * complex(c[i], d[i])
			near(t, "Combine", combined[i], w[i]+2*a[i]-3*b[i])
			near(t, "Accumulate", accumulated[i], combined[i])
			near(t, "Square", square[i], -2*(a[i]-0.3)*(a[i]-0.3))
			near(t, "Lorentzian", lorentzian[i], 1/(1+(a[i]-0.3)*(a[i]-0.3)/4))
			near(t, "Affine", affine[i], 2*a[i]-3)
			for op, v := range map[byte]float64{'+': a[i] + b[i], '-': a[i] - b[i], '*': a[i] * b[i], '/': a[i] / b[i]} {
				near(t, string(op), results[op][i], v)
			}
			near(t, "Turn", re[i], real(turned))
			near(t, "Turn", im[i], imag(turned))
		}
		ac, ad, bc, bd := Cross(w, a, b, c, d)
		for k, got := range []float64{ac, ad, bc, bd, Dot(a, b), Squares(w, a, 0.7, 2, b, -3, c)} {
			near(t, "a sum", got, want[k])
		}
		var sums [8]float64
		four := [][]float64{c, d, b, a}
		CrossFour(&sums, w, a, b, four[0], four[1], four[2], four[3])
		for k, column := range four {
			ofA, _, ofB, _ := Cross(w, a, b, column, column)
			near(t, "CrossFour", sums[k], ofA)
			near(t, "CrossFour", sums[4+k], ofB)
		}
	}
}

func TestWeighHoldsAtAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-40, 1, 1e30} {
		n := Padded(1000)
		w, variance, mask := make([]float64, n), slices.Repeat([]float64{1}, n), make([]float64, n)
		var want float64
		for i := range 997 {
			variance[i], mask[i] = scale*float64(1+i), 1
			want += math.Log(variance[i] + 2*scale)
		}
		near(t, "the log determinant", Weigh(w, variance, mask, 2*scale), want)
		near(t, "a weight", w[5]*scale, 1./8)
		near(t, "the weight of padding", w[n-1], 0)
	}
}

func TestExp(t *testing.T) {
	x := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e4, -1e4, 0}
	for v := -707.5; v < 709; v += 0.37 {
		x = append(x, v)
	}
	got := make([]float64, Padded(len(x)))
	copy(got, x)
	Exp(got)
	for i, v := range x {
		if want := math.Exp(v); got[i] != want && !(math.Abs(got[i]/want-1) < 2e-14) && (!math.IsNaN(v) || !math.IsNaN(got[i])) {
			t.Errorf("exp(%v) is %v, want %v", v, got[i], want)
		}
	}
}

func TestProfilesMatchPlainArithmetic(t *testing.T) {
	x := []float64{3, 3 + 1e-13, 3.75, 4.5}
	for d := 1e-6; len(x) < Padded(400); d *= -1.07 {
		x = append(x, 3+d)
	}
	got := make([]float64, len(x))
	Sinc(got, x, 3, 1.5)
	near(t, "Sinc at its centre", got[0], 1)
	for i, v := range x[1:] {
		z := 2 * math.Pi * (v - 3) / 1.5
		near(t, "Sinc", got[i+1], math.Sin(z)/z)
	}
	for _, y := range []float64{0, 1e-3, 1, 300} {
		Voigt(got, x, 3, 0.7, y, 1/Faddeeva(0, y))
		for i, v := range x {
			near(t, "Voigt", got[i], Faddeeva(0.7*(v-3), y)/Faddeeva(0, y))
		}
	}
}

// The angles reach 200 radians. Far beyond that, the rounding of ω·t alone exceeds the tolerance.
func TestSpiralMatchesPlainArithmetic(t *testing.T) {
	times := []float64{0, 1e-300, math.Pi / 2, math.Pi}
	for v := 1e-6; len(times) < Padded(272); v *= -1.07 {
		times = append(times, v)
	}
	for _, omega := range []float64{1e-9, 0.3, 1, 2} {
		re, im := slices.Repeat([]float64{3}, len(times)), make([]float64, len(times))
		Spiral(re, im, re, times, omega)
		for i, v := range times {
			near(t, "the cosine", re[i], 3*math.Cos(omega*v))
			near(t, "the sine", im[i], 3*math.Sin(omega*v)/omega)
		}
	}
}
