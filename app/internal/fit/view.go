package fit

import (
	"reflect"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
)

const (
	modelStepID = "fit-step-Model"
	// topSelector finds the head of the run and its results.
	topSelector = ".fit-top"
)

func (p *page) View() g.Node { return p.presenter.View(p.pageView, p.slide) }

// pageView sets the set-up beside the run and its results. On a phone they are one
// column, in which the data's plot follows the upload.
func (p *page) pageView() g.Node {
	if p.options.Embedded {
		return p.embeddedView()
	}
	class := "fit"
	if p.watch.theatre != nil {
		class += " fit-watched"
	}
	setup := p.setupView
	if p.performing() && !p.paused() {
		setup = func() g.Node { return ui.Steady(p.host.Updates, p.setupView) }
	}
	return h.Div(h.Class(class),
		setup(),
		h.Div(h.Class("fit-show"),
			h.Div(h.Class("fit-bar"), p.runBar(g.Iff(!p.slowed(), p.watchButton), p.compareControls()), g.Iff(p.showsResults(), p.contents)),
			h.Div(h.Class("fit-lead"), p.offerView(), g.Iff(p.dataLeads(), func() g.Node { return g.Group{p.notices(), p.dataView()} })),
			h.Div(h.Class("fit-main"), h.Div(h.Class("fit-top")), g.Iff(!p.dataLeads(), p.notices), p.mainView(),
				h.Div(ui.Key("fit-folds"), h.Class("fit-folds"), p.results.OpenDraws()))))
}

func (p *page) setupView() g.Node {
	return h.Div(h.Class("fit-setup"), h.Role("group"), h.Aria("label", "Set-up"),
		step("Data", ui.Explained("data", "Help"), p.data.Controls()),
		step("Model", ui.Explained("models", "Help"), p.modelForm()),
		step("Priors", ui.Explained("fitting#priors", "Help"), p.priorForm()),
		h.Div(h.Class("fit-step"), ui.Disclosure("Sampler: "+samplerTitle(p.samplerName()), ui.Key("fit-sampler"), h.Div(h.Class("stack"), p.samplerForm(),
			h.P(ui.Explained("samplers#choosing-one", "Choosing a sampler"))))))
}

func step(title string, help, body g.Node) g.Node {
	return h.Section(ui.Key("fit-step-"+title), h.Class("fit-step stack"), h.Div(h.Class("spread"), h.H2(g.Text(title)), help), body)
}

func (p *page) notices() g.Node {
	var fault, stale g.Node
	switch {
	case p.fault != "" && p.fault != p.outline.Fault:
		fault = ui.Notice(ui.Error, ui.Key("fit-fault"), g.Text(ui.Sentence(p.fault)))
	case p.outline.Fault != "":
		fault = ui.Notice(ui.Error, ui.Key("fit-fault"), g.Text("This cannot run yet. "+ui.Sentence(p.outline.Fault)))
	case p.outline.Warning != "" && !p.current():
		fault = ui.Notice(ui.Warning, ui.Key("fit-overloaded"), g.Text(p.outline.Warning))
	}
	if p.shown != nil && !p.current() && !p.active() && p.outlined == p.outlines {
		stale = ui.Notice(ui.Warning, ui.Key("fit-stale"), h.B(g.Text("Out of date.")),
			g.Text(" The results below belong to the set-up before your last change. Press Run to renew them."))
	}
	return g.Group{p.residualsNote(), fault, stale}
}

// dataLeads reports whether the data come first, as they do until they have been fitted.
func (p *page) dataLeads() bool {
	if p.bestSoFar() != nil || p.watch.theatre != nil && p.run != nil && reflect.DeepEqual(p.run.Spec.Data, p.spec.Data) {
		return false
	}
	if p.shown != nil {
		return !p.active() && !reflect.DeepEqual(p.shown.Spec.Data, p.spec.Data)
	}
	return !p.active() && !p.results.Holds()
}

func (p *page) dataView() g.Node {
	return h.Div(ui.Key("fit-data"), h.Class("stack"), h.Data("panel", dataPanel.Name), p.data.Plot(), p.periodogram())
}

// showsResults reports whether there are results, and no run to take their place.
func (p *page) showsResults() bool {
	return p.results.Holds() && p.bestSoFar() == nil && (!p.active() || p.recutting())
}

// recutting reports whether the results are about to be replaced by those of another cut of the same chain.
func (p *page) recutting() bool {
	return p.watch.repeating || p.wanted != nil && p.pins.steps != nil && p.run != nil && !p.run.State.Active()
}

func (p *page) mainView() g.Node {
	class, results := "fit-results", p.showsResults()
	if results && p.shown != nil && !p.current() {
		class += " fit-stale"
	}
	return h.Div(ui.Key("fit-results"), h.Class(class),
		g.Iff(results, func() g.Node { return p.column(opening) }),
		p.bestSoFarView(), p.runView(),
		g.Iff(results, func() g.Node { return g.Group{p.column(plain, headed), p.tabs(), p.column(closing)} }))
}

// runView is the run: in the theatre if it is watched, and otherwise a glimpse of its chains while it lasts.
func (p *page) runView() g.Node {
	if p.watch.theatre == nil && p.active() && !p.showsResults() {
		return p.liveView()
	}
	return p.theatreView()
}
