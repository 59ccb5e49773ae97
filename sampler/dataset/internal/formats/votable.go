package formats

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// votable gathers the tables of a VOTable as its elements go by.
type votable struct {
	grids   []*grid.Grid
	table   *grid.Grid
	nulls   []string
	inField bool
	row     []string
	line    int
	cells   int
	text    strings.Builder
	// epochs holds the Julian date at time 0 of each TIMESYS, by its ID.
	epochs map[string]float64
	// truncated and failed are what the archive says of its own result.
	truncated, failed bool
	// stream is the form of the table's rows, if they are binary.
	stream string
	types  []fieldType
}

// parseVOTable reads the Virtual Observatory's tables.
func parseVOTable(content string) ([]*grid.Grid, error) {
	decoder := xml.NewDecoder(strings.NewReader(strings.TrimSpace(content)))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil } // it is UTF-8 by now
	v := &votable{epochs: map[string]float64{}}
	for {
		token, err := decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			line, _ := decoder.InputPos()
			err = v.open(token, line)
		case xml.EndElement:
			err = v.close(token.Name.Local)
		case xml.CharData:
			v.text.Write(token)
		}
		switch {
		case errors.Is(err, io.EOF) && v.table == nil:
			return v.result()
		case errors.Is(err, io.EOF):
			return nil, errors.New("the VOTable is cut short; download it again")
		case err != nil:
			return nil, fmt.Errorf("the VOTable cannot be read: %w", err)
		}
	}
}

func (v *votable) result() ([]*grid.Grid, error) {
	if v.failed {
		return nil, errors.New("the VOTable says that its query failed; ask the archive again")
	}
	if v.truncated {
		warnOfTruncation(v.grids)
	}
	return v.grids, nil
}

func warnOfTruncation(tables []*grid.Grid) {
	for _, g := range tables {
		g.Warn("The archive marks this result as truncated, so not all rows are here. Ask it again with a higher limit on rows.")
	}
}

// timeOrigin reads the timeorigin of a TIMESYS as a Julian date.
func timeOrigin(origin string) float64 {
	if origin == "MJD-origin" {
		return grid.ModifiedEpoch
	}
	if epoch := grid.Number(origin, '.'); epoch > 0 {
		return epoch
	}
	return 0
}

func (v *votable) open(e xml.StartElement, line int) error {
	attribute := func(name string) string {
		for _, a := range e.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	v.text.Reset()
	switch e.Name.Local {
	case "TIMESYS":
		v.epochs[attribute("ID")] = timeOrigin(attribute("timeorigin"))
	case "INFO":
		status, value := attribute("name") == "QUERY_STATUS", attribute("value")
		v.truncated = v.truncated || status && value == "OVERFLOW" || strings.Contains(value, "truncated result")
		v.failed = v.failed || status && value == "ERROR"
	case "TABLE":
		if len(v.grids) == grid.MaxTables {
			return grid.ErrTooManyTables
		}
		v.table, v.nulls, v.inField = &grid.Grid{Format: "VOTable", Title: attribute("name")}, nil, false
		v.stream, v.types = "", nil
	}
	if v.table == nil {
		return nil
	}
	switch e.Name.Local {
	case "FIELD":
		if len(v.table.Lines) > 0 {
			return errors.New("a FIELD follows the data")
		}
		c := grid.Column{Name: cmp.Or(attribute("name"), attribute("ID")), Unit: attribute("unit"), UCD: attribute("ucd")}
		if epoch, timed := v.epochs[attribute("ref")]; timed {
			c.Epoch, c.UCD = epoch, cmp.Or(c.UCD, "time.epoch")
		}
		v.table.Columns = append(v.table.Columns, c)
		v.types = append(v.types, fieldType{attribute("datatype"), attribute("arraysize")})
		v.nulls, v.inField = append(v.nulls, ""), true
		return grid.CheckSize(0, len(v.nulls))
	case "VALUES":
		if v.inField {
			v.nulls[len(v.nulls)-1] = attribute("null")
		}
	case "TR":
		v.row, v.line = v.row[:0], line
	case "BINARY", "BINARY2":
		v.stream = e.Name.Local
	case "FITS":
		return errors.New("its rows are stored as FITS; ask the archive for the TABLEDATA form, or for CSV or FITS")
	}
	return nil
}

func (v *votable) close(name string) error {
	if v.table == nil {
		return nil
	}
	content := strings.TrimSpace(v.text.String())
	v.text.Reset()
	switch name {
	case "DESCRIPTION":
		if v.inField {
			v.table.Columns[len(v.nulls)-1].Description = grid.Shorten(content, 1000)
		}
	case "FIELD":
		v.inField = false
	case "TD":
		if len(v.row) >= len(v.nulls) {
			return fmt.Errorf("the row on line %d has more cells than there are fields", v.line)
		}
		if content == v.nulls[len(v.row)] {
			content = ""
		}
		v.row = append(v.row, content)
	case "TR":
		return v.addRow(v.line, v.row)
	case "STREAM":
		return v.readStream(content)
	case "TABLE":
		table := v.table
		v.table = nil
		v.grids = append(v.grids, table)
		return unfoldArrays(table)
	}
	return nil
}

func (v *votable) addRow(line int, cells []string) error {
	v.cells += len(v.nulls)
	if v.cells > grid.MaxCells {
		return grid.ErrTooManyCells
	}
	return v.table.Add(line, cells)
}

// unfoldArrays turns a spectrum that is stored as one row of arrays into a row for each element.
func unfoldArrays(g *grid.Grid) error {
	// Lines cannot tell rows apart if several stand on one.
	if n := len(g.Lines); n > 1 && g.Lines[0] == g.Lines[1] {
		g.Number(n)
	}
	if len(g.Lines) != 1 {
		return nil
	}
	var arrays []grid.Column
	for _, c := range g.Columns {
		c.Cells = strings.Fields(c.Cells[0])
		if len(c.Cells) > 2 && grid.IsNumber(c.Cells[1]) && (arrays == nil || len(c.Cells) == len(arrays[0].Cells)) {
			if err := grid.CheckSize(len(c.Cells), len(arrays)+1); err != nil {
				return err
			}
			arrays = append(arrays, c)
		}
	}
	if len(arrays) > 1 {
		g.Columns = arrays
		g.Number(len(arrays[0].Cells))
	}
	return nil
}
