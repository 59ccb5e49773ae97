package sheet

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
)

// check is the engine's work on one number, in this visit.
type check struct {
	// cancel is set while the run is under way.
	cancel  func()
	value   float64
	known   bool
	problem string
}

func (c *check) stop() {
	if c.cancel != nil {
		c.cancel()
	}
	c.cancel = nil
}

func (r *reader) checkOf(part *notation.Part) *check {
	if r.checks[part.Key] == nil {
		r.checks[part.Key] = &check{}
	}
	return r.checks[part.Key]
}

// withValue computes a question's true number, once.
func (r *reader) withValue(part *notation.Part, use func(value float64)) {
	c := r.checkOf(part)
	c.stop()
	c.problem = ""
	if c.known {
		use(c.value)
		return
	}
	c.cancel = r.trial(part.Setup, func(o outcome, err error) {
		c.cancel = nil
		if err == nil {
			c.value, err = notation.ReadValues(o.result).Need(part.Value)
		}
		if err != nil {
			c.problem = "this cannot be checked: " + err.Error()
			return
		}
		c.known = true
		use(c.value)
	})
}

func (r *reader) checkNumber(part *notation.Part) {
	a := r.book.of(part)
	if _, err := notation.ParseNumber(a.Text); err != nil {
		r.checkOf(part).problem = "enter a number alone, such as 2.5 or 1e-3"
		return
	}
	if a.Verdict != unchecked {
		return // the same answer is not another try
	}
	r.withValue(part, func(value float64) {
		given, err := notation.ParseNumber(a.Text)
		if err != nil {
			return // it was changed during the run
		}
		a.Tries++
		a.Verdict, a.Setup = wrong, part.Setup.Text
		if part.Within.Admits(given, value) {
			a.Verdict, a.Value = right, value
		}
		r.book.keep(part)
	})
}

func (r *reader) revealNumber(part *notation.Part) {
	r.withValue(part, func(value float64) {
		a := r.book.of(part)
		a.Verdict, a.Value = revealed, value
		r.book.keep(part)
	})
}

func (r *reader) numberView(part *notation.Part) g.Node {
	a, c := r.book.of(part), r.checkOf(part)
	q, _ := notation.Describe(part.Setup.Page, part.Value)
	settled := a.Verdict == right || a.Verdict == revealed
	set := func(text string) {
		if text != a.Text && !settled {
			a.Text, a.Verdict, c.problem = text, unchecked, ""
			r.book.keep(part)
		}
	}
	field := ui.Field{Label: fmt.Sprint("Your answer to question ", part.Ordinal), HideLabel: true, Placeholder: "Your answer", Value: a.Text, Unit: q.Unit,
		Set: func(text string) error {
			set(text)
			return nil
		},
		Attrs: g.Group{h.Class("number"), h.Aria("describedby", promptID(part)), g.If(settled, h.ReadOnly()),
			ui.On("input", func(e ui.Event) { set(e.Value) }), ui.OnKeys(func(ui.Event) { r.checkNumber(part) }, "Enter")}}
	var action g.Node
	switch {
	case c.cancel != nil:
		action = ui.Button("Stop", c.stop)
	case a.Verdict == wrong:
		action = ui.QuietButton("Show the answer", func() { r.revealNumber(part) })
	case !settled:
		action = ui.PrimaryButton("Check", func() { r.checkNumber(part) }, g.If(strings.TrimSpace(a.Text) == "", h.Disabled()))
	}
	tone, text := numberStatus(part, a, c)
	return questionView(part,
		h.Div(h.Class("row sheet-number"), field, action),
		h.P(h.Class("sheet-status "+string(tone)), h.Role("status"), g.Text(text)),
		h.P(h.Class("hint"), g.Text(r.numberRule(part)+" "),
			h.A(ui.Href(part.Setup.Path()), h.Target("_blank"), h.Rel("noopener"), g.Text("Open that run"))),
		g.If(settled && part.AnswerHTML != "", h.Div(h.Class("question-prompt"), g.Raw(part.AnswerHTML))))
}

func (r *reader) numberRule(part *notation.Part) string {
	q, _ := notation.Describe(part.Setup.Page, part.Value)
	within := "± " + numfmt.Typeset(numfmt.Exact(part.Within.By))
	switch {
	case part.Within.Relative:
		within += " % of it"
	case q.Unit == "%":
		within += " percentage points"
	}
	text := "It is checked against the run’s own value, to " + within + "."
	if part.Setup.Personal {
		text += fmt.Sprintf(" Your seed is %d, so your neighbour’s will differ.", r.book.seed)
	}
	return text
}

func numberStatus(part *notation.Part, a *answer, c *check) (ui.Tone, string) {
	q, _ := notation.Describe(part.Setup.Page, part.Value)
	given, _ := notation.ParseNumber(a.Text)
	switch {
	case c.cancel != nil:
		return "", "Running the sampler to find out…"
	case c.problem != "":
		return ui.Error, ui.Sentence(c.problem)
	case a.Verdict == right:
		return ui.Success, "Right. The run gives " + q.Text(a.Value) + "."
	case a.Verdict == revealed:
		return "", "The run gives " + q.Text(a.Value) + "."
	case a.Verdict == wrong && q.Unit == "%" && given > 0 && given < 1:
		return ui.Error, "Not near enough. The answer is wanted in per cent."
	case a.Verdict == wrong:
		return ui.Error, "Not near enough. Look again, and change your answer."
	}
	return "", ""
}
