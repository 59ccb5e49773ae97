package fit

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/stage"
	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

const automatic = catalog.Automatic

func samplerTitle(name string) string { return catalog.MethodOf(name).Title }

func (p *page) samplerName() string { return cmp.Or(p.spec.Sampler.Name, automatic) }

func (p *page) editSampler(change func(*analysis.Sampler)) {
	p.edit(func(s *analysis.Spec) { change(&s.Sampler) })
}

func (p *page) samplerMenu(hint string) g.Node {
	menu := ui.Select{Label: "Sampler", Value: p.samplerName(), Hint: hint, Set: func(name string) {
		p.editSampler(func(s *analysis.Sampler) {
			s.Name = name
			s.Tuning = 0
			if catalog.MethodOf(name).Automatic {
				s.NoBurn, s.StartFrom = false, ""
			}
			// Starts and widths stay for the next classic sampler; what only the last one took goes with it.
			for _, o := range catalog.SamplerOptions() {
				if o.Label != "" && !catalog.MethodOf(name).Takes(o.Key) {
					o.Clear(s)
				}
			}
		})
	}}
	for _, name := range analysis.SamplerNames() {
		menu.Options = append(menu.Options, ui.Option{Value: name, Label: samplerTitle(name)})
	}
	return menu
}

func (p *page) samplerForm() g.Node {
	method := catalog.MethodOf(p.samplerName())
	var fields g.Group
	for _, o := range catalog.SamplerOptions() {
		switch {
		case !method.Takes(o.Key):
		case o.Key == burnKey:
			fields = append(fields, p.burnInField())
		case o.Key == startFromKey:
			fields = append(fields, p.startMenu())
		default:
			fields = append(fields, control(o, p.spec.Sampler, p.editSamplerOption))
		}
	}
	return g.Group{
		p.samplerMenu(method.About),
		h.Div(h.Class("fit-fields"), fields,
			g.If(method.Ladder != "", p.betasField()),
			ui.Field{Label: "Seed", Value: strconv.FormatUint(p.spec.Seed, 10), Set: p.setSeed},
			ui.Number{Label: "Workers", Value: float64(p.workers()), Placeholder: "one a core", Integer: true, Min: 1, Max: analysis.Replicas, Set: p.setWorkers},
		),
		p.parameterTable(!method.Automatic),
	}
}

// editSamplerOption drops a typed ladder when another kind is chosen.
func (p *page) editSamplerOption(change func(*analysis.Sampler)) {
	p.editSampler(func(s *analysis.Sampler) {
		before := s.Ladder
		change(s)
		if s.Ladder != before {
			s.Betas = nil
		}
	})
}

func (p *page) betasField() g.Node {
	return stage.BetasField("Or each β", p.spec.Sampler.Betas, 200, func(betas []float64) {
		p.editSampler(func(s *analysis.Sampler) { s.Ladder, s.Betas = "", betas })
	})
}

func (p *page) setSeed(text string) error {
	seed, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return errors.New("enter a whole number, 0 or more")
	}
	p.edit(func(s *analysis.Spec) { s.Seed = seed })
	return nil
}

// workers is the number that the user asked for, or 0.
func (p *page) workers() int {
	n, _ := strconv.Atoi(p.spec.View[workersKey])
	return n
}

func (p *page) setWorkers(n float64) {
	p.spec.View = with(p.spec.View, workersKey, strings.TrimPrefix(strconv.Itoa(int(n)), "0"))
	p.pool.Warm(p.workers())
}

// parameterTable holds each parameter's start, proposal width and wanted precision.
func (p *page) parameterTable(classic bool) g.Node {
	hint := "A run goes on until the standard error of each mean is below the value given."
	if classic {
		hint = "An empty start follows the menu above, and an empty width is tuned in burn-in. " + hint
	}
	s := p.spec.Sampler
	positive := func(label, usual, name string, values map[string]float64, set func(name string, value float64)) g.Node {
		return h.Td(ui.Number{Label: label + " of " + name, HideLabel: true, Value: values[name], Placeholder: usual, Min: 1e-300, Max: 1e300,
			Set: func(value float64) { set(name, value) }})
	}
	return g.Group{
		h.Table(h.Class("fit-settings"),
			h.THead(h.Tr(h.Td(), g.If(classic, g.Group{h.Th(g.Text("Start")), h.Th(g.Text("Width"))}), h.Th(g.Text("Stop at error")))),
			h.TBody(g.Map(p.outline.free(), func(v analysis.Parameter) g.Node {
				return h.Tr(h.Th(h.Scope("row"), g.Text(v.Symbol+" "), h.Small(g.Text(v.Unit))),
					g.If(classic, g.Group{
						h.Td(p.startField(v.Name)),
						positive("Width", "auto", v.Name, s.Widths, p.setWidth),
					}),
					positive("Error threshold", "any", v.Name, s.Precision, p.setPrecision))
			}))),
		h.P(h.Class("hint"), g.Text(hint)),
	}
}

func (p *page) setPrecision(name string, limit float64) {
	p.editSampler(func(s *analysis.Sampler) { s.Precision = with(s.Precision, name, limit) })
}

// startField is not a ui.Number, since zero is as good a start as any.
func (p *page) startField(name string) g.Node {
	field := ui.Field{Label: "Start of " + name, HideLabel: true, Placeholder: "auto", Set: func(text string) error {
		start := without(p.spec.Sampler.Start, func(key string) bool { return key == name })
		text = strings.TrimSpace(text)
		if text != "" {
			v, err := strconv.ParseFloat(strings.ReplaceAll(text, "−", "-"), 64)
			if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
				return errors.New("enter a number")
			}
			start = merged(start, map[string]float64{name: v})
		}
		p.editSampler(func(s *analysis.Sampler) { s.Start = start })
		return nil
	}}
	if v, ok := p.spec.Sampler.Start[name]; ok {
		field.Value = numfmt.Exact(v)
	}
	return field
}
