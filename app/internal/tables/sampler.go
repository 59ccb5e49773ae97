package tables

import (
	"cmp"
	"fmt"
	"strings"

	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// Sampler lists where a classic sampler began and how far it stepped, and which
// of those were given. Its caption gives the burn-in. Other samplers have no rows.
func Sampler(r *analysis.Result, given analysis.Sampler, thin int) Table {
	t := Table{Caption: burnIn(r), FlushLeft: true}
	if thin > 1 {
		t.Caption += fmt.Sprintf(" One step in %s was stored.", numfmt.Count(thin))
	}
	if r.Run == nil || len(r.Run.Starts) == 0 {
		return t
	}
	const startDigits, widthDigits = 8, 3
	t.Head = []string{"Parameter", "Start"}
	t.Caption += " The values are those of the first chain."
	hasWidths := len(r.Run.Widths) > 0
	if hasWidths {
		t.Head = append(t.Head, "Proposal width")
		t.Caption += " The widths are those after burn-in, in which any that was not given was tuned."
	}
	t.Head = append(t.Head, "Unit", "Given")
	for _, p := range r.Columns {
		start, sampled := r.Run.Starts[p.Name]
		if !sampled {
			continue
		}
		row := []Cell{parameterCell(p), number(numfmt.Sig(start, startDigits))}
		var chosen []string
		if _, ok := given.Start[p.Name]; ok {
			chosen = append(chosen, "start")
		}
		if hasWidths {
			width := numfmt.Sig(r.Run.Widths[p.Name], widthDigits)
			row = append(row, number(width))
			// APT's control system changes even a width that was given.
			if width == numfmt.Sig(cmp.Or(given.Widths[p.Name], given.Width), widthDigits) {
				chosen = append(chosen, "width")
			}
		}
		t.Rows = append(t.Rows, append(row, unitCell(p.Unit), words(strings.Join(chosen, " and "))))
	}
	t.dropEmptyLastColumn()
	t.dropEmptyLastColumn()
	return t
}

func burnIn(r *analysis.Result) string {
	switch {
	case r.Run == nil:
		return "The sampler found its own starts and proposals in a warm-up, none of whose steps were kept."
	case r.Run.Burn == 0:
		return "There was no burn-in: every step was kept."
	}
	return fmt.Sprintf("The first %s steps of each chain were dropped as burn-in.", numfmt.Count(r.Run.Burn))
}
