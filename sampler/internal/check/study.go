package check

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/catalog"
	"tempera/internal/role"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
)

// study is what the checks share: the residuals of the best fit, the ways in
// which the model could still bend, and what was found in those residuals.
type study struct {
	*fit
	kind       dataset.Kind
	parameters []param.Parameter
	// sorted holds the marginals that have been asked for.
	sorted [][]float64
	// order lists the table's rows by x.
	order        []int
	first, span  float64
	rng          *rand.Rand
	cautions     []string
	explanations explanations

	// Under the model each residual is normal, with its error as its standard
	// deviation. least is the part of that error which no jitter can take away.
	residuals, errors, least []float64
	tangents                 []tangent
}

// tangent is the derivative of the model with respect to one free parameter, at each row.
type tangent struct {
	parameter int
	column    []float64
}

// randomStream keeps the checks' random numbers apart from those of the replicas.
const randomStream = 0xc4ec

func newStudy(f *fit) *study {
	x := f.Table.X
	s := &study{
		fit: f, kind: dataset.Kind(f.Settings.Kind), parameters: f.Model.Parameters(),
		first: slices.Min(x), span: slices.Max(x) - slices.Min(x), rng: rand.New(rand.NewPCG(f.Spec.Seed, randomStream)),
	}
	for i := range x {
		s.order = append(s.order, i)
	}
	slices.SortStableFunc(s.order, func(i, j int) int {
		return cmp.Or(cmp.Compare(x[i], x[j]), cmp.Compare(f.Table.Y[i], f.Table.Y[j]))
	})
	s.sorted = make([][]float64, len(s.parameters))
	s.standardise()
	s.linearise()
	s.explain()
	return s
}

func (s *study) standardise() {
	s.residuals, s.errors = s.Model.Residuals(s.Best), s.Model.Errors(s.Best)
	if s.Noise != catalog.Gaussian {
		for _, i := range s.order {
			s.residuals[i] = s.errors[i] * s.score(s.Table.Y[i], s.residuals[i], s.errors[i])
		}
	} else if !s.Correlated {
		s.errors = s.Model.Errors(s.withTypicalNoise())
	}
	s.least = make([]float64, len(s.errors))
	switch {
	case s.Correlated || s.discrete():
		// What a Gaussian process leaves is smaller than the errors, so a scale
		// taken from it would make noise look significant.
		copy(s.least, s.errors)
	case s.Table.Sigma != nil:
		for i, sigma := range s.Table.Sigma {
			s.least[i] = min(sigma, s.errors[i])
		}
	}
}

// withTypicalNoise is the best row with each jitter at its median. At the peak a
// jitter is often zero, which would give a small instrument too much weight.
func (s *study) withTypicalNoise() []float64 {
	row := slices.Clone(s.Best)
	for i, p := range s.parameters {
		if p.Role == role.Jitter || p.Role == role.NoiseScale {
			row[i] = s.quantile(i, 0.5)
		}
	}
	return row
}

const (
	// A difference quotient steps by these shares of a value, or of its posterior's width if that is less.
	stepOfValue, stepOfWidth = 1e-6, 1e-2
	// leastFreedom is how far, in errors, a parameter's posterior must move the model for it to count as free.
	leastFreedom = 0.05
)

func (s *study) linearise() {
	base := s.Model.Residuals(s.Best)
	for i, p := range s.parameters {
		if !shapesSignal(p) || p.Integer || !finite(s.Best[i]) || !(s.width(i) > 0) {
			continue
		}
		width := s.width(i)
		step := min(stepOfValue*max(math.Abs(s.Best[i]), width), stepOfWidth*width)
		step = math.Copysign(step, s.quantile(i, 0.5)-s.Best[i])
		column := s.Model.Residuals(s.varied(s.Best, i, s.Best[i]+step))
		floats.SubTo(column, base, column)
		floats.Scale(1/step, column)
		freedom := width * math.Sqrt(s.chiSquare(column))
		if finite(freedom) && freedom > leastFreedom {
			s.tangents = append(s.tangents, tangent{i, column})
		}
	}
}

// varied returns a row with one parameter changed.
func (s *study) varied(row []float64, parameter int, value float64) []float64 {
	row = slices.Clone(row)
	row[parameter] = value
	if model, ok := s.Model.(completer); ok {
		model.Complete(row)
	}
	return row
}

func (s *study) chiSquare(column []float64) (sum float64) {
	for i, v := range column {
		if s.errors[i] > 0 {
			sum += v * v / (s.errors[i] * s.errors[i])
		}
	}
	return sum
}

// discrete reports whether the likelihood itself fixes the scatter.
func (s *study) discrete() bool { return s.Noise == catalog.Poisson || s.Noise == catalog.Bernoulli }

func (s *study) quantile(parameter int, share float64) float64 {
	return quantile(s.marginal(parameter), share)
}

// marginal returns the finite draws of a parameter, sorted.
func (s *study) marginal(parameter int) []float64 {
	if s.sorted[parameter] == nil {
		values := make([]float64, 0, len(s.Draws))
		for _, row := range s.Draws {
			if finite(row[parameter]) {
				values = append(values, row[parameter])
			}
		}
		slices.Sort(values)
		s.sorted[parameter] = values
	}
	return s.sorted[parameter]
}

// width is a robust standard deviation of a parameter's posterior.
func (s *study) width(parameter int) float64 {
	const quartilesApart = 1.349
	return (s.quantile(parameter, 0.75) - s.quantile(parameter, 0.25)) / quartilesApart
}

// detected reports whether a planet's or a line's amplitude stands clear of zero.
func (s *study) detected(component int) bool {
	// For a normal posterior this share of the median is reached at 2.5 standard deviations.
	const clearance = 1.0 / 3
	i := param.Find(s.parameters, component, role.Amplitude)
	if i < 0 {
		return true
	}
	middle := s.quantile(i, 0.5)
	return min(s.quantile(i, 0.05)/middle, s.quantile(i, 0.95)/middle) > clearance
}

// components is the number of planets, lines or changes.
func (s *study) components() int {
	if s.kind == dataset.Points {
		return 0
	}
	return s.Settings.Number()
}

// shapesSignal reports whether a parameter is free, and no part of the noise or of another's prior.
func shapesSignal(p param.Parameter) bool {
	return p.Sampled() && !describesNoise(p) && p.Role != role.RateScale
}

func describesNoise(p param.Parameter) bool {
	return slices.Contains([]role.Role{role.Jitter, role.NoiseScale, role.Tails, role.CorrelatedAmplitude, role.Correlation}, p.Role)
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// quantile is NaN for no values.
func quantile(sorted []float64, share float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	place := share * float64(len(sorted)-1)
	below := int(place)
	above := min(below+1, len(sorted)-1)
	return sorted[below] + (place-float64(below))*(sorted[above]-sorted[below])
}

func median(values []float64) float64 { return quantile(slices.Sorted(slices.Values(values)), 0.5) }
