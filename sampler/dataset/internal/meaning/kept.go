package meaning

import (
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/vocab"
)

// MostKeptValues bounds the memory of the named columns, at 32 MB.
const MostKeptValues = 4_000_000

// Column is a named column of numbers, over the rows of a series.
type Column struct {
	Name, Unit, Role string
	Values           []float64
}

// keepColumns returns the given rows of each named column of numbers.
func (s *sheet) keepColumns(r Roles, rows []int) (kept []Column) {
	roles := map[int]string{r.Sigma2: "sigma2"}
	roles[r.X], roles[r.Y], roles[r.Sigma], roles[r.Instrument], roles[r.Y2] = "x", "y", "sigma", "instrument", "y2"
	for i, c := range s.columns {
		name := s.Columns[i].Name
		if name == "" || c.values == nil || c.doubt != nil || slices.ContainsFunc(kept, func(k Column) bool { return k.Name == name }) {
			continue
		}
		if (len(kept)+1)*len(rows) > MostKeptValues {
			s.Note("The file is so large that a formula or a regression cannot use its columns from %s on.", s.Label(i))
			break
		}
		values := make([]float64, len(rows))
		for k, row := range rows {
			values[k] = c.values[row]
		}
		kept = append(kept, Column{name, s.Columns[i].Unit, roles[i], values})
	}
	return kept
}

// declaresCounts reports whether a column is named as a number of events, and its values could be.
func (s *sheet) declaresCounts(column int, values []float64) bool {
	unit := strings.ToLower(s.Columns[column].Unit)
	counted := unit == "ct" || vocab.Classify(unit).Quantity == vocab.Count && !strings.ContainsAny(unit, "/- ")
	return (counted || unit == "" && s.columns[column].Quantity == vocab.Count) && share(values, isCount) == 1
}
