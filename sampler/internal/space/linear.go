package space

import (
	"math"
	"math/rand/v2"

	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
	"tempera/sampler/prior"
)

// group is one linear amplitude, or an amplitude and its angle.
type group struct {
	model.Linear
	prior  prior.Prior
	lo, hi float64
	// mean and precision are those of a Gaussian stand-in for the prior of each
	// coefficient. It keeps the joint Gaussian proper, whatever the data say.
	mean, precision float64
	// flat and gaussian mark the priors for which a cut Gaussian is exact.
	flat, gaussian bool
}

func newGroup(l model.Linear, priors *param.Priors) group {
	p := priors.Of(l.Amplitude)
	g := group{Linear: l, prior: p, flat: p.Family() == "uniform", gaussian: p.Family() == "normal"}
	g.lo, g.hi = p.Support()
	const n = 200
	var values [n]float64
	for i := range values {
		values[i] = p.Quantile((float64(i)+0.5)/n) - l.Origin
		if l.Angle == model.None {
			g.mean += values[i] / n
		}
	}
	var variance float64
	for _, v := range values {
		variance += (v - g.mean) * (v - g.mean) / n
	}
	g.precision = 1 / variance
	if l.Angle != model.None {
		g.precision *= 2
	}
	return g
}

func (g *group) width() int {
	if g.Angle == model.None {
		return 1
	}
	return 2
}

// read sets the group's coefficients from the point's parameters.
func (g *group) read(p *Point) {
	p.coefficients[g.Column] = p.X[g.Amplitude] - g.Origin
	if g.Angle != model.None {
		sin, cos := math.Sincos(p.X[g.Angle] * g.Radians)
		p.coefficients[g.Column], p.coefficients[g.Column+1] = p.X[g.Amplitude]*cos, -p.X[g.Amplitude]*sin
	}
}

// task is what a pass over the linear coefficients does with each.
type task int

const (
	drawing  task = iota // draws it, and returns ln(prior/proposal)
	weighing             // keeps it, and returns the same
	scoring              // sets it to its best, and returns the log of the prior mass near that
)

// Draw draws the linear coefficients of an evaluated point for the posterior
// tempered by beta, and returns its LogWeight.
func (s *Space) Draw(p *Point, beta float64, rng *rand.Rand) float64 {
	p.logLinear = s.pass(p, beta, drawing, rng)
	p.LogLikelihood = s.logLikelihood(p)
	return p.LogWeight(beta)
}

// Reweigh returns the LogWeight that Draw would have returned, had it drawn the
// point's present coefficients at beta.
func (s *Space) Reweigh(p *Point, beta float64) float64 {
	p.logLinear = s.pass(p, beta, weighing, nil)
	return p.LogWeight(beta)
}

// Score evaluates p, sets its linear coefficients to their best values, and
// returns Laplace's approximation to the log posterior density of p.Z.
func (s *Space) Score(p *Point) float64 {
	if !s.Evaluate(p) {
		return math.Inf(-1)
	}
	p.logLinear = s.pass(p, 1, scoring, nil)
	p.LogLikelihood = s.logLikelihood(p)
	if score := p.LogWeight(1); score < math.Inf(1) {
		return score
	}
	return math.Inf(-1)
}

// pass goes through the groups from last to first. With the joint precision
// factored as LLᵀ, each group's Gaussian is then conditional on the later ones
// and marginal over the earlier.
func (s *Space) pass(p *Point, beta float64, t task, rng *rand.Rand) (sum float64) {
	s.factorise(p, beta)
	n, l, c := len(s.solved), s.factor, p.coefficients
	for i := len(s.groups) - 1; i >= 0; i-- {
		g := &s.groups[i]
		j, width := g.Column, g.width()
		var pull [2]float64
		for a := range width {
			pull[a] = s.solved[j+a]
			for k := j + width; k < n; k++ {
				pull[a] -= l[k*n+j+a] * c[k]
			}
		}
		if width == 1 {
			sum += g.line(p, pull[0]/l[j*n+j], l[j*n+j], t, rng)
		} else {
			sum += g.plane(p, pull, [3]float64{l[j*n+j], l[(j+1)*n+j], l[(j+1)*n+j+1]}, t, rng)
		}
	}
	return sum
}

// factorise finds the Cholesky factor L of β·gram plus the stand-in priors, and
// solves L·solved = the matching right-hand side.
func (s *Space) factorise(p *Point, beta float64) {
	n, l := len(s.solved), s.factor
	for k := range s.groups {
		g := &s.groups[k]
		for i := g.Column; i < g.Column+g.width(); i++ {
			gram, row := p.gram[i*(n+1):(i+1)*(n+1)], l[i*n:i*n+i+1]
			pivot, rhs := beta*gram[i], beta*gram[n]+g.precision*g.mean
			for j := range i {
				v, above := beta*gram[j], l[j*n:j*n+j+1]
				for m, a := range above[:j] {
					v -= a * row[m]
				}
				v *= s.reciprocals[j]
				row[j], pivot, rhs = v, pivot-v*v, rhs-v*s.solved[j]
			}
			// Where two columns coincide, rounding may leave the pivot below zero.
			row[i] = math.Sqrt(g.precision + max(pivot, 1e-14*beta*gram[i]))
			s.reciprocals[i] = 1 / row[i]
			s.solved[i] = rhs * s.reciprocals[i]
		}
	}
}
