package learn

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"tempera/app/internal/draw"
	"tempera/app/internal/mount"
	"tempera/app/internal/play"
	"tempera/app/internal/ui"
)

const fullWidth, halfWidth = 760, 380

// stills runs a preset, and draws what its figure would then show.
func stills(p preset) ([]ui.Drawing, error) {
	if p.page == mount.Fit {
		return fitStills(p)
	}
	// A fixed number of steps makes every build draw the same.
	steps := 2000
	if p.spec.Sampler.Name == "stretch" {
		steps = 300
	}
	p.spec.Sampler.Steps = cmp.Or(p.spec.Sampler.Steps, steps)
	view := map[string]string{}
	maps.Copy(view, p.spec.View)
	view["speed"], p.spec.View = "max", view

	host := &darkroom{Host: ui.Inert}
	page := play.New(host, ui.Options{Embedded: true, Panels: p.panels, Controls: ui.NoControls})
	page.Open(p.spec)
	page.Run()
	if host.develop(); host.state != ui.Done {
		return nil, errors.New("its sampler does not run")
	}
	return drawings(ui.Render(page.View(), "").Canvases), nil
}

// drawings gives each canvas a size, and lays a moving one over its ground.
func drawings(canvases []ui.Canvas) (all []ui.Drawing) {
	var layers []ui.Canvas
	for _, c := range canvases {
		if layers = append(layers, c); strings.HasSuffix(c.ID, "-ground") {
			continue
		}
		alt, _, _ := strings.Cut(c.Alt, " Keys:")
		stack := slices.Clone(layers)
		d := ui.Drawing{Alt: alt, Width: fullWidth, Height: 200, Paint: func(l *draw.List) {
			for _, layer := range stack {
				layer.Paint(l)
			}
		}}
		switch c.ID {
		case "stage":
			d.Height = 320
		case "stage-marginal-0", "stage-marginal-1", "stage-lag", "stage-error", "stage-widths":
			d = halved(d)
		}
		all, layers = append(all, d), nil
	}
	return all
}

// darkroom is a browser in which frames pass as fast as they can be computed.
type darkroom struct {
	ui.Host
	state  ui.State
	now    time.Duration
	frames []func(time.Duration)
}

func (d *darkroom) SetState(s ui.State)         { d.state = s }
func (d *darkroom) Now() time.Duration          { return d.now }
func (d *darkroom) Frame(f func(time.Duration)) { d.frames = append(d.frames, f) }
func (*darkroom) ReducedMotion() bool           { return true }

// Spawn runs the playground's worker in place, and gives each answer a frame later.
func (d *darkroom) Spawn(_ string, onMessage func([]byte), _ func(error)) ui.Worker {
	return inPlace{play.NewService(func(message []byte) {
		d.Frame(func(time.Duration) { onMessage(message) })
	})}
}

type inPlace struct{ ui.Service }

func (w inPlace) Post(message []byte) { w.Receive(message) }
func (inPlace) Close()                {}

// develop lets frames pass until the page asks for no more.
func (d *darkroom) develop() {
	for len(d.frames) > 0 {
		f := d.frames[0]
		d.frames, d.now = d.frames[1:], d.now+20*time.Millisecond
		f(d.now)
	}
}
