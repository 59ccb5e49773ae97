package stage

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/wire"
)

// Remote is a Player whose run belongs to a page that has more to do with it, and
// that sets out the pictures itself.
type Remote struct {
	*Player
	// OnPoint is told where the pointer is on the stage, or nil when it has left.
	OnPoint func(*sim.Point)
	// OnBurn, if not nil, is told where the marker of burn-in was dropped.
	OnBurn func(step int)
	// OnKey, if not nil, is told of the keys for play, step and reset: " ", "." and "r".
	OnKey func(key string)
	// Marked, if not nil, is a sample to ring.
	Marked *sim.Point
}

// NewRemote makes a Player that gives its orders to send. Each is to be answered by one call of Show.
func NewRemote(host ui.Host, send func(sim.Order)) *Remote {
	r := &Remote{Player: InWorker(host, "")}
	r.worker = orderPort(send)
	return r
}

// orderPort stands in for a Player's worker.
type orderPort func(sim.Order)

func (orderPort) Close() {}

func (send orderPort) Post(message []byte) {
	var o sim.Order
	_ = wire.Unmarshal(message, &o) // the Player has just written it
	send(o)
}

// Show takes the answer to the last order.
func (r *Remote) Show(f sim.Frame) {
	r.busy = false
	r.show(f)
}

// Reconnect is Load for a run that will not answer any order given so far.
func (r *Remote) Reconnect(s sim.Setup) {
	r.busy = false
	r.Load(s)
}

// Slow reports whether single proposals can be followed.
func (r *Remote) Slow() bool { return r.slow() }

// Stage is the main picture, on which samples can be pointed at.
func (r *Remote) Stage() g.Node {
	live := ui.Canvas{ID: liveID, Alt: r.describe(r.OnKey != nil), Paint: r.paintMarked}
	click := r.point // all that a finger can do
	if r.OnStart != nil {
		live.Class, click = "stage-pointer", r.click
	}
	live.Attrs = g.Group{
		ui.On("click", click), ui.On("pointermove", r.point), ui.On("pointerleave", func(ui.Event) { r.OnPoint(nil) }),
		g.If(r.OnKey != nil, g.Group{h.TabIndex("0"), ui.OnKeys(r.key, " ", ".", "r", "ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown")}),
	}
	return r.layers(stagePanel, "stage-main", ui.Canvas{ID: groundID, Paint: r.paintGround}, ui.Canvas{ID: cloudID, Paint: r.paintCloud}, live)
}

func (r *Remote) paintMarked(l *draw.List) {
	r.paintLive(l)
	if r.Marked != nil && len(r.pointing.panels) > 0 {
		radius := l.Em / 2
		l.Ellipse(draw.Style{Stroke: PointedColor, Width: 2.5}, r.pointing.panels[0].at(*r.Marked), radius, radius, 0)
	}
}

// PointedColor is that of a sample which is pointed at, and of its curve.
var PointedColor = draw.Series(6)

func (r *Remote) key(e ui.Event) {
	if slices.Contains([]string{" ", ".", "r"}, e.Key) {
		r.OnKey(e.Key)
	} else {
		r.Player.key(e)
	}
}

func (r *Remote) point(e ui.Event) {
	for _, pan := range r.pointing.panels {
		r.OnPoint(&sim.Point{X: pan.X.Value(e.X), Y: pan.Y.Value(e.Y)})
	}
}

// Strip is the small panels of a ladder's rungs or an ensemble's past, if the run has any.
func (r *Remote) Strip() g.Node {
	if len(r.lanes) == 0 || r.lanes[0].Ladder == nil && len(r.lanes[0].Chains[0].Snapshots) == 0 {
		return nil
	}
	return r.strip()
}

// Caption says what has just happened, or at speed what the method does.
func (r *Remote) Caption() g.Node { return r.caption() }

// Verdict is the test that a proposal passed or failed.
func (r *Remote) Verdict(e sim.Event) g.Node { return r.verdictLine(e) }

// Numbers is the acceptance, τ, effective sample size and mean.
func (r *Remote) Numbers() g.Node { return r.numbers() }

// Plots returns those of the named plots that the method has. It is to be called once in each view.
func (r *Remote) Plots(names ...string) (figures g.Group) {
	r.plotIDs = nil
	for _, name := range names {
		if name == "trace" {
			figures = append(figures, r.burnTrace())
		} else {
			figures = append(figures, r.plot(name)...)
		}
	}
	return figures
}

// burnTrace moves its marker while that is dragged, and tells OnBurn when it is dropped.
func (r *Remote) burnTrace() g.Node {
	c, note := ui.Canvas{ID: traceID, Paint: r.paintBareTrace}, "of "+r.axis(r.Look.Column).Label
	if r.OnBurn == nil {
		return r.figure("trace", "stage-wide", "Trace", note, c)
	}
	drag := func(e ui.Event) {
		if e.Pressed {
			r.setBurn(r.pointing.trace.X.Value(e.X))
		}
	}
	drop := func(e ui.Event) {
		if e.Passive { // the finger was scrolling the page
			r.Look.Burn = -1
			r.Refresh()
		}
		if r.Look.Burn >= 0 {
			r.OnBurn(r.Look.Burn)
		}
	}
	c.Paint, c.Class, c.Attrs = r.paintTrace, "stage-draggable", g.Group{ui.On("pointerdown", drag), ui.On("pointermove", drag), ui.On("pointerup", drop)}
	return r.figure("trace", "stage-wide", "Trace", note+", with the burn-in to drag", c)
}

// paintBareTrace leaves out the marker, which is drawn for the first lane.
func (r *Remote) paintBareTrace(l *draw.List) {
	bare := *r.Player
	bare.lanes = nil
	bare.paintTrace(l)
}
