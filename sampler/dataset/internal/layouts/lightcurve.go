package layouts

import (
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// Kepler's flags that its archive manual lists as events, and that leave a cadence
// usable: a wheel's zero crossing, a cosmic ray in the collateral pixels, and the rolling bands.
const harmlessToKepler = 1<<4 | 1<<13 | 1<<17 | 1<<18

// spaceLightCurve recognises a light curve of Kepler, K2 or TESS: a TIME beside
// PDCSAP_FLUX or SAP_FLUX, or beside a FLUX and the missions' CADENCENO or TIMECORR.
// The corrected flux is preferred, and a FLUX that Lightkurve chose to both.
func spaceLightCurve(t table) bool {
	time := t.Find("TIME")
	if time < 0 || t.Find("PDCSAP_FLUX", "SAP_FLUX", "CADENCENO", "TIMECORR") < 0 {
		return false
	}
	flux := -1
	for _, name := range []string{"FLUX", "PDCSAP_FLUX", "KSPSAP_FLUX", "DET_FLUX", "SAP_FLUX"} {
		at := t.Find(name)
		if at >= 0 && slices.ContainsFunc(t.Columns[at].Glimpse(1000), func(v float64) bool { return !math.IsNaN(v) }) {
			flux = at
			break
		}
	}
	if flux < 0 {
		if t.Keywords["EXTNAME"] != "TARGETTABLES" && t.Keywords["EXTNAME"] != "PIXELS" {
			return false
		}
		t.Kind = grid.Points
		t.Ask("columns", "this is a target pixel file, with an image at each time; download the star's light curve, or choose the columns")
		return true
	}
	t.declare("light curve of Kepler or TESS", grid.Points, time, flux, t.Find(t.Columns[flux].Name+"_ERR"))
	if c := &t.Columns[time]; strings.Contains(c.Unit, "JD") { // as "BJD - 2457000, days"
		c.Description, c.Unit = c.Unit, "d"
	}
	if quality := t.Find("QUALITY", "SAP_QUALITY"); quality >= 0 {
		t.Columns[quality].Rejects = grid.NonZero
		if strings.EqualFold(t.Keywords["TELESCOP"], "Kepler") {
			t.Columns[quality].Rejects = grid.AnyOf(^uint32(harmlessToKepler))
		}
	}
	return true
}
