// Package stage animates a sampler at work, with its diagnostics beside it. The
// playground, the home page and the fitter's stage are all made of its Player.
package stage

import (
	"cmp"
	"math"
	"time"

	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/wire"
)

// Player keeps the clock of one run, and holds its latest Frame for the views.
type Player struct {
	// Speed is in proposals a second: 0 for the method's usual, +Inf for no limit.
	Speed float64
	Look  sim.Look
	// Round adds the picture of a tilted Gaussian in the coordinates that make it round.
	Round bool
	// Bare leaves out the axes and the diagnostics, for a picture that is only to be looked at.
	Bare bool
	// OnState, if not nil, is told of every change of state.
	OnState func(ui.State)
	// OnStart, if not nil, lets the user choose where to start.
	OnStart func(sim.Point)
	// OnMeasured, if not nil, is told whenever every lane's cost in this dimension is known.
	OnMeasured func()

	host    ui.Host
	service string
	worker  ui.Worker

	setup   sim.Setup
	state   ui.State
	problem string

	// What the next order will carry.
	pending *sim.Setup
	owed    float64
	stale   bool

	busy, waking     bool
	lastTick, readAt time.Duration

	scenery  sim.Scenery
	rungs    []sim.Backdrop
	lanes    []sim.Lane
	readings []sim.Reading
	// costs outlive a run, for as long as they are of the same column.
	costs      []costCurve
	costColumn int
	// grounds counts the changes to the backdrops.
	grounds int
	// rota holds the jobs that wait for a frame, and plotIDs the plots in the view.
	rota, plotIDs []string
	// guest is the picture in the rota that belongs to the page.
	guest string
	// skippedView says that the latest readings did not renew the view.
	skippedView bool
	// bornAt is when the latest proposal arrived.
	bornAt  time.Duration
	flights []flight

	pointing pointing
}

const (
	// readEvery spaces the diagnostics, and with them the renewal of the view.
	readEvery = 180 * time.Millisecond
	// Past so many a second, single proposals are only flicker.
	flickerSpeed = 500
	// A worker may fill most of a frame.
	workerBudget = 12 * time.Millisecond
)

// InWorker makes a Player that samples in a worker running the named sim.Service.
func InWorker(host ui.Host, service string) *Player {
	return &Player{host: host, service: service, state: ui.Ready, Look: sim.Look{Axes: [2]int{0, 1}, Burn: -1}}
}

// Load replaces the run, and plays on if it was playing.
func (p *Player) Load(s sim.Setup) {
	if p.pending != nil && !p.pending.Carry {
		s.Carry = false
	}
	if !sameContest(p.setup, s) {
		p.readings = nil // the worker may be long in answering, and they would stand under the new names
	}
	p.setup, p.pending, p.owed, p.problem = s, &s, 0, ""
	if p.state != ui.Running {
		p.setState(ui.Ready)
	}
	p.Refresh()
}

// sameContest reports whether two set-ups have the same samplers on the same target, whatever their settings.
func sameContest(a, b sim.Setup) bool {
	return a.Spec.Target == b.Spec.Target && a.Spec.Sampler.Name == b.Spec.Sampler.Name && len(a.Spec.Sampler.Rivals) == len(b.Spec.Sampler.Rivals)
}

// Reset takes the run back to its start.
func (p *Player) Reset() {
	s := p.setup
	s.Carry = false
	p.Load(s)
}

// Play starts or resumes the run; one that is over starts again.
func (p *Player) Play() {
	if p.state == ui.Done || p.state == ui.Failed {
		p.Reset()
	}
	p.owed, p.lastTick = 1, p.host.Now()
	p.setState(ui.Running)
	p.wake()
}

// Pause holds the run.
func (p *Player) Pause() {
	if p.state == ui.Running {
		p.owed = 0
		p.setState(ui.Paused)
		p.Refresh()
	}
}

// Step makes one proposal, and pauses.
func (p *Player) Step() { p.Advance(1) }

// Advance makes that many proposals as fast as it can, and pauses.
func (p *Player) Advance(proposals int) {
	if p.state == ui.Done || p.state == ui.Failed {
		return
	}
	p.Pause()
	p.owed += float64(proposals)
	p.setState(ui.Paused)
	p.Refresh()
}

// Refresh brings the pictures and readings up to date, as after a change of Look.
func (p *Player) Refresh() {
	p.stale = true
	p.wake()
}

// Close ends the worker, and the run with it. Load begins another.
func (p *Player) Close() {
	if p.worker != nil {
		p.worker.Close()
	}
	p.worker, p.busy, p.pending, p.stale, p.owed = nil, false, nil, false, 0
	p.setState(ui.Ready)
}

// State is what the run is doing.
func (p *Player) State() ui.State { return p.state }

// Readings returns the latest diagnostics of each lane.
func (p *Player) Readings() []sim.Reading { return p.readings }

func (p *Player) setState(s ui.State) {
	p.state = s
	if p.OnState != nil {
		p.OnState(s)
	}
	p.host.Update()
}

func (p *Player) method() catalog.Method { return MethodOf(p.setup.Spec.Sampler.Name) }

func (p *Player) speed() float64 {
	usual := p.method().Speed
	if len(p.setup.Spec.Sampler.Rivals) > 0 {
		usual = 500
	} else if len(p.setup.Spec.Data.Files) > 0 && p.hasStrip() {
		usual = max(usual, 1000) // a step of a fit has more walkers or rungs, and burn-in more steps
	}
	return cmp.Or(p.Speed, usual)
}

func (p *Player) wake() {
	if !p.waking {
		p.waking = true
		p.host.Frame(p.tick)
	}
}

func (p *Player) tick(now time.Duration) {
	p.waking = false
	if p.state == ui.Running {
		// Time out of sight, or waiting on a slow worker, is not made up for.
		const longest = 0.1
		speed := min(p.speed(), 1e8)
		p.owed = min(p.owed+speed*max((now-p.lastTick).Seconds(), 0), 1+speed*longest)
	}
	p.lastTick = now
	if !p.busy && (p.owed >= 1 || p.stale) {
		p.order(now)
	}
	p.work()
	moving := p.phase() < 1 || len(p.flights) > 0
	for len(p.flights) > 0 && now-p.flights[0].bornAt > p.flightTime() {
		p.flights = p.flights[1:]
	}
	if moving {
		p.host.Repaint(liveID, stripID)
	}
	if moving || p.state == ui.Running || p.stale || p.owed >= 1 || len(p.rota) > 0 {
		p.wake()
	}
}

func (p *Player) order(now time.Duration) {
	o := sim.Order{Setup: p.pending, Proposals: int(p.owed), Budget: workerBudget, Look: p.Look}
	o.Read = !p.Bare && (p.stale || now-p.readAt >= readEvery)
	if o.Read {
		p.readAt = now
	}
	p.pending, p.stale, p.owed = nil, false, p.owed-math.Floor(p.owed)
	if p.worker == nil {
		p.worker = p.host.Spawn(p.service, p.receive, p.lost)
	}
	p.busy = true
	p.worker.Post(wire.Marshal(o))
}

func (p *Player) receive(message []byte) {
	p.busy = false
	var f sim.Frame
	if err := wire.Unmarshal(message, &f); err != nil {
		f.Problem = err.Error()
	}
	p.show(f)
}

func (p *Player) lost(err error) {
	p.worker, p.busy = nil, false
	p.fail("the sampler stopped unexpectedly (" + err.Error() + "). Your settings are kept: press Play to start again")
}

func (p *Player) fail(problem string) {
	p.problem, p.owed, p.stale, p.lanes, p.readings = problem, 0, false, nil, nil
	p.grounds++
	p.host.Repaint(p.plotIDs...)
	p.setState(ui.Failed)
}

func (p *Player) show(f sim.Frame) {
	grounds := p.grounds
	if f.Scenery != nil {
		p.scenery, p.rungs = *f.Scenery, nil
		p.grounds++
	}
	if f.Rungs != nil {
		p.rungs = f.Rungs
		p.grounds++
	}
	if p.pending != nil {
		return // the rest belongs to a set-up that has since been replaced
	}
	if f.Problem != "" {
		p.fail(f.Problem)
	}
	if len(f.Lanes) == 0 {
		return
	}
	if len(f.Lanes) != len(p.lanes) || reframed(p.lanes[0], f.Lanes[0]) {
		p.grounds++
	}
	p.notice(f.Lanes[0])
	p.lanes = f.Lanes
	if f.Readings != nil {
		// At speed the caption stands still, and the numbers change faster than they can be read.
		p.skippedView = p.readings != nil && !p.skippedView && p.state == ui.Running && p.speed() > flickerSpeed
		p.readings = f.Readings
		if !p.skippedView {
			p.due(viewJob)
		}
		p.due(p.plotIDs...)
		defer p.noteCosts() // last, since it may replace the run
	}
	if f.Done && p.state != ui.Done {
		p.owed = 0
		p.setState(ui.Done)
		p.Refresh()
	}
	if p.grounds != grounds {
		p.host.Repaint(groundID, cloudID, stripGroundID, trailsID)
	}
	p.due(cloudID)
	if p.hasStrip() && !p.Bare {
		p.due(trailsID, braidID)
	}
	p.host.Repaint(liveID, stripID)
	p.wake()
}

// reframed reports whether the layout of the panels must change.
func reframed(old, now sim.Lane) bool {
	return old.Box != now.Box || old.TrailBox != now.TrailBox || old.Method != now.Method || now.Proposals < old.Proposals
}
