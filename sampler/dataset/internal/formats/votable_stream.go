package formats

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// fieldType is the datatype and arraysize of a VOTable's FIELD.
type fieldType struct{ datatype, arraysize string }

var errStreamShort = errors.New("its binary rows are cut short; download it again")

// elementBits returns the size of one element, or 0 for an unknown type.
func (t fieldType) elementBits() int {
	switch t.datatype {
	case "bit":
		return 1
	case "boolean", "unsignedByte", "char":
		return 8
	case "short", "unicodeChar":
		return 16
	case "int", "float":
		return 32
	case "long", "double", "floatComplex":
		return 64
	case "doubleComplex":
		return 128
	}
	return 0
}

// cut returns the bytes of a cell, and those after it. An array of varying length starts with its count.
func (t fieldType) cut(data []byte) (cell, rest []byte, err error) {
	count := 1.0
	for length := range strings.SplitSeq(t.arraysize, "x") {
		switch {
		case strings.HasSuffix(length, "*") && len(data) < 4:
			return nil, nil, errStreamShort
		case strings.HasSuffix(length, "*"):
			count, data = count*float64(binary.BigEndian.Uint32(data)), data[4:]
		case length != "":
			count *= grid.Number(length, '.')
		}
	}
	size := math.Ceil(count * float64(t.elementBits()) / 8)
	if !(size >= 0 && size <= float64(len(data))) {
		return nil, nil, errStreamShort
	}
	return data[:int(size)], data[int(size):], nil
}

// text writes a cell as TABLEDATA would have it.
func (t fieldType) text(cell []byte) string {
	switch t.datatype {
	case "char", "boolean", "unicodeChar":
		return strings.TrimSpace(strings.ToValidUTF8(strings.ReplaceAll(string(cell), "\x00", ""), "?"))
	case "bit", "floatComplex", "doubleComplex":
		return ""
	}
	var text []byte
	for size := t.elementBits() / 8; len(cell) >= size; cell = cell[size:] {
		switch t.datatype {
		case "unsignedByte":
			text = strconv.AppendInt(text, int64(cell[0]), 10)
		case "short":
			text = strconv.AppendInt(text, int64(int16(binary.BigEndian.Uint16(cell))), 10)
		case "int":
			text = strconv.AppendInt(text, int64(int32(binary.BigEndian.Uint32(cell))), 10)
		case "long":
			text = strconv.AppendInt(text, int64(binary.BigEndian.Uint64(cell)), 10)
		case "float":
			text = strconv.AppendFloat(text, float64(math.Float32frombits(binary.BigEndian.Uint32(cell))), 'g', -1, 32)
		case "double":
			text = strconv.AppendFloat(text, math.Float64frombits(binary.BigEndian.Uint64(cell)), 'g', -1, 64)
		}
		text = append(text, ' ')
	}
	return strings.TrimSpace(string(text))
}

// readStream reads the rows of the BINARY and BINARY2 forms, from base 64. In the
// latter each row starts with a bit for each field, which is set if it is null.
func (v *votable) readStream(content string) error {
	data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(content), ""))
	if err != nil || len(data) == 0 || v.stream == "" {
		return errors.New("its rows are not in the file, or not in base 64; ask the archive for the TABLEDATA form, or for CSV or FITS")
	}
	for _, t := range v.types {
		if t.elementBits() == 0 {
			return fmt.Errorf("a FIELD has the unknown datatype %s", grid.Quote(t.datatype))
		}
	}
	v.table.Binary = true
	for len(data) > 0 {
		before := len(data)
		nulls := make([]byte, (len(v.types)+7)/8)
		if v.stream == "BINARY2" {
			data = data[copy(nulls, data):]
		}
		row := make([]string, len(v.types))
		for i, t := range v.types {
			var cell []byte
			if cell, data, err = t.cut(data); err != nil {
				return err
			}
			if text := t.text(cell); nulls[i/8]&(0x80>>(i%8)) == 0 && text != v.nulls[i] {
				row[i] = text
			}
		}
		if len(data) == before {
			return errStreamShort
		}
		if err := v.addRow(len(v.table.Lines)+1, row); err != nil {
			return err
		}
	}
	return nil
}
