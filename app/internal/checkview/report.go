package checkview

import (
	_ "embed"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
	"tempera/internal/sketch"
	"tempera/sampler/analysis"
)

// ReportStyle is the rules that Rulings and Report need in a document of their own.
//
//go:embed report.css
var ReportStyle string

// Report is every check, with the pictures of those that failed, and the simulated data.
func Report(r *analysis.Result) g.Node {
	if len(r.Checks) == 0 {
		return nil
	}
	failed, passed := split(r.Checks)
	return h.Section(
		h.H2(g.Text("Checks on the model")),
		g.Map(failed, func(c analysis.Check) g.Node { return card(c, svg, remedyList(c)) }),
		g.If(len(passed) > 0, g.Group{
			h.H3(g.Text(passedTitle(len(passed)))),
			h.Ul(h.Class("check-list"), g.Map(passed, func(c analysis.Check) g.Node { return h.Li(h.Class("check-passed"), g.Text(c.Text)) })),
		}),
		g.Iff(len(r.Predictive.Plots) > 0, func() g.Node { return g.Group{h.H3(g.Text(predictiveTitle)), predictive(r, svg)} }),
	)
}

func svg(_ string, plot sketch.Plot) g.Node {
	const columnMillimetres = 64
	drawing := ui.Drawing{Alt: describe(plot), Width: 360, Height: 220, Paint: func(l *draw.List) { plotOf(plot).Paint(l) }}
	return g.Raw(string(drawing.Print(columnMillimetres).SVG(drawing.Alt)))
}
