package check

import (
	"math"

	"tempera/internal/vec"
)

// halfBlock is half the number of frequencies that fourierPower takes at a time.
const halfBlock = 32

// fourierPower returns |Σ a·exp(2πift)|² at f = first, first + step, and so on. Both slices must
// be padded to whole vectors.
//
// About the middle of a block, the sums at equal distances up and down are made of the same four real
// sums, and each of those is a product with one fixed table. That is two multiplications for each
// point and frequency, a tenth of what a least-squares periodogram costs.
func fourierPower(t, a []float64, first, step float64, cells int) []float64 {
	const block = 2 * halfBlock
	n := len(t)
	table := make([]float64, n*block)
	re, im, turnCos, turnSin := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	for i := range t {
		radians := 2 * math.Pi * (t[i] - t[0])
		for j := range halfBlock {
			table[i*block+halfBlock+j], table[i*block+j] = math.Sincos(radians * step * (float64(j) + 0.5))
		}
		sin, cos := math.Sincos(radians * (first + (halfBlock-0.5)*step))
		re[i], im[i] = a[i]*cos, a[i]*sin
		turnSin[i], turnCos[i] = math.Sincos(radians * step * block)
	}
	power := make([]float64, cells+block)
	ofRe, ofIm := make([]float64, block), make([]float64, block)
	for middle := halfBlock; middle-halfBlock < cells; middle += block {
		vec.Accumulate(ofRe, 0, re, table, block)
		vec.Accumulate(ofIm, 0, im, table, block)
		for j := range halfBlock {
			reCos, reSin, imCos, imSin := ofRe[j], ofRe[halfBlock+j], ofIm[j], ofIm[halfBlock+j]
			power[middle+j] = squaredLength(reCos-imSin, imCos+reSin)
			power[middle-1-j] = squaredLength(reCos+imSin, imCos-reSin)
		}
		vec.Turn(re, im, turnCos, turnSin)
	}
	return power[:cells]
}

func squaredLength(x, y float64) float64 { return x*x + y*y }
