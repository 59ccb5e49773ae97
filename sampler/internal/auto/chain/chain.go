// Package chain is the automatic sampler's Markov kernel: independent draws from
// a fitted proposal, local moves for where that is poor, and a ladder of tempered
// chains that goes on looking for what the search missed. It never adapts itself.
package chain

import (
	"math"
	"math/rand/v2"

	"tempera/sampler"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/auto/proposal"
	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/metropolis"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/space"
)

// Kernel leaves the posterior invariant, for any fixed values of its exported fields.
type Kernel struct {
	// Proposal gives the independent draws. After changing it, call Refresh.
	Proposal *proposal.Proposal
	// LocalShare is the least chance of a move that is not an independent draw, and
	// Typical the log importance weight of an ordinary point of the posterior.
	LocalShare, Typical float64
	// SweepsAMove is the ladder's share of the work.
	SweepsAMove float64

	Space *space.Space
	Tally Tally
	// Recorder and Observer may be nil.
	Recorder Recorder
	Observer func(*sampler.Event)

	rng    *rand.Rand
	meter  *budget.Meter
	rivals [][2]model.Component
	cold   state
	trial  *space.Point
	ladder *rungs
	// sweepsDue is the ladder's credit.
	sweepsDue float64
	// heaviest is the point with the largest weight since the Tally began, and largest that log weight.
	heaviest []float64
	largest  float64
	// move names the move under way, for the event.
	move  string
	event sampler.Event
}

// Tally counts the cold chain's moves, and estimates the evidence from them.
type Tally struct {
	Evidence           evidence.Bridge
	Proposed, Accepted int64
}

// Recorder lets adaptation watch the cold chain. Both methods take a log importance weight.
type Recorder interface {
	// Visited is told of the state before each move.
	Visited(z []float64, logWeight float64)
	// Drew is told of each independent proposal.
	Drew(z []float64, logWeight float64)
}

// state is a point on one rung.
type state struct {
	*space.Point
	rung int
	beta float64
	// logWeight is the point's weight at beta, and logProposal the density of the
	// independent proposal there. Each is NaN until it is needed.
	logWeight, logProposal float64
}

func (s *state) forget() { s.logWeight, s.logProposal = math.NaN(), math.NaN() }

// New returns a kernel that stands on a peak.
func New(s *space.Space, q *proposal.Proposal, start *search.Peak, meter *budget.Meter, rng *rand.Rand) *Kernel {
	k := &Kernel{
		Proposal: q, Typical: start.LogMass, Space: s,
		rng: rng, meter: meter, rivals: s.Rivals(), cold: state{Point: s.NewPoint(), beta: 1}, trial: s.NewPoint(),
	}
	copy(k.cold.Z, start.Z)
	s.Score(k.cold.Point)
	k.Refresh()
	k.Recount(math.Inf(1))
	return k
}

// Refresh forgets what the kernel knew of the Proposal.
func (k *Kernel) Refresh() { k.cold.forget() }

// Recount starts the Tally afresh, with a ceiling for its importance weights.
func (k *Kernel) Recount(logCeiling float64) {
	k.Tally, k.largest = Tally{Evidence: evidence.NewBridge(logCeiling)}, math.Inf(-1)
}

// Cold returns the point of the untempered chain, which the next Move overwrites.
func (k *Kernel) Cold() *space.Point { return k.cold.Point }

// Heaviest returns the point of the model with the largest importance weight, or nil.
func (k *Kernel) Heaviest() []float64 { return k.heaviest }

// Move makes one move of the cold chain, and the ladder's share of the work.
func (k *Kernel) Move() {
	weight := k.coldWeight()
	k.Tally.Evidence.Visited(weight)
	if k.Recorder != nil {
		k.Recorder.Visited(k.cold.Z, weight)
	}
	var accepted bool
	if k.rng.Float64() < k.localChance(weight) {
		accepted = k.explore(&k.cold)
	} else {
		accepted = k.independent()
	}
	k.Tally.Proposed++
	if accepted {
		k.Tally.Accepted++
	}
	k.sweepsDue += k.SweepsAMove
	if k.sweepsDue >= 1 {
		k.sweepsDue--
		k.Sweep()
	}
}

// Every move proposes z, draws the linear coefficients afresh, and is accepted on
// the ratio of the two points' weights. That is Metropolis–Hastings on z and the
// coefficients together.

// weigh completes the trial point for a rung, and returns its log weight.
func (k *Kernel) weigh(beta float64) float64 {
	k.meter.Evaluation()
	if k.Space.Ordered(k.trial.Z) && k.Space.Evaluate(k.trial) {
		if w := k.Space.Draw(k.trial, beta, k.rng); w < math.Inf(1) {
			return w
		}
	}
	return math.Inf(-1)
}

// decideLocal decides on the trial point of a local move. hastings is ln q(present) − ln q(trial).
func (k *Kernel) decideLocal(s *state, logWeight, hastings float64) bool {
	if math.IsInf(logWeight, -1) {
		return false
	}
	logProposal := math.NaN()
	if s == &k.cold {
		logProposal = k.Proposal.LogDensity(k.trial.Z)
		hastings += math.Log(k.localChance(logWeight-logProposal) / k.localChance(k.coldWeight()))
	}
	return k.decide(s, logWeight, logProposal, hastings)
}

// decide moves s to the trial point, if that is accepted.
func (k *Kernel) decide(s *state, logWeight, logProposal, hastings float64) bool {
	if math.IsNaN(s.logWeight) {
		s.logWeight = k.Space.Reweigh(s.Point, s.beta)
	}
	logRatio, logUniform := logWeight-s.logWeight+hastings, math.NaN()
	if logRatio < 0 {
		logUniform = -k.rng.ExpFloat64()
	}
	// A start that the linear proposal could never reach is left at once.
	unreachable := !(s.logWeight < math.Inf(1))
	accepted := unreachable || metropolis.Accept(logRatio, logUniform)
	if k.Observer != nil {
		k.event = sampler.Event{Kind: sampler.Move, Name: k.move, Chain: s.rung, From: s.X, To: k.trial.X, LogFactor: hastings}
		k.report(logRatio, logUniform, accepted)
	}
	if accepted {
		s.Point, k.trial = k.trial, s.Point
		s.logWeight, s.logProposal = logWeight, logProposal
	}
	return accepted
}

// report completes the event and tells it. Where no variate was needed, its Uniform is 0.
func (k *Kernel) report(logRatio, logUniform float64, accepted bool) {
	k.event.Axis, k.event.LogRatio, k.event.Accepted = -1, logRatio, accepted
	if !math.IsNaN(logUniform) {
		k.event.Uniform = math.Exp(logUniform)
	}
	k.Observer(&k.event)
}

// coldWeight returns the cold chain's log importance weight.
func (k *Kernel) coldWeight() float64 {
	if math.IsNaN(k.cold.logWeight) {
		k.cold.logWeight = k.Space.Reweigh(k.cold.Point, 1)
	}
	if math.IsNaN(k.cold.logProposal) {
		k.cold.logProposal = k.Proposal.LogDensity(k.cold.Z)
	}
	return k.cold.logWeight - k.cold.logProposal
}

// localChance is the probability of a local move from a point with that log
// importance weight. Independent draws leave a point only once in about as many
// tries as its weight is above the mean, so from a heavy one the chain walks
// instead. The Hastings factor of every cold move includes the two chances.
func (k *Kernel) localChance(logWeight float64) float64 {
	heavy := math.Exp(min(logWeight-k.Typical, 10))
	return min(mostLocalChance, k.LocalShare*(1+heavy*heavy/heavySquared))
}
