package fit

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

func kindOf(m analysis.Model) catalog.Kind { return catalog.KindOf(m.Kind) }

// model is the model that the forms show: the user's choices, and defaults for the rest.
func (p *page) model() analysis.Model {
	m := p.spec.Model
	m.Kind = cmp.Or(m.Kind, p.outline.Model.Kind, catalog.KindNames()[0])
	if p.table == nil {
		return m.WithDefaults()
	}
	whole := p.spec
	whole.Model = m
	return spec.WithDefaults(whole, p.table).Model
}

// ownFields gives the controls that a kind of model has besides those of its options.
func (p *page) ownFields(m analysis.Model) g.Node {
	fields := map[dataset.Kind]func(analysis.Model) g.Node{
		dataset.Spectrum: p.knownLineFields,
		dataset.Counts:   p.countFields,
		dataset.Points:   p.formulaField,
	}[dataset.Kind(m.Kind)]
	if fields == nil {
		return nil
	}
	return fields(m)
}

func (p *page) modelForm() g.Node {
	m := p.model()
	var kinds []ui.Option
	for _, k := range catalog.Kinds() {
		kinds = append(kinds, ui.Option{Value: string(k.Name), Label: k.Title})
	}
	var main, more g.Group
	var stellarMass g.Node
	for _, o := range m.Options() {
		field := control(o.Option, m, p.editOptions)
		switch o.Key {
		case "regress":
			field = p.regressorField(m)
		case stellarMassName:
			stellarMass, field = field, nil
		}
		switch {
		case field == nil || o.Needs != nil && o.Needs(m) != nil:
		case slices.Contains(o.Main, dataset.Kind(m.Kind)):
			main = append(main, field)
		default:
			more = append(more, field)
		}
	}
	return g.Group{
		ui.Segmented{Label: "Kind of model", HideLabel: true, Value: m.Kind, Options: kinds, Set: p.setKind},
		p.numberChoice(), p.ownFields(m),
		g.If(main != nil, h.Div(h.Class("fit-fields"), main)),
		g.If(more != nil, ui.Disclosure("More options", ui.Key("fit-more-"+m.Kind), h.Div(h.Class("fit-fields"), more), p.knownPlanets(m, stellarMass))),
	}
}

// editOptions changes an option, and clears those that cannot go with it, since their controls vanish.
func (p *page) editOptions(change func(*analysis.Model)) {
	p.editModel(func(m *analysis.Model) {
		mass, named := m.StellarMass, len(m.NamedLines())
		change(m)
		p.followStellarMass(mass)
		if m.Components != nil && *m.Components > 0 {
			m.Components = new(*m.Components + len(m.NamedLines()) - named)
		}
		for _, o := range m.Options() {
			if o.Needs != nil && o.Needs(*m) != nil {
				o.Clear(m)
			}
		}
	})
}

// numberChoice sets the number of planets, lines or changes.
func (p *page) numberChoice() g.Node {
	const unknown, usualMost = "unknown", 5
	m := p.model()
	kind := kindOf(m)
	if kind.Component == "" {
		return nil
	}
	choice := ui.Segmented{Label: "Number of " + kind.Plural(), Value: strconv.Itoa(m.Number()), Set: func(v string) {
		p.editModel(func(m *analysis.Model) {
			if n, err := strconv.Atoi(v); err == nil {
				*m = m.WithNumber(n)
			} else {
				m.Components, *kind.Limit(m) = nil, kind.UsualLimit
			}
		})
	}}
	if p.twoStars() {
		choice.Label, choice.Hint = "Number of orbits", "The first is that of the two stars."
	}
	// Named lines all come together, and free ones follow them.
	least := len(m.NamedLines())
	offered, open := usualMost+least, kind.Limit != nil && least == 0
	if kind.Limit != nil {
		offered -= 2 // "Unknown" takes the room of two numbers
	}
	// One more than the present number is always on offer.
	for i := min(least, m.Number()); i <= min(max(offered, m.Number()+1), kind.Most); i++ {
		choice.Options = append(choice.Options, ui.Option{Value: strconv.Itoa(i), Label: strconv.Itoa(i)})
	}
	if open {
		choice.Options = append(choice.Options, ui.Option{Value: unknown, Label: "Unknown"})
	}
	if kind.Free(m) {
		choice.Value = unknown
	}
	return g.Group{choice, g.Iff(kind.Free(m), func() g.Node {
		return ui.Number{Label: "At most", Unit: kind.Plural(), Value: float64(*kind.Limit(&m)), Min: 1, Max: float64(kind.Most), Integer: true,
			Set: func(v float64) { p.editModel(func(m *analysis.Model) { *kind.Limit(m) = int(v) }) }}
	})}
}

func (p *page) countFields(analysis.Model) g.Node {
	const vague = "gamma(0.01,100)"
	return h.Div(h.Class("fit-fields"),
		ui.Select{Label: "Hyperprior on b", Value: p.spec.Priors["b"], Options: options("", "Inverse gamma", vague, "Vague gamma"),
			Set: func(v string) { p.setFamilyPrior("b", v) }})
}
