package datapanel

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

var roles = []string{"x", "y", "sigma", "instrument", "y2", "sigma2"}

func roleLabels(kind dataset.Kind) []string {
	switch kind {
	case dataset.Velocities:
		return []string{"Time", "Velocity", "Error", "Instrument", "Second star", "Second star's error"}
	case dataset.Spectrum:
		return []string{"Spectral axis", "Signal", "Error"}
	case dataset.Counts:
		return []string{"Bin", "Count"}
	}
	return []string{"x", "y", "Error"}
}

// details shows how a file was read, with the controls that change it.
func (p *Panel) details(r *reading) g.Node {
	file := min(p.shown, len(r.Files)-1)
	var names []ui.Option
	for i, f := range r.source.Files {
		names = append(names, ui.Option{Value: strconv.Itoa(i), Label: f.Name})
	}
	return h.Div(h.Class("stack"),
		g.If(r.Table.Simulated, notes(r)),
		g.If(len(names) > 1, ui.Select{Label: "File", Value: strconv.Itoa(file), Options: names, Set: func(value string) {
			p.shown = slices.IndexFunc(names, func(o ui.Option) bool { return o.Value == value })
		}}),
		preview(r.Files[file]),
		h.Div(ui.Button(pickerLabel(r.Files[file]), func() { p.openPicker(r, file, "") })),
		h.Div(h.Class("fields"), p.columnMenus(r, file), g.If(r.kind == dataset.Velocities, p.unitFields(r, file)), p.rowFields(r, file)),
		p.switches(r, file))
}

func notes(r *reading) g.Node {
	return h.Ul(h.Class("data-notes"), g.Map(r.Table.Notes, func(note string) g.Node { return h.Li(g.Text(note)) }))
}

// preview shows the first rows of a file, with the role of each column that is used.
func preview(f dataset.Reading) g.Node {
	const mostColumns = 24
	used := map[int]string{}
	for i, label := range roleLabels(f.Kind) {
		used[f.Roles[roles[i]]-1] = label
	}
	row := func(cell func(column int, unused g.Node) g.Node) g.Node {
		var cells g.Group
		for column := range f.Headings {
			if column < mostColumns || used[column] != "" {
				cells = append(cells, cell(column, g.If(used[column] == "", h.Class("muted"))))
			}
		}
		return h.Tr(cells)
	}
	return h.Div(h.Class("scroll"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "The first rows of the file"),
		h.Table(h.Class("data-preview"),
			h.Caption(g.Textf("The first %d of the file's %s rows", len(f.Preview), numfmt.Count(f.Rows))),
			h.THead(row(func(column int, unused g.Node) g.Node {
				return h.Th(g.Attr("scope", "col"), unused, h.Span(h.Class("data-role"), g.Text(used[column])), g.Text(heading(f, column)))
			})),
			h.TBody(g.Map(f.Preview, func(cells []string) g.Node {
				return row(func(column int, unused g.Node) g.Node { return h.Td(unused, g.Text(cells[column])) })
			}))))
}

func heading(f dataset.Reading, column int) string {
	return cmp.Or(f.Headings[column], "column "+strconv.Itoa(column+1))
}

func (p *Panel) columnMenus(r *reading, file int) g.Node {
	f := r.Files[file]
	var menus g.Group
	for i, label := range roleLabels(f.Kind) {
		role := roles[i]
		if role == "sigma2" && (f.Roles["y2"] == 0 || f.Roles["sigma"] == 0) {
			continue
		}
		options := []ui.Option{{Value: "0", Label: "none"}}
		if (role == "y" || role == "x" && f.Kind == dataset.Velocities) && f.Roles[role] > 0 {
			options = nil
		}
		for column := range f.Headings {
			options = append(options, ui.Option{Value: strconv.Itoa(column + 1), Label: heading(f, column)})
		}
		menus = append(menus, ui.Select{Label: label + " column", Value: strconv.Itoa(f.Roles[role]), Options: options, Set: func(value string) {
			p.edit(r, func(s *dataset.Source) {
				setColumns(s, file, f, reassign(f.Roles, role, value))
				switch role {
				case "x":
					forgetAxis(s)
				case "sigma":
					s.Sigma = 0
				}
			})
		}})
	}
	return menus
}

// reassign gives a role to a column. A role that had that column takes the one that is set free.
func reassign(current map[string]int, role, column string) map[string]string {
	columns := map[string]string{}
	for _, other := range roles {
		value := strconv.Itoa(current[other])
		if other == role {
			value = column
		} else if value == column && column != "0" && (role != "sigma2" || other != "sigma") { // two stars may share their errors
			value = strconv.Itoa(current[role])
		}
		if value != "0" {
			columns[other] = value
		} else if other != "y" && other != "sigma2" {
			columns[other] = "none"
		}
	}
	if columns["y2"] == "none" { // which is what a chosen y implies
		delete(columns, "y2")
		delete(columns, "sigma2")
	}
	return columns
}

// setColumns records a choice of columns by their numbers. Those of a recognised
// layout are not the ones that version 1 gave the file, so its rules end there.
func setColumns(s *dataset.Source, file int, f dataset.Reading, columns map[string]string) {
	s.Files[file].Columns = columns
	s.Version1 = s.Version1 && !f.Recognised
	if s.Columns["y2"] != "" && columns["y2"] == "" && columns != nil {
		columns["y2"], columns["sigma2"] = "none", "none"
	}
}

func (p *Panel) starMenu(r *reading, file int) g.Node {
	f := r.Files[file]
	if len(f.Stars) == 0 {
		return nil
	}
	var options []ui.Option
	if f.Star == "" {
		options = []ui.Option{{Label: "Choose a star…"}}
	}
	for _, star := range f.Stars {
		options = append(options, ui.Option{Value: star, Label: star})
	}
	return ui.Select{Label: "Star", Value: f.Star, Options: options, Set: func(star string) {
		p.edit(r, func(s *dataset.Source) {
			s.Where = nil
			forgetAxis(s)
			s.Files[file].Where = map[string]string{strconv.Itoa(f.StarColumn): star}
		})
	}}
}

var timeUnits = []ui.Option{{Value: "d", Label: "days"}, {Value: "yr", Label: "years"}, {Value: "h", Label: "hours"},
	{Value: "min", Label: "minutes"}, {Value: "ks", Label: "kiloseconds"}, {Value: "s", Label: "seconds"}}

func (p *Panel) unitFields(r *reading, file int) g.Node {
	f := r.source.Files[file]
	speeds := map[string]bool{"m/s": true, "km/s": true, r.Files[file].Unit: true}
	var options []ui.Option
	for _, unit := range slices.Backward(slices.Sorted(maps.Keys(speeds))) {
		options = append(options, ui.Option{Value: unit, Label: unit})
	}
	return g.Group{
		ui.Select{Label: "Velocities are in", Value: r.Files[file].Unit, Options: options, Set: func(unit string) { p.setUnit(r, file, unit) }},
		ui.Select{Label: "Times are in", Value: cmp.Or(f.TimeUnit, "d"), Options: timeUnits, Set: func(unit string) { p.setTimeUnit(r, file, unit) }},
		ui.Number{Label: "Add to times", Unit: "d", Value: f.Shift, Placeholder: "0", Set: func(days float64) {
			p.edit(r, func(s *dataset.Source) {
				s.Files[file].Shift = days
				forgetAxis(s)
			})
		}},
	}
}

func (p *Panel) setUnit(r *reading, file int, unit string) {
	p.editFile(r, file, func(f *dataset.File) { f.Unit = unit })
}

func (p *Panel) setTimeUnit(r *reading, file int, unit string) {
	p.edit(r, func(s *dataset.Source) {
		s.Files[file].TimeUnit = unit
		forgetAxis(s)
	})
}

// warnings lists what the user should check, with a button for each mend that the reader could suggest.
func (p *Panel) warnings(r *reading) g.Node {
	if len(r.Table.Warnings) == 0 {
		return nil
	}
	var mends g.Group
	for i, f := range r.Files {
		subject := "Read"
		if len(r.Files) > 1 {
			subject += " " + r.source.Files[i].Name
		}
		if f.LikelyUnit != "" {
			mends = append(mends, ui.Button(subject+" as "+f.LikelyUnit, func() { p.setUnit(r, i, f.LikelyUnit) }))
		}
		if f.LikelySecondary {
			mends = append(mends, ui.Button("Read them as two stars", func() { p.editFile(r, i, func(f *dataset.File) { f.Secondary = true }) }))
		}
		if at := slices.IndexFunc(timeUnits, func(o ui.Option) bool { return o.Value == f.LikelyTimeUnit }); at >= 0 {
			mends = append(mends, ui.Button(subject+" with times in "+timeUnits[at].Label, func() { p.setTimeUnit(r, i, f.LikelyTimeUnit) }))
		}
	}
	if slices.ContainsFunc(r.Files, func(f dataset.Reading) bool { return f.LikelyShift != 0 }) {
		mends = append(mends, ui.Button("Bring the times to one system", func() {
			p.edit(r, func(s *dataset.Source) {
				for i, f := range r.Files {
					s.Files[i].Shift = r.source.Files[i].Shift + f.LikelyShift
				}
				forgetAxis(s)
			})
		}))
	}
	return ui.Notice(ui.Warning, g.Map(r.Table.Warnings, func(text string) g.Node { return h.P(g.Text(text)) }),
		h.Div(h.Class("row"), mends, ui.Explained("data", "How files are read")))
}
