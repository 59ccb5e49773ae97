package play

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/stage"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// A setting is carried if the chains can go on under it, and restarts them if not.
const (
	carried  = true
	restarts = false
)

// setter makes a control's handler from an edit.
func setter[T any](p *page, carry bool, edit func(*analysis.Sampler, T)) func(T) {
	return func(v T) { p.change(carry, func(s *analysis.Sampler) { edit(s, v) }) }
}

func (p *page) shown() *analysis.Sampler { return p.setup(p.editing) }

func (p *page) samplerControls() g.Node {
	s := p.shown()
	options := []ui.Option{}
	for _, m := range stage.Methods {
		unfit := m.Continuous && p.density != nil && p.density.Integer || m.Direct && (len(p.spec.Sampler.Rivals) > 0 || p.radial())
		if !unfit || m.Name == s.Name {
			options = append(options, ui.Option{Value: m.Name, Label: m.Title})
		}
	}
	if stage.MethodOf(s.Name).Name != s.Name {
		options = append([]ui.Option{{Value: s.Name, Label: "Choose one…"}}, options...)
	}
	menu := ui.Select{Label: "Sampler", Value: s.Name, Options: options, Set: setter(p, restarts, func(s *analysis.Sampler, name string) {
		*s, p.tune = analysis.Sampler{Name: name, Start: s.Start, Rivals: s.Rivals}, p.tune && p.editing > 0
	})}
	main, more := p.settings(s)
	return h.Div(ui.Key("play-sampler"), h.Class("play-group"), menu,
		h.Div(ui.Key("play-settings-"+stage.MethodOf(s.Name).Name), h.Class("play-group"), main),
		h.Details(ui.Key("play-more"), h.Class("disclosure"), h.Summary(g.Text("More settings")), h.Div(h.Class("play-group"), more, p.runControls())))
}

// settings returns a method's controls: the few that matter most, and the rest.
func (p *page) settings(s *analysis.Sampler) (main, more g.Group) {
	method := stage.MethodOf(s.Name)
	for _, key := range method.Controls() {
		main = append(main, p.control(method, key))
	}
	for _, key := range method.MoreControls() {
		more = append(more, p.control(method, key))
	}
	return main, more
}

// control is that of one setting: a slider or the like if it has one, and otherwise the box that the catalog describes.
func (p *page) control(method catalog.Method, key string) g.Node {
	s := p.shown()
	switch key {
	case "width":
		return p.widthOf(method)
	case "tune":
		return p.tuning()
	case "drift":
		return g.Group{p.drift(), g.If(s.Drift != 0, h.Div(ui.Key("play-hastings"), p.hastings()))}
	case "shrink":
		return p.shrinking()
	case "chains":
		return p.chains(method)
	case "leaps":
		return p.count("Leapfrog steps", cmp.Or(s.Leaps, 20), 1, 100, func(s *analysis.Sampler, n int) { s.Leaps = n })
	case "walkers":
		return p.walkers()
	case "scatter":
		return p.scatter()
	case "stretch":
		return p.stretch()
	case "ladder":
		return p.ladder()
	case "swapEvery":
		return p.schedule()
	case "estimate":
		return p.question()
	}
	return p.box(key)
}

// box is a field for any setting, made from its description.
func (p *page) box(key string) g.Node {
	options := catalog.SamplerOptions()
	o := options[slices.IndexFunc(options, func(o catalog.Option[catalog.Sampler]) bool { return o.Key == key })]
	return ui.Field{Label: o.Label, Placeholder: o.Placeholder, Hint: o.Hint, Value: o.Text(*p.shown()), Set: func(text string) error {
		edited := *p.shown()
		o.Clear(&edited)
		if strings.TrimSpace(text) != "" {
			if err := cmp.Or(o.Set(&edited, text), o.Check(edited)); err != nil {
				return err
			}
		}
		p.change(restarts, func(s *analysis.Sampler) { *s = edited })
		return nil
	}}
}

// widthOf is the control of whatever a width means to the method.
func (p *page) widthOf(method catalog.Method) g.Node {
	switch {
	case method.Direct:
		return g.If(p.shown().Estimate != "beyond-4" || p.player.Look.Axes[1] > 0, p.spread())
	case method.Controlled:
		return p.firstWidth()
	case method.Ladder != "":
		return p.rungWidths()
	case method.Picture == catalog.Conditional && !p.needsMetropolis():
		return nil
	}
	return p.width(cmp.Or(method.WidthLabel, "Proposal width"))
}

// basicControl is the one setting that an embedded figure offers.
func (p *page) basicControl() g.Node {
	s := p.shown()
	method := stage.MethodOf(s.Name)
	switch {
	case p.radial():
		return p.dimension()
	case len(p.spec.Sampler.Rivals) > 0:
		return nil
	case s.Drift != 0:
		return p.hastings()
	case method.Swaps && !method.Controlled && len(s.Betas) == 0:
		return p.rungs()
	case method.Picture == catalog.Conditional || method.Ladder != "" || p.density != nil && p.density.Integer:
		return nil
	}
	return p.control(method, method.Controls()[0])
}

func (p *page) needsMetropolis() bool {
	if p.density == nil {
		return false
	}
	for _, axis := range p.density.Target().Axes {
		if axis.Conditional == nil {
			return true
		}
	}
	return false
}

func (p *page) count(label string, value, least, most int, edit func(*analysis.Sampler, int)) g.Node {
	return ui.Slider{
		Label: label, Text: strconv.Itoa(value), Value: float64(value), Min: float64(least), Max: float64(most), Step: 1,
		Set: setter(p, carried, func(s *analysis.Sampler, v float64) { edit(s, int(v)) }),
	}
}

func (p *page) width(label string) g.Node {
	s := p.shown()
	set := func(s *analysis.Sampler, v float64) { s.Width, s.Widths, p.tune = v, nil, p.tune && p.editing > 0 }
	if p.density != nil && p.density.Integer {
		return p.count("Longest step", max(int(math.Round(s.Width)), 1), 1, 10, func(s *analysis.Sampler, n int) { set(s, float64(n)) })
	}
	usual, text := p.usualWidth(s.Name), numfmt.Sig(s.Width, 2)
	if s.Width == 0 {
		text = "tuned"
	}
	decade := math.Pow(10, math.Round(math.Log10(usual)))
	return ui.Slider{Label: label, Text: text, Value: cmp.Or(s.Width, usual), Min: decade / 100, Max: decade * 100, Log: true, Set: setter(p, carried, set)}
}

func (p *page) tuning() g.Node {
	return g.If(p.editing == 0 && !p.alwaysTuned(p.shown().Name), ui.Check{Label: "Tune the width in burn-in", Value: p.tune, Set: setter(p, carried, func(s *analysis.Sampler, on bool) {
		s.Width, s.Widths, s.Shrink, p.tune = 0, nil, 0, on
	})})
}

func (p *page) drift() g.Node {
	drift, text := p.shown().Drift, "none"
	if drift != 0 {
		text = numfmt.Typeset(numfmt.Sig(drift, 2)) + " widths"
	}
	return ui.Slider{Label: "Drift of the proposal", Text: text, Value: drift, Max: 1, Step: 0.05,
		Set: setter(p, carried, func(s *analysis.Sampler, v float64) { s.Drift = v })}
}

func (p *page) hastings() g.Node {
	return ui.Check{Label: "Drop the Hastings factor", Value: p.shown().DropHastings,
		Set: setter(p, carried, func(s *analysis.Sampler, on bool) { s.DropHastings = on })}
}

func (p *page) shrinking() g.Node {
	return ui.Number{
		Label: "Halve the width after", Unit: "rejections", Placeholder: "never", Hint: "In a row, and in burn-in only.",
		Value: float64(p.shown().Shrink), Min: 1, Max: 1e6, Integer: true,
		Set: setter(p, restarts, func(s *analysis.Sampler, v float64) { s.Shrink = int(v) }),
	}
}

func (p *page) chains(method catalog.Method) g.Node {
	label := "Starts"
	if method.Ensemble {
		label = "Sets of walkers"
	}
	return h.Div(ui.Key("play-chains"), ui.Segmented{
		Label: label, Value: strconv.Itoa(max(p.shown().Chains, 1)),
		Options: []ui.Option{{Value: "1", Label: "1"}, {Value: "2", Label: "2"}, {Value: "3", Label: "3"}, {Value: "4", Label: "4"}},
		Set:     setter(p, restarts, func(s *analysis.Sampler, v string) { s.Chains, _ = strconv.Atoi(v) }),
	})
}

func (p *page) walkers() g.Node {
	least, usual, most := 4, 32, 240
	if p.radial() { // they must outnumber the dimensions
		dim := p.density.Dim()
		least, usual, most = dim+2, max(usual, 4*dim), max(most, 4*dim)
	}
	return p.count("Walkers in a set", cmp.Or(p.shown().Walkers, usual), least, most, func(s *analysis.Sampler, n int) { s.Walkers = n })
}

func (p *page) scatter() g.Node {
	return ui.Segmented{
		Label: "They start", Value: strconv.FormatBool(p.shown().Scatter),
		Options: []ui.Option{{Value: "false", Label: "in a small ball"}, {Value: "true", Label: "scattered"}},
		Set:     setter(p, restarts, func(s *analysis.Sampler, v string) { s.Scatter = v == "true" }),
	}
}

func (p *page) stretch() g.Node {
	a := cmp.Or(p.shown().Stretch, 2)
	return ui.Slider{Label: "Largest stretch a", Text: numfmt.Sig(a, 2), Value: a, Min: 1.1, Max: 6, Step: 0.1,
		Set: setter(p, carried, func(s *analysis.Sampler, v float64) { s.Stretch = v })}
}

func (p *page) question() g.Node {
	chosen, _ := sim.Ask(p.shown().Estimate)
	var options []ui.Option
	for _, q := range sim.Questions {
		if p.density == nil || q.Lo < p.density.Hi[0] || q == chosen {
			options = append(options, ui.Option{Value: q.Name, Label: q.Label})
		}
	}
	return ui.Select{Label: "Estimate", Value: chosen.Name, Options: options,
		Set: setter(p, restarts, func(s *analysis.Sampler, name string) { s.Estimate = name })}
}

func (p *page) spread() g.Node {
	times := cmp.Or(p.shown().Width, 2)
	return ui.Slider{Label: "Proposal width", Text: numfmt.Sig(times, 2) + " × the target's", Value: times, Min: 0.2, Max: 10, Log: true,
		Set: setter(p, restarts, func(s *analysis.Sampler, v float64) { s.Width = v })}
}

func (p *page) runControls() g.Node {
	return h.Div(ui.Key("play-run"), h.Class("play-pair"),
		ui.Number{Label: "Stop after", Unit: "steps", Placeholder: "never", Value: float64(p.spec.Sampler.Steps), Min: 1, Max: 1e9, Integer: true,
			Set: setter(p, restarts, func(_ *analysis.Sampler, v float64) { p.spec.Sampler.Steps = int(v) })},
		ui.Number{Label: "Seed", Value: float64(p.spec.Seed), Max: 1 << 53, Integer: true,
			Set: setter(p, restarts, func(_ *analysis.Sampler, v float64) { p.spec.Seed = uint64(v) })})
}
