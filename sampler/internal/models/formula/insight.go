package formula

import (
	"math"
	"slices"

	language "tempera/internal/formula"
	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
)

// Insight implements [model.Solver].
func (s *Source) Insight(m *model.Model) model.Insight {
	var in model.Insight
	priors := make([]string, len(s.parameters))
	for i := range priors {
		priors[i] = m.Parameters[i].Prior
		if !independent(m, i) {
			priors[i] = "bound" // which no move keeps
		}
	}
	for _, e := range s.symmetry.Exchanges {
		if keeps(e.Move, priors) {
			in.Swaps = append(in.Swaps, model.Swap{First: e.First, Second: e.Second, Apply: e.Apply})
		}
	}
	if s.answer == nil {
		return in
	}
	for _, fit := range s.answer.Fits {
		in.Leads = append(in.Leads, s.lead(m, fit))
	}
	if s.tied {
		return in
	}
	best := in.Leads[0]
	in.Fold = s.folder(m, best)
	in.Thorough = s.answer.Thorough && !s.hasCopies(m, best)
	in.Shifts = s.phaseShifts(m, best)
	if len(in.Swaps)+len(s.symmetry.Cycles) == 0 {
		in.Shifts = s.valleyShifts(m)
	}
	return in
}

// lead makes a point of the model from a fit, with a jitter that explains its scatter.
func (s *Source) lead(m *model.Model, fit []float64) []float64 {
	x := m.Priors.Centre()
	for k, v := range fit {
		i := param.Named(m.Parameters[:m.Own], s.searched[k])
		if i >= 0 && m.Parameters[i].Sampled() {
			x[i] = inside(m, i, m.Priors.Wrap(i, v))
		}
	}
	for i, p := range m.Parameters[:m.Own] {
		if p.Role == role.Jitter && p.Sampled() {
			known := 0.0
			if m.Data.Table.Sigma != nil {
				known = m.Data.Noise
			}
			x[i] = inside(m, i, math.Sqrt(max(s.answer.Scatter*s.answer.Scatter-known*known, known*known/9)))
		}
	}
	return x
}

// inside moves a value off the very ends of its prior, where the sampler's coordinates are infinite.
func inside(m *model.Model, i int, v float64) float64 {
	const edge = 1e-9
	p := m.Priors.Of(i)
	return min(max(v, p.Quantile(edge)), p.Quantile(1-edge))
}

// folder returns the function that reports a point in its usual signs and cycles, if the priors are the same there.
func (s *Source) folder(m *model.Model, best []float64) func(x []float64) {
	signs, centres := language.Symmetry{Flips: s.symmetry.Flips, Cycles: s.symmetry.Cycles}, slices.Clone(best)
	for _, c := range signs.Cycles {
		if lo, hi := m.Priors.Of(c.Parameter).Support(); hi-lo < 2*c.Length(best) {
			centres[c.Parameter] = (lo + hi) / 2
		}
	}
	alike := func(before, after []float64) bool {
		for i := range s.parameters {
			if !m.Parameters[i].Sampled() && before[i] != after[i] {
				return false
			}
		}
		return math.Abs(m.Priors.LogDensity(before)-m.Priors.LogDensity(after)) < 1e-9
	}
	return func(x []float64) { signs.Fold(x[:m.Own], centres, alike) }
}

// hasCopies reports whether the priors hold the best curve in other signs or cycles too. The
// sampler must then find them all, or its ln Z would lack their share.
func (s *Source) hasCopies(m *model.Model, best []float64) bool {
	admits := func(change func(x []float64)) bool {
		x := slices.Clone(best)
		change(x)
		return m.Priors.LogDensity(x) > math.Inf(-1)
	}
	copies := slices.ContainsFunc(s.symmetry.Flips, func(f language.Flip) bool { return admits(f.Apply) })
	for _, c := range s.symmetry.Cycles {
		for _, cycles := range []float64{-1, -0.5, 0.5, 1} {
			half := math.Abs(cycles) < 1
			if half && c.Half == nil || !half && m.Parameters[c.Parameter].Cycle > 0 {
				continue
			}
			copies = copies || admits(func(x []float64) {
				x[c.Parameter] += cycles * c.Length(best)
				if half {
					c.Half.Apply(x)
				}
			})
		}
	}
	return copies
}
