package fit

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
	"tempera/internal/linelist"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
	"tempera/sampler/prior"
)

// knownLineFields is the menu of named lines, and the list that it adds to.
func (p *page) knownLineFields(m analysis.Model) g.Node {
	const typed = "typed"
	menu := ui.Select{Label: "Known lines", Options: options("", "Add a group or a line…"), Set: func(name string) {
		p.unfolded["rest"] = name == typed
		if name != "" && name != typed {
			p.setRest(strings.Join(append(linelist.Items(m.Rest), name), ", "))
		}
	}}
	for _, group := range linelist.Groups() {
		menu.Options = append(menu.Options, ui.Option{Value: group.Name, Label: group.Label})
	}
	for _, l := range linelist.Known() {
		menu.Options = append(menu.Options, ui.Option{Value: l.Name, Label: l.Label})
	}
	menu.Options = append(menu.Options, ui.Option{Value: typed, Label: "Type rest wavelengths…"})
	// With the list in its key, the menu goes back to its first entry after each choice.
	return h.Div(ui.Key("fit-known"), h.Class("stack"), h.Div(ui.Key("fit-known-"+m.Rest), menu),
		g.If(m.Rest != "" || p.unfolded["rest"], ui.Field{
			Label: "Lines at rest", Value: m.Rest, Placeholder: "6718.29, 6732.68", Hint: restHint(m),
			Set: func(list string) error {
				_, err := linelist.Parse(list)
				if err == nil {
					p.setRest(strings.TrimSpace(list))
				}
				return err
			},
		}))
}

// restHint says what the list means, and where its numbers come from.
func restHint(m analysis.Model) string {
	if m.Rest == "" {
		return "In the unit of the data. Put “air” after one that is in air."
	}
	lines, _ := linelist.Parse(m.Rest) // the field takes no other list
	hint := strings.Join(m.NamedLines(), ", ") + ": one redshift, found blind, and one velocity width."
	var sources []string
	for _, l := range lines {
		if l.Source != "" && !slices.Contains(sources, l.Source) {
			sources = append(sources, l.Source)
		}
	}
	if sources != nil {
		hint += " From " + strings.Join(sources, "; ") + "."
	}
	return hint
}

// setRest names the lines afresh. Free lines go, since the numbers of all change.
func (p *page) setRest(list string) {
	p.editOptions(func(m *analysis.Model) {
		*m = m.WithNumber(0)
		m.Rest, m.Components = list, nil
	})
}

// addLineAt adds a free line whose centre is within reach of x.
func (p *page) addLineAt(x, reach float64) {
	m := p.model()
	number := m.Number() + 1
	if m.Number() == 1 && m.Rest == "" && len(p.lineMarks()) == 0 {
		number = 1 // the usual one line has no place yet
	}
	if number > kindOf(m).Most {
		return
	}
	bound := func(v float64) string { return numfmt.ToError(v, reach) }
	p.spec.Priors = with(p.spec.Priors, fmt.Sprint("centre", number), "uniform("+bound(x-reach)+","+bound(x+reach)+")")
	p.editModel(func(m *analysis.Model) { *m = m.WithNumber(number) })
}

// lineMarks shows, on the data, the lines that have been given a place of their own.
func (p *page) lineMarks() (marks []chart.Rule) {
	for _, v := range p.outline.Parameters {
		given, err := prior.Parse(p.spec.Priors[v.Name])
		if first, second := given.Names(); v.Role == role.Centre && err == nil && first+second == "" {
			marks = append(marks, chart.Rule{At: given.Quantile(0.5), Label: fmt.Sprint("Line ", v.Component), Color: draw.Accent})
		}
	}
	return marks
}
