package fit

import (
	"reflect"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
)

const (
	watchTitle  = "Watch a sampler explore this posterior"
	modelStepID = "fit-step-Model"
	// topSelector finds the head of the run and its results.
	topSelector = ".fit-top"
)

// View sets the set-up beside the run and its results. On a phone they are one
// column, in which the data's plot follows the upload.
func (p *page) View() g.Node {
	if p.options.Embedded {
		return p.embeddedView()
	}
	return h.Div(h.Class("fit"),
		h.Div(h.Class("fit-setup"), h.Role("group"), h.Aria("label", "Set-up"),
			step("Data", p.data.Controls()),
			step("Model", p.modelForm()),
			step("Priors", p.priorForm()),
			h.Div(h.Class("fit-step"), ui.Disclosure("Sampler: "+samplerTitle(p.samplerName()), ui.Key("fit-sampler"), h.Div(h.Class("stack"), p.samplerForm())))),
		h.Div(h.Class("fit-show"),
			h.Div(h.Class("fit-bar"), p.runBar(p.compareControls()), g.Iff(p.showsResults(), p.contents)),
			h.Div(h.Class("fit-lead"), p.offerView(), g.Iff(p.dataLeads(), func() g.Node { return g.Group{p.notices(), p.dataView()} })),
			h.Div(h.Class("fit-main"), h.Div(h.Class("fit-top")), g.Iff(!p.dataLeads(), p.notices), p.mainView(),
				h.Div(ui.Key("fit-folds"), h.Class("fit-folds"),
					g.If(p.spec.Model.MaxChanges == 0, p.fold(watchTitle, p.stageView)),
					p.results.OpenDraws()))))
}

func step(title string, body g.Node) g.Node {
	return h.Section(ui.Key("fit-step-"+title), h.Class("fit-step stack"), h.H2(g.Text(title)), body)
}

// fold is a disclosure whose body is made, and so computed, only while it is open.
func (p *page) fold(title string, body func() g.Node) g.Node {
	return ui.Disclosure(title, ui.Key("fit-fold-"+title), g.If(p.unfolded[title], g.Attr("open")),
		ui.On("toggle", func(e ui.Event) {
			if p.unfolded[title] = e.Checked; title == watchTitle && !e.Checked {
				p.watch.close()
			}
		}),
		g.Iff(p.unfolded[title], body))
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
	if p.shown != nil {
		return !p.active() && !reflect.DeepEqual(p.shown.Spec.Data, p.spec.Data)
	}
	return !p.active() && !p.results.Holds()
}

func (p *page) dataView() g.Node {
	return h.Div(ui.Key("fit-data"), h.Class("stack"), h.Data("panel", dataPanel.Name), p.data.Plot(), p.periodogram())
}

// showsResults reports whether there are results, and no run to take their place.
func (p *page) showsResults() bool { return !p.active() && p.results.Holds() }

func (p *page) mainView() g.Node {
	if p.active() {
		return p.liveView()
	}
	if !p.showsResults() {
		return nil
	}
	class := "fit-results"
	if p.shown != nil && !p.current() {
		class += " fit-stale"
	}
	return h.Div(ui.Key("fit-results"), h.Class(class), p.column(opening), p.column(plain, headed), p.tabs(), p.column(closing))
}
