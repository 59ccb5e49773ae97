package fit

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/present"
	"tempera/app/internal/stage"
	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// slide is the page in presenter mode: the data until there is a run, then the run, and at its end the verdict.
func (p *page) slide() present.Slide {
	s := present.Slide{Title: p.method().Title, Wide: true, Keys: []present.Key{
		{Names: []string{" "}, Label: "Space", Does: "run or pause", Press: p.toggle},
		{Names: []string{"."}, Label: ".", Does: "step", Press: p.step},
		{Names: []string{"r"}, Label: "R", Does: "restart", Press: p.restart},
		{Names: []string{"ArrowUp"}, Label: "↑", Does: "faster", Press: func() { p.setSpeed(stage.ShiftedSpeed(p.pace(), 1)) }},
		{Names: []string{"ArrowDown"}, Label: "↓", Does: "slower", Press: func() { p.setSpeed(stage.ShiftedSpeed(p.pace(), -1)) }},
	}}
	if files := p.spec.Data.Files; len(files) > 0 {
		s.Title += ": " + files[0].Name
	}
	if p.editable() {
		s.Controls = h.Div(h.Class("fit-run"), p.transport(), g.If(!p.active() && !p.slowed(), p.watchButton()))
	}
	if p.watch.theatre == nil {
		s.Main = ui.Canvas{ID: curvesID, Alt: "The data.", Paint: p.paintCurves}
	} else {
		parts := p.theatreParts()
		s.Main = h.Div(h.Class("theatre-pair"), h.Div(h.Class("theatre-stage"), parts.Axes, parts.Stage), parts.Curves)
		s.Strip, s.Caption, s.Side, s.Numbers = parts.Strip, parts.Caption, parts.Plots, parts.Dials
	}
	if p.showsResults() {
		s.Caption = h.Div(h.Data("panel", "verdict"), p.results.Verdict())
	}
	if p.fault != "" || p.outline.Fault != "" {
		s.Caption = p.notices()
	}
	return s
}

// showSlide opens one of a lecturer's list of set-ups, and runs it.
func (p *page) showSlide(spec analysis.Spec) {
	p.open(spec)
	p.Run()
}
