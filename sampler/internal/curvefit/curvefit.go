// Package curvefit finds where the data put the parameters of a formula, at any
// scale and sign, with no start given. It is a global least-squares search: quick,
// deterministic and bounded in its work, but not a posterior.
//
// The linear parameters are solved for at every point (variable projection), and
// the others follow Levenberg–Marquardt steps from many starts. The terms of the
// best fit are then drawn afresh one at a time, and frequencies are scanned.
package curvefit

import (
	"math"
	"math/rand/v2"
	"slices"

	"tempera/internal/formula"
)

// Range is an interval, whose ends may be infinite.
type Range struct{ Lo, Hi float64 }

// Holds reports whether v is in the range.
func (r Range) Holds(v float64) bool { return r.Lo <= v && v <= r.Hi }

// With returns the least range that holds r and v.
func (r Range) With(v float64) Range { return Range{min(r.Lo, v), max(r.Hi, v)} }

// Width returns the length of the range.
func (r Range) Width() float64 { return r.Hi - r.Lo }

// Middle returns the centre of the range.
func (r Range) Middle() float64 { return r.Lo/2 + r.Hi/2 }

// Covers reports whether all of another range is in r.
func (r Range) Covers(other Range) bool { return r.Holds(other.Lo) && r.Holds(other.Hi) }

func (r Range) clamp(v float64) float64 { return min(max(v, r.Lo), r.Hi) }

// Noise is how the data scatter about the curve.
type Noise int

// The kinds of noise. All but the first are fitted by reweighting.
const (
	Gaussian Noise = iota
	Student
	Poisson
	Bernoulli
)

// Problem is a formula and its data.
type Problem struct {
	Formula    *formula.Formula
	Parameters []string
	Data       formula.Data
	// Sigma is nil if the errors are unknown.
	Y, Sigma []float64
	Noise    Noise
	// Allowed confines each parameter. Usual is where it would be expected: a fit
	// outside that must be clearly better than any inside.
	Allowed, Usual []Range
	// Symmetry brings each fit to the usual one of its equivalent forms.
	Symmetry formula.Symmetry
}

// Answer is what the search found.
type Answer struct {
	// Fits holds the best values, and then those of any close rivals.
	Fits [][]float64
	// Extents describes each parameter.
	Extents []Extent
	// Valley is the floor of a narrow valley through the best fit, or nil if there is none.
	Valley *Valley
	// Scatter is the root mean square of the best fit's residuals.
	Scatter float64
	// Thorough is set if the search saw every row, and ended because it found nothing more.
	Thorough bool
}

// Extent is where the data put one parameter.
type Extent struct {
	// Likely reaches about three standard deviations from the best fit, and Possible
	// about five from every fit, along the valleys of the sum of squares.
	Likely, Possible Range
}

const (
	// searchRows and polishRows bound the work on a big table, of which they take a sample.
	searchRows, polishRows = 1000, 10_000
	// budget is the most work of the search, in passes over one row: about 0.3 s.
	budget = 250e6
)

// Search returns nil if the formula is not a number wherever it was tried.
func Search(p Problem) *Answer {
	rng := rand.New(rand.NewPCG(1, 1))
	s := newSearch(p.sample(searchRows, rng), rng)
	complete := s.run()
	if len(s.fits) == 0 {
		return nil
	}
	if len(p.Y) > searchRows {
		coarse := s.fits
		s = newSearch(p.sample(polishRows, rng), rng)
		for _, f := range coarse[:min(len(coarse), mostRivals)] {
			s.finish(f.values)
		}
	}
	s.reweigh()
	s.comeHome()
	if len(s.fits) == 0 {
		return nil
	}
	answer := s.describe()
	answer.Thorough = complete && len(p.Y) <= searchRows
	return answer
}

// sample returns the problem on at most so many rows. They are random, since an
// even choice would hide short periods.
func (p Problem) sample(most int, rng *rand.Rand) Problem {
	if len(p.Y) <= most {
		return p
	}
	rows := rng.Perm(len(p.Y))[:most]
	slices.Sort(rows)
	pick := func(all []float64) (some []float64) {
		for _, row := range rows[:min(most, len(all))] {
			some = append(some, all[row])
		}
		return some
	}
	data := formula.Data{}
	for name, column := range p.Data {
		data[name] = pick(column)
	}
	p.Data, p.Y, p.Sigma = data, pick(p.Y), pick(p.Sigma)
	return p
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
