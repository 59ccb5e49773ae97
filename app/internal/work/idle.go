package work

import (
	"slices"
	"time"
)

const (
	// Idle workers are ended after idleTime, or hiddenTime when nobody can see the page.
	idleTime   = 3 * time.Minute
	hiddenTime = 5 * time.Second
	// Going on with a run whose workers were ended means repeating it, so they
	// wait at least this many times as long as that would take.
	patienceFactor = 30
)

// touch notes that the workers are in use, and sees that a check on them is due.
func (p *Pool) touch() {
	p.uses++
	p.idleFor = 0
	p.watch()
}

func (p *Pool) watch() {
	if p.watching {
		return
	}
	p.watching = true
	uses := p.uses
	p.host.After(hiddenTime, func() {
		p.watching = false
		if uses == p.uses && len(p.waiting) == 0 && !slices.ContainsFunc(p.lanes, (*lane).running) {
			p.idleFor += hiddenTime
		}
		switch {
		case p.analyst == nil && !slices.ContainsFunc(p.lanes, func(l *lane) bool { return l.samplers != nil }):
		case p.idleFor >= p.patience():
			p.release()
		default:
			p.watch()
		}
	})
}

func (l *lane) running() bool { return l.loaded != nil && l.loaded.State == Running }

func (p *Pool) patience() time.Duration {
	wait := idleTime
	if !p.host.Visible() {
		wait = hiddenTime
	}
	for _, l := range p.lanes {
		if l.loaded != nil {
			wait = max(wait, patienceFactor*l.loaded.Elapsed())
		}
	}
	return wait
}

// release ends all workers. The analyst first hands its results to the page.
func (p *Pool) release() {
	p.CancelExpected()
	for _, l := range p.lanes {
		l.unload(nil)
		for _, s := range l.samplers {
			s.end()
		}
		l.samplers = nil
	}
	if p.analyst == nil {
		return
	}
	uses := p.uses + 1 // the query below is one
	parkQuery.Ask(p, true, func(parked []byte, err error) {
		if err == nil && uses == p.uses {
			p.analyst.end()
			p.analyst, p.parked = nil, parked
		}
	})
}
