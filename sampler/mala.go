package sampler

import "math/rand/v2"

// MALA is the Metropolis-adjusted Langevin algorithm (Roberts and Tweedie 1996):
// a random walk that leans uphill. With widths w and a standard normal z, it proposes
//
//	Y = X + ½ w² ∇ln p(X) + w z,
//
// and the Hastings factor pays for the lean.
type MALA struct {
	core
	walk *walk
	size stepSize
	// The gradients are those at the present point and at the trial point.
	grad, trialGrad []float64
	centre, noise   []float64
}

// bestLangevin is the most efficient acceptance in many dimensions (Roberts and Rosenthal 1998).
const bestLangevin = 0.574

// NewMALA starts a chain at start. Of the proposal, only Widths and Tune are
// used, and the widths that are tuned keep their ratios.
func NewMALA(t Target, start []float64, p Proposal, rng *rand.Rand) (*MALA, error) {
	k := &MALA{}
	var err error
	k.walk, err = k.initContinuous("MALA", t, start, p, rng)
	if err != nil {
		return nil, err
	}
	k.size = newStepSize(k.walk, bestLangevin)
	k.grad, k.trialGrad = make([]float64, t.Dim), make([]float64, t.Dim)
	k.centre, k.noise = make([]float64, t.Dim), make([]float64, t.Dim)
	k.differentiate(&k.states[0], k.grad, k.walk.Widths)
	return k, nil
}

// Step makes one proposal.
func (k *MALA) Step() {
	s, widths := &k.states[0], k.walk.Widths
	for i, w := range widths {
		k.centre[i] = s.X[i] + w*w*k.grad[i]/2
		k.noise[i] = k.rng.NormFloat64()
		k.trial.X[i] = k.target.Axes[i].wrap(k.centre[i] + w*k.noise[i])
	}
	k.differentiate(&k.trial, k.trialGrad, widths)

	var logFactor float64
	for i, z := range k.noise {
		back := z + widths[i]*(k.grad[i]+k.trialGrad[i])/2 // minus the z that would lead from Y to X
		logFactor += (z*z - back*back) / 2
	}
	logRatio := k.trial.tempered(1) - s.tempered(1) + logFactor
	k.event = Event{Kind: Move, Axis: allAxes, From: s.X, To: k.trial.X, LogFactor: logFactor, Widths: widths, Centre: k.centre}
	accepted := k.accept(logRatio)
	k.conclude(s, 1, accepted)
	if accepted {
		k.grad, k.trialGrad = k.trialGrad, k.grad
	}
	if !k.frozen {
		k.size.learn(probability(logRatio))
	}
}

// Freeze implements [Kernel].
func (k *MALA) Freeze() {
	k.size.settle()
	k.core.Freeze()
}
