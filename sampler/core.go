package sampler

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"tempera/sampler/internal/metropolis"
)

// core is what all kernels share: the target, the accept rule and the books.
type core struct {
	target   Target
	rng      *rand.Rand
	states   []State
	trial    State // the point being proposed
	event    Event
	observer func(*Event)
	counts   Counts
	frozen   bool
}

// init checks the target, and makes one state for each start.
func (c *core) init(t Target, rng *rand.Rand, starts ...[]float64) error {
	switch {
	case t.Dim < 1 || t.LogLikelihood == nil:
		return errors.New("there is nothing to sample: a target needs a free parameter and a likelihood")
	case t.Axes == nil:
		t.Axes = make([]Axis, t.Dim)
	case len(t.Axes) != t.Dim:
		return fmt.Errorf("the target has %d coordinates but describes %d", t.Dim, len(t.Axes))
	}
	c.target, c.rng, c.trial.X = t, rng, make([]float64, t.Dim)
	for _, x := range starts {
		s, err := c.start(x)
		if err != nil {
			return err
		}
		c.states = append(c.states, s)
	}
	return nil
}

func (c *core) start(x []float64) (State, error) {
	if len(x) != c.target.Dim {
		return State{}, fmt.Errorf("the start has %d values, but the target has %d coordinates", len(x), c.target.Dim)
	}
	s := State{X: slices.Clone(x)}
	for i, v := range x {
		axis := &c.target.Axes[i]
		if math.IsNaN(v) || math.IsInf(v, 0) || axis.Integer && v != math.Round(v) {
			return s, fmt.Errorf("%s cannot start at %g: it is not a value that it can take", c.name(i), v)
		}
		s.X[i] = axis.wrap(v)
	}
	c.evaluate(&s)
	switch {
	case math.IsInf(s.LogPrior, -1):
		return s, fmt.Errorf("the start (%s) lies outside the prior: move it, or widen the prior", c.describe(x))
	case math.IsInf(s.LogLikelihood, -1):
		return s, fmt.Errorf("the density is zero or not a number at the start (%s): start somewhere else", c.describe(x))
	}
	return s, nil
}

func (c *core) name(i int) string {
	if name := c.target.Axes[i].Name; name != "" {
		return name
	}
	return fmt.Sprintf("x%d", i+1)
}

func (c *core) describe(x []float64) string {
	parts := make([]string, len(x))
	for i, v := range x {
		parts[i] = fmt.Sprintf("%s = %.6g", c.name(i), v)
	}
	return strings.Join(parts, ", ")
}

// needReal refuses a target with whole-number coordinates.
func (c *core) needReal(method string) error {
	for i, axis := range c.target.Axes {
		if axis.Integer {
			return fmt.Errorf("%s needs continuous parameters, but %s is a whole number: use Metropolis", method, c.name(i))
		}
	}
	return nil
}

// evaluate fills in the target's value at s.X. It never leaves a NaN there.
func (c *core) evaluate(s *State) {
	c.counts.Evaluations++
	s.LogPrior, s.LogLikelihood = 0, math.Inf(-1)
	if c.target.LogPrior != nil {
		s.LogPrior = c.target.LogPrior(s.X)
		if math.IsNaN(s.LogPrior) || math.IsInf(s.LogPrior, 0) {
			s.LogPrior = math.Inf(-1)
			return
		}
	}
	if v := c.target.LogLikelihood(s.X); v < math.Inf(1) {
		s.LogLikelihood = v
		return
	}
	c.counts.Invalid++
	if c.counts.Invalid == 1 {
		c.counts.FirstInvalid = slices.Clone(s.X)
	}
}

// accept applies the Metropolis–Hastings rule, and reports the event.
func (c *core) accept(logRatio float64) bool {
	u := c.rng.Float64()
	ok := metropolis.AcceptUniform(logRatio, u)
	c.event.LogRatio, c.event.Uniform, c.event.Accepted = logRatio, u, ok
	c.report()
	return ok
}

// decide evaluates the trial point, and moves s there if it is accepted.
// logFactor is ln q(s|trial)/q(trial|s).
func (c *core) decide(s *State, beta, logFactor float64) bool {
	c.evaluate(&c.trial)
	c.event.From, c.event.To, c.event.LogFactor = s.X, c.trial.X, logFactor
	ok := c.accept(c.trial.tempered(beta) - s.tempered(beta) + logFactor)
	c.conclude(s, beta, ok)
	return ok
}

// take moves s to the trial point, an exact draw that needs no test.
func (c *core) take(s *State, beta float64) {
	c.evaluate(&c.trial)
	ok := c.trial.tempered(beta) > math.Inf(-1)
	c.event.Kind, c.event.From, c.event.To, c.event.Accepted = Draw, s.X, c.trial.X, ok
	c.report()
	c.conclude(s, beta, ok)
}

func (c *core) conclude(s *State, beta float64, accepted bool) {
	if accepted {
		*s, c.trial = c.trial, *s
	}
	if beta == 1 {
		c.counts.Proposed++
		if accepted {
			c.counts.Accepted++
		}
	}
}

func (c *core) report() {
	if c.observer != nil {
		c.observer(&c.event)
	}
}

// States implements [Kernel].
func (c *core) States() []State { return c.states }

// Counts implements [Kernel].
func (c *core) Counts() Counts { return c.counts }

// Observe implements [Kernel].
func (c *core) Observe(f func(*Event)) { c.observer = f }

// Freeze implements [Kernel].
func (c *core) Freeze() {
	c.frozen = true
	c.counts.Proposed, c.counts.Accepted = 0, 0
}

// built ends a constructor: a kernel is returned only if it is whole.
func built[K any](k *K, err error) (*K, error) {
	if err != nil {
		return nil, err
	}
	return k, nil
}
