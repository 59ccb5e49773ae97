package stage

import (
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
)

type figure struct {
	label, value string
	// class marks a wide figure, or one that a presented stage does without.
	class string
}

const unknown = "–"

// rough writes a number that is itself uncertain by a tenth or more.
func rough(v float64) string {
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return unknown
	case v < 100:
		return numfmt.Sig(v, 2)
	}
	unit := math.Pow(10, math.Floor(math.Log10(v))-1)
	return numfmt.Count(unit * math.Round(v/unit))
}

func known(v float64, text string) string {
	if math.IsNaN(v) {
		return unknown
	}
	return text
}

func (p *Player) figures(i int) []figure {
	nan := math.NaN()
	lane, r := sim.Lane{}, sim.Reading{Acceptance: nan, Mean: nan, Error: nan, ESS: nan, Tau: nan, Exact: nan, Rhat: nan}
	if i < len(p.lanes) && i < len(p.readings) {
		lane, r = p.lanes[i], p.readings[i]
	}
	race, column := len(p.setups()) > 1, p.axis(p.Look.Column).Label
	list := []figure{{label: "Steps", value: numfmt.Count(lane.Steps)}}
	if race {
		list = []figure{{label: "Evaluations", value: numfmt.Count(lane.Evaluations)}}
	}
	mean := figure{label: "Mean of " + column, value: known(r.Error, numfmt.Typeset(numfmt.PlusMinus(r.Mean, r.Error))), class: "stage-estimate"}
	if p.direct() {
		q, _ := sim.Ask(p.settings(i).Estimate)
		list[0], mean.label = figure{label: "Points", value: numfmt.Count(r.Draws)}, q.Label
	}
	if race || !p.method().Weighted {
		list = append(list, figure{label: "Accepted", value: known(r.Acceptance, numfmt.Percent(r.Acceptance))})
	}
	if !p.direct() {
		list = append(list, figure{label: "τ, in steps", value: rough(r.Tau)})
	}
	list = append(list, figure{label: "Effective draws", value: rough(r.ESS)})
	if p.radial() {
		list = append(list, figure{label: "Cost of each", value: rough(costOf(r))})
	}
	list = append(list, mean)
	if exact := "Exact"; !math.IsNaN(r.Exact) && !race {
		if r.Boxed {
			exact = "Exact, in the box"
		}
		list = append(list, figure{label: exact, value: p.exactText(r.Exact), class: "stage-exact"})
	}
	if len(lane.Chains) > 1 && !race {
		list = append(list, figure{label: "R-hat", value: known(r.Rhat, numfmt.Fixed(r.Rhat, 2))})
	}
	if lane.Ladder != nil && lane.Ladder.SwapRates != nil && !race {
		list = append(list, figure{label: "Round trips", value: numfmt.Count(lane.Ladder.RoundTrips)})
	}
	if p.method().Picture == catalog.Tree && !race {
		list = append(list, figure{label: "Divergences", value: numfmt.Count(r.Divergent)})
	}
	return list
}

// exactText gives a mean no more finely than a quadrature over the picture can know it.
func (p *Player) exactText(v float64) string {
	if !p.direct() || p.settings(0).Estimate == "mean" {
		box := p.scenery.Backdrop.Box
		unit := math.Pow(10, math.Floor(math.Log10(box.Hi.X-box.Lo.X))-3)
		v = unit * math.Round(v/unit)
	}
	return numfmt.Typeset(numfmt.Sig(v, 4))
}

// numbers shows the acceptance, τ, effective sample size and mean, with any doubt about them.
func (p *Player) numbers() g.Node {
	figures := h.Dl(h.Class("stage-numbers"), g.Map(p.figures(0), func(f figure) g.Node {
		return h.Div(g.If(f.class != "", h.Class(f.class)), h.Dt(g.Text(f.label)), h.Dd(g.Text(f.value)))
	}))
	if n := len(p.setups()); n > 1 {
		var rows g.Group
		for i := range n {
			rows = append(rows, h.Tr(h.Th(h.Scope("row"), h.Class(fmt.Sprintf("stage-lane stage-lane-%d", i)), g.Text(p.laneTitle(i))),
				g.Map(p.figures(i), func(f figure) g.Node { return h.Td(h.Class("num"), g.Text(f.value)) })))
		}
		figures = h.Div(h.Class("scroll"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Standings"), h.Table(h.Class("stage-standings"),
			h.THead(h.Tr(h.Th(g.Text("Set-up")), g.Map(p.figures(0), func(f figure) g.Node { return h.Th(h.Class("num"), g.Text(f.label)) }))),
			h.TBody(rows)))
	}
	return h.Div(ui.Key("stage-numbers"), named(numbersPanel.Name), g.If(p.direct(), h.Class("stage-direct")), figures, h.P(h.Class("hint stage-doubt"), g.Text(p.doubt())))
}

// doubt says why the figures should not yet, or not at all, be believed.
func (p *Player) doubt() string {
	if len(p.lanes) == 0 || len(p.readings) == 0 || p.lanes[0].Proposals == 0 {
		return ""
	}
	who := func(fault func(sim.Reading) bool) (string, bool) {
		i := slices.IndexFunc(p.readings, fault)
		if i >= 0 && len(p.readings) > 1 {
			return p.laneTitle(i) + ": ", true
		}
		return "", i >= 0
	}
	lane := p.lanes[0]
	if lane.Burning {
		return "Still in burn-in: these steps are drawn in grey, and will not count."
	}
	if name, ok := who(func(r sim.Reading) bool { return r.Divergent > 0 }); ok {
		return name + "Trajectories diverged at the crosses, so the draws may be biased. Shorten the steps, or change coordinates."
	}
	if name, ok := who(func(r sim.Reading) bool { return r.Rhat > 1.05 }); ok {
		return name + "R-hat is above 1.05: the chains do not yet agree."
	}
	if name, ok := who(func(r sim.Reading) bool { return !(r.ESS >= 50) }); ok {
		return name + "Fewer than 50 effective draws, so the errors are themselves unreliable. Run longer."
	}
	if name, ok := who(func(r sim.Reading) bool { return r.Error == 0 && r.Mean != r.Exact && p.direct() }); ok {
		return name + "No point has told the estimate anything yet, so its error of zero means nothing."
	}
	// The exact value of a direct method comes from quadrature, good to a part in a thousand.
	if name, ok := who(func(r sim.Reading) bool { return math.Abs(r.Mean-r.Exact) > 5*r.Error+1e-3*math.Abs(r.Exact) }); ok {
		return name + "The result is over five errors from the exact value: the run is biased, or has missed part of the density."
	}
	if n := p.readings[0].Invalid; n > 0 {
		return "The density was not a number at " + numfmt.Count(n) + " proposed points, which were rejected."
	}
	return ""
}
