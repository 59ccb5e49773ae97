package lines

import (
	"slices"

	"tempera/internal/lineshape"
	"tempera/internal/role"
	"tempera/internal/vec"
	"tempera/sampler/internal/model"
)

// NewScan implements [model.Scanner].
func (p *Source) NewScan(m *model.Model, c model.Component) model.ScanFunc {
	return func(r, w []float64, pause func(float64)) model.Scan { return p.scan(m, c, r, w, pause) }
}

// scan is a matched filter: Gaussians of widths that double through the prior's range.
func (p *Source) scan(m *model.Model, c model.Component, r, w []float64, pause func(float64)) model.Scan {
	d := m.Data
	lo, hi := m.Reach(c.Locator)
	narrowest, widest := m.Reach(m.Find(c, role.Width))
	narrowest, widest = max(p.shape.Smoothing*narrowest, d.Spacing/2), max(p.shape.Smoothing*widest, d.Spacing/2)
	cells := int(min(max(2*(hi-lo)/narrowest, 64), 200_000))
	step := (hi - lo) / float64(cells)
	s := model.Scan{Edges: make([]float64, cells+1), Gain: make([]float64, cells)}
	for i := range s.Edges {
		s.Edges[i] = lo + float64(i)*step
	}
	least, most := m.Priors.Of(m.Find(c, role.Amplitude)).Support()
	gaussian := lineshape.Gaussian().Fill
	shape := make([]float64, len(d.X))
	for width := narrowest; width <= widest; width *= 2 {
		stride := max(1, int(width/2/step))
		for cell := 0; cell < cells; cell += stride {
			centre := lo + (float64(cell)+float64(stride)/2)*step
			from, _ := slices.BinarySearch(d.X, centre-3*width)
			to, _ := slices.BinarySearch(d.X, centre+3*width)
			lanes := vec.Lanes()
			from, to = from/lanes*lanes, (to+lanes-1)/lanes*lanes
			gaussian(shape[from:to], d.X[from:to], []float64{centre, width})
			norm, overlap, _, _ := vec.Cross(w[from:to], shape[from:to], shape[from:to], shape[from:to], r[from:to])
			gain := bestGain(norm, p.sign*overlap, least, most)
			for i := cell; i < min(cell+stride, cells); i++ {
				s.Gain[i] = max(s.Gain[i], gain)
			}
			pause(100 + 6*float64(to-from))
		}
	}
	return s
}

// bestGain returns the rise in log likelihood from the best multiple of a template between least and most.
func bestGain(norm, overlap, least, most float64) float64 {
	if norm == 0 {
		return 0
	}
	size := min(max(overlap/norm, least), most)
	return size * (overlap - size*norm/2)
}
