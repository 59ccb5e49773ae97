package lineshape

import (
	"math"

	"tempera/internal/vec"
)

func voigt() Shape {
	return Shape{
		Name: "voigt", Title: "Voigt", Width: "Standard deviation of the Gaussian core", Wings: "Half width of the Lorentzian wings", Cost: 25, Smoothing: 1, GaussianCore: true,
		Fill: fillVoigt, Area: voigtArea, FWHM: voigtFWHM,
	}
}

func fillVoigt(dst, x, shape []float64) {
	scale := 1 / (shape[1] * math.Sqrt2)
	y := shape[2] * scale
	vec.Voigt(dst, x, shape[0], scale, y, 1/vec.Faddeeva(0, y))
}

func voigtArea(shape []float64) float64 {
	return shape[1] * math.Sqrt(2*math.Pi) / vec.Faddeeva(0, shape[2]/(shape[1]*math.Sqrt2))
}

// voigtFWHM is the approximation of Olivero and Longbothum (1977), good to 0.02 %.
func voigtFWHM(shape []float64) float64 {
	core, wings := GaussianFWHM*shape[1], 2*shape[2]
	return 0.5346*wings + math.Sqrt(0.2166*wings*wings+core*core)
}
