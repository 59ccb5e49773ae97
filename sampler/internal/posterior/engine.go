package posterior

import (
	"math/rand/v2"

	"tempera/internal/catalog"
	"tempera/sampler"
	"tempera/sampler/internal/evidence"
)

// Replicas is the number of independent chains in a run. They give R-hat and a
// check on the error of ln Z, and need no shared memory.
const Replicas = 4

// Engine is the sampler of one replica. It must call its Pause function every
// few microseconds of work, so that the work can be cut into slices.
type Engine interface {
	// WarmUp does all that comes before the first kept draw.
	WarmUp() error
	Step()
	// Emit gives the present draw, or one for each walker. Early in the warm-up there may be none.
	Emit(keep Keeper)
	// Phase says what the warm-up is doing, and what fraction of it is done.
	Phase() (string, float64)
	Tally() Tally
	// Watch has o follow the engine from its next step.
	Watch(o Onlooker)
}

// Relearner is an Engine that can adapt again after it has sampled, and so begin its draws afresh.
type Relearner interface {
	// Relearn takes points that other replicas have met.
	Relearn(hints [][]float64)
}

// Keeper takes a draw. The row is valid during the call only.
type Keeper func(row []float64, logLikelihood, logPosterior float64)

// Setup is what an Engine is made from.
type Setup struct {
	Sampler catalog.Sampler
	// Index is that of the replica, and Rng its stream.
	Index int
	Rng   *rand.Rand
	// Pause takes the rough nanoseconds of work done since the last call.
	Pause func(work float64)
	// Effort and Hints are the automatic sampler's.
	Effort int
	Hints  [][]float64
	// Once, unless nil, gives what scout would, from memory if it can.
	Once func(scout func() (Scouting, error)) (Scouting, error)
}

// Scouting is what a classic kernel learns of its posterior before it starts.
type Scouting struct {
	// Start and Widths are a good point of the Target and the scale of each axis there.
	Start, Widths []float64
	// Survey holds draws from the posterior, and Tally tells of the sampler that made them. Both may be empty.
	Survey [][]float64
	Tally  Tally
}

// Tally is all that an Engine knows besides its draws.
type Tally struct {
	Walkers int
	// StepCost is the rough nanoseconds of one step.
	StepCost float64
	// Counts.FirstInvalid is a row, or the front of one.
	Counts sampler.Counts

	Weights evidence.Weights
	Path    evidence.Path
	Ladder  *Ladder
	Control *Control
	Course  *Course

	// Landmarks and Unaided are the automatic sampler's.
	Landmarks [][]float64
	Unaided   float64
}

// Course is how the first chain of a classic sampler was set going.
type Course struct {
	// Burn is the number of steps that were discarded, and Steps the number that followed.
	Burn  int `json:"burn"`
	Steps int `json:"steps"`
	// Starts and Widths hold each free parameter's start, and its proposal width
	// after burn-in. A sampler that has no widths leaves them out.
	Starts map[string]float64 `json:"starts,omitempty"`
	Widths map[string]float64 `json:"widths,omitempty"`
}

// Ladder is how a tempered run fared, from the posterior to the hottest rung.
type Ladder struct {
	Betas []float64 `json:"betas"`
	// SwapRates holds the share of swaps accepted between each rung and the next.
	SwapRates []float64 `json:"swapRates"`
	// RoundTrips counts journeys from end to end and back, over all replicas.
	RoundTrips int `json:"roundTrips"`
}

// Control is the history of the APT control system, on the coldest rung of one replica.
type Control struct {
	Iterations []int     `json:"iterations"`
	Errors     []float64 `json:"errors"`
	// Widths holds each free parameter's proposal width at those iterations.
	Widths map[string][]float64 `json:"widths"`
}

// Stream returns the random numbers of one replica.
func Stream(seed uint64, index int) *rand.Rand { return rand.New(Source(seed, index)) }

// Source is the generator behind a Stream. Both words of its state go through
// SplitMix64's finaliser, so that neighbouring seeds share nothing.
func Source(seed uint64, index int) *rand.PCG {
	mix := func(x uint64) uint64 {
		x += 0x9e3779b97f4a7c15
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		x = (x ^ x>>27) * 0x94d049bb133111eb
		return x ^ x>>31
	}
	high := mix(mix(seed) + uint64(index))
	return rand.NewPCG(high, mix(high^seed))
}
