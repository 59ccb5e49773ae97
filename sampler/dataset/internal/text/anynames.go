package text

import (
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// readAnyNames is readHeader for a table whose names may be anything, as those of
// a sampler's parameters are. The header is the nearest line with a name for each
// column; a comment may be that only if it is the last thing above the rows.
func (l layout) readAnyNames(g *grid.Grid, above, _ []Line) ([]Line, error) {
	var names []string
	var header []Line
	nearest := true
	for _, line := range slices.Backward(above) {
		body, comment := uncomment(line.Text)
		if IsRule(body) || typeRow.Get().MatchString(body) {
			continue
		}
		if !comment {
			body = line.Text
		}
		cells := l.anyNamesIn(body, comment)
		if cells != nil && (!comment || nearest) && !onlyUnits(cells) {
			names, header = cells, []Line{line}
			// Words that only happen to be as many as the columns give way to a line that is no comment.
			if !comment || len(l.cells(body)) >= len(cells) {
				break
			}
		}
		nearest = false
	}
	g.Columns = make([]grid.Column, max(len(l.shape), len(names)))
	for i, name := range names {
		g.Columns[i].Name = name
	}
	return header, grid.CheckSize(0, len(g.Columns))
}

// anyNamesIn cuts a line into a name for each column, or returns nil.
func (l layout) anyNamesIn(line string, comment bool) []string {
	line = columnsLabel.Get().ReplaceAllString(line, "")
	filled := len(strings.TrimRight(l.shape, "-"))
	ways := [][]string{l.cells(line)}
	if comment || l.separator == Blanks {
		words := Split(strings.TrimSpace(line), Blanks)
		ways = append(ways, words, attachUnits(words), wideGap.Get().Split(strings.TrimSpace(line), -1), Split(line, ','))
	}
	for _, cells := range ways {
		for i := range cells {
			cells[i] = strings.TrimRight(cells[i], ",;")
		}
		named := len(slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return c == "" }))
		switch {
		case comment && slices.ContainsFunc(cells, func(c string) bool { return grid.IsNumber(c) || c == "=" || strings.HasSuffix(c, ":") }):
		case named+1 < filled-strings.Count(l.shape[:filled], "-") || named == 0: // a title in a spreadsheet's first cell
		case len(cells) >= filled && (len(cells) <= len(l.shape) || l.separator != Blanks && !comment):
			return cells
		case !comment && len(cells) == filled-1 && len(cells) > 1:
			return append([]string{""}, cells...) // R leaves the column of row names unnamed
		}
	}
	return nil
}

// onlyUnits reports whether cells are a row of units in brackets.
func onlyUnits(cells []string) bool {
	return !slices.ContainsFunc(cells, func(c string) bool {
		return !grid.Missing(c) && (strings.IndexAny(c, "([") != 0 || !vocab.IsUnit(c))
	})
}

// asides returns the lines that gave no row.
func asides(lines []Line, rows []int) (others []Line) {
	for _, line := range lines {
		if len(rows) > 0 && rows[0] == line.Number {
			rows = rows[1:]
		} else {
			others = append(others, line)
		}
	}
	return others
}
