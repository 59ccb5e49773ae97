package model

import (
	"slices"

	"tempera/internal/vec"
)

// sums remembers the inner products of the open columns from one point to the next.
// A move of one planet changes two columns, and the sums of the others still hold.
type sums struct {
	// stamps names the contents of each column, and before those at the last point.
	stamps, before []int
	// weights is the count of updates to which they belong.
	weights int
	// products is the Gram matrix without its factor. summed says that it is that of
	// the present point, and held that it was that of the last.
	products     []float64
	summed, held bool
	// order is scratch space.
	order []int
}

// The stamps that are not times of a column cache.
const (
	unknownColumn = -1
	mutedColumn   = -2
)

func newSums(side int) sums {
	unknown := slices.Repeat([]int{unknownColumn}, side)
	return sums{stamps: unknown, before: slices.Clone(unknown), products: make([]float64, side*side), order: make([]int, 0, side)}
}

// begin starts a point, at which the weights have been updated so many times.
func (s *sums) begin(weights int) {
	s.before, s.stamps = s.stamps, s.before
	for i := range s.stamps {
		s.stamps[i] = unknownColumn
		if weights != s.weights {
			s.before[i] = unknownColumn
		}
	}
	s.weights, s.held, s.summed = weights, s.summed, false
}

// note stamps some columns.
func (s *sums) note(column, width, stamp int) {
	for i := range width {
		s.stamps[column+i] = stamp
	}
}

// stale reports whether a column, or its weights, may have changed since the last point.
func (s *sums) stale(column int) bool {
	return s.stamps[column] == unknownColumn || s.stamps[column] != s.before[column]
}

// renewSums is sum, under the noise's own weights, but takes only the products that have changed.
func (l *Likelihood) renewSums(g, weights []float64, factor float64) {
	s, side, changed := &l.sums, l.Width+1, 0
	for i := range side {
		if s.stale(i) {
			changed++
		}
	}
	if s.held && 2*changed <= side {
		l.sumStale(g, weights)
	} else {
		l.sum(s.products, weights, 1)
	}
	s.summed = true
	for i, v := range s.products {
		g[i] = factor * v
	}
}

// sumStale brings the remembered products up to date, with g as scratch space.
func (l *Likelihood) sumStale(g, weights []float64) {
	s, side := &l.sums, l.Width+1
	clear(g)
	for n, segment := range l.model.Data.Segments {
		s.order = s.order[:0]
		for _, i := range l.lists[n] {
			if !s.stale(i) {
				s.order = append(s.order, i)
			}
		}
		fresh := len(s.order)
		for _, i := range l.lists[n] {
			if s.stale(i) {
				s.order = append(s.order, i)
			}
		}
		l.addProducts(g, weights[segment.From:segment.To], segment.From, s.order, fresh)
	}
	for i := range side {
		for k := range side {
			if s.stale(i) && (k <= i || !s.stale(k)) {
				s.products[i*side+k], s.products[k*side+i] = g[i*side+k], g[i*side+k]
			}
		}
	}
}

// sum fills g with the inner products of the open columns, under the weights factor × weights.
func (l *Likelihood) sum(g, weights []float64, factor float64) {
	clear(g)
	side := l.Width + 1
	for n, segment := range l.model.Data.Segments {
		l.addProducts(g, weights[segment.From:segment.To], segment.From, l.lists[n], 0)
	}
	for i := range side {
		for j := range i + 1 {
			v := factor * g[i*side+j]
			g[i*side+j], g[j*side+i] = v, v
		}
	}
}

// addProducts adds to the rows of g one segment's products of each column of list[first:] with those up to it in the list.
func (l *Likelihood) addProducts(g, w []float64, row int, list []int, first int) {
	side := l.Width + 1
	// Columns go in pairs. The last of an odd number pairs with itself, so its
	// sums are set and not added, from what they were before this segment.
	for p := first; p < len(list); p += 2 {
		last := min(p+1, len(list)-1)
		i, j := list[p], list[last]
		a, b := l.open[i][row:], l.open[j][row:]
		q := 0
		for ; q+3 <= last; q += 4 {
			var sums [8]float64
			four := (*[4]int)(list[q:])
			vec.CrossFour(&sums, w, a, b, l.open[four[0]][row:], l.open[four[1]][row:], l.open[four[2]][row:], l.open[four[3]][row:])
			for n, k := range four {
				g[i*side+k], g[j*side+k] = g[i*side+k]+sums[n], g[j*side+k]+sums[4+n]
			}
		}
		for ; q <= last; q += 2 {
			k, m := list[q], list[min(q+1, last)]
			ik, im, jk, jm := vec.Cross(w, a, b, l.open[k][row:], l.open[m][row:])
			g[i*side+k], g[i*side+m], g[j*side+k], g[j*side+m] = g[i*side+k]+ik, g[i*side+m]+im, g[j*side+k]+jk, g[j*side+m]+jm
		}
	}
}
