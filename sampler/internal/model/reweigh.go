package model

import (
	"math"
	"slices"

	"tempera/internal/vec"
)

// Under noise that is not Gaussian, the open coefficients are still proposed from a
// Gaussian: that of iteratively reweighted least squares. It depends on the other
// parameters alone, so a draw from it is corrected exactly by the true likelihood.
const (
	// mostReweighings trades the fit of that Gaussian against the cost of a point.
	mostReweighings = 6
	// settledFall is the fall in χ² under which another reweighing would change little.
	settledFall = 0.5
	// caution widens the Gaussian, since the true tails are heavier.
	caution = 0.85
)

// reweigher is the scratch space of reweighted least squares.
type reweigher struct{ w, r, change []float64 }

// reweighedGram fills g for the prepared columns, under the weights of their own best fit.
func (l *Likelihood) reweighedGram(x, g []float64) {
	s, residual := &l.reweigher, l.open[l.Width]
	if s.w == nil {
		*s = reweigher{slices.Clone(l.zero), slices.Clone(l.zero), make([]float64, l.Width)}
	}
	l.weights.Reweigh(s.w, x, nil)
	// Each round fits what the last has left, so its sums say how much was gained.
	copy(s.r, residual)
	l.open[l.Width] = s.r
	for round := 0; round < mostReweighings && l.Width > 0; round++ {
		l.sum(g, s.w, 1)
		fall := solveNormal(g, s.change)
		for n, segment := range l.model.Data.Segments {
			part := s.r[segment.From:segment.To]
			for _, k := range l.lists[n][:len(l.lists[n])-1] {
				vec.Combine(part, part, -s.change[k], l.open[k][segment.From:], 0, l.zero)
			}
		}
		l.weights.Reweigh(s.w, x, s.r)
		if round > 0 && !(fall > settledFall) {
			break
		}
	}
	l.open[l.Width] = residual
	l.sum(g, s.w, caution)
}

// solveNormal sets c to the least-squares coefficients from a Gram matrix, which it
// overwrites, and returns the fall in χ². A column that repeats earlier ones gets 0.
func solveNormal(g, c []float64) (fall float64) {
	const repeated = 1e-10 // of a column's own sum of squares
	n, side := len(c), len(c)+1
	for j := range n {
		c[j] = g[j*side+j]
	}
	for j := range n {
		pivot := g[j*side+j]
		if !(pivot > repeated*c[j]) {
			g[j*side+j] = math.Inf(1)
			continue
		}
		fall += g[j*side+n] * g[j*side+n] / pivot
		for i := j + 1; i < n; i++ {
			for k := i; k <= n; k++ {
				g[i*side+k] -= g[j*side+i] * g[j*side+k] / pivot
			}
		}
	}
	for j := n - 1; j >= 0; j-- {
		c[j] = g[j*side+n]
		for k := j + 1; k < n; k++ {
			c[j] -= g[j*side+k] * c[k]
		}
		c[j] /= g[j*side+j]
	}
	return fall
}

// Exact returns the log likelihood under noise that is not Gaussian, at a point
// whose open coefficients and computed parameters are all filled in.
func (l *Likelihood) Exact(x []float64) float64 {
	copy(l.residual, l.y)
	for i := range l.terms {
		if t := &l.terms[i]; !t.muted {
			t.latest = t.cache.get(x, t.Shape)
			p, q := t.removal(x)
			part := l.residual[t.from:t.to]
			vec.Combine(part, part, p, t.latest.a[t.from:], q, t.latest.b[t.from:])
		}
	}
	return l.weights.LogLikelihood(x, l.residual)
}
