// Package layouts recognises the tables of particular missions, archives and programs
// by what they declare, and marks their columns. Each has a file, which says how it is recognised.
package layouts

import (
	"math"
	"slices"

	"tempera/sampler/dataset/internal/grid"
)

// table is a grid that is being looked at.
type table struct {
	*grid.Grid
	choice grid.Choice
}

// Recognise marks a table by the first layout that fits it, and by the conventions that all layouts share.
func Recognise(g *grid.Grid, choice grid.Choice) {
	t := table{g, choice}
	declareTimeScale(t)
	for _, fits := range []func(table) bool{eventList, spaceLightCurve, ogipSpectrum, ogipRates, arraysInCells, rvBank, pyORBIT, orvara, scopeChannels} {
		if g.Kind != "" || fits(t) {
			break
		}
	}
	declareQuality(t)
}

// numbers reads a column, with NaN for each cell that is not a number.
func (t table) numbers(column int) []float64 {
	own := &grid.Grid{Columns: t.Columns[column : column+1], Lines: t.Lines, Separator: t.Separator}
	values, _ := grid.NewReader(own, t.choice.Style).Numbers(0) // a doubt about the decimal mark is raised if the column is used
	return values
}

// keyword reads a number from the header, or returns NaN.
func (t table) keyword(name string) float64 { return grid.Number(t.Keywords[name], '.') }

// declare marks the layout, with its x, y and error. The last may be -1.
func (t table) declare(format, kind string, x, y, sigma int) {
	t.Format, t.Kind = format, kind
	t.Declare(grid.RoleX, x)
	t.Declare(grid.RoleY, y)
	t.Declare(grid.RoleSigma, sigma)
}

// declareInstrument marks a column as the instrument, and reports whether it may: version 1 took a file for one instrument.
func (t table) declareInstrument(column int) bool {
	if !t.choice.Version1 {
		t.Declare(grid.RoleInstrument, column)
	}
	return !t.choice.Version1
}

// tally counts the rows that bear each of the whole numbers from -1 to a limit. It is nil if any row bears another value.
func (t table) tally(column int) map[int]int {
	const mostLabels = 30
	isLabel := func(v float64) bool { return v >= -1 && v < mostLabels && v == math.Floor(v) }
	if glimpse := t.Columns[column].Glimpse(5); glimpse == nil || !slices.ContainsFunc(glimpse, isLabel) {
		return nil
	}
	rows := map[int]int{}
	for _, v := range t.numbers(column) {
		if !isLabel(v) {
			return nil
		}
		rows[int(v)]++
	}
	return rows
}

func (t table) unnamed() bool {
	return !slices.ContainsFunc(t.Columns, func(c grid.Column) bool { return c.Name != "" })
}
