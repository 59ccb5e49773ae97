package curvefit

import (
	"math"
	"slices"
)

const (
	mostRivals = 4
	// rivalry is how far, in deviance, a fit may fall short of the best and still matter.
	rivalry = 12
	// likely and possible are the standard deviations that an Extent's ranges reach.
	likely, possible = 3, 5
	// furthest is the longest walk along a valley, in the standard deviations at its bottom.
	furthest = 16
)

// describe measures how far each parameter can go from the best fits.
func (s *search) describe() *Answer {
	best := s.fits[0]
	a := &Answer{Extents: make([]Extent, len(s.Parameters))}
	for i, v := range best.values {
		a.Extents[i] = Extent{Range{v, v}, Range{v, v}}
	}
	for _, f := range s.fits[:min(len(s.fits), mostRivals)] {
		// A rival that is no more usual than the best would stretch the ranges for nothing.
		if len(a.Fits) == 0 || f.score < best.score+rivalry && outside(f.values, s.Usual) == 0 {
			a.Fits = append(a.Fits, f.values)
			s.include(a, f.values, s.deviance(f.sum)-s.deviance(best.sum))
		}
	}
	for k := range s.nonlinear {
		s.profile(a, k, 1)
		s.profile(a, k, -1)
	}
	a.Valley = s.trace()
	for row, v := range s.curve(best.values) {
		a.Scatter = math.Hypot(a.Scatter, (s.Y[row]-v)/math.Sqrt(float64(len(s.Y))))
	}
	return a
}

// include stretches the extents over a point whose deviance is so far above the
// best, and over the room that this leaves to the linear parameters.
func (s *search) include(a *Answer, values []float64, rise float64) {
	s.squares(slices.Clone(values))
	errors := make([]float64, len(values))
	for k, i := range s.linear {
		errors[i] = s.linearError(k) * math.Sqrt(s.variance(s.fits[0].sum))
	}
	stretch := func(r *Range, i int, reach float64) {
		if room := reach*reach - max(rise, 0); room >= 0 {
			step := math.Sqrt(room) * errors[i]
			*r = r.With(values[i] - step).With(values[i] + step)
		}
	}
	for i := range values {
		stretch(&a.Extents[i].Likely, i, likely)
		stretch(&a.Extents[i].Possible, i, possible)
	}
}

// profile walks one nonlinear parameter away from the best fit, and fits the
// others at each step, until the fit is impossibly bad.
func (s *search) profile(a *Answer, k int, direction float64) {
	best, i := s.fits[0], s.nonlinear[k]
	heading, _ := s.heading(k)
	if heading == nil {
		return
	}
	defer func() { s.bounds[i] = s.Allowed[i] }()
	here, gone, stride := best.values, 0.0, 2.8
	for tries := 0; tries < 7 && gone < furthest; tries++ {
		next := slices.Clone(here)
		for _, j := range s.nonlinear {
			next[j] = s.Allowed[j].clamp(here[j] + direction*stride*heading[j])
		}
		s.bounds[i] = Range{next[i], next[i]}
		rise := s.deviance(s.descend(next, firstSteps)) - s.deviance(best.sum)
		// Beyond zero lies another regime, or the mirror image of this one.
		if next[i]*here[i] < 0 && s.jumps(here, next, rise) || !(rise <= possible*possible) {
			stride /= 2.5
			continue
		}
		s.include(a, next, rise)
		if math.Sqrt(max(rise, 0)) > possible-1 {
			return
		}
		for _, j := range s.nonlinear {
			heading[j] = (next[j] - here[j]) / (direction * stride)
		}
		here, gone, stride = next, gone+stride, stride*min(0.7*possible/math.Sqrt(max(rise, 1))-0.5, 1.6)
	}
}

// jumps reports whether the fit is bad half-way between two points.
func (s *search) jumps(from, to []float64, rise float64) bool {
	between := slices.Clone(from)
	for i := range between {
		between[i] = (from[i] + to[i]) / 2
	}
	return !(s.deviance(s.squares(between))-s.deviance(s.fits[0].sum) < rise+possible*possible)
}

// heading returns the change of the nonlinear parameters that goes with one standard
// deviation of the k-th, at the best fit. It is nil if the data say nothing of that one.
// The inflation is the factor by which holding the others would cut its variance.
func (s *search) heading(k int) (heading []float64, inflation float64) {
	best, equations := slices.Clone(s.fits[0].values), newNormal(len(s.nonlinear))
	s.squares(best)
	s.linearise(best, equations)
	unit := make([]float64, len(s.nonlinear))
	unit[k] = 1
	covariance := equations.solve(unit, leastDamping)
	if !finite(equations.lengths[k]) || !(covariance[k] > 0) || covariance[k] > 0.01/leastDamping {
		return nil, 0
	}
	heading = make([]float64, len(best))
	for j, i := range s.nonlinear {
		heading[i] = covariance[j] / equations.lengths[j] * math.Sqrt(s.variance(s.fits[0].sum)/covariance[k])
	}
	return heading, covariance[k]
}
