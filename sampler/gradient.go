package sampler

import "math"

// differenceStep is the step of a finite difference, in proposal widths.
const differenceStep = 1e-4

// differentiate fills in the target's value at s.X, and its gradient there.
func (c *core) differentiate(s *State, grad, widths []float64) {
	if c.target.ValueAndGradient == nil {
		c.evaluate(s)
		clear(grad)
		if s.tempered(1) > math.Inf(-1) {
			c.gradient(s.X, grad, widths)
		}
		return
	}
	c.counts.Evaluations++
	s.LogPrior, s.LogLikelihood = c.target.ValueAndGradient(s.X, grad)
	if value := s.tempered(1); math.IsNaN(value) || math.IsInf(value, 0) {
		c.evaluate(s) // which knows what to make of it
	}
	dropNonFinite(grad)
}

// gradient fills in the gradient at x alone. Every kernel that uses it is exact
// under any force that depends on x alone, so the error of a finite difference,
// or a zero where the density vanishes, costs acceptance and not correctness.
func (c *core) gradient(x, grad, widths []float64) {
	switch {
	case c.target.Gradient != nil:
		c.counts.Evaluations++
		c.target.Gradient(x, grad)
	case c.target.ValueAndGradient != nil:
		c.counts.Evaluations++
		c.target.ValueAndGradient(x, grad)
	default:
		c.counts.Evaluations += 2 * int64(len(x))
		for i, v := range x {
			h := differenceStep * widths[i]
			x[i] = v + h
			above := c.target.LogDensity(x)
			x[i] = v - h
			grad[i] = (above - c.target.LogDensity(x)) / (2 * h)
			x[i] = v
		}
	}
	dropNonFinite(grad)
}

func dropNonFinite(grad []float64) {
	for i, g := range grad {
		if math.IsNaN(g) || math.IsInf(g, 0) {
			grad[i] = 0
		}
	}
}
