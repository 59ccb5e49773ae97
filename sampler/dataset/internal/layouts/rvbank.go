package layouts

import (
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// fibreChange is a Julian date in the weeks up to June 2015 in which HARPS was given new
// fibres. That moved each star's velocities by an amount of its own (Trifonov et al. 2020, A&A 636, A74).
const fibreChange = 2457170

// rvBank recognises the HARPS RVBank by its velocities from SERVAL, corrected for
// nightly zero points: RV_mlc_nzp, which VizieR calls DRVmlcnzp.
func rvBank(t table) bool {
	time, velocity := t.Find("BJD"), t.Find("RV_mlc_nzp", "DRVmlcnzp", "RVmlcnzp")
	if time < 0 || velocity < 0 {
		return false
	}
	t.declare("HARPS RVBank", grid.Velocities, time, velocity, t.Find("e_"+t.Columns[velocity].Name))
	for i := range t.Columns {
		c := &t.Columns[i]
		if name := strings.ToLower(c.Name); c.Unit == "" && strings.Contains(name, "rv") && (strings.Contains(name, "mlc") || strings.Contains(name, "drs")) {
			c.Unit = "m/s"
		}
	}
	if flag := t.Find("f_RV", "FLAG"); flag >= 0 {
		t.Columns[flag].Rejects = grid.NonZero
	}
	fibres := make([]string, len(t.Lines))
	for row, date := range t.numbers(time) {
		fibres[row] = "HARPS-post"
		if date < fibreChange {
			fibres[row] = "HARPS-pre"
		}
	}
	t.Columns = append(t.Columns, grid.Column{Name: "fibres", Cells: fibres})
	if t.declareInstrument(len(t.Columns) - 1) {
		t.Note("HARPS counts as two instruments, before and after its fibres were changed in June 2015.")
	}
	return true
}
