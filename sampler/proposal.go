package sampler

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// Proposal is a random walk's step: Gaussian along a real axis, and up to the
// width either way along an integer one, so that a width of 1 steps by ±1.
type Proposal struct {
	// Widths holds the standard deviation of the step along each axis.
	Widths []float64
	// Tune marks the widths that are adapted until Freeze. Nil tunes none.
	Tune []bool
	// Drift moves the centre of the step by this many widths along every axis,
	// which makes the proposal asymmetric.
	Drift float64
	// DropHastings leaves out the factor that corrects for Drift. The chain then
	// samples the wrong density; this is for showing that it does.
	DropHastings bool
	// ShrinkAfter, if positive, halves all widths after that many rejections in
	// a row, until Freeze.
	ShrinkAfter int
}

// allAxes asks for a step in every coordinate at once.
const allAxes = -1

// walk is one chain's own copy of a Proposal, with what it has learnt.
type walk struct {
	Proposal
	tuner
}

// initContinuous is init for one chain, with a walk of its own, that cannot sample whole numbers.
func (c *core) initContinuous(method string, t Target, start []float64, p Proposal, rng *rand.Rand) (*walk, error) {
	if err := c.init(t, rng, start); err != nil {
		return nil, err
	}
	if err := c.needReal(method); err != nil {
		return nil, err
	}
	return c.newWalk(p)
}

func (c *core) newWalk(p Proposal) (*walk, error) {
	dim := c.target.Dim
	if len(p.Widths) != dim || p.Tune != nil && len(p.Tune) != dim {
		return nil, fmt.Errorf("the proposal needs one width for each of the %d coordinates", dim)
	}
	for i, w := range p.Widths {
		if !(w > 0) || math.IsInf(w, 0) {
			return nil, fmt.Errorf("the proposal width of %s is %g, but it must be a positive number", c.name(i), w)
		}
	}
	p.Widths, p.Tune = slices.Clone(p.Widths), slices.Clone(p.Tune)
	return &walk{Proposal: p, tuner: newTuner(p)}, nil
}

// propose draws y from q(y|x), and returns the Hastings factor ln q(x|y)/q(y|x).
func (w *walk) propose(rng *rand.Rand, axes []Axis, x, y []float64, axis int) (logFactor float64) {
	widths := w.along(axis)
	for i := range x {
		if axis != allAxes && axis != i {
			y[i] = x[i]
			continue
		}
		z := rng.NormFloat64() + w.Drift
		step := z * widths[i]
		if axes[i].Integer {
			// When several integers all had to change, half of the lattice would be out of reach.
			step = wholeStep(rng, z, widths[i], axis == allAxes && len(x) > 1)
		}
		y[i] = axes[i].wrap(x[i] + step)
		logFactor -= 2 * w.Drift * z // ln N(−z; drift) − ln N(z; drift)
	}
	if w.DropHastings {
		return 0
	}
	return logFactor
}

// wholeStep returns a whole number with the sign of z, no larger than width.
func wholeStep(rng *rand.Rand, z, width float64, mayStay bool) float64 {
	longest := int(min(max(math.Round(width), 1), 1<<30))
	if mayStay {
		return math.Copysign(float64(rng.IntN(longest+1)), z)
	}
	return math.Copysign(float64(1+rng.IntN(longest)), z)
}
