package check

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"tempera/internal/catalog"
	"tempera/internal/role"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
)

// likelihoodOf names the distribution of the data about the model.
func likelihoodOf(settings catalog.Model) string {
	if settings.Kind == string(dataset.Counts) {
		return catalog.Poisson
	}
	return cmp.Or(settings.Likelihood, catalog.Gaussian)
}

// largestScore stands for a residual so far out that its probability rounds to zero.
const largestScore = 38

// score turns a row's residual into the standard normal deviate with the same quantile. That of
// a count is drawn from the range which the count covers (Dunn and Smyth 1996, JCGS 5, 236).
func (s *study) score(y, residual, scale float64) float64 {
	mean := y - residual
	// The nearer tail is the one that keeps its digits.
	var below, above float64
	share := s.rng.Float64()
	switch s.Noise {
	case catalog.Student:
		tails := distuv.StudentsT{Sigma: scale, Nu: s.Best[param.Find(s.parameters, 0, role.Tails)]}
		below, above = tails.CDF(residual), tails.CDF(-residual)
	case catalog.Bernoulli:
		if y > 0 {
			below, above = 1-mean*(1-share), mean*(1-share)
		} else {
			below, above = (1-mean)*share, 1-(1-mean)*share
		}
	case catalog.Poisson:
		if !(mean > 0) {
			return math.NaN()
		}
		counts := distuv.Poisson{Lambda: mean}
		below = counts.CDF(y-1) + share*counts.Prob(y)
		above = poissonAbove(y, mean) + (1-share)*counts.Prob(y)
	}
	if !(below >= 0 && above >= 0) {
		return math.NaN()
	}
	if below < above {
		return max(distuv.UnitNormal.Quantile(min(below, 1)), -largestScore)
	}
	return min(-distuv.UnitNormal.Quantile(min(above, 1)), largestScore)
}

// poissonAbove is the chance of more than y counts.
func poissonAbove(y, mean float64) float64 { return distuv.Gamma{Alpha: y + 1, Beta: 1}.CDF(mean) }

// replicate simulates the table's Y from one row of the draws.
func (s *study) replicate(row []float64) []float64 {
	if model, ok := s.Model.(replicator); ok {
		return model.Replicate(s.rng, row)
	}
	counts := s.mean(row)
	for i, rate := range counts {
		if rate > 0 {
			counts[i] = distuv.Poisson{Lambda: rate, Src: s.rng}.Rand()
		}
	}
	return counts
}
