package formula

import (
	"math"

	"gonum.org/v1/gonum/interp"

	"tempera/sampler/internal/model"
)

// independent reports whether a parameter is sampled, under a prior that concerns no other.
func independent(m *model.Model, i int) bool { return m.Parameters[i].Sampled() && !m.Priors.Linked(i) }

// phaseShifts has each phase measured in the middle of the data. At x = 0, far
// from dates, the least change of a frequency sends it round many times.
func (s *Source) phaseShifts(m *model.Model, best []float64) (shifts []model.Shift) {
	for _, c := range s.symmetry.Cycles {
		i, p := c.Parameter, m.Priors.Of(c.Parameter)
		lo, hi := p.Support()
		// A cycle may have been typed to a few digits.
		if !c.Constant || !independent(m, i) || p.Family() != "uniform" || math.Abs((hi-lo)/c.Length(nil)-1) > 0.01 {
			continue
		}
		length, atMiddle := c.Length(nil), best[i]+c.Lead(best)
		shifts = append(shifts, model.Shift{Parameter: i, Expected: func(x []float64) float64 {
			return (math.Remainder(atMiddle-c.Lead(x)-(lo+hi)/2, length))/(hi-lo) + 0.5
		}})
	}
	return shifts
}

// valleyShifts straightens a narrow, curved valley, which no few Gaussians can follow.
func (s *Source) valleyShifts(m *model.Model) (shifts []model.Shift) {
	const fewestPoints = 4
	v := s.answer.Valley
	if v == nil || len(v.Points) < fewestPoints {
		return nil
	}
	column := func(i int) (values []float64) {
		for _, point := range v.Points {
			values = append(values, point[i])
		}
		return values
	}
	for _, i := range v.Across {
		var floor interp.NotAKnotCubic
		if !independent(m, i) || floor.Fit(column(v.Along), column(i)) != nil {
			continue
		}
		p := m.Priors.Of(i)
		shifts = append(shifts, model.Shift{Parameter: i, Expected: func(x []float64) float64 { return p.CDF(floor.Predict(x[v.Along])) }})
	}
	return shifts
}
