package fit

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/results"
	"tempera/app/internal/theatre"
	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/sampler/analysis"
)

// The panels of the run, as an embed names them.
var (
	stagePanel    = ui.Panel{Name: "stage", Label: "The sampler at work, with its curve"}
	tracePanel    = ui.Panel{Name: "trace", Label: "Trace"}
	acfPanel      = ui.Panel{Name: "acf", Label: "Autocorrelation"}
	widthsPanel   = ui.Panel{Name: "widths", Label: "Widths and acceptance"}
	numbersPanel  = ui.Panel{Name: "numbers", Label: "Numbers of the run"}
	theatrePanels = []ui.Panel{stagePanel, tracePanel, acfPanel, widthsPanel, numbersPanel}
)

func (p *page) embedsTheatre() bool {
	return p.presenter.On() || slices.ContainsFunc(theatrePanels, p.options.Shows)
}

// showsOfRun reports whether a panel of the theatre is wanted. A slide has room for all, unless its link names some.
func (p *page) showsOfRun(panel ui.Panel) bool {
	return p.options.Shows(panel) || p.presenter.On() && p.options.Panels == nil
}

// editable reports whether the reader may steer the run.
func (p *page) editable() bool { return p.options.Controls != ui.NoControls }

func (p *page) theatreParts() theatre.Parts {
	var plots []string
	for _, panel := range []ui.Panel{tracePanel, acfPanel} {
		if p.showsOfRun(panel) {
			plots = append(plots, panel.Name)
		}
	}
	if p.showsOfRun(stagePanel) && !p.presenter.On() {
		ofLadder := "braid"
		if p.method().Controlled {
			ofLadder = "control"
		}
		plots = append(plots, ofLadder)
	}
	settings := p.spec.Sampler
	settings.Name = p.samplerName()
	// A stray click must not cost a reader the results of a run that they never meant to watch.
	startable := p.performing() || p.slowed()
	return p.watch.theatre.Parts(theatre.Showing{Settings: settings, Editable: p.editable(), Startable: startable, Keys: !p.presenter.On(), Plots: plots})
}

// theatreView is the run on one screen: the stage beside the data, and under them how the chain is doing.
func (p *page) theatreView() g.Node {
	if p.watch.theatre == nil {
		return nil
	}
	o, parts := p.options, p.theatreParts()
	class := "theatre"
	if parts.Strip != nil {
		class += " theatre-tall"
	}
	return h.Section(ui.Key("fit-theatre"), h.Class(class), h.Aria("label", "The first of the four chains"),
		g.If(!o.Embedded, p.theatreSettings()),
		g.If(o.Shows(stagePanel), g.Group{
			h.Div(h.Class("theatre-pair"), h.Div(h.Class("theatre-stage"), g.If(p.editable(), parts.Axes), parts.Stage), parts.Curves),
			parts.Strip, parts.Caption,
		}),
		h.Div(h.Class("theatre-plots"), parts.Plots),
		g.If(o.Shows(widthsPanel), parts.Dials),
		g.If(o.Shows(numbersPanel), parts.Numbers))
}

// theatreSettings are the sampler's settings that one changes while watching.
func (p *page) theatreSettings() g.Node {
	at := p.watch.theatre.Place()
	return h.Div(ui.Key("theatre-settings"), h.Class("theatre-settings"),
		p.samplerMenu(""), g.If(at.Classic, p.startMenu()), g.If(at.Burns, p.burnInField()),
		h.Span(h.Class("theatre-present-button"), p.presenter.Button()))
}

func (p *page) skipButton() g.Node {
	if !p.performing() || p.watch.hurried {
		return nil
	}
	var label string
	t := p.watch.theatre
	switch at := t.Place(); {
	case at.Phase == analysis.PhaseSearch:
		label = "Skip the search"
	case at.Phase == analysis.PhaseLearning:
		label = "Skip the learning"
	case at.Steps < at.Burn:
		label = "Skip the burn-in"
	default:
		return nil
	}
	return ui.QuietButton(label, func() {
		t.SkipPhase()
		p.run.Resume()
	})
}

// The options of the catalog that have controls of their own here.
const burnKey, startFromKey = "burn", "startFrom"

// startMenu chooses where the chains start. Values that were typed or clicked are one more choice, until another is made.
func (p *page) startMenu() g.Node {
	const chosen = "chosen"
	s := p.spec.Sampler
	all := catalog.SamplerOptions()
	option := all[slices.IndexFunc(all, func(o catalog.Option[analysis.Sampler]) bool { return o.Key == startFromKey })]
	menu := ui.Select{Label: "Start", Value: cmp.Or(s.StartFrom, option.Default), Options: menuOf(option), Set: func(from string) {
		if from != chosen {
			p.editSampler(func(s *analysis.Sampler) { s.StartFrom, s.Start = from, nil })
		}
	}}
	if len(s.Start) > 0 {
		label := "At chosen values"
		if p.pins.start != nil {
			label = "Where it stood"
		}
		menu.Value, menu.Options = chosen, append(menu.Options, ui.Option{Value: chosen, Label: label})
	}
	return menu
}

// burnInField is the one burn-in, wherever it is shown.
func (p *page) burnInField() g.Node {
	s := p.spec.Sampler
	return results.BurnInField(s.Burn, s.Burn > 0 || s.NoBurn, p.setBurnIn, func() {
		p.editSampler(func(s *analysis.Sampler) { s.Burn, s.NoBurn, s.Tuning = 0, false, 0 })
	})
}
