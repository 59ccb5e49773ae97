package tables

import (
	"cmp"
	"fmt"

	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// Sampler lists where the chains began and how far they stepped. Its caption gives the burn-in.
func Sampler(r *analysis.Result, given analysis.Sampler, thin int) Table {
	t := Table{Head: []string{"Parameter", "Start", "Proposal width", "Unit"}, FlushLeft: true}
	t.Caption = "The burn-in was chosen by the sampler."
	if given.Burn > 0 {
		t.Caption = fmt.Sprintf("The first %s steps of each chain were dropped as burn-in.", numfmt.Count(given.Burn))
	}
	if thin > 1 {
		t.Caption += fmt.Sprintf(" One step in %s was stored.", numfmt.Count(thin))
	}
	for _, p := range r.Columns {
		start, started := given.Start[p.Name]
		width := cmp.Or(given.Widths[p.Name], given.Width)
		if p.Fixed || p.Derived || !started && width == 0 {
			continue
		}
		row := []Cell{parameterCell(p), words("found"), words("tuned"), unitCell(p.Unit)}
		if started {
			row[1] = number(numfmt.Sig(start, 10))
		}
		if width > 0 {
			row[2] = number(numfmt.Sig(width, 3))
		}
		t.Rows = append(t.Rows, row)
	}
	t.dropEmptyLastColumn()
	return t
}
