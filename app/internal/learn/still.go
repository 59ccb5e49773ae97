package learn

import (
	"cmp"
	"errors"
	"maps"
	"time"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/play"
	"tempera/app/internal/ui"
)

// stills runs a preset, and draws what its figure would then show.
func stills(p notation.Preset) ([]ui.Drawing, error) {
	if p.Page == mount.Fit {
		return fitStills(p)
	}
	// A fixed number of steps makes every build draw the same.
	steps := 2000
	if p.Spec.Sampler.Name == "stretch" {
		steps = 300
	}
	p.Spec.Sampler.Steps = cmp.Or(p.Spec.Sampler.Steps, steps)
	view := map[string]string{}
	maps.Copy(view, p.Spec.View)
	view["speed"], p.Spec.View = "max", view

	host := &darkroom{Host: ui.Inert}
	page := play.New(host, p.Watched())
	page.Open(p.Spec)
	page.Run()
	host.develop()
	if host.state != ui.Done {
		return nil, errors.New("its sampler does not run")
	}
	return notation.Stills(ui.Render(page.View(), "")), nil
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
