package curvefit

import (
	"cmp"
	"math"
	"slices"

	"tempera/internal/formula"
	"tempera/internal/vec"
)

// surface is the weighted sum of squares as a function of the nonlinear parameters
// alone (Golub and Pereyra 1973). Its arrays hold whole vectors, padded with zeros.
type surface struct {
	linear, nonlinear []int
	bounds            []Range
	// formulas are the part with no linear parameter, and then the column of each.
	formulas []*formula.Formula
	terms    *formula.Batch
	// slopes are the derivatives by the nonlinear parameters.
	slopes *formula.Batch

	y []float64
	// scale holds the square roots of the weights.
	scale []float64

	// basis and triangle are the QR factors of the columns. One that is pinned to
	// a bound, or that repeats the others, has a zero on the diagonal.
	basis, triangle [][]float64
	pinned          []bool
	residuals       []float64
	jacobian        [][]float64
	// work counts passes over one row.
	work float64
}

// independent is the least share of a column's length that the others must leave unexplained.
const independent = 1e-12

func newSurface(p Problem) *surface {
	parts, length := p.Formula.Separate(p.Parameters), vec.Padded(len(p.Y))
	s := &surface{bounds: slices.Clone(p.Allowed), y: p.Y, scale: make([]float64, length), residuals: make([]float64, length)}
	var slopes []*formula.Formula
	for i, name := range p.Parameters {
		if slices.Contains(parts.Linear, name) {
			s.linear, s.basis = append(s.linear, i), append(s.basis, make([]float64, length))
			s.triangle = append(s.triangle, make([]float64, len(parts.Linear)+1))
		} else {
			s.nonlinear, s.jacobian = append(s.nonlinear, i), append(s.jacobian, make([]float64, length))
			slopes = append(slopes, p.Formula.Derivative(name))
		}
	}
	s.pinned = make([]bool, len(s.linear))
	s.formulas = append([]*formula.Formula{cmp.Or(parts.Rest, formula.Number(0))}, parts.Columns...)
	s.terms, s.slopes = formula.NewBatch(s.formulas, p.Data, p.Parameters), formula.NewBatch(slopes, p.Data, p.Parameters)
	return s
}

// squares sets the linear parameters of x to their best, and returns the sum of
// squares, which is +∞ where the formula is not a number.
func (s *surface) squares(x []float64) float64 {
	terms := s.terms.Eval(x)
	s.spend(s.terms.Cost())
	clear(s.pinned)
	for {
		s.solve(x, terms)
		stray := slices.IndexFunc(s.linear, func(i int) bool { return x[i] < s.bounds[i].Lo || x[i] > s.bounds[i].Hi })
		if stray < 0 {
			break
		}
		i := s.linear[stray]
		x[i], s.pinned[stray] = s.bounds[i].clamp(x[i]), true
	}
	sum := vec.Dot(s.residuals, s.residuals)
	if !finite(sum) {
		return math.Inf(1)
	}
	return sum
}

// spend counts some passes over the rows. Each costs as much again as a few rows do.
func (s *surface) spend(passes int) { s.work += float64(passes * (len(s.y) + 40)) }

// solve fits the linear parameters that are not pinned, by modified Gram–Schmidt.
func (s *surface) solve(x []float64, terms [][]float64) {
	last := len(s.linear)
	s.spend(2 + last*(last+6)/2)
	for row, y := range s.y {
		s.residuals[row] = (y - terms[0][row]) * s.scale[row]
	}
	for k, column := range s.basis {
		copy(column, terms[k+1])
		vec.Arithmetic(column, column, s.scale, '*')
		clear(s.triangle[k])
		if s.pinned[k] {
			subtract(s.residuals, x[s.linear[k]], column)
			continue
		}
		whole := vec.Dot(column, column)
		if !finite(whole) {
			s.residuals[0] = math.NaN()
			return
		}
		s.project(column, k, k)
		if own := vec.Dot(column, column); own > independent*independent*whole && own > 1e-290 {
			s.triangle[k][k] = math.Sqrt(own)
			vec.Affine(column, column, 1/s.triangle[k][k], 0)
		}
	}
	s.project(s.residuals, last, last)
	for k, i := range slices.Backward(s.linear) {
		if s.pinned[k] {
			continue
		}
		x[i] = 0
		if row := s.triangle[k]; row[k] > 0 {
			sum := row[last]
			for j := k + 1; j < last; j++ {
				sum -= row[j] * x[s.linear[j]]
			}
			x[i] = sum / row[k]
		}
	}
}

// project takes the first so many vectors of the basis out of v. It records how
// much of each in that column of the triangle, unless the column is negative.
func (s *surface) project(v []float64, first, column int) {
	for k, unit := range s.basis[:first] {
		if s.triangle[k][k] == 0 {
			continue
		}
		along := vec.Dot(unit, v)
		subtract(v, along, unit)
		if column >= 0 {
			s.triangle[k][column] = along
		}
	}
}

func subtract(v []float64, factor float64, other []float64) {
	vec.Combine(v, v, -factor, other, 0, other)
}

// differentiate fills the Jacobian, in Kaufman's approximation. The latest call of squares must have been at x.
func (s *surface) differentiate(x []float64) {
	s.spend(s.slopes.Cost() + len(s.nonlinear)*(3+len(s.linear)+len(s.nonlinear)/2))
	for k, slope := range s.slopes.Eval(x) {
		column := s.jacobian[k]
		for row, v := range slope {
			column[row] = 0
			// The slope of x^b at x = 0 comes out as 0 × ∞.
			if finite(v) {
				column[row] = v * s.scale[row]
			}
		}
		whole := vec.Dot(column, column)
		s.project(column, len(s.linear), -1)
		if !(vec.Dot(column, column) > independent*independent*whole) {
			clear(column)
		}
	}
}

// linearError returns the error of a linear parameter for unit noise, with the
// nonlinear ones held. The latest call of squares says where.
func (s *surface) linearError(k int) float64 {
	// It is the length of row k of the triangle's inverse.
	inverse, sum := make([]float64, len(s.linear)), 0.0
	for j := k; j < len(s.linear); j++ {
		if s.triangle[j][j] == 0 {
			continue
		}
		if j == k {
			inverse[j] = 1
		}
		for m := k; m < j; m++ {
			inverse[j] -= inverse[m] * s.triangle[m][j]
		}
		inverse[j] /= s.triangle[j][j]
		sum = math.Hypot(sum, inverse[j])
	}
	return sum
}
