package dataset

import (
	"cmp"
	"fmt"
	"math"

	"tempera/sampler/dataset/internal/formats"
	"tempera/sampler/dataset/internal/grid"
)

// Sheet is the table of one file with no meaning given to its columns, as a sampler's draws need.
type Sheet struct {
	Name    string
	Columns []SheetColumn
	// Lines holds the line of each row, and Asides the lines that are not rows: comments, and the header wherever it stands.
	Lines  []int
	Asides []Aside
	// Warnings name the lines that were left out.
	Warnings []string
}

// Aside is a line of a file, with its number from 1.
type Aside struct {
	Line int
	Text string
}

// SheetColumn is one column of a Sheet.
type SheetColumn struct {
	// Name is the whole heading, or "" if there is none.
	Name string
	// Values is NaN where a cell is not a finite number.
	Values []float64
	// Cells is nil if the file holds the column as binary numbers.
	Cells []string
	// Words lists the rows whose cell is neither a number nor a mark for a missing one.
	Words []int
}

// ReadSheets reads the files of a source, in any format and within the limits that
// Read has, but takes the line above the rows for their names whatever it says.
// Of the source's choices it heeds only Table and Decimal.
func ReadSheets(src Source) ([]Sheet, error) {
	if err := src.validate(); err != nil {
		return nil, err
	}
	contents, err := unpack(src.Files)
	if err != nil {
		return nil, err
	}
	sheets, cells := make([]Sheet, len(contents)), 0
	for i, file := range src.Files {
		choice := grid.Choice{Style: grid.Style{Decimal: src.Decimal}, Table: cmp.Or(file.Table, src.Table), AnyNames: true}
		if sheets[i], err = readSheet(contents[i], choice); err != nil {
			return nil, fmt.Errorf("%s: %w", file.title(), err)
		}
		sheets[i].Name = file.title()
		cells += len(sheets[i].Lines) * len(sheets[i].Columns)
		if cells > grid.MaxCells {
			return nil, grid.ErrTooManyCells
		}
	}
	return sheets, nil
}

func readSheet(content []byte, choice grid.Choice) (Sheet, error) {
	_, g, err := formats.Parse(content, choice)
	if err != nil {
		return Sheet{}, err
	}
	sheet := Sheet{Lines: g.Lines, Warnings: g.Warnings}
	for _, line := range g.Asides {
		sheet.Asides = append(sheet.Asides, Aside{line.Number, line.Text})
	}
	reader := grid.NewReader(g, choice.Style)
	for i, c := range g.Columns {
		column := SheetColumn{Name: c.Name, Cells: c.Cells}
		if column.Values, err = reader.Numbers(i); err != nil {
			return Sheet{}, err
		}
		for row, cell := range c.Cells {
			if math.IsNaN(column.Values[row]) && !grid.Missing(cell) {
				column.Words = append(column.Words, row)
			}
		}
		sheet.Columns = append(sheet.Columns, column)
	}
	return sheet, nil
}
