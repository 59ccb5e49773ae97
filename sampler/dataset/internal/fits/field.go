package fits

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"tempera/internal/lazy"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

var (
	binaryForm = lazy.NewRegexp(`^(\d{0,9})([LXBIJKAEDCMPQ])(.?)`)
	asciiForm  = lazy.NewRegexp(`^[AIFED](\d{1,4})`)
	formBits   = map[string]int{"B": 8, "I": 16, "J": 32, "K": 64, "E": -32, "D": -64}
	formBytes  = map[string]int{"L": 1, "B": 1, "I": 2, "J": 4, "K": 8, "A": 1, "E": 4, "D": 8, "C": 8, "M": 16, "P": 8, "Q": 16}
)

var errWide = errors.New("the columns of the FITS table are wider than its rows")

// field is a column of a table, whose cells are decoded only when they are wanted.
type field struct {
	grid.Column
	// n is its number in the header, from 1.
	n int
	// One of text and appendRow is set, unless the field is of no use here.
	text      func(row int) string
	appendRow func(values []float64, row int) []float64
	// total is the number of values in all rows.
	total int
}

// column decodes the rows from first up to end.
func (f field) column(first, end int) grid.Column {
	c := f.Column
	for row := first; row < end; row++ {
		if f.text != nil {
			c.Cells = append(c.Cells, f.text(row))
		} else {
			c.Values = f.appendRow(c.Values, row)
		}
	}
	return c
}

func (t *table) cell(row, at, size int) []byte { return t.data[row*t.width+at:][:size] }

func (t *table) encoding(n, bits int) encoding {
	return encoding{bits, t.number(key("TSCAL", n), 1), t.number(key("TZERO", n), 0), t.number(key("TNULL", n), math.NaN())}
}

func plainText(cell []byte) string {
	text, _, _ := strings.Cut(string(cell), "\x00")
	return strings.TrimSpace(strings.ToValidUTF8(text, "?"))
}

// describeBinary sets up a field that starts at a byte of each row, and returns its size.
func (t *table) describeBinary(f *field, at int) (size int, err error) {
	form := binaryForm.Get().FindStringSubmatch(t.cards[key("TFORM", f.n)])
	if form == nil {
		return 0, fmt.Errorf("the FITS table has no valid TFORM%d", f.n)
	}
	repeat, err := strconv.Atoi(form[1])
	if err != nil {
		repeat = 1
	}
	size = repeat * formBytes[form[2]]
	if form[2] == "X" {
		size = (repeat + 7) / 8
	}
	if size > t.width-at {
		return 0, errWide
	}
	e := t.encoding(f.n, formBits[form[2]])
	quantity := vocab.Classify(f.Name).Quantity
	switch {
	case size == 0:
	case form[2] == "A":
		f.text, f.total = func(row int) string { return plainText(t.cell(row, at, size)) }, t.rows
	case form[2] == "P" || form[2] == "Q":
		err := t.describeHeap(f, at, formBytes[form[2]], t.encoding(f.n, formBits[form[3]]))
		return size, err
	case form[0] == "2D" && (quantity == vocab.Time || quantity == vocab.JulianDate || t.cards[key("TCTYP", f.n)] != ""):
		// The standard lets a time be the sum of two numbers.
		f.total = t.rows
		f.appendRow = func(values []float64, row int) []float64 {
			parts := e.appendValues(nil, t.cell(row, at, size))
			return append(values, parts[0]+parts[1])
		}
	case e.bits != 0:
		f.total = repeat * t.rows
		f.appendRow = func(values []float64, row int) []float64 { return e.appendValues(values, t.cell(row, at, size)) }
	}
	return size, nil
}

// describeHeap sets up a field whose cells point to arrays of any length.
func (t *table) describeHeap(f *field, at, size int, e encoding) error {
	if e.bits == 0 {
		return nil
	}
	heap := t.number("THEAP", float64(t.width*t.rows))
	bounds := func(row int) (start, end float64) {
		descriptor := t.cell(row, at, size)
		count, offset := float64(binary.BigEndian.Uint32(descriptor)), float64(binary.BigEndian.Uint32(descriptor[4:]))
		if size == formBytes["Q"] {
			count, offset = float64(binary.BigEndian.Uint64(descriptor)), float64(binary.BigEndian.Uint64(descriptor[8:]))
		}
		return heap + offset, heap + offset + count*float64(e.bytes())
	}
	for row := range t.rows {
		start, end := bounds(row)
		if start < 0 || end > float64(len(t.data)) {
			return errors.New("an array of the FITS table lies outside the file")
		}
		f.total += (int(end) - int(start)) / e.bytes()
	}
	f.appendRow = func(values []float64, row int) []float64 {
		start, end := bounds(row)
		return e.appendValues(values, t.data[int(start):int(end)])
	}
	return nil
}

// describeASCII sets up a field of a TABLE extension, and returns its size.
func (t *table) describeASCII(f *field) (size int, err error) {
	form, at := asciiForm.Get().FindStringSubmatch(t.cards[key("TFORM", f.n)]), t.size(key("TBCOL", f.n), 0)-1
	if form == nil || at < 0 {
		return 0, fmt.Errorf("the FITS table has no valid TFORM%d or TBCOL%d", f.n, f.n)
	}
	size, _ = strconv.Atoi(form[1]) // the pattern admits only digits
	if size > t.width-at {
		return 0, errWide
	}
	text := func(row int) string { return plainText(t.cell(row, at, size)) }
	f.total = t.rows
	if form[0][0] == 'A' {
		f.text = text
		return size, nil
	}
	e, null := t.encoding(f.n, 0), t.cards[key("TNULL", f.n)]
	f.appendRow = func(values []float64, row int) []float64 {
		cell := text(row)
		if cell == null {
			return append(values, math.NaN())
		}
		return append(values, e.zero+e.scale*grid.Number(cell, '.'))
	}
	return size, nil
}
