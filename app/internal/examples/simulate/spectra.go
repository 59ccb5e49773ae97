package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"
)

// galaxy has the emission lines of star formation on a curved continuum, in pixels of 69 km/s.
func galaxy() string {
	const z, dispersion, resolution, speedOfLight = 0.0624, 85, 2000, 299792.458
	lines := [][2]float64{{4862.68, 95}, {4960.30, 150 / 2.99}, {5008.24, 150}, {6549.86, 110 / 2.94}, {6564.61, 340}, {6585.27, 110}, {6718.29, 70}, {6732.68, 52}}
	rng := rand.New(rand.NewPCG(1, 0))
	var out strings.Builder
	out.WriteString("# SIMULATED data, not observations: a galaxy that forms stars, in vacuum wavelengths.\n")
	out.WriteString("# True redshift 0.0624 and dispersion 85 km/s, at a resolving power of 2000. True fluxes: H beta 95,\n")
	out.WriteString("# [O III] 5007 150, H alpha 340, [N II] 6583 110, [S II] 70 and 52.\nwavelength(Angstrom) flux error\n")
	for x := 5000.0; x < 7300; x *= math.Pow(10, 1e-4) {
		y := 14 + 2.5*math.Sin((x-5000)/600)
		for _, line := range lines {
			centre := line[0] * (1 + z)
			width := centre * math.Hypot(dispersion/speedOfLight, 1/(2.3548*resolution))
			y += gaussian(x, line[1]/width/math.Sqrt(2*math.Pi), centre, width)
		}
		fmt.Fprintf(&out, "%.2f %.1f 1\n", x, y+rng.NormFloat64())
	}
	return out.String()
}

// photons is an X-ray line so faint that many channels are empty.
func photons() string {
	rng := rand.New(rand.NewPCG(1, 0))
	var out strings.Builder
	out.WriteString("# SIMULATED data, not observations: the iron line of an X-ray source, in photons.\n")
	out.WriteString("# True line: height 4 at 6.4 keV, with a width of 0.12 keV, on a baseline of 0.9.\nenergy(keV) counts\n")
	for channel := range 120 {
		energy := 5 + 0.025*float64(channel)
		fmt.Fprintf(&out, "%.3f %.0f\n", energy, distuv.Poisson{Lambda: 0.9 + gaussian(energy, 4, 6.4, 0.12), Src: rng}.Rand())
	}
	return out.String()
}
