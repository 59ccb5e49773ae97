package mount

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"html"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
)

// embedDialog writes an iframe line, and shows what it gives.
type embedDialog struct {
	*session
	// setup is fixed when the dialog opens, so that a run behind it cannot reload the preview.
	setup           string
	whole           bool
	offered         []ui.Panel
	panels          map[string]bool
	controls, theme string
	autoplay        bool
	preview         preview
	code            Copier
}

// preview is what the frame in the dialog has said of itself. It always runs, because
// a fit is far taller with its result than without.
type preview struct {
	source string
	height int
	done   bool
}

// Heights of a frame, in pixels.
const (
	shortestFrame, usualFrame, tallestFrame = 200, 560, 8000
	// usualFitPanel stands in for each panel of a fit until the preview has a result to measure.
	usualFitPanel = 360
)

func newEmbedDialog(s *session) *embedDialog {
	d := &embedDialog{session: s, panels: map[string]bool{}, autoplay: s.kind == Play, offered: ui.Offered(s.page)}
	d.setup, d.whole = s.address.fragment(s.page.Spec())
	for _, p := range d.offered {
		d.panels[p.Name] = p.Default
	}
	return d
}

func (d *embedDialog) chosen() (names []string, usual bool) {
	usual = true
	for _, p := range d.offered {
		usual = usual && d.panels[p.Name] == p.Default
		if d.panels[p.Name] {
			names = append(names, p.Name)
		}
	}
	return names, usual
}

func (d *embedDialog) source(autoplay bool) string {
	address := d.browser.Site() + "embed/#" + d.setup
	if names, usual := d.chosen(); !usual {
		address += "&panels=" + strings.Join(names, ",")
	}
	if d.controls != "" {
		address += "&controls=" + d.controls
	}
	if d.theme != "" {
		address += "&theme=" + d.theme
	}
	if autoplay {
		address += "&autoplay=1"
	}
	return address
}

func (d *embedDialog) View() g.Node {
	if !d.whole {
		return ui.Dialog("Embed", d.closeDialog, ui.Notice(ui.Warning,
			g.Text("These data are too large to go inside an embed. Put the file on a web server, and embed "),
			h.Code(g.Text(d.browser.Site()+"embed/#data=ADDRESS")), g.Text(".")))
	}
	if source := d.source(true); source != d.preview.source {
		d.preview = preview{source: source, height: cmp.Or(d.preview.height, usualFrame)}
	}
	height, measured := d.height()
	hint := "The height fits the preview. A page that listens, as Canvas does, is told whenever it changes."
	if !measured {
		hint = "The height is a guess until the preview has run."
	}
	line := fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="%d" loading="lazy" allow="fullscreen" style="border:0"></iframe>`,
		html.EscapeString(d.source(d.autoplay)), html.EscapeString("Tempera: "+d.heading.Title), height)
	return ui.Dialog("Embed", d.closeDialog,
		h.Div(h.Class("embedder"),
			h.Div(h.Class("stack"), d.choices(), d.code.View(d.browser, "Paste this into your page", line),
				h.P(h.Class("hint"), g.Text(hint+" "), ui.Explained("embedding#where-to-paste-it", "Where to paste it"))),
			d.preview.view()))
}

// height is that of a frame that holds all that the embed will show.
func (d *embedDialog) height() (pixels int, measured bool) {
	names, _ := d.chosen()
	onlyAnimates := d.kind != Fit || slices.Equal(names, []string{"stage"})
	if onlyAnimates || d.preview.done {
		return d.preview.height, true
	}
	return max(d.preview.height, usualFitPanel*len(names)), false
}

func (p *preview) view() g.Node {
	// A new key makes a new frame; changing the old one's address would add to the history.
	key := fmt.Sprintf("preview-%x", crc32.ChecksumIEEE([]byte(p.source)))
	return h.Div(h.Class("preview"), h.IFrame(ui.Key(key), h.Src(p.source), h.Title("Preview"), h.Height(strconv.Itoa(p.height)),
		ui.On("resize", func(e ui.Event) { p.height = min(max(cmp.Or(int(e.Height), p.height), shortestFrame), tallestFrame) }),
		ui.On("state", func(e ui.Event) { p.done = e.Value == string(ui.Done) })))
}

func (d *embedDialog) choices() g.Node {
	names, _ := d.chosen()
	return g.Group{
		h.FieldSet(h.Legend(h.Class("label"), g.Text("Panels")), h.Div(h.Class("panel-choices"),
			g.Map(d.offered, func(p ui.Panel) g.Node {
				return ui.Check{Label: p.Label, Value: d.panels[p.Name], Set: func(on bool) { d.panels[p.Name] = on },
					Attrs: g.Group{g.If(len(names) == 1 && d.panels[p.Name], h.Disabled())}}
			}))),
		ui.Segmented{Label: "Controls", Value: d.controls, Set: func(v string) { d.controls = v },
			Options: []ui.Option{{Value: "none", Label: "None"}, {Label: "Basic"}, {Value: "all", Label: "All"}}},
		ui.Segmented{Label: "Theme", Value: d.theme, Set: func(v string) { d.theme = v },
			Options: []ui.Option{{Label: "Reader’s"}, {Value: "light", Label: "Light"}, {Value: "dark", Label: "Dark"}}},
		ui.Check{Label: "Start by itself", Value: d.autoplay, Set: func(on bool) { d.autoplay = on }},
	}
}
