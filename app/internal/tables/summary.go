package tables

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
)

// Summary is the table to quote. For mode 0 of a result with several modes it
// sets them side by side, for one interval over them all would describe none.
func Summary(r *analysis.Result, mode int, interval Interval) Table {
	if mode > 0 || len(r.Modes) == 0 {
		return summary(r, mode, mode, interval)
	}
	return summary(r, 1, len(r.Modes), interval)
}

// summary has a column for each solution from first to last.
func summary(r *analysis.Result, first, last int, interval Interval) Table {
	t := Table{Caption: "Medians with 68.3 % " + interval.String() + "s.", Head: []string{"Parameter"}, FlushLeft: true}
	var shown []analysis.Mode
	for number := first; number <= last; number++ {
		title := "Estimate"
		if len(r.Modes) > 0 {
			title = solutionName(number, r.Solution(number))
		}
		t.Head, shown = append(t.Head, title), append(shown, r.Solution(number))
	}
	t.Head = append(t.Head, "Unit")
	limits := false
	t.addGrouped(Quoted(r.Columns, shown[0]), func(p analysis.Parameter) []Cell {
		row := []Cell{describedCell(p)}
		for _, m := range shown {
			row = append(row, Estimate(p, m.Parameters[p.Name], interval))
			limits = limits || !math.IsNaN(m.Parameters[p.Name].UpperLimit)
		}
		return append(row, unitCell(p.Unit))
	})
	if limits {
		t.Caption += " A parameter that reaches zero has an upper limit, at 95 %."
	}
	t.dropEmptyLastColumn()
	return t.withPresence(shown[0])
}

func describedCell(p analysis.Parameter) Cell {
	c := parameterCell(p)
	c.About = p.About
	return c
}

func solutionName(number int, m analysis.Mode) string {
	return fmt.Sprintf("Solution %d (%s)", number, numfmt.Percent(m.Probability))
}

func (t *Table) dropEmptyLastColumn() {
	last := len(t.Head) - 1
	if t.any(last, func(c Cell) bool { return c != Cell{} }) {
		return
	}
	t.Head = t.Head[:last]
	for i := range t.Rows {
		t.Rows[i] = t.Rows[i][:last]
	}
}

// withPresence says how often each parameter exists, if some come and go.
func (t Table) withPresence(m analysis.Mode) Table {
	if !t.any(0, func(c Cell) bool { return m.Parameters[c.Name].Present < 1 }) {
		return t
	}
	return t.withColumn("Share of draws", func(row []Cell) Cell { return number(numfmt.Percent(m.Parameters[row[0].Name].Present)) })
}

// addGrouped adds a row for each parameter, unless it is nil: first those that named
// lines share, then those of each planet or line, derived ones included, and then the rest.
func (t *Table) addGrouped(columns []analysis.Parameter, row func(analysis.Parameter) []Cell) {
	noun := componentNoun(columns)
	if noun != "" {
		columns = slices.Clone(columns)
		slices.SortStableFunc(columns, func(a, b analysis.Parameter) int { return groupOf(a) - groupOf(b) })
		t.Headings = map[int]string{}
	}
	current := -1
	for _, p := range columns {
		cells := row(p)
		if cells == nil {
			continue
		}
		if noun != "" && groupOf(p) != current {
			current = groupOf(p)
			t.Headings[len(t.Rows)] = groupHeading(noun, p)
			if slices.ContainsFunc(columns, func(p analysis.Parameter) bool { return p.Component == current && p.Role == role.SecondAmplitude }) {
				t.Headings[len(t.Rows)] = "The binary"
			}
		}
		t.Rows = append(t.Rows, cells)
	}
}

// groupOf gives the place of a parameter's group in the table.
func groupOf(p analysis.Parameter) int {
	if p.Component == 0 && p.Role != role.Redshift && p.Role != role.Dispersion {
		return math.MaxInt32
	}
	return p.Component
}

func groupHeading(noun string, first analysis.Parameter) string {
	switch {
	case groupOf(first) == 0:
		return "All the named lines"
	case first.Component == 0:
		return "Other parameters"
	case first.Label != "":
		return fmt.Sprint(noun, " ", first.Component, ": ", first.Label)
	}
	return fmt.Sprint(noun, " ", first.Component)
}

// componentNoun says what the numbered parameters belong to, or nothing if they form no groups.
func componentNoun(columns []analysis.Parameter) string {
	for _, p := range columns {
		switch {
		case p.Component > 0 && p.Role == role.Period:
			return "Planet"
		case p.Component > 0 && p.Role == role.Centre:
			return "Line"
		}
	}
	return ""
}
