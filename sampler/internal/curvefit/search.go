package curvefit

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"tempera/internal/formula"
)

const (
	// unusual is the χ² that a fit must gain to be worth a value outside its usual
	// range. Noise alone gives about that, when every scale is tried.
	unusual = 9
	// drawsAStart is the number of random points from which each start is the best.
	drawsAStart = 8
	// A start takes a few steps, and goes on to the bottom only if it is among the best.
	firstSteps, finalSteps = 8, 150
	// keptFits is the number of distinct fits that the search remembers.
	keptFits = 12
)

// fit is a point with its sum of squares, and its score: a deviance, with any penalty.
type fit struct {
	values     []float64
	sum, score float64
}

func byScore(a, b fit) int { return cmp.Compare(a.score, b.score) }

// search holds the best fits so far, in order.
type search struct {
	Problem
	*surface
	fits []fit

	rng    *rand.Rand
	starts *formula.Starts
	wishes []formula.Wish
	// centres are the middles of the usual ranges.
	centres []float64
	// least is the sum of squares that rounding alone leaves.
	least float64
}

func newSearch(p Problem, rng *rand.Rand) *search {
	s := &search{Problem: p, surface: newSurface(p), rng: rng, starts: formula.NewStarts(p.Data, p.Parameters, rng)}
	for _, f := range s.formulas[1:] {
		s.wishes = append(s.wishes, formula.Wish{Formula: f})
	}
	s.wishes = append(s.wishes, formula.Wish{Formula: s.formulas[0], Sizes: p.Y})
	for _, r := range p.Usual {
		s.centres = append(s.centres, r.Middle())
	}
	s.weigh(nil)
	return s
}

// run reports whether it ended within its budget.
func (s *search) run() bool {
	blank := make([]float64, len(s.Parameters))
	if len(s.nonlinear) == 0 {
		s.finish(blank)
		return true
	}
	waves, groups := s.Formula.Waves(s.Data), s.groups()
	// Each round begins afresh, and then tries to improve the best fit part by part.
	for round, idle := 0, 0; idle < 2+len(s.nonlinear)/2; round++ {
		if s.work > budget {
			return false
		}
		before := s.bestScore()
		s.redraw(blank, s.nonlinear, 8+2*len(s.nonlinear))
		if len(s.fits) == 0 {
			idle++
			continue
		}
		for _, w := range waves {
			if round < 2 || idle == 0 {
				s.scan(w, groups, round)
			}
		}
		for _, group := range groups {
			s.markStrikingRows()
			s.redraw(s.fits[0].values, group, 4)
		}
		idle++
		if s.bestScore() < before-1 {
			idle = 0
		}
	}
	return true
}

func (s *search) bestScore() float64 {
	if len(s.fits) == 0 {
		return math.Inf(1)
	}
	return s.fits[0].score
}

// groups lists the sets of nonlinear parameters that are drawn afresh together:
// those of each term, and each on its own.
func (s *search) groups() (groups [][]int) {
	add := func(group []int) {
		if len(group) > 0 && !slices.ContainsFunc(groups, func(g []int) bool { return slices.Equal(g, group) }) {
			groups = append(groups, group)
		}
	}
	for _, f := range s.formulas {
		for _, part := range f.Parts() {
			add(s.indices(part.Names()))
		}
	}
	for _, i := range s.nonlinear {
		if !slices.ContainsFunc(groups, func(g []int) bool { return len(g) <= 2 && slices.Contains(g, i) }) {
			add([]int{i})
		}
	}
	return groups
}

// indices returns those of the names that are nonlinear parameters.
func (s *search) indices(names []string) []int {
	return slices.DeleteFunc(slices.Clone(s.nonlinear), func(i int) bool { return !slices.Contains(names, s.Parameters[i]) })
}

// markStrikingRows draws new features towards the rows that the best fit leaves worst.
func (s *search) markStrikingRows() {
	s.squares(slices.Clone(s.fits[0].values))
	rows := make([]int, len(s.Y))
	for i := range rows {
		rows[i] = i
	}
	slices.SortFunc(rows, func(i, j int) int { return cmp.Compare(math.Abs(s.residuals[j]), math.Abs(s.residuals[i])) })
	s.starts.Striking = rows[:min(len(rows), 3+len(rows)/50)]
}

// draw returns base with new values for the listed parameters.
func (s *search) draw(base []float64, listed []int, turns float64) fit {
	values := slices.Clone(base)
	s.starts.Draw(s.wishes, values, listed, turns)
	s.work += drawCost * float64(len(listed))
	for _, i := range listed {
		allowed := s.Allowed[i]
		switch {
		case allowed.Holds(values[i]):
		case allowed.Holds(-values[i]):
			values[i] = -values[i]
		case allowed.Lo > 0 && s.rng.IntN(2) == 0:
			values[i] = allowed.Lo * math.Pow(allowed.Hi/allowed.Lo, s.rng.Float64())
		default:
			values[i] = allowed.Lo + allowed.Width()*s.rng.Float64()
		}
	}
	sum := s.squares(values)
	return fit{values, sum, sum}
}

// drawCost is the work of drawing one parameter.
const drawCost = 1000

// redraw descends from so many starts, which differ from base in the listed parameters.
func (s *search) redraw(base []float64, listed []int, count int) {
	var starts []fit
	for ; count > 0 && s.work < budget; count-- {
		best := s.draw(base, listed, 0)
		for range drawsAStart - 1 {
			if next := s.draw(base, listed, 0); next.sum < best.sum {
				best = next
			}
		}
		starts = append(starts, best)
	}
	s.race(starts)
}

// race takes a few steps from each start, and finishes the best quarter.
func (s *search) race(starts []fit) {
	for k := range starts {
		starts[k] = s.scored(starts[k].values, s.descend(starts[k].values, firstSteps))
	}
	slices.SortStableFunc(starts, byScore)
	for _, f := range starts[:(len(starts)+3)/4] {
		s.finish(f.values)
	}
}

// finish descends to the bottom, and keeps the fit if it is new and among the best.
func (s *search) finish(values []float64) {
	s.keep(s.scored(values, s.descend(values, finalSteps)))
}

func (s *search) keep(f fit) {
	// Two descents to one minimum agree in their scores far better than two minima do.
	known := slices.ContainsFunc(s.fits, func(g fit) bool { return math.Abs(g.score-f.score) < 10*settled })
	if known || !finite(f.score) {
		return
	}
	s.fits = append(s.fits, f)
	slices.SortStableFunc(s.fits, byScore)
	s.fits = s.fits[:min(len(s.fits), keptFits)]
}

// scored folds the values, and charges for any that is unusual.
func (s *search) scored(values []float64, sum float64) fit {
	s.Symmetry.Fold(values, s.centres, func(_, after []float64) bool { return outside(after, s.Allowed) == 0 })
	f := fit{values, sum, s.deviance(sum)}
	if strays := outside(values, s.Usual); strays > 0 {
		f.score += unusual + float64(strays)
	}
	return f
}

func outside(values []float64, ranges []Range) (count int) {
	for i, r := range ranges {
		if !r.Holds(values[i]) {
			count++
		}
	}
	return count
}

// comeHome looks for a fit within the usual ranges, if the best is outside them.
// Where the data set no limit, a descent runs off for gains that mean nothing.
func (s *search) comeHome() {
	if len(s.fits) == 0 || outside(s.fits[0].values, s.Usual) == 0 {
		return
	}
	values := slices.Clone(s.fits[0].values)
	for i, r := range s.Usual {
		s.bounds[i], values[i] = r, r.clamp(values[i])
	}
	s.finish(values)
	s.redrawAtHome(values)
	copy(s.bounds, s.Allowed)
}

func (s *search) redrawAtHome(base []float64) {
	allowed, spent := s.Allowed, s.work
	s.Allowed, s.work = s.Usual, 0.9*budget
	s.redraw(base, s.nonlinear, 2*len(s.nonlinear))
	s.Allowed, s.work = allowed, spent
}
