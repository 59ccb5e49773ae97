package check

import (
	"fmt"
	"math"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
)

const (
	// Two periods coincide within samePeriod of each other. Two lines do within
	// sameCentre of the narrower's FWHM, unless one is unlikeWidths times as wide.
	samePeriod, sameCentre, unlikeWidths = 0.02, 0.2, 2
	// oftenCoincident is the share of draws at which that matters.
	oftenCoincident = 0.2
)

// coincident is two parameters that locate components, and are often on one value.
type coincident struct {
	a, b int
	text string
}

func coincidences(parameters []param.Parameter, draws [][]float64) (found []coincident) {
	for b, second := range parameters {
		for a, first := range parameters[:b] {
			located := first.Locates && second.Locates && !first.Integer && first.Component != second.Component && first.Role == second.Role
			if !located || !first.Sampled() && !second.Sampled() {
				continue
			}
			if share := coincidentShare(parameters, draws, a, b); share > oftenCoincident {
				found = append(found, coincident{a, b, fmt.Sprintf("%s and %s are on the same value in %s of the draws: "+
					"two components share one signal, and their own parameters mean little.", first.Name, second.Name, numfmt.Percent(share))})
			}
		}
	}
	return found
}

// Coincidences is the one check that draws allow without their data, as warnings.
func Coincidences(parameters []param.Parameter, draws [][]float64) (warnings []string) {
	for _, c := range coincidences(parameters, draws) {
		warnings = append(warnings, c.text+" Try one component fewer.")
	}
	return warnings
}

// coincidence fails if two planets or lines sit on one period or position.
func (s *study) coincidence() *Check {
	if s.kind == dataset.Counts || s.components() < 2 {
		return nil
	}
	found := coincidences(s.parameters, s.Draws)
	if found == nil {
		return pass("Each "+s.componentNoun()+" has a signal of its own.", sketch.Picture{})
	}
	return fail(found[0].text, s.jointPicture(found[0].a, found[0].b), s.fewerComponents())
}

func coincidentShare(parameters []param.Parameter, draws [][]float64, a, b int) float64 {
	widthA, widthB := param.Find(parameters, parameters[a].Component, role.FWHM), param.Find(parameters, parameters[b].Component, role.FWHM)
	near := 0
	for _, row := range draws {
		var tolerance float64
		if parameters[a].Role == role.Period {
			tolerance = samePeriod * row[a]
		} else if widthA >= 0 && widthB >= 0 && max(row[widthA], row[widthB]) < unlikeWidths*min(row[widthA], row[widthB]) {
			tolerance = sameCentre * min(row[widthA], row[widthB])
		}
		if math.Abs(row[a]-row[b]) < tolerance {
			near++
		}
	}
	return float64(near) / float64(len(draws))
}
