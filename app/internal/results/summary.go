package results

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/checkview"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
)

// Verdict says whether to believe the result, and offers to run on if not.
func (p *Panel) Verdict() g.Node {
	r := p.result
	if r == nil {
		return nil
	}
	tone := ui.Success
	if !r.Sound() {
		tone = ui.Warning
	}
	return h.Div(ui.Key("verdict"), h.Class("stack results-verdict"),
		ui.Notice(tone, h.Div(h.Class("results-ruling"),
			h.Div(checkview.Rulings(r), h.Small(h.Class("hint"), g.Text(strings.TrimPrefix(p.foreign.name+": "+tables.Run(r), ": ")+" "),
				ui.Explained("results#the-verdict", "How this is judged"))),
			p.longerButton())),
		g.Map(tables.Cautions(r), func(warning string) g.Node {
			return ui.Notice(ui.Warning, h.P(g.Text(warning+" "), ui.Explained("results#warnings", "About warnings")))
		}),
		p.checks.View(r, p.shown))
}

// ownRun reports whether the result came from a run that can be continued.
func (p *Panel) ownRun() bool { return p.foreign.name == "" }

func (p *Panel) longerButton() g.Node {
	v := p.result.Verdict
	switch raise := p.burnInButton(); {
	case raise != nil:
		return raise
	case p.hooks.Longer == nil || !p.ownRun():
		return nil
	case v.Converged:
		return ui.QuietButton("Sample twice as long", func() { p.hooks.Longer(2) })
	}
	return ui.PrimaryButton(fmt.Sprintf("Go on %s times as long", numfmt.Count(v.Longer)), func() { p.hooks.Longer(v.Longer) })
}

// Modes lists the separate solutions, if there are any. Choosing one filters all else.
func (p *Panel) Modes() g.Node {
	r := p.result
	if r == nil || len(r.Modes) == 0 {
		return nil
	}
	var choices g.Group
	for i, m := range r.Modes {
		choices = append(choices, p.modeButton(i+1, m.Label,
			h.Meter(h.Aria("hidden", "true"), h.Value(numfmt.Fixed(m.Probability, 3))),
			h.Small(g.Text(numfmt.Percent(m.Probability)+" probable"))))
	}
	head, rest, _ := strings.Cut(r.Solutions, ":")
	return h.Div(ui.Key("modes"), h.Class("stack results-modes"),
		h.P(h.Strong(g.Text(head+":")), g.Text(rest)),
		h.Div(h.Class("results-choices"), h.Role("group"), h.Aria("label", "Solution shown in the tables and plots"),
			choices, p.modeButton(0, "All solutions", h.Small(g.Text("side by side")))))
}

func (p *Panel) modeButton(mode int, label string, more ...g.Node) g.Node {
	return h.Button(h.Type("button"), h.Aria("pressed", strconv.FormatBool(mode == p.mode)),
		ui.OnClick(func() {
			p.mode = mode
			if p.hooks.ModeChanged != nil {
				p.hooks.ModeChanged(mode)
			}
		}),
		h.Span(g.Text(label+" ")), g.Group(more))
}

// Table is the estimates to quote.
func (p *Panel) Table() g.Node {
	r := p.result
	if r == nil {
		return nil
	}
	t := tables.Summary(r, p.mode, p.interval)
	t.Caption = strings.Join(append([]string{t.Caption}, r.Notes...), " ")
	return h.Div(ui.Key("table"), h.Class("stack results-summary"), t.HTML("Parameter estimates"),
		ui.Check{Label: "Highest-density intervals", Value: bool(p.interval), Set: func(on bool) { p.interval = tables.Interval(on) }})
}
