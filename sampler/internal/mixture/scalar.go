//go:build !goexperiment.simd

package mixture

import "math"

// whiten finds a point's whitened offsets and squared distances, times beta.
func whiten(p *panel, z []float64, beta float64) {
	means, inverses, whitened := p.means, p.inverses, p.whitened
	for k := range p.distances {
		for i, mean := range means[:p.dim] {
			p.offsets[i] = z[i] - mean
		}
		var distance float64
		for row := 0; row < p.dim; row += bandRows {
			var a, b, c, d float64
			for _, offset := range p.offsets[:min(row+bandRows, p.dim)] {
				column := (*[bandRows]float64)(inverses)
				a, b, c, d = a+column[0]*offset, b+column[1]*offset, c+column[2]*offset, d+column[3]*offset
				inverses = inverses[bandRows:]
			}
			whitened[0], whitened[1], whitened[2], whitened[3] = a, b, c, d
			distance, whitened = distance+a*a+b*b+c*c+d*d, whitened[bandRows:]
		}
		p.distances[k], means = distance*beta, means[p.dim:]
	}
}

// leaveOut sets the reduced distances to those without coordinate i, and the widths to those along it.
// With Λ the precision matrix and δ the offset, leaving it out takes (Λδ)ᵢ²/Λᵢᵢ off the distance.
func leaveOut(p *panel, i int, spread float64) {
	bands, columns := bandsOf(p.dim)
	for c, distance := range p.distances {
		inverses, whitened := p.inverses[c*columns*bandRows:], p.whitened[c*bands*bandRows:]
		var pull float64
		for k := i; k < p.dim; k++ {
			pull += inverses[entryAt(k, i)] * whitened[k]
		}
		precision := p.precisions[c*p.dim+i]
		p.reduced[c] = max(distance-pull*pull/precision, 0)
		p.widths[c] = math.Sqrt((spread + p.reduced[c]) / precision)
	}
}

// profile adds to dst the factors times the profile of s at the distances.
func profile(dst, factors, distances []float64, s *student) {
	for k, distance := range distances {
		base, v := s.spread/(s.spread+distance), s.norm
		for n := s.power; n > 0; n >>= 1 {
			if n&1 == 1 {
				v *= base
			}
			base *= base
		}
		dst[k] += v * factors[k]
	}
}
