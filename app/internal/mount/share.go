package mount

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// Copier is a text to be copied, with a button that says how that went.
type Copier struct{ copied, outcome string }

// View shows the text in a box with a label.
func (c *Copier) View(host ui.Host, label, text string) g.Node {
	if c.copied != text {
		c.outcome = ""
	}
	return h.Div(h.Class("stack"),
		ui.Field{Label: label, Value: text, Rows: 3, Set: func(string) error { return nil }, Attrs: g.Group{h.ReadOnly(), h.Class("code")}},
		h.Div(h.Class("row"),
			ui.PrimaryButton("Copy", func() {
				host.Copy(text, func(err error) {
					c.copied, c.outcome = text, "Copied."
					if err != nil {
						c.outcome = "The browser did not allow that. Select the text and copy it yourself."
					}
				})
			}),
			h.Span(h.Role("status"), h.Class("muted"), g.Text(c.outcome))))
}

type shareDialog struct {
	*session
	link    Copier
	problem string
}

func (d *shareDialog) View() g.Node {
	fragment, whole := d.address.fragment(d.page.Spec())
	about := h.P(g.Text("The link holds the whole set-up: the data or target, every setting and the seed. "+
		"Whoever opens it gets the same draws. Nothing is uploaded. "), ui.Explained("links", "About links"))
	if !whole {
		about = ui.Notice(ui.Warning, g.Text("These data are too large for a link, so it holds only the settings. Send the project file instead."))
	}
	return ui.Dialog("Share", d.closeDialog,
		about,
		d.link.View(d.browser, "Link", d.browser.Site()+d.kind+"/#"+fragment),
		h.H3(g.Text("Project file")),
		h.P(g.Text("The same set-up as a file, for data of any size. From a terminal, "), h.Code(g.Text("tempera fit --spec")), g.Text(" runs the file or the link.")),
		h.Div(h.Class("row"),
			ui.Button("Save project", d.saveProject),
			h.Label(h.Class("button"), g.Text("Open project"),
				h.Input(h.Type("file"), h.Class("visually-hidden"), h.Accept(".json,application/json"), ui.On("change", d.openProject)))),
		g.If(d.problem != "", ui.Notice(ui.Error, g.Text(d.problem))),
		g.If(whole, g.Group{h.H3(g.Text("For a class")), h.P(
			h.A(ui.Href(Sheet+"/#add="+d.kind+"&"+fragment), g.Text("Put it in a worksheet")), g.Text(", with your own text and questions."))}))
}

func (s *session) saveProject() {
	text, err := s.page.Spec().Project()
	if err != nil {
		s.note = &note{tone: ui.Error, text: sentence("The project could not be saved", err)}
		return
	}
	s.browser.Download("tempera-project.json", "application/json", text)
}

func (d *shareDialog) openProject(e ui.Event) {
	d.problem = e.Problem
	if len(e.Files) == 0 {
		return
	}
	spec, err := analysis.DecodeSpec(e.Files[0].Content)
	if err != nil {
		d.problem = sentence(e.Files[0].Name+" could not be opened", err)
		return
	}
	link := analysis.Link{Spec: spec}
	if kind := KindOf(link, d.kind); kind != d.kind {
		fragment, _ := d.address.fragment(spec)
		d.browser.Redirect(kind + "/#" + fragment)
		return
	}
	d.open(link)
	d.closeDialog()
}
