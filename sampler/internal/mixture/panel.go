package mixture

import "tempera/internal/vec"

// panel lays the components side by side, so that vector arithmetic can evaluate
// several at once. They go in groups of vec.Lanes, and the last is filled up with
// components of no height. Within a group, each entry is a vector.
type panel struct {
	dim int
	// A group has dim entries in means and precisions, and whole bands in whitened.
	means []float64
	// inverses holds each group's triangle band by band, and a band column by column, up to its last
	// that is not zero. The rows of a band are summed together, and so do not wait for each other.
	inverses []float64
	// precisions is the diagonal of the inverse of the scale matrix.
	precisions []float64
	peaks      []float64

	// The rest is that of the latest point: its offset from each mean, whitened; the
	// squared Mahalanobis distances; and the terms of the density.
	whitened, distances, parts []float64
	// These are the same without one coordinate, and the width along it.
	reduced, marginals, widths []float64
	offsets                    []float64
}

// bandRows is the number of rows in a band. The last band is filled up with zeros.
const bandRows = 4

// bandsOf returns the number of bands in a triangle, and of the columns in all of them.
func bandsOf(dim int) (bands, columns int) {
	bands = (dim + bandRows - 1) / bandRows
	return bands, columnsBefore(max(bands-1, 0)) + dim
}

// columnsBefore returns the number of columns in the bands before this one.
func columnsBefore(band int) int { return bandRows * band * (band + 1) / 2 }

// entryAt returns the place in a triangle of its entry in row i and column j.
func entryAt(i, j int) int { return (columnsBefore(i/bandRows)+j)*bandRows + i%bandRows }

func newPanel(dim int, components []*Component, height func(*Component) float64) panel {
	bands, columns := bandsOf(dim)
	lanes, width, triangle := vec.Lanes(), vec.Padded(len(components)), columns*bandRows
	entries := func(n int) []float64 { return make([]float64, n*width) }
	p := panel{
		dim: dim, means: entries(dim), inverses: entries(triangle), precisions: entries(dim), peaks: entries(1),
		whitened: entries(bands * bandRows), distances: entries(1), parts: entries(1),
		reduced: entries(1), marginals: entries(1), widths: entries(1), offsets: make([]float64, dim*lanes),
	}
	for k := range width {
		c, group, lane := components[min(k, len(components)-1)], k/lanes, k%lanes
		if k < len(components) {
			p.peaks[k] = height(c)
		}
		at := 0
		for i, mean := range c.Mean {
			p.means[(group*dim+i)*lanes+lane] = mean
			for j := range i + 1 {
				p.inverses[(group*triangle+entryAt(i, j))*lanes+lane] = c.inverse[at]
				p.precisions[(group*dim+j)*lanes+lane] += c.inverse[at] * c.inverse[at]
				at++
			}
		}
	}
	return p
}

// evaluate finds each component's term of the density at z.
func (p *panel) evaluate(z []float64, beta float64, core, halo *student) {
	whiten(p, z, beta)
	clear(p.parts)
	profile(p.parts, p.peaks, p.distances, core)
	profile(p.parts, p.peaks, p.distances, halo)
}

// marginalise returns the density of the cores at the latest point, integrated over coordinate i, but for a constant.
func (p *panel) marginalise(i int, core *student) float64 {
	leaveOut(p, i, core.spread)
	clear(p.marginals)
	profile(p.marginals, p.peaks, p.reduced, core)
	return vec.Dot(p.marginals, p.widths)
}
