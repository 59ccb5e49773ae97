package fit

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
)

// forms are the parts of the set-up that an embed can show.
func (p *page) forms() []section {
	return []section{
		{name: "model", title: "Model", view: p.modelForm},
		{name: "priors", title: "Priors", view: p.priorForm},
		{name: "sampler", title: "Sampler", view: p.samplerForm},
	}
}

var dataPanel = ui.Panel{Name: "data", Label: "Data and periodogram"}

func (p *page) Panels() []ui.Panel {
	panels := []ui.Panel{dataPanel}
	for _, s := range append(p.forms(), p.sections()...) {
		panels = append(panels, s.panel())
	}
	return append(panels, theatrePanels...)
}

// onlyWatches reports whether the run is all that an embed shows, so that it goes slowly.
func (p *page) onlyWatches() bool {
	for _, s := range p.sections() {
		if p.options.Shows(s.panel()) {
			return false
		}
	}
	return p.embedsTheatre()
}

func (p *page) embeddedView() g.Node {
	o := p.options
	all := o.Controls == ui.AllControls
	var forms, outcomes g.Group
	if all {
		forms = g.Group{h.Div(h.Class("stack"), p.data.Controls())}
	}
	for _, form := range p.forms() {
		if all || o.Shows(form.panel()) {
			forms = append(forms, h.Div(ui.Key("fit-form-"+form.name), h.Class("stack"), h.Data("panel", form.name), h.P(h.Class("fit-title"), g.Text(form.title)), form.view()))
		}
	}
	for _, s := range p.sections() {
		if p.showsResults() && o.Shows(s.panel()) {
			outcomes = append(outcomes, s.render(nil))
		}
	}
	var data g.Node
	if o.Shows(dataPanel) || all && p.dataLeads() {
		data = p.dataView()
	} else if p.dataLeads() {
		data = p.plainData()
	}
	return h.Div(h.Class("fit-embedded stack"),
		g.If(p.editable(), p.runBar(p.embeddedControls())),
		p.offerView(), p.notices(),
		g.If(len(forms) > 0, h.Div(ui.Key("fit-forms"), h.Class("columns"), forms)),
		data, g.If(!p.onlyWatches(), p.bestSoFarView()), p.runView(), outcomes)
}

// embeddedControls is the settings that matter most, unless a form has them already.
func (p *page) embeddedControls() g.Node {
	o, forms := p.options, p.forms()
	comparing := p.spec.View[compareKey] != ""
	if o.Controls == ui.AllControls {
		return p.compareControls()
	}
	return h.Div(h.Class("fit-basic"),
		g.If(!o.Shows(forms[0].panel()) && !comparing && !p.onlyWatches(), p.numberChoice()),
		g.If(!o.Shows(forms[2].panel()) && p.spec.Sampler.Name != "", p.samplerMenu("")))
}

// plainData is the data alone, without the means to change them.
func (p *page) plainData() g.Node {
	if p.table == nil {
		return h.Div(ui.Key("fit-plain"), h.Class("picture plot"))
	}
	t := p.table
	caption := p.spec.Data.Files[0].Name
	if t.Simulated {
		caption = "Simulated data"
	}
	return h.Figure(ui.Key("fit-plain"),
		ui.Canvas{ID: "plain-data", Class: "plot", Alt: "The data: " + t.YName + " against " + t.XName + ".", Paint: p.paintData},
		h.FigCaption(g.Text(caption+".")))
}
