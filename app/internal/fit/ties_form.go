package fit

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/formula"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// tiedFamily is the choice, beside the priors' families, that ties a parameter to others.
const tiedFamily = "tied"

// setTie ties a parameter in place of its prior, or with no expression frees it again.
func (p *page) setTie(name, expression string) {
	p.spec.Priors = with(p.spec.Priors, name, "")
	p.shelf = with(p.shelf, name, "")
	p.setTies(with(p.spec.Ties, name, strings.TrimSpace(expression)))
}

// setTies counts as a change of model, since parameters may come and go.
func (p *page) setTies(ties map[string]string) {
	p.editModel(func(*analysis.Model) { p.spec.Ties = ties })
}

// firstTie is the expression from which a tie is edited: the same parameter of another planet, line or instrument, or else a number.
func (p *page) firstTie(v analysis.Parameter) string {
	for _, other := range p.outline.Parameters {
		if other.Stem == v.Stem && other.Name != v.Name && !other.Derived {
			return formula.Quote(other.Name)
		}
	}
	lo, hi := reach(p.priorText(v), v.Default)
	return numfmt.Sig(cmp.Or(p.estimate(v.Name), (lo+hi)/2), 4)
}

func (p *page) tiedRow(v analysis.Parameter) g.Node {
	expression := p.spec.Ties[v.Name]
	menu := ui.Select{Label: "Family", Value: tiedFamily, Options: options(tiedFamily, tiedFamily, "", "free again"), Set: func(string) { p.setTie(v.Name, "") }}
	field := ui.Field{Label: "equals", Value: expression, Attrs: g.Group{h.Aria("label", v.Name+" equals")}, Set: func(text string) error {
		_, err := formula.Parse(text)
		if err == nil {
			p.setTie(v.Name, text)
		}
		return err
	}}
	return h.Details(ui.Key("fit-prior-"+v.Name), h.Class("fit-prior fit-edited"),
		h.Summary(
			h.Span(h.Class("fit-name"), h.B(g.Text(v.Symbol)), g.Text(" "), h.Small(g.Text(v.Unit))),
			h.Span(h.Class("fit-law"), g.Text("= "+expression))),
		h.Div(h.Class("fit-editor"),
			h.P(h.Class("hint"), h.Code(g.Text(v.Name)), g.Text(": "+v.About)),
			h.Div(h.Class("fit-arguments"), menu, field),
			h.P(h.Class("hint"), g.Text("Any expression of the other parameters, such as width1 or area3/2.94."))))
}

// expressionsForm holds every tie and derived quantity as text, and offers to make parameters of their new names.
func (p *page) expressionsForm() g.Node {
	if !p.model().Curves() {
		return nil
	}
	var offers g.Group
	for _, name := range p.newNames() {
		offers = append(offers, ui.Button("Make "+name+" a parameter", func() { p.setPrior(name, "uniform(-10,10)") }))
	}
	return g.Group{
		g.If(offers != nil, h.Div(ui.Key("fit-new-names"), h.Class("row"), offers)),
		ui.Disclosure("Derived quantities and ties", ui.Key("fit-expressions"), h.Div(h.Class("stack"),
			expressionsField("Derived quantities", "ratio = area1/area2", "Each is reported with its interval. Write one a line.", p.spec.Derived,
				func(derived map[string]string) { p.edit(func(s *analysis.Spec) { s.Derived = derived }) }),
			expressionsField("Ties", "area2 = area1/3", "Quote an odd name, as in \"offset_harps-n\".", p.spec.Ties, p.setTies))),
	}
}

// newNames lists the names in ties that the model lacks.
func (p *page) newNames() (names []string) {
	for _, tied := range slices.Sorted(maps.Keys(p.spec.Ties)) {
		f, err := formula.Parse(p.spec.Ties[tied])
		if err != nil || len(p.outline.Parameters) == 0 {
			continue
		}
		for _, name := range f.Names() {
			known := slices.ContainsFunc(p.outline.Parameters, func(v analysis.Parameter) bool { return v.Name == name || v.Stem == name })
			if !known && p.spec.Priors[name] == "" && p.spec.Derived[name] == "" && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func expressionsField(label, example, hint string, expressions map[string]string, set func(map[string]string)) g.Node {
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		lines = append(lines, name+" = "+expressions[name])
	}
	return ui.Field{Label: label, Value: strings.Join(lines, "\n"), Placeholder: example, Hint: hint, Rows: max(2, len(lines)), Set: func(text string) error {
		var typed map[string]string
		for line := range strings.Lines(text) {
			if strings.TrimSpace(line) == "" {
				continue
			}
			more, err := catalog.WithPair(typed, strings.TrimSpace(line), func(expression string) (string, error) {
				_, err := formula.Parse(expression)
				return expression, err
			})
			if err != nil {
				return err
			}
			typed = more
		}
		set(typed)
		return nil
	}}
}
