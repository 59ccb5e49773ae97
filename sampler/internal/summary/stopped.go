package summary

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/version"
	"tempera/sampler/internal/posterior"
)

// BestSoFar is the result of a run that was stopped before it kept any draws. Each
// parameter has its value in the best row as its MAP, and nothing else.
func BestSoFar(p *posterior.Problem, best []float64) *Result {
	nan := math.NaN()
	text := "Stopped before any draws were kept. This is the best fit so far: it has no errors, and the search may not have found the best solution yet."
	r := &Result{
		Version: version.Number, Seed: p.Spec.Seed, Stopped: true, Acceptance: nan, RMS: noRMS(), Warnings: []string{text},
		Verdict: Verdict{Longer: 2, Rhat: nan, ESS: nan, Text: text}, Columns: p.Parameters(), Parameters: map[string]Summary{},
	}
	for i, column := range r.Columns {
		r.Parameters[column.Name] = Summary{
			MAP: best[i], Mean: nan, SD: nan, Median: nan, Q16: nan, Q84: nan, HDILow: nan, HDIHigh: nan, Mode: nan, UpperLimit: nan,
			Present: nan, Rhat: nan, GelmanRubin: nan, ESSBulk: nan, ESSTail: nan, MCSE: nan, BatchError: nan,
		}
	}
	if p.Table != nil {
		residuals := p.Residuals(best)
		r.Rows, r.Reading = len(residuals), p.Table.Notes
		r.RMS.MAP = floats.Norm(residuals, 2) / math.Sqrt(float64(len(residuals)))
		r.Warnings = append(r.Warnings, p.Table.Warnings...)
	}
	return r
}
