package learn

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
)

// Course returns the index and the lessons, and the other files that they need,
// by path from the site's root. Root is that of the repository.
func Course(root string) ([]ui.Document, map[string][]byte, error) {
	lessons, err := readLessons(root)
	if err != nil {
		return nil, nil, err
	}
	p := press{files: map[string][]byte{}}
	bodies := make([]string, len(lessons))
	for i, l := range lessons {
		if bodies[i], err = p.render(l); err != nil {
			return nil, nil, fmt.Errorf("the lesson %s: %w", l.name, err)
		}
	}
	formulae, err := p.math.Typeset(root, "learn/", p.files)
	if err != nil {
		return nil, nil, err
	}
	documents := []ui.Document{index(lessons)}
	for i, body := range bodies {
		documents = append(documents, page(lessons, i, formulae.Replace(body)))
	}
	return documents, p.files, nil
}

func index(lessons []lesson) ui.Document {
	const lead = "A short course in Markov chain Monte Carlo, from throwing dice to finding planets. " +
		"Each lesson takes about ten minutes, and every figure is a sampler that you can run."
	return ui.Document{Route: "learn/", Title: "Learn", Description: lead, Body: h.Div(h.Class("lesson"),
		h.Header(h.H1(g.Text("Learn")), h.P(h.Class("lead"), g.Text(lead))),
		h.Ol(h.Class("lesson-list"), g.Map(lessons, func(l lesson) g.Node {
			return h.Li(h.H2(h.A(ui.Href(l.route()), g.Text(l.title))), h.P(g.Text(l.summary)))
		})),
		h.P(h.Class("hint"), g.Text("You need some calculus, and to have met Bayes’s theorem. The lessons print well, with their answers, "+
			"and any figure can go into a page of your own: open it on its full page and press Embed.")),
	)}
}

func page(lessons []lesson, i int, body string) ui.Document {
	l := lessons[i]
	turn := func(rel, label, route, title string) g.Node {
		return h.A(h.Rel(rel), ui.Href(route), h.Small(g.Text(label)), g.Text(" "+title))
	}
	previous, next := turn("prev", "Back to", "learn/", "All lessons"), turn("next", "Your turn", "fit/", "Fit your own data")
	if i > 0 {
		previous = turn("prev", "Previous", lessons[i-1].route(), lessons[i-1].title)
	}
	if i+1 < len(lessons) {
		next = turn("next", "Next", lessons[i+1].route(), lessons[i+1].title)
	}
	return ui.Document{Route: l.route(), Title: l.title, Description: l.summary, Body: h.Article(h.Class("lesson"),
		h.Link(h.Rel("stylesheet"), ui.Href(fontSheet)),
		h.Header(
			h.P(h.Class("lesson-number"), h.A(ui.Href("learn/"), g.Textf("Lesson %d of %d", i+1, len(lessons)))),
			h.H1(g.Text(l.title)), h.P(h.Class("lead"), g.Text(l.summary))),
		g.Raw(body),
		h.Nav(h.Class("lesson-turn"), h.Aria("label", "Lessons"), previous, next),
	)}
}
