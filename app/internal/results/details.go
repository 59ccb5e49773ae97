package results

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/chart"
	"tempera/app/internal/export"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

func placeholder() g.Node {
	return h.P(h.Class("results-waiting muted"), h.Role("status"), g.Text("Drawing…"))
}

func (p *Panel) plottable() []analysis.Parameter {
	return chainplot.Plottable(p.result.Columns, p.result.Parameters)
}

// Corner is the corner plot, with a choice of parameters.
func (p *Panel) Corner() g.Node {
	if p.result == nil {
		return nil
	}
	boxes := g.Map(p.plottable(), func(column analysis.Parameter) g.Node {
		chosen := slices.Contains(p.inCorner, column.Name)
		return ui.Check{
			Label: chainplot.Symbol(column), Value: chosen, Attrs: g.Group{g.If(!chosen && len(p.inCorner) >= chainplot.MostInCorner, h.Disabled())},
			Set: func(on bool) {
				p.inCorner = slices.DeleteFunc(p.inCorner, func(name string) bool { return name == column.Name })
				if on {
					p.inCorner = append(p.inCorner, column.Name)
				}
			},
		}
	})
	return h.Div(ui.Key("corner"), h.Class("stack"),
		h.Div(h.Class("row"), h.Role("group"), h.Aria("label", "Parameters in the corner plot"), boxes),
		p.corner.view(p, cornerQuery, p.choices(), func(c chainplot.Corner, version string) g.Node {
			if len(c.Marginals) == 0 {
				return h.P(h.Class("muted"), g.Text("Tick the parameters to plot. One that never varies has no distribution to show."))
			}
			return h.Figure(
				h.Div(h.Class("scroll"), h.TabIndex("0"), h.Role("region"), h.Aria("label", "Corner plot"), p.cornerLayers(c, version)),
				h.FigCaption(g.Text(chainplot.CornerCaption+p.pointingHint()+" "), c.Drawing().SaveButtons(p.host, "corner")))
		}))
}

// parameterMenu chooses the parameter that the distributions and the diagnostics show.
func (p *Panel) parameterMenu() g.Node {
	menu := ui.Select{Label: "Parameter", Value: p.parameter, Set: func(name string) { p.parameter = name }}
	for _, column := range p.result.Columns {
		if !column.Fixed || column.Name == p.parameter {
			menu.Options = append(menu.Options, ui.Option{Value: column.Name, Label: strings.TrimSuffix(chainplot.Symbol(column)+": "+column.About, ": ")})
		}
	}
	return menu
}

// Distributions is the marginal of one parameter, and the point estimates of all.
func (p *Panel) Distributions() g.Node {
	if p.result == nil {
		return nil
	}
	arg := marginalArg{p.choices(), p.parameter, p.projected}
	return h.Div(ui.Key("distributions"), h.Class("stack"),
		h.Div(h.Class("results-controls"), p.parameterMenu(),
			g.If(p.ownRun(), ui.Check{Label: "Compare with the projected density", Value: p.projected, Set: func(on bool) { p.projected = on }})),
		p.marginal.view(p, marginalQuery, arg, p.figure),
		h.H3(g.Text("Four ways to name a best value")),
		p.estimates())
}

// estimates gives a table for each solution on show, for a mean over several describes none.
func (p *Panel) estimates() g.Node {
	if p.mode > 0 || len(p.result.Modes) == 0 {
		return tables.Estimates(p.result, p.mode).HTML("Point estimates")
	}
	var each g.Group
	for i := range p.result.Modes {
		each = append(each, tables.Estimates(p.result, i+1).HTML("Point estimates of solution "+strconv.Itoa(i+1)))
	}
	return each
}

// figure shows a plot with its title, caption and save buttons.
func (p *Panel) figure(f chainplot.Figure, version string) g.Node {
	kind, _, _ := strings.Cut(f.ID, ".")
	var picture g.Node = chart.View{ID: kind, Alt: f.Alt(), Version: version, Plot: func() chart.Plot { return f.Plot }}
	if f.Dense {
		picture = ui.Canvas{ID: kind, Alt: f.Alt(), Class: "plot", Version: version, Paint: f.Plot.Paint}
	}
	return p.framed(f, picture)
}

func (p *Panel) framed(f chainplot.Figure, picture g.Node) g.Node {
	return h.Figure(
		h.Div(h.Class("spread"), h.H3(g.Text(f.Title)), f.Drawing().SaveButtons(p.host, export.FileName(f.ID))),
		picture, h.FigCaption(g.Text(f.Caption)))
}
