package summary

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/diag"
	"tempera/sampler/internal/posterior"
)

// stuckWalkers names the walkers, or plain chains, that sit far below the others
// in posterior density, as on a poor alias, and those that never move.
func stuckWalkers(d *Draws) []string {
	walkers := max(1, d.Walkers)
	var levels, spreads []float64
	for _, chain := range d.LogPosterior {
		for w := range min(walkers, len(chain)) {
			var path []float64
			for i := w; i < len(chain); i += walkers * max(1, len(chain)/walkers/200) {
				path = append(path, chain[i])
			}
			s := diag.New([][]float64{path})
			levels, spreads = append(levels, s.Quantile(0.5)), append(spreads, s.SD())
		}
	}
	if len(levels) < 2 {
		return nil
	}
	// The top quartile sets the standard, so that a stuck majority is still found.
	standard := diag.New([][]float64{levels}).Quantile(0.75)
	spread := diag.New([][]float64{spreads}).Quantile(0.5)
	stuck, count := make([][]string, len(d.LogPosterior)), 0
	for i, level := range levels {
		if level < standard-max(5, 4*spread) || spreads[i] == 0 && spread > 0 {
			stuck[i/walkers] = append(stuck[i/walkers], strconv.Itoa(i%walkers+1))
			count++
		}
	}
	if count == 0 {
		return nil
	}
	kind, names := "chains", []string(nil)
	for c, numbers := range stuck {
		switch {
		case numbers == nil:
		case walkers == 1:
			names = append(names, fmt.Sprintf("chain %d", c+1))
		default:
			kind, names = "walkers", append(names, fmt.Sprintf("number %s in ensemble %d", inWords(numbers, "and"), c+1))
		}
	}
	return []string{fmt.Sprintf("Stuck %s: %d of %d (%s) stayed where the fit is much worse, or never moved. "+
		"Their draws are kept, and distort the summaries. Start nearer the best fit, or use the automatic sampler.",
		kind, count, len(levels), strings.Join(names, "; "))}
}

// LadderWarnings says where a ladder fails to carry states between the prior and the posterior.
func LadderWarnings(l *posterior.Ladder) []string {
	if l == nil || len(l.SwapRates) == 0 || len(l.Betas) <= len(l.SwapRates) {
		return nil
	}
	if worst := slices.Index(l.SwapRates, slices.Min(l.SwapRates)); worst >= 0 && l.SwapRates[worst] < 0.02 {
		return []string{fmt.Sprintf("Poor ladder: %s of swaps are accepted between β = %s and %s, so the hot chains cannot help the cold one. "+
			"Add rungs there, or use the adaptive ladder.",
			numfmt.Percent(l.SwapRates[worst]), numfmt.Sig(l.Betas[worst], 3), numfmt.Sig(l.Betas[worst+1], 3))}
	}
	if l.RoundTrips == 0 {
		return []string{"Poor ladder: no state travelled from one end to the other and back, so a mode may have been missed. Run for longer."}
	}
	return nil
}

// readingNotes says what a reader of the table might otherwise mistake.
func readingNotes(r *Result, marginals []*marginal) (notes []string) {
	var tails []string
	unconstrained := false
	for _, m := range marginals {
		for number := range max(1, len(r.Modes)) {
			unconstrained = unconstrained || r.Solution(number + 1).Parameters[m.Name].Unconstrained
		}
		if len(r.Modes) == 0 && m.heavyTailed() {
			tails = append(tails, m.Name)
		}
	}
	if slices.ContainsFunc(marginals, func(m *marginal) bool { return m.Role == role.Periastron }) {
		notes = append(notes, "ω (omega) is the argument of periastron of the star's orbit; the planet's is 180° away.")
	}
	if unconstrained {
		notes = append(notes, "An unconstrained angle or epoch can lie almost anywhere in its cycle. That is no fault of the run: a circular orbit, for one, has no periastron.")
	}
	if tails != nil {
		notes = append(notes, "A few far draws dominate the mean and standard deviation of "+inWords(tails, "and")+": quote the median and quantiles.")
	}
	return notes
}
