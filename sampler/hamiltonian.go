package sampler

import (
	"fmt"
	"math/rand/v2"
)

// Hamiltonian is Hamiltonian Monte Carlo (Duane et al. 1987; Neal 2011). It gives
// the point a Gaussian momentum p, lets it slide over the potential −ln density
// by leapfrog steps, and accepts the end with probability min(1, exp(−ΔH)),
// where H = −ln density + p²/2.
type Hamiltonian struct {
	core
	walk     *walk
	leapfrog leapfrog
	leaps    int
	particle particle
	path     []float64
	steps    int
}

// bestTrajectory is the acceptance at which the tuning of a trajectory aims, as Stan's does.
const bestTrajectory = 0.8

// NewHamiltonian starts a chain at start. A trajectory has the given number of
// leaps, whose length along each axis is the proposal's width. Of the proposal,
// only Widths and Tune are used.
func NewHamiltonian(t Target, start []float64, p Proposal, leaps int, rng *rand.Rand) (*Hamiltonian, error) {
	if leaps < 1 {
		return nil, fmt.Errorf("a trajectory needs at least one leapfrog step, not %d", leaps)
	}
	k := &Hamiltonian{leaps: leaps}
	var err error
	k.walk, err = k.initContinuous("Hamiltonian Monte Carlo", t, start, p, rng)
	if err != nil {
		return nil, err
	}
	k.particle, k.path = newParticle(t.Dim), make([]float64, 0, (leaps+1)*t.Dim)
	// Only the end of a trajectory needs the density itself.
	k.leapfrog = leapfrog{k.target.Axes, k.walk.Widths, func(z *particle) { k.gradient(z.X, z.grad, k.walk.Widths) }}
	return k, nil
}

// Step follows one trajectory.
func (k *Hamiltonian) Step() {
	s, z := &k.states[0], &k.particle
	copy(z.X, s.X)
	z.push(k.rng)
	before := z.kinetic()
	// With one fixed length, a trajectory could come back to its start every time.
	epsilon := 0.8 + 0.4*k.rng.Float64()

	k.path = append(k.path[:0], z.X...)
	k.leapfrog.force(z)
	for range k.leaps {
		k.leapfrog.step(z, epsilon)
		k.path = append(k.path, z.X...)
	}

	copy(k.trial.X, z.X)
	k.event = Event{Kind: Move, Axis: allAxes, Widths: k.walk.Widths, Path: k.path}
	accepted := k.decide(s, 1, before-z.kinetic())
	if !k.frozen {
		k.steps++
		k.walk.scale(nudge(k.steps, accepted, bestTrajectory))
	}
}
