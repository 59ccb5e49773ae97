package tables

import (
	"math"

	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// Limits lists the detection limits.
func Limits(l *analysis.Limits) Table {
	t := Table{
		Caption: "Upper limits, at " + numfmt.Percent(l.Probability) + ", for one more planet on a circular orbit.",
		Head:    []string{"Period (d)", "K (m/s)", "M sin i (Earths)"},
	}
	for _, bin := range l.Bins {
		row := []Cell{words(numfmt.Sig(bin.From, 2) + " to " + numfmt.Sig(bin.To, 2)), number(numfmt.Sig(bin.K, 2)), {}}
		if !math.IsNaN(bin.MinimumMass) {
			row[2] = number(numfmt.Sig(bin.MinimumMass, 2))
		}
		t.Rows = append(t.Rows, row)
	}
	t.dropEmptyLastColumn()
	if len(t.Head) < 3 {
		t.Caption += " A stellar mass would turn them into masses."
	}
	return t
}

// Dates lists the best times at which to observe.
func Dates(f *analysis.Forecast) Table {
	t := Table{Head: []string{"Time", "Spread (m/s)", "Bits", "UTC"}}
	t.Caption = "The times at which one more velocity would teach most, in bits; each bit halves the uncertainty of the velocity then."
	if len(f.Solutions) > 1 {
		t.Caption = "The times at which one more velocity would best tell the solutions apart. One bit is enough to choose between two that are equally probable."
	}
	const negligibleBits = 0.1
	if len(f.Dates) > 0 && f.Dates[0].Bits < negligibleBits {
		t.Caption += " Here no single velocity would teach much."
	}
	t.Caption += " They take no account of when the star can be seen."
	for _, d := range f.Dates {
		t.Rows = append(t.Rows, []Cell{words(numfmt.Fixed(d.Time, 2)), number(numfmt.Sig(d.Spread, 2)), number(numfmt.Fixed(d.Bits, 2)), words(d.Calendar)})
	}
	t.dropEmptyLastColumn()
	return t
}

// Outlook returns the tables of what has been computed on demand, each with its title.
func Outlook(r *analysis.Result) (titles []string, list []Table) {
	if r.Limits != nil {
		titles, list = append(titles, "Detection limits"), append(list, Limits(r.Limits))
	}
	if r.Forecast != nil && len(r.Forecast.Dates) > 0 {
		titles, list = append(titles, "Best dates"), append(list, Dates(r.Forecast))
	}
	return titles, list
}
