package check

import (
	"fmt"
	"math"
	"slices"

	"tempera/sampler/dataset"
)

// drifts returns a slope, and a slope with a curvature.
func (s *study) drifts() []*pattern {
	const shapes = 2
	linear := s.column(func(x float64) float64 { return (x - s.middle()) / s.span })
	square := s.column(func(x float64) float64 { return math.Pow((x-s.middle())/s.span, 2) })
	drifts := []*pattern{
		{shape: drift, columns: [][]float64{linear}, trials: shapes},
		{shape: drift, columns: [][]float64{linear, square}, trials: shapes},
	}
	if s.kind != dataset.Velocities {
		// A baseline or a formula may lack even a constant.
		level := s.column(func(float64) float64 { return 1 })
		drifts[0].companions, drifts[1].companions = [][]float64{level}, [][]float64{level}
		drifts = append(drifts, &pattern{shape: drift, columns: [][]float64{level}, trials: shapes, name: levelDrift})
	}
	return drifts
}

// levelDrift names the drift that is a mere constant.
const levelDrift = "level"

func (s *study) driftLeft(p *pattern) *Check {
	degree := len(p.columns)
	if p.name == levelDrift {
		degree = 0
	}
	curve := p.fitted()
	text := fmt.Sprintf("The residuals %s, by about %s over the data.", [...]string{"", "drift", "curve"}[degree], s.amount(slices.Max(curve)-slices.Min(curve)))
	if degree == 0 {
		text = "The residuals are off zero throughout, by about " + s.amount(math.Abs(median(curve))) + "."
	}
	text += " " + oddsOf(p.evidence)
	picture := s.patternPicture(p, "What the best fit leaves of the data, and the drift in it.")
	name := [...]string{"constant", "linear", "quadratic"}[degree]
	switch s.kind {
	case dataset.Velocities:
		return fail(text+" A distant companion does this.", picture, Remedy{"Add a " + name + " trend", "--trend " + name}, s.moreComponents(1))
	case dataset.Spectrum:
		return fail(text, picture, Remedy{"Fit a " + name + " baseline", "--baseline " + name}, s.correlatedNoise())
	}
	return fail(text, picture, s.addPolynomial(p, degree), s.correlatedNoise())
}

// addPolynomial adds those terms, up to a degree, that the formula cannot make already.
func (s *study) addPolynomial(p *pattern, degree int) Remedy {
	var terms string
	for power := range degree + 1 {
		column := s.column(func(x float64) float64 { return math.Pow((x-s.middle())/s.span, float64(power)) })
		if !p.before.project(p.before.reduce(column)) {
			continue
		}
		if terms != "" {
			terms += " + "
		}
		terms += [...]string{s.freshName("level"), s.freshName("slope") + "*" + s.fromMiddle(), s.freshName("curvature") + "*" + s.fromMiddle() + "^2"}[power]
	}
	return s.addTerm("Add a "+[...]string{"constant", "slope", "curvature"}[degree]+" to the formula", terms)
}
