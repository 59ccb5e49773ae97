package evidence

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Bridge estimates Z from independent draws of a proposal q and from a Markov
// chain on the posterior π, by bridge sampling (Meng and Wong 1996). With w the
// importance weight and c any ceiling,
//
//	Z = ⟨min(w, c)⟩_q / ⟨min(1, c/w)⟩_π.
//
// Both terms are bounded, so no rare draw can swamp the mean: the chain measures
// what the ceiling cuts off. Where no weight reaches it, this is importance sampling.
type Bridge struct {
	logCeiling float64
	// plain holds the draws' weights as they are, and capped as they count.
	plain, capped Weights
	covered       batchMeans
}

// NewBridge returns an estimator that has seen nothing.
func NewBridge(logCeiling float64) Bridge { return Bridge{logCeiling: logCeiling} }

// Drew counts an independent draw. Minus infinity is a weight of zero.
func (b *Bridge) Drew(logWeight float64) {
	b.plain.Add(logWeight)
	b.capped.Add(min(logWeight, b.logCeiling))
}

// Visited counts a state of the chain.
func (b *Bridge) Visited(logWeight float64) {
	if logWeight > b.logCeiling {
		b.covered.add(math.Exp(b.logCeiling - logWeight))
	} else {
		b.covered.add(1)
	}
}

// Draws returns the weights of the draws, cut off at the ceiling.
func (b *Bridge) Draws() Weights { return b.capped }

// Neglected returns the share of the posterior that the ceiling cuts off.
func (b *Bridge) Neglected() float64 {
	mean, _ := b.covered.estimate()
	return 1 - mean
}

// overwhelming is the log of the factor by which the plain mean must exceed the
// capped one to be believed. A weight that large is no tail: it is a solution
// that the proposal lacks, and which the chain may have found a moment ago.
const overwhelming = 5

// Weights returns the estimate in the form of weights that have its mean and its error.
func (b *Bridge) Weights() Weights {
	w := b.capped
	covered, standardError := b.covered.estimate()
	if b.plain.LogMean() > w.LogMean()+overwhelming || !(covered > 0) {
		return b.plain
	}
	spread := w.Sum * standardError / covered
	w.Largest, w.Squares = w.Largest-math.Log(covered), w.Squares+spread*spread
	return w
}

// batchMeans is the mean of a correlated series, in a fixed memory. Its batches
// double in length whenever all are full.
type batchMeans struct {
	sums [32]float64
	// Each batch holds 2^doublings values.
	count, doublings int
}

func (m *batchMeans) add(v float64) {
	if m.count>>m.doublings == len(m.sums) {
		half := len(m.sums) / 2
		for i := range half {
			m.sums[i] = m.sums[2*i] + m.sums[2*i+1]
		}
		clear(m.sums[half:])
		m.doublings++
	}
	m.sums[m.count>>m.doublings] += v
	m.count++
}

// estimate returns the mean and its standard error. Those of no values are 1 and 0.
func (m *batchMeans) estimate() (mean, standardError float64) {
	if m.count == 0 {
		return 1, 0
	}
	for _, sum := range m.sums {
		mean += sum
	}
	// The batch that is still being filled counts too: the chain may just have stuck.
	length := float64(int(1) << m.doublings)
	shortfalls := make([]float64, (m.count-1)>>m.doublings+1)
	for i := range shortfalls {
		shortfalls[i] = min(length, float64(m.count)-float64(i)*length) - m.sums[i]
	}
	if len(shortfalls) > 1 {
		standardError = stat.StdDev(shortfalls, nil) * math.Sqrt(float64(len(shortfalls))) / float64(m.count)
	}
	return mean / float64(m.count), standardError
}
