package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
)

// reader is one worksheet, as a student meets it.
type reader struct {
	*page
	book *notebook
	// edition is in the names of its live parts, so that the browser cannot take another's for them.
	edition int

	doc     *notation.Document
	summary string
	parts   []*notation.Part

	// live holds the figures and challenges that have been scrolled to, and checks
	// the numbers that have been asked about, by their parts' keys.
	live   map[string]*stand
	checks map[string]*check
	handIn handIn
}

func newReader(p *page, storage ui.Host) *reader {
	p.openings++
	return &reader{page: p, book: newNotebook(storage), edition: p.openings, live: map[string]*stand{}, checks: map[string]*check{}}
}

// load leaves a figure running if the new text has it too.
func (r *reader) load(text string) {
	r.doc = notation.Parse(text)
	r.book.title = r.doc.Title
	for name, preset := range r.doc.Presets {
		if preset.Personal {
			r.doc.Presets[name], _ = preset.With(fmt.Sprint("seed=", r.book.seed)) // any seed suits a preset that has been read
		}
	}
	r.print()
	for key, s := range r.live {
		if r.find(key) == nil {
			s.close()
			delete(r.live, key)
		}
	}
}

func (r *reader) print() {
	r.summary, r.parts = notation.Press{Root: r.browser.Site(), Math: r.math.markup}.Print(r.doc)
	r.math.fetch()
}

func (r *reader) close() {
	for _, s := range r.live {
		s.close()
	}
	for _, c := range r.checks {
		c.stop()
	}
	r.handIn.stop()
	clear(r.live)
	clear(r.checks)
}

// sound lists the parts that have no fault, with each prediction before its figure.
func (r *reader) sound() (parts []*notation.Part) {
	for _, part := range r.parts {
		switch {
		case part.Err != nil:
		case part.Guess != nil:
			parts = append(parts, part.Guess, part)
		default:
			parts = append(parts, part)
		}
	}
	return parts
}

func (r *reader) questions() []*notation.Part {
	return slices.DeleteFunc(r.sound(), func(part *notation.Part) bool { return !part.IsQuestion() })
}

func (r *reader) find(key string) *notation.Part {
	for _, part := range r.parts {
		if part.Key == key && part.Err == nil {
			return part
		}
	}
	return nil
}

func (r *reader) nestPrefix() string { return fmt.Sprintf("live-%d-", r.edition) }

func (r *reader) nest(part *notation.Part) g.Node {
	return ui.Nest(r.nestPrefix()+part.Key, h.P(h.Class("waiting"), g.Text("Loading the figure…")))
}

func (r *reader) nested(b mount.Browser, key string) *mount.Mount {
	part := r.find(strings.TrimPrefix(key, r.nestPrefix()))
	if part == nil {
		return nil
	}
	if old := r.live[part.Key]; old != nil {
		old.close()
	}
	s := &stand{Browser: b}
	r.live[part.Key] = s
	if part.Kind == notation.Challenge {
		return mount.New(b, newChallenge(r, part, s))
	}
	s.changed = func() { r.noteRun(part) }
	return s.mountFigure(r.pages, part.Setup)
}

// noteRun keeps what would repeat a figure as it stands.
func (r *reader) noteRun(part *notation.Part) {
	s := r.live[part.Key]
	if s == nil || s.page == nil || s.state != ui.Paused && s.state != ui.Done && s.state != ui.Running {
		return
	}
	if setup := s.repeat(part.Setup); setup != "" {
		r.book.of(part).Setup = setup
		r.book.keep(part)
	}
}

func (r *reader) title() string { return cmp.Or(r.doc.Title, "Worksheet") }

// View ends with whatever it is given.
func (r *reader) View(end ...g.Node) g.Node {
	heading := h.H1
	if r.editor != nil {
		heading = h.H2 // the editor has the page's first
	}
	var parts g.Group
	for i, part := range r.parts {
		parts = append(parts, h.Div(h.Class("sheet-part"), h.Data("part", fmt.Sprint(i)), r.partView(part)))
	}
	return h.Article(ui.Key("sheet"), h.Class("lesson sheet"),
		h.Header(h.P(h.Class("lesson-number"), g.Text("Worksheet")),
			heading(h.Class("sheet-title"), g.Text(r.title())),
			g.If(r.summary != "", h.Div(h.Class("lead"), g.Raw(r.summary)))),
		g.If(r.book.forgetful && r.editor == nil, ui.Notice(ui.Warning, ui.Key("sheet-forgetful"),
			g.Text("This browser will not keep your answers here. Save them, at the end of the worksheet, before you leave."))),
		parts, g.Group(end))
}

func (r *reader) partView(part *notation.Part) g.Node {
	if part.Err != nil {
		return h.P(h.Class("notice error"), g.Text(faultText(part)))
	}
	switch part.Kind {
	case notation.Figure:
		return part.FigureView(r.predictionView(part.Guess), r.nest(part))
	case notation.Try:
		return part.TryView()
	case notation.Number:
		return r.numberView(part)
	case notation.Challenge:
		return r.challengeView(part)
	case notation.FreeText:
		return r.textView(part)
	}
	return g.Raw(part.TextHTML)
}

func faultText(part *notation.Part) string {
	return fmt.Sprintf("Line %d: %s", part.First, ui.Sentence(part.Err.Error()))
}

func label(part *notation.Part) string {
	kind := map[notation.Kind]string{notation.Predict: " · Predict", notation.Number: " · Find the number", notation.Challenge: " · Challenge"}[part.Kind]
	return fmt.Sprint("Question ", part.Ordinal, kind)
}

func questionView(part *notation.Part, children ...g.Node) g.Node {
	return h.Div(ui.Key("question-"+part.Key), h.Class("question"),
		h.P(h.Class("question-label"), g.Text(label(part))),
		h.Div(ui.Key(promptID(part)), h.Class("question-prompt"), g.Raw(part.TextHTML)),
		g.Group(children))
}

func promptID(part *notation.Part) string { return "prompt-" + part.Key }

func (r *reader) predictionView(part *notation.Part) g.Node {
	if part == nil {
		return nil
	}
	return part.Question(label(part)).View(r.browser, &r.book.of(part).Guess, func() { r.book.keep(part) })
}

func (r *reader) textView(part *notation.Part) g.Node {
	a := r.book.of(part)
	return questionView(part,
		ui.Field{Label: fmt.Sprint("Your answer to question ", part.Ordinal), HideLabel: true, Placeholder: "Your answer", Value: a.Text, Rows: 4, Prose: true,
			Attrs: g.Group{h.Aria("describedby", promptID(part))},
			Set: func(text string) error {
				a.Text = text
				r.book.keep(part)
				return nil
			}},
		g.If(r.book.answered(part), notation.Folded("Compare with the author’s answer", part.AnswerHTML)))
}
