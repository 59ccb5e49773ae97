package play

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/present"
	"tempera/app/internal/stage"
	"tempera/app/internal/ui"
	"tempera/internal/target"
	"tempera/sampler/analysis"
)

func (*page) Panels() []ui.Panel { return stage.Panels() }

func (p *page) View() g.Node { return p.presenter.View(p.pageView, p.slide) }

// slide shows all that there is room for, unless an embed names its panels.
func (p *page) slide() present.Slide {
	o := p.options
	s := p.player.Slide(func(panel ui.Panel) bool { return o.Panels == nil || o.Shows(panel) })
	s.Title = title(p.spec, p.preset)
	if p.notice != "" {
		s.Caption = g.Group{p.noticeView(), s.Caption}
	}
	if !o.Embedded || o.Controls != ui.NoControls {
		s.Controls = p.player.Transport(p.basicControl())
	}
	return s
}

// title names a set-up: as a demonstration, if it is one.
func title(spec analysis.Spec, demonstration string) string {
	for _, preset := range presets() {
		if preset.name == demonstration {
			return preset.title
		}
	}
	text := stage.MethodOf(spec.Sampler.Name).Title
	if len(spec.Sampler.Rivals) > 0 {
		text = "A race"
	}
	return text + ": " + target.TitleOf(target.Choice(spec.Target))
}

func (p *page) noticeView() g.Node {
	return g.If(p.notice != "", ui.Notice(ui.Warning, ui.Key("play-notice"), g.Text(ui.Sentence(p.notice))))
}

func (p *page) pageView() g.Node {
	o, player := p.options, p.player
	full := !o.Embedded || o.Controls == ui.AllControls
	var transport g.Node
	switch {
	case full:
		transport = g.Group{
			player.Transport(p.presenter.RecordButton(), p.presenter.Button()),
			// Where the controls fall far below the stage, the chief ones are repeated by it.
			h.Div(ui.Key("play-near"), h.Class("play-near"), p.presetMenu(), p.basicControl()),
		}
	case o.Controls == ui.BasicControls:
		transport = player.Transport(p.basicControl(), p.presenter.Button())
	}
	scene, others := player.Layout(o.Shows)
	show := h.Div(h.Class("play-show"), transport, player.Problem(), p.noticeView(), scene)
	if full {
		show = h.Div(h.Class("split"), show, p.controls())
	}
	var plots g.Node
	if others != nil {
		plots = h.Div(h.Class("play-plots"),
			g.If(!o.Embedded, h.Div(h.Class("spread"), h.H2(g.Text("Reading the run")), player.LookControls())),
			others)
	}
	return h.Div(h.Class("play"), show, plots)
}

func (p *page) controls() g.Node {
	return h.Div(h.Class("play-controls"), h.Role("group"), h.Aria("label", "Set-up"),
		h.Div(h.Class("play-group"), p.presetMenu()),
		h.Div(h.Class("play-group"), p.targetControls()),
		h.Div(h.Class("play-group"), p.raceControls(), h.P(ui.Explained("samplers#choosing-one", "About the samplers"))),
		h.Div(h.Class("play-group"), p.presenter.Editor(p.Spec, func(s analysis.Spec) string { return title(s, s.View[viewPreset]) })))
}

func (p *page) presetMenu() g.Node {
	options := []ui.Option{{Label: "Choose one…"}}
	for _, preset := range presets() {
		options = append(options, ui.Option{Value: preset.name, Label: preset.title})
	}
	return ui.Select{Label: "Demonstration", Value: p.preset, Options: options, Set: func(name string) {
		if name == "" {
			return
		}
		view := map[string]string{viewPreset: name}
		p.presenter.Keep(view)
		p.show(analysis.Spec{Seed: p.spec.Seed, View: view})
	}}
}
