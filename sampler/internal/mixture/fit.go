package mixture

import (
	"cmp"
	"slices"
)

// fit is a component's part in expectation–maximisation. A pass gives every
// point to Observe, and then calls Update. Between batches of points comes Settle.
type fit struct {
	// anchorMean and anchorScale are the values before this batch, which count for
	// as many points as the component's dimension plus what it remembers.
	anchorMean, anchorScale []float64
	remembered, count       float64

	// mass and squares sum the weights and their squares. pull, first and second
	// sum the t's robust weights times 1, the offset from the mean, and its square.
	mass, squares, pull float64
	first, second       []float64
	// share is the component's share of the latest pass.
	share float64
}

// Observe counts z, with a weight, towards the next Update.
func (m *Mixture) Observe(z []float64, weight float64) {
	total := m.Scaled(z, 1)
	for k, c := range m.Components {
		w, f := weight*m.panel.parts[k]/total, &c.fit
		if !(w > 1e-3*weight) {
			continue
		}
		if f.first == nil {
			f.first, f.second = make([]float64, m.dim), make([]float64, len(c.scale))
		}
		robust := w * (m.core.freedom + float64(m.dim)) / (m.core.freedom + m.panel.distances[k])
		f.mass, f.squares, f.pull = f.mass+w, f.squares+w*w, f.pull+robust
		rows := f.second
		for i, mean := range c.Mean {
			m.delta[i] = z[i] - mean
			v := robust * m.delta[i]
			f.first[i] += v
			for j, d := range m.delta[:i+1] {
				rows[j] += v * d
			}
			rows = rows[i+1:]
		}
	}
}

// leastWeight keeps a minor component in use long enough to be measured.
const leastWeight = 0.003

// Update moves each component towards the points that it was responsible for.
// One that saw few keeps most of its shape.
func (m *Mixture) Update() {
	var total float64
	for _, c := range m.Components {
		total += c.fit.mass
	}
	if total == 0 {
		return
	}
	for _, c := range m.Components {
		f := &c.fit
		f.share = f.mass / total
		c.Weight = f.share + leastWeight
		if f.squares > 0 {
			c.update()
		}
		f.mass, f.squares, f.pull = 0, 0, 0
		clear(f.first)
		clear(f.second)
	}
	m.normalise()
}

func (c *Component) update() {
	f, dim := &c.fit, len(c.Mean)
	if f.anchorMean == nil {
		f.anchorMean, f.anchorScale = slices.Clone(c.Mean), c.scale
	}
	f.count = f.mass * f.mass / f.squares
	trust := f.count / (f.count + f.remembered + float64(2*dim+4))
	scale, shift := make([]float64, 0, len(c.scale)), make([]float64, dim)
	for i := range dim {
		shift[i] = c.Mean[i] + f.first[i]/f.pull - f.anchorMean[i]
		for j := range i + 1 {
			seen := (f.second[len(scale)] - f.first[i]*f.first[j]/f.pull) / f.mass
			scale = append(scale, trust*seen+(1-trust)*(f.anchorScale[len(scale)]+trust*shift[i]*shift[j]))
		}
	}
	if c.setScale(scale) {
		for i := range dim {
			c.Mean[i] = f.anchorMean[i] + trust*shift[i]
		}
	}
}

// Settle ends a batch. It keeps at most limit components, and drops any that
// hold next to nothing, but never the last.
func (m *Mixture) Settle(limit int) {
	slices.SortStableFunc(m.Components, func(a, b *Component) int { return cmp.Compare(b.fit.share, a.fit.share) })
	for i, c := range m.Components {
		if i > 0 && (i == limit || c.fit.share < 1e-4) {
			m.Components = m.Components[:i]
			break
		}
		c.fit = fit{remembered: 0.3 * (c.fit.remembered + c.fit.count), first: c.fit.first, second: c.fit.second}
	}
	m.normalise()
}
