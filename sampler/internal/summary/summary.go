// Package summary turns draws into a result: marginals, separate solutions, and the verdict on the sampling.
package summary

import (
	"math"

	"tempera/internal/version"
	"tempera/sampler/internal/posterior"
)

// Summarise turns draws into a Result. v must be the verdict on these very
// draws, whose sorted columns it takes over. p is nil for another program's draws.
func Summarise(d *Draws, p *posterior.Problem, v Verdict) *Result {
	marginals := v.marginals
	v.marginals = nil
	r := &Result{
		Version: version.Number, Converged: v.Converged, Adequate: true, Verdict: v, Acceptance: math.NaN(), Draws: d.Len(),
		Columns: d.Parameters, Parameters: map[string]Summary{}, RMS: noRMS(),
	}
	if !v.Converged {
		r.Warnings = append(r.Warnings, v.Text)
	}
	if r.Draws == 0 {
		return r
	}
	r.Chains = len(d.shape())
	if marginals == nil {
		marginals = make([]*marginal, len(d.Parameters))
	}
	for i, parameter := range d.Parameters {
		if marginals[i] == nil {
			marginals[i] = newMarginal(d, i)
		}
		r.Parameters[parameter.Name] = marginals[i].diagnose(r.Draws)
	}
	r.findSolutions(d, p, marginals)
	r.RMS = setPeak(r.Parameters, r.highestPeak(alignedDraws(d, marginals), p), d, p)
	r.Warnings = append(r.Warnings, stuckWalkers(d)...)
	r.criticise(p, d)
	r.Notes = readingNotes(r, marginals)
	if p != nil {
		warnings, notes := p.Review(r.Solution(0).Row(r.Columns, mapOf), d)
		r.Warnings = append(r.Warnings, warnings...)
		r.Notes = append(r.Notes, notes...)
	}
	return r
}

// alignedDraws is [Draws.Aligned], for columns that have been aligned already.
func alignedDraws(d *Draws, marginals []*marginal) *Draws {
	aligned := *d
	aligned.Values = nil
	for _, m := range marginals {
		aligned.Values = append(aligned.Values, m.chains)
	}
	return &aligned
}
