package sheet

import (
	"cmp"
	"encoding/json"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
)

// startDialog replaces the draft.
type startDialog struct {
	*editor
	lessons []notation.Lesson
	earlier []string
	// status says why the lessons are not listed, and problem why a choice failed.
	status, problem string
}

func newStartDialog(e *editor) *startDialog {
	d := &startDialog{editor: e, earlier: e.drafts.list(), status: "Loading the list…"}
	e.page.browser.Fetch(notation.CoursePath, func(content []byte, err error) {
		if err == nil {
			err = json.Unmarshal(content, &d.lessons)
		}
		d.status = ""
		if err != nil {
			d.status = ui.Sentence("the lessons did not load: " + err.Error())
		}
	})
	return d
}

func (d *startDialog) named(name, title string) g.Node {
	return h.Li(ui.QuietButton(title, func() {
		loadNamed(d.page.browser, name, func(text string, err error) {
			switch {
			case d.dialog != d:
			case err != nil:
				d.problem = ui.Sentence(err.Error())
			default:
				d.replace(text)
			}
		})
	}))
}

func (d *startDialog) View() g.Node {
	list := func(items ...g.Node) g.Node { return h.Ul(h.Class("sheet-starts"), g.Group(items)) }
	return ui.Dialog("Start from", d.closeDialog,
		h.P(g.Text("Your present draft will be kept in this list.")),
		g.If(d.problem != "", ui.Notice(ui.Error, g.Text(d.problem))),
		list(
			h.Li(ui.QuietButton("An empty worksheet", func() { d.replace("# A title\n\nOne line on what it is about.\n") })),
			d.named("example", "The example"), d.named("challenges", "Five challenges"),
			h.Li(fileButton("button quiet", "A file", d.replace, func(reason string) { d.problem = reason }))),
		h.H3(g.Text("A lesson")),
		g.If(d.status != "", h.P(h.Class("hint"), g.Text(d.status))),
		list(g.Map(d.lessons, func(l notation.Lesson) g.Node { return d.named(l.Name, l.Title) })),
		g.If(len(d.earlier) > 0, g.Group{h.H3(g.Text("An earlier draft")), list(g.Map(d.earlier, func(text string) g.Node {
			return h.Li(ui.QuietButton(firstLine(text), func() { d.replace(text) }))
		}))}))
}

func firstLine(text string) string {
	const longest = 60
	line, _, _ := strings.Cut(strings.TrimLeft(text, "# \n"), "\n")
	runes := []rune(line)
	return cmp.Or(string(runes[:min(len(runes), longest)]), "Untitled")
}
