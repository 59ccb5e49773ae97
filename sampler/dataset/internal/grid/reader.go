package grid

import (
	"cmp"
	"math"
	"strings"
)

// votes counts the cells that can be read only with a decimal point, and only with a comma.
type votes struct{ points, commas int }

func count(cells []string) (v votes) {
	for _, cell := range cells {
		if !strings.ContainsAny(cell, ".,") {
			continue
		}
		switch point, comma := !math.IsNaN(Number(cell, '.')), !math.IsNaN(Number(cell, ',')); {
		case point && !comma:
			v.points++
		case comma && !point:
			v.commas++
		}
	}
	return v
}

// mark is the decimal mark that the votes favour, or 0.
func (v votes) mark() byte {
	switch {
	case v.points > v.commas:
		return '.'
	case v.commas > v.points:
		return ','
	}
	return 0
}

// Style is the user's word on what a file can leave open.
type Style struct {
	// Decimal is "." or ",".
	Decimal string
	// Dates is "dmy" or "mdy".
	Dates string
}

// Reader reads the numbers of a Grid. A cell such as 1,234 is settled by the
// rest of its column, then by the rest of the file.
type Reader struct {
	grid  *Grid
	style Style
	marks []byte
	file  byte
}

// NewReader looks at how the numbers of a grid are written.
func NewReader(g *Grid, style Style) *Reader {
	r := &Reader{grid: g, style: style, marks: make([]byte, len(g.Columns))}
	var all votes
	for i, column := range g.Columns {
		v := count(Sample(column.Cells, 2000))
		r.marks[i] = v.mark()
		all.points, all.commas = all.points+v.points, all.commas+v.commas
	}
	r.file = all.mark()
	return r
}

// Sample returns at most n items, spread evenly.
func Sample[T any](items []T, n int) []T {
	if len(items) <= n {
		return items
	}
	sample := make([]T, n)
	for i := range sample {
		sample[i] = items[i*len(items)/n]
	}
	return sample
}

// Numbers reads a column, with NaN for each cell that is not a number. With an
// error, which says that the decimal mark is in doubt, it returns its best guess.
func (r *Reader) Numbers(column int) ([]float64, error) {
	c := &r.grid.Columns[column]
	if c.Values != nil {
		return c.Values, nil
	}
	mark, sure := r.mark(column)
	values := make([]float64, len(c.Cells))
	var doubt error
	for i, cell := range c.Cells {
		values[i] = Number(cell, mark)
		if math.IsNaN(values[i]) {
			values[i] = Number(cell, otherMark(mark))
		} else if !sure && doubt == nil && strings.IndexByte(cell, otherMark(mark)) >= 0 && !math.IsNaN(Number(cell, otherMark(mark))) {
			doubt = Ask("decimal", "%s on %s could have a decimal mark or a thousands separator; say which mark the file uses for decimals",
				Quote(cell), r.grid.Places(r.grid.Lines[i:i+1]))
		}
	}
	return values, doubt
}

// mark returns the decimal mark of a column, and whether a cell that could be
// read either way may be trusted to follow it.
func (r *Reader) mark(column int) (mark byte, sure bool) {
	if r.style.Decimal != "" {
		return r.style.Decimal[0], true
	}
	mark = r.marks[column]
	if mark != 0 {
		// Among 12.5 and 3.25, a lone 1,234 is as likely a slip as a thousand.
		return mark, false
	}
	grouping := groupingMark(r.grid.Columns[column].Cells)
	switch {
	case grouping == 0 || grouping == r.file:
	case grouping == ',' || r.file == ',' || r.grid.Separator == ';':
		return otherMark(grouping), true
	case r.grid.Separator == '\t': // from a spreadsheet, of whatever country
		return ',', false
	}
	return cmp.Or(r.file, '.'), false
}

func otherMark(mark byte) byte { return '.' + ',' - mark }

// groupingMark returns the mark in a column such as 987 and 1,234, where only
// the integers below a thousand go without one. Otherwise it returns 0.
func groupingMark(cells []string) (mark byte) {
	hundreds := false
	for _, cell := range cells {
		digits := strings.TrimPrefix(cell, "-")
		if at := strings.IndexAny(digits, ".,"); at >= 0 && !Missing(cell) {
			mark = digits[at]
		} else if only(digits, "") {
			if len(digits) > 3 {
				return 0
			}
			hundreds = hundreds || len(digits) == 3
		}
	}
	if !hundreds {
		return 0
	}
	return mark
}
