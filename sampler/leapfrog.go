package sampler

import "math/rand/v2"

// particle is a point in phase space. Its momentum is in units in which the
// mass is 1, so the metric lies in the widths: the length of a step along each axis.
type particle struct {
	State
	momentum, grad []float64
}

func newParticle(dim int) particle {
	return particle{State{X: make([]float64, dim)}, make([]float64, dim), make([]float64, dim)}
}

// set makes z a copy of from, in its own memory.
func (z *particle) set(from *particle) {
	z.State.set(&from.State)
	copy(z.momentum, from.momentum)
	copy(z.grad, from.grad)
}

// push draws a new momentum.
func (z *particle) push(rng *rand.Rand) {
	for i := range z.momentum {
		z.momentum[i] = rng.NormFloat64()
	}
}

func (z *particle) kinetic() (energy float64) {
	for _, p := range z.momentum {
		energy += p * p / 2
	}
	return energy
}

// energy is the Hamiltonian, −ln density + p²/2.
func (z *particle) energy() float64 { return z.kinetic() - z.tempered(1) }

// leapfrog is the integrator. It keeps volume, and a step of −ε undoes one of ε.
type leapfrog struct {
	axes   []Axis
	widths []float64
	// force sets the gradient at a particle's position.
	force func(*particle)
}

// step moves z by epsilon widths: half a kick, a drift, and half a kick.
func (l *leapfrog) step(z *particle, epsilon float64) {
	for i, width := range l.widths {
		z.momentum[i] += epsilon * width * z.grad[i] / 2
		z.X[i] = l.axes[i].wrap(z.X[i] + epsilon*width*z.momentum[i])
	}
	l.force(z)
	for i, width := range l.widths {
		z.momentum[i] += epsilon * width * z.grad[i] / 2
	}
}
