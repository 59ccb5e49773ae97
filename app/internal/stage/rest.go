package stage

import (
	"time"

	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/wire"
)

const (
	// A figure's worker is ended once it has been out of sight for restAfter.
	restAfter = 20 * time.Second
	// Going on then means repeating the run, so one of more than mostRepeated
	// evaluations, about a second's work, keeps its worker.
	mostRepeated = 2e6
	repeatBudget = 10 * time.Second
)

// InFigure is InWorker for one of the many figures that a page may have. Its worker
// starts when it is first seen, and is ended when it has been scrolled away.
func InFigure(host ui.Host, service string) *Player {
	p := InWorker(host, service)
	cancel := func() {}
	host.OnVisible(func(visible bool) {
		cancel()
		cancel = func() {}
		if !visible {
			cancel = host.After(restAfter, p.rest)
		}
	})
	return p
}

// rest ends the worker, and leaves the pictures as they are.
func (p *Player) rest() {
	if p.busy && !p.host.Visible() {
		p.host.After(restAfter, p.rest)
	}
	_, resting := p.worker.(*restedWorker)
	if p.worker == nil || resting || p.busy || p.host.Visible() || len(p.lanes) == 0 {
		return
	}
	var proposals, evaluations int64
	for _, lane := range p.lanes {
		proposals += lane.Proposals
		evaluations += lane.Evaluations
	}
	if evaluations > mostRepeated {
		return
	}
	p.worker.Close()
	setup := p.setup
	repeat := sim.Order{Setup: &setup, Proposals: int(proposals) / len(p.lanes), Budget: repeatBudget, Look: p.Look}
	p.worker = &restedWorker{p, repeat}
}

// restedWorker stands in for a worker that was ended. At the next order it starts
// another, which first repeats the run up to where it stood.
type restedWorker struct {
	player *Player
	repeat sim.Order
}

func (w *restedWorker) Post(order []byte) {
	p, repeated := w.player, false
	p.worker = p.host.Spawn(p.service, func(frame []byte) {
		if repeated {
			p.receive(frame)
		}
		repeated = true
	}, p.lost)
	p.worker.Post(wire.Marshal(w.repeat))
	p.worker.Post(order)
}

func (*restedWorker) Close() {}
