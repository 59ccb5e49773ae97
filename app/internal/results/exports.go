package results

import (
	"fmt"
	"path"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/export"
	"tempera/app/internal/ui"
)

// saving is the state of the exports.
type saving struct {
	// busy names the file that is being written.
	busy string
	err  error
}

// document is what the reader has chosen for the files. It outlasts a run, and its words a visit.
type document struct {
	title, author, notes string
	// figureWidth is in millimetres, as text; without it each figure has the width that suits it.
	figureWidth string
	recalled    bool
}

// coverFields take the words that the reader adds to the report.
func (p *Panel) coverFields() g.Node {
	d := &p.document
	recall := !d.recalled
	d.recalled = true
	field := func(key, label, placeholder string, rows int, text *string) g.Node {
		if recall {
			*text, _ = p.host.Load("report-" + key) // without storage the box starts empty
		}
		return ui.Field{Label: label, Placeholder: placeholder, Rows: rows, Value: *text, Set: func(typed string) error {
			*text = typed
			p.host.Store("report-"+key, typed)
			return nil
		}}
	}
	width := ui.Select{Label: "Width of the figures", Value: d.figureWidth, Set: func(v string) { d.figureWidth = v }, Options: []ui.Option{
		{Value: "", Label: "As suits each"},
		{Value: strconv.Itoa(draw.ColumnWidth), Label: fmt.Sprintf("One column, %d mm", draw.ColumnWidth)},
		{Value: strconv.Itoa(draw.PageWidth), Label: fmt.Sprintf("Two columns, %d mm", draw.PageWidth)},
	}}
	return h.Div(h.Class("results-cover"),
		field("title", "Title of the report", "Optional", 0, &d.title), field("author", "Your name", "Optional", 0, &d.author), width,
		field("notes", "Notes for the report", "What you did, and what you make of it", 3, &d.notes))
}

// Exports offers every file that a result can become.
func (p *Panel) Exports() g.Node {
	if p.result == nil {
		return nil
	}
	file := func(label string, format export.Format) g.Node {
		return ui.Button(label, func() { p.save(format) })
	}
	group := func(title, hint string, buttons ...g.Node) g.Node {
		return h.Div(h.H3(g.Text(title)), h.P(h.Class("hint"), g.Text(hint)), h.Div(h.Class("row"), g.Group(buttons)))
	}
	return h.Div(ui.Key("exports"), h.Class("stack"),
		p.coverFields(),
		h.Div(h.Class("results-exports"),
			group("To keep or send", "The report is one page with the results, figures, method and data. It opens offline, and prints to PDF.",
				file("Report (HTML)", export.Report), g.If(p.ownRun(), file("Project file", export.Project))),
			group("For your paper", "The estimates with their priors, and every figure as SVG. Each figure also has its own PNG and SVG buttons.",
				file("Table (LaTeX)", export.LaTeX), file("Table (Markdown)", export.Markdown), file("Table (CSV)", export.CSV),
				file("Figures (ZIP)", export.Figures)),
			group("For your own analysis", "Every number in full. pandas, ArviZ and R read the draws as they are.",
				ui.Button("Result (JSON)", func() { p.host.Download("tempera-"+string(export.JSON), "application/json", p.JSON()) }),
				ui.Button("Draws (CSV)", p.saveDraws))),
		h.P(h.Class("hint"), h.Role("status"), g.If(p.saving.busy != "", g.Text("Writing "+p.saving.busy+"…"))),
		g.Iff(p.saving.err != nil, func() g.Node {
			return ui.Notice(ui.Error, g.Text("The file could not be written: "+p.saving.err.Error()+"."))
		}))
}

func (p *Panel) save(format export.Format) {
	name := "tempera-" + string(format)
	p.saving = saving{busy: name}
	c, d := p.choices(), p.document
	c.Title, c.Author, c.Notes = d.title, d.author, d.notes
	c.FigureWidth, _ = strconv.ParseFloat(d.figureWidth, 64) // no width is 0
	fileQuery.Ask(p.asker, fileArg{format, c}, func(file []byte, err error) {
		p.saving = saving{err: err}
		if err == nil {
			p.host.Download(name, mediaTypes[path.Ext(name)], file)
		}
		p.host.Update()
	})
}

var mediaTypes = map[string]string{
	".json": "application/json", ".html": "text/html", ".csv": "text/csv", ".md": "text/markdown", ".tex": "application/x-tex",
	".zip": "application/zip",
}

// saveDraws fetches the file in parts, so that none holds the page for long.
func (p *Panel) saveDraws() {
	const name = "tempera-draws.csv"
	if p.saving.busy == name {
		return
	}
	p.saving = saving{busy: name}
	add, save := p.host.File(name, mediaTypes[".csv"])
	shown := p.shown
	var fetch func(number int)
	fetch = func(number int) {
		drawsQuery.Ask(p.asker, number, func(part drawsPart, err error) {
			// The rest of the file would come from another run.
			if p.shown != shown {
				return
			}
			add(part.Text)
			if part.More {
				fetch(number + 1)
				return
			}
			p.saving = saving{err: err}
			if err == nil {
				save()
			}
			p.host.Update()
		})
	}
	fetch(0)
}
