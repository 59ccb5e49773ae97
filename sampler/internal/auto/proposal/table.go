package proposal

import (
	"math"
	"slices"

	"tempera/sampler/internal/auto/search"
)

// table is a density on the scan's cells: the prior times exp(sharpness·gain).
type table struct{ edges, cumulative []float64 }

func newTable(found search.Scan, sharpness float64) table {
	t, top := table{found.Edges, make([]float64, len(found.Edges))}, slices.Max(found.Gain)
	for cell, gain := range found.Gain {
		mid := (found.Edges[cell] + found.Edges[cell+1]) / 2
		// The floor keeps every cell's share large enough to survive the running sum.
		height := max(math.Exp(sharpness*(gain-top)), 1e-7) * math.Exp(-mid*mid/2)
		t.cumulative[cell+1] = t.cumulative[cell] + height*(found.Edges[cell+1]-found.Edges[cell])
	}
	total := t.cumulative[len(found.Gain)]
	for i := range t.cumulative {
		t.cumulative[i] /= total
	}
	return t
}

// cell returns the cell that holds z, or −1.
func (t *table) cell(z float64) int {
	if i, _ := slices.BinarySearch(t.edges, z); i < len(t.edges) {
		return i - 1
	}
	return -1
}

func (t *table) density(cell int) float64 {
	if cell < 0 {
		return 0
	}
	return (t.cumulative[cell+1] - t.cumulative[cell]) / (t.edges[cell+1] - t.edges[cell])
}

func (t *table) quantile(u float64) float64 {
	i, _ := slices.BinarySearch(t.cumulative, u)
	cell := max(i-1, 0)
	return t.edges[cell] + (u-t.cumulative[cell])/t.density(cell)
}
