package text

import (
	"fmt"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// readRows fills a grid whose columns are set. Lines that are not rows are
// reported, except for comments, rules and repeats of the header.
func (l layout) readRows(g *grid.Grid, lines []Line, header []Line) error {
	var prose, overfull, uneven []int
	var comments []Line
	var interruptions []int
	// heading is a line above the next row, such as an instrument's name, that seems to start a block.
	var heading int
	var model []span
	if l.separator == Blanks {
		model = l.alignment(lines, len(g.Columns))
	}
	g.Reserve(len(lines))
	firstNumber := strings.IndexByte(l.shape, numeric)
	for _, line := range lines {
		if IsRule(line.Text) {
			continue
		}
		if _, comment := uncomment(line.Text); comment {
			if len(comments) < headerReach {
				comments = append(comments, line)
			}
			continue
		}
		cells := l.cells(line.Text)
		if firstNumber >= len(cells) || classOf(cells[firstNumber]) != numeric {
			if numbers, _ := l.fit(cells); numbers == 0 && !strings.Contains(shapeOf(cells), "NN") {
				if repeats(line, header) {
					continue
				}
				if !l.anyNames && l.isHeader(cells) || l.anyNames && len(cells) == len(g.Columns) && len(cells) > 1 && !slices.Contains(cells, "") && l.separator != Blanks {
					return secondTable(line)
				}
				prose = append(prose, line.Number)
				if len(strings.Fields(line.Text)) <= 2 && len(g.Lines) > 0 {
					heading = line.Number
				}
				continue
			}
		}
		if len(cells) != len(g.Columns) {
			var sure bool
			switch cells, sure = l.place(line.Text, cells, len(g.Columns), model); {
			case cells == nil:
				overfull = append(overfull, line.Number)
				continue
			case !sure:
				uneven = append(uneven, line.Number)
			}
		}
		if err := g.Add(line.Number, cells); err != nil {
			return err
		}
		if comments != nil && !l.anyNames {
			if err := l.checkComments(g, comments, header); err != nil {
				return err
			}
			if heading == 0 && l.startsBlock(g, comments) {
				heading = comments[0].Number
			}
			comments = nil
		}
		if heading > 0 {
			interruptions, heading = append(interruptions, heading), 0
		}
	}
	for _, line := range comments {
		g.Comments = append(g.Comments, grid.Shorten(line.Text, 1000))
	}
	if interruptions != nil && !l.anyNames {
		g.Warn("The text on %s seems to start another set of data, but all rows were read as one, in one unit. Give each instrument a file of its own.", g.Places(interruptions))
	}
	if len(overfull) > len(g.Lines) {
		return fmt.Errorf("line %d and most others have more cells than there are columns; if the numbers contain commas, separate them with semicolons or tabs", overfull[0])
	}
	if len(prose) > 2*len(g.Lines) && len(g.Lines) < 5 {
		return grid.ErrNoRows
	}
	g.Dropped(prose, "text, not data")
	g.Dropped(overfull, "more cells than there are columns")
	if len(uneven) > 0 {
		g.Warn("Check %s: not %d cells as in the other rows, so they were matched to the columns from the left.", g.Places(uneven), len(g.Columns))
	}
	return nil
}

func secondTable(line Line) error {
	return fmt.Errorf("line %d starts a second table, with another header; save each table in a file of its own", line.Number)
}

// checkComments refuses comments between rows that name the columns otherwise than before.
func (l layout) checkComments(g *grid.Grid, comments, header []Line) error {
	for _, line := range comments {
		body, _ := uncomment(line.Text)
		if g.Columns[0].Name != "" && !repeats(line, header) && l.isHeader(l.cells(body)) {
			return secondTable(line)
		}
	}
	return nil
}

// startsBlock reports whether the comments above the latest row speak of units or
// instruments, or stand where the first column of numbers turns back.
func (l layout) startsBlock(g *grid.Grid, comments []Line) bool {
	for _, line := range comments {
		if text := strings.ToLower(grid.Shorten(line.Text, 200)); vocab.SpeedsIn(text) != nil || strings.Contains(text, "instrument") || strings.Contains(text, "telescope") {
			return true
		}
	}
	column, n := strings.IndexByte(l.shape, numeric), len(g.Lines)
	if n < 3 || column >= len(g.Columns) {
		return false
	}
	at := func(row int) float64 { return grid.Number(g.Columns[column].Cells[row], '.') }
	return (at(n-1)-at(n-2))*(at(n-2)-at(n-3)) < 0
}

func repeats(line Line, header []Line) bool {
	return slices.ContainsFunc(header, func(h Line) bool { return strings.TrimSpace(h.Text) == strings.TrimSpace(line.Text) })
}

func (l layout) isHeader(cells []string) bool {
	cells = attachUnits(cells)
	return len(cells) > 1 && len(cells) <= len(l.shape)+1 && isText(cells) && 3*understood(cells) >= 2*len(cells) && understood(cells) >= min(len(cells), 3)
}

// place matches the cells of a ragged row to the columns, and says whether the
// match is certain. It returns nil for a row that cannot be matched.
func (l layout) place(line string, cells []string, width int, model []span) (placed []string, sure bool) {
	if len(cells) > width {
		extra := shapeOf(cells[width:])
		harmless := strings.Trim(extra, "-") == "" || !strings.Contains(extra, "N") && !l.displaced(cells)
		if l.separator == ',' && !harmless && mayHaveSplit(cells[:width+1]) {
			return nil, false
		}
		return cells, harmless || l.separator != Blanks
	}
	if l.separator != Blanks {
		return cells, true
	}
	if placed := byPosition(line, model); placed != nil {
		return placed, true
	}
	// With fewer than three cells the row is dropped later, with its own warning.
	return cells, len(cells) < 3 || len(cells) < len(l.shape) && !strings.Contains(l.shape[len(cells):], "N")
}

// mayHaveSplit reports whether a comma inside a number may have cut it in two,
// and so moved the later cells along.
func mayHaveSplit(cells []string) bool {
	for i := 1; i < len(cells); i++ {
		if classOf(cells[i-1]) == wordy || !strings.Contains(cells[i-1], ".") && strings.IndexAny(cells[i], "0123456789") == 0 {
			return true
		}
	}
	return false
}

// displaced reports whether a row has a number where a typical one has a word.
func (l layout) displaced(cells []string) bool {
	for i, cell := range cells[:min(len(cells), len(l.shape))] {
		if l.shape[i] == wordy && classOf(cell) == numeric {
			return true
		}
	}
	return false
}

// span is the bytes of a line from start up to end.
type span struct{ start, end int }

func spansOf(line string) (spans []span) {
	for i := 0; i < len(line) && len(spans) <= grid.MaxColumns; i++ {
		if line[i] == ' ' {
			continue
		}
		start := i
		for i < len(line) && line[i] != ' ' {
			i++
		}
		spans = append(spans, span{start, i})
	}
	return spans
}

// alignment returns the bytes that each column takes up, if the full rows are lined up with spaces.
func (l layout) alignment(lines []Line, width int) (model []span) {
	rows := 0
	for _, line := range grid.Sample(lines, 200) {
		spans := spansOf(line.Text)
		if _, comment := uncomment(line.Text); comment || len(spans) != width {
			continue
		}
		if numbers, words := l.fit(l.cells(line.Text)); words > 0 || numbers == 0 || strings.Contains(line.Text, "\t") {
			continue
		}
		rows++
		if model == nil {
			model = spans
		}
		for i, s := range spans {
			model[i] = span{min(model[i].start, s.start), max(model[i].end, s.end)}
		}
	}
	for i := 1; i < len(model); i++ {
		if model[i].start <= model[i-1].end {
			return nil
		}
	}
	if rows < 2 {
		return nil
	}
	return model
}

// byPosition puts each word of a short row in the one column that it stands
// under, or returns nil. Single spaces throughout show no position.
func byPosition(line string, model []span) []string {
	if model == nil || !strings.Contains(strings.TrimSpace(line), "  ") && !strings.HasPrefix(line, "  ") {
		return nil
	}
	cells := make([]string, len(model))
	column := 0
	for _, word := range spansOf(line) {
		for column < len(model) && model[column].end <= word.start {
			column++
		}
		if column == len(model) || word.end <= model[column].start || column+1 < len(model) && word.end > model[column+1].start {
			return nil
		}
		cells[column] = line[word.start:word.end]
		column++
	}
	return cells
}
