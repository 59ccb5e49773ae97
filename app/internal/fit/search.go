package fit

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/modelplot"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// A search for the number of planets or lines is a comparison that decides for
// itself when to stop, and in which each fit starts from the last.

// searches reports whether the set-up asks for one.
func (p *page) searches() bool { return p.spec.Model.SearchLimit() > 0 }

func (c *comparison) searches() bool { return c.base.Model.SearchLimit() > 0 }

// enough reports whether the fits so far, which must all have finished, end a search.
func (c *comparison) enough() bool {
	var results []*analysis.Result
	for _, r := range c.runs {
		results = append(results, r.Result)
	}
	return c.searches() && analysis.Enough(c.base, results)
}

// startsFrom is the ID of the run from which the next fit of a search starts, or 0.
func (p *page) startsFrom() int {
	if !p.comparing() || !p.comparison.searches() || len(p.comparison.runs) == 0 {
		return 0
	}
	return p.comparison.runs[len(p.comparison.runs)-1].ID
}

// place says which model is being fitted.
func (c *comparison) place() string {
	if c.searches() {
		return "Trying " + c.base.Trial(max(len(c.runs)-1, 0)).Model.Name()
	}
	return fmt.Sprintf("Model %d of %d", len(c.runs), len(c.odds))
}

func (p *page) findButton() g.Node {
	kind := kindOf(p.model())
	if p.searches() || kind.Limit == nil || kind.Name == dataset.Counts || p.model().Rest != "" {
		return nil
	}
	find := func() {
		p.editModel(func(m *analysis.Model) { *kind.Limit(m) = kind.UsualLimit })
		p.whenReady(p.fit)
	}
	return ui.Button("Find the "+kind.Plural(), find, ui.Key("fit-find"), h.Title("Add "+kind.Plural()+" for as long as the evidence calls for them"))
}

// censusView shows where a search has found planets or lines.
func (p *page) censusView() g.Node {
	c := p.comparison.table.Census
	if c == nil {
		return nil
	}
	figure := modelplot.Inclusion(c)
	figure.Small = false
	return h.Div(ui.Key("fit-census"), h.Class("fit-beside"), p.figure(figure, fmt.Sprintf("%p", c)),
		g.If(len(c.Signals) > 0, tables.Signals(c).HTML("Signals")))
}
