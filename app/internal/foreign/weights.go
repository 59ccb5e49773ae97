package foreign

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/numfmt"
)

// applyWeights turns weighted rows into equal draws, and reports whether it did. A
// column called weight may as well be a parameter, so it must also look like weights.
func (r *Run) applyWeights(all chain, labelled bool) ([]chain, bool) {
	c := all.find(weight)
	if c == nil {
		return nil, false
	}
	weights := all.values(c)
	logarithms := strings.Contains(strings.ToLower(c.name), "log")
	if logarithms {
		largest := slices.Max(weights)
		for i, w := range weights {
			weights[i] = math.Exp(w - largest)
		}
	}
	least, most, sum := slices.Min(weights), slices.Max(weights), floats.Sum(weights)
	const normalised = 0.01
	switch first := c == all.columns[0]; {
	case least == most:
		c.role = bookkeeping
	case least >= 1 && allWhole(weights) && first && !labelled:
		if repeated, ok := repeatRows(all, weights); ok {
			r.warn("The column %q was taken as the weight of each row: the number of steps for which the chain stayed there.", c.name)
			return []chain{repeated}, true
		}
		fallthrough
	case least >= 0 && sum > 0 && (logarithms || math.Abs(sum-1) < normalised || !labelled && (first || least < 1e-4*most)):
		resampled := resample(all, weights)
		r.warn("The column %q was taken as weights. Its %s rows are worth %s equal draws, which were drawn from them for the summaries.",
			c.name, numfmt.Count(len(all.rows)), numfmt.Count(len(resampled.rows)))
		r.Objection, r.Unordered = "weighted draws are no Markov chain, so R-hat cannot judge them. Use the checks of the sampler that made them", true
		return []chain{resampled}, true
	default:
		c.role = parameter
		r.warn("The column %q was taken as a parameter. If it weights the draws, the summaries are wrong: scale it to a sum of 1.", c.name)
	}
	return nil, false
}

// repeatRows writes out a chain whose weights count its rejections, as Cobaya's and GetDist's do, unless it would be huge.
func repeatRows(all chain, counts []float64) (repeated chain, ok bool) {
	const mostValues = 12_000_000
	if floats.Sum(counts)*float64(len(all.columns)) > mostValues {
		return repeated, false
	}
	repeated.table = all.table
	for i, row := range all.rows {
		for range int(counts[i]) {
			repeated.rows = append(repeated.rows, row)
		}
	}
	return repeated, true
}

// resample draws systematically as many rows as Kish's effective size (Σw)²/Σw², and shuffles
// them, since a nested sampler's come in order of likelihood. The same file gives the same draws.
func resample(all chain, weights []float64) chain {
	floats.Scale(1/slices.Max(weights), weights)
	sum := floats.Sum(weights)
	n := max(1, int(sum*sum/floats.Dot(weights, weights)))
	resampled, below := chain{table: all.table}, 0.0
	for i, row := range all.rows {
		below += weights[i]
		for len(resampled.rows) < n && (float64(len(resampled.rows))+0.5)*sum/float64(n) < below {
			resampled.rows = append(resampled.rows, row)
		}
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(resampled.rows), func(i, j int) { resampled.rows[i], resampled.rows[j] = resampled.rows[j], resampled.rows[i] })
	return resampled
}
