package orbit

import (
	"fmt"

	"tempera/sampler/internal/model"
)

// Review warns of solutions that the search may have missed.
func (*Source) Review(m *model.Model, _ []float64) (warnings []string) {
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
