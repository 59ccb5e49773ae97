package orbit

import (
	"slices"

	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/periodogram"
)

// NewScan implements [model.Scanner] by a periodogram.
func (*Source) NewScan(m *model.Model, c model.Component) model.ScanFunc {
	shortest, longest := m.Reach(c.Locator)
	frequencies := periodogram.Edges(1/longest, 1/shortest, m.Data.Span())
	plan, harmonics := periodogram.NewPlan(frequencies, m.Data.X), harmonicCells(frequencies)
	periods := make([]float64, len(frequencies))
	for i, f := range frequencies {
		periods[len(periods)-1-i] = 1 / f
	}
	return func(r, w []float64, pause func(float64)) model.Scan {
		if m.Find(c, role.SecondAmplitude) != model.None {
			r = mirrored(m.Data, r)
		}
		gain := plan.Gain(r, w, pause)
		overtones := slices.Clone(gain)
		for _, cells := range harmonics {
			for cell, at := range cells {
				overtones[cell] += gain[at]
			}
		}
		slices.Reverse(gain)
		slices.Reverse(overtones)
		return model.Scan{Edges: periods, Gain: gain, Overtones: overtones}
	}
}

// harmonicCells returns, for the second to the fourth harmonic, the cell in which that of each cell lies, as far as there is one.
func harmonicCells(edges []float64) (harmonics [3][]int32) {
	cells := len(edges) - 1
	for n := range harmonics {
		at := 0
		for cell := range cells {
			for at < cells && edges[at+1] < float64(n+2)*(edges[cell]+edges[cell+1])/2 {
				at++
			}
			if at < cells {
				harmonics[n] = append(harmonics[n], int32(at))
			}
		}
	}
	return harmonics
}
