package sampler

// Tree is how [NUTS] built the Path of an [Event]. The Path holds the start, and
// then the points in the order in which they were made: doubling j begins at index 2^j.
type Tree struct {
	// Forwards says of each doubling whether it ran forwards in time.
	Forwards []bool
	// Eligible is the number of points from which the draw was made. Any others
	// belong to a last doubling that was abandoned.
	Eligible int
	Stop     Stop
	// Turn holds the indices of the two points that were found to be closing on each other.
	Turn [2]int
}

// Stop is why a trajectory ended.
type Stop int

// The reasons to stop.
const (
	UTurn Stop = iota
	// Diverged is an error in the energy of over 1,000, at the last point of the Path.
	Diverged
	// LeftPrior is a step to where the prior is zero.
	LeftPrior
	DepthLimit
)

// subtree is all that NUTS keeps of some consecutive points of a trajectory.
type subtree struct {
	// first and last are the momenta at its ends, and sum is that of all its momenta.
	first, last, sum []float64
	// firstAt and lastAt are the indices of its ends in the path.
	firstAt, lastAt int
	// draw is one of its points, and logWeight is ln Σ exp(−ΔH) over all of them.
	draw      particle
	logWeight float64
}

func newSubtree(dim int) subtree {
	return subtree{first: make([]float64, dim), last: make([]float64, dim), sum: make([]float64, dim), draw: newParticle(dim)}
}

// begin makes t the one point z.
func (t *subtree) begin(z *particle, index int, logWeight float64) {
	copy(t.first, z.momentum)
	copy(t.last, z.momentum)
	copy(t.sum, z.momentum)
	t.draw.set(z)
	t.firstAt, t.lastAt, t.logWeight = index, index, logWeight
}

func (t *subtree) reverse() {
	t.first, t.last = t.last, t.first
	t.firstAt, t.lastAt = t.lastAt, t.firstAt
}

// extend appends next, and looks for a U-turn: in the whole, and in each half with
// one point of the other, which catches an orbit that closes near the join.
func (t *subtree) extend(next *subtree) (ends [2]int, turned bool) {
	switch {
	case turns(t.first, next.last, t.sum, next.sum):
		ends, turned = [2]int{t.firstAt, next.lastAt}, true
	case turns(t.first, next.first, t.sum, next.first):
		ends, turned = [2]int{t.firstAt, next.firstAt}, true
	case turns(t.last, next.last, t.last, next.sum):
		ends, turned = [2]int{t.lastAt, next.lastAt}, true
	}
	for i, p := range next.sum {
		t.sum[i] += p
	}
	copy(t.last, next.last)
	t.lastAt, t.logWeight = next.lastAt, logAdd(t.logWeight, next.logWeight)
	return ends, turned
}

// turns reports whether the momentum at either end points against a + b, the sum
// of the momenta from one end to the other, which is the way between them.
func turns(first, last, a, b []float64) bool {
	var atFirst, atLast float64
	for i := range first {
		atFirst += first[i] * (a[i] + b[i])
		atLast += last[i] * (a[i] + b[i])
	}
	return !(atFirst > 0 && atLast > 0)
}
