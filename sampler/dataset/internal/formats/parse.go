// Package formats recognises a file by its content, never its name, and parses
// it into a grid.
package formats

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/fits"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/layouts"
	"tempera/sampler/dataset/internal/text"
)

// Parse reads the tables of one unpacked file, and says which is to be used. With
// an error about that choice, it still returns the tables and the likeliest.
func Parse(data []byte, choice grid.Choice) (tables []*grid.Grid, chosen *grid.Grid, err error) {
	note := ""
	if fits.Is(data) {
		tables, err = fits.Parse(data, choice)
	} else {
		tables, note, err = decodeAndParse(data, choice)
	}
	if err != nil {
		return nil, nil, err
	}
	tables = slices.DeleteFunc(tables, func(g *grid.Grid) bool { return len(g.Lines) == 0 || len(g.Columns) == 0 })
	if len(tables) == 0 {
		return nil, nil, grid.ErrNoRows
	}
	for _, g := range tables {
		if !choice.Generic && !choice.AnyNames {
			layouts.Recognise(g, choice)
		}
	}
	chosen, err = choose(tables, choice.Table)
	if note != "" {
		chosen.Notes = append(chosen.Notes, note)
	}
	return tables, chosen, err
}

func decodeAndParse(data []byte, choice grid.Choice) (tables []*grid.Grid, note string, err error) {
	if err := refuseByMagic(data); err != nil {
		return nil, "", err
	}
	content, note, err := text.Decode(data)
	if err != nil {
		return nil, "", err
	}
	tables, err = parseText(content, choice)
	return tables, note, err
}

func refuseByMagic(data []byte) error {
	for _, known := range []struct{ what, magics string }{
		{"a picture, not data; choose a file of numbers, such as CSV or FITS", "\x89PNG \xff\xd8\xff GIF87a GIF89a RIFF II*\x00 MM\x00*"},
		{"a PDF, not data; copy the table from it and paste it", "%PDF-"},
		{"an old or password-protected Office file; save it as .xlsx or CSV", "\xd0\xcf\x11\xe0"},
		{"an archive; unpack it first (only gzip is read directly)", "BZh9 \xfd7zXZ 7z\xbc\xaf Rar! \x28\xb5\x2f\xfd \x1f\x9d"},
		{"an HDF5, NumPy or Parquet file; export the table as CSV, ECSV or FITS", "\x89HDF \x93NUMPY PAR1"},
		{"rich text; save it as plain text", `{\rtf`},
	} {
		for magic := range strings.SplitSeq(known.magics, " ") {
			if bytes.HasPrefix(data, []byte(magic)) {
				return errors.New("this is " + known.what)
			}
		}
	}
	if len(data) > 262 && string(data[257:262]) == "ustar" {
		return errors.New("this is a tar archive; unpack it first")
	}
	return nil
}

func parseText(content string, choice grid.Choice) ([]*grid.Grid, error) {
	head := strings.TrimSpace(content)
	head = head[:min(len(head), 1<<16)]
	switch {
	case head == "":
		return nil, errors.New("the file is empty")
	case head[0] == '<' && strings.Contains(head, "VOTABLE"):
		return parseVOTable(content)
	case head[0] == '<' && (strings.Contains(head, "</") || strings.Contains(head, "/>")):
		return nil, errors.New("this is a web page, a drawing or other markup, not data; download the raw file, or copy the table and paste it")
	case strings.HasPrefix(head, "version https://git-lfs"):
		return nil, errors.New("this is a Git LFS pointer, not the data; download the file that it points to")
	case strings.IndexAny(head, "{[") == 0 && (strings.Contains(head, `":`) || strings.Contains(head, "],")):
		return nil, errors.New("this is JSON, not a table; save the data as CSV")
	}
	lines, err := text.Lines(content)
	if err != nil {
		return nil, err
	}
	switch {
	case strings.HasPrefix(head, sheetMark):
		return each(sections(lines, sheetMark), func(sheet []text.Line) (*grid.Grid, error) { return parseSheet(sheet, choice) })
	case strings.HasPrefix(head, "# %ECSV"):
		return one(parseECSV(lines))
	case strings.Contains(strings.ToLower(head), "byte-by-byte description"):
		return one(parseMRT(lines))
	case strings.Contains(head, "\n#Table") && (strings.Contains(head, "\n#Column") || strings.Contains(head, vizierDetails)):
		return parseVizieRTables(lines)
	case isJCAMP(lines):
		return parseJCAMP(lines)
	case isSpe(lines):
		return one(parseSpe(lines))
	case isIPAC(lines):
		return one(parseIPAC(lines))
	case isLaTeX(lines):
		return parseLaTeX(lines)
	case labSection.Get().MatchString(head):
		return parseLAB(lines)
	case choice.Generic || choice.AnyNames:
	case isTektronix(lines):
		return one(parseTektronix(lines))
	case scopeUnitLine(lines) > 0:
		return one(parseScope(lines))
	}
	return one(text.ParseChosen(lines, 0, choice))
}

func one(g *grid.Grid, err error) ([]*grid.Grid, error) { return []*grid.Grid{g}, err }

// sections cuts lines before each that starts with a mark, and drops those before the first.
func sections(lines []text.Line, mark string) (parts [][]text.Line) {
	start := -1
	for i := 0; i <= len(lines); i++ {
		if i == len(lines) || strings.HasPrefix(lines[i].Text, mark) {
			if start >= 0 {
				parts = append(parts, lines[start:i])
			}
			start = i
		}
	}
	return parts
}

// each parses the parts of a file, and passes over those that hold no table.
func each(parts [][]text.Line, parse func([]text.Line) (*grid.Grid, error)) (grids []*grid.Grid, err error) {
	cells := 0
	if len(parts) > grid.MaxTables {
		return nil, grid.ErrTooManyTables
	}
	for _, part := range parts {
		g, err := parse(part)
		if errors.Is(err, grid.ErrNoRows) {
			continue
		} else if err != nil {
			return nil, err
		}
		cells += len(g.Lines) * len(g.Columns)
		if cells > grid.MaxCells {
			return nil, grid.ErrTooManyCells
		}
		grids = append(grids, g)
	}
	return grids, nil
}

const sheetMark = "#Worksheet\t"

// parseSheet reads one sheet of the text that a workbook is turned into.
func parseSheet(lines []text.Line, choice grid.Choice) (*grid.Grid, error) {
	rows := lines[1:]
	for i := range rows {
		rows[i].Number -= lines[0].Number
	}
	g, err := text.ParseChosen(rows, '\t', choice)
	if err == nil && len(g.Columns) == 1 || errors.Is(err, grid.ErrNoRows) {
		g, err = text.ParseChosen(rows, 0, choice) // whole lines of text, pasted into the first column
	}
	if err != nil {
		return nil, err
	}
	g.Format, g.Title, g.Binary = "Excel workbook", strings.TrimPrefix(lines[0].Text, sheetMark), true
	return g, nil
}
