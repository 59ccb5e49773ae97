package tables

import (
	"slices"
	"strings"

	"tempera/sampler/analysis"
)

// Ruling is the verdict on the sampling as a page words it: with the parameter
// called as the tables call it, and without the command line's flags.
func Ruling(r *analysis.Result) string {
	text, _, flagged := strings.Cut(r.Verdict.Text, " (--")
	if flagged {
		text += "."
	}
	at := slices.IndexFunc(r.Columns, func(p analysis.Parameter) bool { return p.Name == r.Verdict.Parameter })
	if at < 0 || r.Columns[at].Symbol == "" || r.Columns[at].Symbol == r.Columns[at].Name {
		return text
	}
	p := r.Columns[at]
	return strings.NewReplacer(" "+p.Name+" ", " "+p.Symbol+" ", " "+p.Name+".", " "+p.Symbol+".").Replace(text)
}
