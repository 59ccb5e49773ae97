package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// mostCompared bounds the largest model of a comparison.
const mostCompared = 8

// comparison is the fits of one set-up with 0, 1, 2… planets, lines or changes.
type comparison struct {
	base analysis.Spec
	// odds holds the prior odds of every model, and runs those begun so far.
	odds     []float64
	runs     []*work.Run
	underWay bool
	// unfinished counts the models that a Stop left out.
	unfinished int
	table      analysis.Comparison
}

type weighing struct {
	Runs []int
	Odds []float64
	// Unfinished counts the models that a Stop left out.
	Unfinished int
	// Search marks a search for the number.
	Search bool
}

var compareQuery = work.NewQuery("fit.compare", func(b *work.Bench, w weighing) (analysis.Comparison, error) {
	var problems []*analysis.Problem
	var results []*analysis.Result
	var fits []*work.Fit
	var draws []*analysis.Draws
	for _, run := range w.Runs {
		fit, err := b.FitOf(run)
		if err != nil {
			return analysis.Comparison{}, err
		}
		problems, results = append(problems, fit.Problem), append(results, fit.Result)
		fits, draws = append(fits, fit), append(draws, fit.Draws)
	}
	var comparison analysis.Comparison
	if w.Search {
		comparison = analysis.Conclude(problems, results, draws, w.Odds)
		results[comparison.Census.Chosen].Adopt(&comparison)
	} else {
		comparison = analysis.Compare(problems, results, w.Odds)
		comparison.Stopped(w.Unfinished)
	}
	for _, fit := range fits {
		fit.Comparison = &comparison
	}
	return comparison, nil
})

// nthNumber is the number of components in the nth model of a comparison. Named lines come all at once.
func nthNumber(m analysis.Model, n int) int {
	if n == 0 {
		return 0
	}
	return n + max(len(m.NamedLines())-1, 0)
}

func (p *page) comparable() bool {
	return kindOf(p.model()).Component != "" && !kindOf(p.model()).Free(p.spec.Model)
}

func (p *page) compare(most int) {
	if p.outline.Fault != "" {
		p.fail(p.outline.Fault)
		return
	}
	most = cmp.Or(p.spec.Model.SearchLimit(), min(max(most, 1), mostCompared))
	c := &comparison{base: p.spec, odds: slices.Repeat([]float64{1}, most+1), underWay: true}
	if p.comparison != nil && p.comparison.base.Model.Kind == c.base.Model.Kind {
		copy(c.odds, p.comparison.odds)
	}
	// Each fit takes the place of the last in the analyst.
	p.forget()
	p.comparison = c
	// Priors that were put aside apply again in the models that have their parameters.
	for name, text := range p.shelf {
		if stem(name) != name && !p.searches() {
			c.base.Priors = with(c.base.Priors, name, text)
		}
	}
	p.compareNext(true)
	p.expectModels()
	p.revealTop()
}

// expectModels lets spare cores begin on the later models. Those of a search must each wait for the last.
func (p *page) expectModels() {
	c := p.comparison
	var later []analysis.Spec
	for n := len(c.runs); n < len(c.odds) && !c.searches(); n++ {
		later = append(later, c.model(n))
	}
	p.pool.Expect(later, p.runOptions())
}

// model is the set-up of the nth fit.
func (c *comparison) model(n int) analysis.Spec { return c.base.Trial(nthNumber(c.base.Model, n)) }

// compareNext starts the next model, or weighs those that have finished.
func (p *page) compareNext(lastFinished bool) {
	c := p.comparison
	if !lastFinished {
		p.pool.CancelExpected()
		c.runs, p.run = c.runs[:len(c.runs)-1], nil
		c.unfinished = len(c.odds) - len(c.runs)
	}
	switch {
	case lastFinished && len(c.runs) < len(c.odds) && !c.enough():
		p.start(c.model(len(c.runs)))
		c.runs = append(c.runs, p.run)
	case len(c.runs) < 2:
		p.comparison, p.comparisonStopped = nil, true
	default:
		c.odds = c.odds[:len(c.runs)]
		p.weigh()
	}
}

// weigh brings the comparison's table up to date. The first time, it shows the most probable model.
func (p *page) weigh() {
	c := p.comparison
	if c == nil {
		return
	}
	w := weighing{Odds: c.odds, Unfinished: c.unfinished, Search: c.searches()}
	for _, r := range c.runs {
		w.Runs = append(w.Runs, r.ID)
	}
	compareQuery.Ask(p.pool, w, func(table analysis.Comparison, err error) {
		switch {
		case c != p.comparison:
		case err != nil:
			p.comparison = nil
			p.fail(err.Error())
		case c.underWay:
			c.adopt(table)
			p.showCompared(c.table.Likeliest())
			p.revealTop()
		default:
			c.adopt(table)
			p.host.Update()
		}
	})
}

// adopt takes the table, and gives the page's copy of a search's result what the analyst's has gained.
func (c *comparison) adopt(table analysis.Comparison) {
	c.table = table
	if table.Census != nil {
		c.runs[table.Census.Chosen].Result.Adopt(&table)
	}
}

// current reports whether the comparison is of the set-up as it stands, but for the number of components.
func (c *comparison) current(spec analysis.Spec) bool {
	n := components(spec.Model)
	return sameSetup(c.base.Trial(n), spec.Trial(n))
}

func (p *page) showCompared(model int) {
	c := p.comparison
	r := c.runs[model]
	r.Show(func(err error) {
		if c != p.comparison {
			return
		}
		c.underWay = false
		if err != nil {
			p.fail(err.Error())
			return
		}
		if c.current(p.spec) {
			p.editModel(func(m *analysis.Model) { m.Components = r.Spec.Model.Components })
		}
		p.run = r
		p.show(r)
		p.remember()
		p.announce()
	})
}

// compareControls is the menu and the button that start a comparison.
func (p *page) compareControls() g.Node {
	if !p.comparable() {
		return nil
	}
	noun := kindOf(p.model()).Component
	most := cmp.Or(p.mostToCompare, min(max(components(p.spec.Model)-nthNumber(p.model(), 1)+1, 2), mostCompared))
	menu := ui.Select{Label: "Models to compare", HideLabel: true, Value: strconv.Itoa(most), Set: func(v string) { p.mostToCompare, _ = strconv.Atoi(v) }}
	for n := 1; n <= max(5, most); n++ {
		menu.Options = append(menu.Options, ui.Option{Value: strconv.Itoa(n), Label: fmt.Sprintf("0 to %d %ss", nthNumber(p.model(), n), noun)})
	}
	return g.Group{
		g.If(!p.options.Embedded, p.findButton()),
		h.Div(h.Class("fit-compare-start"), ui.Button("Compare", func() { p.whenReady(func() { p.compare(most) }) }), menu),
	}
}

func (p *page) comparisonView() g.Node {
	c := p.comparison
	if c == nil || len(c.table.Models) == 0 {
		return nil
	}
	head := func(text string) g.Node { return h.Th(h.Class("num"), g.Text(text)) }
	var rows g.Group
	for i := range c.table.Models {
		rows = append(rows, p.comparedRow(i))
	}
	sentence := h.P(h.Class("fit-sentence"), h.Role("status"), g.Text(c.table.Sentence))
	if c.unfinished > 0 && !c.searches() {
		sentence = ui.Notice(ui.Warning, h.P(h.Class("fit-sentence"), g.Text(c.table.Sentence)))
	}
	renew := "Press Compare to renew it."
	if p.searches() {
		renew = "Press Run to renew it."
	}
	hint := "Each Bayes factor is against the model in the row above. Choose a model to see its fit"
	if i := slices.Index(c.runs, p.shown); i >= 0 && i < len(c.table.Models) {
		hint += "; that below has " + c.table.Models[i].Name
	}
	return h.Div(ui.Key("fit-comparison"), h.Class("stack fit-comparison"),
		g.If(!c.current(p.spec), ui.Notice(ui.Warning, g.Text("This comparison is of an earlier set-up. "+renew))),
		sentence,
		g.Map(c.table.Warnings, func(w string) g.Node { return ui.Notice(ui.Warning, g.Text(w)) }),
		h.Div(h.Class("scroll"), h.TabIndex("0"), h.Role("region"), h.Aria("label", "Comparison of models"),
			h.Table(h.THead(h.Tr(h.Th(g.Text("Model")), head("Probability"), head("Bayes factor"), head("ln Z"), head("Prior odds"))), h.TBody(rows))),
		h.P(h.Class("hint"), g.Text(hint+". "), ui.Explained("methods#the-evidence", "About the evidence")),
		p.censusView())
}

// logEvidence leaves out an error too small to matter to any Bayes factor, such as that of a quadrature.
func logEvidence(lnZ, err float64) string {
	if err < 1e-4 {
		return numfmt.Typeset(numfmt.Fixed(lnZ, 4))
	}
	return numfmt.Typeset(numfmt.PlusMinus(lnZ, err))
}

func (p *page) comparedRow(i int) g.Node {
	c := p.comparison
	m, factor := c.table.Models[i], ""
	if i > 0 && !math.IsNaN(m.LnZ-c.table.Models[i-1].LnZ) {
		factor = numfmt.Typeset(numfmt.Exp(m.LnZ - c.table.Models[i-1].LnZ))
	}
	cell := func(children ...g.Node) g.Node { return h.Td(h.Class("num"), g.Group(children)) }
	return h.Tr(
		h.Th(h.Scope("row"), ui.Button(m.Name, func() { p.showCompared(i) }, h.Aria("pressed", strconv.FormatBool(p.shown == c.runs[i])))),
		cell(g.Text(numfmt.Chance(m.Probability))), cell(g.Text(factor)), cell(g.Text(logEvidence(m.LnZ, m.Error))),
		cell(ui.Number{Label: "Prior odds of " + m.Name, HideLabel: true, Value: c.odds[i], Min: 1e-300, Max: 1e300, Set: func(v float64) {
			c.odds[i] = v
			p.weigh()
		}}))
}
