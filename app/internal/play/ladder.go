package play

import (
	"cmp"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/stage"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// firstLadder is the kind and the values of the ladder on show, before any adaptation.
func (p *page) firstLadder() (kind string, betas []float64) {
	dim := 2
	if p.density != nil {
		dim = p.density.Dim()
	}
	return p.shown().FirstLadder(dim)
}

func (p *page) ladder() g.Node {
	kind, betas := p.firstLadder()
	options := []ui.Option{
		{Value: "adaptive", Label: "Adaptive: equal swap rates"}, {Value: "geometric", Label: "Geometric: equal ratios"},
		{Value: "uniform", Label: "Uniform in β"}, {Value: "typed", Label: "Typed"},
	}
	if !stage.MethodOf(p.shown().Name).Swaps {
		options = options[1:] // one chain makes no swaps to adapt to
	}
	menu := ui.Select{Label: "Ladder", Value: kind, Options: options, Set: setter(p, carried, func(s *analysis.Sampler, kind string) {
		s.Ladder, s.Betas, s.Hottest = kind, nil, 0
		if kind == "typed" {
			s.Betas = []float64{1, 0.4, 0.15, 0.05, 0.01}
		}
	})}
	if kind == "typed" {
		return g.Group{menu, h.Div(ui.Key("play-betas"), stage.BetasField("Values of β", betas, sim.MostRungs,
			setter(p, carried, func(s *analysis.Sampler, betas []float64) { s.Ladder, s.Betas = "", betas })))}
	}
	hottest := betas[len(betas)-1]
	return g.Group{menu, h.Div(ui.Key("play-rungs"), h.Class("play-group"), p.rungs(), g.If(kind != "adaptive", ui.Slider{
		Label: "Hottest β", Text: numfmt.Typeset(numfmt.Sig(hottest, 2)), Value: hottest, Min: 1e-4, Max: 0.9, Log: true,
		Set: setter(p, carried, func(s *analysis.Sampler, v float64) { s.Hottest = v }),
	}))}
}

func (p *page) rungs() g.Node {
	_, betas := p.firstLadder()
	return p.count("Rungs", len(betas), 2, 16, func(s *analysis.Sampler, n int) { s.Rungs = n })
}

func (p *page) schedule() g.Node {
	every := p.shown().SwapEvery
	return h.Div(ui.Key("play-schedule"), h.Class("play-group"),
		ui.Segmented{
			Label: "Swaps", Value: strconv.Itoa(30 * min(every, 1)),
			Options: []ui.Option{{Value: "0", Label: "Even–odd"}, {Value: "30", Label: "Classic"}},
			Set:     setter(p, carried, func(s *analysis.Sampler, v string) { s.SwapEvery, _ = strconv.Atoi(v) }),
		},
		g.If(every > 0, p.count("Steps between swaps", every, 1, 50, func(s *analysis.Sampler, n int) { s.SwapEvery = n })))
}

func (p *page) rungWidths() g.Node {
	return ui.Number{
		Label: "Proposal width", Placeholder: "tuned on each rung", Value: p.shown().Width, Min: 1e-9, Max: 1e9,
		Set: setter(p, carried, func(s *analysis.Sampler, v float64) { s.Width = v }),
	}
}

func (p *page) firstWidth() g.Node {
	width, text := p.shown().Width, "a tenth of the prior"
	if width > 0 {
		text = numfmt.Sig(width, 2)
	}
	return ui.Slider{Label: "First widths", Text: text, Value: cmp.Or(width, 2), Min: 0.01, Max: 100, Log: true,
		Set: setter(p, restarts, func(s *analysis.Sampler, v float64) { s.Width = v })}
}
