package orbit

import (
	"fmt"
	"math"

	"tempera/sampler/internal/model"
)

// farthestEpoch, in days, is longer than any ephemeris holds, and less than lies between MJD and a shortened Julian date.
const farthestEpoch = 40_000

// Review warns of an epoch in another system of time, and of solutions that the search may have missed.
func (s *Source) Review(m *model.Model, best []float64) (warnings []string) {
	for _, p := range s.planets {
		if p.epoch != model.None && math.Abs(best[p.epoch]-m.Data.Middle) > max(farthestEpoch, best[p.period]) {
			warnings = append(warnings, fmt.Sprintf("%s is %.1f, but the data lie near %.0f, so the two seem to count from different zeros. "+
				"The orbit's phase is then wrong, and so is its amplitude. Give the epoch in the data's system of time.", m.Parameters[p.epoch].Name, best[p.epoch], m.Data.Middle))
		}
	}
	periods := 0
	for _, c := range m.Components {
		if m.Parameters[c.Locator].Sampled() {
			periods++
		}
	}
	// Here, simulations show that all replicas can miss the best combination of periods.
	const manyPeriods, rowsAPeriod = 3, 20
	if periods >= manyPeriods && m.Rows() < rowsAPeriod*periods {
		warnings = append(warnings, fmt.Sprintf("%d velocities are few for %d unknown periods. Many combinations of aliases can fit them, and even a converged search "+
			"may have missed the best. Repeat the fit with other seeds, and trust the one with the highest ln Z.", m.Rows(), periods))
	}
	return warnings
}
