package meaning

import (
	"maps"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// MaxInstruments bounds the offsets and jitters of a fit.
const MaxInstruments = 30

// fold makes labels that differ only in case, accents or spacing equal.
func fold(label string) string {
	label = strings.TrimSuffix(strings.Join(strings.Fields(vocab.Unaccent(label)), ""), ".")
	if len(label) == 1 { // one-letter codes run out, so that a and A may be two instruments
		return label
	}
	return strings.ToLower(label)
}

// distinct returns the labels in the given rows of a column, in order of appearance.
func (s *sheet) distinct(column int, rows []int) (labels []string) {
	seen, previous := map[string]bool{}, ""
	for _, row := range rows {
		label := s.Columns[column].Text(row)
		if label == previous || grid.Missing(label) {
			continue
		}
		if key := fold(label); !seen[key] {
			seen[key], labels = true, append(labels, label)
		}
		previous = label
	}
	return labels
}

func (s *sheet) allRows() []int {
	rows := make([]int, len(s.Lines))
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// findStars returns the column that names several stars, with their names, or None.
func (s *sheet) findStars(chosen Roles, kind Kind) (column int, names []string) {
	rows := s.allRows()
	for i, c := range s.columns {
		if chosen.has(i) || c.Quantity != vocab.Star && (c.values != nil || c.Quantity == vocab.Other || s.namesInstruments(i)) {
			continue
		}
		names = s.distinct(i, rows)
		if len(names) < 2 || len(names) == len(rows) && !vocab.IsStar(names[0]) || strings.Contains(strings.ToLower(names[0]), ".fit") {
			continue
		}
		if kind == Points && len(names) == len(rows) { // a table with a row for each object
			continue
		}
		// A name for each row is that of an exposure, such as HD2039_001.
		repeated := len(names) < len(rows) || c.Quantity == vocab.Star
		if repeated && (c.Quantity == vocab.Star || vocab.IsStar(names[0]) && vocab.IsStar(names[1])) {
			return i, names
		}
	}
	return None, nil
}

// numbersStars reports whether a column is an ID that repeats, and is too large to number instruments.
func (s *sheet) numbersStars(column int) bool {
	c := s.columns[column]
	if !slices.Contains([]string{"id", "source id", "sourceid", "objid", "kepid"}, c.Stem) || len(c.sample) == 0 || median(c.sample) < 1000 {
		return false
	}
	return 2*len(s.distinct(column, s.allRows())) <= len(s.Lines)
}

// selectRows returns the rows in which each named column has the given value.
func (s *sheet) selectRows(where map[string]string) ([]int, error) {
	rows := s.allRows()
	for _, name := range slices.Sorted(maps.Keys(where)) {
		column, err := s.find(name)
		if err != nil {
			return nil, err
		}
		wanted, number, values := fold(where[name]), grid.Number(where[name], '.'), s.columns[column].values
		var kept []int
		for _, row := range rows {
			if values != nil && values[row] == number && number < 1e15 || fold(s.Columns[column].Text(row)) == wanted {
				kept = append(kept, row)
			}
		}
		if kept == nil {
			return nil, grid.Ask("where", "no rows have %s in %s, which holds %s", grid.Quote(where[name]), s.Label(column), some(s.distinct(column, rows)))
		}
		s.Note("Only the %d rows with %s in %s are used.", len(kept), grid.Quote(where[name]), s.Label(column))
		rows = kept
	}
	return rows, nil
}

// some quotes the first few labels.
func some(labels []string) string {
	const few = 5
	var quoted []string
	for _, label := range labels[:min(len(labels), few)] {
		quoted = append(quoted, grid.Quote(label))
	}
	if len(labels) > few {
		quoted = append(quoted, "others")
	}
	return grid.List(quoted)
}

// namesInstruments reports whether a heading can mean nothing else, so that a label such
// as HD2039_KECK is still an instrument's. A "source" or a "dataset" may as well be a star.
func (s *sheet) namesInstruments(column int) bool {
	c := s.columns[column]
	return c.Quantity == vocab.Instrument && (strings.HasPrefix(c.Stem, "ins") || strings.HasPrefix(c.Stem, "tel") || strings.HasPrefix(c.Stem, "spectrograph"))
}

func (s *sheet) findInstrument(r Roles, kind Kind) int {
	if kind != Velocities {
		return None
	}
	rows := grid.Sample(s.allRows(), 5000)
	// Of several, such as ins_mode and ins_name, one that varies is best, and then one that is plainly named.
	best, bestScore := None, 0
	for i, c := range s.columns {
		if c.Quantity == vocab.Instrument && !r.has(i) {
			labels := s.distinct(i, rows)
			// "Obs" may as well number the observations.
			serial := c.values != nil && len(labels) == len(rows)
			score := 2 * min(len(labels), 2)
			if c.Qualified {
				score--
			}
			if score > bestScore && !serial && (s.namesInstruments(i) || !vocab.IsStar(labels[0])) {
				best, bestScore = i, score
			}
		}
	}
	if best != None {
		return best
	}
	for i, c := range s.columns {
		if c.Known() || r.has(i) || c.values != nil && share(c.sample, func(v float64) bool { return isCount(v) && v < 20 }) < 1 {
			continue
		}
		labels := s.distinct(i, rows)
		if len(labels) == 0 || len(labels) > MaxInstruments || len(labels) > max(len(rows)/2, 2) || vocab.IsStar(labels[0]) {
			continue
		}
		filled := !slices.ContainsFunc(rows, func(row int) bool { return grid.Missing(s.Columns[i].Text(row)) })
		switch {
		case c.values == nil && s.Columns[i].Name == "" && filled && labels[0] != "±":
			return i
		case len(labels) > 1 && len(labels) <= 8:
			s.Warn("The labels in %s (%s) were not used. If they stand for instruments, choose that column for the instrument.", s.Label(i), some(labels))
		}
	}
	return None
}

// label gives each row of a series its instrument.
func (s *sheet) label(series *Series, rows []int) error {
	column := series.Roles.Instrument
	series.Instrument = make([]int, len(rows))
	if column == None {
		series.Labels = []string{""}
		return nil
	}
	indices := map[string]int{}
	var unlabelled []int
	for k, row := range rows {
		label := s.Columns[column].Text(row)
		if grid.Missing(label) {
			label, unlabelled = "unnamed", append(unlabelled, s.Lines[row])
		} else if values := s.columns[column].values; values != nil && isWhole(values[row]) {
			label = (&grid.Column{Values: values}).Text(row) // 1 and 1.0 are one instrument
		}
		key := fold(label)
		index, seen := indices[key]
		if !seen {
			index = len(series.Labels)
			if index == MaxInstruments {
				return grid.Ask("columns", "%s names more than %d instruments; choose another column for the instrument, or none", s.Label(column), MaxInstruments)
			}
			indices[key], series.Labels = index, append(series.Labels, label)
		}
		series.Instrument[k] = index
	}
	if unlabelled != nil {
		s.Warn("No instrument is named on %s, so an instrument called \"unnamed\" was added.", s.Places(unlabelled))
	}
	return nil
}
