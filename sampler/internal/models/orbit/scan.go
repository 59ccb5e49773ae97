package orbit

import (
	"slices"

	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/periodogram"
)

// Scan is a periodogram.
func (*Source) Scan(m *model.Model, c model.Component, r, w []float64, pause func(float64)) (s model.Scan) {
	shortest, longest := m.Reach(c.Locator)
	s.Edges = periodogram.Edges(1/longest, 1/shortest, m.Data.Span())
	if m.Find(c, role.SecondAmplitude) != model.None {
		r = mirrored(m.Data, r)
	}
	s.Gain, _ = periodogram.Sinusoids(s.Edges, m.Data.X, r, w, pause)
	s.Overtones = slices.Clone(s.Gain)
	for harmonic := 2.0; harmonic <= 4; harmonic++ {
		at := 0
		for cell := range s.Gain {
			for at < len(s.Gain) && s.Edges[at+1] < harmonic*(s.Edges[cell]+s.Edges[cell+1])/2 {
				at++
			}
			if at < len(s.Gain) {
				s.Overtones[cell] += s.Gain[at]
			}
		}
	}
	for i, f := range s.Edges {
		s.Edges[i] = 1 / f
	}
	slices.Reverse(s.Edges)
	slices.Reverse(s.Gain)
	slices.Reverse(s.Overtones)
	return s
}
