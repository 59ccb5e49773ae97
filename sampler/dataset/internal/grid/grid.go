// Package grid holds a parsed file before any meaning is given to its columns,
// and reads numbers and dates from its cells.
package grid

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The limits of one file. MaxBytes is that of all files together, once unpacked.
const (
	MaxBytes   = 50 << 20
	MaxRows    = 1_000_000
	MaxColumns = 1000
	MaxCells   = 12_000_000
	MaxTables  = 200
)

// ErrNoRows says that a file has no table in it.
var ErrNoRows = errors.New("there are no data rows: expected columns of numbers, such as time, velocity and error")

// The refusals of files beyond the limits.
var (
	ErrTooLarge      = fmt.Errorf("the data are larger than the limit of %d MB, unpacked; keep only the rows and columns that you need", MaxBytes>>20)
	ErrTooManyCells  = fmt.Errorf("there are more cells than the limit of %d; keep only the columns that you need", MaxCells)
	ErrTooManyTables = fmt.Errorf("there are more tables than the limit of %d; save the one that you need in a file of its own", MaxTables)
)

// CheckSize refuses a table beyond the limits, before it is allocated.
func CheckSize(rows, columns int) error {
	switch {
	case rows > MaxRows:
		return fmt.Errorf("there are more rows than the limit of %d; bin the data or keep a part of them", MaxRows)
	case columns > MaxColumns:
		return fmt.Errorf("there are more columns than the limit of %d; each measurement needs a row of its own", MaxColumns)
	case rows*columns > MaxCells:
		return ErrTooManyCells
	}
	return nil
}

// Column has Cells if it came from text, and Values if it came as numbers.
type Column struct {
	Name, Unit, Description string
	// UCD is the column's meaning in the Virtual Observatory's vocabulary.
	UCD string
	// Heading is the name with its unit, as a text file has it.
	Heading string
	Cells   []string
	Values  []float64

	// Role is what the file's format or layout declares the column to be.
	Role Role
	// Epoch is the Julian date at which a column of times is 0, if the file states one.
	Epoch float64
	// Rejects is set for a column of quality flags, and reports whether a value marks its row as bad.
	Rejects func(flag float64) bool
}

// Text returns a cell as the file has it.
func (c *Column) Text(row int) string {
	if c.Values == nil {
		return c.Cells[row]
	}
	if size := math.Abs(c.Values[row]); size >= 1e-4 && size < 1e15 {
		return strconv.FormatFloat(c.Values[row], 'f', -1, 64)
	}
	return strconv.FormatFloat(c.Values[row], 'g', -1, 64)
}

// Grid is the table of one file.
type Grid struct {
	// Title tells the table from others in its file.
	Format, Title string
	// Separator is that of a text table.
	Separator byte
	Columns   []Column
	// Lines holds each row's line in the file, or its number in a binary file.
	Lines  []int
	Binary bool
	// Comments is the prose around the table, which may state its units.
	Comments []string
	// Spectrum is set by a format that holds nothing else.
	Spectrum bool
	// LooseNames is set when the names come from a comment, which may be mere prose.
	LooseNames bool
	// Keywords holds the cards of a FITS header, over those of the primary header.
	Keywords map[string]string
	// Asides holds the lines that are not rows, if Choice.AnyNames asked for them.
	Asides []Line

	// Kind is set, to a value of dataset.Kind, once a layout has been recognised.
	Kind string
	// Doubt is what must be asked before the table is read, unless the user has chosen its y.
	Doubt *Question
	// Stack is the number of spectra of which the table holds one or all.
	Stack int
	// Preference raises or lowers the table among the others of its file.
	Preference int

	Notes, Warnings []string
}

// Reserve makes room for rows, which spares the garbage of growing to a large size.
func (g *Grid) Reserve(rows int) {
	rows = min(rows, MaxCells/max(len(g.Columns), 1))
	g.Lines = slices.Grow(g.Lines, rows)
	for i := range g.Columns {
		g.Columns[i].Cells = slices.Grow(g.Columns[i].Cells, rows)
	}
}

// Add appends a row, with empty cells where it is short.
func (g *Grid) Add(line int, cells []string) error {
	if err := CheckSize(len(g.Lines)+1, len(g.Columns)); err != nil {
		return err
	}
	g.Lines = append(g.Lines, line)
	for i := range g.Columns {
		cell := ""
		if i < len(cells) {
			cell = cells[i]
		}
		g.Columns[i].Cells = append(g.Columns[i].Cells, cell)
	}
	return nil
}

// Number gives a grid rows that are known by their numbers, not by lines.
func (g *Grid) Number(rows int) {
	g.Lines, g.Binary = make([]int, rows), true
	for i := range g.Lines {
		g.Lines[i] = i + 1
	}
}

// Label names a column in a message.
func (g *Grid) Label(column int) string {
	if name := g.Columns[column].Name; name != "" {
		return Quote(name)
	}
	return fmt.Sprintf("column %d", column+1)
}

// Note records an assumption.
func (g *Grid) Note(format string, args ...any) {
	g.Notes = append(g.Notes, fmt.Sprintf(format, args...))
}

// Warn records something that the user should check.
func (g *Grid) Warn(format string, args ...any) {
	g.Warnings = append(g.Warnings, fmt.Sprintf(format, args...))
}

// Dropped warns that the given lines, if any, were left out.
func (g *Grid) Dropped(lines []int, reason string) {
	if len(lines) > 0 {
		g.Warn("Left out %s: %s.", g.Places(lines), reason)
	}
}

// Places words a rising list of lines, as in "lines 4, 9-12 and 20".
func (g *Grid) Places(lines []int) string {
	const mostRuns = 20
	word := "line"
	if g.Binary {
		word = "row"
	}
	if len(lines) > 1 {
		word += "s"
	}
	var runs []string
	for i := 0; i < len(lines); i++ {
		if len(runs) == mostRuns {
			runs = append(runs, fmt.Sprintf("%d more", len(lines)-i))
			break
		}
		last := i
		for last+1 < len(lines) && lines[last+1] == lines[last]+1 {
			last++
		}
		run := strconv.Itoa(lines[i])
		if last-i >= 3 {
			run, i = run+"-"+strconv.Itoa(lines[last]), last
		}
		runs = append(runs, run)
	}
	return word + " " + List(runs)
}

// List joins words as in "a, b and c".
func List(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

// Quote shows a piece of the user's file in a message: short, and with no control codes.
func Quote(text string) string {
	return strconv.Quote(Shorten(text, 40))
}

// Shorten cuts text to at most the given number of characters.
func Shorten(text string, most int) string {
	for i := range text {
		most--
		if most < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// Question is an error that one choice by the user would settle.
type Question struct {
	Text string
	// Topic is "table", "spectrum", "columns", "where", "decimal" or "dates".
	Topic string
}

func (q *Question) Error() string { return q.Text }

// Ask returns a Question.
func Ask(topic, format string, args ...any) error {
	return &Question{Topic: topic, Text: fmt.Sprintf(format, args...)}
}
