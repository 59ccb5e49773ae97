package work

import (
	"time"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// A Film follows a run's first replica, in the worker that holds it, and can slow
// it to the pace of an animation. The other replicas run ahead to the end of each
// round and wait, so the pace changes nothing but the time that the run takes.
type Film interface {
	analysis.Onlooker
	// Cue takes what the page gave to Run.Cue.
	Cue(cue []byte) error
	// Paced reports whether the page sets the replica's speed.
	Paced() bool
	// Shot returns the next picture for Options.Shot, or nil if none is due. With
	// halted, the replica will not move until the page says so.
	Shot(halted bool) []byte
}

// NewFilm makes the Film of a problem.
type NewFilm func(*analysis.Problem) Film

// ServiceWith returns NewService, for a page that watches its runs.
func ServiceWith(newFilm NewFilm) ui.NewService {
	return func(post func([]byte)) ui.Service { return &worker{post: post, newFilm: newFilm} }
}

// Cue sends a message to the run's Film, and starts one if there is none. It
// reports false if the run has no workers: it is about to get them, or they have been ended.
func (r *Run) Cue(cue []byte) bool {
	if len(r.crew) == 0 {
		return false
	}
	r.pool.touch()
	r.crew[0].send(message{Kind: kindCue, Body: cue})
	return true
}

// cue is ignored by a worker that has no first replica, as after a fault.
func (w *worker) cue(cue []byte) error {
	if w.newFilm == nil || len(w.replicas) == 0 {
		return nil
	}
	if w.film == nil {
		w.film = w.newFilm(w.problem)
		w.replicas[0].Watch(w.film)
	}
	return w.film.Cue(cue)
}

// held reports whether a replica waits for the animation.
func (w *worker) held(r *replica) bool { return r.index == 0 && w.film != nil && w.film.Holds() }

// shoot sends a picture if one is due, and reports whether it did. At full speed
// pictures take time from the run, and are spaced as live samples are.
func (w *worker) shoot() bool {
	if w.film == nil || !w.film.Paced() && w.busy() && time.Since(w.lastShot) < w.liveEvery() {
		return false
	}
	shot := w.film.Shot(w.paused)
	if shot != nil {
		w.lastShot = time.Now()
		w.send(message{Kind: kindShot, Body: shot})
	}
	return shot != nil
}
