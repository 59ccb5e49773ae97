package learn

import (
	"encoding/json"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/notation"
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
	if err := p.typeset(root, lessons); err != nil {
		return nil, nil, err
	}
	documents := []ui.Document{index(lessons)}
	var list []notation.Lesson
	for i, l := range lessons {
		body, err := p.render(l)
		if err != nil {
			return nil, nil, fmt.Errorf("the lesson %s: %w", l.name, err)
		}
		documents = append(documents, page(lessons, i, body))
		list = append(list, notation.Lesson{Name: l.name, Title: l.Title})
		p.files[notation.LessonPath(l.name)] = l.worksheet()
	}
	p.files[notation.CoursePath], err = json.Marshal(list)
	return documents, p.files, err
}

func index(lessons []lesson) ui.Document {
	const lead = "A short course in Markov chain Monte Carlo, from throwing dice to finding planets. " +
		"Each lesson takes about ten minutes, and every figure is a sampler that you can run."
	return ui.Document{Route: "learn/", Title: "Learn", Description: lead, Body: h.Div(h.Class("lesson"),
		h.Header(h.H1(g.Text("Learn")), h.P(h.Class("lead"), g.Text(lead))),
		h.Ol(h.Class("lesson-list"), g.Map(lessons, func(l lesson) g.Node {
			return h.Li(h.H2(h.A(ui.Href(l.route()), g.Text(l.Title))), h.P(g.Text(l.Summary)))
		})),
		h.P(g.Text("Then test yourself with "), h.A(ui.Href("sheet/#sheet=challenges"), g.Text("five challenges")), g.Text(". Or, if you teach, "),
			h.A(ui.Href("sheet/"), g.Text("write a worksheet")), g.Text(" with figures and questions of your own.")),
		h.P(h.Class("hint"), g.Text("You need some calculus, and to have met Bayes’s theorem. The lessons print well, with their answers, "+
			"and any figure can go into a page of your own: open it on its full page and press Embed.")),
	)}
}

func page(lessons []lesson, i int, body g.Node) ui.Document {
	l := lessons[i]
	turn := func(rel, label, route, title string) g.Node {
		return h.A(h.Rel(rel), ui.Href(route), h.Small(g.Text(label)), g.Text(" "+title))
	}
	previous, next := turn("prev", "Back to", "learn/", "All lessons"), turn("next", "Your turn", "fit/", "Fit your own data")
	if i > 0 {
		previous = turn("prev", "Previous", lessons[i-1].route(), lessons[i-1].Title)
	}
	if i+1 < len(lessons) {
		next = turn("next", "Next", lessons[i+1].route(), lessons[i+1].Title)
	}
	return ui.Document{Route: l.route(), Title: l.Title, Description: l.Summary, Body: h.Article(h.Class("lesson"),
		h.Link(h.Rel("stylesheet"), ui.Href(fontSheet)),
		h.Header(
			h.P(h.Class("lesson-number"), h.A(ui.Href("learn/"), g.Textf("Lesson %d of %d", i+1, len(lessons)))),
			h.H1(g.Text(l.Title)), h.P(h.Class("lead"), g.Text(l.Summary))),
		body,
		h.P(h.Class("hint lesson-teach"), g.Text("Teaching this? "), h.A(ui.Href("sheet/#sheet="+l.name+"&edit=1"), g.Text("Make it your own worksheet")), g.Text(".")),
		h.Nav(h.Class("lesson-turn"), h.Aria("label", "Lessons"), previous, next),
	)}
}
