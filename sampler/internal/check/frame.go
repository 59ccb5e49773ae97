package check

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/sampler/dataset"
)

// frame is weighted least squares about the best fit. Its basis spans all that
// the model can do by moving its parameters a little, so a further column is
// credited only with what a refit of the model could not have done.
type frame struct {
	// points are in order of x.
	points []point
	// basis is orthonormal, and left is what it leaves of the residuals. Both are
	// in units of each point's error.
	basis [][]float64
	left  []float64
	// floor is the least variance of left that the stated errors allow.
	floor float64
}

// point is the weighted mean of one or more rows of the table.
type point struct {
	rows       []int
	shares     []float64
	x, err     float64
	least      float64
	instrument int
}

// Velocities within one visit share the star's jitter, so they count as one
// point. A visit lasts visitDays, unless that would leave a short series under leastVisits.
const (
	visitDays   = 0.1
	leastVisits = 50
)

// points groups the rows that are not left out.
func (s *study) points(byVisit bool, without []int) (points []point) {
	t := s.Table
	reach := -1.0
	if byVisit && s.kind == dataset.Velocities {
		reach = min(visitDays, s.span/leastVisits)
	}
	open := map[[2]int]int{}
	for _, row := range s.order {
		if slices.Contains(without, row) || !(s.errors[row] > 0) || !finite(s.residuals[row]/s.errors[row]) {
			continue
		}
		source := [2]int{s.instrument(row), s.star(row)}
		at, isOpen := open[source]
		if !isOpen || t.X[row]-t.X[points[at].rows[0]] > reach {
			at = len(points)
			open[source] = at
			points = append(points, point{instrument: source[0]})
		}
		points[at].rows = append(points[at].rows, row)
	}
	for i := range points {
		s.weigh(&points[i])
	}
	return points
}

func (s *study) instrument(row int) int {
	if s.kind != dataset.Velocities || s.Table.Instrument == nil {
		return 0
	}
	return s.Table.Instrument[row]
}

func (s *study) star(row int) int {
	if s.Table.Star == nil {
		return 0
	}
	return s.Table.Star[row]
}

// weigh averages a point's stated errors down, but not its jitter.
func (s *study) weigh(p *point) {
	for _, row := range p.rows {
		p.shares = append(p.shares, 1/(s.errors[row]*s.errors[row]))
	}
	floats.Scale(1/floats.Sum(p.shares), p.shares)
	var stated, shared float64
	for n, row := range p.rows {
		share, least := p.shares[n], s.least[row]
		stated += share * share * least * least
		shared += share * (s.errors[row]*s.errors[row] - least*least)
	}
	p.x, p.err, p.least = p.mean(s.Table.X), math.Sqrt(stated+shared), math.Sqrt(stated)
}

func (p *point) mean(column []float64) (sum float64) {
	for n, row := range p.rows {
		sum += p.shares[n] * column[row]
	}
	return sum
}

// newFrame is that of some values, one for each row of the table, with an empty basis.
func newFrame(points []point, values []float64) *frame {
	f := &frame{points: points}
	f.left = f.reduce(values)
	for _, p := range points {
		f.floor += p.least * p.least / (p.err * p.err) / float64(len(points))
	}
	return f
}

// modelFrame is the frame of the residuals. With a component above 0, that planet
// or line is taken out of the model, and its signal is put back into them.
func (s *study) modelFrame(points []point, component int) *frame {
	values := s.residuals
	if component > 0 {
		values = s.Model.Predict(s.Best, s.Table.X, component)
		floats.Add(values, s.residuals)
	}
	f := newFrame(points, values)
	for _, t := range s.tangents {
		if component == 0 || s.parameters[t.parameter].Component != component {
			f.absorb(f.reduce(t.column))
		}
	}
	return f
}

// reduce turns a column of the table into a vector of the frame.
func (f *frame) reduce(column []float64) []float64 {
	v := make([]float64, len(f.points))
	for i := range f.points {
		v[i] = f.points[i].mean(column) / f.points[i].err
	}
	return v
}

// independent is the least share of its length that a vector must have outside the basis.
const independent = 1e-5

// project takes the basis out of v, and reports whether anything is left.
func (f *frame) project(v []float64) bool {
	before := floats.Dot(v, v)
	for _, b := range f.basis {
		floats.AddScaled(v, -floats.Dot(b, v), b)
	}
	return floats.Dot(v, v) > independent*independent*before
}

// absorb adds v, which it takes over, to the basis, and reports whether it was new.
func (f *frame) absorb(v []float64) bool {
	if !f.project(v) {
		return false
	}
	f.project(v) // one pass leaves rounding errors along nearly parallel tangents
	floats.Scale(1/math.Sqrt(floats.Dot(v, v)), v)
	floats.AddScaled(f.left, -floats.Dot(v, f.left), v)
	f.basis = append(f.basis, v)
	return true
}

// with returns a frame whose basis holds these columns of the table too.
func (f *frame) with(columns ...[]float64) *frame {
	wider := *f
	wider.basis, wider.left = slices.Clip(f.basis), slices.Clone(f.left)
	for _, column := range columns {
		wider.absorb(f.reduce(column))
	}
	return &wider
}

func (f *frame) freedom() float64 { return float64(len(f.points) - len(f.basis)) }

func (f *frame) squares() float64 { return floats.Dot(f.left, f.left) }

// variance is that of left, but no less than the stated errors allow.
func (f *frame) variance() float64 { return max(f.squares()/max(f.freedom(), 1), f.floor) }

// xs returns the abscissae of the points.
func (f *frame) xs() []float64 {
	x := make([]float64, len(f.points))
	for i, p := range f.points {
		x[i] = p.x
	}
	return x
}

// values returns left in the unit of the data.
func (f *frame) values() []float64 {
	y := make([]float64, len(f.points))
	for i, p := range f.points {
		y[i] = f.left[i] * p.err
	}
	return y
}

// coefficient is the least-squares multiple of a column in left.
func (f *frame) coefficient(column []float64) float64 {
	v := f.reduce(column)
	if !f.project(v) {
		return 0
	}
	return floats.Dot(v, f.left) / floats.Dot(v, v)
}
