package foreign

import (
	"cmp"
	"fmt"
	"slices"
)

// separate parts the rows of one run into its chains.
func (r *Run) separate(all chain, walkers int) ([]chain, error) {
	labelled := all.find(chainLabel) != nil || all.find(walkerLabel) != nil
	if weighted, ok := r.applyWeights(all, labelled); ok {
		return weighted, nil
	}
	chains := []chain{all}
	for _, role := range []role{chainLabel, walkerLabel} {
		if labels := all.find(role); labels != nil {
			chains = groupEach(chains, labels)
		}
	}
	draws := all.find(drawNumber)
	if draws != nil && slices.ContainsFunc(chains, func(c chain) bool { return c.repeats(draws) }) {
		wide, ok, err := r.widen(chains, draws)
		if ok || err != nil {
			return wide, err
		}
		if chains, err = r.separateRepeats(chains, draws, labelled); err != nil {
			return nil, err
		}
	} else if !labelled {
		var err error
		if chains, err = r.unflatten(all, walkers); err != nil {
			return nil, err
		}
	}
	for _, c := range all.columns {
		if c.role == label {
			r.warn("The column %q holds words, and was left out.", c.name)
		}
	}
	for _, c := range chains {
		c.sortBy(draws)
	}
	return chains, nil
}

func (c chain) sortBy(numbers *column) {
	if numbers != nil {
		slices.SortStableFunc(c.rows, func(a, b int) int { return cmp.Compare(numbers.values[a], numbers.values[b]) })
	}
}

// groupEach parts each chain by the values of a column, in the order in which they first appear.
func groupEach(chains []chain, by *column) (groups []chain) {
	for _, c := range chains {
		indices := map[float64]int{}
		for _, row := range c.rows {
			index, seen := indices[by.values[row]]
			if !seen {
				index, groups = len(groups), append(groups, chain{table: c.table})
				indices[by.values[row]] = index
			}
			groups[index].rows = append(groups[index].rows, row)
		}
	}
	return groups
}

func (c chain) repeats(numbers *column) bool {
	values := c.values(numbers)
	slices.Sort(values)
	return len(slices.Compact(values)) < len(c.rows)
}

// separateRepeats handles draws whose numbers repeat: chains that were joined end
// to end, or walkers that take turns at each step. The nth row with a number is of the nth chain.
func (r *Run) separateRepeats(chains []chain, draws *column, labelled bool) (separate []chain, err error) {
	for _, c := range chains {
		first, seen := len(separate), map[float64]int{}
		for _, row := range c.rows {
			nth := seen[draws.values[row]]
			seen[draws.values[row]]++
			if first+nth == len(separate) {
				separate = append(separate, chain{table: c.table})
			}
			separate[first+nth].rows = append(separate[first+nth].rows, row)
		}
		takeTurns := len(c.rows) > 1 && draws.values[c.rows[0]] == draws.values[c.rows[1]]
		if last := separate[len(separate)-1]; 2*len(last.rows) < len(seen) || labelled && takeTurns {
			return nil, fmt.Errorf("line %d has a %s that occurs more than once in its chain; give each draw one row, with a column for each parameter",
				c.lines[last.rows[0]], draws.name)
		}
	}
	r.warn("Each %s occurs several times, so the rows were taken as %d chains or walkers, in the order in which they stand.", draws.name, len(separate))
	return separate, nil
}
