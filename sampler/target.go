package sampler

import (
	"math"
	"math/rand/v2"
)

// Target is a density to sample: prior × likelihood, known up to a constant.
// The two are kept apart because tempering flattens the likelihood alone. Only
// Dim and LogLikelihood are required. No function may keep its argument.
type Target struct {
	Dim int
	// LogPrior is −Inf outside the prior's support. Nil means a flat prior.
	LogPrior func(x []float64) float64
	// LogLikelihood is called only where the prior is positive. A NaN rejects
	// the point, and is counted.
	LogLikelihood func(x []float64) float64
	// DrawPrior fills x with an exact draw from the prior.
	DrawPrior func(rng *rand.Rand, x []float64)

	// Axes, if not nil, describes each of the Dim coordinates.
	Axes []Axis
	// ValueAndGradient fills grad with the gradient of ln(prior × likelihood), and
	// returns what LogPrior and LogLikelihood would. It counts as one evaluation.
	ValueAndGradient func(x, grad []float64) (logPrior, logLikelihood float64)
	// Gradient is the same without the value. With neither, a kernel that needs
	// gradients takes finite differences.
	Gradient func(x, grad []float64)
}

// Axis describes one coordinate. The zero value is an ordinary real number.
type Axis struct {
	// Name is used in error messages.
	Name string
	// Integer restricts the coordinate to whole numbers.
	Integer bool
	// Cycle, if positive, makes the coordinate circular on [Origin, Origin+Cycle).
	Origin, Cycle float64
	// Conditional draws the coordinate from its distribution given the others in
	// x. Without it, [Gibbs] takes a Metropolis step along this axis.
	Conditional func(rng *rand.Rand, x []float64) float64
}

// LogDensity returns ln(prior × likelihood) at x.
func (t Target) LogDensity(x []float64) float64 {
	if t.LogPrior == nil {
		return t.LogLikelihood(x)
	}
	prior := t.LogPrior(x)
	if !(prior > math.Inf(-1)) {
		return math.Inf(-1)
	}
	return prior + t.LogLikelihood(x)
}

// wrap brings a circular coordinate back into its range.
func (a *Axis) wrap(v float64) float64 {
	if a.Cycle == 0 {
		return v
	}
	return v - a.Cycle*math.Floor((v-a.Origin)/a.Cycle)
}

// between returns to − from, by the shorter way round a circle.
func (a *Axis) between(from, to float64) float64 {
	if a.Cycle == 0 {
		return to - from
	}
	return to - from - a.Cycle*math.Round((to-from)/a.Cycle)
}
