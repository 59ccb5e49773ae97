package check

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/sketch"
	"tempera/sampler/dataset"
	"tempera/sampler/prior"
)

// leastTouch is the χ² by which a parameter must be able to move the model, somewhere in its prior.
const leastTouch = 0.01

// untouched fails if the fit is the same whatever a parameter's value, so that its
// posterior is only its prior. Every parameter of an orbit or of counts has an effect.
func (s *study) untouched() *Check {
	if s.kind != dataset.Points && s.kind != dataset.Spectrum {
		return nil
	}
	var names []string
	for i, p := range s.parameters {
		density, ok := s.Model.Prior(p.Name)
		if ok && shapesSignal(p) && vague(density) && !s.touches(i, density) {
			names = append(names, p.Name)
		}
	}
	if names == nil {
		return pass("The data bear on every parameter.", sketch.Picture{})
	}
	text := fmt.Sprintf("The data do not touch %s: the fit is the same for any value, so what is reported is only the prior.", inWords(names))
	picture := s.dataAndFit("The data and the best fit, which " + inWords(names) + " cannot move.")
	if s.kind == dataset.Spectrum {
		return fail(text+" Is a line outside the range of the data?", picture, s.fewerComponents())
	}
	// Dates in exp(−x/τ) are the usual cause.
	if origin := roundestWithin(s.first-s.span/100, s.first); math.Abs(s.first) > 2*s.span {
		text += fmt.Sprintf(" Here x starts at %s, far from zero, which can make a term vanish.", origin)
		return fail(text, picture, s.renamed("Measure x from "+origin, "x", shifted(origin)))
	}
	return fail(text+" Check the formula, and the scale of each prior.", picture, s.usualPriors(names))
}

// vague reports whether a prior leaves a value open. A narrow one states what is
// known from elsewhere, and the data need add nothing.
func vague(density prior.Prior) bool {
	lo, hi := density.Quantile(edgeShare), density.Quantile(1-edgeShare)
	return density.Family() != "normal" && hi-lo > math.Abs(lo+hi)/4
}

// touches moves a parameter through its prior, from several draws, since at one of them another may switch it off.
func (s *study) touches(parameter int, density prior.Prior) bool {
	const drawsTried = 8
	for _, row := range slices.Concat([][]float64{s.Best}, spread(s.Draws, drawsTried)) {
		base := s.Model.Residuals(row)
		for _, share := range []float64{0.02, 0.3, 0.7, 0.98} {
			moved := s.Model.Residuals(s.varied(row, parameter, density.Quantile(share)))
			floats.Sub(moved, base)
			if !(s.chiSquare(moved) < leastTouch) {
				return true
			}
		}
	}
	return false
}

// usualPriors gives back the default to those of these parameters that have another prior.
func (s *study) usualPriors(names []string) Remedy {
	r := Remedy{Action: "Use the default priors"}
	for _, p := range s.parameters {
		if slices.Contains(names, p.Name) && p.Prior != p.Default && p.Default != "" {
			r.Flags = joinFlags(r.Flags, priorFlag(p.Name, p.Default))
		}
	}
	return r
}
