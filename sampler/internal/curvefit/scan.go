package curvefit

import (
	"math"
	"slices"

	"tempera/internal/formula"
)

const (
	// stepsATurn is the number of frequencies tried within the width of a peak.
	stepsATurn = 4
	// beyondNyquist is how much further than half a turn a row the scan goes, if the sampling is uneven.
	beyondNyquist = 12
	// scanLeads is the number of peaks that are followed, each the best of its stretch of the grid.
	scanLeads, stretch = 8, 2 * stepsATurn
)

// scan tries a wave of the best fit at every frequency, with random phases. In
// odd rounds the rest of the wave's term is drawn afresh too, since what was
// fitted at a wrong frequency may have damped the wave away.
func (s *search) scan(w formula.Wave, groups [][]int, round int) {
	listed := s.indices(w.Parameters)
	for _, group := range groups {
		if round%2 == 1 && len(group) > len(listed) && slices.Contains(group, listed[0]) {
			listed = group
		}
	}
	base, limit := s.fits[0].values, s.work+budget/4
	nyquist, even := nyquistTurns(s.Data[w.Column])
	bands := []Range{{0, nyquist}}
	if !even {
		bands = append(bands, Range{nyquist, beyondNyquist * nyquist})
	}
	for _, band := range bands {
		var leads []fit
		for step := 0; s.work < limit; step++ {
			turns := band.Lo + (float64(step)+s.rng.Float64())/stepsATurn
			if turns > band.Hi {
				break
			}
			f := s.draw(base, listed, turns)
			if step%stretch == 0 {
				leads = append(leads, f)
			} else if last := &leads[len(leads)-1]; f.sum < last.sum {
				*last = f
			}
		}
		slices.SortStableFunc(leads, byScore)
		s.race(leads[:min(len(leads), scanLeads)])
	}
}

// nyquistTurns returns the turns over the data of a wave that is twice as long as
// their typical gap, and whether all gaps are multiples of that one.
func nyquistTurns(column []float64) (turns float64, even bool) {
	x := slices.Compact(slices.Sorted(slices.Values(column)))
	if len(x) < 2 {
		return 0, true
	}
	gaps := make([]float64, len(x)-1)
	for i := range gaps {
		gaps[i] = x[i+1] - x[i]
	}
	slices.Sort(gaps)
	multiplesOf := func(step float64) bool {
		return !slices.ContainsFunc(gaps, func(gap float64) bool { return math.Abs(math.Remainder(gap/step, 1)) > 0.02 })
	}
	step := gaps[len(gaps)/2]
	// A sample of an even table has gaps of several steps.
	if gaps[0] > step/100 && multiplesOf(gaps[0]) {
		step = gaps[0]
	}
	return (x[len(x)-1] - x[0]) / step / 2, multiplesOf(step)
}
