package check

import (
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

// signal fails if the residuals hold a wave, a bump or a drift, or for counts a further change.
func (s *study) signal() *Check {
	shapes := []shape{wave, bump, drift}
	if s.kind == dataset.Counts {
		shapes = append(shapes, step)
	}
	found := s.found(shapes...)
	if len(found) == 0 {
		return s.noSignal()
	}
	var c *Check
	switch p := found[0]; {
	case s.kind == dataset.Counts:
		c = s.changeLeft(p)
	case p.shape == wave:
		c = s.waveLeft(p)
	case p.shape == bump:
		c = s.bumpLeft(p)
	default:
		c = s.driftLeft(p)
	}
	var others []string
	for _, p := range found[1:] {
		others = append(others, s.mention(p))
	}
	if others != nil {
		c.Text += " They also hold " + inWords(others) + "."
	}
	return c
}

func (s *study) mention(p *pattern) string {
	switch p.shape {
	case wave:
		return "a signal of " + s.period(p.at)
	case drift:
		return "a drift"
	}
	return "a feature near " + s.position(p.at, p.width)
}

func (s *study) noSignal() *Check {
	e := s.explanations
	if e.rest.freedom() <= leastFreedomToTest {
		return nil
	}
	picture := sketch.Picture{Caption: "What the best fit leaves of the data.", Plots: []sketch.Plot{s.residualPlot(e.rest)}}
	switch s.kind {
	case dataset.Velocities:
		if e.periodogram != nil {
			picture = s.quietPeriodogram()
		}
		return pass(s.residualsNoun()+" hold no clear period or drift.", picture)
	case dataset.Spectrum:
		return pass(s.residualsNoun()+" hold no clear line or slope.", picture)
	case dataset.Counts:
		return pass(s.residualsNoun()+" hold no clear further change.", picture)
	}
	return pass(s.residualsNoun()+" hold no clear wave, bump or drift.", picture)
}

func (s *study) changeLeft(p *pattern) *Check {
	text := "The rate changes again near " + s.position(p.at, p.width) + ", where the model holds it steady. " + oddsOf(p.evidence)
	more := 1
	if p.shape == bump && s.components() == 0 {
		more = 2
	}
	return fail(text, s.patternPicture(p, "The counts less the fitted rate."), s.moreComponents(more))
}
