package dataset

import (
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/meaning"
)

// Column is a named column of numbers, as the files have it: no unit is converted.
type Column struct {
	Name, Unit string
	// Role is "x", "y", "sigma", "instrument", "y2" or "sigma2" if the column was read as that, and otherwise "".
	Role string
	// Values has a number for each row of the table: NaN where a cell is blank, or
	// a file lacks the column. It may be the table's own X, Y or Sigma.
	Values []float64
}

// Column returns the column with a name or, failing that, with the name in another case. It is nil if there is none.
func (t *Table) Column(name string) *Column {
	at := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Name == name })
	if at < 0 {
		at = slices.IndexFunc(t.Columns, func(c Column) bool { return strings.EqualFold(c.Name, name) })
	}
	if at < 0 {
		return nil
	}
	return &t.Columns[at]
}

// addColumns joins the files' columns by name, over the rows that were kept of each.
func (t *Table) addColumns(parts []part, kept [][]int) {
	start := 0
	for file, p := range parts {
		filled := map[*float64]bool{}
		for _, own := range p.Series.Columns {
			c := t.Column(own.Name)
			if c == nil || filled[&c.Values[0]] {
				if (len(t.Columns)+1)*len(t.X) > meaning.MostKeptValues {
					continue
				}
				t.Columns = append(t.Columns, Column{own.Name, own.Unit, own.Role, slices.Repeat([]float64{math.NaN()}, len(t.X))})
				c = &t.Columns[len(t.Columns)-1]
			}
			filled[&c.Values[0]] = true
			for i, row := range kept[file] {
				c.Values[start+i] = own.Values[row]
			}
		}
		start += len(kept[file])
	}
	for i, c := range t.Columns {
		for _, same := range [][]float64{t.X, t.Y, t.Sigma} {
			if slices.Equal(c.Values, same) {
				t.Columns[i].Values = same
			}
		}
	}
}
