//go:build !goexperiment.simd

package mixture

import "math"

// whiten finds a point's whitened offsets and squared distances, times beta.
func whiten(p *panel, z []float64, beta float64) {
	means, inverses, whitened := p.means, p.inverses, p.whitened
	for k := range p.distances {
		var distance float64
		for i, mean := range means[:p.dim] {
			p.offsets[i] = z[i] - mean
			var v float64
			for j, a := range inverses[:i+1] {
				v += a * p.offsets[j]
			}
			whitened[i], distance, inverses = v, distance+v*v, inverses[i+1:]
		}
		p.distances[k], means, whitened = distance*beta, means[p.dim:], whitened[p.dim:]
	}
}

// leaveOut sets the reduced distances to those without coordinate i, and the widths to those along it.
// With Λ the precision matrix and δ the offset, leaving it out takes (Λδ)ᵢ²/Λᵢᵢ off the distance.
func leaveOut(p *panel, i int, spread float64) {
	triangle := p.dim * (p.dim + 1) / 2
	for c, distance := range p.distances {
		var pull float64
		for k, at := i, c*triangle+i*(i+3)/2; k < p.dim; k, at = k+1, at+k+1 {
			pull += p.inverses[at] * p.whitened[c*p.dim+k]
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
