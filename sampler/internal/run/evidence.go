package run

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/numfmt"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/summary"
)

// evidence gathers every estimate of ln Z, headlines the best supported, and
// returns warnings about it. It is nil if no method applies.
func (s *Session) evidence(d *summary.Draws) (*evidence.Evidence, []string) {
	ev := &evidence.Evidence{Estimates: s.problem.Estimates(d, s.problem.Spec.Seed)}
	if s.tallies[0].Weights.Count > 0 && (ev.Estimates == nil || ev.Estimates[0].Method != evidence.ByCalculation) {
		ev.Estimates = append(ev.Estimates, s.importance())
	}
	if path := s.tallies[0].Path; len(path.Rungs) > 0 && path.Rungs[0].Colder.Count > 0 {
		ev.Estimates = append(ev.Estimates, s.alongLadder()...)
		ev.Betas, ev.MeanLogLikelihood = path.Betas, path.Means()
	}
	ev.Estimates = slices.DeleteFunc(ev.Estimates, func(e evidence.Estimate) bool { return math.IsNaN(e.LnZ) || math.IsInf(e.LnZ, 0) })
	if len(ev.Estimates) == 0 {
		return nil, nil
	}
	// A small error is no recommendation in a method whose error can be badly
	// understated, so sound methods rank by kind.
	rank := func(e evidence.Estimate) int {
		r := slices.Index([]string{evidence.ByCalculation, evidence.ByQuadrature, evidence.ByImportance, evidence.ByStones, evidence.ByIntegral, evidence.ByBox}, e.Method)
		if e.Doubt != "" || e.Method == evidence.ByQuadrature && e.Error > 0.01 {
			r += 10
		}
		return r
	}
	slices.SortStableFunc(ev.Estimates, func(a, b evidence.Estimate) int { return rank(a) - rank(b) })
	best := ev.Estimates[0]
	ev.LnZ, ev.Error, ev.Method = best.LnZ, best.Error, best.Method
	return ev, doubts(ev)
}

func doubts(ev *evidence.Evidence) (warnings []string) {
	if doubt := ev.Estimates[0].Doubt; doubt != "" {
		return []string{"Do not rely on ln Z. " + doubt}
	}
	for _, e := range ev.Estimates[1:] {
		// An error from four replicas is itself uncertain, hence the wide margin.
		if e.Doubt == "" && math.Abs(e.LnZ-ev.LnZ) > 1+5*math.Hypot(e.Error, ev.Error) {
			warnings = append(warnings, fmt.Sprintf("Two methods disagree about ln Z: %s gives %s, and %s gives %s. One of them has missed part of the posterior; run for longer before you rely on either.",
				ev.Method, numfmt.Fixed(ev.LnZ, 2), e.Method, numfmt.Fixed(e.LnZ, 2)))
		}
	}
	return warnings
}

func (s *Session) importance() evidence.Estimate {
	v := pooledWeights(s.tallies)
	e := evidence.Estimate{Method: evidence.ByImportance, LnZ: v.LnZ, Error: v.Error}
	if v.Error > 2*evidenceLimit {
		e.Doubt = "A few draws carry most of the weight, so the true error may be larger than that stated."
	}
	return e
}

// alongLadder returns the stepping-stone and thermodynamic estimates.
func (s *Session) alongLadder() []evidence.Estimate {
	var stones, integrals []float64
	var bias float64
	var invalid int64
	for _, t := range s.tallies {
		integral, own := t.Path.Integral()
		stones, integrals = append(stones, t.Path.SteppingStone()), append(integrals, integral)
		bias, invalid = bias+own/Replicas, invalid+t.Counts.Invalid
	}
	var doubt string
	switch {
	case !s.tallies[0].Path.Complete():
		doubt = "The ladder stops short of β = 0, which overstates ln Z."
	case invalid > 0:
		doubt = "The ladder leaves out the part of the prior where the model is not a number."
	case s.problem.Traits().Gaps:
		doubt = "The ladder leaves out any part of the prior where the model is impossible, as with a mean count below zero."
	case s.roundTrips() < 5*Replicas:
		doubt = "Too few states travelled the whole ladder for its rungs to be in equilibrium. A longer run with the tempering sampler would mend that."
	}
	stone, integral := evidence.Scatter(stones), evidence.Scatter(integrals)
	list := []evidence.Estimate{
		{Method: evidence.ByStones, LnZ: stone.LnZ, Error: stone.Error, Doubt: doubt},
		{Method: evidence.ByIntegral, LnZ: integral.LnZ, Error: math.Hypot(integral.Error, bias), Doubt: doubt},
	}
	if doubt == "" && bias > 0.5 {
		list[1].Doubt = "The rungs are too far apart to follow the curve."
	}
	return list
}
