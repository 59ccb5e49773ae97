package main

import (
	"fmt"
	"math"
	"strings"
	"text/tabwriter"

	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// describeBestSoFar is the text of a run that was stopped before it kept any draws.
func describeBestSoFar(r *analysis.Result) string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s\n\n", r.Verdict.Text)
	columns := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprint(columns, "Parameter\tBest so far\tUnit\n")
	for _, column := range r.Columns {
		// With no error to round to, an epoch keeps its fraction of a day.
		figures := 6
		if column.RepeatsWith != "" {
			figures = 10
		}
		if v := r.Parameters[column.Name].MAP; !math.IsNaN(v) {
			fmt.Fprintf(columns, "%s\t%s\t%s\n", column.Name, numfmt.Sig(v, figures), column.Unit)
		}
	}
	_ = columns.Flush() // a Builder cannot fail
	if !math.IsNaN(r.RMS.MAP) {
		fmt.Fprintf(&out, "\nThe residuals have an RMS of %s.\n", numfmt.Sig(r.RMS.MAP, 3))
	}
	return out.String()
}
