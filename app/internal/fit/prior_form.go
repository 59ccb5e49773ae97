package fit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/modelplot"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/prior"
)

// typedPrior is a prior as its form holds it. It may be impossible, as it is for
// a moment when both bounds are being moved.
type typedPrior struct {
	family    prior.Family
	arguments []string
}

func familyNamed(name string) prior.Family {
	families := prior.Families()
	return families[max(0, slices.IndexFunc(families, func(f prior.Family) bool { return f.Name == name }))]
}

func splitPrior(text string) typedPrior {
	if valid, err := prior.Parse(text); err == nil {
		return typedPrior{familyNamed(valid.Family()), valid.Arguments()}
	}
	name, rest, _ := strings.Cut(strings.TrimSuffix(text, ")"), "(")
	t := typedPrior{family: familyNamed(name)}
	t.arguments = append(strings.Split(rest, ","), "")[:len(t.family.Arguments)]
	return t
}

func (t typedPrior) String() string {
	return t.family.Name + "(" + strings.Join(t.arguments, ",") + ")"
}

// converted is a prior of another family that covers about the same range. A
// parameter that has been fitted is fixed at its estimate.
func converted(family string, lo, hi, estimate float64) string {
	middle, positive := (lo+hi)/2, max(hi, -lo)
	if lo <= 0 && family == "loguniform" {
		lo, hi = positive/1000, positive
	}
	arguments := map[string][]float64{
		"modjeffreys": {positive / 100, positive},
		"normal":      {middle, (hi - lo) / 4},
		"rayleigh":    {positive / 3},
		"beta":        {1, 3},
		"gamma":       {2, positive / 6},
		"invgamma":    {2, positive / 6},
		"fixed":       {cmp.Or(estimate, middle)},
	}[family]
	if arguments == nil {
		arguments = []float64{lo, hi}
	}
	t := typedPrior{family: familyNamed(family)}
	for _, v := range arguments {
		t.arguments = append(t.arguments, numfmt.Sig(v, 7))
	}
	return t.String()
}

// reach is the range of the first of some priors that has one.
func reach(texts ...string) (lo, hi float64) {
	for _, text := range texts {
		p, err := prior.Parse(text)
		if first, second := p.Names(); err != nil || first != "" || second != "" || p.Family() == "fixed" {
			continue
		}
		lo, hi = p.Support()
		if hi-lo > 1e300 {
			lo, hi = p.Quantile(0.023), p.Quantile(0.977)
		}
		return lo, hi
	}
	return 0, 1
}

func (p *page) priorText(v analysis.Parameter) string {
	return cmp.Or(p.spec.Priors[v.Name], p.spec.Priors[v.Stem], v.Prior)
}

func (p *page) setPrior(name, text string) {
	if p.spec.Model.MaxChanges > 0 {
		name = stem(name) // segments that come and go must be alike
	}
	p.edit(func(s *analysis.Spec) {
		s.Priors = with(s.Priors, name, text)
		// A rate with a prior of its own has no scale b.
		for _, v := range p.outline.Parameters {
			if v.Role == role.Rate && (name == v.Name || name == v.Stem) {
				s.Priors = with(s.Priors, "b"+strings.TrimPrefix(name, v.Stem), "")
			}
		}
	})
}

// setFamilyPrior gives one prior to every planet, line or instrument.
func (p *page) setFamilyPrior(name, text string) {
	p.edit(func(s *analysis.Spec) {
		for _, v := range p.outline.Parameters {
			if v.Stem == name {
				s.Priors = with(s.Priors, v.Name, "")
			}
		}
		s.Priors = with(s.Priors, name, text)
	})
}

func (p *page) resetPrior(v analysis.Parameter) {
	switch {
	case p.spec.Priors[v.Stem] == "":
		p.setPrior(v.Name, "")
	case p.hasKin(v) && p.spec.Model.MaxChanges == 0:
		p.setPrior(v.Name, v.Default)
	default:
		p.setFamilyPrior(v.Stem, "")
	}
}

// hasKin reports whether other planets, lines or instruments have the same parameter.
func (p *page) hasKin(v analysis.Parameter) bool {
	return slices.ContainsFunc(p.outline.Parameters, func(o analysis.Parameter) bool { return o.Name != v.Name && o.Stem == v.Stem })
}

func (p *page) priorForm() g.Node {
	sketches, hint := p.outline.Sketches, "Choose a row to change its prior, or to fix its value."
	if p.current() {
		if fitted := p.posteriors(); fitted != nil {
			sketches, hint = fitted, "The prior is grey and the posterior blue. Choose a row to change it."
		}
	}
	var rows g.Group
	for _, v := range p.outline.Parameters {
		if p.spec.Model.MaxChanges > 0 && v.Component == 1 {
			v.Symbol = "every " + strings.TrimSuffix(v.Symbol, "₁")
		}
		if p.spec.Ties[v.Name] != "" {
			rows = append(rows, p.tiedRow(v))
		} else if !v.Derived && (p.spec.Model.MaxChanges == 0 || v.Component <= 1) {
			rows = append(rows, p.priorRow(v, sketches))
		}
	}
	switch {
	case p.table == nil || len(rows) == 0 && p.outline.Fault != "":
		return h.P(h.Class("hint"), g.Text("The priors appear once the data and the model have been read."))
	case len(rows) == 0:
		return g.If(p.outlined == p.outlines, h.P(h.Class("hint"), g.Text("This model has no parameters.")))
	}
	return g.Group{
		h.P(h.Class("hint"), g.Text(hint)),
		h.Div(h.Class("fit-priors"), rows), p.expressionsForm(),
		g.If(len(p.spec.Priors) > 0, ui.QuietButton("Reset all priors", func() {
			p.shelf = nil
			p.edit(func(s *analysis.Spec) { s.Priors = nil })
		})),
	}
}

func (p *page) priorRow(v analysis.Parameter, sketches map[string]modelplot.Sketch) g.Node {
	text := p.priorText(v)
	_, fault := prior.Parse(text)
	if text == v.Default {
		fault = nil
	}
	var picture g.Node
	if s, ok := sketches[v.Name]; ok && fault == nil {
		if p.spec.Model.MaxChanges > 0 && v.Component > 0 {
			s.Posterior = nil // the row stands for every segment, and each has its own
		}
		alt := "The prior of " + v.Name
		if s.Posterior != nil {
			alt += ", with its posterior over it"
		}
		picture = ui.Canvas{ID: "prior-" + v.Name, Class: "fit-sketch", Alt: alt, Paint: s.Paint, Version: fmt.Sprint(p.outlines, p.figures.version, s.Posterior != nil)}
	}
	class := "fit-prior"
	if fault != nil {
		class += " fit-impossible"
	} else if text != v.Default {
		class += " fit-edited"
	}
	return h.Details(ui.Key("fit-prior-"+v.Name), h.Class(class), g.If(fault != nil || p.unfolded[v.Name+" prior"], g.Attr("open")),
		ui.On("toggle", func(e ui.Event) { p.unfolded[v.Name+" prior"] = e.Checked }),
		h.Summary(
			h.Span(h.Class("fit-name"), h.B(g.Text(v.Symbol)), g.Text(" "), h.Small(g.Text(cmp.Or(v.Label, v.Unit)))),
			h.Span(h.Class("fit-law"), g.Text(strings.ReplaceAll(text, ",", ", "))), picture),
		g.Iff(p.unfolded[v.Name+" prior"] || fault != nil, func() g.Node { return p.priorEditor(v, text, fault) }))
}

func (p *page) priorEditor(v analysis.Parameter, text string, fault error) g.Node {
	typed := splitPrior(text)
	menu := ui.Select{Label: "Family", Set: func(family string) {
		lo, hi := reach(text, v.Default, fmt.Sprintf("uniform(0,%v)", 2*slices.Max(p.table.Y)))
		changed := converted(family, lo, hi, p.estimate(v.Name))
		switch {
		case family == tiedFamily:
			p.setTie(v.Name, p.firstTie(v))
		case family == "fixed" && p.estimate(v.Name) == 0:
			p.fixNearBest(v.Name, changed)
		default:
			p.setPrior(v.Name, changed)
		}
	}}
	if _, err := prior.Parse(text); err != nil && fault == nil {
		// Only the model itself can write a prior whose scale is another parameter.
		typed = typedPrior{family: prior.Family{About: "A gamma prior whose scale is itself fitted."}}
		menu.Options = options("", "hierarchical")
	}
	menu.Value = typed.family.Name
	for _, f := range prior.Families() {
		menu.Options = append(menu.Options, ui.Option{Value: f.Name, Label: f.Name})
	}
	if p.model().Curves() {
		menu.Options = append(menu.Options, ui.Option{Value: tiedFamily, Label: tiedFamily})
	}
	fields := g.Group{menu}
	for i, argument := range typed.family.Arguments {
		fields = append(fields, ui.Field{Label: argument, Value: typed.arguments[i], Attrs: g.Group{h.Aria("label", v.Name+" "+argument)},
			Set: func(value string) error {
				if strings.ContainsAny(value, ",()") {
					return errors.New("enter one number, such as 2.5")
				}
				now := splitPrior(p.priorText(v))
				now.arguments[min(i, len(now.arguments)-1)] = strings.TrimSpace(value)
				p.setPrior(v.Name, now.String())
				return nil
			}})
	}
	about := typed.family.About
	if slices.Contains(typed.family.Arguments, "from") && p.table.Kind != dataset.Counts {
		about += " A bound may be another parameter's name."
	}
	return h.Div(h.Class("fit-editor"),
		h.P(h.Class("hint"), h.Code(g.Text(v.Name)), g.Text(": "+v.About)),
		p.standInMenu(v), h.Div(h.Class("fit-arguments"), fields),
		g.Iff(fault != nil, func() g.Node { return h.P(h.Class("fit-fault"), h.Role("alert"), g.Text(fault.Error()+".")) }),
		h.P(h.Class("hint"), g.Text(about)),
		h.Div(h.Class("row"),
			g.If(text != v.Default, ui.QuietButton("Use the default", func() { p.resetPrior(v) })),
			g.If(text != v.Default && fault == nil && (p.hasKin(v) || p.searches() && v.Component > 0) && p.spec.Model.MaxChanges == 0, ui.QuietButton("Use for every "+v.Stem, func() { p.setFamilyPrior(v.Stem, text) }))))
}

// estimate is a parameter's median in the result on show, or 0 if there is none.
func (p *page) estimate(name string) float64 {
	if p.shown == nil {
		return 0
	}
	return p.shown.Result.Solution(p.results.Mode()).Parameters[name].Median
}
