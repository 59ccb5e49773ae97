package tables

import (
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// Signals lists where a search has found planets or lines.
func Signals(c *analysis.Census) Table {
	t := Table{
		Caption: "The false-inclusion probability (FIP) is that of there being no line within " + numfmt.Sig(c.Window/2, 2) + " of the centre, whatever their number.",
		Head:    []string{withUnit("Centre", c.Unit), "FIP"},
	}
	if c.Periodic {
		t.Caption = "The false-inclusion probability (FIP) is that of there being no planet at the period, whatever their number. " +
			"It takes the noise model on trust: a star's activity can give a sure signal too."
		t.Head[0] = withUnit("Period", c.Unit)
	}
	for _, s := range c.Signals {
		place := numfmt.ToError(s.Centre, c.Window/10)
		if c.Periodic {
			place = numfmt.ToError(s.Period, min(c.Window*s.Period, 1)*s.Period/10)
		}
		fip := number(numfmt.Sig(s.FIP, 2))
		if s.FIP < analysis.SmallestFIP {
			fip = Cell{Words: "<", Number: number(numfmt.Sig(analysis.SmallestFIP, 1)).Number}
		}
		t.Rows = append(t.Rows, []Cell{words(numfmt.Typeset(place)), fip})
	}
	return t
}

func withUnit(title, unit string) string {
	if unit == "" {
		return title
	}
	return title + " (" + Unit(unit) + ")"
}
