package sampler

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

// NUTS is the No-U-Turn sampler (Hoffman and Gelman 2014) in the multinomial form
// that Stan uses (Betancourt 2017). A Hamiltonian trajectory is doubled, forwards
// or backwards in time at the toss of a coin, until some stretch of it turns back
// on itself. The next point is drawn from all of it, with weights exp(−H).
//
// Nothing is rejected, so its acceptance is Stan's statistic: the mean over the
// trajectory of min(1, exp(−ΔH)).
type NUTS struct {
	core
	walk     *walk
	leapfrog leapfrog
	warmUp   warmUp

	// ends holds the earliest and the latest point of the trajectory.
	ends [2]particle
	// whole is the trajectory, and halves[j] the room for a stretch of 2^j steps.
	whole  subtree
	halves []subtree

	// These describe the step in hand.
	startEnergy, acceptances float64
	leaps                    int
	tree                     Tree
	path                     []float64

	// accepted is the sum of the acceptance statistics since Freeze.
	accepted float64
}

// NUTSSettings are those of a [NUTS]. A zero field means Stan's default.
type NUTSSettings struct {
	// Acceptance is the aim of the step size's tuning: 0.8. A higher one gives
	// shorter steps, which cost more and diverge less.
	Acceptance float64
	// MaxDepth limits the doublings of a trajectory: 10.
	MaxDepth int
	// WarmUp is the number of steps that will precede Freeze, in which the metric is learnt: 1,000.
	WarmUp int
}

const (
	// divergentEnergy is the error in H at which the integrator is taken to have failed.
	divergentEnergy = 1000
	deepestTree     = 20
)

// NewNUTS starts a chain at start. The proposal's widths are the length of a
// leapfrog step along each axis. Of the rest of it, only Tune is used.
func NewNUTS(t Target, start []float64, p Proposal, s NUTSSettings, rng *rand.Rand) (*NUTS, error) {
	aim, depth := cmp.Or(s.Acceptance, bestTrajectory), cmp.Or(s.MaxDepth, 10)
	if !(aim > 0 && aim < 1) {
		return nil, fmt.Errorf("the target acceptance is %g, but it must lie between 0 and 1", aim)
	}
	if depth < 1 || depth > deepestTree {
		return nil, fmt.Errorf("the largest tree depth is %d, but it must lie between 1 and %d", depth, deepestTree)
	}
	k := &NUTS{}
	var err error
	k.walk, err = k.initContinuous("NUTS", t, start, p, rng)
	if err != nil {
		return nil, err
	}
	k.leapfrog = leapfrog{k.target.Axes, k.walk.Widths, func(z *particle) { k.differentiate(&z.State, z.grad, k.walk.Widths) }}
	k.ends, k.whole = [2]particle{newParticle(t.Dim), newParticle(t.Dim)}, newSubtree(t.Dim)
	for range depth {
		k.halves = append(k.halves, newSubtree(t.Dim))
	}
	k.whole.draw.State.set(&k.states[0])
	k.leapfrog.force(&k.whole.draw)
	k.warmUp = newWarmUp(&k.leapfrog, k.walk, aim, cmp.Or(s.WarmUp, 1000))
	k.warmUp.findStep(&k.whole.draw, rng)
	return k, nil
}

// Step builds one trajectory, and draws a point from it.
func (k *NUTS) Step() {
	k.setOut()
	facing := 1 // the end of the trajectory at which whole.last lies
	for depth := range k.halves {
		end := k.rng.IntN(2)
		if end != facing {
			k.whole.reverse()
			facing = end
		}
		k.tree.Forwards = append(k.tree.Forwards, end == 1)
		half := &k.halves[depth]
		if !k.grow(half, depth, &k.ends[end], float64(2*end-1)) {
			break
		}
		k.tree.Eligible = 1 + k.leaps
		// Favouring the new half carries the chain further, and still leaves the target invariant.
		if !k.join(&k.whole, half, half.logWeight-k.whole.logWeight) {
			break
		}
	}
	k.arrive()
}

// grow takes 2^depth steps from z, and describes them in t. It reports false if
// they diverge or hold a U-turn: they could then not have been reached from within.
func (k *NUTS) grow(t *subtree, depth int, z *particle, direction float64) bool {
	if depth == 0 {
		return k.leap(t, z, direction)
	}
	second := &k.halves[depth-1]
	return k.grow(t, depth-1, z, direction) && k.grow(second, depth-1, z, direction) &&
		k.join(t, second, second.logWeight-logAdd(t.logWeight, second.logWeight))
}

// leap makes t a stretch of one step.
func (k *NUTS) leap(t *subtree, z *particle, direction float64) bool {
	k.leapfrog.step(z, direction)
	k.leaps++
	k.visit(z)
	logWeight := k.startEnergy - z.energy()
	k.acceptances += probability(logWeight)
	switch {
	case math.IsInf(z.LogPrior, -1):
		k.tree.Stop = LeftPrior
	case !(logWeight > -divergentEnergy):
		k.tree.Stop = Diverged
	default:
		t.begin(z, k.leaps, logWeight)
		return true
	}
	return false
}

// join appends next to t, whose draw it replaces with probability min(1,
// exp(logChance)). It reports false if the two together make a U-turn.
func (k *NUTS) join(t, next *subtree, logChance float64) bool {
	if math.Log(k.rng.Float64()) < logChance {
		t.draw, next.draw = next.draw, t.draw
	}
	ends, turned := t.extend(next)
	if turned {
		k.tree.Stop, k.tree.Turn = UTurn, ends
	}
	return !turned
}

// setOut begins a trajectory at the last one's draw, with a new momentum.
func (k *NUTS) setOut() {
	z := &k.ends[0]
	z.set(&k.whole.draw)
	z.push(k.rng)
	k.ends[1].set(z)
	k.whole.begin(z, 0, 0)
	k.startEnergy, k.acceptances, k.leaps = z.energy(), 0, 0
	k.tree, k.path = Tree{Forwards: k.tree.Forwards[:0], Eligible: 1, Stop: DepthLimit}, k.path[:0]
	k.visit(z)
}

func (k *NUTS) visit(z *particle) {
	if k.observer != nil {
		k.path = append(k.path, z.X...)
	}
}

// arrive moves the chain to the trajectory's draw, and keeps the books.
func (k *NUTS) arrive() {
	s, draw := &k.states[0], &k.whole.draw
	k.event = Event{Kind: Draw, Axis: allAxes, From: s.X, To: draw.X, Accepted: true, Widths: k.walk.Widths, Path: k.path, Tree: &k.tree}
	k.report()
	s.set(&draw.State)

	acceptance := k.acceptances / float64(k.leaps)
	k.accepted += acceptance
	k.counts.Proposed++
	k.counts.Accepted = int64(math.Round(k.accepted))
	if k.tree.Stop == Diverged {
		k.counts.Divergent++
	}
	if !k.frozen {
		k.warmUp.learn(draw, acceptance, k.rng)
	}
}

// Freeze implements [Kernel].
func (k *NUTS) Freeze() {
	k.warmUp.size.settle()
	k.core.Freeze()
	k.accepted, k.counts.Divergent = 0, 0
}

// logAdd returns ln(eᵃ + eᵇ).
func logAdd(a, b float64) float64 { return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b))) }
