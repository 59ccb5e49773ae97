package learn

import (
	"cmp"
	"math"
	"slices"

	"tempera/sampler/internal/evidence"
)

// batch records one round of learning. It is a chain.Recorder.
type batch struct {
	// points holds the independent proposals one after another.
	points, logWeights []float64
	// draws counts them, and those of no weight too, which are not kept.
	draws int
	// worst is the state of the chain that the proposal covered worst. The chain's
	// local moves and the ladder take it to places that the proposal never draws.
	worst sample
	// visits holds the log weight of each state of the chain.
	visits []float64
	// stays holds the states whose log weight exceeded heavy, each once.
	stays []stay
	heavy float64
}

type sample struct {
	z         []float64
	logWeight float64
}

// stay is a state, and the number of moves for which the chain kept it.
type stay struct {
	sample
	moves float64
}

func newBatch(heavy float64) *batch {
	return &batch{worst: sample{logWeight: math.Inf(-1)}, heavy: heavy}
}

// full reports whether the batch has all that it may hold. It then counts no more draws.
func (b *batch) full() bool { return len(b.visits) >= mostVisits }

func (b *batch) Drew(z []float64, logWeight float64) {
	if b.full() {
		return
	}
	b.draws++
	if logWeight > math.Inf(-1) {
		b.points, b.logWeights = append(b.points, z...), append(b.logWeights, logWeight)
	}
}

func (b *batch) Visited(z []float64, logWeight float64) {
	if logWeight > b.worst.logWeight {
		b.worst = sample{append(b.worst.z[:0], z...), logWeight}
	}
	if b.full() {
		return
	}
	b.visits = append(b.visits, logWeight)
	switch last := len(b.stays) - 1; {
	case !(logWeight > b.heavy):
	case last >= 0 && b.stays[last].logWeight == logWeight:
		b.stays[last].moves++
	default:
		b.stays = append(b.stays, stay{sample{slices.Clone(z), logWeight}, 1})
	}
}

func (b *batch) sample(i int) sample {
	dim := len(b.points) / len(b.logWeights)
	return sample{b.points[i*dim : (i+1)*dim], b.logWeights[i]}
}

// heaviest returns up to n samples, in descending order of weight.
func (b *batch) heaviest(n int) (top []sample) {
	for i, w := range b.logWeights {
		if len(top) < n || w > top[n-1].logWeight {
			at, _ := slices.BinarySearchFunc(top, w, func(s sample, w float64) int { return cmp.Compare(w, s.logWeight) })
			top = slices.Insert(top, at, b.sample(i))
			top = top[:min(len(top), n)]
		}
	}
	return top
}

// bridge returns the batch's estimate of the evidence, and its ceiling. That is
// √n times the capped mean weight, as in truncated importance sampling (Ionides 2008).
func (b *batch) bridge() (estimate evidence.Bridge, logCeiling float64) {
	logCeiling = math.Inf(1)
	// The tenth heaviest weight keeps one far heavier from setting its own ceiling.
	if top := b.heaviest(10); len(top) > 0 {
		var capped evidence.Weights
		for _, w := range b.logWeights {
			capped.Add(min(w, top[len(top)-1].logWeight))
		}
		capped.Count = float64(b.draws)
		logCeiling = capped.LogMean() + math.Log(ceilingFactor*math.Sqrt(capped.Count))
	}
	estimate = evidence.NewBridge(logCeiling)
	for _, w := range b.logWeights {
		estimate.Drew(w)
	}
	for range b.draws - len(b.logWeights) {
		estimate.Drew(math.Inf(-1))
	}
	for _, w := range b.visits {
		estimate.Visited(w)
	}
	return estimate, logCeiling
}

// shareAbove returns the share of the chain's time that it spent above a weight,
// which is the share of the posterior that such points hold.
func (b *batch) shareAbove(logWeight float64) (share float64) {
	for _, w := range b.visits {
		if w > logWeight {
			share += 1 / float64(len(b.visits))
		}
	}
	return share
}
