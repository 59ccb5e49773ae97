package orbit

import (
	"fmt"

	"tempera/internal/numfmt"
	"tempera/sampler/internal/model"
)

// Review warns of solutions that the priors exclude, or that the search may have missed.
func (*Source) Review(m *model.Model, best []float64) (warnings []string) {
	periods := 0
	for k, c := range m.Components {
		if period, found := ShorterAlias(m, best, k); found {
			warnings = append(warnings, fmt.Sprintf("%s may be an alias: a period of %s d, which its prior excludes, fits the data better. Lower the bound of that prior, and run again.",
				m.Parameters[c.Locator].Name, numfmt.Sig(period, 4)))
		}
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
