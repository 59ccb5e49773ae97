package model

import (
	"math"
	"slices"

	"tempera/internal/vec"
	"tempera/sampler/internal/noise"
)

// Likelihood evaluates a model, with every constant kept and no allocation. It
// is not safe for concurrent use.
type Likelihood struct {
	// Linear lists the coefficients that Gram leaves open, and Width counts them.
	Linear []Linear
	Width  int

	model   *Model
	weights *noise.Weights
	terms   []term
	// y is the data, in the basis of the weights, and residual is what the terms
	// with known coefficients leave of them.
	y, residual, zero []float64
	// open holds the column of each open coefficient, and last the residual.
	open, whitened [][]float64
	// lists holds, for each segment, the entries of open that reach into it.
	lists [][]int
	sums  sums

	// scans holds that of each class of components, once it has been needed.
	scans []ScanFunc

	pools []pool
	// checked lists the computed parameters that depend on no open amplitude.
	checked []computed
	// row and moved are scratch rows, in which computed parameters are filled in.
	row, moved []float64
	reweigher  reweigher
}

// Linear is an amplitude on which the model depends linearly. The coefficient
// at Column is the amplitude less Origin; or, if there is an Angle, that and
// the next are amplitude·cos(angle) and −amplitude·sin(angle).
type Linear struct {
	Amplitude, Angle int
	Column           int
	Origin           float64
	// Radians is the size of the Angle's unit.
	Radians float64
}

// term is a curve as one Likelihood evaluates it.
type term struct {
	*Curve
	cache  *columnCache
	latest *columns
	// column is its first open coefficient, and width their number: 0, 1 or 2.
	column, width int
	// from and to are the rows that it reaches.
	from, to int
	// turned is its one column, when its amplitude is open but its angle is not.
	turned []float64
	muted  bool
}

// NewLikelihood returns the likelihood of whole points.
func (m *Model) NewLikelihood() *Likelihood {
	return m.NewOpenLikelihood(func(_, _ int) bool { return false })
}

// NewOpenLikelihood returns a likelihood that leaves open each amplitude, or
// amplitude and angle, that the caller accepts. Planets and lines come last.
func (m *Model) NewOpenLikelihood(accepts func(amplitude, angle int) bool) *Likelihood {
	d, n := m.Data, len(m.Data.X)
	l := &Likelihood{model: m, weights: m.Noise.NewWeights(), y: d.Y, residual: make([]float64, n), zero: make([]float64, n)}
	if l.weights.Rotates() {
		l.y = make([]float64, n)
		l.weights.Rotate(l.y, l.residual, d.Y, d.Y)
	}
	l.row, l.moved = m.newRow(), m.newRow()
	l.planTerms()
	l.planOpenings(accepts)
	l.planSums()
	return l
}

// Mute leaves component k, from 0, out of the model, or puts it back.
func (l *Likelihood) Mute(k int, muted bool) {
	for i := range l.terms {
		if l.terms[i].Component == k+1 {
			l.terms[i].muted = muted
		}
	}
}

// Log returns the log likelihood at x. No coefficient may be open.
func (l *Likelihood) Log(x []float64) float64 {
	x = l.atOrigins(x)
	if x == nil {
		return math.Inf(-1)
	}
	if !l.model.Noise.Gaussian() {
		return l.Exact(x)
	}
	// Unless correlations mix the rows, the levels and the last curve need no pass of their own.
	apart, terms := !l.model.Noise.Correlated(), l.terms
	p, q, a, b := 0.0, 0.0, l.zero, l.zero
	if last := len(terms) - 1; apart && last >= 0 && terms[last].Instrument == None && !terms[last].Level && !terms[last].muted {
		t := &terms[last]
		terms, t.latest = terms[:last], t.cache.get(x, t.Shape)
		p, q = t.removal(x)
		a, b = t.latest.a, t.latest.b
	}
	l.prepare(x, terms, apart)
	var chi2 float64
	for _, s := range l.model.Data.Segments {
		var level float64
		for i := range terms {
			if t := &terms[i]; apart && t.Level && t.from <= s.From && s.To <= t.to {
				level += x[t.Amplitude] - t.Origin
			}
		}
		chi2 += vec.Squares(l.weights.W[s.From:s.To], l.open[0][s.From:], level, p, a[s.From:], q, b[s.From:])
	}
	return l.weights.LogNorm - l.weights.Factor*chi2/2
}

// Gram fills g, a symmetric matrix of side Width+1, with the weighted inner
// products of the open columns and the residual. The log likelihood at open
// coefficients c is then logNorm − ½vᵀgv, with v = (c, −1). If the noise is not
// Gaussian, that is only a guide to c, and Exact gives the likelihood.
func (l *Likelihood) Gram(x, g []float64) (logNorm float64) {
	x = l.atOrigins(x)
	if x == nil {
		clear(g)
		return math.Inf(-1)
	}
	l.prepare(x, l.terms, false)
	if l.model.Noise.Gaussian() {
		l.renewSums(g, l.weights.W, l.weights.Factor)
	} else {
		l.reweighedGram(x, g)
	}
	return l.weights.LogNorm
}

// Undefined reports whether the model itself was not a number at the latest
// point, as opposed to too large to square.
func (l *Likelihood) Undefined() bool {
	return slices.ContainsFunc(l.terms, func(t term) bool {
		return !t.muted && !t.Level && t.latest != nil && slices.ContainsFunc(t.latest.a, math.IsNaN)
	})
}

// prepare sets the weights and the open columns for x and some terms, perhaps without the levels.
func (l *Likelihood) prepare(x []float64, terms []term, skipLevels bool) {
	l.weights.Update(x)
	l.sums.begin(l.weights.Updates)
	residual := l.y
	for i := range terms {
		t := &terms[i]
		if t.muted || skipLevels && t.Level {
			for k := range t.width {
				l.open[t.column+k] = l.zero
			}
			l.sums.note(t.column, t.width, mutedColumn)
			continue
		}
		c := t.cache.get(x, t.Shape)
		t.latest = c
		switch {
		case t.width == 2:
			l.open[t.column], l.open[t.column+1] = c.a, c.b
			l.sums.note(t.column, 2, c.filled)
		case t.turned != nil:
			p, q := t.direction(x)
			vec.Combine(t.turned, l.zero, p, c.a, q, c.b)
			l.open[t.column] = t.turned
		case t.width == 1:
			l.open[t.column] = c.a
			l.sums.note(t.column, 1, c.filled)
			if t.Near != 0 {
				vec.Combine(l.residual, residual, -t.Near, c.a, 0, c.a)
				residual = l.residual
			}
		default:
			if t.to-t.from < len(residual) && &residual[0] != &l.residual[0] {
				copy(l.residual, residual)
			}
			p, q := t.removal(x)
			vec.Combine(l.residual[t.from:t.to], residual[t.from:], p, c.a[t.from:], q, c.b[t.from:])
			residual = l.residual
		}
	}
	l.fillPools(x)
	l.open[l.Width] = residual
	if &residual[0] == &l.y[0] {
		l.sums.note(l.Width, 1, 0)
	}
	for i, dst := range l.whitened {
		if l.sums.stale(i) {
			l.weights.Whiten(dst, l.open[i])
		}
		l.open[i] = dst
	}
}
