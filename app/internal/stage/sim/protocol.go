// Package sim runs the samplers that the stage shows, one proposal at a time, and
// boils a run of any length down to a Frame of bounded size. It knows nothing of
// drawing, so that it can live in a worker.
package sim

import (
	"time"

	"tempera/sampler"
	"tempera/sampler/analysis"
)

// Order is what the page asks of the Engine. Each is answered by one Frame.
type Order struct {
	// Setup, if not nil, replaces the run.
	Setup *Setup
	// Proposals is how many to make in each lane, unless Budget runs out first.
	Proposals int
	Budget    time.Duration
	Look      Look
	// Read asks for the diagnostics too.
	Read bool
}

// Setup is a run.
type Setup struct {
	Spec analysis.Spec
	// Carry has the chains go on from where they stand, with a fresh record.
	Carry bool
	// Evaluations, if positive, ends the run once its first lane has spent so many.
	Evaluations int64
}

// Look is the onlooker's choices. They never change the draws.
type Look struct {
	// Axes are the coordinates across and up the stage.
	Axes [2]int
	// Column is the coordinate to diagnose. One past the last is ln density.
	Column int
	// Burn is the step of the burn-in marker, or negative for the run's own.
	Burn int
}

// Point is a position in the plane of Look.Axes.
type Point struct{ X, Y float64 }

// Points is many of them, as x, y, x, y…, which crosses threads in one copy.
type Points []float64

// Len is the number of points.
func (p Points) Len() int { return len(p) / 2 }

// At returns one point.
func (p Points) At(i int) Point { return Point{p[2*i], p[2*i+1]} }

// Box is a rectangle in that plane.
type Box struct{ Lo, Hi Point }

// Frame is the state of a run.
type Frame struct {
	// Problem says why a Setup was refused. There are then no lanes.
	Problem string
	// Scenery is sent when it changes, and Rungs when the first lane's ladder does.
	Scenery *Scenery
	Rungs   []Backdrop
	// Lanes holds the set-up, and then its rivals.
	Lanes []Lane
	// Readings holds one for each lane, if the Order asked or the run is done.
	Readings []Reading
	Done     bool
}

// Scenery is what is known of the target before any draw.
type Scenery struct {
	// Names and Units are those of every coordinate.
	Names, Units []string
	Integer      bool
	// EqualScales asks that circles look round.
	EqualScales bool
	// Backdrop is empty for a fit, whose density in two parameters is not known.
	Backdrop Backdrop
	// Marginals holds the true curve of each coordinate, and Means its mean.
	Marginals []Points
	Means     []float64
	// Round maps a tilted Gaussian to a round one.
	Round *[2][2]float64
	// Centred, for a density in non-centred coordinates, pictures the one that it stands for.
	Centred *Backdrop
	// Dimension is that of a density that is shown radially, and otherwise 0. The
	// first two of Names are then its first coordinate and the distance from its peak.
	Dimension int
}

// Backdrop is a picture of a density over its Box.
type Backdrop struct {
	Box Box
	// Shade is a square of Side × Side cells, top row first, from 0 to 255 at the peak.
	Side  int
	Shade []byte
	// Contours holds the ends of the segments that outline each of Shares.
	Contours []Points
	// Curve is the whole picture of a density in one dimension.
	Curve Points
}

// Shares are the probabilities that the contours enclose.
var Shares = []float64{0.5, 0.9, 0.99}

// Lane is one set-up as it stands.
type Lane struct {
	Method      string
	Steps       int
	Proposals   int64
	Evaluations int64
	// Burn is the first step that counts. Burning is true until it is reached.
	Burn    int
	Burning bool
	// Box holds the draws, and TrailBox every rung's.
	Box, TrailBox Box

	Chains []Chain
	// Discarded is a sample of the burn-in.
	Discarded Points
	// Recent holds the last few proposals, oldest first.
	Recent []Event
	// Slice is the conditional density of the last update in one coordinate, along its axis.
	Slice Points
	// Divergences holds the places of the latest.
	Divergences Points

	Ladder *Ladder
	Direct *Direct
}

// Chain is one chain, or one set of walkers.
type Chain struct {
	// Heads is where it stands: one point, or one for each walker or rung.
	Heads Points
	// Dots is an even sample of its draws, and Path its last few.
	Dots, Path Points
	// Snapshots holds the walkers at those of SnapshotSteps that have passed.
	Snapshots []Points
}

// SnapshotSteps are the steps at which an ensemble's picture is kept.
var SnapshotSteps = []int{0, 10, 50}

// Event is a sampler.Event in the plane of Look.Axes.
type Event struct {
	// Serial is the number of proposals so far, this one included.
	Serial int64
	Kind   sampler.EventKind
	// Chain is the index in Lane.Chains, and Member and Other are walkers or rungs in it.
	Chain, Member, Other int
	// Axis is the one coordinate that changes, or negative.
	Axis                     int
	From, To, Partner, Third Point
	// Centre, Widths and Correlation describe a Gaussian proposal.
	Centre, Widths               Point
	Correlation                  float64
	LogRatio, LogFactor, Uniform float64
	Stretch                      float64
	Accepted                     bool
	// Only the last few events have a Path, or a Tree.
	Path Points
	Tree *Tree
}

// Tree is a sampler.Tree with, for each point of the path, the one from which it was reached.
type Tree struct {
	sampler.Tree
	Parents []int
}

// Ladder is the state of a tempered method.
type Ladder struct {
	Betas []float64
	// Trails holds the last points of each rung.
	Trails []Points
	// Braid holds, for each replica, its rung at each of the last few moments.
	Braid [][]float64
	// Replicas, one on each rung, SwapRates and RoundTrips belong to parallel tempering.
	Replicas   []int
	SwapRates  []float64
	RoundTrips int
	// Level and Visits, the share of time on each rung, belong to a single chain.
	Level  int
	Visits []float64
	// Limits confine stepwise flattening.
	Limits *Box
	// Control is the history of APT.
	Control []sampler.Cycle
}

// Direct is the state of a method that has no chain.
type Direct struct {
	// Box is where a uniform proposal falls, and Ceiling the height of a
	// rejection envelope, in units of the normalised density.
	Box     *Box
	Ceiling float64
	// Proposal outlines any other: its density in one dimension, its 90 % contour in two.
	Proposal Points
	// Tries is the last points proposed, and Marks, for each, its weight or
	// whether it was kept (1 or 0). In one dimension, y is a share of the envelope's height.
	Tries Points
	Marks []float64
}

// Reading is the diagnostics of Look.Column in one lane.
type Reading struct {
	// Traces follow a few chains or walkers through TraceSteps.
	TraceSteps []float64
	Traces     [][]float64
	// Histograms holds the marginal densities of Look.Axes.
	Histograms [2]Histogram
	// Rho is the autocorrelation at Lags, in steps.
	Lags, Rho []float64
	// Pairs holds successive draws.
	Pairs   Points
	Running Running
	// Normalised is the self-normalised estimate of importance sampling.
	Normalised Running
	// Exact is what Running should tend to, or NaN. Boxed says that it leaves out
	// the tails that a uniform proposal cannot reach.
	Exact float64
	Boxed bool

	Draws, Acceptance, Mean, Error, ESS, Tau, TauExp, Rhat float64
	// Cost is the evaluations spent on each draw, since burn-in if that is over.
	Cost float64
	// Invalid counts the points at which the density was not a number.
	Invalid int64
	// Divergent counts the trajectories that diverged.
	Divergent int64
	// Evaluations and RoundTrips are the lane's, as they stood at this reading.
	Evaluations int64
	RoundTrips  int
}

// Histogram is a density in equal bins.
type Histogram struct{ Centres, Heights []float64 }

// Running is an estimate as it has grown.
type Running struct{ Steps, Values, Errors []float64 }
