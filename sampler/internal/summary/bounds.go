package summary

import (
	"fmt"
	"math"
	"strings"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/prior"
)

// crowdedBounds warns of each parameter that the data push against a bound of its
// prior, so that the bound, and not the data, sets the result.
func crowdedBounds(p *posterior.Problem, marginals []*marginal) (warnings []string) {
	for _, m := range marginals {
		if p == nil || !continuous(m.Parameter) || len(m.Sorted()) == 0 {
			continue
		}
		density, ok := p.Prior(m.Name)
		if !ok {
			continue
		}
		low, high := density.Support()
		if m.Cycle > 0 && high-low >= m.Cycle {
			continue
		}
		// Zero is a floor that a user means, and an orbit's eccentricity ends at 1.
		if (math.Abs(low) > 1e-300 || m.Cycle > 0) && crowds(m, density, low, edgeShare) {
			warnings = append(warnings, crowdedWarning(m, "lower", low))
		}
		if (high != 0 || m.Cycle > 0) && (m.Role != role.Eccentricity || high < 0.99) && crowds(m, density, high, 1-edgeShare) {
			warnings = append(warnings, crowdedWarning(m, "upper", high))
		}
	}
	return warnings
}

// crowds compares densities relative to the prior's. At the bound it must be at
// least twice the prior's, which a parameter that the data leave free does not
// reach, and at least half of what it is in the middle of the draws.
func crowds(m *marginal, density prior.Prior, bound, quantile float64) bool {
	if math.IsInf(bound, 0) {
		return false
	}
	// The draws of an angle may have been continued into another cycle than the prior's.
	var turns float64
	if m.Cycle > 0 {
		turns = m.Cycle * math.Round((m.Quantile(0.5)-density.Quantile(0.5))/m.Cycle)
	}
	below := func(q float64) float64 { return density.CDF(m.Quantile(q) - turns) }
	atBound := edgeShare / math.Abs(below(quantile)-density.CDF(bound))
	typical := 0.5 / (below(0.75) - below(0.25))
	return atBound >= max(2, typical/2)
}

func crowdedWarning(m *marginal, side string, bound float64) string {
	return fmt.Sprintf("%s presses against the %s bound of its prior, %s, so that bound shapes the result. Widen the prior, unless the bound is physical.",
		m.Name, side, strings.TrimSpace(numfmt.Sig(bound, 6)+" "+m.Unit))
}

// priorConflicts names the parameters that the data have dragged far into the
// open tail of their prior, where its exact shape decides the answer.
func priorConflicts(p *posterior.Problem, r *Result) (warnings []string) {
	const tail = 1e-5
	for _, parameter := range p.Parameters() {
		prior, ok := p.Prior(parameter.Name)
		if !ok || parameter.Fixed || parameter.Cycle > 0 {
			continue
		}
		lo, hi := prior.Support()
		median := r.Parameters[parameter.Name].Median
		if u := prior.CDF(median); math.IsInf(lo, 0) && u < tail || math.IsInf(hi, 0) && u > 1-tail {
			warnings = append(warnings, fmt.Sprintf("The data and the prior disagree about %s: the posterior, near %s, is far out in the tail of %v. Check that prior and its unit.",
				parameter.Name, numfmt.Sig(median, 4), prior))
		}
	}
	return warnings
}
