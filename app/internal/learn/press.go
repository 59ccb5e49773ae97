package learn

import (
	"errors"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/notation"
	"tempera/app/internal/predict"
	"tempera/app/internal/tex"
	"tempera/app/internal/ui"
)

// fontSheet declares the font of the formulae.
const fontSheet = "learn/" + tex.Sheet

// press gathers what the lessons need besides their HTML.
type press struct {
	mathML map[notation.Formula]string
	// files holds the stills and the font, by their path from the site's root.
	files map[string][]byte
}

func parts(l lesson, math func(notation.Formula) string) []*notation.Part {
	_, all := notation.Press{Root: "../../", Course: true, Math: math}.Print(l.Document)
	return all
}

// typeset makes the MathML of all the lessons at once. Root is that of the repository.
func (p *press) typeset(root string, lessons []lesson) error {
	var formulae tex.Formulae
	p.mathML = map[notation.Formula]string{}
	for _, l := range lessons {
		parts(l, func(f notation.Formula) string {
			p.mathML[f] = formulae.Add(f.TeX, f.Display)
			return ""
		})
	}
	typeset, err := formulae.Typeset(root, "learn/", p.files)
	if err != nil {
		return err
	}
	for f, token := range p.mathML {
		p.mathML[f] = typeset.Replace(token)
	}
	return nil
}

// render returns the body of a lesson.
func (p *press) render(l lesson) (body g.Group, err error) {
	for _, part := range parts(l, func(f notation.Formula) string { return p.mathML[f] }) {
		view := g.Raw(part.TextHTML)
		switch {
		case part.Err != nil, part.Kind == notation.Prose:
		case part.Kind == notation.Try:
			view = part.TryView()
		case part.Kind == notation.Figure:
			view, part.Err = p.figure(l, part)
		default:
			part.Err = errors.New("a lesson takes no answers but predictions; other questions are for worksheets")
		}
		body = append(body, view)
	}
	return body, l.Err()
}

// figure returns the place of a live figure, and the stills that stand in for
// it until it starts, without scripts, and on paper.
func (p *press) figure(l lesson, part *notation.Part) (g.Node, error) {
	drawings, err := stills(part.Setup)
	if err != nil {
		return nil, err
	}
	var images g.Group
	for i, d := range drawings {
		file := fmt.Sprintf("%s-%d.svg", part.Preset, i+1)
		p.files[l.route()+file] = notation.SVG(d)
		images = append(images, h.Img(h.Src(file), h.Alt(d.Alt), h.Loading("lazy"), g.If(d.Width == notation.HalfWidth, h.Class("lesson-half")),
			h.Width(fmt.Sprint(d.Width)), h.Height(fmt.Sprint(d.Height))))
	}
	var asked g.Node
	if part.Guess != nil {
		asked = predict.Place(part.Guess.Question("Predict"))
	}
	return part.FigureView(asked, ui.Figure(part.Setup.Page, part.Setup.FigureLink()), h.Div(h.Class("lesson-stills"), images)), nil
}
