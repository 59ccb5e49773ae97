package present

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/sampler/analysis"
)

// separator stands between the slides of a link. Between names, a comma serves too.
const separator = "|"

// Open takes the mode and the slides from a Spec, and returns the set-up to show:
// the Spec itself, unless it is nothing but a list of slides.
func (p *Presenter) Open(spec analysis.Spec) analysis.Spec {
	view := spec.View
	p.on, p.title, p.problem = view[viewPresent] == "1", view[viewTitle], ""
	if !p.on && p.fullScreen {
		p.toggleScreen()
	}
	p.slides = nil
	for entry := range strings.SplitSeq(view[viewSlides], separator) {
		p.slides = append(p.slides, strings.FieldsFunc(entry, func(r rune) bool { return r == ',' && !isLink(entry) })...)
	}
	place, _ := strconv.Atoi(view[viewSlide])
	p.at = min(max(place, 0), len(p.list()))
	if name := view[viewPreset]; name != "" {
		if i := slices.Index(p.list(), name); i >= 0 {
			p.at = i + 1 // the clicker goes on from there
		}
		return spec
	}
	if p.slides == nil || spec.Target != (analysis.Target{}) || spec.Sampler.Name != "" || len(spec.Data.Files) > 0 {
		return spec
	}
	return p.turnTo(max(p.at, 1), spec)
}

// Save adds the mode, the slides and the title to the View of a Spec that the page gives out.
func (p *Presenter) Save(view map[string]string) {
	p.Keep(view)
	if p.title != "" {
		view[viewTitle] = p.title
	}
}

// Keep adds the mode and the slides to the View of another set-up, which the page is about to open.
func (p *Presenter) Keep(view map[string]string) {
	if p.on {
		view[viewPresent] = "1"
	}
	if len(p.slides) > 0 {
		view[viewSlides] = strings.Join(p.slides, separator)
	}
	if p.at > 0 && (p.on || len(p.slides) > 0) {
		view[viewSlide] = strconv.Itoa(p.at)
	}
}

func isLink(entry string) bool { return strings.Contains(entry, "=") }

func parse(entry string) (analysis.Spec, error) {
	if !isLink(entry) {
		entry = "view." + viewPreset + "=" + entry
	}
	link, err := analysis.ParseLink(entry)
	return link.Spec, err
}

func (p *Presenter) list() []string {
	if len(p.slides) > 0 {
		return p.slides
	}
	return p.Usual
}

// turnTo returns the set-up of a slide, in the present mode and with the present
// list. If the slide cannot be read it says so, and returns the fallback.
func (p *Presenter) turnTo(place int, fallback analysis.Spec) analysis.Spec {
	p.at = place
	spec, err := parse(p.list()[place-1])
	if err != nil {
		p.problem = fmt.Sprintf("slide %d cannot be opened: %v", place, err)
		return fallback
	}
	p.title, p.problem, spec.View = spec.View[viewTitle], "", withoutSlides(spec.View)
	p.Save(spec.View)
	return spec
}

func withoutSlides(view map[string]string) map[string]string {
	own := map[string]string{}
	maps.Copy(own, view)
	for _, key := range []string{viewPresent, viewSlides, viewSlide} {
		delete(own, key)
	}
	return own
}

func (p *Presenter) goTo(place int) {
	if place < 1 || place > len(p.list()) {
		return
	}
	spec := p.turnTo(place, analysis.Spec{})
	if p.problem == "" {
		p.Show(spec)
		p.at = place // a demonstration may be listed twice
	}
}

func (p *Presenter) previous() { p.goTo(p.at - 1) }
func (p *Presenter) next()     { p.goTo(p.at + 1) }

func (p *Presenter) place() string {
	if p.at == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %d", p.at, len(p.list()))
}

func (p *Presenter) clicker() g.Node {
	return g.If(len(p.list()) > 0, g.Group{
		ui.QuietButton("←", p.previous, h.Aria("label", "Previous set-up"), g.If(p.at <= 1, h.Disabled())),
		ui.QuietButton("→", p.next, h.Aria("label", "Next set-up"), g.If(p.at == len(p.list()), h.Disabled())),
	})
}

// Editor lets a lecturer make a list of set-ups, which travels in the page's link.
// Present gives the one on show, and describe a title for any.
func (p *Presenter) Editor(present func() analysis.Spec, describe func(analysis.Spec) string) g.Node {
	var items g.Group
	for i, entry := range p.slides {
		title := "A link that cannot be read"
		if spec, err := parse(entry); err == nil {
			title = describe(spec)
			if own := spec.View[viewTitle]; own != "" {
				title = own
			}
		}
		items = append(items, h.Li(
			ui.QuietButton(title, func() { p.goTo(i + 1) }),
			ui.QuietButton("✕", func() { p.remove(i) }, h.Aria("label", fmt.Sprintf("Remove slide %d", i+1)))))
	}
	return ui.Disclosure("Slides for a lecture", h.Div(h.Class("stack present-editor"),
		h.P(h.Class("hint"), g.Text("In Full screen, a clicker or the arrow keys step through these, or through all the demonstrations. Share keeps the list.")),
		g.If(len(items) > 0, h.Ol(items)),
		ui.Field{Label: "Title of this set-up", Value: p.title, Placeholder: "automatic", Set: func(text string) error {
			p.title = strings.TrimSpace(text)
			return nil
		}},
		ui.Button("Add this set-up", func() { p.add(present()) })))
}

func (p *Presenter) add(spec analysis.Spec) {
	spec.View = withoutSlides(spec.View)
	entry, err := spec.Link()
	switch {
	case err != nil:
		p.problem = "this set-up cannot be a slide: " + err.Error()
	case len(strings.Join(p.slides, separator))+len(entry) >= catalog.MostText:
		p.problem = "a link has no room for this slide: remove another, or begin a second list"
	default:
		p.slides, p.problem, p.title = append(p.slides, entry), "", ""
		p.at = 0 // so that the first click shows the first slide
	}
}

func (p *Presenter) remove(i int) {
	p.slides, p.at = slices.Delete(p.slides, i, i+1), 0
}

// Owns reports whether a key of Spec.View is one that Save writes.
func Owns(key string) bool {
	return slices.Contains([]string{viewPresent, viewTitle, viewSlides, viewSlide}, key)
}
