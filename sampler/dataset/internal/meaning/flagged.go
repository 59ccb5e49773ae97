package meaning

import (
	"slices"
	"strings"
)

// withoutFlagged leaves out the rows that the file's own quality flags mark as bad.
func (s *sheet) withoutFlagged(series *Series, rows []int) []int {
	for i, c := range s.Columns {
		flags := s.columns[i].values
		if c.Rejects == nil || flags == nil || series.Roles.has(i) || s.choices.Version1 {
			continue
		}
		good, bad := partition(rows, func(row int) bool { return c.Rejects(flags[row]) })
		switch {
		case len(bad) == 0:
		case len(good) == 0:
			s.Warn("Every row is flagged in %s, so the flags were ignored.", s.Label(i))
		case s.choices.IgnoreQuality:
			series.Flagged += len(bad)
			s.Note("The rows that %s flags as bad (%d) were kept, as you chose.", s.Label(i), len(bad))
		default:
			series.Flagged += len(bad)
			say := s.Note
			if len(bad) > len(good) {
				say = s.Warn
			}
			say("The quality flags in %s mask %d of %d rows: %s. Ignore the quality flags to keep them.", s.Label(i), len(bad), len(rows), s.Places(s.linesOf(bad)))
			rows = good
		}
	}
	return rows
}

// withoutLimits leaves out the rows whose value a journal's table marks as a limit, in a column such as l_Flux.
func (s *sheet) withoutLimits(series *Series, rows []int) []int {
	column := s.Find("l_" + s.Columns[series.Roles.Y].Name)
	if column < 0 {
		return rows
	}
	measured, limits := partition(rows, func(row int) bool { return strings.ContainsAny(s.Columns[column].Text(row), "<>≤≥") })
	if len(limits) == 0 {
		return rows
	}
	series.Flagged += len(limits)
	places := s.Places(s.linesOf(limits))
	if s.choices.IgnoreQuality || len(measured) == 0 {
		s.Warn("The values on %s are limits (%s), but are fitted as if they were measured.", places, s.Label(column))
		return rows
	}
	s.Warn("Left out %s: %s marks the value as a limit, not a measurement. The fit does not know of these limits, so check that it respects them.", places, s.Label(column))
	return measured
}

// partition parts rows into those that fail a test and those that pass it.
func partition(rows []int, test func(row int) bool) (failing, passing []int) {
	failing = slices.Grow(failing, len(rows))
	for _, row := range rows {
		if test(row) {
			passing = append(passing, row)
		} else {
			failing = append(failing, row)
		}
	}
	return failing, passing
}
