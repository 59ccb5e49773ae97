package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// spot is a dark patch on a star's equator, which grows and fades about its prime.
type spot struct{ longitude, prime, life, size float64 }

// spotted is a rotating star. Its signals follow Aigrain, Pont and Zucker (2012), and
// are no draw from any kernel that could be fitted to them.
type spotted struct {
	rotation float64
	spots    []spot
}

// signals returns two sums over the spots in sight. By hiding one side of the turning
// disc they tilt the lines, and by their area they hold back the convective blueshift.
func (s spotted) signals(t float64) (tilt, area float64) {
	for _, p := range s.spots {
		sin, cos := math.Sincos(2 * math.Pi * (t/s.rotation + p.longitude))
		seen := gaussian(t, p.size, p.prime, p.life) * max(cos, 0)
		tilt, area = tilt-seen*sin, area+seen*cos
	}
	return tilt, area
}

func activeStar() string {
	const (
		rotation, daysASpot, life = 18.3, 12, 22
		// These turn the spots' signals into m/s.
		tiltSpeed, areaSpeed = 14, 9
	)
	// On a circle with ω = 90°, periastron is the transit.
	planet := orbit{period: 3.7421, k: 4.2, omega: 90, periastron: 2459641.327}
	observing := campaign{start: 2460000, seasons: 2, nights: 42, spacing: 190, length: 120, sigma: 1.3}
	rng, star := rand.New(rand.NewPCG(1, 0)), spotted{rotation: rotation}
	for t := observing.start - 3*life; t < observing.start+observing.spacing+observing.length+3*life; t += daysASpot * rng.ExpFloat64() {
		star.spots = append(star.spots, spot{rng.Float64(), t, life, 0.5 + rng.Float64()})
	}
	var out strings.Builder
	fmt.Fprintf(&out, "# SIMULATED data, not observations: one transiting planet of a spotted star, which turns in %g d.\n", rotation)
	fmt.Fprintf(&out, "# True orbit: P %g d, K %g m/s, circular, transit at JD %.3f.\n", planet.period, planet.k, planet.periastron)
	out.WriteString("JD RV(m/s) error(m/s) fwhm(m/s) bis(m/s)\n")
	for _, t := range observing.times(rng) {
		tilt, area := star.signals(t)
		sigma := observing.sigma * math.Pow(1.4, 2*rng.Float64()-1)
		v := planet.velocity(t) + tiltSpeed*tilt + areaSpeed*area + sigma*rng.NormFloat64()
		fwhm, bisector := 6900+30*area+4*sigma*rng.NormFloat64(), 20-10*tilt+4*area+3*sigma*rng.NormFloat64()
		fmt.Fprintf(&out, "%.4f %.1f %.1f %.1f %.1f\n", t, v, sigma, fwhm, bisector)
	}
	return out.String()
}
