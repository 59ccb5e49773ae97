package work

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"tempera/app/internal/ui"
	"tempera/internal/wire"
	"tempera/sampler/analysis"
)

// ServiceName is the name under which the Host must know NewService.
const ServiceName = "analysis"

// Pool is the page's side of the protocol. It starts workers when they are
// first needed and ends them when they have been idle for long.
type Pool struct {
	host ui.Host
	// Lost, if set, is told that the analyst has died, and the draws with it.
	Lost func(error)

	analyst *link
	waiting []func([]byte, error)
	// parked holds the analyst's results while there is no analyst.
	parked []byte

	// The first lane is for the run that was asked for. The others make the runs
	// in ahead, which were among those expected.
	lanes    []*lane
	ahead    []*Run
	expected []analysis.Spec

	runs      int
	rehearsed bool

	uses     int
	idleFor  time.Duration
	watching bool
}

// lane is the sampling workers of one run at a time.
type lane struct {
	samplers []*link
	// loaded is the run whose replicas they hold, and load its serial number.
	loaded *Run
	load   int
}

// link is one worker. Once it is ended, what it still says is ignored.
type link struct {
	port  ui.Worker
	ended bool
}

func (l *link) send(m message) { l.port.Post(wire.Marshal(m)) }

func (l *link) end() {
	l.ended = true
	l.port.Close()
}

// NewPool returns a Pool with no workers yet.
func NewPool(host ui.Host) *Pool { return &Pool{host: host, lanes: []*lane{{}}} }

// Workers returns the number of sampling workers used when the user asks for
// so many; 0 asks for one a core.
func (p *Pool) Workers(asked int) int {
	if asked <= 0 {
		asked = p.host.Cores()
	}
	return min(max(asked, 1), analysis.Replicas)
}

// Warm starts the sampling workers, so that a run need not wait for them.
func (p *Pool) Warm(workers int) { p.warm(p.lanes[0], workers) }

func (p *Pool) warm(l *lane, workers int) {
	p.touch()
	for len(l.samplers) < p.Workers(workers) {
		l.samplers = append(l.samplers, p.spawn(l.fromSampler, l.samplerDied))
	}
}

func (p *Pool) spawn(handle func(message), died func(*link, error)) *link {
	l := &link{}
	die := func(reason error) {
		if !l.ended {
			l.end()
			died(l, fmt.Errorf("a background worker stopped unexpectedly (%w)", reason))
		}
	}
	l.port = p.host.Spawn(ServiceName, func(data []byte) {
		if l.ended {
			return
		}
		m, err := decode[message](data)
		if err != nil {
			die(err)
			return
		}
		handle(m)
	}, die)
	return l
}

func (p *Pool) ask(name string, arg []byte, reply func([]byte, error)) {
	p.touch()
	if p.analyst == nil {
		p.analyst = p.spawn(p.fromAnalyst, p.analystDied)
		if parked := p.parked; parked != nil {
			p.parked = nil
			restoreQuery.Ask(p, parked, func(_ bool, err error) {
				if err != nil && p.Lost != nil {
					p.Lost(err)
				}
			})
		}
	}
	p.waiting = append(p.waiting, reply)
	p.analyst.send(message{Kind: kindQuery, Text: name, Body: arg})
}

// Waiting reports whether any query has yet to be answered.
func (p *Pool) Waiting() bool { return len(p.waiting) > 0 }

func (p *Pool) fromAnalyst(m message) {
	if len(p.waiting) == 0 {
		return
	}
	reply := p.waiting[0]
	p.waiting = p.waiting[1:]
	if m.Text != "" {
		reply(nil, errors.New(m.Text))
	} else {
		reply(m.Body, nil)
	}
}

func (p *Pool) analystDied(_ *link, err error) {
	waiting := p.waiting
	p.analyst, p.waiting = nil, nil
	for _, l := range p.lanes {
		l.unload(err)
	}
	if p.Lost != nil {
		p.Lost(err)
	}
	for _, reply := range waiting {
		reply(nil, err)
	}
}

func (l *lane) fromSampler(m message) {
	if m.Load == l.load && l.loaded != nil {
		l.loaded.hear(m)
	}
}

func (l *lane) samplerDied(dead *link, err error) {
	l.samplers = slices.DeleteFunc(l.samplers, func(s *link) bool { return s == dead })
	l.unload(err)
}

// unload takes the samplers from their run, which fails with err if it was under way.
func (l *lane) unload(err error) {
	r := l.loaded
	if r == nil {
		return
	}
	r.broadcast(message{Kind: kindPause})
	r.crew, l.loaded = nil, nil
	l.load++
	if err != nil && r.State.Active() {
		r.Err = err
		r.enter(Failed)
	}
}
