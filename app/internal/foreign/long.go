package foreign

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// mostElements bounds the columns that the long form may unfold into, as the reader bounds those of a file.
const mostElements = 1000

// widen reads the long form of ArviZ, xarray and ggmcmc, in which a draw has a row for
// each element of its vectors, and other columns say which. It reports whether the table has that form.
func (r *Run) widen(chains []chain, draws *column) (wide []chain, ok bool, err error) {
	long := chains[0].table
	var groups [][]chain
	for _, c := range chains {
		c.sortBy(draws)
		groups = append(groups, groupEach([]chain{c}, draws))
	}
	first := groups[0][0]
	all := slices.Concat(groups...)
	coordinates := slices.DeleteFunc(slices.Clone(long.columns), func(c *column) bool { return !isCoordinate(c, all) })
	if len(coordinates) == 0 {
		return nil, false, nil
	}
	t := &table{name: long.name, byName: map[string]*column{}, lines: make([]int, len(all))}
	for _, c := range long.columns {
		if slices.Contains(coordinates, c) || c.role != parameter && c.role != logDensity && c.role != divergence {
			continue
		}
		for _, e := range elementsOf(c, coordinates, all) {
			if len(t.columns) == mostElements {
				return nil, false, fmt.Errorf("the long form holds more parameters than the limit of %d", mostElements)
			}
			own := &column{name: e.name, role: c.role, values: make([]float64, len(all))}
			for i, draw := range all {
				own.values[i] = c.values[draw.rows[e.position]]
			}
			t.add(own)
		}
	}
	next := 0
	for _, group := range groups {
		c := chain{table: t}
		for range group {
			c.rows, next = append(c.rows, next), next+1
		}
		wide = append(wide, c)
	}
	r.note("Each draw has %d rows, one for each %s, which were turned into columns.", len(first.rows), coordinates[0].name)
	return wide, true, nil
}

// isCoordinate reports whether a column varies within a draw, and in the same way in every draw.
func isCoordinate(c *column, draws []chain) bool {
	if c.role != label && c.role != parameter || len(draws) < 2 {
		return false
	}
	pattern := draws[0].values(c)
	if slices.Min(pattern) == slices.Max(pattern) {
		return false
	}
	return !slices.ContainsFunc(draws, func(draw chain) bool {
		return !slices.EqualFunc(draw.rows, pattern, func(row int, v float64) bool { return c.values[row] == v })
	})
}

// element is one parameter of a column: its name, and the position of its row among a draw's.
type element struct {
	name     string
	position int
}

// elementsOf names a column's elements, as theta[A], by the coordinates on which it depends.
func elementsOf(c *column, coordinates []*column, draws []chain) (elements []element) {
	needed := slices.Clone(coordinates)
	for _, coordinate := range coordinates {
		others := slices.DeleteFunc(slices.Clone(needed), func(other *column) bool { return other == coordinate })
		if determine(others, c, draws) {
			needed = others
		}
	}
	seen := map[string]bool{}
	for position, key := range keysOf(needed, draws[0]) {
		if seen[key] {
			continue
		}
		seen[key] = true
		name := c.name + "[" + key + "]"
		if len(needed) == 0 {
			name = c.name
		} else if strings.EqualFold(strings.TrimPrefix(c.name, "."), "value") {
			name = key
		}
		elements = append(elements, element{name, position})
	}
	return elements
}

// keysOf words the coordinates of each row of a draw.
func keysOf(coordinates []*column, draw chain) []string {
	keys := make([]string, len(draw.rows))
	for i, row := range draw.rows {
		words := make([]string, len(coordinates))
		for k, c := range coordinates {
			words[k] = strconv.FormatFloat(c.values[row], 'g', -1, 64)
			if c.labels != nil {
				words[k] = c.labels[int(c.values[row])]
			}
		}
		keys[i] = strings.Join(words, ",")
	}
	return keys
}

// determine reports whether, within every draw, rows with the same coordinates have the same value in a column.
func determine(coordinates []*column, c *column, draws []chain) bool {
	firsts := map[string]int{}
	for position, key := range keysOf(coordinates, draws[0]) {
		first, seen := firsts[key]
		if !seen {
			firsts[key] = position
			continue
		}
		for _, draw := range draws {
			a, b := c.values[draw.rows[first]], c.values[draw.rows[position]]
			if a != b && (!math.IsNaN(a) || !math.IsNaN(b)) {
				return false
			}
		}
	}
	return true
}
