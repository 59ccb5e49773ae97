package summary

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// cycleBins divides a cycle into steps of ten degrees.
const cycleBins = 36

// alignment is a column brought onto one cycle.
type alignment struct {
	chains [][]float64
	// unconstrained is set when the draws spread over most of the cycle, and roams
	// when every chain goes round it by itself, which shows that it is no failure to mix.
	unconstrained, roams bool
}

// align continues an angle or an epoch around its circular mean, and leaves any
// other column as it is.
func align(d *Draws, column int) alignment {
	parameter, chains := d.Parameters[column], d.Values[column]
	origin, period := 0.0, func(int, int) float64 { return parameter.Cycle }
	if with := d.Column(parameter.RepeatsWith); parameter.RepeatsWith != "" && with >= 0 {
		origin = epochOrigin(chains, d.Values[with])
		period = func(c, i int) float64 { return d.Values[with][c][i] }
	} else if parameter.Cycle <= 0 || parameter.Fixed {
		return alignment{chains: chains}
	}

	a := alignment{chains: make([][]float64, len(chains)), roams: true}
	var all cycleHistogram
	for c, chain := range chains {
		var own cycleHistogram
		a.chains[c] = make([]float64, len(chain))
		for i, v := range chain {
			turns := (v - origin) / period(c, i)
			a.chains[c][i] = turns
			own.add(turns)
			all.add(turns)
		}
		a.roams = a.roams && own.densest(cycleBins/2) < 0.95
	}
	a.unconstrained = all.densest(cycleBins/2) < 0.95 && all.densest(cycleBins/4) < 0.68

	centre := all.mean()
	if parameter.Cycle > 0 && medianIsNegative(a.chains, centre) {
		centre++
	}
	for c, chain := range chains {
		for i, v := range chain {
			a.chains[c][i] = v - period(c, i)*math.Floor(a.chains[c][i]-centre+0.5)
		}
	}
	return a
}

// epochOrigin is an epoch near the middle of the data. Each draw's lies within
// half its period of that, so the draw of shortest period gives the nearest.
func epochOrigin(epochs, periods [][]float64) float64 {
	origin, shortest := 0.0, math.Inf(1)
	for c, chain := range periods {
		for i, period := range chain {
			if period < shortest && !math.IsNaN(epochs[c][i]) {
				origin, shortest = epochs[c][i], period
			}
		}
	}
	return origin
}

// medianIsNegative reports whether the median is below zero, once all values are
// brought within half a turn of the centre.
func medianIsNegative(turns [][]float64, centre float64) bool {
	balance, highestBelow, lowestAbove := 0, -1.0, 1.0
	for _, chain := range turns {
		for _, v := range chain {
			v -= math.Floor(v - centre + 0.5)
			if v < 0 {
				balance, highestBelow = balance-1, max(highestBelow, v)
			} else if v >= 0 {
				balance, lowestAbove = balance+1, min(lowestAbove, v)
			}
		}
	}
	return balance < 0 || balance == 0 && highestBelow+lowestAbove < 0
}

type cycleHistogram [cycleBins]float64

func (h *cycleHistogram) add(turns float64) {
	if fraction := turns - math.Floor(turns); fraction >= 0 {
		h[min(int(fraction*cycleBins), cycleBins-1)]++
	}
}

// mean is the circular mean, in turns from −½ to ½.
func (h *cycleHistogram) mean() float64 {
	var x, y float64
	for bin, count := range h {
		sin, cos := math.Sincos(2 * math.Pi * (float64(bin) + 0.5) / cycleBins)
		x, y = x+count*cos, y+count*sin
	}
	return math.Atan2(y, x) / (2 * math.Pi)
}

// densest returns the share of the draws in so many of the fullest bins.
func (h *cycleHistogram) densest(bins int) float64 {
	counts := *h
	slices.Sort(counts[:])
	return floats.Sum(counts[cycleBins-bins:]) / floats.Sum(counts[:])
}
