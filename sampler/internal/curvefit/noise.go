package curvefit

import (
	"math"
	"slices"
)

const (
	// reweighings is the number of rounds of iteratively reweighted least squares.
	reweighings = 4
	// robustDegrees are those of the Student-t by which wild rows are weighed down.
	robustDegrees = 4
	// leastVariance keeps the weight of a count or a chance finite where the curve nears a limit.
	leastVariance = 0.01
)

// weigh sets the rows' weights, for a curve that is nil before there is one.
func (s *search) weigh(curve []float64) {
	for row, y := range s.Y {
		variance := 1.0
		switch {
		case s.Noise == Poisson && curve == nil:
			variance = y + 1
		case s.Noise == Poisson:
			variance = max(curve[row], leastVariance)
		case s.Noise == Bernoulli && curve == nil:
			variance = 0.25
		case s.Noise == Bernoulli:
			variance = max(curve[row]*(1-curve[row]), leastVariance)
		case s.Sigma != nil:
			variance = s.Sigma[row] * s.Sigma[row]
		}
		s.scale[row] = 1 / math.Sqrt(variance)
	}
	if s.Noise == Student && curve != nil {
		s.weighDownWildRows(curve)
	}
	s.least = math.SmallestNonzeroFloat64
	for row, y := range s.Y {
		const rounding = 1e-15
		s.least += (rounding * y * s.scale[row]) * (rounding * y * s.scale[row])
	}
}

func (s *search) weighDownWildRows(curve []float64) {
	sizes := make([]float64, len(s.Y))
	for row, y := range s.Y {
		sizes[row] = math.Abs(y-curve[row]) * s.scale[row]
	}
	const medianOfNormalSize = 0.6745
	typical := slices.Sorted(slices.Values(sizes))[len(sizes)/2] / medianOfNormalSize
	for row, size := range sizes {
		if typical > 0 {
			s.scale[row] *= math.Sqrt((robustDegrees + 1) / (robustDegrees + size*size/typical/typical))
		}
	}
}

func (s *search) curve(values []float64) []float64 {
	return s.Formula.Over(s.Data, s.Parameters).Eval(values)
}

// reweigh fits again under the weights that the best fit implies, unless the noise is Gaussian.
func (s *search) reweigh() {
	for round := 0; s.Noise != Gaussian && round < reweighings && len(s.fits) > 0; round++ {
		s.weigh(s.curve(s.fits[0].values))
		earlier := s.fits[:min(len(s.fits), mostRivals)]
		s.fits = nil
		for _, f := range earlier {
			s.finish(f.values)
		}
	}
}

func (s *search) freedom() float64 { return float64(max(len(s.Y)-len(s.Parameters), 1)) }

// variance returns that of the weighted residuals. It is at least 1 where the errors are known.
func (s *search) variance(sum float64) float64 {
	variance := max(sum, s.least) / s.freedom()
	if s.Sigma != nil || s.Noise == Poisson || s.Noise == Bernoulli {
		return max(variance, 1)
	}
	return variance
}

// deviance is −2 ln L, but for a constant, with the noise scaled to suit the sum of squares.
func (s *search) deviance(sum float64) float64 {
	variance := s.variance(sum)
	return s.freedom()*math.Log(variance) + max(sum, s.least)/variance
}
