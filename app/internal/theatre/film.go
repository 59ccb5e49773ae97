package theatre

import (
	"time"

	"tempera/app/internal/modelplot"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/work"
	"tempera/internal/wire"
	"tempera/sampler"
	"tempera/sampler/analysis"
)

// film records one replica, and holds it back to the page's pace.
type film struct {
	problem *analysis.Problem
	world   *sim.World
	free    []analysis.Parameter
	scene   analysis.Scene
	decades decades
	// lane is nil until the chain has a start.
	lane *sim.Follower

	cue cue
	// order waits for its shot, since orderedAt. owed is the proposals of it that are still to be made.
	order     *sim.Order
	orderedAt time.Time
	owed      int
	skipTo    int64
	skipPhase bool

	proposals int64
	dials     []dial
	// latest is the last proposal of the chain whose draws are kept. It owns its From and To.
	latest sampler.Event

	camera camera
}

// NewFilm makes the worker's side of a Theatre.
func NewFilm(problem *analysis.Problem) work.Film {
	// The Target's own axes will not do: a free number of changes has none.
	w, parameters := &sim.World{}, problem.Parameters()
	w.Target = problem.Target()
	w.Target.Axes = nil
	var free []analysis.Parameter
	for _, column := range modelplot.FreeColumns(parameters) {
		p := parameters[column]
		free = append(free, p)
		w.Target.Axes = append(w.Target.Axes, sampler.Axis{Name: p.Name, Integer: p.Integer})
	}
	w.Target.Dim = len(free)
	return &film{problem: problem, world: w, free: free}
}

// Begin starts a fresh record, as for each phase of the automatic sampler.
func (f *film) Begin(scene analysis.Scene) {
	f.scene, f.skipPhase, f.latest = scene, false, sampler.Event{}
	kernel := scene.Kernel
	f.decades = decadesOf(scene, f.free)
	if f.decades != nil {
		kernel = inDecades{kernel, f.decades}
	}
	f.lane = sim.Follow(f.world, f.problem.Spec().Sampler, kernel, scene.Burn)
	f.dials = make([]dial, f.world.Target.Dim)
	for i, scale := range scene.Scales {
		f.dials[i].Scale = scale
	}
	f.camera = camera{}
}

func (f *film) Stepped(burning bool) {
	f.lane.Stepped(burning)
	f.play()
}

func (f *film) Holds() bool { return f.lane != nil && f.Paced() && f.owed == 0 }

func (f *film) Paced() bool { return f.cue.Paced && !f.skipping() }

func (f *film) skipping() bool { return f.proposals < f.skipTo || f.skipPhase }

func (f *film) Cue(encoded []byte) error {
	f.cue = cue{}
	if err := wire.Unmarshal(encoded, &f.cue); err != nil {
		return err
	}
	f.skipTo, f.skipPhase = max(f.skipTo, f.cue.SkipTo), f.skipPhase || f.cue.SkipPhase
	if o := f.cue.Order; o != nil {
		f.order, f.orderedAt, f.owed = o, time.Now(), o.Proposals
	}
	f.play()
	return nil
}

// play plays as many of the last step's proposals as the pace allows.
func (f *film) play() {
	for f.lane != nil && !f.Holds() {
		wasBurning := f.lane.Burning()
		e := f.lane.Play()
		if e == nil {
			return
		}
		if f.Paced() {
			f.owed--
		}
		f.proposals++
		f.note(e)
		if f.scene.Burns && wasBurning && !f.lane.Burning() && f.lane.Steps() >= f.scene.Burn {
			f.endBurnIn()
		}
	}
}

// endBurnIn has the rates of acceptance counted afresh, as the result's are.
func (f *film) endBurnIn() {
	f.skipPhase = false
	for i := range f.dials {
		f.dials[i].Proposed, f.dials[i].Accepted = 0, 0
	}
}

func (f *film) note(e *sampler.Event) {
	walker := len(f.scene.Kernel.States()) > 1
	if e.Kind == sampler.Swap && e.Accepted && e.Chain == 0 {
		f.latest.From, f.latest.To = f.latest.From[:0], f.latest.To[:0] // the chain is no longer where that move left it
	}
	if e.Kind == sampler.Swap || e.Kind == sampler.Level || e.Chain > 0 && !walker {
		return
	}
	f.latest = sampler.Event{
		Name: e.Name, Kind: e.Kind, Axis: e.Axis, Accepted: e.Accepted,
		From: append(f.latest.From[:0], e.From...), To: append(f.latest.To[:0], e.To...),
	}
	for i := range f.dials {
		d := &f.dials[i]
		if e.Axis >= 0 && e.Axis != i {
			if d.Width == 0 && i < len(e.Widths) {
				d.Width = e.Widths[i]
			}
			continue
		}
		d.Proposed++
		if e.Accepted {
			d.Accepted++
		}
		if i < len(e.Widths) {
			d.Width = e.Widths[i]
		}
	}
}

func (f *film) Shot(halted bool) []byte {
	o := f.order
	if o == nil || !halted && !f.ready() {
		return nil
	}
	f.order, f.owed = nil, 0
	if halted {
		f.skipTo, f.skipPhase = 0, false
	}
	if f.lane == nil {
		return wire.Marshal(shot{Axes: o.Look.Axes})
	}
	s := f.picture(*o)
	s.Dials, s.Move = f.dials, f.latest.Name
	s.Place = Place{
		Phase: f.scene.Phase, Steps: f.lane.Steps(), Burn: f.lane.Burn(), Proposals: f.proposals,
		Head: f.decades.actual(f.lane.Head()), Classic: f.scene.Classic, Burns: f.scene.Burns,
	}
	return wire.Marshal(s)
}

// ready reports whether the order has been carried out, or as much of it as a frame has time for.
func (f *film) ready() bool {
	if f.lane == nil || f.skipping() {
		return false
	}
	late := f.owed < f.order.Proposals && time.Since(f.orderedAt) > f.order.Budget
	return !f.cue.Paced || f.owed == 0 || late
}
