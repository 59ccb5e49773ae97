package text

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// Line is a line of a file that is not blank.
type Line = grid.Line

// Lines cuts decoded text into lines and leaves out the blank ones.
func Lines(content string) ([]Line, error) {
	const roomForNotes = 10_000
	lines := make([]Line, 0, min(strings.Count(content, "\n"), grid.MaxRows)+1)
	number := 0
	for line := range strings.SplitSeq(content, "\n") {
		number++
		if strings.TrimSpace(line) == "" {
			continue
		}
		if len(lines) > grid.MaxRows+roomForNotes {
			return nil, grid.CheckSize(len(lines), 1)
		}
		lines = append(lines, Line{Number: number, Text: line})
	}
	return lines, nil
}

// layout is how the rows of a table are written.
type layout struct {
	separator byte
	// shape is that of a typical row.
	shape string
	// anyNames is as in grid.Choice.
	anyNames bool
}

// Parse finds a table among lines of text. A zero separator is to be detected.
func Parse(lines []Line, separator byte) (*grid.Grid, error) { return parse(lines, separator, false) }

// ParseChosen is Parse for a file that may be read with grid.Choice.AnyNames.
func ParseChosen(lines []Line, separator byte, choice grid.Choice) (*grid.Grid, error) {
	return parse(lines, separator, choice.AnyNames)
}

func parse(lines []Line, separator byte, anyNames bool) (*grid.Grid, error) {
	const longestLine = 1 << 18
	for i := range lines {
		if len(lines[i].Text) > longestLine {
			return nil, fmt.Errorf("line %d is longer than the limit of %d characters; each measurement needs a row of its own", lines[i].Number, longestLine)
		}
		if strings.Contains(lines[i].Text, "....") {
			lines[i].Text = leaders.Get().ReplaceAllString(lines[i].Text, "$1 ")
		}
		if strings.Contains(lines[i].Text, "+") {
			lines[i].Text = plusMinus.Replace(lines[i].Text)
		}
	}
	if len(lines) > 0 { // Excel's way of naming the separator
		if first := strings.Trim(lines[0].Text, `" `); len(first) == 5 && strings.EqualFold(first[:4], "sep=") {
			separator, lines = first[4], lines[1:]
		}
	}
	unquoteLines(lines)
	l := findLayout(lines, separator)
	if l.separator == ',' && separator == 0 && isOneColumn(lines) {
		l = findLayout(lines, Blanks)
	}
	l.anyNames = anyNames
	if err := grid.CheckSize(0, len(l.shape)); err != nil {
		return nil, err
	}
	if l.separator != Blanks {
		lines = joinQuoted(lines, l.separator)
	}
	start := l.firstRow(lines)
	if start < 0 {
		return nil, grid.ErrNoRows
	}
	names := map[byte]string{Blanks: "spaces", '\t': "tabs", ',': "commas", ';': "semicolons", '|': "bars"}
	g := &grid.Grid{Format: "text separated by " + names[l.separator], Separator: l.separator}
	readHeader := l.readHeader
	if anyNames {
		readHeader = l.readAnyNames
	}
	header, err := readHeader(g, lines[:start], lines[start:])
	if err != nil {
		return nil, err
	}
	err = l.readRows(g, lines[start:], header)
	if anyNames {
		g.Asides = asides(lines, g.Lines)
	}
	return g, err
}

// isOneColumn reports whether one bare heading stands above numbers with decimal commas.
func isOneColumn(lines []Line) bool {
	if len(lines) < 3 || strings.ContainsAny(lines[0].Text, ",#%! ") || classOf(strings.Trim(lines[0].Text, `"`)) != wordy {
		return false
	}
	return !slices.ContainsFunc(grid.Sample(lines[1:], 200), func(l Line) bool {
		return math.IsNaN(grid.Number(strings.TrimSpace(l.Text), ',')) || strings.Contains(l.Text, ".")
	})
}

// unquoteLines undoes what a spreadsheet does to a CSV file that it opened as a single column.
func unquoteLines(lines []Line) {
	wrapped := func(l Line) bool { return closingQuote(l.Text) == len(l.Text)-1 && len(l.Text) > 1 }
	if slices.ContainsFunc(grid.Sample(lines, 50), func(l Line) bool { return !wrapped(l) || grid.IsNumber(strings.Trim(l.Text, `"`)) }) {
		return
	}
	for i, line := range lines {
		if wrapped(line) && len(line.Text) > 2 {
			lines[i].Text = strings.ReplaceAll(line.Text[1:len(line.Text)-1], `""`, `"`)
		}
	}
}

func findLayout(lines []Line, separator byte) layout {
	var sample []string
	for _, line := range lines {
		if _, comment := uncomment(line.Text); !comment && strings.ContainsAny(line.Text, "0123456789") {
			sample = append(sample, line.Text)
		}
	}
	sample = grid.Sample(sample, 200)
	if separator == 0 {
		separator = findSeparator(sample)
	}
	l := layout{separator: separator}
	// Weighting by its numbers lets a short table outvote a long preamble.
	shapes, widths := []string{}, map[int]int{}
	for _, line := range sample {
		shape := shapeOf(l.cells(line))
		shapes = append(shapes, shape)
		n := min(strings.Count(shape, "N"), 3)
		if separator == Blanks && strings.Count(shape, "T") > 2*n {
			n = 0
		}
		widths[len(shape)] += n * n
	}
	typical := make([]byte, commonest(widths))
	for i := range typical {
		counts := map[byte]int{}
		for _, shape := range shapes {
			if len(shape) == len(typical) {
				counts[shape[i]] += strings.Count(shape, "N") * strings.Count(shape, "N")
			}
		}
		switch {
		case counts[numeric] > counts[wordy]:
			typical[i] = numeric
		case counts[wordy] > 0:
			typical[i] = wordy
		default:
			typical[i] = absent
		}
	}
	l.shape = string(typical)
	return l
}

// cells splits a row, without any comment at its end or the bars that frame it.
func (l layout) cells(line string) []string {
	if at := strings.Index(line, " # "); at >= 0 && !strings.Contains(line, `"`) {
		line = line[:at]
	}
	if l.separator == '|' {
		line = strings.TrimPrefix(strings.TrimSpace(line), "|")
	}
	cells := Split(line, l.separator)
	if l.separator == Blanks {
		if at := slices.IndexFunc(cells, func(c string) bool { return strings.HasPrefix(c, "#") && !grid.Missing(c) }); at > 0 {
			return cells[:at]
		}
	}
	return cells
}

// joinQuoted joins the lines of a row that has a line break inside a quoted cell.
func joinQuoted(lines []Line, separator byte) []Line {
	const mostLines = 10
	joined := lines[:0]
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		if strings.Count(line.Text, `"`)%2 == 1 && (line.Text[0] == '"' || strings.Contains(line.Text, string(separator)+`"`)) {
			following := lines[i+1 : min(i+mostLines, len(lines))]
			end := slices.IndexFunc(following, func(l Line) bool { return strings.Count(l.Text, `"`)%2 == 1 })
			if end >= 0 && closesCell(following[end].Text, separator) {
				for _, next := range following[:end+1] {
					line.Text += " " + next.Text
				}
				i += end + 1
			}
		}
		joined = append(joined, line)
	}
	return joined
}

func closesCell(line string, separator byte) bool {
	_, after, _ := strings.Cut(strings.ReplaceAll(line, `""`, ""), `"`)
	return after == "" || after[0] == separator
}

// fit counts the cells of a row that are numbers, and that are words, where a typical row has numbers.
func (l layout) fit(cells []string) (numbers, words int) {
	for i, cell := range cells[:min(len(cells), len(l.shape))] {
		if l.shape[i] != numeric {
			continue
		}
		switch classOf(cell) {
		case numeric:
			numbers++
		case wordy:
			words++
		}
	}
	return numbers, words
}

// firstRow returns the index of the first row of data, or -1. That is the first
// sound row, or a damaged one directly above it, which must not pass for a title.
func (l layout) firstRow(lines []Line) int {
	wanted, start := strings.Count(l.shape, "N"), -1
	for i, line := range lines {
		if _, comment := uncomment(line.Text); comment || IsRule(line.Text) {
			continue
		}
		cells := l.cells(line.Text)
		numbers, words := l.fit(cells)
		switch {
		case numbers == 0 || numbers < words || wanted > 1 && len(cells) == 1 || l.numbersColumns(cells, lines[i+1:]):
			start = -1
		case words == 0 && numbers >= min(wanted, 2) && len(cells) >= len(l.shape):
			if start < 0 {
				return i
			}
			return start
		case start < 0 && (words == 0 || len(cells) <= len(l.shape)+1 && strings.ContainsAny(cells[0], "0123456789") || numbers > words && len(cells) == len(l.shape)):
			start = i
		}
	}
	return start
}

// numbersColumns reports whether a row is 0, 1, 2 or (1), (2), (3), standing above rows that are not.
func (l layout) numbersColumns(cells []string, below []Line) bool {
	cells = slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return c == "" })
	if len(cells) < 2 {
		return false
	}
	bracketed, counted := true, len(below) > 0 && len(cells) > 2
	for i, cell := range cells {
		bracketed = bracketed && cell == fmt.Sprintf("(%d)", i+1)
		counted = counted && cell == strconv.Itoa(i)
	}
	return bracketed || counted && strings.Count(below[0].Text, ".") >= 2 && l.separator != Blanks
}
