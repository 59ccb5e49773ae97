package run

import (
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"runtime"
	"slices"

	"tempera/internal/wire"
	"tempera/sampler/internal/posterior"
)

// Replicas is the number of independent chains in a run.
const Replicas = posterior.Replicas

// order is what every replica does in one round: a warm-up, or some steps.
type order struct {
	Round int
	// Effort, if positive, asks for a fresh warm-up.
	Effort int
	// Relearn asks for the adaptation to resume.
	Relearn bool
	Hints   [][]float64
	// Limit, if positive, is the work after which a warm-up is given up.
	Limit float64
	// Draws is the number of steps to store, with Thin steps to each.
	Draws, Thin int
}

// adapts reports whether the round keeps no draws.
func (o *order) adapts() bool { return o.Effort > 0 || o.Relearn }

// report is one replica's answer to an order.
type report struct {
	Replica, Round int
	Failure        string
	// Rows holds the draws one after another, each followed by its log likelihood and log posterior.
	Rows  []float64
	Tally posterior.Tally
	// Work is the rough nanoseconds that the round took.
	Work float64
}

// Replica is one chain of a run. Its draws depend on the Spec and its index
// alone, and not on how its work is sliced. It is not safe for concurrent use.
type Replica struct {
	// The round refers only to this, so that a Replica dropped in mid-round can be collected.
	*worker
}

type worker struct {
	problem *posterior.Problem
	source  *rand.PCG
	engine  posterior.Engine
	// Either may be nil.
	onlooker posterior.Onlooker
	scouted  *scouted

	order  order
	report report
	stored int
	// A round is a coroutine, which yields whenever it has done a slice of work.
	resume   func() (struct{}, bool)
	abandon  func()
	yield    func(struct{}) bool
	sliceEnd float64
}

// slice is the rough nanoseconds of work in one call of Work.
const slice = 2e6

// NewReplica returns the chain with that index, from 0 to Replicas−1.
func NewReplica(p *posterior.Problem, index int) *Replica {
	r := &Replica{&worker{problem: p, source: posterior.Source(p.Spec.Seed, index), report: report{Replica: index}, abandon: func() {}}}
	runtime.AddCleanup(r, func(w *worker) { w.abandon() }, r.worker)
	return r
}

// Begin starts the round that a [Session] has ordered.
func (r *Replica) Begin(encoded []byte) error {
	var o order
	if err := wire.Unmarshal(encoded, &o); err != nil {
		return fmt.Errorf("reading an order: %w", err)
	}
	if o.Effort == 0 && r.engine == nil {
		return errors.New("a replica was told to sample before it had warmed up")
	}
	r.abandon()
	r.order, r.stored, r.sliceEnd = o, 0, slice
	r.report = report{Replica: r.report.Replica, Round: o.Round}
	r.resume, r.abandon = iter.Pull(r.round)
	return nil
}

// Work does a few milliseconds of the round, and reports whether that finished it.
func (r *Replica) Work() (done bool) {
	if r.resume == nil {
		return true
	}
	_, more := r.resume()
	runtime.KeepAlive(r)
	return !more
}

// Report returns the finished round, for [Session.Absorb].
func (r *Replica) Report() []byte { return wire.Marshal(r.report) }

// abandoned is the panic that unwinds a round which will never be resumed.
type abandoned struct{}

func (w *worker) pause(work float64) {
	w.report.Work += work
	if w.report.Work < w.sliceEnd {
		return
	}
	if w.order.Limit > 0 && w.report.Work > w.order.Limit {
		w.report.Failure = "the search was given up, since the model has more free parameters than the data have rows; fit fewer planets or lines, or fix some parameters"
		panic(abandoned{})
	}
	w.sliceEnd = w.report.Work + slice
	w.giveWay()
}

// giveWay ends a call of Work.
func (w *worker) giveWay() {
	if !w.yield(struct{}{}) {
		panic(abandoned{})
	}
}

func (w *worker) round(yield func(struct{}) bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (abandoned{}) {
			panic(cause)
		}
	}()
	w.yield = yield
	if o := w.order; o.Effort > 0 {
		w.engine = w.problem.Engine(posterior.Setup{
			Sampler: w.problem.Spec.Sampler, Index: w.report.Replica, Rng: rand.New(w.source), Pause: w.pause, Effort: o.Effort, Hints: o.Hints,
			Once: w.scoutOnce,
		})
		if w.onlooker != nil {
			w.engine.Watch(w.onlooker)
		}
		if err := w.engine.WarmUp(); err != nil {
			w.report.Failure = err.Error()
			return
		}
	}
	if learner, can := w.engine.(posterior.Relearner); can && w.order.Relearn {
		learner.Relearn(w.order.Hints)
	}
	keep := func(row []float64, logLikelihood, logPosterior float64) {
		w.report.Rows = append(append(w.report.Rows, row...), logLikelihood, logPosterior)
	}
	for ; w.stored < w.order.Draws; w.stored++ {
		for range w.order.Thin {
			w.engine.Step()
		}
		w.engine.Emit(keep)
		if w.stored == 0 {
			w.report.Rows = slices.Grow(w.report.Rows, len(w.report.Rows)*w.order.Draws)
		}
	}
	w.report.Tally = w.engine.Tally()
}

// Live is a glimpse of a replica at work.
type Live struct {
	// Phase says what it is doing, and Fraction how much of the round is done.
	Phase    string
	Fraction float64
	// Rows holds a few recent draws.
	Rows [][]float64
}

// Live returns what the replica is doing now. Asking does not change its draws.
func (r *Replica) Live() (l Live) {
	if r.engine == nil {
		return Live{Phase: "Starting"}
	}
	if r.order.adapts() {
		l.Phase, l.Fraction = r.engine.Phase()
		r.engine.Emit(func(row []float64, _, _ float64) { l.Rows = append(l.Rows, slices.Clone(row)) })
		return l
	}
	l.Phase, l.Fraction = "Sampling", float64(r.stored)/float64(r.order.Draws)
	width := len(r.problem.Parameters())
	for row := range slices.Chunk(r.report.Rows[max(0, len(r.report.Rows)-64*(width+2)):], width+2) {
		l.Rows = append(l.Rows, slices.Clone(row[:width]))
	}
	return l
}
