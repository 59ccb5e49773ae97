package theatre

import (
	"math"
	"slices"

	"tempera/app/internal/modelplot"
	"tempera/app/internal/stage"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/wire"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// Hooks tell the page what the user asked of the run. All must be set.
type Hooks struct {
	// Send passes a message to the run's film, and reports whether there was one to take it.
	Send func(cue []byte) bool
	// Start sets where some parameters start, Width one's proposal width (0 to have it tuned), and Burn the burn-in.
	Start func(values map[string]float64)
	Width func(name string, width float64)
	Burn  func(steps int)
	// Key takes the stage's keys for play, step and reset.
	Key func(key string)
	// Lost is told that the user wants another view of a run whose film is gone.
	Lost func()
}

// ToTheEnd is the number of proposals to skip that shows nothing of a run until it is over.
const ToTheEnd = math.MaxInt64

// Theatre is the page's side. It outlasts a restart of the chain, so that the pictures do not blink.
type Theatre struct {
	host   ui.Host
	hooks  Hooks
	player *stage.Remote

	setup sim.Setup
	// free lists the parameters that are sampled, and axes those of them that the user has put on the stage.
	free []analysis.Parameter
	axes [2]int
	// skipTo is for the film of the next start.
	skipTo  int64
	pointer *sim.Point
	// connected is false until the run has workers.
	connected bool

	last   shot
	curves *curves
}

// New makes a Theatre for the runs of one model, which must have a free parameter.
func New(host ui.Host, parameters []analysis.Parameter, hooks Hooks) *Theatre {
	t := &Theatre{host: host, hooks: hooks}
	for _, column := range modelplot.FreeColumns(parameters) {
		t.free = append(t.free, parameters[column])
	}
	t.player = stage.NewRemote(host, t.order)
	t.player.OnPoint = t.point
	return t
}

// Fits reports whether the Theatre serves a model with these parameters.
func (t *Theatre) Fits(parameters []analysis.Parameter) bool {
	return slices.EqualFunc(t.free, modelplot.FreeColumns(parameters), func(p analysis.Parameter, column int) bool { return p.Name == parameters[column].Name })
}

// Prepare readies the Theatre for a run that is about to start, whose first so many proposals are not to be shown.
func (t *Theatre) Prepare(spec analysis.Spec, skip int64) {
	// The stage needs to know only that there are data.
	spec.Data = dataset.Source{Files: make([]dataset.File, 1)}
	t.setup, t.skipTo, t.connected = sim.Setup{Spec: spec}, skip, false
	if steady := t.steady(); !slices.Contains(steady, t.axes[1]) || t.axes[0] == t.axes[1] {
		t.axes = [2]int{steady[0], steady[min(1, len(steady)-1)]}
		t.player.Look.Axes, t.player.Look.Column = t.axes, t.axes[0]
	}
}

// steady lists the free parameters that every state has. With a free number of changes, the later segments come and go.
func (t *Theatre) steady() (indices []int) {
	for i, p := range t.free {
		if t.setup.Spec.Model.MaxChanges == 0 || p.Component == 0 || p.Component == 1 && !p.Integer {
			indices = append(indices, i)
		}
	}
	return indices
}

// Connect is called when the run gets its workers, and gives the first message for its film.
func (t *Theatre) Connect() []byte {
	if t.connected {
		t.skipTo = max(t.skipTo, t.last.Proposals) // the workers were ended, and the run is being repeated
	}
	t.connected, t.player.Look.Burn = true, -1 // the marker is the new run's own
	t.player.Reconnect(t.setup)
	return wire.Marshal(cue{Paced: t.paced(), SkipTo: t.skipTo})
}

// Close stops the clock for good.
func (t *Theatre) Close() {
	t.connected = false
	t.player.Close()
}

func (t *Theatre) paced() bool { return !t.Playing() || !math.IsInf(t.player.Speed, 1) }

func (t *Theatre) send(c cue) bool {
	c.Paced, c.Slow, c.Pointer = t.paced(), t.player.Slow(), t.pointer
	return t.connected && t.hooks.Send(wire.Marshal(c))
}

func (t *Theatre) order(o sim.Order) {
	o.Look.Axes = t.axes
	t.send(cue{Order: &o})
}

// Show takes a picture from the film.
func (t *Theatre) Show(encoded []byte) {
	var s shot
	if err := wire.Unmarshal(encoded, &s); err != nil {
		s.Frame.Problem = err.Error()
	}
	if len(s.Frame.Lanes) > 0 {
		if len(t.last.Head) == 0 || s.Axes != t.last.Axes || s.Phase != t.last.Phase {
			t.host.Update()
		}
		t.last, t.skipTo, t.player.Look.Axes = s, 0, s.Axes
	}
	if s.Curves != nil {
		t.curves, t.player.Marked = s.Curves, s.Curves.Pointed
		t.player.RepaintInTurn(curvesID)
	}
	t.player.Show(s.Frame)
}

// Place is how far the chain on show has got.
func (t *Theatre) Place() Place { return t.last.Place }

// Head is where the chain on show stands, by name.
func (t *Theatre) Head() map[string]float64 {
	head := map[string]float64{}
	for i, v := range t.last.Head {
		head[t.free[i].Name] = v
	}
	return head
}

// Playing reports whether the clock runs.
func (t *Theatre) Playing() bool { return t.player.State() == ui.Running }

// Play starts the clock.
func (t *Theatre) Play() {
	t.player.Play()
	t.send(cue{})
}

// Pause stops the clock.
func (t *Theatre) Pause() {
	t.player.Pause()
	t.send(cue{})
}

// Step makes one proposal, and pauses.
func (t *Theatre) Step() {
	t.player.Step()
	t.send(cue{})
}

// SetSpeed sets the proposals a second: +Inf for no limit.
func (t *Theatre) SetSpeed(speed float64) {
	t.player.Speed = speed
	t.send(cue{})
}

// SkipPhase runs on unseen to the end of the burn-in, the search or the learning.
func (t *Theatre) SkipPhase() {
	t.send(cue{SkipPhase: true})
	t.player.Refresh()
}

func (t *Theatre) point(at *sim.Point) {
	t.pointer = at
	t.player.Refresh()
}

// lookAgain brings the pictures up to date after a choice of the user's.
func (t *Theatre) lookAgain() {
	t.player.Refresh()
	if t.connected && !t.send(cue{}) {
		t.hooks.Lost()
	}
}

func (t *Theatre) startAt(at sim.Point) {
	across, up := t.free[t.last.Axes[0]], t.free[t.last.Axes[1]]
	start := map[string]float64{up.Name: onGrid(up, at.Y)}
	start[across.Name] = onGrid(across, at.X)
	t.hooks.Start(start)
}

// onGrid rounds a parameter that is a whole number.
func onGrid(p analysis.Parameter, v float64) float64 {
	if p.Integer {
		return math.Round(v)
	}
	return v
}
