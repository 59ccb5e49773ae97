package datapanel

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/examples"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// Controls is the narrow part of the panel: the ways to bring data in, what is
// loaded, and why something could not be.
func (p *Panel) Controls() g.Node {
	return h.Div(h.Class("data-controls"), ui.Key("data-controls"),
		h.Div(h.Class("data-drop"), ui.Key("drop"), ui.On("drop", p.receive), ui.On("paste", p.receive),
			h.Div(h.Class("row"),
				fileButton("button", "Data files", p.receive),
				h.Span(h.Class("muted"), g.Text("or drop them here, or"), ui.QuietButton("paste", func() { p.pasting = true }, h.Aria("label", "Paste data")))),
			h.Small(h.Class("hint"), g.Text("Text, CSV, FITS, Excel, LaTeX or an archive's table, as it came. One file for each instrument."))),
		h.Div(ui.Key("problem"), g.Iff(p.problem != "", p.problemNotice)),
		h.Div(ui.Key("loaded"), g.Iff(p.current != nil, p.loaded),
			h.P(h.Class("hint"), h.Role("status"), g.Text(p.activity))),
		g.Iff(p.hooks.Example != nil, p.exampleMenu),
		g.Iff(p.pasting, p.pasteDialog),
		g.Iff(p.picker != nil && !p.pasting, p.pickerDialog),
	)
}

func fileButton(class, label string, chosen func(ui.Event)) g.Node {
	return h.Label(h.Class(class), g.Text(label), h.Input(h.Type("file"), h.Multiple(), h.Class("data-input"), ui.On("change", chosen)))
}

func (p *Panel) loaded() g.Node {
	r := p.current
	var items g.Group
	for i, file := range r.source.Files {
		remove := func() {
			p.edit(r, func(s *dataset.Source) { s.Files = slices.Delete(s.Files, i, i+1) })
		}
		items = append(items, h.Li(
			h.Strong(g.Text(file.Name)),
			g.If(file.Simulated, h.Span(h.Class("badge"), g.Text("simulated"))),
			g.If(len(r.source.Files) > 1, ui.QuietButton("Remove", remove, h.Aria("label", "Remove "+file.Name)))))
	}
	return g.Group{
		h.Ul(h.Class("data-files"), items),
		h.P(h.Class("data-summary"), h.Span(h.Class("muted"), g.Text(summary(r.Table))),
			g.If(r.kind == dataset.Velocities && !r.Table.Simulated, fileButton("button quiet", "Add an instrument", p.add))),
		// On a phone the warnings are a long way below.
		g.If(r.Table.Warnings != nil, ui.QuietButton("See the warnings about these data", func() { p.host.Reveal(".data-plot .notice, .notice.warning") }, h.Data("warned", ""))),
	}
}

func summary(t *dataset.Table) string {
	nouns := map[dataset.Kind][2]string{
		dataset.Velocities: {"velocity", "velocities"}, dataset.Spectrum: {"point of a spectrum", "points of a spectrum"},
		dataset.Counts: {"bin of counts", "bins of counts"},
	}
	text := numfmt.Count(len(t.X)) + " " + cmp.Or(nouns[t.Kind], [2]string{"point", "points"})[min(len(t.X), 2)-1]
	if t.Star != nil {
		text += " of two stars"
	}
	if len(t.Instruments) > 1 {
		text += " from " + numfmt.Count(len(t.Instruments)) + " instruments"
	}
	return text
}

func (p *Panel) problemNotice() g.Node {
	dismiss := func() { p.problem, p.pending, p.twin, p.shown = "", nil, nil, 0 }
	tone, kept, closing := ui.Error, "Your earlier data and settings are unchanged.", "Dismiss"
	if p.pending != nil {
		tone, kept, closing = ui.Warning, "Until then, the earlier data stay in use.", "Cancel"
	}
	return ui.Notice(tone,
		h.P(g.Text(ui.Sentence(p.problem)+" "), g.If(p.current != nil, g.Text(kept))),
		g.Iff(p.pending != nil, p.question),
		h.Div(h.Class("row"),
			g.Iff(p.twin != nil, func() g.Node {
				id := p.twin.ID
				return ui.Button("Use the simulated twin", func() { p.pickExample(id) })
			}),
			g.If(p.current != nil, ui.QuietButton(closing, dismiss))))
}

// question is the controls that can answer what reading the pending source asked.
func (p *Panel) question() g.Node {
	r := p.pending
	file := len(r.Files) - 1
	choice := func(label string, set func(*dataset.Source)) g.Node {
		return ui.Button(label, func() { p.edit(r, set) })
	}
	switch r.Question {
	case "decimal":
		return h.Div(h.Class("row"),
			choice("Decimal comma: 1,234 is about 1", func(s *dataset.Source) { s.Decimal = "," }),
			choice("Decimal point: 1.234 is about 1", func(s *dataset.Source) { s.Decimal = "." }))
	case "dates":
		return h.Div(h.Class("row"),
			choice("Day first", func(s *dataset.Source) { s.Dates = "dmy" }),
			choice("Month first", func(s *dataset.Source) { s.Dates = "mdy" }))
	case "where":
		return p.starMenu(r, file)
	}
	return h.Div(ui.Button("Choose the data…", func() { p.openPicker(r, file, p.problem) }))
}

func (p *Panel) exampleMenu() g.Node {
	chosen := ""
	if r := p.current; r != nil && r.example != nil && !p.Busy() && p.problem == "" {
		chosen = r.example.ID
		if r.original {
			chosen += originalSuffix
		}
	}
	option := func(value, label string) g.Node {
		return h.Option(h.Value(value), g.If(value == chosen, h.Selected()), g.Text(label))
	}
	var twins, originals g.Group
	for _, e := range examples.All() {
		twins = append(twins, option(e.ID, e.Title))
		if e.Original != nil {
			originals = append(originals, option(e.ID+originalSuffix, e.Original.Title+", from "+e.Original.Credit))
		}
	}
	return h.Div(h.Class("field"), ui.Key("examples"),
		h.Label(h.Span(h.Class("label"), g.Text("Examples")),
			h.Select(ui.On("change", func(e ui.Event) { p.pickExample(e.Value) }),
				option("", "Choose an example…"),
				h.OptGroup(g.Attr("label", "Simulated"), twins),
				h.OptGroup(g.Attr("label", "Real observations, fetched when chosen"), originals))),
		g.Iff(chosen != "", p.aboutExample))
}

func (p *Panel) aboutExample() g.Node {
	e := p.current.example
	if !p.current.original {
		return h.Small(h.Class("hint"), g.Text(e.About))
	}
	return h.Small(h.Class("hint"), g.Text("Real observations, from "+e.Original.Credit+". "),
		h.A(h.Href(e.Original.Files[0].Address()), h.Target("_blank"), h.Rel("noopener"), g.Text("See the source file")), g.Text("."))
}

func (p *Panel) pasteDialog() g.Node {
	use := func() {
		p.pasting = false
		p.receive(ui.Event{Value: p.pasted})
	}
	return ui.Dialog("Paste data", func() { p.pasting = false },
		h.Div(h.Class("field"), h.Label(h.Span(h.Class("label"), g.Text("Rows from a spreadsheet, a paper or a web page")),
			h.Textarea(h.Class("code"), h.Rows("12"), h.AutoFocus(), g.Attr("wrap", "off"), g.Attr("spellcheck", "false"),
				h.Placeholder("time       rv     error\n2455000.5  12.3   1.1\n2455003.2  -4.5   1.2"),
				ui.On("input", func(e ui.Event) { p.pasted = e.Value }), g.Text(p.pasted)))),
		ui.PrimaryButton("Use these data", use, g.If(strings.TrimSpace(p.pasted) == "", h.Disabled())))
}
