package lineshape

import (
	"math"

	"tempera/internal/vec"
)

// GaussianFWHM is 2√(2 ln 2), the full width at half maximum of the standard normal.
const GaussianFWHM = 2.3548200450309493

// Gaussian is exp(−½((x − centre)/width)²).
func Gaussian() Shape {
	return Shape{
		Name: "gaussian", Title: "Gaussian", Width: "Standard deviation of the Gaussian", Cost: 4, Smoothing: 1, GaussianCore: true,
		Mean: func(lo, hi float64, p []float64) float64 {
			scale := math.Sqrt2 * p[1]
			return (math.Erf((hi-p[0])/scale) - math.Erf((lo-p[0])/scale)) * scale * math.SqrtPi / 2 / (hi - lo)
		},
		Fill: func(dst, x, p []float64) {
			vec.Square(dst, x, p[0], -0.5/(p[1]*p[1]))
			vec.Exp(dst)
		},
		Area: timesWidth(math.Sqrt(2 * math.Pi)), FWHM: timesWidth(GaussianFWHM),
	}
}

func lorentzian() Shape {
	return Shape{
		Name: "lorentzian", Title: "Lorentzian", Width: "Half width at half maximum", Cost: 2, Smoothing: 1,
		Mean: func(lo, hi float64, p []float64) float64 {
			return (math.Atan((hi-p[0])/p[1]) - math.Atan((lo-p[0])/p[1])) * p[1] / (hi - lo)
		},
		Fill: func(dst, x, p []float64) { vec.Lorentzian(dst, x, p[0], p[1]) },
		Area: timesWidth(math.Pi), FWHM: timesWidth(2),
	}
}

func sinc() Shape {
	const halfHeight = 1.895494267033981 // where sin(z)/z is a half
	return Shape{
		Name: "sinc", Title: "Sinc", Width: "Period of the ripples in sin(z)/z", Cost: 10, Smoothing: 0.25,
		Fill: func(dst, x, p []float64) { vec.Sinc(dst, x, p[0], p[1]) },
		Area: timesWidth(0.5), FWHM: timesWidth(halfHeight / math.Pi),
	}
}
