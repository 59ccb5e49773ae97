package run

import (
	"fmt"
	"math"
	"strings"

	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

// Result summarises the rounds that are finished. With no draws yet, it gives the
// best row noted. The caller sets its Seconds.
func (s *Session) Result() (*summary.Result, error) {
	d := s.Draws()
	if d == nil {
		return s.bestSoFar()
	}
	p := s.problem
	ev, doubts := s.evidence(d)
	verdict := s.withDivergences(s.withSearch(s.judge()))
	s.verdict = nil // summarise takes over its sorted columns
	r := summary.Summarise(d, p, verdict)
	r.Seed, r.Evaluations, r.Evidence = p.Spec.Seed, s.evaluations(), ev
	r.Control, r.Run = s.tallies[0].Control, s.tallies[0].Course
	if r.Run != nil {
		r.Run.Steps = s.store.steps
	}
	var proposed, accepted int64
	for _, t := range s.tallies {
		proposed, accepted = proposed+t.Counts.Proposed, accepted+t.Counts.Accepted
	}
	r.Stopped = s.order != nil
	r.Acceptance = float64(accepted) / float64(proposed)
	if first := s.tallies[0].Ladder; first != nil {
		r.Ladder = &posterior.Ladder{Betas: first.Betas, SwapRates: first.SwapRates, RoundTrips: s.roundTrips()}
		// The automatic sampler does not depend on its ladder to cross between modes.
		if !s.searchesItself() {
			r.Warnings = append(r.Warnings, summary.LadderWarnings(r.Ladder)...)
		}
	}
	r.Warnings = append(append(r.Warnings, doubts...), s.invalidPoints()...)
	r.Warnings = append(r.Warnings, s.divergenceWarnings()...)
	if p.Table != nil {
		r.Rows, r.Reading = len(p.Table.X), p.Table.Notes
		r.Warnings = append(r.Warnings, p.Table.Warnings...)
	}
	settings := p.Spec.Sampler
	if r.Run != nil {
		settings.Burn, settings.NoBurn = 0, false // the samplers of counts all take one
	}
	if unused := catalog.Unused(settings); unused != nil {
		r.Notes = append(r.Notes, "This sampler does not take these settings, so they were not used: "+strings.Join(unused, ", ")+".")
	}
	return r, nil
}

func (s *Session) roundTrips() (n int) {
	for _, t := range s.tallies {
		n += t.Ladder.RoundTrips
	}
	return n
}

// withSearch adds to a verdict on the chains what the automatic sampler also
// promises: a complete search, and a precise evidence.
func (s *Session) withSearch(v summary.Verdict) summary.Verdict {
	if !s.searchesItself() {
		return v
	}
	if !s.search.complete(s.tallies) {
		v.Converged, v.Longer = false, 2
		v.Text = "Not converged: the search is not complete. Only one of the independent searches found this solution, " +
			"so a better one may be hidden. Run for longer to search more deeply, or narrow the priors."
	} else if err := pooledWeights(s.tallies).Error; v.Converged && err > evidenceLimit {
		v.Converged, v.Longer = false, min(100, math.Ceil(1.25*err*err/(evidenceLimit*evidenceLimit)))
		v.Text = fmt.Sprintf("Not converged: ln Z is uncertain by %s, and should be good to %v. Run about %s times as long.",
			numfmt.Sig(err, 2), evidenceLimit, numfmt.Count(v.Longer))
	}
	return v
}

// invalidPoints reports the points at which the model was not a number.
func (s *Session) invalidPoints() []string {
	var count int64
	var first []float64
	for _, t := range s.tallies {
		count += t.Counts.Invalid
		if first == nil {
			first = t.Counts.FirstInvalid
		}
	}
	if count == 0 {
		return nil
	}
	var values []string
	for i, p := range s.problem.Parameters() {
		if i < len(first) && !p.Derived {
			values = append(values, p.Name+" = "+numfmt.Sig(first[i], 4))
		}
	}
	return []string{fmt.Sprintf("The model was not a number (NaN) at %s of the points tried, first at %s. Those points were rejected, "+
		"and count as a likelihood of zero in ln Z. Narrow the priors to where the model is defined.", numfmt.Count(count), strings.Join(values, ", "))}
}
