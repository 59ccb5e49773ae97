// Package space is a model's posterior as the automatic sampler sees it.
//
// The parameters on which the model depends linearly are set aside: given the
// others they are nearly Gaussian, so they are drawn afresh with every proposal,
// and the draw is corrected for their true prior. The others are mapped to
// coordinates z in which their prior is the standard normal.
package space

import (
	"math"
	"slices"

	"tempera/sampler/internal/model"
)

// Space evaluates points. It is not safe for concurrent use.
type Space struct {
	// Dim is the length of z. The Blocks come first, and the rest starts at Shared.
	Dim, Shared int
	Blocks      []Block
	// LogOrders is the log of the number of orders of the exchangeable blocks.
	// Chains keep to one order, in which the prior is that many times as dense.
	LogOrders float64
	// Unlinked, for a search, holds every bound that names a parameter at its widest.
	Unlinked bool

	// Evaluations counts likelihoods; Invalid counts those that were not a
	// number, and FirstInvalid is the first such point.
	Evaluations, Invalid int64
	FirstInvalid         []float64

	Model      *model.Model
	Likelihood *model.Likelihood

	axes   []axis
	groups []group
	// factor, the reciprocals of its diagonal, and solved are the scratch space of the linear coefficients' Gaussian.
	factor, reciprocals, solved []float64
}

// Block is the coordinates of one planet or line.
type Block struct {
	From, To  int
	Component int
	// Class is the index of the first block with which this one is exchangeable.
	Class int
	// Locates reports whether the first coordinate is the period or centre.
	Locates bool
}

// Point is a state of a chain.
type Point struct {
	Z []float64
	// X is the model's own parameters.
	X             []float64
	LogLikelihood float64

	// logPrior is the density of Z, and logLinear the ratio of prior to proposal
	// density of the linear coefficients at the latest β.
	logPrior, logLinear float64
	coefficients        []float64
	gram                []float64
	logNorm             float64
}

// LogWeight returns the log of an unbiased estimate of the tempered posterior
// density of Z alone. β must be that of the latest Draw or Reweigh.
func (p *Point) LogWeight(beta float64) float64 {
	return p.logPrior + p.logLinear + beta*p.LogLikelihood
}

// Set makes p a copy of q.
func (p *Point) Set(q *Point) {
	copy(p.Z, q.Z)
	copy(p.X, q.X)
	copy(p.coefficients, q.coefficients)
	copy(p.gram, q.gram)
	p.LogLikelihood, p.logPrior, p.logLinear, p.logNorm = q.LogLikelihood, q.logPrior, q.logLinear, q.logNorm
}

// New returns the space of a model. Unless collapse is set, amplitudes with an
// angle are coordinates like any other, which suits a prior that cuts into them.
func New(m *model.Model, collapse bool) *Space {
	s := &Space{Model: m, LogOrders: m.LogOrders()}
	s.Likelihood = m.NewOpenLikelihood(func(amplitude, angle int) bool {
		return (collapse || angle == model.None) && s.canOpen(amplitude, angle)
	})
	placed := make([]bool, m.Own)
	for _, linear := range s.Likelihood.Linear {
		s.groups = append(s.groups, newGroup(linear, m.Priors))
		placed[linear.Amplitude] = true
		if linear.Angle != model.None {
			placed[linear.Angle] = true
		}
	}
	s.chart(placed)
	width := s.Likelihood.Width
	s.factor, s.reciprocals, s.solved = make([]float64, width*width), make([]float64, width), make([]float64, width)
	return s
}

func (s *Space) canOpen(amplitude, angle int) bool {
	if s.Model.Priors.Linked(amplitude) {
		return false
	}
	if angle == model.None {
		return true
	}
	p := s.Model.Priors.Of(amplitude)
	return s.isotropic(angle) && p.Quantile(0.01) < 0.3*p.Quantile(0.99)
}

// isotropic reports whether a circular parameter is uniform on its whole cycle.
func (s *Space) isotropic(i int) bool {
	p := s.Model.Priors.Of(i)
	lo, hi := p.Support()
	return s.Model.Parameters[i].Sampled() && p.Family() == "uniform" && hi-lo == s.Model.Parameters[i].Cycle && !s.Model.Priors.Linked(i)
}

// NewPoint returns a point that is yet to be evaluated.
func (s *Space) NewPoint() *Point {
	side := s.Likelihood.Width + 1
	return &Point{Z: make([]float64, s.Dim), X: s.Model.Priors.Centre(), coefficients: make([]float64, side-1), gram: make([]float64, side*side)}
}

// Evaluate does the part of the work that depends on p.Z, and reports whether
// the posterior can be positive there. Draw or Score completes the point.
func (s *Space) Evaluate(p *Point) bool {
	p.logPrior = s.toModel(p.Z, p.X)
	if math.IsInf(p.logPrior, 0) || math.IsNaN(p.logPrior) {
		return false
	}
	s.Evaluations++
	p.logNorm = s.Likelihood.Gram(p.X, p.gram)
	trace, side := p.logNorm, len(p.coefficients)+1
	for i := range side {
		trace += p.gram[i*side+i]
	}
	// An overflow is only a very bad fit; a NaN is something to tell the user of.
	if math.IsNaN(trace) && s.Likelihood.Undefined() {
		s.Invalid++
		if s.FirstInvalid == nil {
			s.FirstInvalid = slices.Clone(p.X)
		}
	}
	return math.Abs(trace) < 1e150
}

// Place sets p to the model's point x, with its blocks in order, and reports
// whether the posterior can be positive there. Reweigh completes the point.
func (s *Space) Place(p *Point, x []float64) bool {
	copy(p.X, x)
	s.Model.Order(p.X)
	s.fromModel(p.X, p.Z)
	if !s.Evaluate(p) {
		return false
	}
	for i := range s.groups {
		s.groups[i].read(p)
	}
	p.LogLikelihood = s.logLikelihood(p)
	return p.LogLikelihood > math.Inf(-1)
}

// Ordered reports whether the exchangeable blocks of z stand in order.
func (s *Space) Ordered(z []float64) bool {
	for i, a := range s.Blocks {
		for _, b := range s.Blocks[i+1:] {
			if a.Class == b.Class && z[b.From] < z[a.From] {
				return false
			}
		}
	}
	return s.termsOrdered(z)
}

// Order sorts the exchangeable blocks of z.
func (s *Space) Order(z []float64) {
	s.orderTerms(z)
	for i, a := range s.Blocks {
		for _, b := range s.Blocks[i+1:] {
			if a.Class == b.Class && z[b.From] < z[a.From] {
				for n := range a.To - a.From {
					z[a.From+n], z[b.From+n] = z[b.From+n], z[a.From+n]
				}
			}
		}
	}
}

// logLikelihood completes a point whose linear coefficients have been set.
func (s *Space) logLikelihood(p *Point) float64 {
	switch {
	case !s.Likelihood.Resolve(p.X):
		return math.Inf(-1)
	case s.Model.Noise.Gaussian():
		return p.likelihood()
	}
	return s.Likelihood.Exact(p.X)
}

// likelihood returns logNorm − ½vᵀ·gram·v, with v the coefficients and −1.
func (p *Point) likelihood() float64 {
	n := len(p.coefficients)
	last := p.gram[n*(n+1):]
	chi2 := last[n]
	for i, c := range p.coefficients {
		row := p.gram[i*(n+1):]
		sum := row[i]*c/2 - last[i]
		for j, other := range p.coefficients[:i] {
			sum += row[j] * other
		}
		chi2 += 2 * c * sum
	}
	// The sums cancel, and what rounding leaves of them must not pass for a perfect fit.
	const rounding = 1e-13
	return p.logNorm - max(chi2, rounding*last[n])/2
}
