//go:build goexperiment.simd

package mixture

import (
	"simd"
	"unsafe"

	"tempera/internal/vec"
)

// band is one column of a band of rows.
type band [bandRows]simd.Float64s

// inBands returns x as columns of bands, in the same memory.
func inBands(x []float64) []band {
	vectors := vec.Vectors(x, len(x))
	count := len(vectors) / bandRows
	if count == 0 {
		return nil
	}
	return (*[1 << 22]band)(unsafe.Pointer(unsafe.SliceData(vectors)))[:count:count]
}

// whiten finds a point's whitened offsets and squared distances, times beta. scalar.go has these loops in plain arithmetic.
func whiten(p *panel, z []float64, beta float64) {
	means, offsets := vec.Vectors(p.means, len(p.means)), vec.Vectors(p.offsets, len(p.offsets))
	inverses, whitened := inBands(p.inverses), inBands(p.whitened)
	distances, scale := vec.Vectors(p.distances, len(p.distances)), simd.BroadcastFloat64s(beta)
	for group := range distances {
		for i, mean := range means[:p.dim] {
			offsets[i] = simd.BroadcastFloat64s(z[i]).Sub(mean)
		}
		var distance simd.Float64s
		for row := 0; row < p.dim; row += bandRows {
			var a, b, c, d simd.Float64s
			columns := inverses[:min(row+bandRows, p.dim)]
			for j, offset := range offsets[:len(columns)] {
				column := &columns[j]
				a, b, c, d = column[0].MulAdd(offset, a), column[1].MulAdd(offset, b), column[2].MulAdd(offset, c), column[3].MulAdd(offset, d)
			}
			out := &whitened[0]
			out[0], out[1], out[2], out[3] = a, b, c, d
			distance = d.MulAdd(d, c.MulAdd(c, b.MulAdd(b, a.MulAdd(a, distance))))
			inverses, whitened = inverses[len(columns):], whitened[1:]
		}
		distances[group], means = distance.Mul(scale), means[p.dim:]
	}
	vec.Leave()
}

// leaveOut sets the reduced distances to those without coordinate i, and the widths to those along it.
func leaveOut(p *panel, i int, spread float64) {
	inverses, whitened := inBands(p.inverses), inBands(p.whitened)
	precisions, distances := vec.Vectors(p.precisions, len(p.precisions)), vec.Vectors(p.distances, len(p.distances))
	reduced, widths := vec.Vectors(p.reduced, len(p.reduced)), vec.Vectors(p.widths, len(p.widths))
	bands, columns := bandsOf(p.dim)
	spreads := simd.BroadcastFloat64s(spread)
	var zero simd.Float64s
	for group, distance := range distances {
		var pull simd.Float64s
		for k := i / bandRows; k < bands; k++ {
			column, w := &inverses[group*columns+columnsBefore(k)+i], &whitened[group*bands+k]
			pull = column[1].MulAdd(w[1], column[0].MulAdd(w[0], pull))
			pull = column[3].MulAdd(w[3], column[2].MulAdd(w[2], pull))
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
