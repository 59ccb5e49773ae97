package summary

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strings"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/diag"
	"tempera/sampler/internal/posterior"
)

const (
	maxModes = 6
	// fineBins tell neighbouring aliases apart, and coarseBins only whole families of them.
	fineBins, coarseBins = 400, 25
	// leastMode is the probability under which a solution is not listed, and
	// leastAmongNoise the same where the leading ones leave much unexplained.
	leastMode, leastAmongNoise = 0.02, 0.15
)

// findSolutions lists the separate modes, and says in words what they are.
func (r *Result) findSolutions(d *Draws, p *posterior.Problem, marginals []*marginal) {
	var locating, others []*marginal
	curves := p != nil && p.Traits().Curves
	for _, m := range marginals {
		switch {
		case m.Fixed || m.Integer || len(m.Sorted()) != r.Draws:
		case m.Locates:
			locating = append(locating, m)
		case curves && !m.Derived && m.Cycle == 0:
			others = append(others, m)
		}
	}
	modes := leadingModes(locating, r.Draws)
	if len(modes) == 0 {
		// Two terms of a formula, or two lines on one centre, can trade places.
		locating, modes = others, leadingModes(others, r.Draws)
		if len(modes) < 2 {
			return
		}
	}
	differing := differingParameters(modes, locating)
	for i := range modes {
		modes[i].describe(d, p, differing)
	}
	if len(modes) == 1 && len(differing) == 1 && differing[0].Role == role.Period && broad(modes[0].Parameters[differing[0].Name]) {
		return
	}
	r.Modes, r.Solutions = modes, solutionsSentence(modes, differing)
	if !r.Converged {
		r.Solutions += " These shares mean nothing until the run has converged."
	}
	r.Warnings = append(r.Warnings, r.Solutions)
}

// leadingModes returns the modes that are worth listing, or none if the draws are of one piece.
func leadingModes(locating []*marginal, draws int) []Mode {
	modes := separate(locating, draws, fineBins)
	if totalProbability(modes) < 0.8 {
		// Aliases that are too many to list may still fall into a few families.
		if families := separate(locating, draws, coarseBins); len(families) > 1 && totalProbability(families) >= 0.8 {
			return families
		}
		modes = slices.DeleteFunc(modes, func(m Mode) bool { return m.Probability < leastAmongNoise })
	}
	if len(modes) == 1 && modes[0].Probability > 0.9 {
		return nil
	}
	return modes
}

// broad reports whether a positive parameter covers a stretch, and has no one value to speak of.
func broad(s Summary) bool { return s.Q16 > 0 && s.Q84 > 1.5*s.Q16 }

// separate counts the draws in each combination of the parameters' islands, and
// returns the most probable combinations.
func separate(locating []*marginal, draws, bins int) []Mode {
	var ranges [][][2]float64
	locating = slices.DeleteFunc(slices.Clone(locating), func(m *marginal) bool {
		// Periods, unlike the centres of lines, range over decades.
		found := islands(m.Sorted(), m.Sorted()[0] > 0 && m.Quantile(1) > 10*m.Sorted()[0], bins)
		if found != nil {
			ranges = append(ranges, found)
		}
		return found == nil
	})
	if len(locating) == 0 {
		return nil
	}
	counts := map[string]int{}
	cell := make([]byte, len(locating))
	for c, chain := range locating[0].chains {
		for i := range chain {
			if locate(cell, locating, ranges, c, i) {
				counts[string(cell)]++
			}
		}
	}
	cells := slices.Sorted(maps.Keys(counts))
	slices.SortStableFunc(cells, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })

	var modes []Mode
	for _, cell := range cells[:min(len(cells), maxModes)] {
		mode := Mode{Probability: float64(counts[cell]) / float64(draws), Ranges: map[string][2]float64{}}
		for k, m := range locating {
			mode.Ranges[m.Name] = ranges[k][cell[k]]
		}
		if mode.Probability >= leastMode {
			modes = append(modes, mode)
		}
	}
	return modes
}

// locate writes into cell the island of each parameter of one draw, and reports
// whether each is on one.
func locate(cell []byte, locating []*marginal, ranges [][][2]float64, chain, draw int) bool {
	for k, m := range locating {
		v := m.chains[chain][draw]
		island := sort.Search(len(ranges[k]), func(i int) bool { return ranges[k][i][1] >= v })
		if island == len(ranges[k]) || v < ranges[k][island][0] {
			return false
		}
		cell[k] = byte(island) // an island holds about 1/200 of the values, or more
	}
	return true
}

func totalProbability(modes []Mode) (total float64) {
	for _, m := range modes {
		total += m.Probability
	}
	return total
}

// differingParameters returns those that tell the modes apart, or all if there is only one mode.
func differingParameters(modes []Mode, locating []*marginal) (differing []Parameter) {
	for _, m := range locating {
		first, limited := modes[0].Ranges[m.Name]
		if limited && (len(modes) == 1 || slices.ContainsFunc(modes, func(mode Mode) bool { return mode.Ranges[m.Name] != first })) {
			differing = append(differing, m.Parameter)
		}
	}
	return differing
}

// describe summarises the mode's own draws.
func (m *Mode) describe(d *Draws, p *posterior.Problem, differing []Parameter) {
	m.Error = diag.NewEnsembles(d.Membership(*m), d.Walkers).MCSE()
	own := d.Within(*m)
	m.Parameters = map[string]Summary{}
	marginals := make([]*marginal, len(own.Parameters))
	for i, parameter := range own.Parameters {
		marginals[i] = newMarginal(own, i)
		m.Parameters[parameter.Name] = marginals[i].describe(own.Len())
	}
	m.RMS = setPeak(m.Parameters, peakOf(alignedDraws(own, marginals), p), own, p)

	var places []string
	for _, parameter := range differing {
		s := m.Parameters[parameter.Name]
		// One digit of the width is enough to name a mode by, unless it is a broad stretch.
		place := numfmt.Rough(s.Median, (s.Q84-s.Q16)/2)
		if broad(s) {
			place = numfmt.Sig(s.Q16, 2) + " to " + numfmt.Sig(s.Q84, 2)
		}
		places = append(places, strings.TrimSpace(parameter.Name+" ≈ "+place+" "+parameter.Unit))
	}
	m.Label = strings.Join(places, ", ")
}

// solutionsSentence reads, for example, "Two possible periods: P1 ≈ 376 d (91 %) or P1 ≈ 128 d (9.0 %)."
func solutionsSentence(modes []Mode, differing []Parameter) string {
	noun := "solution"
	if len(differing) == 1 && differing[0].Locates {
		noun = "position"
		if differing[0].Role == role.Period {
			noun = "period"
		}
	}
	var items []string
	for _, m := range modes {
		items = append(items, fmt.Sprintf("%s (%s)", m.Label, numfmt.Percent(m.Probability)))
	}
	sentence := fmt.Sprintf("One %s stands out: %s.", noun, items[0])
	if n := len(modes); n > 1 {
		count := [maxModes + 1]string{2: "Two", "Three", "Four", "Five", "Six"}[n]
		sentence = fmt.Sprintf("%s possible %ss: %s.", count, noun, inWords(items, "or"))
	}
	if rest := 1 - totalProbability(modes); rest >= 0.02 {
		sentence += fmt.Sprintf(" The other %s is scattered elsewhere.", numfmt.Percent(rest))
	}
	return sentence + " Quote each solution with its probability, not one interval over all."
}

// inWords joins items as "a, b and c".
func inWords(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}
