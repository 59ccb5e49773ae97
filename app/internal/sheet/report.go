package sheet

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/internal/version"
)

//go:embed report.css
var reportStyle string

// report is the file that a student hands in. It has no script, and loads nothing.
func (r *reader) report(exhibits map[string]exhibit) []byte {
	name := cmp.Or(strings.TrimSpace(r.book.name), "No name given")
	byline := "Saved on " + time.Now().UTC().Format("2 January 2006, at 15:04") + " UTC."
	if slices.ContainsFunc(r.sound(), func(part *notation.Part) bool { return part.Setup.Personal }) {
		byline += fmt.Sprintf(" The student’s own seed is %d.", r.book.seed)
	}
	var body g.Group
	for _, part := range r.sound() {
		body = append(body, r.reportPart(part, exhibits))
	}
	page := h.Doctype(h.HTML(h.Lang("en-GB"),
		h.Head(h.Meta(h.Charset("utf-8")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content("default-src 'none'; style-src 'unsafe-inline'; img-src data:")),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.TitleEl(g.Text(r.title()+": "+name)), h.StyleEl(g.Raw(reportStyle))),
		h.Body(h.Main(
			h.H1(g.Text(r.title())), h.P(h.Class("student"), g.Text(name)),
			h.P(h.Class("hint"), g.Text(byline+" "), h.A(ui.Href("sheet/#"+r.fragment), g.Text("Open the worksheet"))),
			r.marks(), g.If(r.summary != "", h.Div(h.Class("lead"), g.Raw(r.summary))), body),
			h.Footer(h.Class("hint"), g.Text(honesty+" Each link repeats its run from its seed. Made with Tempera "+version.Number+".")))))
	return []byte(ui.Render(page, r.browser.Site()).HTML())
}

// marks is every answer at a glance.
func (r *reader) marks() g.Node {
	return h.Table(h.ID("marks"),
		h.THead(h.Tr(h.Th(g.Text("Question")), h.Th(g.Text("Outcome")))),
		h.TBody(g.Map(r.questions(), func(part *notation.Part) g.Node {
			word, text := r.mark(part)
			return h.Tr(h.Data("question", fmt.Sprint(part.Ordinal)), h.Data("kind", string(part.Kind)), h.Data("outcome", word),
				h.Th(h.Scope("row"), h.A(h.Href(fmt.Sprint("#question-", part.Ordinal)), g.Text(label(part)))), h.Td(g.Text(text)))
		})))
}

// mark says how a question went: in a word for programs, and in a few for people.
func (r *reader) mark(part *notation.Part) (word, text string) {
	a := r.book.of(part)
	hasKey := slices.ContainsFunc(part.Choices, func(c notation.Choice) bool { return c.Right })
	switch {
	case !r.book.answered(part):
		return "open", "Not answered"
	case part.Kind == notation.Challenge && a.Best.Met:
		return "right", "Met, in " + tries(a.Tries)
	case part.Kind == notation.Challenge:
		return "wrong", "Not met, in " + tries(a.Tries)
	case hasKey && chosen(part, a) >= 0 && part.Choices[chosen(part, a)].Right:
		return "right", "Predicted rightly"
	case hasKey:
		return "wrong", "Predicted otherwise"
	case part.Kind != notation.Number:
		return "answered", "Answered"
	case a.Verdict == right:
		return "right", "Right, in " + tries(a.Tries)
	case a.Verdict == wrong:
		return "wrong", "Not right, in " + tries(a.Tries)
	case a.Verdict == revealed:
		return "shown", "Asked for the answer, after " + tries(a.Tries)
	}
	return "answered", "Answered, but not checked"
}

// chosen is the index of a prediction's choice, or negative.
func chosen(part *notation.Part, a *answer) int {
	if a.Choice > len(part.Choices) {
		return -1
	}
	return a.Choice - 1
}

func (r *reader) reportPart(part *notation.Part, exhibits map[string]exhibit) g.Node {
	e, wasRun := exhibits[part.Key]
	switch {
	case part.Kind == notation.Figure && part.Guess != nil && !r.book.answered(part.Guess):
		return h.P(h.Class("hint"), g.Textf("Figure %d is still waiting for its prediction.", part.Ordinal))
	case part.Kind == notation.Figure && !wasRun:
		return h.Figure(h.FigCaption(g.Raw(part.TextHTML)), h.P(h.Class("hint"), g.Text("It was not run.")))
	case part.Kind == notation.Figure:
		return h.Figure(h.FigCaption(g.Raw(part.TextHTML)), e.view())
	case !part.IsQuestion():
		return g.Raw(part.TextHTML)
	}
	word, text := r.mark(part)
	return h.Section(h.ID(fmt.Sprint("question-", part.Ordinal)), h.Class("question"), h.Data("outcome", word),
		h.H2(g.Text(label(part))), g.Raw(part.TextHTML),
		g.If(r.book.answered(part), h.Div(h.Class("answer"), r.reportAnswer(part))),
		h.P(h.Class("mark"), g.Text(text+".")),
		g.Iff(wasRun, e.view))
}

func (r *reader) reportAnswer(part *notation.Part) g.Node {
	a := r.book.of(part)
	switch {
	case part.Kind == notation.Challenge && a.Best != nil:
		return g.Text(strings.Replace(bestText(part, a), "Your", "The", 1))
	case chosen(part, a) >= 0:
		return g.Raw(part.ChoicesHTML[chosen(part, a)])
	case part.Kind != notation.Number:
		return g.Text(a.Text)
	}
	q, _ := notation.Describe(part.Setup.Page, part.Value)
	found := ""
	if a.Verdict == right || a.Verdict == revealed {
		found = "The run gives " + q.Text(a.Value) + ". "
	}
	return g.Group{g.Text(strings.TrimSpace(strings.TrimSuffix(a.Text, q.Unit)) + " " + q.Unit),
		h.P(h.Class("hint"), g.Text(found), repeatLink(part.Setup))}
}

func repeatLink(p notation.Preset) g.Node {
	link := p.Path()
	if p.Page == mount.Play {
		link += "&view.speed=max"
	}
	return h.A(h.Class("repeat"), ui.Href(link+"&autoplay=1"), g.Text("Repeat this run"))
}

func (e exhibit) view() g.Node {
	if e.err != nil {
		return h.P(h.Class("hint"), g.Text(ui.Sentence("it could not be drawn: "+e.err.Error())+" "), g.If(e.preset.Fragment != "", repeatLink(e.preset)))
	}
	return g.Group{
		h.Div(h.Class("stills"), g.Map(e.stills, func(d ui.Drawing) g.Node {
			return h.Div(g.If(d.Width == notation.HalfWidth, h.Class("half")), g.Raw(string(notation.SVG(d))))
		})),
		g.Map(e.readings(), func(line string) g.Node { return h.P(h.Class("readings"), g.Text(line)) }),
		h.P(h.Class("hint"), repeatLink(e.preset)),
	}
}

// readings are the numbers that the figure's page would show.
func (e exhibit) readings() (lines []string) {
	values := notation.ReadValues(e.result)
	if e.preset.Page == mount.Fit {
		return e.fitReadings(values)
	}
	for lane := 1; values[fmt.Sprint("evaluations.", lane)] > 0; lane++ {
		of := func(name string) float64 { return values.Get(fmt.Sprint(name, ".", lane)) }
		var items []string
		for _, name := range []string{"evaluations", "acceptance", "ess"} {
			if q, _ := notation.Describe(mount.Play, name); of(name) >= 0 {
				items = append(items, lowered(q.Label)+" "+q.Text(of(name)))
			}
		}
		if of("error") >= 0 {
			items = append(items, "estimate "+numfmt.Typeset(numfmt.PlusMinus(of("mean"), of("error"))))
		}
		line := strings.Join(items, "; ")
		if values["evaluations.2"] > 0 {
			line = fmt.Sprintf("Set-up %d: %s", lane, line)
		}
		lines = append(lines, ui.Sentence(line))
	}
	return lines
}

func (e exhibit) fitReadings(values notation.Values) []string {
	var r struct {
		Verdict struct{ Text string }
		Columns []struct{ Name, Unit string }
		Modes   []struct{}
	}
	_ = json.Unmarshal(e.result, &r) // the page wrote it
	var items []string
	for _, c := range r.Columns {
		if sd := values[c.Name+".sd"]; sd > 0 {
			items = append(items, strings.TrimSpace(c.Name+" = "+numfmt.Typeset(numfmt.PlusMinus(values[c.Name], sd))+" "+c.Unit))
		}
	}
	lead := "Medians, with standard deviations: "
	if len(r.Modes) > 1 {
		lead = fmt.Sprintf("Medians, with standard deviations, in the most probable of %d solutions: ", len(r.Modes))
	}
	if items == nil {
		return []string{r.Verdict.Text}
	}
	return []string{r.Verdict.Text, lead + strings.Join(items, "; ") + "."}
}
