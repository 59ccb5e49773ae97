package notation

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"strings"

	"github.com/yuin/goldmark"
	md "github.com/yuin/goldmark/parser"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/predict"
)

// Press turns a document's Markdown into HTML that is safe to show.
type Press struct {
	// Root leads from the page to the site's root. Outside the course it must be absolute.
	Root string
	// Course is for the site's own lessons, whose headings have anchors and whose links stay as they are.
	Course bool
	// Math gives the markup of a formula.
	Math func(Formula) string

	doc       *Document
	markdown  goldmark.Markdown
	anchors   md.IDs
	lifted    []Formula
	linkBytes int
}

// Part is a block with its Markdown made HTML.
type Part struct {
	*Block
	// Key tells it from the other parts, and stays the same while its question and set-up do.
	Key                  string
	TextHTML, AnswerHTML string
	ChoicesHTML          []string
	// Setup is its preset, and Guess the prediction that a figure waits for.
	Setup Preset
	Guess *Part
}

// Print gives the summary and the parts. What cannot be printed is added to its block's error.
func (p Press) Print(d *Document) (summary string, parts []*Part) {
	p.doc, p.anchors = d, md.NewContext().IDs()
	p.markdown = p.newMarkdown()
	summary, err := p.html(d.Summary)
	if err != nil {
		parts = append(parts, &Part{Block: &Block{Kind: Fault, First: 1, Last: 1, Err: err}})
	}
	repeats := map[string]int{}
	for _, b := range d.Blocks {
		parts = append(parts, p.print(b, repeats))
	}
	return inline(summary), parts
}

func (p *Press) print(b *Block, repeats map[string]int) *Part {
	part := &Part{Block: b, Setup: p.doc.Presets[b.Preset]}
	if b.Prediction != nil {
		part.Guess = p.print(b.Prediction, repeats)
		b.Err = cmp.Or(b.Err, b.Prediction.Err)
	}
	if b.Err != nil {
		return part
	}
	html := func(source string) string {
		out, err := p.html(source)
		b.Err = cmp.Or(b.Err, err)
		return out
	}
	text, identity := b.Text, b.Text
	if b.Kind == Figure {
		text, identity = fmt.Sprintf("**Figure %d.** %s [Open on the full page][%s].", b.Ordinal, b.Text, b.Preset), ""
	}
	part.TextHTML, part.AnswerHTML = html(text), html(b.Answer)
	for _, choice := range b.Choices {
		part.ChoicesHTML = append(part.ChoicesHTML, inline(html(choice.Text)))
		identity += "\n" + choice.Text
	}
	key := Digest(b.Kind, identity, part.Setup.Text, b.Value, b.Within, b.Goals, b.Knobs, b.Budget)
	repeats[key]++
	part.Key = fmt.Sprint(key, "-", repeats[key])
	return part
}

// Digest is a short name for some values.
func Digest(values ...any) string {
	sum := fnv.New64a()
	fmt.Fprintln(sum, values...)
	return fmt.Sprintf("%x", sum.Sum64())
}

// inline takes a single paragraph out of its element.
func inline(html string) string {
	if strings.HasPrefix(html, "<p>") && strings.Count(html, "<p>") == 1 && strings.HasSuffix(html, "</p>\n") {
		return html[len("<p>") : len(html)-len("</p>\n")]
	}
	return html
}

// Question is a prediction as package predict asks it.
func (p *Part) Question(label string) predict.Question {
	return predict.Question{Key: p.Key, Label: label, Prompt: p.TextHTML, Choices: p.ChoicesHTML}
}

// TryView is an exercise whose answer unfolds.
func (p *Part) TryView(attributes ...g.Node) g.Node {
	return h.Div(h.Class("lesson-try"), g.Group(attributes), g.Raw(p.TextHTML), Folded("Answer", p.AnswerHTML))
}

// Folded hides some HTML until it is asked for.
func Folded(summary, html string) g.Node {
	return g.If(html != "", h.Details(h.Class("lesson-answer"), h.Summary(g.Text(summary)), g.Raw(html)))
}

// FigureView is a figure with its caption. If the figure has a Guess, asked stands before it, and
// the style sheet keeps the figure out of the page, and so from starting, until that is answered.
func (p *Part) FigureView(asked g.Node, content ...g.Node) g.Node {
	figure := h.Figure(h.Class("lesson-figure"), g.Group(content), h.FigCaption(g.Raw(p.TextHTML)))
	if p.Guess == nil {
		return figure
	}
	return h.Div(h.Class("lesson-predicted"), asked,
		h.P(h.Class("lesson-held"), g.Textf("Figure %d appears once you have made your prediction.", p.Ordinal)),
		figure, Folded("What happens, and why", p.Guess.Outcome()))
}

// Outcome is the HTML of a prediction's right choices and its explanation.
func (p *Part) Outcome() string {
	var right []string
	for i, choice := range p.Choices {
		if choice.Right {
			right = append(right, p.ChoicesHTML[i])
		}
	}
	if right == nil {
		return p.AnswerHTML
	}
	return `<p class="lesson-right"><strong>The answer:</strong> ` + strings.Join(right, " <em>or</em> ") + "</p>" + p.AnswerHTML
}
