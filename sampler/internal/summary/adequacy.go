package summary

import (
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/posterior"
)

// checkedDraws is enough for the checks to measure a posterior's density at a bound to a fifth.
const checkedDraws = 2000

// criticise adds the verdict on the model. A failure is a warning too, for those who read no further.
func (r *Result) criticise(p *posterior.Problem, d *Draws) {
	if p == nil || p.Table == nil {
		r.Warnings = append(r.Warnings, check.Coincidences(d.Parameters, d.Rows(checkedDraws))...)
		return
	}
	report := check.Run(p, r.Solution(0).Row(r.Columns, mapOf), d.Rows(checkedDraws))
	r.Adequate, r.Adequacy, r.Checks, r.Predictive = report.Adequate, report.Verdict, report.Checks, report.Predictive
	if !r.Adequate && !r.Converged {
		r.Adequacy += " Until the chains converge, the fault may be the run's."
	}
	for _, c := range r.Failures() {
		r.Warnings = append(r.Warnings, c.Text)
	}
	r.Warnings = append(r.Warnings, report.Cautions...)
}

// Failures returns the checks that failed, in the order in which to mend them.
func (r *Result) Failures() (failed []check.Check) {
	for _, c := range r.Checks {
		if !c.Passed {
			failed = append(failed, c)
		}
	}
	return failed
}

// Sound reports whether both parts of the verdict hold: the sampling, and the model.
func (r *Result) Sound() bool { return r.Converged && r.Failures() == nil }
