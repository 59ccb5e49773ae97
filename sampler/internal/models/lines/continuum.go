package lines

import (
	"math"
	"slices"

	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
)

// continuum is the running median of a spectrum, as straight pieces between knots.
type continuum struct{ x, y []float64 }

// The rows in the median's window. It must be several times as wide as a blend of
// lines, and narrow enough to follow the continuum.
const narrowWindow, broadWindow = 150, 600

func newContinuum(d *data.Rows, broad bool) *continuum {
	const knotsAWindow = 6
	window, rows, y := narrowWindow, d.Len(), d.InLayout(d.Table.Y)
	if broad {
		window = broadWindow
	}
	window = min(window, rows)
	c := new(continuum)
	for from := 0; ; from += max(window/knotsAWindow, 1) {
		from = min(from, rows-window)
		c.x, c.y = append(c.x, d.X[from+window/2]), append(c.y, clippedMedian(y[from:from+window]))
		if from == rows-window {
			return c
		}
	}
}

// clippedMedian leaves out the values that lie far from the median, since lines all pull it one way.
func clippedMedian(values []float64) float64 {
	const rounds, reach = 3, 2.5 // in standard deviations
	const quartileRange = 1.349  // of the standard normal
	sorted := slices.Sorted(slices.Values(values))
	for range rounds {
		n := len(sorted)
		median, sd := sorted[n/2], (sorted[3*n/4]-sorted[n/4])/quartileRange
		sorted = slices.DeleteFunc(sorted, func(v float64) bool { return math.Abs(v-median) > reach*sd })
	}
	return sorted[len(sorted)/2]
}

// at is level beyond the first and last knots, and zero for a nil continuum.
func (c *continuum) at(x float64) float64 {
	if c == nil {
		return 0
	}
	i, _ := slices.BinarySearch(c.x, x)
	if i == 0 || i == len(c.x) {
		return c.y[max(i-1, 0)]
	}
	return c.y[i-1] + (c.y[i]-c.y[i-1])*(x-c.x[i-1])/(c.x[i]-c.x[i-1])
}

func (c *continuum) basis() *model.Basis {
	return &model.Basis{Prepare: func(x []float64) func(_, a, _ []float64) {
		return func(_, a, _ []float64) {
			for i, v := range x {
				a[i] = c.at(v)
			}
		}
	}}
}
