package sampler

import (
	"math"
	"math/rand/v2"
)

// warmUp tunes NUTS on Stan's schedule. The step size is steered throughout.
// Between an opening and a closing stretch lie windows that double in length,
// after each of which the scale of every axis becomes its standard deviation in
// that window: a diagonal metric.
type warmUp struct {
	leapfrog *leapfrog
	walk     *walk
	size     stepSize
	scout    particle

	// The present window holds the steps after from, up to to. None goes beyond last.
	steps, from, to, last int
	// The window's draws are summed as offsets from its first, which also serves angles.
	origin, sum, squares []float64
}

const (
	openingSteps = 75
	firstWindow  = 25
	closingSteps = 50
	// shortestWarmUp is the least in which a metric is learnt at all.
	shortestWarmUp = 20
	// A window's variance is shrunk as if it had priorDraws more, with priorVariance
	// times the last. Stan takes that number as it stands, which presumes units near 1.
	priorDraws    = 5
	priorVariance = 1e-3
)

func newWarmUp(l *leapfrog, w *walk, aim float64, steps int) warmUp {
	dim := len(w.Widths)
	u := warmUp{
		leapfrog: l, walk: w, size: newStepSize(w, aim), scout: newParticle(dim),
		origin: make([]float64, dim), sum: make([]float64, dim), squares: make([]float64, dim),
	}
	switch {
	case steps >= openingSteps+firstWindow+closingSteps:
		u.last = steps - closingSteps
		u.open(openingSteps, firstWindow)
	case steps >= shortestWarmUp: // 15 % to open and 10 % to close
		u.last = steps - steps/10
		u.open(steps*15/100, steps)
	}
	return u
}

// open starts a window, and stretches it to the last step if the next would not fit.
func (u *warmUp) open(from, length int) {
	u.from, u.to = from, from+length
	if u.to+2*length > u.last {
		u.to = u.last
	}
	clear(u.sum)
	clear(u.squares)
}

// learn takes in one draw, and the acceptance statistic of its trajectory.
func (u *warmUp) learn(z *particle, acceptance float64, rng *rand.Rand) {
	if !u.walk.active {
		return
	}
	u.size.learn(acceptance)
	u.steps++
	if u.steps <= u.from || u.steps > u.to {
		return
	}
	if u.steps == u.from+1 {
		copy(u.origin, z.X)
	}
	for i, x := range z.X {
		offset := u.leapfrog.axes[i].between(u.origin[i], x)
		u.sum[i] += offset
		u.squares[i] += offset * offset
	}
	if u.steps == u.to {
		u.learnMetric()
		u.findStep(z, rng)
		u.open(u.to, 2*(u.to-u.from))
	}
}

func (u *warmUp) learnMetric() {
	n := float64(u.to - u.from)
	for i, scale := range u.walk.base {
		variance := max(u.squares[i]-u.sum[i]*u.sum[i]/n, 0) / (n - 1)
		u.walk.base[i] = math.Sqrt((n*variance + priorDraws*priorVariance*scale*scale) / (n + priorDraws))
	}
}

// findStep doubles or halves the step size until the acceptance of a single leap
// from z crosses 0.8, and has its tuning start afresh from there.
func (u *warmUp) findStep(z *particle, rng *rand.Rand) {
	if !u.walk.active {
		return
	}
	short := func() bool {
		u.scout.set(z)
		u.scout.push(rng)
		before := u.scout.energy()
		u.leapfrog.step(&u.scout, 1)
		return probability(before-u.scout.energy()) > bestTrajectory
	}
	u.size.use(0)
	wasShort, change := short(), math.Ln2
	if !wasShort {
		change = -change
	}
	for math.Abs(u.size.present) < mostLogStep {
		u.size.use(u.size.present + change)
		if short() != wasShort {
			break
		}
	}
	u.size.restart()
}
