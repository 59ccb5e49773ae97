package meaning

import (
	"math"
	"slices"
)

func isFinite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func finite(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !isFinite(v) })
}

// share returns the fraction of values that pass a test.
func share(values []float64, test func(float64) bool) float64 {
	n := 0
	for _, v := range values {
		if test(v) {
			n++
		}
	}
	return float64(n) / float64(max(len(values), 1))
}

func isWhole(v float64) bool { return v == math.Floor(v) }

func isCount(v float64) bool { return v >= 0 && isWhole(v) }

func whole(values []float64) bool { return share(values, isWhole) == 1 }

// positive allows for a few zeros and negative marks among errors.
func positive(values []float64) bool {
	return share(values, func(v float64) bool { return v > 0 }) >= 0.5 && share(values, func(v float64) bool { return v < 0 && v != -1 && v > -9 }) <= 0.1 &&
		share(values, func(v float64) bool { return v < 0 }) <= 0.25
}

func steps(values []float64) []float64 {
	differences := make([]float64, max(len(values)-1, 0))
	for i := range differences {
		differences[i] = values[i+1] - values[i]
	}
	return differences
}

// sorted reports whether values almost always rise, or almost always fall.
func sorted(values []float64) bool {
	d := steps(values)
	return share(d, func(v float64) bool { return v > 0 }) >= 0.9 || share(d, func(v float64) bool { return v < 0 }) >= 0.9
}

// counting reports whether values number the rows.
func counting(values []float64) bool {
	return len(values) > 1 && values[0] <= 1 && whole(values) && share(steps(values), func(d float64) bool { return d == 1 }) >= 0.9
}

// regular reports whether values advance in steps that change only slowly, as on a spectral axis.
func regular(values []float64) bool {
	d := steps(finite(values[:min(len(values), 2000)]))
	tolerance := 0.02
	if len(d) > 200 { // a long axis printed with few digits has uneven steps
		tolerance = 0.5
	}
	even := 0
	for i := 1; i < len(d); i++ {
		if d[i] != 0 && math.Abs(d[i]-d[i-1]) <= tolerance*math.Abs(d[i]) {
			even++
		}
	}
	return len(d) > 2 && float64(even) >= 0.85*float64(len(d)-1)
}

func isJulian(v float64) bool { return v > 2.3e6 && v < 2.5e6 }

func isReducedJulian(v float64) bool { return v > 35000 && v < 75000 }

func julian(values []float64) bool { return share(values, isJulian) > 0.5 }

// quantile returns a rough quantile of finite values, from a sample of them.
func quantile(values []float64, p float64) float64 {
	stride := len(values)/4000 + 1
	var sample []float64
	for i := 0; i < len(values); i += stride {
		sample = append(sample, values[i])
	}
	if sample == nil {
		return math.NaN()
	}
	slices.Sort(sample)
	return sample[int(math.Round(p*float64(len(sample)-1)))]
}

func median(values []float64) float64 { return quantile(values, 0.5) }

// scatter is a robust standard deviation.
func scatter(values []float64) float64 { return (quantile(values, 0.84) - quantile(values, 0.16)) / 2 }

func distinctValues(values []float64) int {
	return len(slices.Compact(slices.Sorted(slices.Values(values))))
}

// evenlySpaced is regular, or a straight line whose steps differ only by rounding, as 20.00, 20.01, 20.03.
func evenlySpaced(values []float64) bool {
	if regular(values) {
		return true
	}
	const fewest, mostSizes = 20, 3
	values = finite(values[:min(len(values), 2000)])
	if len(values) < fewest {
		return false
	}
	step := (values[len(values)-1] - values[0]) / float64(len(values)-1)
	sizes := steps(values)
	for i := range sizes {
		if !(math.Abs(values[i]-values[0]-float64(i)*step) < 2*math.Abs(step)) {
			return false
		}
		sizes[i] = math.Round(1000 * sizes[i] / step)
	}
	return distinctValues(sizes) <= mostSizes
}
