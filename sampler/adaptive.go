package sampler

import (
	"math"
	"math/rand/v2"
	"slices"
)

// AdaptiveMetropolis is a random walk whose proposal takes the shape of the
// chain's own past (Haario, Saksman and Tamminen 2001). It proposes
//
//	Y = X + λ L z,
//
// where L Lᵀ is the covariance of the draws so far and z is standard normal. The
// factor λ steers the acceptance (Andrieu and Thoms 2008). Both are fixed at Freeze.
type AdaptiveMetropolis struct {
	core
	// factor is L, row by row, and widths the proposal's standard deviation along each axis.
	factor, widths []float64
	lambda         float64
	mean, work     []float64
	steps          int
}

// firstGuessSteps is the weight of the first widths, in steps for each coordinate.
const firstGuessSteps = 10

// NewAdaptiveMetropolis starts a chain at start, with the given first widths.
func NewAdaptiveMetropolis(t Target, start, widths []float64, rng *rand.Rand) (*AdaptiveMetropolis, error) {
	k := &AdaptiveMetropolis{}
	walk, err := k.initContinuous("adaptive Metropolis", t, start, Proposal{Widths: widths}, rng)
	if err != nil {
		return nil, err
	}
	k.widths, k.lambda = walk.Widths, bestScale/math.Sqrt(float64(t.Dim))
	k.factor, k.mean, k.work = make([]float64, t.Dim*t.Dim), slices.Clone(k.states[0].X), make([]float64, t.Dim)
	for i, w := range widths {
		k.row(i)[i] = w / k.lambda
	}
	return k, nil
}

// row returns a row of L, up to the diagonal.
func (k *AdaptiveMetropolis) row(i int) []float64 { return k.factor[i*k.target.Dim:][:i+1] }

// Step makes one proposal.
func (k *AdaptiveMetropolis) Step() {
	s, z := &k.states[0], k.work
	for i := range z {
		z[i] = k.rng.NormFloat64()
		var step float64
		for j, l := range k.row(i) {
			step += l * z[j]
		}
		k.trial.X[i] = k.target.Axes[i].wrap(s.X[i] + k.lambda*step)
	}
	k.event = Event{Kind: Move, Axis: allAxes, Widths: k.widths, Factor: k.factor}
	accepted := k.decide(s, 1, 0)
	if !k.frozen {
		k.learn(s.X, accepted)
	}
}

// learn moves the mean and the covariance towards x: C ← (1 − γ)(C + γ δδᵀ), with δ = x − mean.
func (k *AdaptiveMetropolis) learn(x []float64, accepted bool) {
	k.steps++
	k.lambda *= math.Sqrt(nudge(k.steps, accepted, bestAcceptance(len(x))))
	// With γ = 2/n a draw weighs as much as its number, so the way in from the start is forgotten.
	gamma := 2 / float64(k.steps+firstGuessSteps*len(x))
	for i := range x {
		axis := &k.target.Axes[i]
		delta := axis.between(k.mean[i], x[i])
		k.mean[i] = axis.wrap(k.mean[i] + gamma*delta)
		k.work[i] = math.Sqrt(gamma) * delta
	}
	addOuterProduct(k.factor, k.work)
	shrink := math.Sqrt(1 - gamma)
	for i := range x {
		var variance float64
		row := k.row(i)
		for j := range row {
			row[j] *= shrink
			variance += row[j] * row[j]
		}
		k.widths[i] = k.lambda * math.Sqrt(variance)
	}
}

// addOuterProduct turns the Cholesky factor of C into that of C + v vᵀ, by
// rotating v into each column in turn. It uses v up.
func addOuterProduct(factor, v []float64) {
	n := len(v)
	for j := range n {
		length := math.Hypot(factor[j*n+j], v[j])
		cos, sin := factor[j*n+j]/length, v[j]/length
		for i := j; i < n; i++ {
			l := factor[i*n+j]
			factor[i*n+j], v[i] = cos*l+sin*v[i], cos*v[i]-sin*l
		}
	}
}
