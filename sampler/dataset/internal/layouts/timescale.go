package layouts

import (
	"cmp"
	"math"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// declareTimeScale gives a FITS table's TIME the unit and the zero that its header
// states (Rots et al. 2015, A&A 574, A36), or that Kepler's and TESS's BJDREF does.
func declareTimeScale(t table) {
	at := t.Find("TIME")
	if at < 0 || t.Keywords == nil {
		return
	}
	c := &t.Columns[at]
	c.Unit = cmp.Or(c.Unit, t.Keywords["TIMEUNIT"])
	reference := func(name string) float64 {
		if whole := t.keyword(name + "I"); !math.IsNaN(whole) {
			return whole + orZero(t.keyword(name+"F"))
		}
		return t.keyword(name)
	}
	// XRONOS's TIMEZERI counts from a zero of its own.
	if t.Keywords["TIMEZERI"] != "" {
		return
	}
	for _, epoch := range []float64{reference("BJDREF"), reference("MJDREF") + grid.ModifiedEpoch, reference("JDREF")} {
		if epoch > 0 {
			offset := orZero(t.keyword("TIMEZERO")) + orZero(t.keyword("TIMEOFFS"))
			c.Epoch = epoch + offset*vocab.Days(cmp.Or(t.Keywords["TIMEUNIT"], "s"))
			return
		}
	}
}

func orZero(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}
