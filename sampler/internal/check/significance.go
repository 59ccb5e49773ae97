package check

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// leastFreedomToTest is the fewest degrees of freedom from which a variance is taken.
const leastFreedomToTest = 4

// deviate turns a squared t or F statistic, with so many degrees of freedom in its
// variance, into the χ² that is as improbable. That is exact for two columns.
func deviate(statistic, freedom float64) float64 {
	if freedom < leastFreedomToTest || !(statistic > 0) {
		return 0
	}
	return freedom * math.Log1p(statistic/freedom)
}

// logTail is the log of the chance of a χ² above this, with one or two degrees of
// freedom. That for one is within 12 % everywhere, and never underflows.
func logTail(chiSquare float64, columns int) float64 {
	if columns == 1 {
		return -chiSquare/2 - math.Log1p(math.Pi*chiSquare/2)/2
	}
	return -chiSquare / 2
}

// autocorrelation of a vector whose mean is zero.
func autocorrelation(v []float64, lag int) float64 {
	total := floats.Dot(v, v)
	if lag >= len(v) || total == 0 {
		return 0
	}
	return floats.Dot(v[lag:], v[:len(v)-lag]) / total
}

// inflation is the factor by which the correlation of the noise raises the variance
// of its product with a shape: 1 + 2 Σ ρ(noise) ρ(shape), over the lags up to the
// first at which the noise's correlation is lost in its own error.
func inflation(noise, shape []float64, lags int) float64 {
	factor, uncertainty := 1.0, 1/math.Sqrt(float64(len(noise)))
	for lag := 1; lag <= lags; lag++ {
		rho := autocorrelation(noise, lag)
		if rho < uncertainty {
			break
		}
		factor += 2 * rho * autocorrelation(shape, lag)
	}
	return max(factor, 1)
}
