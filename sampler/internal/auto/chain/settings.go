package chain

// The mix of moves. Any values leave the posterior invariant; they trade the
// independent draws, which alone give the evidence, against escape from where the
// proposal is poor.
const (
	// mostLocalChance keeps some independent draws even at the heaviest point.
	mostLocalChance = 0.9
	// heavySquared is the square of the importance weight, relative to a typical
	// one, at which the chance of a local move doubles.
	heavySquared = 8

	// A uniform variate chooses among the local moves. Under temperedBelow a hot rung
	// takes a whole new point; above the others come, in this order, an exchange, a
	// redraw and a componentwise step. The rest are random walks.
	temperedBelow      = 0.3
	exchangeAbove      = 0.95
	redrawAbove        = 0.7
	componentwiseAbove = 0.55

	// A random walk's size is log-uniform, up to largestWalk/√dim standard deviations
	// and over walkRange e-folds. A wider range needs less luck with the shape, and
	// wastes more steps.
	largestWalk, walkRange = 3, 2
	// The same for a componentwise step, in standard deviations of the prior.
	largestStep, stepRange = 2, 7
)
