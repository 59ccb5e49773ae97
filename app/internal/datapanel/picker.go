package datapanel

import (
	"cmp"
	"maps"
	"strconv"

	"tempera/sampler/dataset"
)

// picker is the state of the screen on which the user points at a file's table, x, y and error.
type picker struct {
	// base is the source to change, and file an index into its files.
	base *reading
	file int
	// question is what reading asked, or "" if the user opened the screen.
	question string

	table    string
	spectrum int
	kind     dataset.Kind
	// view describes the table on show, and readable says whether it needs no choice of columns.
	view     dataset.Reading
	readable bool
	// roles maps x, y and sigma to a column's number from 1, or to 0.
	roles   map[string]int
	showAll bool
}

var pointedRoles = []string{"x", "y", "sigma"}

func pointable(question string) bool {
	return question == "table" || question == "spectrum" || question == "columns"
}

func (p *Panel) openPicker(r *reading, file int, question string) {
	f := r.source.Files[file]
	p.picker = &picker{base: r, file: file, question: question, kind: r.kind, spectrum: cmp.Or(f.Spectrum, r.source.Spectrum)}
	k := p.picker
	k.show(r.Files[file], false)
	if cmp.Or(f.Table, r.source.Table) != "" {
		k.table = k.view.Table
	}
	if r.Question == "spectrum" {
		k.spectrum = min(1, k.view.Spectra)
	}
}

func (k *picker) show(view dataset.Reading, readable bool) {
	k.view, k.readable, k.roles = view, readable, map[string]int{}
	for _, role := range pointedRoles {
		k.roles[role] = view.Roles[role]
	}
}

// look shows another table or spectrum of the file, and leaves the data in use as they are.
func (p *Panel) look(table string, spectrum int) {
	k := p.picker
	sameTable := table == k.view.Table
	if !sameTable && len(k.base.source.Files) == 1 {
		k.kind = dataset.Unknown
	}
	k.table, k.spectrum = table, spectrum
	f := k.base.source.Files[k.file]
	alone := dataset.Source{
		Files:   []dataset.File{{Name: f.Name, Content: f.Content, Table: table, Spectrum: spectrum}},
		Decimal: k.base.source.Decimal, Dates: k.base.source.Dates,
	}
	inspect.Ask(p.asker, request{alone, k.kind}, func(answer reply, err error) {
		if err != nil || p.picker != k || k.table != table || k.spectrum != spectrum || len(answer.Inspection.Files) == 0 {
			return
		}
		pointed := k.roles
		k.show(answer.Inspection.Files[0], answer.Problem == "")
		if sameTable && pointed["y"] > 0 {
			k.roles = pointed
		}
		p.host.Update()
	})
}

// point gives a column a role, or takes that role from it.
func (k *picker) point(role string, column int) {
	had := k.roles[role] == column
	for other, own := range k.roles {
		if own == column {
			k.roles[other] = 0
		}
	}
	if !had {
		k.roles[role] = column
	}
}

// columns returns the choice as File.Columns has it: nil if the table reads so by itself.
func (k *picker) columns() map[string]string {
	all := maps.Clone(k.view.Roles)
	maps.Copy(all, k.roles)
	if k.readable && maps.Equal(all, k.view.Roles) {
		return nil
	}
	columns, taken := map[string]string{"x": "none", "sigma": "none"}, map[int]bool{0: true}
	for _, role := range roles {
		kept := role != "y2" && role != "sigma2" || k.roles["y"] == k.view.Roles["y"] && !taken[all["y2"]] || columns["y2"] != ""
		if column := all[role]; !taken[column] && kept {
			columns[role], taken[column] = strconv.Itoa(column), true
		}
	}
	return columns
}

// usePicked reads the source again with the picker's choices.
func (p *Panel) usePicked() {
	k := p.picker
	before := k.base.Files[k.file]
	base := *k.base
	base.kind = k.kind
	p.edit(&base, func(s *dataset.Source) {
		f := &s.Files[k.file]
		if k.view.Table != before.Table || k.spectrum != f.Spectrum {
			f.Exclude = nil
		}
		if k.view.Table != before.Table {
			f.Where, s.Version1 = nil, false
		}
		if k.view.Table != before.Table || k.roles["x"] != before.Roles["x"] {
			forgetAxis(s)
		}
		if k.roles["sigma"] > 0 {
			s.Sigma = 0
		}
		if len(s.Files) == 1 { // these may be the very choices that could not be followed
			s.Table, s.Spectrum, s.Columns = "", 0, nil
		}
		f.Table, f.Spectrum = k.table, k.spectrum
		setColumns(s, k.file, k.view, k.columns())
	})
}
