package fit

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// regressorField has a tick box for each column that the model follows, and a menu
// of the others. It is nil for data with no other columns.
func (p *page) regressorField(m analysis.Model) g.Node {
	chosen := m.Regressors()
	set := func(names []string) {
		p.editOptions(func(m *analysis.Model) { m.Regress = strings.Join(names, ",") })
	}
	var boxes g.Group
	for i, name := range chosen {
		boxes = append(boxes, h.Div(ui.Key("fit-regressor-"+name), ui.Check{Label: name, Value: true, Set: func(bool) { set(slices.Delete(slices.Clone(chosen), i, i+1)) }}))
	}
	menu := ui.Select{Label: "Regress on", Hint: "Adds a free multiple of a column.", Options: options("", "Nothing"), Set: func(name string) {
		if name != "" {
			set(append(slices.Clone(chosen), name))
		}
	}}
	if chosen != nil {
		menu.Options[0].Label, menu.Hint = "Add another…", ""
	}
	for _, name := range p.spareColumns() {
		if !slices.Contains(chosen, name) {
			menu.Options = append(menu.Options, ui.Option{Value: name, Label: name})
		}
	}
	if chosen == nil && len(menu.Options) == 1 {
		return nil
	}
	return h.Div(ui.Key("fit-regressors"), h.Class("fit-regressors"), h.Div(ui.Key("fit-regress-"+m.Regress), menu), boxes)
}

// spareColumns names those that were not read as the data. A comma would split a name in the list of regressors.
func (p *page) spareColumns() (names []string) {
	if p.table == nil {
		return nil
	}
	for _, c := range p.table.Columns {
		if c.Role == "" && !strings.Contains(c.Name, ",") {
			names = append(names, c.Name)
		}
	}
	return names
}
