// Package metropolis holds the accept rule that every sampler shares.
package metropolis

import "math"

// Accept is the Metropolis–Hastings rule: accept with probability min(1, ratio).
// logUniform is the logarithm of a uniform variate, or equally minus an
// exponential one. Every comparison with NaN is false, so a NaN rejects.
func Accept(logRatio, logUniform float64) bool {
	return Certain(logRatio) || logUniform < logRatio
}

// Certain reports whether a proposal is accepted whatever the variate, which a
// caller then need not draw.
func Certain(logRatio float64) bool { return logRatio >= 0 }

// AcceptUniform is Accept for the uniform variate itself.
func AcceptUniform(logRatio, uniform float64) bool {
	return Certain(logRatio) || Accept(logRatio, math.Log(uniform))
}
