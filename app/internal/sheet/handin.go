package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
)

// honesty is said wherever answers are given or read.
const honesty = "This is for learning, and is not proof against cheating: the answers are inside the worksheet, and a saved file can be edited."

// handIn is the saving of a student's answers.
type handIn struct {
	// cancel is set while a figure is being repeated.
	cancel     func()
	status     string
	confirming bool
}

func (s *handIn) stop() {
	if s.cancel != nil {
		s.cancel()
	}
	s.cancel, s.status = nil, ""
}

// exhibit is a figure of the saved file: what its link gives, or why it has nothing to show.
type exhibit struct {
	outcome
	preset notation.Preset
	err    error
}

func (r *reader) handInView() g.Node {
	questions := r.questions()
	if len(questions) == 0 {
		return nil
	}
	var open []string
	for _, part := range questions {
		if !r.book.answered(part) {
			open = append(open, fmt.Sprint(part.Ordinal))
		}
	}
	progress := fmt.Sprintf("You have answered %d of %d.", len(questions)-len(open), len(questions))
	if len(open) > 0 && len(open) < len(questions) {
		progress += " Still open: " + strings.Join(open, ", ") + "."
	}
	actions := g.Group{ui.PrimaryButton("Save my answers", r.save), ui.QuietButton("Start again", func() { r.handIn.confirming = true })}
	switch {
	case r.handIn.cancel != nil:
		actions = g.Group{ui.Button("Stop", r.handIn.stop)}
	case r.handIn.confirming:
		actions = g.Group{ui.PrimaryButton("Keep them", func() { r.handIn.confirming = false }), ui.Button("Erase my answers", r.erase)}
	}
	return h.Section(ui.Key("sheet-hand-in"), h.Class("sheet-hand-in stack"),
		h.H2(g.Text("Your answers")),
		h.P(g.Text(progress+" They stay in this browser, and are sent nowhere. To hand them in, save them as one file, with your figures and the links that repeat them.")),
		ui.Field{Label: "Your name", Value: r.book.name, Prose: true, Set: r.book.setName},
		h.Div(h.Class("row"), actions, h.Span(h.Class("muted"), h.Role("status"), g.Text(r.handIn.status))),
		h.P(h.Class("hint"), g.Text(honesty)))
}

func (r *reader) erase() {
	r.close()
	for _, part := range r.sound() {
		if part.IsQuestion() || part.Kind == notation.Figure {
			r.book.erase(part)
		}
	}
	r.read(r.text)
	r.browser.Reveal("h1")
}

// exhibited is the preset whose picture goes with a part in the saved file, if it has been run.
func (r *reader) exhibited(part *notation.Part) string {
	a := r.book.of(part)
	switch {
	case part.Kind == notation.Challenge && a.Best != nil:
		return a.Best.Setup
	case part.Kind == notation.Figure:
		r.noteRun(part)
		return a.Setup
	}
	return ""
}

// save runs each figure again from its link, so that the file shows just what its links give.
func (r *reader) save() {
	parts := slices.DeleteFunc(r.sound(), func(part *notation.Part) bool { return r.exhibited(part) == "" })
	exhibits := map[string]exhibit{}
	var next func()
	next = func() {
		r.handIn.cancel = nil
		if len(exhibits) == len(parts) {
			name := fileName(r.title()+" "+r.book.name, "answers") + ".html"
			r.browser.Download(name, "text/html", r.report(exhibits))
			r.handIn.status = "Saved as " + name + "."
			return
		}
		part := parts[len(exhibits)]
		r.handIn.status = fmt.Sprintf("Drawing figure %d of %d…", len(exhibits)+1, len(parts))
		preset, err := notation.ParsePreset(r.exhibited(part))
		done := func(o outcome, err error) {
			exhibits[part.Key] = exhibit{o, preset, err}
			next()
		}
		if o, ready := r.finishedFit(part); ready || err != nil {
			done(o, err)
			return
		}
		r.handIn.cancel = r.trial(preset, done)
	}
	next()
}

// finishedFit spares the repeating of a fit whose result is on the page.
func (r *reader) finishedFit(part *notation.Part) (o outcome, ready bool) {
	if s := r.live[part.Key]; s != nil && part.Kind == notation.Figure && part.Setup.Page == mount.Fit {
		return s.outcome()
	}
	return outcome{}, false
}

// splitSetup takes apart a preset that [stand.repeat] wrote.
func splitSetup(setup string) (page, fragment string) {
	page, fragment, _ = strings.Cut(setup, "#")
	fragment, _, _ = strings.Cut(fragment, "&")
	if page != mount.Fit {
		page = mount.Play
	}
	return page, fragment
}

// fileName joins the words of a text, and an ending, with hyphens.
func fileName(text, ending string) string {
	const mostWords, longestWord = 10, 20
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := ""
	for _, word := range words[:min(len(words), mostWords)] {
		name += fmt.Sprintf("%.*s-", longestWord, word)
	}
	return name + ending
}
