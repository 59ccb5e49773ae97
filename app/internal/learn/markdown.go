package learn

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer/html"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/tex"
	"tempera/app/internal/ui"
)

var (
	markdown = goldmark.New(
		goldmark.WithExtensions(
			extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute)), extension.Typographer),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
		goldmark.WithRendererOptions(html.WithUnsafe()), // the blocks below become HTML first
	)
	figureBlock = regexp.MustCompile(`(?s)::: figure ([\w-]+)\n(.+?)\n:::`)
	tryBlock    = regexp.MustCompile(`(?s)::: try\n(.+?)\n::: answer\n(.+?)\n:::`)
	presetLink  = regexp.MustCompile(`\]\[([\w-]+)\]`)
	// Thousands of dots need no more than whole pixels, and then compress to half the size.
	dotFraction = regexp.MustCompile(`( c[xy]="\d+)\.\d+`)
	scrolling   = strings.NewReplacer(
		"<table>", `<div class="scroll" tabindex="0"><table>`, "</table>", "</table></div>", "<th></th>", "<td></td>")
)

// press gathers what the lessons need besides their HTML.
type press struct {
	math tex.Formulae
	// files holds the stills and the font, by their path from the site's root.
	files map[string][]byte
}

// render returns the body of a lesson, with tokens for its formulae.
func (p *press) render(l lesson) (string, error) {
	var faults []error
	find := func(name string) preset {
		found, ok := l.presets[name]
		if !ok {
			faults = append(faults, fmt.Errorf("there is no preset called %s", name))
		}
		return found
	}
	text := numbersAsText(p.lift(l.body))
	text = presetLink.ReplaceAllStringFunc(text, func(link string) string {
		return "](" + find(link[2:len(link)-1]).address() + ")"
	})
	text = tryBlock.ReplaceAllString(text,
		"<div class=\"lesson-try\">\n\n$1\n\n<details><summary>Answer</summary>\n\n$2\n\n</details></div>")
	count := 0
	text = figureBlock.ReplaceAllStringFunc(text, func(block string) string {
		parts := figureBlock.FindStringSubmatch(block)
		count++
		figure, err := p.figure(l, parts[1], find(parts[1]))
		faults = append(faults, err)
		return fmt.Sprintf("<figure class=\"lesson-figure\">%s<figcaption>\n\n**Figure %d.** %s [Open on the full page](%s).\n\n</figcaption></figure>",
			figure, count, parts[2], l.presets[parts[1]].address())
	})
	var out strings.Builder
	faults = append(faults, markdown.Convert([]byte(text), &out))
	return scrolling.Replace(out.String()), errors.Join(faults...)
}

// figure returns the place of a live figure, and the stills that stand in for
// it until it starts, without scripts, and on paper.
func (p *press) figure(l lesson, name string, set preset) (string, error) {
	if set.original != nil {
		return "", fmt.Errorf("the figure %s uses real data, which may be linked to but not shipped", name)
	}
	drawings, err := stills(set)
	if err != nil {
		return "", fmt.Errorf("the figure %s: %w", name, err)
	}
	var images g.Group
	for i, d := range drawings {
		file := fmt.Sprintf("%s-%d.svg", name, i+1)
		p.files[l.route()+file] = dotFraction.ReplaceAll(d.SVG(), []byte("$1"))
		images = append(images, h.Img(h.Src(file), h.Alt(d.Alt), h.Loading("lazy"), g.If(d.Width == halfWidth, h.Class("lesson-half")),
			h.Width(fmt.Sprint(d.Width)), h.Height(fmt.Sprint(d.Height))))
	}
	return ui.Render(g.Group{ui.Figure(set.page, set.figureLink()), h.Div(h.Class("lesson-stills"), images)}, "").HTML(), nil
}
