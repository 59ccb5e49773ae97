package sheet

import (
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/play"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
)

// attemptSeconds is how long a budget takes to spend, unless the preset has a speed of its own.
const attemptSeconds = 3

// challenge is the live part of one. Each change of a setting starts the run
// afresh from its seed, so that a link can repeat any score.
type challenge struct {
	reader *reader
	part   *notation.Part
	stand  *stand
	answer *answer
	// setup is the preset at the present settings, and problem why there is none.
	setup   notation.Preset
	problem string
}

func newChallenge(r *reader, part *notation.Part, s *stand) *challenge {
	c := &challenge{reader: r, part: part, stand: s, answer: r.book.of(part)}
	if !slices.EqualFunc(part.Knobs, c.answer.Settings, notation.Knob.Allows) {
		c.answer.Settings = firstSettings(part.Block)
	}
	s.page = r.pages[part.Setup.Page](s, part.Setup.Watched())
	s.changed = func() {
		if s.state == ui.Done {
			c.score()
		}
	}
	s.page.Open(part.Setup.Spec) // something to show, even if the settings cannot be opened
	c.open()
	return c
}

func firstSettings(b *notation.Block) (settings []string) {
	for _, k := range b.Knobs {
		settings = append(settings, k.Start)
	}
	return settings
}

// attemptAt is a challenge's preset at some settings.
func attemptAt(part *notation.Part, settings []string) (notation.Preset, error) {
	var parameters []string
	for i, k := range part.Knobs {
		parameters = append(parameters, k.Parameter(settings[i]))
	}
	if part.Budget > 0 {
		parameters = append(parameters, fmt.Sprintf("view.%s=%d", play.ViewBudget, part.Budget))
	}
	if part.Setup.Page == mount.Play && part.Setup.Spec.View[speedKey] == "" {
		parameters = append(parameters, fmt.Sprintf("view.%s=%d", speedKey, max(part.Budget, part.Setup.Spec.Sampler.Steps, 1000)/attemptSeconds))
	}
	return part.Setup.With(parameters...)
}

func (c *challenge) open() {
	setup, err := attemptAt(c.part, c.answer.Settings)
	c.setup, c.problem = setup, ""
	if err != nil {
		c.problem = "these settings cannot run: " + err.Error()
		c.stand.page.Pause()
		return
	}
	c.stand.page.Open(setup.Spec)
}

func (c *challenge) run() {
	c.open()
	if c.problem == "" {
		c.stand.page.Run()
	}
}

// set runs the playground at once. A fit is too costly to start at each move of a slider.
func (c *challenge) set(i int, value string) {
	c.answer.Settings = slices.Clone(c.answer.Settings) // the best attempt may share them
	c.answer.Settings[i] = value
	c.reader.book.keep(c.part)
	if c.part.Setup.Page == mount.Play {
		c.run()
	} else {
		c.open()
	}
}

// judge scores a run by its weakest goal or, once all are met, by the first.
func judge(goals []notation.Goal, values notation.Values) (met bool, score float64) {
	met, score = true, math.Inf(1)
	for _, goal := range goals {
		v := values.Get(goal.Quantity)
		met, score = met && goal.Met(v), min(score, goal.Score(v))
	}
	if met {
		score = goals[0].Score(values.Get(goals[0].Quantity))
	}
	return met, min(score, math.MaxFloat64)
}

func (c *challenge) score() {
	values, a := notation.ReadValues(c.stand.page.Result()), c.answer
	now := &attempt{Setup: c.stand.repeat(c.setup), Settings: a.Settings, Values: notation.Values{}}
	now.Met, now.Score = judge(c.part.Goals, values)
	for _, goal := range c.part.Goals {
		if v, found := values[goal.Quantity]; found {
			now.Values[goal.Quantity] = v
		}
	}
	a.Tries++
	if a.Best == nil || now.Score > a.Best.Score {
		a.Best = now
	}
	c.reader.book.keep(c.part)
	c.reader.browser.Update()
}

func (c *challenge) View() g.Node {
	var knobs g.Group
	for i, k := range c.part.Knobs {
		knobs = append(knobs, knobView(k, c.answer.Settings[i], func(value string) { c.set(i, value) }))
	}
	run := ui.PrimaryButton("Try it", c.run)
	if c.stand.state == ui.Running {
		run = ui.PrimaryButton("Stop", c.stand.page.Pause)
	}
	return h.Div(h.Class("stack"),
		h.Div(h.Class("sheet-knobs"), knobs, run),
		g.If(c.problem != "", ui.Notice(ui.Error, g.Text(ui.Sentence(c.problem)))),
		c.scoreboard(),
		h.Div(ui.Key("challenge-page"), c.stand.page.View()))
}

func (c *challenge) scoreboard() g.Node {
	var values notation.Values
	state := c.stand.state
	if state == ui.Done || c.part.Setup.Page == mount.Play && (state == ui.Running || state == ui.Paused) {
		values = notation.ReadValues(c.stand.page.Result())
	}
	var meters g.Group
	for _, goal := range c.part.Goals {
		q, _ := notation.Describe(c.part.Setup.Page, goal.Quantity)
		v := values.Get(goal.Quantity)
		meters = append(meters, meter(q.Label, q.Text(v), "goal: "+boundText(goal, q), min(goal.Score(v), 1), goal.Met(v)))
	}
	if budget := float64(c.part.Budget); budget > 0 {
		spent := values["evaluations"]
		meters = append(meters, meter("Evaluations", numfmt.Count(spent), "of "+numfmt.Count(budget), min(spent/budget, 1), false))
	}
	tone, text := ui.Tone(""), "The score at the end of the run is what counts."
	if met, _ := judge(c.part.Goals, values); state == ui.Done && met {
		tone, text = ui.Success, "Challenge met."
	} else if state == ui.Done {
		tone, text = ui.Error, "Not yet. Change something, and see what it does."
	}
	return h.Div(ui.Key("challenge-score"), h.Div(h.Class("sheet-meters"), meters),
		h.P(h.Class("sheet-status "+string(tone)), h.Role("status"), g.Text(text)))
}

func boundText(goal notation.Goal, q notation.Quantity) string {
	switch {
	case goal.AtLeast:
		return q.Text(goal.Bound) + " or more"
	case goal.Bound == 0:
		return q.Text(0)
	}
	return q.Text(goal.Bound) + " or less"
}

func meter(name, value, aim string, fraction float64, met bool) g.Node {
	return h.Div(h.Class("sheet-meter"), g.If(met, h.Data("met", "")),
		h.P(h.Class("label"), g.Text(name)),
		h.P(h.B(g.Text(value)), h.Span(h.Class("hint"), g.Text(" "+aim))),
		ui.Progress(name, fraction))
}

// challengeView is what stands around the live part.
func (r *reader) challengeView(part *notation.Part) g.Node {
	a := r.book.of(part)
	var best, explanation g.Node
	if a.Best != nil {
		best = h.P(h.Class("sheet-best"), g.Text(bestText(part, a)+" "), r.attemptLink(a.Best.Setup))
		summary := "Give up, and see how it is done"
		if a.Best.Met {
			summary = "Why it works"
		}
		explanation = notation.Folded(summary, part.AnswerHTML)
	}
	return g.Group{questionView(part),
		h.Div(h.Class("lesson-figure sheet-challenge"), r.nest(part), best, explanation)}
}

// attemptLink opens a stored preset on its full page.
func (r *reader) attemptLink(setup string) g.Node {
	page, fragment := splitSetup(setup)
	return h.A(ui.Href(page+"/#"+fragment), h.Target("_blank"), h.Rel("noopener"), g.Text("Open that run"))
}

func bestText(part *notation.Part, a *answer) string {
	text := "Your best of " + tries(a.Tries) + " falls short:"
	if a.Best.Met {
		text = "Your best of " + tries(a.Tries) + " meets the challenge:"
	}
	for _, goal := range part.Goals {
		q, _ := notation.Describe(part.Setup.Page, goal.Quantity)
		text += fmt.Sprintf(" %s %s;", lowered(q.Label), q.Text(a.Best.Values.Get(goal.Quantity)))
	}
	for i, k := range part.Knobs[:min(len(part.Knobs), len(a.Best.Settings))] {
		text += fmt.Sprintf(" %s %s;", lowered(knobLabel(k.Key)), choiceLabel(k.Key, a.Best.Settings[i]))
	}
	return text[:len(text)-1] + "."
}

func tries(n int) string {
	if n == 1 {
		return "1 try"
	}
	return fmt.Sprint(n, " tries")
}
