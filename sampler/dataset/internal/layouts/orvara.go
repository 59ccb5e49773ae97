package layouts

import (
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// orvara recognises that program's velocities by their first four columns: a Julian date, a velocity,
// its error, and the number of an instrument from 0. The last is named as one, or not at all.
func orvara(t table) bool {
	const instrument = 3
	if len(t.Columns) <= instrument || t.Keywords != nil {
		return false
	}
	name := strings.ToLower(t.Columns[instrument].Name)
	named := strings.Contains(name, "inst") || strings.HasPrefix(name, "tel") || name == "id" || strings.HasPrefix(name, "rv") && strings.HasSuffix(name, "id")
	if !named && !t.unnamed() || named && len(t.Columns) > instrument+1 && t.Find("instrument", "inst", "tel", "telescope") >= 0 {
		return false
	}
	groups, dates := t.tally(instrument), t.Columns[0].Glimpse(1)
	if len(groups) < 2 || dates == nil || len(groups) == len(t.Lines) {
		return false
	}
	if !named && (!numberedFromZero(groups) || groups[-1] > 0 || !(dates[0] > grid.ModifiedEpoch)) {
		return false
	}
	if t.declareInstrument(instrument) && !named {
		t.Warn("The numbers in %s were taken for instruments, as orvara writes them. Choose none for the instrument if they are something else.", t.Label(instrument))
	}
	return true
}
