package run

import (
	"fmt"

	"tempera/internal/numfmt"
	"tempera/sampler/internal/summary"
)

// divergenceLimit is the share of divergent trajectories beyond which a run is not
// called converged. Chains that all miss the same neck agree, so R-hat cannot tell.
const divergenceLimit = 0.001

const divergenceRemedy = "Raise the target acceptance (--target-acceptance 0.99) and leave the widths to be tuned, change coordinates, or use another sampler."

// divergences counts the trajectories that diverged after the warm-up, and all of them.
func (s *Session) divergences() (divergent, all int64) {
	for _, t := range s.tallies {
		divergent, all = divergent+t.Counts.Divergent, all+t.Counts.Proposed
	}
	return divergent, all
}

// withDivergences overrules chains that only seem to have converged. It is no
// part of the stopping rule, since a longer run would diverge as often.
func (s *Session) withDivergences(v summary.Verdict) summary.Verdict {
	divergent, all := s.divergences()
	if v.Converged && float64(divergent) > divergenceLimit*float64(all) {
		v.Converged = false
		v.Text = "Not converged: the chains agree, but too many trajectories diverged, so they may all miss the same part of the density."
	}
	return v
}

func (s *Session) divergenceWarnings() []string {
	divergent, all := s.divergences()
	if divergent == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s of %s trajectories were divergent: the steps are too long for some sharply curved region, so the draws may be biased. %s",
		numfmt.Count(divergent), numfmt.Count(all), divergenceRemedy)}
}
