package run

import (
	"math/rand/v2"

	"tempera/sampler/internal/posterior"
)

// Onlooker follows a Replica step by step, and can hold it back. It never changes the draws.
type Onlooker interface {
	posterior.Onlooker
	// Holds is asked after each Begin and Stepped. For as long as it is true, Work returns at once.
	Holds() bool
}

// Watch has o follow the replica from its next step. A classic sampler must be watched from its first.
func (r *Replica) Watch(o Onlooker) {
	r.onlooker = holder{o, r.worker}
	if r.engine != nil {
		r.engine.Watch(r.onlooker)
	}
}

// holder makes a round wait for its Onlooker.
type holder struct {
	Onlooker
	worker *worker
}

func (h holder) Begin(scene posterior.Scene) {
	h.Onlooker.Begin(scene)
	h.wait()
}

func (h holder) Stepped(burning bool) {
	h.Onlooker.Stepped(burning)
	h.wait()
}

func (h holder) wait() {
	for h.Holds() {
		h.worker.giveWay()
	}
}

// scouted is a search for a start, with all else that it left behind in its replica.
type scouted struct {
	posterior.Scouting
	source rand.PCG
	work   float64
}

// Inherit spares the replica a search for its start that another has made. That one
// must have had the same index, seed and posterior; the draws are then as they would have been.
func (r *Replica) Inherit(from *Replica) { r.scouted = from.scouted }

func (w *worker) scoutOnce(scout func() (posterior.Scouting, error)) (posterior.Scouting, error) {
	// Any later warm-up begins elsewhere in the stream.
	if w.order.Round > 1 {
		return scout()
	}
	if w.scouted == nil {
		found, err := scout()
		if err != nil {
			return found, err
		}
		w.scouted = &scouted{found, *w.source, w.report.Work}
	}
	*w.source, w.report.Work = w.scouted.source, w.scouted.work
	return w.scouted.Scouting, nil
}
