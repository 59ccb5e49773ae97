package check

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
)

const (
	// harmonicTolerance is how near to a harmonic a period must be, since spots at different latitudes turn at different rates.
	harmonicTolerance = 0.05
	// vaguestRotation is the relative width beyond which the noise has no period to speak of.
	vaguestRotation = 0.1
)

// cautionHarmonics names the planets whose periods divide that of the correlated noise. Spots
// give power at several harmonics, and a planet is the model's only means to fit one that the kernel lacks.
func (s *study) cautionHarmonics() {
	rotation := slices.IndexFunc(s.parameters, func(p param.Parameter) bool { return p.Name == "gpPeriod" })
	if s.kind != dataset.Velocities || rotation < 0 || s.width(rotation) > vaguestRotation*s.quantile(rotation, 0.5) {
		return
	}
	turn := s.quantile(rotation, 0.5)
	for _, i := range s.periods() {
		planet := s.parameters[i].Component
		if s.transits(planet) || !s.detected(planet) {
			continue
		}
		for n, share := range []string{"", "half ", "a third of ", "a quarter of "} {
			if math.Abs(float64(n+1)*s.Best[i]/turn-1) > harmonicTolerance {
				continue
			}
			text := fmt.Sprintf("The period of planet %d, %s, is near %sthat of the correlated noise, %s. Spots give signals there, so it may be no planet.",
				planet, s.period(s.Best[i]), share, s.period(turn))
			if n > 0 && s.Settings.GP != "quasiperiodic" {
				text += " See whether the evidence for it survives the quasi-periodic kernel, which has every harmonic."
			}
			s.cautions = append(s.cautions, text)
		}
	}
}

// transits reports whether a planet's time of conjunction was given, and so is known from other data.
func (s *study) transits(planet int) bool {
	i := param.Find(s.parameters, planet, role.ConjunctionTime)
	return i != param.None && !s.parameters[i].Derived
}
