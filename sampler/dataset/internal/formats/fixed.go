package formats

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/text"
)

// field is the place of a column in a line of fixed width, from 0 and without its end.
type field struct {
	start, end int
	// null, if not empty, is what the column holds where it has no value.
	null string
}

// readFixed adds rows of fixed width to a grid. Cutting a row that has slipped
// sideways would give wrong numbers, so such a row is split at its spaces or left out.
func readFixed(g *grid.Grid, fields []field, lines []text.Line) error {
	if err := grid.CheckSize(len(lines), len(fields)); err != nil {
		return err
	}
	g.Reserve(len(lines))
	var slipped []int
	for _, line := range lines {
		cells, aligned := cut(line.Text, fields)
		if !aligned {
			cells = strings.Fields(line.Text)
			if len(cells) != len(fields) {
				slipped = append(slipped, line.Number)
				continue
			}
		}
		for i, f := range fields {
			if f.null != "" && (cells[i] == f.null || grid.Number(cells[i], '.') == grid.Number(f.null, '.')) {
				cells[i] = ""
			}
		}
		if err := g.Add(line.Number, cells); err != nil {
			return err
		}
	}
	if len(slipped) > len(g.Lines) {
		return fmt.Errorf("the rows do not line up with the columns that the header describes, from line %d; download the file again", slipped[0])
	}
	g.Dropped(slipped, "the cells do not line up with the columns")
	return nil
}

// cut returns the cells of a line, and whether all that lies between them is blank.
func cut(line string, fields []field) (cells []string, aligned bool) {
	piece := func(start, end int) string { return line[min(start, len(line)):min(end, len(line))] }
	if utf8.RuneCountInString(line) != len(line) {
		letters := []rune(line)
		piece = func(start, end int) string { return string(letters[min(start, len(letters)):min(end, len(letters))]) }
	}
	cells, at := make([]string, len(fields)), 0
	for i, f := range fields {
		if f.start > at && strings.Trim(piece(at, f.start), " |:") != "" {
			return nil, false
		}
		cells[i], at = strings.TrimSpace(piece(f.start, f.end)), max(at, f.end)
	}
	return cells, strings.Trim(piece(at, at+1), " |") == "" && !strings.Contains(strings.TrimSpace(line), "\t")
}

func isDashes(line string) bool { return strings.Contains(line, "---") && text.IsRule(line) }
