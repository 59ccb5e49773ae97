package fit

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/modelplot"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/sampler/dataset"
)

// section is one part of the results. The page, its links and the panels of an
// embed are all made from the list that sections gives.
type section struct {
	// name is its data-panel, and its name in an embed's panels, so it can never change.
	name string
	// title names its tab, its link and its panel.
	title string
	place place
	// usual marks a section of an embed that names no panels.
	usual bool
	// has, if not nil, reports whether the fit on show has this section at all.
	has func() bool
	// view may be nil. That of a tab is made only while the tab is open.
	view func() g.Node
}

// place is where a section stands on the full page.
type place int

const (
	// opening sections come first, above the sampler's run, and say whether to believe the rest.
	opening place = iota
	// plain sections follow in order. A headed one has a heading too, and a link from the top.
	plain
	headed
	// tabbed sections share one place, after the plain and headed ones.
	tabbed
	closing
	// embedOnly is for what the full page shows within another section.
	embedOnly
)

// sections lists the results in the order in which they are read. To add a figure, add a line.
func (p *page) sections() []section {
	r := p.results
	ownFit := func() bool { return p.shown != nil }
	return []section{
		{name: "compare", title: "Comparison of models", place: opening, usual: true, view: p.comparisonView},
		{name: "verdict", title: "Verdict", place: opening, usual: true, view: r.Verdict},
		{name: "modes", title: "Separate solutions", place: plain, usual: true, view: r.Modes},
		{name: "fit", title: "The fit", place: headed, usual: true, has: ownFit, view: p.fitView},
		{name: "table", title: "Estimates", place: headed, usual: true, view: p.tableView},
		{name: "exact", title: "Draws against quadrature", place: plain, view: func() g.Node { return p.group(modelplot.Exact) }},
		{name: "corner", title: "Corner plot", place: tabbed, view: r.Corner},
		{name: "distributions", title: "Distributions", place: tabbed, view: r.Distributions},
		{name: "diagnostics", title: "Diagnostics", place: tabbed, view: r.Diagnostics},
		{name: "planets", title: "Masses and epochs", place: tabbed, has: p.showsOrbits, view: p.planetsView},
		{name: "outlook", title: "Limits and dates", place: tabbed, has: p.showsOrbits, view: p.outlookView},
		{name: "evidence", title: "Evidence", place: tabbed, has: ownFit, view: p.evidenceView},
		{name: "tuning", title: "Ladder and control system", place: embedOnly, view: r.Tuning},
		{name: "exports", title: "Downloads", place: closing, view: r.Exports},
	}
}

func (s section) panel() ui.Panel { return ui.Panel{Name: s.name, Label: s.title, Default: s.usual} }

func (s section) id() string { return "fit-section-" + s.name }

// render is the section under a heading, which may be nil. It is nil if the section has nothing to show.
func (s section) render(heading g.Node) g.Node {
	if s.has != nil && !s.has() {
		return nil
	}
	body := s.view()
	if body == nil {
		return nil
	}
	return h.Section(ui.Key(s.id()), h.Class("fit-section stack"), h.Data("panel", s.name), heading, body)
}

// sectionsAt lists those of the fit on show that stand in one of the places.
func (p *page) sectionsAt(places ...place) []section {
	all := p.sections()
	if !p.dataLeads() {
		all = append(all, section{name: dataPanel.Name, title: "Data", place: tabbed, view: p.dataView})
	}
	return slices.DeleteFunc(all, func(s section) bool {
		return !slices.Contains(places, s.place) || s.has != nil && !s.has()
	})
}

// column sets out the sections of some places, one below another.
func (p *page) column(places ...place) g.Node {
	return g.Map(p.sectionsAt(places...), func(s section) g.Node {
		return s.render(g.If(s.place == headed || s.place == closing, h.H2(g.Text(s.title))))
	})
}

const tabsID = "fit-tabs"

func (p *page) tabs() g.Node {
	sections := p.sectionsAt(tabbed)
	open := sections[max(0, slices.IndexFunc(sections, func(s section) bool { return s.name == p.tab }))]
	tabs := ui.Tabs{Label: "A closer look", Value: open.name, Body: open.render(nil), Set: func(name string) { p.tab = name }}
	for _, s := range sections {
		tabs.Options = append(tabs.Options, ui.Option{Value: s.name, Label: s.title})
	}
	return h.Section(ui.Key(tabsID), h.Class("fit-section stack"), h.H2(g.Text(tabs.Label)), tabs)
}

// contents leads to each part of the results in one press.
func (p *page) contents() g.Node {
	link := func(s section) g.Node {
		return ui.QuietButton(s.title, func() {
			target := s.id()
			if s.place == tabbed {
				p.tab, target = s.name, tabsID
			}
			p.host.Reveal("#" + target)
		})
	}
	return h.Nav(ui.Key("fit-contents"), h.Class("fit-contents"), h.Aria("label", "Parts of the results"),
		ui.QuietButton("Set-up", func() { p.host.Reveal("#" + modelStepID) }, h.Data("narrow", "")),
		g.Map(p.sectionsAt(headed), link), g.Map(p.sectionsAt(tabbed), link), g.Map(p.sectionsAt(closing), link))
}

func (p *page) fitView() g.Node {
	figures := p.group(modelplot.Fits)
	if p.options.Embedded || p.shownKind() == dataset.Counts {
		return figures
	}
	return g.Group{figures, ui.Check{
		Label: "Also draw the fits of the median, mean and marginal mode", Value: p.spec.View[estimatesKey] == "1",
		Set: func(on bool) { p.spec.View = with(p.spec.View, estimatesKey, map[bool]string{true: "1"}[on]) },
	}}
}

func (p *page) tableView() g.Node {
	table := p.results.Table()
	if table == nil || p.options.Embedded {
		return table
	}
	return g.Group{table, p.nextSteps()}
}

func (p *page) shownKind() dataset.Kind { return dataset.Kind(p.shown.Spec.Model.Kind) }

func (p *page) showsOrbits() bool { return p.shown != nil && p.shownKind() == dataset.Velocities }

func (p *page) planetsView() g.Node {
	m := p.shown.Spec.Model
	hasMass := slices.ContainsFunc(p.shown.Result.Columns, isPlanetMass)
	if hasMass || components(m) == 0 || components(m) == 1 && p.twoStars() || p.options.Embedded {
		return p.group(modelplot.Planets)
	}
	return g.Group{
		ui.Notice(ui.Info, h.Div(h.Class("fit-ask"),
			h.P(g.Text("A planet's mass and distance follow from the mass of its star. Give that, and the fit is run again.")),
			ui.Number{Label: "Mass of the star", Unit: "Suns", Value: p.spec.Model.StellarMass, Max: 1000, Placeholder: "unknown", Set: p.fitWithStellarMass})),
		p.group(modelplot.Planets),
	}
}

func (p *page) evidenceView() g.Node {
	e := p.shown.Result.Evidence
	if e == nil {
		return h.P(h.Class("muted"), g.Text("This run gives no evidence. The automatic sampler does, once it has run for long enough."))
	}
	const advice = "It means something only beside that of another model of the same data, and it depends on the priors."
	return g.Group{
		h.P(h.B(g.Text("ln Z = "+logEvidence(e.LnZ, e.Error))), g.Text(", by "+e.Method+". "), h.Span(h.Class("muted"), g.Text(advice))),
		tables.Evidence(e).HTML("Estimates of ln Z"), p.group(modelplot.Evidence),
	}
}
