package curvefit

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Valley is a line of best fits, each with one parameter held at another value.
type Valley struct {
	// Along is that parameter, which increases from each of the Points to the next.
	Along int
	// Across lists the other nonlinear parameters.
	Across []int
	Points [][]float64
}

const (
	// narrow is the inflation of a variance from which the slightest bend of a valley matters.
	narrow = 100
	// A trace takes up to so many steps each way, of about a standard deviation, and stays under that rise in deviance.
	traceSteps, traceRise = 10, 36
)

// trace follows the valley of the parameter that depends most on the others.
func (s *search) trace() *Valley {
	var v Valley
	var first []float64
	most := float64(narrow)
	for k, i := range s.nonlinear {
		heading, inflation := s.heading(k)
		if inflation > most {
			v.Along, first, most = i, heading, inflation
		}
	}
	if first == nil {
		return nil
	}
	v.Across = slices.DeleteFunc(slices.Clone(s.nonlinear), func(i int) bool { return i == v.Along })
	below := s.follow(v.Along, first, -1)
	slices.Reverse(below)
	v.Points = slices.Concat(below, [][]float64{s.fits[0].values}, s.follow(v.Along, first, 1))
	return &v
}

// follow returns the points on one side of the best fit. Each step goes on as the last went, and then descends to the floor.
func (s *search) follow(along int, heading []float64, direction float64) (points [][]float64) {
	defer func() { s.bounds[along] = s.Allowed[along] }()
	best := s.fits[0]
	here, step := best.values, slices.Clone(heading)
	floats.Scale(direction, step)
	for range traceSteps {
		next := slices.Clone(here)
		for _, i := range s.nonlinear {
			next[i] = s.Allowed[i].clamp(here[i] + step[i])
		}
		if next[along] == here[along] {
			break
		}
		s.bounds[along] = Range{next[along], next[along]}
		rise := s.deviance(s.descend(next, 3*firstSteps)) - s.deviance(best.sum)
		if !(rise < traceRise) || s.crossesZero(here, next) && rise > likely*likely {
			// The step may have left the valley at a bend.
			floats.Scale(0.5, step)
			continue
		}
		floats.SubTo(step, next, here)
		points, here = append(points, next), next
	}
	return points
}

func (s *search) crossesZero(from, to []float64) bool {
	return slices.ContainsFunc(s.nonlinear, func(i int) bool { return from[i]*to[i] < 0 })
}
