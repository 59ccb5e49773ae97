package grid

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Role is a part that a column plays.
type Role string

// The roles that a file can declare. RoleCounts is the y of a model of counts.
const (
	RoleX          Role = "x"
	RoleY          Role = "y"
	RoleSigma      Role = "sigma"
	RoleInstrument Role = "instrument"
	RoleCounts     Role = "counts"
)

// The kinds of data that a file can declare.
const (
	Velocities = "rv"
	Spectrum   = "lines"
	Counts     = "counts"
	Points     = "formula"
)

// The Julian dates at which common scales of time start.
const (
	ModifiedEpoch = 2400000.5
	KeplerEpoch   = 2454833
	TESSEpoch     = 2457000
)

// Line is a line of a file, with its number from 1.
type Line struct {
	Number int
	Text   string
}

// Choice is the user's word on which part of a file to read, and how.
type Choice struct {
	Style
	// Table is a title or a number from 1, and Spectrum a number from 1 within a stack.
	Table    string
	Spectrum int
	// Version1 is as in dataset.Source. Generic is set if such a set-up also chose
	// its columns, whose names and numbers no layout may then change.
	Version1, Generic bool
	// AnyNames takes the line above the rows for their names, whatever it says.
	AnyNames bool
}

// Find returns the index of the column with the first of the names that any has, or -1.
// Case does not count, and a space stands for an underscore.
func (g *Grid) Find(names ...string) int {
	for _, name := range names {
		if i := slices.IndexFunc(g.Columns, func(c Column) bool {
			return strings.EqualFold(strings.ReplaceAll(c.Name, " ", "_"), strings.ReplaceAll(name, " ", "_"))
		}); i >= 0 {
			return i
		}
	}
	return -1
}

// Declare gives a role to a column, unless its index is -1.
func (g *Grid) Declare(role Role, column int) {
	if column >= 0 {
		g.Columns[column].Role = role
	}
}

// Declared returns the index of the column with a role, or -1.
func (g *Grid) Declared(role Role) int {
	return slices.IndexFunc(g.Columns, func(c Column) bool { return c.Role == role })
}

// Ask sets the table's Doubt.
func (g *Grid) Ask(topic, format string, args ...any) {
	g.Doubt = &Question{Topic: topic, Text: fmt.Sprintf(format, args...)}
}

// Pick records that the table is one of a stack of spectra, and returns the index of the one to read.
func (g *Grid) Pick(stack int, choice Choice) int { return g.PickUsable(stack, 0, choice) }

// PickUsable is Pick for a stack whose spectra are empty before the one with a given index.
func (g *Grid) PickUsable(stack, usable int, choice Choice) int {
	g.Stack = stack
	switch {
	case choice.Spectrum > stack:
		g.Ask("spectrum", "there is no spectrum %d: the table holds %d", choice.Spectrum, stack)
	case choice.Spectrum > 0 && stack > 1:
		g.Note("Spectrum %d of %d was read.", choice.Spectrum, stack)
		return choice.Spectrum - 1
	case usable > 0:
		g.Warn("The file holds %d spectra, and the first that is not empty, number %d, was taken. Choose the spectrum to use another.", stack, usable+1)
		return usable
	case stack > 1:
		g.Warn("The file holds %d spectra, and the first was taken. Choose the spectrum to use another.", stack)
	}
	return 0
}

// PickOrders is Pick for the orders of one spectrum, which are all read unless one is chosen.
func (g *Grid) PickOrders(orders int, choice Choice) (first, end int) {
	if choice.Spectrum > 0 || orders == 1 {
		first = g.Pick(orders, choice)
		return first, first + 1
	}
	g.Stack = orders
	g.Warn("The file holds %d orders or parts of a spectrum, which were joined end to end. Choose the spectrum to use only one.", orders)
	return 0, orders
}

// NonZero is the usual rule for quality flags: any flag marks a row as bad.
func NonZero(flag float64) bool { return flag > 0 || flag < 0 }

// AnyOf returns the rule by which a row is bad if it has one of the given bits.
func AnyOf(bits uint32) func(flag float64) bool {
	return func(flag float64) bool { return math.Abs(flag) < 1<<53 && uint32(int64(flag))&bits != 0 }
}

// Counting returns n numbers that count up from the first.
func Counting(first float64, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = first + float64(i)
	}
	return values
}

// Glimpse returns at most n of a column's numbers, from rows spread evenly, or nil
// if it holds none. It takes a cell under either decimal mark, so it is only fit for a look.
func (c *Column) Glimpse(n int) []float64 {
	values := slices.Clone(Sample(c.Values, n))
	for _, cell := range Sample(c.Cells, n) {
		v := Number(cell, '.')
		if math.IsNaN(v) {
			v = Number(cell, ',')
		}
		if math.IsNaN(v) {
			d, _ := parseDate(cell)
			v = JulianDate(d.year, d.month, d.day) + d.fraction
		}
		if math.IsNaN(v) {
			v = Seconds(cell)
		}
		values = append(values, v)
	}
	if !slices.ContainsFunc(values, func(v float64) bool { return !math.IsNaN(v) }) {
		return nil
	}
	return values
}
