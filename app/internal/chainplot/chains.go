package chainplot

import (
	"math"
	"slices"

	"tempera/sampler/analysis"
	"tempera/sampler/diag"
)

// path is one chain or walker: its values, and the step at which it took each.
type path struct {
	chain         int
	steps, values []float64
}

// Chains is one quantity along every chain and walker, as far as they lie in one mode.
type Chains struct {
	parameter analysis.Parameter
	paths     []path
	// burn is the number of steps before the first draw, and last the final step.
	burn, last float64
	thin       float64
	walkers    int
	// whole is false if a mode, or a parameter that comes and goes, left gaps.
	whole bool
}

// LogPosterior stands for a column that holds the log posterior of each draw.
const LogPosterior = -1

// Follow takes a column of the draws, which came after so many steps of burn-in.
func Follow(d *analysis.Draws, column int, mode analysis.Mode, burn int) Chains {
	c := Chains{burn: float64(burn), thin: float64(max(1, d.Thin)), walkers: max(1, d.Walkers), whole: true}
	own, inside := d.Within(mode), d.Membership(mode)
	c.parameter = analysis.Parameter{Name: "log-posterior", Symbol: "ln posterior"}
	chains := own.LogPosterior
	if column != LogPosterior {
		c.parameter, chains = d.Parameters[column], own.Aligned().Values[column]
	}
	for chain, values := range chains {
		paths := slices.Repeat([]path{{chain: chain}}, c.walkers)
		for i, member := range inside[chain] {
			if member == 1 && !math.IsNaN(values[0]) {
				p := &paths[i%c.walkers]
				p.steps, p.values = append(p.steps, c.burn+float64(i/c.walkers+1)*c.thin), append(p.values, values[0])
			} else {
				c.whole = false
			}
			values = values[int(member):]
		}
		c.paths = append(c.paths, paths...)
	}
	steps := float64(len(inside[0]) / c.walkers)
	c.last = c.burn + steps*c.thin
	return c
}

// kept returns the paths that are not empty.
func (c Chains) kept() []path {
	return slices.DeleteFunc(slices.Clone(c.paths), func(p path) bool { return len(p.steps) == 0 })
}

// pooled returns the kept draws of each chain, with the walkers of a step together.
func (c Chains) pooled() (chains []path) {
	kept := c.kept()
	for len(kept) > 0 {
		n, longest := 0, 0
		for ; n < len(kept) && kept[n].chain == kept[0].chain; n++ {
			longest = max(longest, len(kept[n].values))
		}
		all := path{chain: kept[0].chain}
		for i := range longest {
			for _, p := range kept[:n] {
				if i < len(p.values) {
					all.steps, all.values = append(all.steps, p.steps[i]), append(all.values, p.values[i])
				}
			}
		}
		chains, kept = append(chains, all), kept[n:]
	}
	return chains
}

// Sample is the draws after burn-in.
func (c Chains) Sample() *diag.Sample {
	return diag.NewEnsembles(valuesOf(c.pooled()), c.walkers)
}

func valuesOf(paths []path) [][]float64 {
	values := make([][]float64, len(paths))
	for i, p := range paths {
		values[i] = p.values
	}
	return values
}

// thinned returns at most n of the values, evenly spaced.
func thinned(values []float64, n int) []float64 {
	few := make([]float64, min(n, len(values)))
	for i := range few {
		few[i] = values[i*len(values)/len(few)]
	}
	return few
}
