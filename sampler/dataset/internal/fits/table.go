package fits

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// mostElements is the length up to which each element of a vector is offered as a column.
const mostElements = 32

// table is a TABLE or BINTABLE extension.
type table struct {
	*unit
	width, rows int
	fields      []field
}

func (f *file) describeTable(u *unit) (*table, error) {
	count := u.size("TFIELDS", -1)
	switch {
	case u.cards["ZIMAGE"] == "T" || u.cards["ZTABLE"] == "T":
		return nil, errors.New("the FITS file is tile-compressed; unpack it with funpack first")
	case len(u.axes) != 2 || u.bits != 8 || count < 1 || count > 999:
		return nil, errors.New("a FITS table has no valid NAXIS, BITPIX or TFIELDS")
	}
	t := &table{unit: u, width: u.axes[0], rows: u.axes[1]}
	if err := grid.CheckSize(t.rows, count); err != nil {
		return nil, err
	}
	for n, at := 1, 0; n <= count; n++ {
		own := field{n: n, Column: grid.Column{Name: u.cards[key("TTYPE", n)], Unit: u.cards[key("TUNIT", n)], UCD: u.cards[key("TUCD", n)]}}
		if own.Unit == "" && strings.EqualFold(own.Name, "flux") {
			own.Unit = f.units[0].cards["BUNIT"]
		}
		var size int
		var err error
		if u.cards["XTENSION"] == "TABLE" {
			size, err = t.describeASCII(&own)
		} else {
			size, err = t.describeBinary(&own, at)
		}
		if err != nil {
			return nil, err
		}
		at += size
		if at > 2*t.width { // the fields of an ASCII table may overlap, but not without end
			return nil, errWide
		}
		if own.total > 0 {
			t.fields = append(t.fields, own)
		}
	}
	return t, nil
}

// readTables returns the tables in an extension: that of its rows, and one for
// each length of array. The one that has the spectral axis or the times comes first.
func (f *file) readTables(u *unit) (grids []*grid.Grid, err error) {
	t, err := f.describeTable(u)
	if err != nil {
		return nil, err
	}
	dish, err := t.readSingleDish(f.choice)
	if err != nil {
		return nil, err
	}
	if dish != nil {
		return []*grid.Grid{dish}, nil
	}
	main := t.mainTotal()
	totals := []int{main}
	for _, own := range t.fields {
		offered := own.total == t.rows && t.rows > 1 || own.total > mostElements*t.rows
		if offered && !slices.Contains(totals, own.total) && len(totals) < mostRowColumns {
			totals = append(totals, own.total)
		}
	}
	cells := 0
	for _, total := range totals {
		g := &grid.Grid{Format: "FITS table"}
		var err error
		if total == t.rows {
			t.readRows(g)
		} else {
			err = t.readArrays(g, total, total == main, f.choice)
		}
		cells += len(g.Lines) * len(g.Columns)
		switch {
		case total == main && err != nil:
			return nil, err
		case err != nil || cells > grid.MaxCells:
			continue
		case total == main:
		case total == t.rows:
			g.Title, g.Preference = u.title()+" rows", -1
		default:
			g.Title = fmt.Sprintf("%s arrays of %d", u.title(), total/t.rows)
		}
		grids = append(grids, g)
	}
	return grids, nil
}

// mainTotal is the number of rows, or of array elements if the spectral axis or the times are arrays.
func (t *table) mainTotal() int {
	for _, f := range t.fields {
		name := vocab.Classify(f.Name)
		isAxis := slices.Contains([]vocab.Quantity{vocab.Axis, vocab.LogWavelength, vocab.JulianDate, vocab.Time}, name.Quantity)
		if f.total > t.rows && (isAxis || t.rows == 1 && name.Known()) {
			return f.total
		}
	}
	return t.rows
}

// readRows reads the fields that have one value in a row, and then each element of the short vectors, as RATE[2].
func (t *table) readRows(g *grid.Grid) {
	g.Number(t.rows)
	for _, f := range t.fields {
		if f.total == t.rows {
			g.Columns = append(g.Columns, f.column(0, t.rows))
		}
	}
	for _, f := range t.fields {
		elements := f.total / t.rows
		if elements < 2 || elements > mostElements || f.total%t.rows != 0 || grid.CheckSize(t.rows, len(g.Columns)+elements) != nil {
			continue
		}
		all := f.column(0, t.rows).Values
		for element := range elements {
			c := f.Column
			c.Name, c.Values = fmt.Sprintf("%s[%d]", f.Name, element+1), make([]float64, t.rows)
			for row := range c.Values {
				c.Values[row] = all[row*elements+element]
			}
			g.Columns = append(g.Columns, c)
		}
	}
}

// readArrays reads the fields with a given number of values. Rows with axes of their own
// are the orders of one spectrum; rows that share an axis, or have none, are a stack.
func (t *table) readArrays(g *grid.Grid, total int, hasAxis bool, choice grid.Choice) error {
	arrays := slices.DeleteFunc(slices.Clone(t.fields), func(f field) bool { return f.total != total })
	var first, end int
	if hasAxis && (choice.Version1 || !t.shareAxis(arrays)) {
		first, end = g.PickOrders(t.rows, choice)
	} else {
		first = g.Pick(t.rows, choice)
		end = first + 1
	}
	length := total
	if end == first+1 {
		length = len(arrays[0].appendRow(nil, first))
	}
	if err := grid.CheckSize(length, len(arrays)); err != nil {
		return err
	}
	for _, f := range arrays {
		if c := f.column(first, end); len(c.Values) == length {
			g.Columns = append(g.Columns, c)
		}
	}
	g.Number(length)
	if !hasAxis && g.Doubt == nil {
		g.Preference = -3
		if slices.ContainsFunc(arrays, func(f field) bool { return vocab.Classify(f.Name).Quantity == vocab.Flux }) {
			g.Preference = 1
		}
		g.Ask("columns", "%s holds an array of %d values in each row, but the table gives no wavelengths or times for them; choose the columns, with none for x to number the elements",
			grid.Quote(arrays[0].Name), length)
	}
	return nil
}

// shareAxis reports whether the first two rows have the same spectral axis.
func (t *table) shareAxis(arrays []field) bool {
	at := slices.IndexFunc(arrays, func(f field) bool { return vocab.Classify(f.Name).Quantity == vocab.Axis })
	return at >= 0 && t.rows > 1 && slices.Equal(arrays[at].appendRow(nil, 0), arrays[at].appendRow(nil, 1))
}
