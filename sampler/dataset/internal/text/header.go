package text

import (
	"slices"
	"strconv"
	"strings"

	"tempera/internal/lazy"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// headerReach is how many lines above the data may hold the names and units.
const headerReach = 12

// readHeader sets the columns of a grid from the lines above its rows, and
// returns the lines that may be its header.
func (l layout) readHeader(g *grid.Grid, above, rows []Line) ([]Line, error) {
	for _, line := range above[max(0, len(above)-500):] {
		body, _ := uncomment(line.Text)
		g.Comments = append(g.Comments, grid.Shorten(body, 1000))
	}
	above = above[max(0, len(above)-headerReach):]
	var firstRow []string
	widths := map[int]bool{len(l.shape): true}
	for _, line := range grid.Sample(rows, 200) {
		cells := l.cells(line.Text)
		if numbers, words := l.fit(cells); words == 0 && numbers > 0 && len(cells) >= len(l.shape) {
			widths[len(cells)] = true
			if firstRow == nil {
				firstRow = cells
			}
		}
	}
	var names, units []string
	best := 0
	for _, line := range slices.Backward(above) {
		body, comment := uncomment(line.Text)
		if IsRule(body) || typeRow.Get().MatchString(body) || comment && numbered.Get().MatchString(body) {
			continue
		}
		if !comment {
			body = line.Text
		}
		cells := l.headings(body, comment, widths, firstRow)
		if cells == nil {
			continue
		}
		if isUnitRow(cells) {
			if units == nil && names == nil {
				units = cells
			}
			continue
		}
		// Prose can have as many words as the table has columns, so a comment must earn its place.
		score := 2 * understood(cells)
		if !comment && (names == nil || g.LooseNames) && !slices.Contains(cells[1:], "") {
			score += 3
		} else if comment && score < min(len(cells), 4) {
			continue
		}
		if score > best {
			names, best, g.LooseNames = cells, score, comment
		}
	}
	if names == nil && slices.ContainsFunc(units, isBareWord) {
		names, units = units, nil // "year,C" names its columns
	}
	width := max(len(l.shape), len(names))
	if names != nil && l.separator == ',' && strings.Trim(l.shape[min(len(names), len(l.shape)):], "-") != "" {
		width = len(names) // the rows are too long for their header, which readRows reports
	}
	g.Columns = make([]grid.Column, width)
	for i := range g.Columns {
		c := &g.Columns[i]
		if i < len(names) {
			c.Name, c.Unit = vocab.SplitUnit(names[i])
			c.Heading = names[i]
		}
		if i < len(units) && !grid.Missing(units[i]) {
			if unit := strings.Trim(units[i], "()[] "); c.Unit == "" {
				c.Unit = unit
			} else {
				c.Description = unit
			}
		}
	}
	describe(g)
	return above, grid.CheckSize(0, width)
}

var (
	typeRow      = lazy.NewRegexp(`^\s*(?:(?:\d*[NS]|double|float\d*|int\d*|char|string)(?:[\s,;|]+|$)){2,}$`)
	wideGap      = lazy.NewRegexp(`\s{2,}|\t`)
	columnsLabel = lazy.NewRegexp(`(?i)^\s*(?:col(?:umn)?s|fields|format|units?|data)\s*[:=]\s*`)
)

// headings cuts a line into one heading for each column, or returns nil.
func (l layout) headings(line string, comment bool, widths map[int]bool, firstRow []string) []string {
	if len(line) > 1<<16 {
		return nil
	}
	line = columnsLabel.Get().ReplaceAllString(line, "")
	var ways [][]string
	if l.separator != Blanks {
		cells := l.cells(line)
		if !comment && len(cells) > 1 && isText(cells) {
			if len(cells) == len(l.shape)-1 && firstRow != nil && (firstRow[0] == "1" || firstRow[0] == "0") && l.shape[len(cells)] != absent {
				return append([]string{""}, cells...) // R leaves the column of row names unnamed
			}
			if 2*len(cells) >= len(l.shape) || understood(cells) > 1 {
				return l.overFilledColumns(cells)
			}
		}
		ways = append(ways, cells)
	}
	line = strings.TrimSpace(line)
	words := Split(line, Blanks)
	attached := attachUnits(words)
	ways = append(ways, attached, words, wideGap.Get().Split(line, -1), joinPhrases(attached))
	if n := len(l.shape); len(attached) > n && n > 2 && !comment && understood(attached[:n]) == n && understood(attached[n:n+1]) == 0 {
		ways = append(ways, attached[:n]) // a remark follows the names
	}
	ways = append(ways, Split(line, ','), Split(line, ';'))
	if remark := strings.Index(line, "  ("); remark > 0 {
		ways = append(ways, attachUnits(Split(line[:remark], Blanks)))
	}
	for _, cells := range ways {
		cells = withoutErrorHeadings(cells, firstRow)
		if len(cells) == len(l.shape)-1 && len(cells) > 1 && isUnitRow(cells) && l.shape[len(cells)] == wordy {
			return cells
		}
		if len(cells) == len(l.shape)-1 && firstRow != nil && (firstRow[0] == "1" || firstRow[0] == "0") && !comment && understood(cells) > 1 && !widths[len(cells)] {
			return append([]string{""}, cells...)
		}
		if len(cells) == len(l.shape)-1 && len(cells) > 1 && isUnitRow(cells) && len(vocab.SpeedsIn(cells[0])) > 0 {
			return append([]string{""}, cells...) // a time needs no unit
		}
		if widths[len(cells)] && isText(cells) {
			for i := range cells {
				cells[i] = strings.TrimRight(cells[i], ",;")
			}
			return cells
		}
	}
	return nil
}

// overFilledColumns moves headings over the columns that have data, if there are
// as many of each but the rows are longer, as when tabs indent them.
func (l layout) overFilledColumns(cells []string) []string {
	named := slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return c == "" })
	filled := strings.TrimRight(l.shape, "-")
	if len(named) != len(filled)-strings.Count(filled, "-") || len(cells) >= len(filled) && l.separator != '\t' || isUnitRow(cells) {
		return cells
	}
	moved := make([]string, len(filled))
	for i := range filled {
		if filled[i] != absent {
			moved[i], named = named[0], named[1:]
		}
	}
	return moved
}

var digitGroups = strings.NewReplacer(",", "", " ", "")

// isText reports whether cells could be headings: none is a number, but for the zero of a time scale.
func isText(cells []string) bool {
	return !slices.ContainsFunc(cells, func(c string) bool {
		return classOf(c) == numeric && (len(c) < 7 || !strings.HasPrefix(digitGroups.Replace(strings.Trim(c, "(- ")), "24"))
	})
}

// withoutErrorHeadings drops the heading of each error that shares a cell with its value.
func withoutErrorHeadings(cells, row []string) []string {
	for i, cell := range row {
		if strings.Contains(cell, "±") && len(cells) > len(row) && i+1 < len(cells) {
			if name, _ := vocab.SplitUnit(cells[i+1]); vocab.Classify(name).Spread != vocab.None || vocab.IsUnit(name) {
				cells = slices.Delete(slices.Clone(cells), i+1, i+2)
			}
		}
	}
	return cells
}

// attachUnits joins "RV", "(km" and "s-1)" into one heading, and "BJD", "-" and "2450000".
func attachUnits(words []string) (cells []string) {
	open, unitsOnly := false, len(words) > 0 && strings.IndexAny(words[0], "([") == 0
	for _, word := range words {
		last := len(cells) - 1
		attached := strings.IndexAny(word, "([") == 0 && !unitsOnly || word == "-" && !unitsOnly || strings.HasPrefix(strings.TrimPrefix(word, "-"), "24")
		if last >= 0 && (open || attached) && len(cells[last]) < 200 {
			cells[last] += " " + word
		} else {
			cells, last = append(cells, word), last+1
		}
		open = strings.LastIndexAny(cells[last], "([") > strings.LastIndexAny(cells[last], ")]")
	}
	return cells
}

// joinPhrases joins the words of headings such as "Radial Velocity", "RV error" and "RV km/s".
func joinPhrases(words []string) (cells []string) {
	for _, word := range words {
		if last := len(cells) - 1; last >= 0 && len(cells[last]) < 200 {
			name, _ := vocab.SplitUnit(word)
			before, now := vocab.Classify(cells[last]), vocab.Classify(name)
			repeated := last > 0 && before.Quantity == vocab.Classify(cells[last-1]).Quantity && now.Spread != vocab.None
			if vocab.IsUnit(word) || repeated || before.Stem == "" && !before.Known() || strings.EqualFold(cells[last], "julian") {
				cells[last] += " " + word
				continue
			}
		}
		cells = append(cells, word)
	}
	return cells
}

func understood(cells []string) (n int) {
	for _, cell := range cells {
		if name, unit := vocab.SplitUnit(cell); vocab.Classify(name).Known() || vocab.IsUnit(unit) {
			n++
		}
	}
	return n
}

// isBareWord reports whether a cell is neither a known unit nor bracketed as one.
func isBareWord(cell string) bool {
	return !vocab.IsUnit(cell) && !grid.Missing(cell) && strings.IndexAny(cell, "([") != 0
}

func isUnitRow(cells []string) bool {
	units, others := 0, 0
	for _, cell := range cells {
		_, unit := vocab.SplitUnit(cell)
		switch {
		case unit != "" && strings.IndexAny(cell, "([") != 0 && understood([]string{cell}) > 0 && !vocab.IsUnit(cell):
			return false
		case vocab.IsUnit(cell), strings.IndexAny(cell, "([") == 0 && !grid.IsNumber(cell):
			units++
		case !grid.Missing(cell):
			others++
		}
	}
	return units > 0 && units >= others && (units > others || understood(cells) < len(cells))
}

var (
	numbered  = lazy.NewRegexp(`(?i)\bcol(?:umn)?\.? ?\(?(\d{1,3})\)?\s*(?:[:=.-]|is\b)?|^\s*\(?(\d{1,2})[.):]? +`)
	bracketed = lazy.NewRegexp(`[\[(]([^\[\]()]+)[\])]`)
)

// describe takes in comments such as "Col 2: velocity [km/s]" and "2 FLUX  total flux [Jy]".
func describe(g *grid.Grid) {
	for _, comment := range g.Comments {
		marks := numbered.Get().FindAllStringSubmatchIndex(comment, 20)
		for k, m := range marks {
			end := len(comment)
			if k+1 < len(marks) {
				end = marks[k+1][0]
			}
			n, _ := strconv.Atoi(comment[max(m[2], m[4]):max(m[3], m[5])]) // the pattern admits only digits
			description := strings.Trim(comment[m[1]:end], " \t.,;")
			// A bare number may as well start a title, such as "51 Peg" or "2 planets".
			if n < 1 || n > len(g.Columns) || m[2] < 0 && understood(strings.Fields(description + " .")[:1]) == 0 {
				continue
			}
			c := &g.Columns[n-1]
			c.Description = description
			for _, unit := range bracketed.Get().FindAllStringSubmatch(description, 3) {
				if c.Unit == "" && vocab.IsUnit(unit[1]) {
					c.Unit = unit[1]
				}
			}
		}
	}
}
