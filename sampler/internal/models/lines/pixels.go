package lines

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"tempera/internal/lineshape"
	"tempera/internal/vec"
	"tempera/sampler/internal/data"
)

// pixelWidth returns the width of the pixel nearest to x: the mean of the steps to
// its two neighbours, or the shorter one beside a gap.
func pixelWidth(d *data.Rows, x float64) float64 {
	const gap = 1.5 // times the other step
	centres := d.X[:d.Len()]
	i, _ := slices.BinarySearch(centres, x)
	i = min(max(i, 1), len(centres)-2)
	if i < 1 {
		return d.Spacing
	}
	before, after := centres[i]-centres[i-1], centres[i+1]-centres[i]
	if max(before, after) > gap*min(before, after) {
		return cmp.Or(min(before, after), d.Spacing)
	}
	return cmp.Or((before+after)/2, d.Spacing)
}

// averaged returns a function that fills in the mean of a profile over a pixel about each x.
func averaged(shape lineshape.Shape, d *data.Rows, x []float64) func(dst, parameters []float64) {
	halves := make([]float64, len(x))
	for i, v := range x {
		halves[i] = pixelWidth(d, v) / 2
	}
	if shape.Mean != nil {
		return func(dst, parameters []float64) {
			for i, v := range x {
				dst[i] = shape.Mean(v-halves[i], v+halves[i], parameters)
			}
		}
	}
	// So many nodes hold the area to 0.1 % at the narrowest width of a default prior.
	const order = 12
	var nodes, weights [order]float64
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], -1, 1)
	at, values := make([]float64, len(x)), make([]float64, len(x))
	return func(dst, parameters []float64) {
		clear(dst)
		for n, node := range nodes {
			vec.Combine(at, x, node, halves, 0, halves)
			shape.Fill(values, at, parameters)
			vec.Combine(dst, dst, weights[n]/2, values, 0, values)
		}
	}
}
