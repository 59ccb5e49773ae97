package fit

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/export"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

type bestRow struct {
	Run int
	Row []float64
}

var bestCurveQuery = work.NewQuery("fit.best-curve", func(b *work.Bench, best bestRow) (modelplot.Step, error) {
	problem, err := b.ProblemOf(best.Run)
	if err != nil {
		return modelplot.Step{}, err
	}
	return modelplot.NewStep(problem, modelplot.Curve{Row: best.Row, Color: draw.Accent}), nil
})

// bestSoFar is all that the latest run has to show, if it was stopped before it had kept any draws.
func (p *page) bestSoFar() *analysis.Result {
	if p.run == nil || p.run.State != work.Stopped || p.active() || !sameSetup(p.run.Spec, p.spec) {
		return nil
	}
	return p.run.Best
}

// bestSoFarView takes the place of the results, and is marked as no estimate.
func (p *page) bestSoFarView() g.Node {
	r := p.bestSoFar()
	if r == nil {
		return nil
	}
	row := r.Solution(0).Row(r.Columns, func(s analysis.Summary) float64 { return s.MAP })
	if p.figures.best == nil || p.figures.bestOf != r {
		p.figures.best, p.figures.bestOf = ask(p, bestCurveQuery, bestRow{p.run.ID, row}), r
	}
	var values g.Group
	for i, column := range r.Columns {
		values = append(values, h.Div(h.Dt(g.Text(column.Symbol)), h.Dd(g.Text(numfmt.Typeset(numfmt.Sig(row[i], 7))+" "+tables.Unit(column.Unit)))))
	}
	curve := p.figures.best
	return h.Div(ui.Key("fit-best"), h.Class("stack"),
		h.Div(h.Data("panel", "verdict"), ui.Notice(ui.Warning, h.Div(h.Class("fit-ask"), h.P(g.Text(r.Verdict.Text)), ui.Button("Go on", p.resume)))),
		g.If(curve.arrived && curve.err == nil, h.Figure(h.Data("panel", "fit"),
			ui.Canvas{ID: "best-so-far", Class: "plot-tall", Version: strconv.Itoa(p.run.ID), Alt: "The data, with the best fit so far and its residuals.", Paint: curve.value.Paint},
			h.FigCaption(g.Text("The best fit so far, and its residuals.")))),
		h.Dl(h.Class("fit-values"), h.Data("panel", "table"), values),
		ui.Button("Result (JSON)", func() { p.host.Download("tempera-"+string(export.JSON), "application/json", export.ResultJSON(r)) }))
}
