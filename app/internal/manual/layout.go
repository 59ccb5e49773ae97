package manual

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/tex"
	"tempera/app/internal/ui"
)

func document(p *page, parts []part) ui.Document {
	class := "manual-page"
	if p.name == contentsName {
		class += " manual-contents"
	}
	// The navigation stands beside the page where there is room, and is otherwise folded above it.
	return ui.Document{Route: routeOf(p.name), Title: p.title, Description: p.summary, Body: h.Div(h.Class("manual"),
		h.Link(h.Rel("stylesheet"), ui.Href(folder+tex.Sheet)),
		h.Div(h.Class("manual-beside"), navigation(p, parts)),
		h.Article(h.Class(class),
			g.If(p.name != contentsName, h.Div(h.Class("manual-above"), ui.Disclosure("Contents", navigation(p, parts)))),
			h.H1(g.Text(p.title)), g.Raw(p.body), neighbours(p, parts)))}
}

func navigation(current *page, parts []part) g.Node {
	entry := func(p *page) g.Node {
		if p != current {
			return h.Li(h.A(ui.Href(routeOf(p.name)), g.Text(p.title)))
		}
		sections := g.Map(p.sections, func(s section) g.Node { return h.Li(h.A(h.Href("#"+s.id), g.Text(s.title))) })
		return h.Li(h.A(ui.Href(routeOf(p.name)), h.Aria("current", "page"), g.Text(p.title)), g.If(len(sections) > 0, h.Ul(sections)))
	}
	return h.Nav(h.Class("manual-nav"), h.Aria("label", "Manual"), g.Map(parts, func(group part) g.Node {
		return g.Group{h.P(g.Text(group.title)), h.Ul(g.Map(group.pages, entry))}
	}))
}

// neighbours links to the pages before and after, in the order of the contents.
func neighbours(current *page, parts []part) g.Node {
	var order []*page
	for _, group := range parts {
		order = append(order, group.pages...)
	}
	at := slices.Index(order, current)
	turn := func(rel, label string, i int) g.Node {
		if i < 0 || i >= len(order) {
			return nil
		}
		return h.A(h.Rel(rel), ui.Href(routeOf(order[i].name)), h.Small(g.Text(label)), g.Text(" "+order[i].title))
	}
	return g.If(at >= 0, h.Nav(h.Class("manual-turn"), h.Aria("label", "Pages"), turn("prev", "Previous", at-1), turn("next", "Next", at+1)))
}
