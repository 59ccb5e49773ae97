package work

import (
	"bytes"
	"fmt"
	"reflect"
	"time"

	"tempera/app/internal/ui"
	"tempera/internal/wire"
	"tempera/sampler/analysis"
)

const (
	// sliceTime bounds how long a worker is deaf to Pause.
	sliceTime = 10 * time.Millisecond
	// liveInterval bounds the rate of live samples from each worker.
	liveInterval = 60 * time.Millisecond
)

// worker is the far side of the protocol. It is the analyst if it is sent
// queries, and a sampling worker if it is sent an assignment.
type worker struct {
	post  func([]byte)
	bench Bench

	load               int
	problem            *analysis.Problem
	replicas           []*replica
	paused, crowded    bool
	assigned, lastLive time.Time

	// film is nil unless the page watches a replica that is here.
	newFilm  NewFilm
	film     Film
	lastShot time.Time
}

type replica struct {
	*analysis.Replica
	index   int
	working bool
}

// NewService returns what runs in each of a Pool's workers.
func NewService(post func([]byte)) ui.Service { return &worker{post: post} }

// Receive acts on one message from the page.
func (w *worker) Receive(data []byte) {
	defer w.survive()
	m, err := decode[message](data)
	if err == nil {
		err = w.handle(m)
	}
	if err != nil {
		w.fail(err.Error())
	}
}

func (w *worker) handle(m message) error {
	switch m.Kind {
	case kindQuery:
		reply, err := w.bench.answer(m.Text, m.Body)
		if err != nil {
			w.send(message{Kind: kindAnswer, Text: err.Error()})
		} else {
			w.send(message{Kind: kindAnswer, Body: reply})
		}
	case kindLoad:
		w.load, w.film, w.paused = m.Load, nil, false
		return w.assign(m.Body)
	case kindOrder:
		for _, r := range w.replicas {
			if err := r.Begin(m.Body); err != nil {
				return err
			}
			r.working = true
		}
	case kindCue:
		return w.cue(m.Body)
	case kindRehearse:
		return w.rehearse()
	case kindPause, kindResume:
		w.paused = m.Kind == kindPause
	default:
		return fmt.Errorf("a worker was sent a message of unknown kind %d", m.Kind)
	}
	return nil
}

func (w *worker) assign(body []byte) error {
	a, err := decode[assignment](body)
	if err != nil {
		return err
	}
	s, err := decode[setup](a.Setup)
	if err != nil {
		return err
	}
	problem, err := analysis.NewProblem(s.Spec, s.Table)
	if err != nil {
		return err
	}
	var earlier []*replica
	if w.problem != nil && samePosterior(w.problem, problem) {
		earlier = w.replicas
	}
	w.problem, w.replicas, w.crowded, w.assigned = problem, nil, a.Crowded, time.Now()
	for i, index := range a.Replicas {
		r := &replica{Replica: analysis.NewReplica(problem, index), index: index}
		if i < len(earlier) && earlier[i].index == index {
			r.Inherit(earlier[i].Replica)
		}
		w.replicas = append(w.replicas, r)
	}
	return nil
}

// samePosterior reports whether two problems differ in no more than their samplers.
func samePosterior(p, q *analysis.Problem) bool {
	a, b := p.Spec(), q.Spec()
	a.Sampler, a.View = b.Sampler, b.View
	return reflect.DeepEqual(a, b) && bytes.Equal(wire.Marshal(p.Table()), wire.Marshal(q.Table()))
}

func (w *worker) busy() bool {
	for _, r := range w.replicas {
		if r.working && !w.held(r) {
			return !w.paused
		}
	}
	return false
}

// Work samples for about 10 ms. The replicas take turns, so that all of them
// move in the live picture.
func (w *worker) Work() (more bool) {
	defer w.survive()
	if w.shoot() || !w.busy() {
		return w.busy()
	}
	for began := time.Now(); w.busy() && time.Since(began) < sliceTime; {
		w.takeTurns()
		if w.shoot() {
			break
		}
	}
	if time.Since(w.lastLive) >= w.liveEvery() {
		w.lastLive = time.Now()
		for _, r := range w.replicas {
			w.send(message{Kind: kindLive, Index: r.index, Body: wire.Marshal(r.Live())})
		}
	}
	return w.busy()
}

// takeTurns gives each replica a slice, or the first alone while an animation waits for it.
func (w *worker) takeTurns() {
	for _, r := range w.replicas {
		if !r.working || w.held(r) {
			continue
		}
		awaited := r.index == 0 && w.film != nil && w.film.Paced()
		if r.Work() {
			r.working = false
			w.send(message{Kind: kindReport, Index: r.index, Body: r.Report()})
		}
		if awaited {
			return
		}
	}
}

// liveEvery is the time between live samples. Where no core is left for the page,
// drawing them slows the run, so they come seldom, and more so as it goes on.
func (w *worker) liveEvery() time.Duration {
	if !w.crowded {
		return liveInterval
	}
	return min(max(time.Since(w.assigned)/8, 250*time.Millisecond), 700*time.Millisecond)
}

func (w *worker) send(m message) {
	m.Load = w.load
	w.post(wire.Marshal(m))
}

func (w *worker) fail(reason string) {
	w.replicas, w.film = nil, nil
	w.send(message{Kind: kindFault, Text: reason})
}

func (w *worker) survive() {
	if cause := recover(); cause != nil {
		w.fail(fmt.Sprint("an internal error in the sampler: ", cause))
	}
}
