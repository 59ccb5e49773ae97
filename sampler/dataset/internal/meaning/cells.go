package meaning

import (
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// stripPercents moves the sign of cells such as 4.5% to their column's unit, and says of each column whether it did.
func stripPercents(g *grid.Grid) []bool {
	stripped := make([]bool, len(g.Columns))
	for i := range g.Columns {
		c := &g.Columns[i]
		votes := 0
		for _, cell := range grid.Sample(c.Cells, 50) {
			if number, found := strings.CutSuffix(cell, "%"); found && grid.IsNumber(strings.TrimSpace(number)) {
				votes++
			} else if !grid.Missing(cell) {
				votes--
			}
		}
		if votes <= 0 {
			continue
		}
		for row, cell := range c.Cells {
			c.Cells[row] = strings.TrimSpace(strings.TrimSuffix(cell, "%"))
		}
		c.Unit, stripped[i] = "%", true
	}
	return stripped
}

// rescale takes the factor out of a unit of speed or time such as 0.1km/s, in which journals' tables often are.
func (s *sheet) rescale(column int, isPercentage bool) {
	c, own := &s.columns[column], &s.Columns[column]
	factor, unit := vocab.SplitScale(own.Unit)
	_, speed := vocab.Speed(unit)
	switch {
	case isPercentage && s.choices.Version1 && c.Spread == vocab.None: // version 1 took a workbook's 45% as 0.45
		factor, unit = 0.01, ""
	case factor == 1 || speed == 0 && vocab.Days(unit) == 0 || speed > 0 && s.choices.Unit != "":
		return
	default:
		s.Note("The values in %s are in units of %s, and were turned into %s.", s.Label(column), grid.Quote(own.Unit), unit)
	}
	c.values, own.Unit = slices.Clone(c.values), unit
	scale(c.values, factor)
}

// truthValues reads a column of TRUE and FALSE, or yes and no, as 1 and 0. It is nil for any other.
func truthValues(cells []string) []float64 {
	var values []float64
	for _, cell := range cells {
		switch strings.ToLower(cell) {
		case "true", "yes":
			values = append(values, 1)
		case "false", "no":
			values = append(values, 0)
		default:
			if !grid.Missing(cell) {
				return nil
			}
			values = append(values, math.NaN())
		}
	}
	if !slices.ContainsFunc(values, isFinite) {
		return nil
	}
	return values
}

// readDurations reads a column such as 26:30:00 as seconds, if the table has no other
// time and it stands first or is named as one: a right ascension looks the same.
func (s *sheet) readDurations() {
	const day = 86400
	if s.named(noRoles, vocab.JulianDate, vocab.Time) >= 0 || slices.ContainsFunc(s.columns, func(c column) bool { return julian(c.sample) }) {
		return
	}
	for i := range s.columns {
		c, cells := &s.columns[i], s.Columns[i].Cells
		if c.values != nil || c.Quantity != vocab.Time && (i > 0 || c.Known()) || !slices.ContainsFunc(grid.Sample(cells, 20), isDuration) {
			continue
		}
		c.values, c.Quantity, s.Columns[i].Unit = make([]float64, len(cells)), vocab.Time, "s"
		midnights, previous := 0.0, 0.0
		for row, cell := range cells {
			seconds := grid.Seconds(cell)
			if previous < day && seconds < previous-day/2 {
				midnights++
			}
			if isFinite(seconds) {
				previous = seconds
			}
			c.values[row] = seconds + midnights*day
		}
		c.sample = finite(grid.Sample(c.values, 2000))
		s.Note("The times in %s are hours, minutes and seconds, and were turned into seconds.", s.Label(i))
		if midnights > 0 {
			s.Note("Where they fall back, they were taken to pass midnight.")
		}
		return
	}
}

func isDuration(cell string) bool { return !math.IsNaN(grid.Seconds(cell)) }
