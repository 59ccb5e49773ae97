//go:build goexperiment.simd

package vec

import "simd/archsimd"

// Leave must end every function that uses vectors, once they are all stored. Go's
// scalar arithmetic is SSE, which stalls while the upper halves of the vector
// registers are in use: on an AMD EPYC, math.Exp then takes some fifty times as long.
func Leave() {
	if archsimd.X86.AVX() {
		archsimd.ClearAVXUpperBits()
	}
}
