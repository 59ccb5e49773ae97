package datapanel

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// pickerLabel names the button that opens the picker by what there is to choose.
func pickerLabel(f dataset.Reading) string {
	switch {
	case len(f.Tables) > 1:
		return fmt.Sprintf("Choose from the file's %d tables…", len(f.Tables))
	case f.Spectra > 1:
		return "Choose from the file's " + numfmt.Count(f.Spectra) + " spectra…"
	}
	return "Choose the columns by sight…"
}

func (p *Panel) pickerDialog() g.Node {
	k := p.picker
	name := k.base.source.Files[k.file].Name
	lead := "Point at x, y and, if there is one, the error."
	if k.question != "" {
		cause, _, _ := strings.Cut(strings.TrimPrefix(k.question, name+": "), "; choose")
		lead = ui.Sentence(cause) + " " + lead
	}
	return ui.Dialog("Which are the data?", func() { p.picker = nil },
		h.Div(h.Class("data-picker"),
			h.P(h.Strong(g.Text(name+". ")), g.Text(lead)),
			g.Iff(len(k.view.Tables) > 1, p.tableCards),
			g.Iff(k.view.Spectra > 1, p.spectrumField),
			k.columnCards(),
			p.pickerFoot()))
}

func (p *Panel) tableCards() g.Node {
	k := p.picker
	return h.Section(h.H3(g.Text("Tables")), h.Div(h.Class("data-cards"), g.Map(k.view.Tables, func(t dataset.TableSummary) g.Node {
		chosen := t.Title == k.view.Table
		return h.Button(h.Type("button"), h.Class("data-card"), h.Aria("label", "Show the table "+t.Title), h.Aria("pressed", strconv.FormatBool(chosen)),
			ui.OnClick(func() {
				if !chosen {
					p.look(t.Title, 0)
				}
			}),
			h.Strong(g.Text(t.Title)), thumbnail(nil, t.Glimpse),
			h.Small(g.Textf("%s rows, %d columns", numfmt.Count(t.Rows), len(t.Headings))))
	})))
}

func (p *Panel) spectrumField() g.Node {
	k := p.picker
	return h.Div(h.Class("fields"), ui.Number{Label: "Spectrum, of " + numfmt.Count(k.view.Spectra), Value: float64(k.spectrum),
		Integer: true, Min: 1, Max: float64(k.view.Spectra), Placeholder: "not chosen", Set: func(n float64) { p.look(k.view.Table, int(n)) }})
}

func (k *picker) columnCards() g.Node {
	const mostCards = 24
	var cards g.Group
	hidden := 0
	for column := range k.view.Headings {
		if column >= mostCards && !k.showAll && !k.uses(column) {
			hidden++
			continue
		}
		cards = append(cards, k.columnCard(column))
	}
	return h.Section(h.H3(g.Text("Columns")), h.Div(h.Class("data-cards"), cards),
		g.If(hidden > 0, ui.QuietButton(fmt.Sprintf("Show %d more columns", hidden), func() { k.showAll = true })))
}

func (k *picker) uses(column int) bool {
	return slices.ContainsFunc(pointedRoles, func(role string) bool { return k.roles[role] == column+1 })
}

func (k *picker) columnCard(column int) g.Node {
	name, values := heading(k.view, column), k.view.Glimpses[column]
	card := g.Group{h.Class("data-card"), g.If(k.uses(column), h.Data("used", "")), h.Strong(h.Title(name), g.Text(name))}
	lo, hi, isNumeric := extent(values)
	if !isNumeric {
		var cells []string
		for _, row := range k.view.Preview[:min(len(k.view.Preview), 3)] {
			cells = append(cells, row[column])
		}
		return h.Div(card, h.Small(h.Class("data-words"), g.Text(strings.Join(cells, "\n"))), h.Small(g.Text("not numbers")))
	}
	span := "always " + numfmt.Sig(lo, 4)
	if hi > lo {
		span = numfmt.ToError(lo, (hi-lo)/2) + " to " + numfmt.ToError(hi, (hi-lo)/2)
	}
	var buttons g.Group
	for i, label := range []string{"x", "y", "error"} {
		role := pointedRoles[i]
		buttons = append(buttons, h.Button(h.Type("button"), h.Aria("label", "Use "+name+" as "+label),
			h.Aria("pressed", strconv.FormatBool(k.roles[role] == column+1)), ui.OnClick(func() { k.point(role, column+1) }), g.Text(label)))
	}
	return h.Div(card, thumbnail(nil, values), h.Small(g.Text(span)), h.Div(h.Class("segmented"), buttons))
}

var kindOptions = []ui.Option{
	{Value: string(dataset.Unknown), Label: "as they look"},
	{Value: string(dataset.Velocities), Label: "radial velocities"},
	{Value: string(dataset.Spectrum), Label: "a spectrum"},
	{Value: string(dataset.Counts), Label: "counts in bins"},
	{Value: string(dataset.Points), Label: "points, for a formula"},
}

// pickerFoot stays in sight, with a picture of what has been chosen.
func (p *Panel) pickerFoot() g.Node {
	k := p.picker
	var x, y []float64
	caption := "Choose a column for y."
	if column := k.roles["y"] - 1; column >= 0 {
		against := "the row's number"
		if axis := k.roles["x"] - 1; axis >= 0 {
			x, against = k.view.Glimpses[axis], heading(k.view, axis)
		}
		y, caption = k.view.Glimpses[column], heading(k.view, column)+" against "+against
	}
	return h.Div(h.Class("data-foot"),
		h.Figure(thumbnail(x, y), h.FigCaption(h.Role("status"), g.Text(caption))),
		h.Div(h.Class("stack"),
			g.If(k.file == 0, ui.Select{Label: "These data are", Value: string(k.kind), Options: kindOptions, Set: func(kind string) { k.kind = dataset.Kind(kind) }}),
			ui.PrimaryButton("Use these data", p.usePicked, g.If(k.roles["y"] == 0, h.Disabled()))))
}
