package summary

import (
	"math"
	"slices"
)

// contrast is how many times denser than the valley beside it a peak must be, to
// count as separate. Two equal normals reach it when they are 5.4 σ apart.
const contrast = 20

// perBin is the fewest values from which a density is judged.
const perBin = 16

// islands returns, in order, the ranges of a parameter in which its draws are
// far denser than in between. It cuts the draws into bins of equal count, whose
// widths are inverse densities, and so needs no scale: a peak a millionth as
// wide as the prior is found as readily as a broad one.
func islands(sorted []float64, logarithmic bool, mostBins int) [][2]float64 {
	// A rejected proposal repeats a value, which would look infinitely dense.
	values := slices.Compact(slices.Clone(sorted))
	bins := min(mostBins, (len(values)-1)/perBin)
	if bins < 4 {
		return nil
	}
	edge := func(bin int) int { return bin * (len(values) - 1) / bins }
	widths := make([]float64, bins)
	for bin := range widths {
		low, high := values[edge(bin)], values[edge(bin+1)]
		widths[bin] = high - low
		if logarithmic {
			widths[bin] = math.Log(high / low)
		}
	}

	peaks, valleys := extrema(widths)
	var found [][2]float64
	for k, peak := range peaks {
		// An island reaches to a gap, but not out along a floor of unexplained draws.
		valley := slices.Max(widths)
		for _, beside := range valleys[max(0, k-1):min(k+1, len(valleys))] {
			valley = min(valley, widths[beside])
		}
		limit := max(contrast*widths[peak], valley/3)
		first, last := peak, peak
		for first > 0 && widths[first-1] < limit {
			first--
		}
		for last < bins-1 && widths[last+1] < limit {
			last++
		}
		start, end := 0, len(values)
		if first > 0 {
			start = widestGap(values, edge(first-1), edge(first)) + 1
		}
		if last < bins-1 {
			end = widestGap(values, edge(last+1), edge(last+2)) + 1
		}
		found = append(found, unbroken(values[start:end], max(perBin, len(values)/200))...)
	}
	return found
}

// unbroken cuts an island at any gap of over a third of its length, and returns
// the pieces of at least so many values. It undoes a blend of several faint
// aliases, each of which is too small to fill a bin.
func unbroken(values []float64, fewest int) [][2]float64 {
	last := len(values) - 1
	if len(values) < fewest {
		return nil
	}
	if gap := widestGap(values, 0, last); 3*(values[gap+1]-values[gap]) > values[last]-values[0] {
		return append(unbroken(values[:gap+1], fewest), unbroken(values[gap+1:], fewest)...)
	}
	return [][2]float64{{values[0], values[last]}}
}

// extrema returns the narrowest bins, and the widest between each two, that
// differ from their neighbours in the list by the contrast.
func extrema(widths []float64) (peaks, valleys []int) {
	peak, valley := 0, -1
	for bin, width := range widths {
		switch {
		case valley < 0 && width < widths[peak]:
			peak = bin
		case valley < 0 && width >= contrast*widths[peak], valley >= 0 && width > widths[valley]:
			valley = bin
		case valley >= 0 && contrast*width <= widths[valley]:
			peaks, valleys = append(peaks, peak), append(valleys, valley)
			peak, valley = bin, -1
		}
	}
	return append(peaks, peak), valleys
}

// widestGap returns the index, from first up to end, of the value before the widest gap.
func widestGap(values []float64, first, end int) int {
	best := first
	for i := first; i < end; i++ {
		if values[i+1]-values[i] > values[best+1]-values[best] {
			best = i
		}
	}
	return best
}
