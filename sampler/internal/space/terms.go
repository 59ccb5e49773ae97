package space

import (
	"slices"

	"tempera/sampler/internal/param"
)

// The like terms and the shifts of a formula, as its model's Insight gives them.

func (s *Space) axisOf(parameter int) int {
	return slices.IndexFunc(s.axes, func(a axis) bool { return a.parameter == parameter })
}

// termsOrdered compares coordinates, which stand in the order of values that have one prior.
func (s *Space) termsOrdered(z []float64) bool {
	for _, swap := range s.Model.Insight.Swaps {
		if z[s.axisOf(swap.Second)] < z[s.axisOf(swap.First)] {
			return false
		}
	}
	return true
}

func (s *Space) orderTerms(z []float64) {
	if s.termsOrdered(z) {
		return
	}
	x := s.Model.Priors.Centre()
	s.toModel(z, x)
	s.Model.Order(x)
	s.fromModel(x, z)
}

// shift moves each shifted parameter so that its expected value is the prior's median,
// or back if sign is −1. It turns the prior's CDF like a circle, which leaves the prior as it is.
func (s *Space) shift(x []float64, sign float64) {
	for _, shift := range s.Model.Insight.Shifts {
		i, p := shift.Parameter, s.Model.Priors.Of(shift.Parameter)
		x[i] = p.Quantile(param.Wrap(p.CDF(x[i])+sign*(0.5-shift.Expected(x)), 0, 1))
	}
}
