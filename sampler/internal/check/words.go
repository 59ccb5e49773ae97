package check

import (
	"math"
	"strconv"
	"strings"

	"tempera/internal/numfmt"
)

// inWords joins a list as "a, b and c", and cuts a long one short.
func inWords(items []string) string {
	const most = 8
	if len(items) > most {
		return strings.Join(items[:most-1], ", ") + " and " + strconv.Itoa(len(items)-most+1) + " more"
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

func plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

func withUnit(number, unit string) string { return strings.TrimSpace(number + " " + unit) }

// amount writes a rough size in the unit of the data.
func (s *study) amount(v float64) string { return withUnit(numfmt.Sig(v, 2), s.yUnit()) }

// position writes an x that is known to about a width.
func (s *study) position(x, width float64) string { return withUnit(numberTo(x, width), s.xUnit()) }

// oddsOf says how seldom noise would make a pattern. It claims no more than a million to one.
func oddsOf(e evidence) string {
	times := "a thousand"
	if e.logChance < math.Log(1e-6) {
		times = "a million"
	}
	return "Noise would do that less than once in " + times + " times."
}

// number writes v to so many digits, as a flag takes it.
func number(v float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64) // it was just written
	if size := math.Abs(rounded); size != 0 && (size < 1e-4 || size >= 1e15) {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}

// numberTo writes v to about a tenth of a scale.
func numberTo(v, scale float64) string {
	digits := math.Floor(math.Log10(math.Abs(v))) - math.Floor(math.Log10(math.Abs(scale))) + 2
	if !finite(digits) {
		digits = 6
	}
	return number(v, int(min(max(digits, 1), 17)))
}

// roundestWithin writes the number with the fewest digits that lies between two others.
func roundestWithin(lo, hi float64) string {
	if lo < 0 && hi > 0 {
		return "0"
	}
	for digits := 1; ; digits++ {
		text := number((lo+hi)/2, digits)
		v, _ := strconv.ParseFloat(text, 64) // it was just written
		if v > lo && v < hi || digits == 17 {
			return text
		}
	}
}
