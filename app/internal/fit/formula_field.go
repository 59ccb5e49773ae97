package fit

import (
	"errors"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/formula"
	"tempera/sampler/analysis"
)

// mostColumnsOffered keeps the hint short for a wide table.
const mostColumnsOffered = 20

func (p *page) formulaField(m analysis.Model) g.Node {
	return h.Div(h.Class("fit-formula"),
		ui.Field{Label: "y =", Value: m.Formula, Placeholder: "a*exp(-x/tau) + c", Set: func(text string) error {
			p.editModel(func(m *analysis.Model) { m.Formula = strings.TrimSpace(text) })
			return nil
		}},
		formulaFault(m.Formula),
		p.formulaNames(),
		ui.Disclosure("Names and functions", ui.Key("fit-formula-help"), h.P(h.Class("hint"),
			g.Text(p.columnsHint()+" Any other name becomes a parameter. Functions: "+strings.Join(formula.Functions(), ", ")+". "),
			ui.Explained("formulas", "About formulas"))))
}

// formulaNames shows which names of the formula were taken as data, and which as parameters.
func (p *page) formulaNames() g.Node {
	f, err := formula.Parse(p.outline.Model.Formula)
	if err != nil || len(p.outline.Parameters) == 0 {
		return nil
	}
	var data, parameters []string
	for _, name := range f.Names() {
		if slices.ContainsFunc(p.outline.Parameters, func(known analysis.Parameter) bool { return known.Name == name }) {
			parameters = append(parameters, name)
		} else {
			data = append(data, name)
		}
	}
	list := func(label string, names []string) g.Node {
		if len(names) == 0 {
			names = []string{"none"}
		}
		return h.Span(g.Text(label+": "), h.Strong(g.Text(strings.Join(names, ", "))), g.Text(". "))
	}
	return h.P(ui.Key("fit-formula-names"), h.Class("hint"), h.Aria("live", "polite"), list("Data", data), list("Parameters", parameters))
}

// columnsHint lists the names that stand for data, as they must be typed.
func (p *page) columnsHint() string {
	names := []string{"x"}
	if p.table != nil && p.spec.Version != 1 {
		for _, c := range p.table.Columns[:min(len(p.table.Columns), mostColumnsOffered)] {
			if c.Name != "x" && c.Role != "y" && c.Role != "sigma" {
				names = append(names, formula.Quote(c.Name))
			}
		}
	}
	return "Names for data: " + strings.Join(names, ", ") + "."
}

// formulaFault repeats a formula that cannot be read, and marks the place.
func formulaFault(text string) g.Node {
	var fault *formula.Error
	if _, err := formula.Parse(text); !errors.As(err, &fault) {
		return nil
	}
	letters := []rune(text + " ")
	at := min(fault.At, len(letters)-1)
	return h.P(h.Class("fit-fault"), h.Role("alert"),
		h.Code(g.Text(string(letters[:at])), h.Mark(g.Text(string(letters[at]))), g.Text(string(letters[at+1:]))),
		g.Text(ui.Sentence(fault.Error())))
}
