package foreign

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// unflatten parts rows that take turns among the walkers of an ensemble, as emcee's flat
// chain has them. Taken as one chain they would look independent, and pass any test.
func (r *Run) unflatten(all chain, walkers int) ([]chain, error) {
	if walkers == 0 {
		walkers = all.findWalkers()
		if walkers > 1 {
			r.warn("Each row is most like the one %d before it, so the file was taken as a flat chain of %d interleaved walkers, and each walker as a chain.", walkers, walkers)
		}
	}
	if walkers > len(all.rows) {
		return nil, fmt.Errorf("there are more walkers than the %d rows", len(all.rows))
	}
	chains := make([]chain, walkers)
	for i, row := range all.rows {
		chains[i%walkers] = chain{all.table, append(chains[i%walkers].rows, row)}
	}
	return chains, nil
}

// findWalkers returns the least lag at which the autocorrelation has a peak of its own,
// or 1. A reversible chain has none beyond a lag of 2: at even lags its autocorrelation only falls.
func (c chain) findWalkers() int {
	const (
		fewest, most           = 3, 2048
		fewestSteps            = 8
		mostRows, mostSeries   = 20_000, 4
		leastRise, standardErr = 0.05, 6
	)
	c.rows = c.rows[max(len(c.rows)-mostRows, 0):]
	lags := min(most, len(c.rows)/fewestSteps)
	correlation, used := make([]float64, lags+2), 0
	for _, of := range c.columns {
		if of.role != parameter || used == mostSeries || lags < fewest {
			continue
		}
		scores := standardRanks(c.values(of))
		if scores == nil {
			continue
		}
		used++
		for lag := range correlation {
			correlation[lag] += floats.Dot(scores[lag:], scores[:len(scores)-lag]) / float64(len(scores)-lag)
		}
	}
	if used == 0 {
		return 1
	}
	floats.Scale(1/float64(used), correlation)
	// How far each lag stands above its neighbours, and above the lags that an antithetic chain favours.
	rises := make([]float64, lags+1)
	for lag := fewest; lag <= lags; lag++ {
		rises[lag] = correlation[lag] - max(correlation[lag-1], correlation[lag+1], correlation[lag-2], correlation[2])
	}
	highest := slices.Max(rises)
	if highest < leastRise+standardErr/math.Sqrt(float64(len(c.rows))) {
		return 1
	}
	// Walkers that barely move are as alike two steps apart as one.
	return slices.IndexFunc(rises, func(rise float64) bool { return rise > 0.8*highest })
}

// standardRanks returns ranks with a mean of 0 and a variance of 1, or nil if the values are constant or have gaps.
func standardRanks(values []float64) []float64 {
	if slices.ContainsFunc(values, math.IsNaN) || slices.Min(values) == slices.Max(values) {
		return nil
	}
	sorted := slices.Sorted(slices.Values(values))
	for i, v := range values {
		rank, _ := slices.BinarySearch(sorted, v)
		values[i] = float64(rank)
	}
	mean, sd := stat.MeanStdDev(values, nil)
	floats.AddConst(-mean, values)
	floats.Scale(1/sd, values)
	return values
}
