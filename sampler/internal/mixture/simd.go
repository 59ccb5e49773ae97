//go:build goexperiment.simd

package mixture

import (
	"simd"

	"tempera/internal/vec"
)

// whiten finds a point's whitened offsets and squared distances, times beta. scalar.go has these loops in plain arithmetic.
func whiten(p *panel, z []float64, beta float64) {
	means, inverses := vec.Vectors(p.means, len(p.means)), vec.Vectors(p.inverses, len(p.inverses))
	whitened, offsets := vec.Vectors(p.whitened, len(p.whitened)), vec.Vectors(p.offsets, len(p.offsets))
	distances, scale := vec.Vectors(p.distances, len(p.distances)), simd.BroadcastFloat64s(beta)
	for group := range distances {
		var distance simd.Float64s
		for i, mean := range means[:p.dim] {
			offsets[i] = simd.BroadcastFloat64s(z[i]).Sub(mean)
			var v simd.Float64s
			for j, a := range inverses[:i+1] {
				v = a.MulAdd(offsets[j], v)
			}
			whitened[i], distance, inverses = v, v.MulAdd(v, distance), inverses[i+1:]
		}
		distances[group], means, whitened = distance.Mul(scale), means[p.dim:], whitened[p.dim:]
	}
	vec.Leave()
}

// leaveOut sets the reduced distances to those without coordinate i, and the widths to those along it.
func leaveOut(p *panel, i int, spread float64) {
	inverses, whitened := vec.Vectors(p.inverses, len(p.inverses)), vec.Vectors(p.whitened, len(p.whitened))
	precisions, distances := vec.Vectors(p.precisions, len(p.precisions)), vec.Vectors(p.distances, len(p.distances))
	reduced, widths := vec.Vectors(p.reduced, len(p.reduced)), vec.Vectors(p.widths, len(p.widths))
	triangle, spreads := p.dim*(p.dim+1)/2, simd.BroadcastFloat64s(spread)
	var zero simd.Float64s
	for group, distance := range distances {
		var pull simd.Float64s
		for k, at := i, group*triangle+i*(i+3)/2; k < p.dim; k, at = k+1, at+k+1 {
			pull = inverses[at].MulAdd(whitened[group*p.dim+k], pull)
		}
		precision := precisions[group*p.dim+i]
		reduced[group] = distance.Sub(pull.Mul(pull).Div(precision)).Max(zero)
		widths[group] = spreads.Add(reduced[group]).Div(precision).Sqrt()
	}
	vec.Leave()
}

// profile adds to dst the factors times the profile of s at the distances.
func profile(dst, factors, distances []float64, s *student) {
	out, times := vec.Vectors(dst, len(dst)), vec.Vectors(factors, len(dst))
	spread, norm := simd.BroadcastFloat64s(s.spread), simd.BroadcastFloat64s(s.norm)
	for group, distance := range vec.Vectors(distances, len(dst)) {
		base, v := spread.Div(spread.Add(distance)), norm
		for n := s.power; n > 0; n >>= 1 {
			if n&1 == 1 {
				v = v.Mul(base)
			}
			base = base.Mul(base)
		}
		out[group] = v.MulAdd(times[group], out[group])
	}
	vec.Leave()
}
