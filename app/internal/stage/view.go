package stage

import (
	"fmt"
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
)

// The canvases that are repainted without renewing the view.
const (
	groundID      = "stage-ground"
	cloudID       = "stage-cloud"
	trailsID      = "stage-trails"
	traceID       = "stage-trace"
	liveID        = "stage"
	stripGroundID = "stage-strip-ground"
	stripID       = "stage-strip"
	braidID       = "stage-braid"
)

// pointing holds the frames last drawn, to turn a pointer's position into values.
type pointing struct {
	panels []panel
	trace  draw.Frame
}

// layers stacks what moves on the samples, and those on what stands still. The
// top canvas speaks for all three.
func (p *Player) layers(panel ui.Panel, class string, ground, samples, live ui.Canvas) g.Node {
	live.Version = fmt.Sprint(p.grounds, p.Round, p.Look.Axes, p.raceTitles())
	for _, c := range []*ui.Canvas{&ground, &samples} {
		c.Version, c.Alt, c.Attrs = live.Version, "A layer of the picture above", g.Group{h.Aria("hidden", "true")}
		c.Layer = ui.Under
	}
	return h.Div(ui.Key(live.ID), h.Class("stage-layers "+class), named(panel.Name), ground, samples, live)
}

func (p *Player) raceTitles() (titles []string) {
	for i := range p.lanes {
		titles = append(titles, p.name(i))
	}
	return titles
}

// Stage is the main picture.
func (p *Player) Stage() g.Node {
	if p.Bare {
		return p.picture(nil)
	}
	return p.picture(g.Group{h.TabIndex("0"), ui.OnKeys(p.key, " ", ".", "r", "ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown")})
}

// picture is the Stage, with the attributes that give it keys of its own, if it has any.
func (p *Player) picture(keys g.Group) g.Node {
	live := ui.Canvas{ID: liveID, Alt: p.describe(keys != nil), Paint: p.paintLive, Attrs: keys}
	if p.OnStart != nil && !p.direct() {
		live.Class, live.Attrs = "stage-pointer", append(live.Attrs, ui.On("click", p.click))
	}
	class := fmt.Sprintf("stage-main stage-panels-%d", len(p.setups()))
	if p.showsTwin() {
		class = "stage-main stage-panels-2"
	}
	if p.hasStrip() && !p.Bare {
		class += " stage-over-strip"
	}
	return p.layers(stagePanel, class, ui.Canvas{ID: groundID, Paint: p.paintGround}, ui.Canvas{ID: cloudID, Paint: p.paintCloud}, live)
}

// Problem explains a set-up that cannot run.
func (p *Player) Problem() g.Node {
	if p.problem == "" {
		return nil
	}
	return ui.Notice(ui.Error, ui.Key("stage-problem"), g.Text("This cannot run: "+p.problem+"."))
}

func (p *Player) describe(hasKeys bool) string {
	text := p.method().Title + " sampling a density in " + strings.Join(p.shownNames(), " and ") + "."
	if len(p.lanes) > 0 && p.lanes[0].Direct == nil {
		text += fmt.Sprintf(" After %s steps it stands at %s.", numfmt.Count(p.lanes[0].Steps), p.place(p.lanes[0].Chains[0].Heads.At(0)))
	}
	if hasKeys {
		text += " Keys: space plays or pauses, full stop takes one step, R resets."
	}
	if hasKeys && p.OnStart != nil {
		text += " The arrow keys move the start."
	}
	return text
}

func (p *Player) shownNames() []string {
	if p.radial() {
		return []string{numfmt.Count(p.scenery.Dimension) + " dimensions"}
	}
	if len(p.scenery.Names) < 2 {
		return []string{"one dimension"}
	}
	return []string{p.axis(p.Look.Axes[0]).Label, p.axis(p.Look.Axes[1]).Label}
}

func (p *Player) click(e ui.Event) {
	for _, pan := range p.pointing.panels {
		if pan.warp == nil && pan.whole().Contains(draw.Point{X: e.X, Y: e.Y}) {
			p.OnStart(sim.Point{X: pan.X.Value(e.X), Y: pan.Y.Value(e.Y)})
		}
	}
}

func (p *Player) key(e ui.Event) {
	switch e.Key {
	case " ":
		p.Toggle()
	case ".":
		p.Step()
	case "r":
		p.Reset()
	default:
		if p.OnStart == nil || len(p.lanes) == 0 || p.direct() {
			return
		}
		at, box := p.lanes[0].Chains[0].Heads.At(0), p.lanes[0].Box
		by := map[string]sim.Point{"ArrowLeft": {X: -1}, "ArrowRight": {X: 1}, "ArrowUp": {Y: 1}, "ArrowDown": {Y: -1}}[e.Key]
		p.OnStart(sim.Point{X: at.X + by.X*(box.Hi.X-box.Lo.X)/20, Y: at.Y + by.Y*(box.Hi.Y-box.Lo.Y)/20})
	}
}

// Toggle plays or pauses.
func (p *Player) Toggle() {
	if p.state == ui.Running {
		p.Pause()
	} else {
		p.Play()
	}
}

// strip is the small panels of a ladder's rungs or an ensemble's past, if the method has any.
func (p *Player) strip() g.Node {
	if !p.hasStrip() {
		return nil
	}
	alt, class := "The walkers at steps 0, 10 and 50, and now.", "stage-strip"
	if p.method().Ladder != "" {
		alt = "One panel for each rung, from β = 1 to the hottest, with its flattened density and its last points."
	}
	if len(p.lanes) > 0 && p.lanes[0].Ladder != nil && len(p.lanes[0].Ladder.Betas) > 8 {
		class += " stage-long"
	}
	return p.layers(stripPanel, class, ui.Canvas{ID: stripGroundID, Paint: p.paintStripGround},
		ui.Canvas{ID: trailsID, Paint: p.paintTrails}, ui.Canvas{ID: stripID, Alt: alt, Paint: p.paintStrip})
}

var speeds = []float64{0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 10_000, 100_000, math.Inf(1)}

// Transport is Play, Step, Reset and the speed, followed by any more controls.
func (p *Player) Transport(more ...g.Node) g.Node {
	label := "Play"
	if p.state == ui.Running {
		label = "Pause"
	}
	return h.Div(ui.Key("stage-transport"), h.Class("stage-transport"),
		ui.PrimaryButton(label, p.Toggle), ui.Button("Step", p.Step), ui.Button("Reset", p.Reset),
		SpeedSlider(p.speed(), func(speed float64) { p.Speed = speed }), g.Group(more))
}

// SpeedSlider sets the proposals a second: +Inf for no limit.
func SpeedSlider(speed float64, set func(float64)) g.Node {
	text := numfmt.Count(speed) + " a second"
	switch {
	case math.IsInf(speed, 1):
		text = "full speed"
	case speed < 1:
		text = "one in " + rough(1/speed) + " seconds"
	}
	position, _ := slices.BinarySearch(speeds, speed)
	return ui.Slider{Label: "Speed", Text: text, Value: float64(position), Max: float64(len(speeds) - 1), Step: 1, Set: func(v float64) { set(speeds[int(v)]) }}
}
