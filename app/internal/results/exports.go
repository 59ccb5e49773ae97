package results

import (
	"path"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/export"
	"tempera/app/internal/ui"
)

// saving is the state of the exports.
type saving struct {
	// busy names the file that is being written.
	busy string
	err  error
}

// document is what the reader has chosen for the files. It outlasts a run.
type document struct{}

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
		h.Div(h.Class("results-exports"),
			group("To keep or send", "The report is one page with the data, priors, figures and method; it opens offline.",
				file("Report (HTML)", export.Report), g.If(p.ownRun(), file("Project file", export.Project))),
			group("For your paper", "The table of estimates, with every solution. Each figure has its own PNG and SVG buttons.",
				file("Table (LaTeX)", export.LaTeX), file("Table (Markdown)", export.Markdown), file("Table (CSV)", export.CSV)),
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
	fileQuery.Ask(p.asker, fileArg{format, p.choices()}, func(file []byte, err error) {
		if p.saving = (saving{err: err}); err == nil {
			p.host.Download(name, mediaTypes[path.Ext(name)], file)
		}
		p.host.Update()
	})
}

var mediaTypes = map[string]string{
	".json": "application/json", ".html": "text/html", ".csv": "text/csv", ".md": "text/markdown", ".tex": "application/x-tex",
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
			if add(part.Text); part.More {
				fetch(number + 1)
				return
			}
			if p.saving = (saving{err: err}); err == nil {
				save()
			}
			p.host.Update()
		})
	}
	fetch(0)
}
