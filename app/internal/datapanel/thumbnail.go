package datapanel

import (
	"fmt"
	"math"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// extent returns the least and greatest of the finite values, and whether there are any.
func extent(values []float64) (lo, hi float64, found bool) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if !math.IsNaN(v) && !math.IsInf(v, 0) {
			lo, hi = min(lo, v), max(hi, v)
		}
	}
	return lo, hi, lo <= hi
}

// thumbnail draws y against x, or against its index if x is nil, as dots that fill whatever box CSS gives.
func thumbnail(x, y []float64) g.Node {
	const size = 1000
	place := func(values []float64) func(int) float64 {
		lo, hi, _ := extent(values)
		return func(i int) float64 {
			if hi == lo && values[i] == lo {
				return 0.5
			}
			return (values[i] - lo) / (hi - lo)
		}
	}
	across, up := func(i int) float64 { return (float64(i) + 0.5) / float64(len(y)) }, place(y)
	if len(x) == len(y) {
		across = place(x)
	}
	var dots strings.Builder
	for i := range y {
		if left, height := across(i), up(i); left >= 0 && left <= 1 && height >= 0 && height <= 1 {
			fmt.Fprintf(&dots, "M%d %dh0", int(size*left), int(size*(1-height)))
		}
	}
	return h.SVG(h.Class("data-thumbnail"), g.Attr("viewBox", fmt.Sprintf("0 0 %d %d", size, size)), g.Attr("preserveAspectRatio", "none"), h.Aria("hidden", "true"),
		g.El("path", g.Attr("d", dots.String())))
}
