package check

import (
	"fmt"
	"math"

	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

// alias fails if a period is the echo, under nightly observing, of a shorter one that its prior excludes.
func (s *study) alias() *Check {
	if s.kind != dataset.Velocities || s.Table.Star != nil || s.Correlated || s.explanations.rest.freedom() <= leastFreedomToTest {
		return nil
	}
	var c *Check
	for _, i := range s.periods() {
		parameter := s.parameters[i]
		if !parameter.Sampled() {
			continue
		}
		c = pass("No shorter period, which the prior excludes and nightly observing would disguise, fits better.", sketch.Picture{})
		p := s.shorterAlias(i)
		if p == nil {
			continue
		}
		text := fmt.Sprintf("%s may be an alias: a period of %s, which its prior excludes, fits the data better than %s does.",
			parameter.Name, s.period(p.at), s.period(s.Best[i]))
		fitted := &pattern{columns: s.sinusoid(1 / s.Best[i]), at: s.Best[i], evidence: evidence{before: p.before}}
		picture := sketch.Picture{Caption: "The planet's signal, folded at the fitted period and at the shorter one.", Plots: []sketch.Plot{s.folded(fitted), s.folded(p)}}
		name := parameter.Name
		if s.periodsAreAlike() {
			name = parameter.Stem
		}
		return fail(text, picture, Remedy{"Allow periods down to " + s.period(min(shortestOrbit, p.at/2)), priorFlag(name, s.periodPrior(min(p.at, 1)))})
	}
	return c
}

func (s *study) periodsAreAlike() bool {
	periods := s.periods()
	for _, i := range periods {
		if s.parameters[i].Prior != s.parameters[periods[0]].Prior {
			return false
		}
	}
	return true
}

// shorterAlias looks at the daily aliases of a period that lie under its prior. It
// returns one at which a mere sinusoid fits clearly better than the whole orbit, or nil.
func (s *study) shorterAlias(parameter int) (best *pattern) {
	// Windows of this width about multiples of this frequency hold both the solar and the sidereal alias.
	const daily, window = 1.0014, 0.002
	density, ok := s.Model.Prior(s.parameters[parameter].Name)
	if !ok {
		return nil
	}
	points, frequency := s.explanations.points, 1/s.Best[parameter]
	without := s.modelFrame(points, s.parameters[parameter].Component)
	orbit := s.modelFrame(points, 0).squares()
	for days := 1.0; days < 1/shortestOrbit; days++ {
		for _, centre := range []float64{math.Abs(days*daily - frequency), days*daily + frequency} {
			lowest, highest := centre-days*window, centre+days*window
			if lowest*density.Quantile(farTail) < 1 {
				continue
			}
			peak, _ := leastSquaresPeriodogram(without, lowest, highest, 2*s.span).peak(lowest, highest)
			if peak == 0 {
				continue
			}
			p := &pattern{columns: s.sinusoid(peak), trials: s.span / shortestOrbit, at: 1 / peak}
			p.evidence = p.weigh(without, 0)
			better := orbit-p.after.squares() > aliasMargin*p.after.variance()
			if better && p.significant() && (best == nil || p.logChance < best.logChance) {
				best = p
			}
		}
	}
	return best
}
