// Package predict asks a reader to commit to an answer before a figure runs. It
// serves the lessons, from the light module, and worksheets alike.
package predict

import (
	"encoding/json"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
)

// Question is a prediction. Its Prompt and Choices are HTML that package notation has made safe.
// Without choices it is answered in words.
type Question struct {
	Key, Label, Prompt string
	Choices            []string
}

// Guess is a reader's answer. Choice counts from 1.
type Guess struct {
	Choice    int    `json:"choice,omitempty"`
	Text      string `json:"text,omitempty"`
	Committed bool   `json:"committed,omitempty"`
}

// View calls changed after each change to the guess. More is shown once it is committed.
func (q Question) View(host ui.Host, guess *Guess, changed func(), more ...g.Node) g.Node {
	id, class := "predict-"+q.Key, "question"
	foot := g.Group{h.P(ui.Key(id+"-status"), h.Class("muted"), h.TabIndex("-1"), g.Text("Your prediction is made. Now run the figure.")), g.Group(more)}
	if !guess.Committed {
		class = "question uncommitted"
		foot = g.Group{ui.PrimaryButton("Commit to it", func() {
			guess.Committed = true
			changed()
			host.Focus("#" + id + "-status")
		}, g.If(guess.Choice == 0 && strings.TrimSpace(guess.Text) == "", h.Disabled()))}
	}
	return h.Div(h.Class(class),
		h.P(h.Class("question-label"), g.Text(q.Label)),
		h.Div(ui.Key(id), h.Class("question-prompt"), g.Raw(q.Prompt)),
		q.input(id, guess, changed),
		h.Div(h.Class("row question-foot"), foot))
}

func (q Question) input(id string, guess *Guess, changed func()) g.Node {
	if len(q.Choices) == 0 {
		return ui.Field{Label: "Your prediction", Value: guess.Text, Rows: 2, Prose: true, Attrs: g.Group{g.If(guess.Committed, h.ReadOnly())},
			Set: func(text string) error {
				guess.Text = text
				changed()
				return nil
			}}
	}
	var choices g.Group
	for i, choice := range q.Choices {
		chosen := guess.Choice == i+1
		choose := ui.On("change", func(ui.Event) {
			guess.Choice = i + 1
			changed()
		})
		choices = append(choices, h.Label(h.Class("check"),
			h.Input(h.Type("radio"), h.Name(id), choose, g.If(chosen, h.Checked()), g.If(guess.Committed && !chosen, h.Disabled())),
			h.Span(g.Raw(choice))))
	}
	return h.Div(h.Class("question-choices"), h.Role("radiogroup"), h.Aria("labelledby", id), choices)
}

// Kind is the kind of mount that [Place] makes.
const Kind = "predict"

// Place is a question in a page of the site's own, which [Open] brings to life.
func Place(q Question) g.Node {
	link, _ := json.Marshal(q) // text cannot fail
	return ui.Figure(Kind, string(link), q.View(ui.Inert, &Guess{}, nil))
}

// placed is a question whose answer the browser keeps.
type placed struct {
	host     ui.Host
	question Question
	guess    Guess
}

// Open takes the link of a [Place].
func Open(host ui.Host, link string) ui.Component {
	p := &placed{host: host}
	_ = json.Unmarshal([]byte(link), &p.question) // Place wrote it
	kept, _ := host.Load(p.key())
	_ = json.Unmarshal([]byte(kept), &p.guess) // if nothing is kept, it is asked afresh
	return p
}

func (p *placed) key() string { return "tempera.predict." + p.question.Key }

func (p *placed) keep() {
	text, _ := json.Marshal(p.guess)
	p.host.Store(p.key(), string(text))
}

func (p *placed) View() g.Node {
	return p.question.View(p.host, &p.guess, p.keep, ui.QuietButton("Ask me again", func() {
		p.guess = Guess{}
		p.keep()
	}))
}
