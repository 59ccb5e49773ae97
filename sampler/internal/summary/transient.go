package summary

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/numfmt"
)

// WithBurnIn changes the advice of a verdict if the chains plainly began on their
// way to the posterior. No longer run mends that as cheaply as dropping those
// steps does. burn is the number of steps that were dropped already.
func (v Verdict) WithBurnIn(d *Draws, burn int) Verdict {
	steps := transient(d)
	if steps == 0 {
		return v
	}
	// Twice the climb, since a chain that has just arrived still remembers where from.
	v.BurnIn = roundUp(burn + 2*steps)
	fault := fmt.Sprintf("the chains spent their first %s kept steps climbing from their starts", numfmt.Count(steps))
	advice := fmt.Sprintf("Raise the burn-in to %s (--burn %d).", numfmt.Count(v.BurnIn), v.BurnIn)
	if v.Converged {
		v.Text += " But " + fault + ", which widens the estimates. " + advice
	} else {
		v.Text, v.Longer = "Not converged: "+fault+". "+advice, 1
	}
	return v
}

// transient returns the steps after which every chain that began far below its
// later level of log posterior had reached that level, or 0 if none did so in its first half.
func transient(d *Draws) (steps int) {
	// The log posterior of a chain in equilibrium falls this far under all of
	// another half of itself less than once in e^margin times.
	const margin, fewestSteps = 10, 20
	for _, chain := range d.LogPosterior {
		levels := stepMeans(chain, max(d.Walkers, 1))
		if len(levels) < fewestSteps {
			return 0
		}
		late := slices.Sorted(slices.Values(levels[len(levels)/2:]))
		median := late[len(late)/2]
		if !(levels[0] < late[0]-margin) {
			continue
		}
		arrival := slices.IndexFunc(levels, func(v float64) bool { return v >= median })
		if arrival < len(levels)/2 {
			steps = max(steps, arrival*max(d.Thin, 1))
		}
	}
	return steps
}

// stepMeans averages over the walkers of each step.
func stepMeans(chain []float64, walkers int) []float64 {
	means := make([]float64, len(chain)/walkers)
	for i, v := range chain[:len(means)*walkers] {
		means[i/walkers] += v / float64(walkers)
	}
	return means
}

// roundUp keeps two figures.
func roundUp(n int) int {
	unit := int(math.Pow10(max(int(math.Log10(float64(n)))-1, 0)))
	return (n + unit - 1) / unit * unit
}
