// Package meaning decides which columns of a grid are the data, in what units,
// and which rows can be used.
package meaning

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// column is what is known of one column of a grid.
type column struct {
	vocab.Name
	// values is nil for a column of words. Dates are Julian dates.
	values []float64
	dates  bool
	// doubt is a question that must be answered before the values can be used.
	doubt error
	// sample holds some of the values that are numbers, in order.
	sample []float64
}

// sheet is a grid on its way to becoming a series.
type sheet struct {
	*grid.Grid
	columns []column
	choices Choices
	// errorsSetAside is set once the user has been told why a column of errors is not used.
	errorsSetAside bool
}

func newSheet(g *grid.Grid, choices Choices) *sheet {
	stackBlocks(g)
	splitErrors(g)
	joinClocks(g)
	percentages := stripPercents(g)
	s := &sheet{Grid: g, columns: make([]column, len(g.Columns)), choices: choices}
	reader := grid.NewReader(g, choices.Style)
	for i := range g.Columns {
		c := &s.columns[i]
		c.Name = nameOf(&g.Columns[i])
		numbers, dates, words := census(&g.Columns[i])
		switch {
		case dates > numbers && dates > words:
			c.values, c.doubt = reader.Dates(i)
			c.dates, c.Quantity = true, vocab.Time
		case numbers > 0 && numbers >= words:
			c.values, c.doubt = reader.Numbers(i)
			s.rescale(i, percentages[i])
		case choices.Kind == Points && !choices.Version1:
			c.values = truthValues(g.Columns[i].Cells)
		}
		c.sample = finite(grid.Sample(c.values, 2000))
	}
	s.joinCalendar()
	s.readDurations()
	return s
}

func census(c *grid.Column) (numbers, dates, words int) {
	for _, cell := range grid.Sample(c.Cells, 200) {
		switch {
		case grid.IsNumber(cell):
			numbers++
		case grid.Missing(cell):
		case grid.IsDate(cell):
			dates++
		default:
			words++
		}
	}
	return numbers + len(c.Values), dates, words
}

// nameOf reads a column's name, and failing that its UCD or its description.
func nameOf(c *grid.Column) vocab.Name {
	name := vocab.Classify(c.Name)
	if name.Quantity == vocab.Time && strings.HasSuffix(c.Unit, "K") {
		name.Quantity = vocab.Flux // T, in kelvins
	}
	if name.Quantity == vocab.Velocity && name.Spread == vocab.None && vocab.Electrical(c.Unit) {
		name.Quantity = vocab.Unnamed // V, in volts
	}
	if c.Epoch > 0 && name.Quantity != vocab.JulianDate && name.Spread == vocab.None {
		name.Quantity = vocab.Time
	}
	if name.Known() {
		return name
	}
	for prefix, word := range map[string]string{"time.epoch": "time", "spect.dopplerveloc": "rv", "phys.veloc": "rv", "em.wl": "wavelength",
		"em.freq": "frequency", "em.energy": "energy", "phot.flux": "flux", "phot.count": "counts", "stat.error": "error"} {
		if strings.HasPrefix(strings.ToLower(c.UCD), prefix) {
			guess := vocab.Classify(word)
			name.Quantity, name.Spread, name.Qualified = guess.Quantity, guess.Spread, true
			return name
		}
	}
	lead, _, _ := strings.Cut(c.Description, "(")
	described := vocab.Classify(lead)
	name.Quantity, name.Spread, name.Qualified = described.Quantity, described.Spread, true
	if _, speed := vocab.Speed(c.Unit); !name.Known() && speed == 0 && vocab.Spectral(c.Unit) {
		name.Quantity = vocab.Axis
	}
	return name
}

// find returns the column that a user means by a name or a number from 1.
func (s *sheet) find(name string) (int, error) {
	name = strings.TrimSpace(name)
	bare, _ := vocab.SplitUnit(name)
	for _, same := range []func(c grid.Column) bool{
		func(c grid.Column) bool { return c.Name == name },
		func(c grid.Column) bool { return strings.EqualFold(c.Name, name) },
		func(c grid.Column) bool { return strings.EqualFold(c.Name, bare) },
	} {
		if i := slices.IndexFunc(s.Columns, same); i >= 0 && name != "" {
			return i, nil
		}
	}
	if n := grid.Number(name, '.'); n >= 1 && n <= float64(len(s.Columns)) && n == math.Floor(n) {
		return int(n) - 1, nil
	}
	var names []string
	for i, c := range s.Columns[:min(len(s.Columns), 30)] {
		if c.Name != "" {
			names = append(names, s.Label(i))
		}
	}
	if names == nil {
		return 0, grid.Ask("columns", "there is no column %s: the columns have no names, so give a number from 1 to %d", grid.Quote(name), len(s.Columns))
	}
	return 0, grid.Ask("columns", "there is no column %s: the columns are %s", grid.Quote(name), grid.List(names))
}

// example quotes a cell for a message.
func (s *sheet) example(column, row int) string {
	if cell := s.Columns[column].Text(row); cell != "" {
		return fmt.Sprintf(" (%s)", grid.Quote(cell))
	}
	return ""
}
