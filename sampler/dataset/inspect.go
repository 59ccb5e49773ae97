package dataset

import (
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/meaning"
	"tempera/sampler/dataset/internal/vocab"
)

// Inspection is what an interface needs to show how a Source was read, and to
// let the user read it otherwise.
type Inspection struct {
	// Table is nil if the Source could not be read.
	Table *Table
	// Files describes the files, as far as reading got.
	Files []Reading
	// Origins holds the origin of each row of the table.
	Origins []Origin
	// Omitted holds the usable rows that Exclude, the ranges and Mask left out.
	Omitted []Point
	// Question is set when one choice would settle the error: it is "table", "spectrum",
	// "columns", "where", "decimal" or "dates", after the field of Source.
	Question string
}

// Origin is where a row came from: an index into Source.Files, and a line as in File.Exclude.
type Origin struct{ File, Line int }

// Point is a row that is not in the table.
type Point struct {
	Origin
	X, Y, Sigma float64
	Instrument  string
}

// Reading is how one file was understood.
type Reading struct {
	// Kind is what the file was taken to hold.
	Kind Kind
	// Tables lists the file's tables, sheets or extensions, and Table is the title of the one that the rest describes.
	Tables []TableSummary
	Table  string
	// Spectra is the number of spectra or orders in that table, if it holds several.
	Spectra int
	// Recognised is set if the file declares its layout.
	Recognised bool
	// Flagged is the number of rows that quality flags or limit flags mark, whether or not they were left out.
	Flagged int
	// Glimpses holds, for each column of numbers, its values in the same few rows spread evenly. It is nil for other columns.
	Glimpses [][]float64
	// Headings has each column's name and unit, or "" if it has neither.
	Headings []string
	// Preview holds the first cells of the file, row by row.
	Preview [][]string
	// Rows is the number of rows in the file, used or not.
	Rows int
	// Roles maps "x", "y", "sigma", "instrument", "y2" and "sigma2" to a column's number from 1, or to 0.
	Roles map[string]int
	// Stars lists the names in the column numbered StarColumn, if the file is a catalogue.
	Stars      []string
	StarColumn int
	// Star is the one that was chosen.
	Star string
	// Unit is the unit in which velocities were read.
	Unit string
	// LikelyUnit, LikelyTimeUnit and LikelyShift are values for the fields of File
	// that would answer a warning. They are zero when there is no such warning.
	LikelyUnit, LikelyTimeUnit string
	LikelyShift                float64
	// LikelySecondary is the like for File.Secondary.
	LikelySecondary bool
}

// TableSummary is enough of a table to tell it from the others in its file.
type TableSummary struct {
	Title    string
	Rows     int
	Headings []string
	// Glimpse holds some values of the column that is likeliest to be the measurement.
	Glimpse []float64
}

// glimpseRows is enough for a thumbnail.
const glimpseRows = 200

func summarise(g *grid.Grid) TableSummary {
	summary := TableSummary{Title: g.Title, Rows: len(g.Lines), Headings: headings(g)}
	measured := slices.IndexFunc(g.Columns, func(c grid.Column) bool {
		name := vocab.Classify(c.Name)
		return name.Spread == vocab.None && slices.Contains([]vocab.Quantity{vocab.Flux, vocab.Count, vocab.Velocity, vocab.PlainY}, name.Quantity)
	})
	for _, column := range []int{g.Declared(grid.RoleY), measured, 1, 0} {
		if summary.Glimpse == nil && column >= 0 && column < len(g.Columns) {
			summary.Glimpse = g.Columns[column].Glimpse(glimpseRows)
		}
	}
	return summary
}

func headings(g *grid.Grid) (all []string) {
	for _, c := range g.Columns {
		heading := c.Name
		if c.Unit != "" {
			heading += " (" + c.Unit + ")"
		}
		all = append(all, grid.Shorten(strings.TrimSpace(heading), 40))
	}
	return all
}

func describe(tables []*grid.Grid, g *grid.Grid, series *meaning.Series) Reading {
	const previewRows, mostStars = 6, 5000
	r := series.Roles
	reading := Reading{
		Kind: Kind(series.Kind), Star: series.Star,
		Table: g.Title, Spectra: g.Stack, Recognised: g.Kind != "" || g.Declared(grid.RoleInstrument) >= 0, Flagged: series.Flagged,
		Rows: len(g.Lines), Headings: headings(g),
		Roles: map[string]int{"x": r.X + 1, "y": r.Y + 1, "sigma": r.Sigma + 1, "instrument": r.Instrument + 1, "y2": r.Y2 + 1, "sigma2": r.Sigma2 + 1},
		Stars: series.Stars[:min(len(series.Stars), mostStars)], StarColumn: series.StarColumn + 1,
		Unit: series.FileUnit, LikelyUnit: series.LikelyUnit, LikelyTimeUnit: series.LikelyTimeUnit,
	}
	for _, table := range tables {
		reading.Tables = append(reading.Tables, summarise(table))
	}
	for i := range g.Columns {
		reading.Glimpses = append(reading.Glimpses, g.Columns[i].Glimpse(glimpseRows))
	}
	for row := 0; row < len(g.Lines) && len(reading.Preview) < previewRows; row++ {
		if len(series.Lines) > 0 && len(series.Stars) > 0 && g.Lines[row] < series.Lines[0] {
			continue // another star's
		}
		cells := make([]string, len(g.Columns))
		for i := range cells {
			cells[i] = grid.Shorten(g.Columns[i].Text(row), 40)
		}
		reading.Preview = append(reading.Preview, cells)
	}
	return reading
}
