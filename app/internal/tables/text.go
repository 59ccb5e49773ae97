package tables

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// flushRight reports whether a column is set against its right edge.
func (t Table) flushRight(column int) bool { return !t.FlushLeft && t.numeric(column) }

// numeric reports whether a column holds numbers.
func (t Table) numeric(column int) bool {
	return t.any(column, func(c Cell) bool { return c.Number.Value != "" })
}

// any reports whether some cell of a column passes a test.
func (t Table) any(column int, test func(Cell) bool) bool {
	return slices.ContainsFunc(t.Rows, func(row []Cell) bool { return test(row[column]) })
}

// described is the table with a last column that says what each row is, if any row says.
func (t Table) described() Table {
	if !t.any(0, func(c Cell) bool { return c.About != "" }) {
		return t
	}
	return t.withColumn(describing, func(row []Cell) Cell { return words(row[0].About) })
}

// describing heads the column that described adds.
const describing = "Description"

// withColumn is a copy of the table with one more column.
func (t Table) withColumn(title string, cell func(row []Cell) Cell) Table {
	t.Head, t.Rows = append(slices.Clip(t.Head), title), slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = append(slices.Clip(row), cell(row))
	}
	return t
}

// grid writes the head and every cell.
func (t Table) grid(write func(Cell) string) [][]string {
	grid := make([][]string, 1+len(t.Rows))
	for _, title := range t.Head {
		grid[0] = append(grid[0], write(words(title)))
	}
	for i, row := range t.Rows {
		for _, cell := range row {
			grid[i+1] = append(grid[i+1], write(cell))
		}
	}
	return grid
}

// padded is grid with the cells of each column equally wide.
func (t Table) padded(write func(Cell) string) [][]string {
	grid := t.grid(write)
	for column := range t.Head {
		width, right := 0, t.flushRight(column)
		for _, row := range grid {
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		for _, row := range grid {
			if pad := strings.Repeat(" ", width-utf8.RuneCountInString(row[column])); right {
				row[column] = pad + row[column]
			} else {
				row[column] += pad
			}
		}
	}
	return grid
}

// OneLine replaces line breaks and other control characters, which could end a
// row or command a terminal, with spaces.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Text is the table for a terminal, without its caption. A star marks an alarm.
func (t Table) Text() string {
	var b strings.Builder
	grid := t.padded(func(c Cell) string {
		if c.Alarm {
			return "*" + c.String()
		}
		return OneLine(c.String())
	})
	for i, row := range grid {
		if heading, starts := t.Headings[i-1]; starts {
			b.WriteString("\n" + heading + "\n")
		}
		b.WriteString(strings.TrimRight(strings.Join(row, "  "), " ") + "\n")
	}
	return b.String()
}

// Markdown is the table in GitHub's dialect, with its caption and then the notes.
func (t Table) Markdown(notes ...string) string {
	var b strings.Builder
	t = t.described()
	for i, row := range t.padded(func(c Cell) string { return markdownText(c.Typeset()) }) {
		if heading, starts := t.Headings[i-1]; starts {
			b.WriteString("| **" + heading + "** " + strings.Repeat("| ", len(row)-1) + "|\n")
		}
		b.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i > 0 {
			continue
		}
		for column, title := range row {
			end := "-"
			if t.flushRight(column) {
				end = ":"
			}
			b.WriteString("|" + strings.Repeat("-", utf8.RuneCountInString(title)+1) + end)
		}
		b.WriteString("|\n")
	}
	b.WriteString("\n" + markdownText(strings.Join(append([]string{t.Caption}, notes...), " ")) + "\n")
	return b.String()
}

func markdownText(text string) string {
	var b strings.Builder
	for _, r := range OneLine(text) {
		if strings.ContainsRune("\\`*_[]<>|&$~", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
