package analysis

import (
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/periodogram"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

type (
	// Draws is the kept states of independent chains of equal length.
	Draws = summary.Draws
	// Result is what a run found, and how far to believe it. A number that cannot be
	// computed is NaN here and null in JSON.
	Result = summary.Result
	// Summary is the marginal posterior of one parameter.
	Summary = summary.Summary
	// RMS is the root mean square of the residuals, with every parameter at one kind of estimate.
	RMS = summary.RMS
	// Mode is one of several separate solutions.
	Mode = summary.Mode
	// Verdict says whether the chains have converged, and if not, what is missing.
	Verdict = summary.Verdict
	// Check is the outcome of one test of the model.
	Check = check.Check
	// Remedy is a change of set-up that a failed Check offers.
	Remedy = check.Remedy
	// Evidence is the marginal likelihood of a model, by every method that applied.
	Evidence = evidence.Evidence
	// Estimate is one method's value of ln Z.
	Estimate = evidence.Estimate
	// Ladder is how a tempered run fared, from the posterior to the hottest rung.
	Ladder = posterior.Ladder
	// Control is the history of the APT control system, on the coldest rung of one replica.
	Control = posterior.Control
	// Comparison weighs models of the same data against each other.
	Comparison = summary.Comparison
	// Contender is one model of a Comparison.
	Contender = summary.Contender
)

// Diagnose summarises draws that came from another program.
func Diagnose(d *Draws) *Result { return summary.Diagnose(d) }

// Compare weighs each problem by its result's evidence and its prior odds, which
// are even if nil. A model with no evidence has a LnZ of NaN, and takes no part.
func Compare(problems []*Problem, results []*Result, priorOdds []float64) Comparison {
	return summary.Compare(posedOf(problems), results, priorOdds)
}

// Periodogram returns the generalised Lomb–Scargle power, the share of the
// weighted variance that a sinusoid explains, and the spectral window of the
// times. Periods rise over the range of the default prior. sigma may be nil. All
// three are empty if the times span nothing.
func Periodogram(x, y, sigma []float64) (periods, power, window []float64) {
	return periodogram.Power(x, y, sigma)
}
