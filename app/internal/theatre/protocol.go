// Package theatre shows the first chain of a fit at work: on the playground's
// stage, with its curve over the data. The run on show is the one that gives the
// result. A film records it in its worker, and a Theatre on the page sets its pace.
package theatre

import (
	"tempera/app/internal/modelplot"
	"tempera/app/internal/stage/sim"
)

// cue is what the page tells the film.
type cue struct {
	// Paced has the chain make only the proposals that are ordered.
	Paced bool
	// Order, if not nil, is answered by one shot.
	Order *sim.Order
	// Slow says that single proposals are being followed.
	Slow bool
	// Pointer is where the user points on the stage, or nil.
	Pointer *sim.Point
	// SkipTo has the chain run unseen until it has made that many proposals in all,
	// and SkipPhase until its burn-in, search or learning is over.
	SkipTo    int64
	SkipPhase bool
}

// shot is the film's answer to an order.
type shot struct {
	Frame sim.Frame
	// Axes are those of the Frame. They are not the order's while they follow a parameter that has moved.
	Axes [2]int
	Place
	// Dials holds one for each free parameter.
	Dials []dial
	// Curves is nil if they have not changed.
	Curves *curves
	// Move names the latest proposal of a sampler that has moves of its own.
	Move string
}

// Place is how far the watched chain has got.
type Place struct {
	// Phase is that of the sampler, and Steps those made in it, of which the first Burn are not kept.
	Phase       string
	Steps, Burn int
	// Proposals counts those of every phase.
	Proposals int64
	// Head is where the chain stands, by free parameter.
	Head []float64
	// Classic marks a sampler that takes a start and widths, and Burns one that takes a burn-in.
	Classic, Burns bool
}

// dial is how the proposals for one parameter have fared, on the coldest rung.
type dial struct {
	// Width is that of the latest, or 0 for a sampler without widths, and Scale a width that would suit.
	Width, Scale       float64
	Proposed, Accepted float64
}

// curves is the model over the data.
type curves struct {
	Step modelplot.Step
	// Present and Proposed are the log likelihoods of the two curves; Proposed is NaN if nothing
	// was proposed, and −Inf if that was outside the prior.
	Present, Proposed float64
	Accepted          bool
	// Pointed is the sample that is pointed at, or nil.
	Pointed *sim.Point
}
