package formats

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/text"
	"tempera/sampler/dataset/internal/vocab"
)

// scopePreamble is how many lines of settings may stand above an oscilloscope's samples.
const scopePreamble = 40

// scopeCells splits a line at its commas, or at the semicolons or tabs with which a spreadsheet saved it again.
func scopeCells(line string) []string {
	if at := strings.IndexAny(line, ";\t"); at >= 0 {
		return text.Split(line, line[at])
	}
	return text.Split(line, ',')
}

func indexFold(names []string, name string) int {
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// scopeUnitLine recognises the exports of Rigol, Keysight and PicoScope by the line
// of units below their names, as "Second,Volt,Volt". It returns that line's index, or 0.
func scopeUnitLine(lines []text.Line) int {
	for i := 1; i < min(len(lines)-1, scopePreamble); i++ {
		if len(lines[i].Text) > 400 {
			continue
		}
		names, units := scopeCells(lines[i-1].Text), scopeCells(lines[i].Text)
		if len(units) < 2 || !vocab.Electrical(units[0]) && !vocab.Electrical(units[1]) {
			continue
		}
		first := strings.ToLower(units[0])
		if first == "second" || indexFold(names, "Start") >= 0 && indexFold(names, "Increment") >= 0 {
			return i
		}
	}
	return 0
}

// parseScope reads such an export. Rigol's may give the times as a Start and an
// Increment, in the line of units, with or without a column that numbers the samples.
func parseScope(lines []text.Line) (*grid.Grid, error) {
	at := scopeUnitLine(lines)
	names, units := scopeCells(lines[at-1].Text), scopeCells(lines[at].Text)
	g := &grid.Grid{}
	for i, unit := range units {
		if i > 0 && !vocab.Electrical(unit) {
			break
		}
		name := "CH" + strconv.Itoa(i)
		if i < len(names) && names[i] != "" && !grid.IsNumber(names[i]) {
			name = names[i]
		}
		g.Columns = append(g.Columns, grid.Column{Name: name, Unit: unit})
	}
	g.Reserve(len(lines))
	for _, line := range lines[at+1:] {
		if err := g.Add(line.Number, scopeCells(line.Text)); err != nil {
			return nil, err
		}
	}
	if strings.EqualFold(units[0], "second") {
		g.Columns[0].Name, g.Columns[0].Unit = "time", "s"
		return declareTrace(g), nil
	}
	setting := func(name string) float64 {
		if i := indexFold(names, name); i < len(units) {
			return eitherMark(units[i])
		}
		return math.NaN()
	}
	start, increment := setting("Start"), setting("Increment")
	if math.IsNaN(start) || !(increment > 0) {
		return nil, errors.New("the oscilloscope's Start and Increment are not numbers, so the times of its samples are unknown")
	}
	times := grid.Counting(0, len(g.Lines))
	if !vocab.Electrical(units[0]) {
		for row, sequence := range g.Columns[0].Cells {
			times[row] = grid.Number(sequence, '.')
		}
		g.Columns = g.Columns[1:]
	}
	for row := range times {
		times[row] = start + increment*times[row]
	}
	g.Columns = slices.Insert(g.Columns, 0, grid.Column{Name: "time", Unit: "s", Values: times})
	return declareTrace(g), nil
}

// isTektronix recognises the export whose first three columns hold its settings, beside the samples.
func isTektronix(lines []text.Line) bool {
	cells := scopeCells(grid.Shorten(lines[0].Text, 400))
	return len(cells) >= 5 && cells[0] == "Record Length" && grid.IsNumber(cells[3]) && grid.IsNumber(cells[4])
}

// parseTektronix reads one block of six columns for each channel: a setting, its value and unit, the time and the sample.
func parseTektronix(lines []text.Line) (*grid.Grid, error) {
	const block, sampleAt = 6, 4
	channels := (len(scopeCells(lines[0].Text)) + 1) / block
	g := &grid.Grid{Columns: make([]grid.Column, 1+channels)}
	g.Columns[0] = grid.Column{Name: "time", Unit: "s"}
	for _, line := range lines {
		cells := scopeCells(line.Text)
		if len(cells) <= sampleAt {
			continue
		}
		row := []string{cells[sampleAt-1]}
		for own := range slices.Chunk(cells[:min(len(cells), channels*block)], block) {
			if len(own) <= sampleAt {
				break
			}
			switch c := &g.Columns[len(row)]; own[0] {
			case "Source":
				c.Name = own[1]
			case "Vertical Units":
				c.Unit = own[1]
			case "Horizontal Units":
				g.Columns[0].Unit = cmp.Or(own[1], "s")
			}
			row = append(row, own[sampleAt])
		}
		if err := g.Add(line.Number, row); err != nil {
			return nil, err
		}
	}
	return declareTrace(g), nil
}

// declareTrace marks a table of a time and some channels.
func declareTrace(g *grid.Grid) *grid.Grid {
	g.Format, g.Kind = "oscilloscope's export", grid.Points
	if len(g.Columns) > 1 {
		g.Declare(grid.RoleX, 0)
		g.Declare(grid.RoleY, 1)
	}
	if len(g.Columns) > 2 {
		g.Note("Of the %d channels, the first is the default. Choose the columns to use another.", len(g.Columns)-1)
	}
	return g
}
