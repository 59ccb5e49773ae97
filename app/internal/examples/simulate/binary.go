package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// binary is a double-lined pair, in km/s. The second star is fainter, and so has larger errors.
func binary() string {
	const systemic, secondK, firstError, secondError = -17.2, 61.3, 0.4, 1.1
	first := orbit{period: 14.627, k: 47.8, e: 0.31, omega: 128, periastron: 2460003.2}
	rng := rand.New(rand.NewPCG(1, 0))
	var out strings.Builder
	out.WriteString("# SIMULATED data, not observations: both stars of a spectroscopic binary.\n")
	fmt.Fprintf(&out, "# True orbit: P %g d, K %g and %g km/s, e %g, omega %g deg, systemic velocity %g km/s.\n", first.period, first.k, secondK, first.e, first.omega, systemic)
	out.WriteString("JD RV1(km/s) error1(km/s) RV2(km/s) error2(km/s)\n")
	for _, t := range (campaign{start: 2460000, seasons: 1, nights: 28, length: 130}).times(rng) {
		v := first.velocity(t)
		fmt.Fprintf(&out, "%.4f %.2f %g %.2f %g\n", t, systemic+v+firstError*rng.NormFloat64(), firstError, systemic-v*secondK/first.k+secondError*rng.NormFloat64(), secondError)
	}
	return out.String()
}
