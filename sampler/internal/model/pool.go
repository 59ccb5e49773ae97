package model

import (
	"math"
	"math/rand/v2"
	"slices"

	"tempera/internal/vec"
)

// pool is an open amplitude on which those of other curves depend linearly, as
// through a tie. Its column is the sum of theirs, each times the gain with which
// it follows. The gains depend on the shapes, and are found at each point by
// moving the amplitude a step from its origin.
type pool struct {
	Linear
	step float64
	// terms indexes those that it feeds.
	terms      []int
	gains, sum []float64
}

// openable reports which parameters could be linear: those on which no shape and no noise depends.
func (m *Model) openable() []bool {
	nonlinear := slices.Clone(m.Noise.Parameters())
	for _, c := range m.curves {
		nonlinear = append(nonlinear, c.Shape...)
	}
	free := m.behind(nonlinear...)
	for i, p := range m.Parameters {
		free[i] = !free[i] && p.Sampled()
	}
	return free
}

// entangled marks the parameters that reach the curves by more than one amplitude or angle of their own.
func (m *Model) entangled() []bool {
	var shared, seen []int
	for _, c := range m.computed {
		shared = append(shared, c.index)
	}
	for _, c := range m.curves {
		for _, i := range []int{c.Amplitude, c.Angle} {
			if slices.Contains(seen, i) {
				shared = append(shared, i)
			}
			seen = append(seen, i)
		}
	}
	return m.behind(shared...)
}

// planPools opens as many of the candidates as the curves' amplitudes are linear in, all at once.
func (l *Likelihood) planPools(candidates []int) {
	m := l.model
	var opened []int
	for _, i := range candidates {
		p := pool{Linear: Linear{Amplitude: i, Angle: None, Column: l.Width}, sum: slices.Clone(l.zero)}
		turns := false
		for k, t := range l.terms {
			turns = turns || m.behind(t.Angle)[i]
			if m.behind(t.Amplitude)[i] {
				p.terms = append(p.terms, k)
			}
			if t.Amplitude == i {
				p.Origin = t.Origin + t.Near
			}
		}
		if turns || p.terms == nil || !m.affineIn(append(opened, i)) {
			continue
		}
		p.step, p.gains = m.Priors.Of(i).Quantile(0.75)-m.Priors.Of(i).Quantile(0.25), make([]float64, len(p.terms))
		opened, l.pools, l.Linear = append(opened, i), append(l.pools, p), append(l.Linear, p.Linear)
		l.Width++
	}
	l.checked = slices.DeleteFunc(slices.Clone(m.computed), func(c computed) bool {
		behind := m.behind(c.index)
		return slices.ContainsFunc(opened, func(i int) bool { return behind[i] })
	})
}

// affineIn tests, between pairs of points from the prior, whether every curve's
// amplitude is an affine function of some parameters.
func (m *Model) affineIn(parameters []int) bool {
	const trials, tolerance = 24, 1e-12
	rng := rand.New(rand.NewPCG(1, 1)) // the answer must not depend on the run
	for range trials {
		from, other := m.newRow(), m.newRow()
		m.Priors.Draw(rng, from)
		m.Priors.Draw(rng, other)
		to, middle := slices.Clone(from), slices.Clone(from)
		for _, i := range parameters {
			to[i], middle[i] = other[i], (from[i]+other[i])/2
		}
		for _, row := range [][]float64{from, to, middle} {
			m.ownSteps.run(row)
		}
		for _, c := range m.curves {
			a, b := c.size(from), c.size(to)
			if !(math.Abs(a+b-2*c.size(middle)) <= tolerance*(math.Abs(a)+math.Abs(b))) {
				return false
			}
		}
	}
	return true
}

// atOrigins returns x with each pooled amplitude at its origin and the computed
// parameters filled in, and sets the gains there. It is nil if that point is impossible.
func (l *Likelihood) atOrigins(x []float64) []float64 {
	if !l.model.Computes() && l.pools == nil {
		return x
	}
	copy(l.row, x)
	for _, p := range l.pools {
		l.row[p.Amplitude] = p.Origin
	}
	l.model.ownSteps.run(l.row)
	if !possible(l.row, l.checked) {
		return nil
	}
	for _, p := range l.pools {
		copy(l.moved, l.row)
		l.moved[p.Amplitude] += p.step
		l.model.ownSteps.run(l.moved)
		for n, k := range p.terms {
			p.gains[n] = (l.terms[k].size(l.moved) - l.terms[k].size(l.row)) / p.step
		}
	}
	return l.row
}

// fillPools sets the pools' columns, once the terms have theirs.
func (l *Likelihood) fillPools(x []float64) {
	for _, p := range l.pools {
		clear(p.sum)
		for n, k := range p.terms {
			if t := &l.terms[k]; !t.muted {
				a, b := t.direction(x)
				part := p.sum[t.from:t.to]
				vec.Combine(part, part, p.gains[n]*a, t.latest.a[t.from:], p.gains[n]*b, t.latest.b[t.from:])
			}
		}
		l.open[p.Column] = p.sum
	}
}

// Resolve fills in the computed parameters of x, and reports whether they are physically possible.
func (l *Likelihood) Resolve(x []float64) bool {
	if !l.model.Computes() {
		return true
	}
	copy(l.row, x)
	l.model.ownSteps.run(l.row)
	copy(x[:l.model.Own], l.row)
	return possible(x, l.model.computed)
}
