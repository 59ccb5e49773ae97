package formula

import (
	"math"

	"tempera/internal/vec"
)

// Each pass reads an element before it writes it, so out may be one of its inputs.

func fill(out []float64, v float64) {
	for i := range out {
		out[i] = v
	}
}

func expColumn(out, a []float64) {
	if len(out) > 0 && &out[0] != &a[0] {
		copy(out, a)
	}
	vec.Exp(out)
}

func powerColumn(out, a []float64, k int) {
	if k == 2 {
		vec.Arithmetic(out, a, a, '*')
		return
	}
	for i, v := range a[:len(out)] {
		out[i] = intPower(v, k)
	}
}

// raise sets out to base^exponent, given the base's logarithms. Of its inputs, out may be only those.
func raise(out, base, logs, exponent []float64) {
	vec.Arithmetic(out, logs, exponent, '*')
	vec.Exp(out)
	for i, v := range base {
		if v <= 0 || !(out[i] > 0) {
			out[i] = math.Pow(v, exponent[i])
		}
	}
}
