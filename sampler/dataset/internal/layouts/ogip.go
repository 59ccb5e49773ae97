package layouts

import (
	"math"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// classed reports whether a FITS extension is of one of OGIP's classes, by HDUCLAS1 or by its name.
func (t table) classed(classes ...string) bool {
	for _, class := range classes {
		if strings.EqualFold(strings.ReplaceAll(t.Keywords["HDUCLAS1"], " ", ""), class) || strings.EqualFold(t.Keywords["EXTNAME"], class) {
			return true
		}
	}
	return false
}

// eventList recognises a list of photons by its class, or by a TIME beside a pulse height.
// Its rows are not measurements of any curve.
func eventList(t table) bool {
	pulses := t.Keywords != nil && t.Find("TIME") >= 0 && t.Find("PI", "PHA") >= 0 && t.Find("COUNTS", "RATE") < 0
	if !pulses && !t.classed("EVENTS", "EVENT", "STDEVT", "XTE_SE") {
		return false
	}
	t.Kind = grid.Points
	t.Ask("columns", "this is an event list, with a row for each photon; bin it into a spectrum or a light curve first (with xselect or dmextract), or choose the columns")
	return true
}

// ogipSpectrum recognises a PHA file (OGIP/92-007): the class SPECTRUM, with CHANNEL and COUNTS or RATE.
func ogipSpectrum(t table) bool {
	channel, signal := t.Find("CHANNEL"), t.Find("COUNTS", "RATE")
	if !t.classed("SPECTRUM") || channel < 0 || signal < 0 {
		return false
	}
	sigma := t.Find("STAT_ERR")
	if t.Keywords["POISSERR"] == "T" && t.Find("COUNTS") >= 0 && !t.choice.Version1 {
		sigma = -1
	}
	t.declare("OGIP spectrum", grid.Spectrum, channel, signal, sigma)
	if signal == t.Find("COUNTS") {
		t.Columns[signal].Unit = "count"
	}
	t.Note("No response, effective area, background or grouping is applied: these are the detector's own channels.")
	return true
}

// ogipRates recognises a light curve (OGIP/93-003): the class LIGHTCURVE or RATE, with
// a rate or counts. Bins of equal width need no TIME. Counts suit change points, and are preferred.
func ogipRates(t table) bool {
	if !t.classed("LIGHTCURVE", "RATE") {
		return false
	}
	rate, counts := t.Find("RATE", "RATE1", "NET_RATE", "COUNT_RATE"), t.Find("COUNTS")
	if band := t.Find("RATE[1]", "COUNTS[1]"); rate < 0 && counts < 0 {
		if band < 0 {
			return false
		}
		t.declare("OGIP light curve", grid.Points, t.Find("TIME"), -1, -1)
		t.Ask("columns", "the light curve has several bands of energy; choose the column of one, such as %s", t.Label(band))
		t.rejectUnexposed()
		return true
	}
	time, width := t.Find("TIME"), t.keyword("TIMEDEL")
	if time < 0 {
		if !(width > 0) {
			return false
		}
		times := grid.Counting(0, len(t.Lines))
		for i := range times {
			times[i] *= width
		}
		time, t.Columns = len(t.Columns), append(t.Columns, grid.Column{Name: "TIME", Unit: t.Keywords["TIMEUNIT"], Values: times})
	}
	if rate < 0 {
		t.declare("OGIP light curve", grid.Counts, time, counts, t.Find("ERROR", "STAT_ERR"))
	} else {
		name := t.Columns[rate].Name
		t.declare("OGIP light curve", grid.Points, time, rate, t.Find(name+"_ERR", "ERROR", "ERROR1", "ERR_RATE"))
		t.Declare(grid.RoleCounts, counts)
	}
	switch {
	case counts < 0:
		t.addCounts(rate)
	case allWhole(t.numbers(counts), 0):
		t.Kind = grid.Counts
	default:
		t.Kind = grid.Points
	}
	t.rejectUnexposed()
	return true
}

// rejectUnexposed marks the bins in which the detector was not looking, which are not empty but missing.
func (t table) rejectUnexposed() {
	if at := t.Find("FRACEXP", "EXPOSURE"); at >= 0 {
		t.Columns[at].Rejects = func(exposure float64) bool { return exposure <= 0 }
	}
}

// addCounts offers the counts behind rates whose errors are those of counting: n = (rate/error)².
func (t table) addCounts(rate int) {
	sigma := t.Declared(grid.RoleSigma)
	if sigma < 0 {
		return
	}
	errors, counts := t.numbers(sigma), make([]float64, len(t.Lines))
	for i, v := range t.numbers(rate) {
		if v != 0 {
			counts[i] = v * math.Abs(v) / (errors[i] * errors[i])
		}
	}
	const rounding = 0.01
	if !allWhole(counts, rounding) {
		return
	}
	for i, n := range counts {
		counts[i] = math.Round(n)
	}
	t.Columns = append(t.Columns, grid.Column{Name: "COUNTS", Unit: "count", Values: counts, Role: grid.RoleCounts})
}

// allWhole reports whether the values that are not NaN are counts, within a tolerance.
func allWhole(values []float64, tolerance float64) bool {
	for _, v := range values {
		if v < 0 || math.IsInf(v, 0) || math.Abs(v-math.Round(v)) > tolerance {
			return false
		}
	}
	return true
}
