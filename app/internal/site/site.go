// Package site writes what surrounds every page: the head, the header and the footer.
package site

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/mount"
	"tempera/app/internal/ui"
)

// Assets holds paths from the site's root.
type Assets struct {
	Style, Theme, Loader string
	// Version identifies the build, so that the service worker can tell a page's.
	Version string
	// Address is where the site will be served, if that is known.
	Address string
	// Draft leaves out the lessons, whose pictures take most of a build's time.
	Draft bool
}

// EmbedRoute is the folder of the document that goes in frames.
const EmbedRoute = "embed/"

// Render gives a document its head, header and footer.
func Render(d ui.Document, a Assets) string {
	return render(d, a, h.Body(
		h.A(h.Class("skip"), h.Href("#main"), g.Text("Skip to the content")),
		header(d.Route),
		h.Main(h.ID("main"), h.TabIndex("-1"),
			h.P(h.Class("notice info unscripted"), g.Text("Scripts are turned off, so nothing on this page will move or run.")),
			d.Body),
		h.Footer(h.Class("site-footer"),
			h.P(g.Text("Everything runs in your browser. Nothing is uploaded, and nothing is tracked.")),
			h.P(h.Class("offline-offer"), h.Hidden(""), // see static/js/storing.js
				h.Button(h.Type("button"), h.Class("button quiet"), g.Text("Store the whole site for offline use")), h.Span(h.Role("status"))),
			h.P(g.Text("Free software under the MIT licence · "), h.A(ui.Href("licences.txt"), g.Text("Credits"))))))
}

// Embed is the document for frames. What it says at first stays if scripts are blocked.
func Embed(a Assets) string {
	d := ui.Document{Route: EmbedRoute, Title: "Live figure", Description: "A live figure of Markov chain Monte Carlo."}
	return render(d, a, h.Body(h.Class("framed"), h.Main(
		h.H1(h.Class("visually-hidden"), g.Text("A live figure from Tempera")),
		ui.Figure(mount.Embed, "", h.Div(h.Class("waiting"), logo(),
			h.P(g.Text("A live figure of Markov chain Monte Carlo, from Tempera.")),
			h.P(h.Class("unscripted"),
				g.Text("It cannot run, because scripts are blocked in this frame. To see it, open the frame in a tab of its own, or visit "),
				h.A(ui.Href(""), h.Target("_blank"), h.Rel("noopener"), g.Text(cmp.Or(a.Address, "Tempera’s home page"))),
				g.Text(". The author of this page can mend it by adding allow-scripts to the frame’s sandbox attribute.")))))))
}

func render(d ui.Document, a Assets, body g.Node) string {
	title := "Tempera: see MCMC at work, and put it to use"
	if d.Title != "" {
		title = d.Title + " · Tempera"
	}
	page := h.Doctype(h.HTML(h.Lang("en-GB"), h.Data("state", string(ui.Loading)),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.TitleEl(g.Text(title)),
			h.Meta(h.Name("description"), h.Content(d.Description)),
			h.Meta(h.Name("generator"), h.Content("Tempera "+a.Version)),
			h.Link(h.Rel("icon"), h.Type("image/svg+xml"), ui.Href("icon.svg")),
			g.If(d.Route != EmbedRoute, g.Group{
				h.Link(h.Rel("apple-touch-icon"), ui.Href("icon-192.png")),
				h.Link(h.Rel("manifest"), ui.Href("manifest.json")),
			}),
			h.Script(ui.SiteURL("src", a.Theme)),
			h.Link(h.Rel("stylesheet"), ui.Href(a.Style)),
			h.Script(h.Defer(), ui.SiteURL("src", a.Loader))),
		body))
	return ui.Render(page, strings.Repeat("../", strings.Count(d.Route, "/"))).HTML()
}

func header(route string) g.Node {
	link := func(path, label string) g.Node {
		return h.A(ui.Href(path), g.If(strings.HasPrefix(route, path), h.Aria("current", "page")), g.Text(label))
	}
	return h.Header(h.Class("site-header"),
		h.A(h.Class("brand"), ui.Href(""), logo(), h.Span(g.Text("Tempera"))),
		h.Nav(h.Aria("label", "Site"), link("learn/", "Learn"), link("play/", "Playground"), link("fit/", "Fit your data"), link("manual/", "Manual")),
		h.Button(h.Type("button"), h.Class("theme-switch"), h.Aria("label", "Switch between the light and dark themes"), h.Title("Light or dark")))
}

func logo() g.Node {
	return h.Img(ui.SiteURL("src", "icon.svg"), h.Alt(""), h.Width("28"), h.Height("28"))
}
