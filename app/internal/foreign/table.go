package foreign

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tempera/sampler/dataset"
)

// role is what a column is for.
type role int

const (
	parameter role = iota
	chainLabel
	walkerLabel
	drawNumber
	logDensity
	divergence
	weight
	// label is a column of words, which in the long form names what each row holds.
	label
	bookkeeping
)

type column struct {
	name   string
	role   role
	values []float64
	// labels is set for a column of words, whose values are then indices into it.
	labels []string
}

// table is a file of draws, column by column.
type table struct {
	name    string
	columns []*column
	byName  map[string]*column
	lines   []int
	asides  []dataset.Aside
}

// roleOf knows the names that Stan, R's posterior and coda, ArviZ, pandas, emcee, Cobaya and BEAST write.
func roleOf(name string) role {
	switch strings.ToLower(strings.Trim(name, ". ")) {
	case "chain", "chain_id", "chain__", "chain id", "chains":
		return chainLabel
	case "walker", "walker_id", "walker id":
		return walkerLabel
	case "draw", "draw__", "iteration", "iter", "iter__", "step", "sample", "state":
		return drawNumber
	case "lp__", "log_prob", "logprob", "lnprob", "lnprobability", "log_posterior", "logpost", "minuslogpost":
		return logDensity
	case "divergent__", "diverging", "divergent", "numerical_error":
		return divergence
	case "weight", "weights", "log_weight", "log_weights", "logweight", "logwt":
		return weight
	case "", "unnamed: 0":
		return bookkeeping
	}
	if strings.HasSuffix(name, "__") {
		return bookkeeping
	}
	return parameter
}

// Reserved reports whether a column with this name could not be read back as a parameter.
// Names such as "step" and "weight" are not, since their values show what they are.
func Reserved(name string) bool {
	role := roleOf(name)
	return role != parameter && role != weight && !slices.Contains([]string{"step", "sample", "state"}, strings.ToLower(name))
}

// arvizName reads the tuples with which ArviZ's to_dataframe heads its columns,
// as ('posterior', 'theta[0]', 'Choate'). Only the posterior group holds parameters.
func arvizName(heading string) (name string, role role) {
	inner, isTuple := strings.CutPrefix(heading, "('")
	parts := strings.Split(strings.TrimSuffix(inner, ")"), "', ")
	if !isTuple || len(parts) < 2 {
		return heading, roleOf(heading)
	}
	switch group, name := parts[0], strings.Trim(parts[1], "'"); {
	case group == "posterior":
		return name, parameter
	case group == "sample_stats" && name == "lp":
		return name, logDensity
	case group == "sample_stats" && roleOf(name) == divergence:
		return name, divergence
	case group == "sample_stats" || group == "log_likelihood" || strings.HasPrefix(group, "prior") || strings.HasPrefix(group, "posterior_") || strings.HasPrefix(group, "warmup"):
		return name, bookkeeping
	default: // one group was asked for, and the tuple is an element and its coordinates
		return group, parameter
	}
}

func (r *Run) newTable(sheet dataset.Sheet) (*table, error) {
	t := &table{name: sheet.Name, lines: sheet.Lines, asides: sheet.Asides, byName: map[string]*column{}}
	for _, warning := range sheet.Warnings {
		r.warn("%s: %s", sheet.Name, warning)
	}
	headed := slices.ContainsFunc(sheet.Columns, func(c dataset.SheetColumn) bool { return c.Name != "" })
	for _, own := range sheet.Columns {
		blank := !slices.ContainsFunc(own.Cells, func(cell string) bool { return cell != "" }) && own.Cells != nil
		if blank && own.Name == "" {
			continue
		}
		c := &column{values: own.Values}
		if !headed {
			own.Name = "x" + strconv.Itoa(len(t.columns)+1)
		}
		c.name, c.role = arvizName(own.Name)
		if err := c.readWords(own, sheet.Lines); err != nil {
			return nil, err
		}
		t.add(c)
	}
	r.dropCutRow(t, sheet)
	t.settleRoles()
	return t, nil
}

// add gives a column a name of its own.
func (t *table) add(c *column) {
	name := c.name
	for n := 2; t.byName[c.name] != nil; n++ {
		c.name = fmt.Sprintf("%s (%d)", name, n)
	}
	t.byName[c.name], t.columns = c, append(t.columns, c)
}

// readWords numbers the labels of a column of words, and refuses a word among numbers.
func (c *column) readWords(own dataset.SheetColumn, lines []int) error {
	numbers := floats.Count(func(v float64) bool { return !math.IsNaN(v) }, own.Values)
	switch {
	case own.Words == nil || c.role == bookkeeping:
		return nil
	case numbers >= len(own.Words) && c.role != chainLabel && c.role != walkerLabel:
		row := own.Words[0]
		return fmt.Errorf("line %d has %.40q in the column %q, where a number should be", lines[row], own.Cells[row], c.name)
	}
	indices := map[string]int{}
	for row, cell := range own.Cells {
		index, seen := indices[cell]
		if !seen {
			index, c.labels = len(c.labels), append(c.labels, cell)
			indices[cell] = index
		}
		c.values[row] = float64(index)
	}
	switch c.role {
	case chainLabel, walkerLabel:
	case divergence:
		for row, cell := range own.Cells {
			c.values[row] = 0
			if strings.EqualFold(cell, "true") {
				c.values[row] = 1
			}
		}
	default:
		c.role = label
	}
	return nil
}

// dropCutRow leaves out a last row that stops short, as that of a sampler which was stopped does.
func (r *Run) dropCutRow(t *table, sheet dataset.Sheet) {
	last := len(t.lines) - 1
	if last < 1 || !slices.ContainsFunc(sheet.Columns, func(c dataset.SheetColumn) bool {
		return c.Cells != nil && c.Cells[last] == "" && !slices.Contains(c.Cells[:last], "") && c.Words == nil
	}) {
		return
	}
	r.warn("%s: line %d, the last, stops short, and was left out.", t.name, t.lines[last])
	t.lines = t.lines[:last]
	for _, c := range t.columns {
		c.values = c.values[:last]
	}
}

// settleRoles makes a parameter of any column whose name promises what its numbers are not, as a step of 0.3.
func (t *table) settleRoles() {
	seen := map[role]bool{}
	for _, c := range t.columns {
		counts := c.role == drawNumber || c.role == chainLabel || c.role == walkerLabel
		switch {
		case counts && !allWhole(c.values), c.role == drawNumber && !Reserved(c.name) && !mostlyRises(c.values):
			c.role = parameter
		case c.role == logDensity && strings.HasPrefix(strings.ToLower(c.name), "minus"):
			for row := range c.values {
				c.values[row] *= -1
			}
		case seen[c.role] && (counts || c.role == logDensity):
			c.role = bookkeeping
		}
		seen[c.role] = true
	}
}

func allWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Floor(v) })
}

// mostlyRises tells a count of steps, which falls only where a chain ends, from a parameter that takes whole values.
func mostlyRises(values []float64) bool {
	rises, falls := 0, 0
	for i := 1; i < len(values); i++ {
		if values[i] > values[i-1] {
			rises++
		} else if values[i] < values[i-1] {
			falls++
		}
	}
	return 2*falls <= rises
}

func (t *table) find(r role) *column {
	if i := slices.IndexFunc(t.columns, func(c *column) bool { return c.role == r }); i >= 0 {
		return t.columns[i]
	}
	return nil
}

func (t *table) parameters() (names []string) {
	for _, c := range t.columns {
		if c.role == parameter {
			names = append(names, c.name)
		}
	}
	return names
}
