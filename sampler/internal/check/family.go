package check

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"tempera/internal/catalog"
	"tempera/sampler/dataset"
)

// family is a kind of likelihood.
type family uint8

const (
	gaussian family = iota
	student
	poisson
	bernoulli
)

func familyOf(settings catalog.Model) family {
	if settings.Kind == string(dataset.Counts) {
		return poisson
	}
	return gaussian
}

// largestScore stands for a residual so far out that its probability rounds to zero.
const largestScore = 38

// score turns a row's residual into the standard normal deviate with the same quantile. That of
// a count is drawn from the range which the count covers (Dunn and Smyth 1996, JCGS 5, 236).
func (s *study) score(y, residual float64) float64 {
	mean := y - residual
	// The nearer tail is the one that keeps its digits.
	var below, above float64
	switch share := s.rng.Float64(); s.Noise {
	case poisson:
		if !(mean > 0) {
			return math.NaN()
		}
		counts := distuv.Poisson{Lambda: mean}
		below = counts.CDF(y-1) + share*counts.Prob(y)
		above = poissonAbove(y, mean) + (1-share)*counts.Prob(y)
	default:
		return math.NaN()
	}
	if below < above {
		return max(distuv.UnitNormal.Quantile(min(below, 1)), -largestScore)
	}
	return min(-distuv.UnitNormal.Quantile(min(above, 1)), largestScore)
}

// poissonAbove is the chance of more than y counts.
func poissonAbove(y, mean float64) float64 { return distuv.Gamma{Alpha: y + 1, Beta: 1}.CDF(mean) }

// replicate simulates the table's Y from one row of the draws. It is nil if that cannot be done.
func (s *study) replicate(row []float64) []float64 {
	if model, ok := s.Model.(replicator); ok {
		return model.Replicate(s.rng, row)
	}
	if s.Correlated {
		return nil
	}
	y := s.mean(row)
	for i, err := range s.Model.Errors(row) {
		if s.Noise != poisson {
			y[i] += err * s.rng.NormFloat64()
		} else if y[i] > 0 {
			y[i] = distuv.Poisson{Lambda: y[i], Src: s.rng}.Rand()
		}
	}
	return y
}
