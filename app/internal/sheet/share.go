package sheet

import (
	"fmt"
	"html"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
)

// frameHeight suits a page that does not follow the frame's own messages. The worksheet then scrolls.
const frameHeight = 800

// shareDialog sends the draft on its way.
type shareDialog struct {
	*editor
	way, fragment string
	copier        mount.Copier
}

func newShareDialog(e *editor) *shareDialog {
	e.refresh()
	d := &shareDialog{editor: e, way: "link", fragment: notation.Pack(e.text)}
	if d.tooLong() {
		d.way = "file"
	}
	return d
}

func (d *shareDialog) tooLong() bool { return len(d.fragment) > mount.LongestFragment }

func (d *shareDialog) View() g.Node {
	var warning g.Node
	if faults := d.faults(); len(faults) > 0 {
		warning = ui.Notice(ui.Warning, g.Text("Students would see an error. "+faultText(faults[0])))
	}
	return ui.Dialog("Share", d.closeDialog, warning,
		ui.Tabs{Label: "Send it as", Value: d.way, Set: func(way string) { d.way = way }, Body: h.Div(h.Class("stack"), d.body()),
			Options: []ui.Option{{Value: "link", Label: "A link"}, {Value: "file", Label: "A file"}, {Value: "embed", Label: "An embed"}}},
		h.P(h.Class("hint"), g.Text(honesty)))
}

func (d *shareDialog) body() g.Node {
	b := d.page.browser
	switch {
	case d.way == "file":
		return g.Group{
			h.P(g.Text("A Markdown file, for any size and for your own records. Students open it with “Answer a file”, at "), h.Code(g.Text(b.Site()+"sheet/")), g.Text(".")),
			ui.PrimaryButton("Save the worksheet", func() {
				b.Download(fileName(d.preview.doc.Title, "worksheet")+".md", "text/markdown", notation.File(d.text))
			})}
	case d.tooLong():
		return ui.Notice(ui.Warning, g.Text("With its data, this worksheet is longer than mail and course pages will keep whole in an address. Send the file instead."))
	case d.way == "embed":
		line := fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="%d" allow="fullscreen" style="border:0"></iframe>`,
			html.EscapeString(b.Site()+"embed/#"+d.fragment), html.EscapeString(d.preview.title()), frameHeight)
		return g.Group{
			h.P(g.Text("The whole worksheet inside a course page. It scrolls in its frame, unless the page follows its height, as Canvas does. "),
				ui.Explained("embedding#where-to-paste-it", "Where to paste it")),
			d.copier.View(b, "Paste this into your page", line)}
	}
	link := b.Site() + "sheet/#" + d.fragment
	return g.Group{
		h.P(g.Text("The link holds the whole worksheet, and nothing is uploaded. So after a change you must send a new one. "),
			h.A(h.Href(link), h.Target("_blank"), h.Rel("noopener"), g.Text("See it as a student"))),
		d.copier.View(b, "Link", link)}
}
