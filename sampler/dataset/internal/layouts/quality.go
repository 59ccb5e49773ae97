package layouts

import (
	"math"

	"tempera/sampler/dataset/internal/grid"
)

// declareQuality marks the column that space missions, OGIP and ESO all give one of a
// few names, and in which 0 means good. JWST's pipeline sets the first bit where a value
// is not to be used, and Hubble's lists the serious bits in SDQFLAGS. Sloan's and_mask
// is left alone: it flags much that is sound, and a bad pixel has no inverse variance.
func declareQuality(t table) {
	at := t.Find("DQ", "QUALITY", "SAP_QUALITY", "QUAL", "QUALITY_FLAG", "DQ_FLAG")
	if at < 0 || t.Columns[at].Rejects != nil {
		return
	}
	rule := grid.NonZero
	switch serious := t.keyword("SDQFLAGS"); {
	case t.Keywords["TELESCOP"] == "JWST":
		rule = grid.AnyOf(1)
	case serious >= 0 && serious <= math.MaxUint32:
		rule = grid.AnyOf(uint32(serious))
	case t.Keywords == nil && !mostlyZero(t.Columns[at].Glimpse(1000)):
		return // in a plain table, a quality may as well be a grade
	}
	t.Columns[at].Rejects = rule
}

func mostlyZero(flags []float64) bool {
	zeros := 0
	for _, flag := range flags {
		if flag == 0 {
			zeros++
		} else if flag-math.Floor(flag) > 0 {
			return false
		}
	}
	return 2*zeros > len(flags)
}
