package curvefit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"tempera/internal/vec"
)

const (
	// The damping is relative to the diagonal of the normal equations.
	firstDamping, leastDamping, mostDamping = 1e-2, 1e-13, 1e5
	// settled is the gain in χ² under which a descent has arrived.
	settled = 1e-3
)

// descend improves x by up to so many Levenberg–Marquardt steps, and returns its sum of squares.
func (s *surface) descend(x []float64, steps int) float64 {
	sum, damping := s.squares(x), firstDamping
	if !finite(sum) || len(s.nonlinear) == 0 {
		return sum
	}
	equations, trial := newNormal(len(s.nonlinear)), slices.Clone(x)
	for range steps {
		s.linearise(x, equations)
		if equations.gain() < settled*sum/float64(len(s.y)) {
			break
		}
		for ; ; damping *= 8 {
			if damping > mostDamping {
				return sum
			}
			for k, change := range equations.solve(equations.gradient, damping) {
				i := s.nonlinear[k]
				trial[i] = s.bounds[i].clamp(x[i] + change/equations.lengths[k])
			}
			if next := s.squares(trial); next < sum {
				sum, damping = next, max(damping/10, leastDamping)
				copy(x, trial)
				break
			}
		}
	}
	return sum
}

// normal is the normal equations, for columns of unit length.
type normal struct {
	lengths, gradient []float64
	matrix, factor    []float64
	solution          []float64
}

func newNormal(n int) *normal {
	return &normal{make([]float64, n), make([]float64, n), make([]float64, n*n), make([]float64, n*n), make([]float64, n)}
}

// linearise fills the equations at x. A parameter that has no slope, or that presses on its bound, is left out of them.
func (s *surface) linearise(x []float64, e *normal) {
	s.differentiate(x)
	n := len(s.nonlinear)
	for k, column := range s.jacobian {
		i, pull := s.nonlinear[k], vec.Dot(column, s.residuals)
		e.lengths[k] = math.Sqrt(vec.Dot(column, column))
		if pressed := x[i] <= s.bounds[i].Lo && pull <= 0 || x[i] >= s.bounds[i].Hi && pull >= 0; pressed || !(e.lengths[k] > 0) || !finite(e.lengths[k]) {
			e.lengths[k], pull = math.Inf(1), 0
			clear(column)
		}
		e.gradient[k], e.matrix[k*n+k] = pull/e.lengths[k], 1
		for j, other := range s.jacobian[:k] {
			e.matrix[j*n+k] = vec.Dot(column, other) / e.lengths[k] / e.lengths[j]
		}
	}
}

// solve returns the solution for a right-hand side, which the next call overwrites. It is zero if there is none.
func (e *normal) solve(right []float64, damping float64) []float64 {
	n := len(right)
	copy(e.factor, e.matrix)
	for k := range n {
		e.factor[k*n+k] += damping
	}
	clear(e.solution)
	root, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: e.factor})
	if ok {
		copy(e.solution, right)
		lapack64.Potrs(root, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: e.solution})
	}
	return e.solution
}

// gain returns the fall in the sum of squares that an undamped step would give, were the formula linear.
func (e *normal) gain() (sum float64) {
	for k, change := range e.solve(e.gradient, leastDamping) {
		sum += change * e.gradient[k]
	}
	return sum
}
