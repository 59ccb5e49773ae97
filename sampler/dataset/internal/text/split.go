package text

import (
	"strings"

	"tempera/internal/lazy"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

// Split cuts a line into trimmed cells, honouring double quotes. It stops just
// beyond the limit on columns.
func Split(line string, separator byte) []string {
	cells := make([]string, 0, 8)
	padding, stops := " \t", string(separator)
	switch separator {
	case Blanks:
		line, stops = strings.TrimRight(line, padding), padding
	case '\t':
		padding = " "
	}
	for more := true; more && len(cells) <= grid.MaxColumns; {
		line = strings.TrimLeft(line, padding)
		quoted := ""
		if end := closingQuote(line); end > 0 {
			quoted, line = strings.ReplaceAll(line[1:end], `""`, `"`), line[end+1:]
		}
		end := strings.IndexAny(line, stops)
		more = end >= 0
		if !more {
			end = len(line)
		}
		cells = append(cells, strings.TrimSpace(quoted+line[:end]))
		line = line[min(end+1, len(line)):]
	}
	if separator == Blanks {
		return rejoin(cells)
	}
	return cells
}

// closingQuote returns where the quotation that opens a line ends, or 0.
func closingQuote(line string) int {
	if !strings.HasPrefix(line, `"`) {
		return 0
	}
	for i := 1; i < len(line); i++ {
		if line[i] == '"' {
			if i+1 == len(line) || line[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return 0
}

// rejoin mends the cells that have spaces in them: 12.3 ± 1.1, dates, and a leading HD 2039.
func rejoin(words []string) []string {
	cells := words[:0]
	for i := 0; i < len(words); i++ {
		word, last := words[i], len(cells)-1
		switch {
		case last >= 0 && len(cells[last]) < 100 && (strings.HasPrefix(word, "±") || strings.HasSuffix(cells[last], "±")):
			cells[last] += word
		case last >= 0 && (grid.IsClock(word) || word == "AM" || word == "PM") && grid.IsDate(cells[last]+" "+word):
			cells[last] += " " + word
		case last == 0 && len(cells[0]) <= 6 && cells[0] >= "A" && !strings.ContainsAny(cells[0], "0123456789") && !strings.Contains(word, ".") && vocab.IsStar(cells[0]+" "+word):
			cells[0] += " " + word
		case i+2 < len(words) && (isWord(word) || isWord(words[i+1])) && hasYear(words[i:i+3]) && grid.IsDate(strings.Join(words[i:i+3], " ")):
			cells, i = append(cells, strings.Join(words[i:i+3], " ")), i+2
		default:
			cells = append(cells, word)
		}
	}
	return cells
}

func isWord(cell string) bool { return len(cell) >= 3 && cell[0] >= 'A' }

func hasYear(words []string) bool { return len(words[0]) == 4 || len(words[2]) == 4 }

var (
	plusMinus = strings.NewReplacer("+/-", "±", " +- ", "±")
	// leaders are the dots with which journals once led the eye from the first column.
	leaders = lazy.NewRegexp(`^(\s*[^\s;|]*\d) ?\.{4,}`)
)

// uncomment returns a line without its comment marker, and whether it had one.
func uncomment(line string) (string, bool) {
	line = strings.TrimLeft(line, " \t")
	for _, marker := range []string{"#", "%", "!", "//", "```", "~~~", `"#`} {
		if strings.HasPrefix(line, marker) && !isSpreadsheetError(line) {
			return strings.TrimLeft(line, marker), true
		}
	}
	return line, false
}

// isSpreadsheetError reports whether a line starts with a cell such as #N/A, which is no comment.
func isSpreadsheetError(line string) bool {
	first := strings.TrimPrefix(line, `"`)
	if end := strings.IndexAny(first, "\" \t,;"); end > 1 {
		return grid.Missing(first[:end]) && first[0] == '#'
	}
	return false
}

// IsRule reports whether a line only draws a rule, or is empty but for separators.
func IsRule(line string) bool {
	return strings.Trim(line, "-=_+|:*~,;\" \t─━│┼") == ""
}

// The classes of cell. A row's shape is the string of the classes of its cells.
const (
	numeric = 'N'
	absent  = '-'
	wordy   = 'T'
)

func classOf(cell string) byte {
	value, _ := grid.SplitError(strings.TrimSuffix(strings.TrimPrefix(cell, "±"), "%"))
	switch {
	case grid.IsNumber(strings.TrimSpace(value)):
		return numeric
	case grid.Missing(cell):
		return absent
	case grid.IsDate(cell):
		return numeric
	}
	return wordy
}

func shapeOf(cells []string) string {
	shape := make([]byte, len(cells))
	for i, cell := range cells {
		shape[i] = classOf(cell)
	}
	return string(shape)
}

// findSeparator returns the first separator that parts the numbers of most lines cleanly.
func findSeparator(lines []string) byte {
	blankRows, blankWidths := 0, map[int]int{}
	for _, line := range lines {
		shape := shapeOf(Split(line, Blanks))
		if 2*strings.Count(shape, "N") > len(shape) {
			blankRows++
		}
		if 2*strings.Count(shape, "N") > len(shape) || shape == "TN" && len(lines) < 10 {
			blankWidths[len(shape)]++
		}
	}
	for _, separator := range []byte("\t;|,") {
		clean, fused, widths := 0, 0, map[int]int{}
		for _, line := range lines {
			cells := Split(line, separator)
			switch {
			case len(cells) < 2:
			case hasFusedNumbers(cells, separator):
				fused++
			case strings.Contains(shapeOf(cells), "N"):
				clean++
				widths[len(cells)]++
			}
		}
		// Tabs that only line the columns up come in varying numbers, or mixed with spaces.
		if separator == '\t' && blankWidths[commonest(blankWidths)] > widths[commonest(widths)] {
			continue
		}
		if clean > fused && 2*clean >= blankRows && (clean > 2 || 4*clean >= len(lines)) && !splitsFinerAtCommas(lines, separator, clean) {
			return separator
		}
	}
	return Blanks
}

// splitsFinerAtCommas reports whether a separator occurs only in the title or the notes of a CSV file.
func splitsFinerAtCommas(lines []string, separator byte, clean int) bool {
	if separator == ',' {
		return false
	}
	rows := 0
	for _, line := range lines {
		if strings.IndexByte(line, separator) < 0 && strings.Count(shapeOf(Split(line, ',')), "N") >= 2 {
			rows++
		}
	}
	return rows > clean
}

// hasFusedNumbers reports whether a cell holds several numbers, as "5 12" does
// when "1,5 12,3" is cut at its commas.
func hasFusedNumbers(cells []string, separator byte) bool {
	for _, cell := range cells {
		if !strings.ContainsAny(cell, " \t") || separator != ',' && grid.IsNumber(cell) {
			continue
		}
		if shape := shapeOf(Split(cell, Blanks)); strings.HasPrefix(shape, "NN") {
			return true
		}
	}
	return false
}

// commonest returns the key with the highest count, and of several the largest.
func commonest(counts map[int]int) int {
	best := 0
	for key, n := range counts {
		if n > counts[best] || n == counts[best] && key > best {
			best = key
		}
	}
	return best
}
