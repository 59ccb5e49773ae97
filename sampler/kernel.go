package sampler

// Kernel advances a Markov chain.
type Kernel interface {
	// Step advances the chain. After Freeze it leaves the target invariant.
	Step()
	// States returns the present draws: one, or one for each walker of an
	// ensemble. They belong to the kernel, and the next Step overwrites them.
	States() []State
	// Freeze ends burn-in: all adaptation stops, and acceptance, swap rates and
	// round trips are counted afresh.
	Freeze()
	// Counts returns the work done so far.
	Counts() Counts
	// Observe has f told of every proposal; nil stops that. Observing never
	// changes the draws. The Event and its slices are valid during the call only.
	Observe(f func(*Event))
}

// Settler is a Kernel that decides for itself when burn-in may end.
type Settler interface {
	Kernel
	// Settled turns true after a bounded number of steps, and stays so.
	Settled() bool
}

// State is a point, with the target's value there.
type State struct {
	X                       []float64
	LogPrior, LogLikelihood float64
}

// set makes s a copy of from, in its own memory.
func (s *State) set(from *State) {
	s.X, s.LogPrior, s.LogLikelihood = append(s.X[:0], from.X...), from.LogPrior, from.LogLikelihood
}

// tempered returns ln(prior × likelihood^beta), in which 0⁰ is 1.
func (s *State) tempered(beta float64) float64 {
	if beta == 0 {
		return s.LogPrior
	}
	return s.LogPrior + beta*s.LogLikelihood
}

// Counts is a kernel's tally.
type Counts struct {
	// Evaluations counts evaluations of the target or its gradient, on all rungs
	// and in burn-in too.
	Evaluations int64
	// Proposed and Accepted count the moves of the untempered chain, without
	// swaps, since Freeze.
	Proposed, Accepted int64
	// Divergent counts the trajectories of [NUTS] that diverged, since Freeze.
	Divergent int64
	// Invalid counts the points at which the likelihood was NaN or +Inf, and
	// FirstInvalid is the first of them.
	Invalid      int64
	FirstInvalid []float64
}

// Acceptance returns the share of proposals accepted, which is NaN before any.
func (c Counts) Acceptance() float64 { return float64(c.Accepted) / float64(c.Proposed) }

// EventKind says what was proposed.
type EventKind int

// The kinds of Event.
const (
	// Move proposes a new point, which may be rejected.
	Move EventKind = iota
	// Draw takes a new point that needs no test: from a conditional, a slice, a
	// trajectory or the prior, or to be weighted.
	Draw
	// Swap proposes that two rungs exchange their points.
	Swap
	// Level proposes that the one chain go to another temperature.
	Level
)

// Event is one proposal and its fate.
type Event struct {
	Kind EventKind
	// Name says which move it was, where a sampler has several of one Kind.
	Name string
	// Chain is the walker or rung that acts. Other is its partner in a stretch
	// or swap, or the level proposed. Differential evolution steps along the line
	// from Third to Other.
	Chain, Other, Third int
	// Axis is the coordinate that changes, or −1 for all.
	Axis     int
	From, To []float64
	// LogRatio is the logarithm of the acceptance ratio, or of an importance
	// weight. LogFactor is the part of it that is not a ratio of densities: the
	// Hastings factor, the stretch's Z^(n−1), or the change in kinetic energy.
	LogRatio, LogFactor float64
	// Uniform is the draw that the ratio had to beat, or the level of a slice as a
	// share of the density at From.
	Uniform  float64
	Accepted bool

	// Widths is the size of a random walk's proposal.
	Widths []float64
	// Centre is the middle of a proposal that leans along the gradient.
	Centre []float64
	// Factor, row by row, is a Cholesky factor with the correlations of a proposal that has any.
	Factor []float64
	// Stretch is the factor Z of a stretch move, or γ of differential evolution.
	Stretch float64
	// Path holds points, one after another: those of a trajectory, or for a slice the
	// ends of the first interval, those of the stepped-out one, and each miss.
	Path []float64
	// Tree is nil except for [NUTS].
	Tree *Tree
}
