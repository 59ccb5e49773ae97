package play

import (
	"cmp"
	"errors"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/stage"
	"tempera/app/internal/ui"
	"tempera/internal/formula"
	"tempera/internal/numfmt"
	"tempera/internal/target"
	"tempera/sampler/analysis"
)

const firstFormula = "exp(-(x^2+y^2)/8) * (1 + sin(2*x)*cos(2*y))^2"

func targetOptions() (options []ui.Option) {
	for _, d := range target.All() {
		options = append(options, ui.Option{Value: d.Name, Label: d.Title})
	}
	return append(options, ui.Option{Value: target.Typed, Label: "Your own formula"})
}

func (p *page) targetControls() g.Node {
	t := p.spec.Target
	if t.Formula != "" {
		t.Name = cmp.Or(t.Name, target.Typed)
	}
	options := targetOptions()
	if p.density == nil && t.Name != target.Typed {
		options = append([]ui.Option{{Value: t.Name, Label: "Choose one…"}}, options...)
	}
	controls := g.Group{ui.Select{Label: "Target", Value: t.Name, Options: options, Set: p.chooseTarget}}
	switch {
	case t.Name == target.Typed:
		return append(controls, p.formulaControls(t))
	case p.density == nil:
		return controls
	}
	controls = append(controls, h.P(h.Class("hint"), h.Span(h.Class("play-formula"), g.Text(p.density.Formula)), g.Text(" "+p.density.About)))
	if t.Name == "ridge" {
		epsilon := cmp.Or(t.Epsilon, 0.001)
		controls = append(controls, ui.Slider{
			Label: "Thickness ε", Text: numfmt.Sig(epsilon, 2), Value: epsilon, Min: 1e-4, Max: 1, Log: true,
			Set: func(v float64) { p.setTarget(analysis.Target{Name: t.Name, Epsilon: v}) },
		})
	}
	if p.radial() {
		controls = append(controls, h.Div(ui.Key("play-dimension"), h.Class("play-group"), p.dimension(), p.sweepControl()))
	}
	if isFunnel(t.Name) {
		controls = append(controls, h.Div(ui.Key("play-form"), ui.Segmented{
			Label: "Coordinates", HideLabel: true, Value: t.Name, Set: p.chooseTarget,
			Options: []ui.Option{{Value: target.Funnel, Label: "Centred"}, {Value: target.NonCentredFunnel, Label: "Non-centred"}},
		}))
	}
	if p.density.Round != nil && len(p.spec.Sampler.Rivals) == 0 {
		controls = append(controls, ui.Check{Label: "Show the map that makes it round", Value: p.player.Round, Set: func(on bool) { p.player.Round = on }})
	}
	return controls
}

func (p *page) formulaControls(t analysis.Target) g.Node {
	text := t.Formula
	var fault g.Node
	if p.draftError != nil {
		text, fault = p.draft, h.Div(h.Class("play-fault"), h.Role("alert"), pointAt(p.draft, p.draftError))
	}
	return h.Div(ui.Key("play-formula"), h.Class("play-group"),
		ui.Field{
			Label: "Density in x and y", Value: text, Attrs: g.Group{h.Class("play-code")},
			Hint: "Press Enter. It need not be normalised; leave out y for one dimension.",
			Set: func(text string) error {
				p.draft, t.Formula = text, text
				p.setTarget(t)
				return nil
			},
		},
		h.Div(fault),
		ui.Number{Label: "Extent of the box, ±", Value: cmp.Or(t.Extent, 5), Min: 1e-6, Max: 1e6, Set: func(v float64) {
			p.draft, t.Extent = t.Formula, v
			p.setTarget(t)
		}},
		ui.Disclosure("Functions", h.P(h.Class("hint"), g.Text("+ − * / ^, pi, "+strings.Join(formula.Functions(), ", ")))))
}

// pointAt explains an error, with the character at fault marked.
func pointAt(text string, err error) g.Node {
	fault, ok := errors.AsType[*formula.Error](err)
	if !ok {
		return g.Text(ui.Sentence(err.Error()))
	}
	runes := []rune(text + " ")
	return g.Group{
		h.Code(g.Text(string(runes[:fault.At])), h.Mark(g.Text(string(runes[fault.At]))), g.Text(string(runes[fault.At+1:]))),
		g.Text(" " + ui.Sentence(fault.Message)),
	}
}

func (p *page) chooseTarget(name string) {
	t := analysis.Target{Name: name}
	if name == target.Typed {
		t.Formula = firstFormula
		if p.draft != "" && p.draftError == nil {
			t.Formula = p.draft
		}
	}
	p.setTarget(t)
}

// setTarget moves to another density. If that is refused, the present one runs on.
func (p *page) setTarget(t analysis.Target) {
	d, err := target.New(target.Choice(t))
	p.draftError = err
	if err != nil {
		return
	}
	another := p.density == nil || p.density.Name != d.Name
	// Widths, walkers and starts that suit one dimension suit no other.
	resized := p.radial() || d.Distance != nil
	// The funnel's two forms are to be compared at the same settings.
	reformed := p.density != nil && isFunnel(p.density.Name) && isFunnel(d.Name)
	p.spec.Target, p.density = t, d
	p.spec.Target.Name = d.Name
	p.change(false, func(*analysis.Sampler) {
		if !another && !resized && d.Name != target.Typed {
			return
		}
		for i := range 1 + len(p.spec.Sampler.Rivals) {
			s := p.setup(i)
			s.Start, s.Widths, s.Estimate = nil, nil, ""
			if resized {
				s.Width, s.Walkers = 0, 0
			}
			if another && !reformed && (len(p.spec.Sampler.Rivals) == 0 || d.Integer) {
				s.Width = 0
			}
			if m := stage.MethodOf(s.Name); d.Integer && m.Continuous || resized && m.Direct {
				*s = analysis.Sampler{Rivals: s.Rivals}
			}
		}
		if another && !reformed || d.Name == target.Typed {
			p.player.Look.Column = 0
		}
	})
}

func isFunnel(name string) bool { return name == target.Funnel || name == target.NonCentredFunnel }
