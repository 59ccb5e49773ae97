package results

import (
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
)

// Diagnostics shows the evidence for the verdict.
func (p *Panel) Diagnostics() g.Node {
	if p.result == nil {
		return nil
	}
	burn, _ := p.burnIn()
	return h.Div(ui.Key("diagnostics"), h.Class("stack"),
		h.Div(h.Class("results-controls"), p.parameterMenu(), p.burnInControl()),
		p.chains.view(p, chainsQuery, chainsArg{p.mode, p.parameter, burn}, p.chainPlots),
		h.H3(g.Text("Every parameter, over the whole run")),
		tables.Diagnostics(p.result).HTML("Diagnostics"),
		p.precision())
}

// Tuning shows how the sampler's ladder and control system fared, where it has them.
func (p *Panel) Tuning() g.Node {
	if p.result == nil {
		return nil
	}
	return p.gallery(chainplot.Tuning(p.result), strconv.Itoa(p.shown))
}

func (p *Panel) gallery(figures []chainplot.Figure, version string) g.Node {
	return g.If(len(figures) > 0,
		h.Div(h.Class("columns results-plots"), g.Map(figures, func(f chainplot.Figure) g.Node { return p.figure(f, version) })))
}

func (p *Panel) chainPlots(reply chainsReply, version string) g.Node {
	if len(reply.Figures) == 0 {
		return h.P(h.Class("muted"), g.Text("No draw of this parameter is left to plot."))
	}
	return g.Group{
		p.trace(reply.Figures[0], version),
		p.gallery(slices.Concat(reply.Figures[1:], chainplot.Tuning(p.result)), version),
	}
}

// precision offers the rule "stop when the error is below my threshold".
func (p *Panel) precision() g.Node {
	if p.hooks.Precision == nil || !p.ownRun() {
		return nil
	}
	name := p.parameter
	return h.Div(h.Class("results-controls"), ui.Number{
		Label: "Sample until the batch error of " + name + " is under", Placeholder: "your threshold", Max: math.MaxFloat64,
		Hint: "It is now " + numfmt.Sig(p.result.Parameters[name].BatchError, 2) + ". Half the error takes four times as long. Press Enter to start.",
		Set: func(limit float64) {
			if limit > 0 {
				p.hooks.Precision(name, limit)
			}
		},
	})
}
