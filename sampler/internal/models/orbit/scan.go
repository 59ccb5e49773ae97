package orbit

import (
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/internal/vec"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/periodogram"
)

// Scan is a periodogram.
func (*Source) Scan(m *model.Model, c model.Component, r, w []float64, pause func(float64)) (s model.Scan) {
	shortest, longest := m.Reach(c.Locator)
	s.Edges = periodogram.Edges(1/longest, 1/shortest, m.Data.Span())
	if r != nil {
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
	}
	for i, f := range s.Edges {
		s.Edges[i] = 1 / f
	}
	slices.Reverse(s.Edges)
	slices.Reverse(s.Gain)
	slices.Reverse(s.Overtones)
	return s
}

// ShorterAlias looks, below the prior of planet k's period, at the aliases that nightly
// observing gives it. It reports one at which a mere sinusoid fits clearly better than the orbit in x.
func ShorterAlias(m *model.Model, x []float64, k int) (period float64, found bool) {
	// Windows of this width about multiples of this frequency hold both the solar and the sidereal alias.
	const daily, window, margin = 1.0014, 0.002, 5
	c, d := m.Components[k], m.Data
	if m.Parameters[c.Locator].Fixed || m.Noise.Correlated() {
		return 0, false
	}
	without := slices.Clone(x)
	without[m.Find(c, role.Amplitude)] = 0
	w, left, r := m.Noise.Precisions(x), m.RawResiduals(x), m.RawResiduals(without)
	before, _, _, after := vec.Cross(w, r, left, r, left)
	best := max((before-after)/2, 10) + margin
	shortest, _ := m.Reach(c.Locator)
	for days := 1.0; days <= 4; days++ {
		for _, f := range []float64{math.Abs(days*daily - 1/x[c.Locator]), days*daily + 1/x[c.Locator]} {
			if f-days*window < 1/shortest {
				continue
			}
			edges := periodogram.Edges(f-days*window, f+days*window, 4*d.Span())
			gain, _ := periodogram.Sinusoids(edges, d.X, r, w, func(float64) {})
			if cell := slices.Index(gain, slices.Max(gain)); cell >= 0 && gain[cell] > best {
				best, period, found = gain[cell], 2/(edges[cell]+edges[cell+1]), true
			}
		}
	}
	return period, found
}
