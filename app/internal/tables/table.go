// Package tables lays a result out as tables, once, and writes them as HTML,
// plain text, Markdown and LaTeX. Names that came from the user stay text in each.
package tables

import (
	"math"
	"strconv"
	"strings"

	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// Table is rows of cells under a head. The first cell of a row names it.
type Table struct {
	Caption string
	Head    []string
	Rows    [][]Cell
	// Headings holds, by the index of its first row, the title of each group of rows.
	Headings map[int]string
	// FlushLeft starts numbers at the left of their column, beside their names. It
	// suits numbers of unlike quantities, whose digits need not line up.
	FlushLeft bool
}

// Cell is a number, words, or words and then a number, as in "< 4.2".
type Cell struct {
	Words  string
	Number numfmt.Rounded
	// Name is the plain name of a parameter whose Words are its symbol, and About says what it is.
	Name, About string
	// Unit marks Words that are a unit, and Prior those that are a prior as a user types it.
	Unit, Prior bool
	// Alarm marks a diagnostic that is outside its limit.
	Alarm bool
}

func words(text string) Cell { return Cell{Words: text} }

func unitCell(text string) Cell { return Cell{Words: text, Unit: text != ""} }

func priorCell(text string) Cell { return Cell{Words: text, Prior: text != ""} }

// number holds a text written by numfmt.
func number(text string) Cell {
	mantissa, power, _ := strings.Cut(text, "e")
	exponent, _ := strconv.Atoi(power) // no power is a power of 0
	return Cell{Number: numfmt.Rounded{Value: mantissa, Exponent: exponent}}
}

// twoDigits holds an error or a limit.
func twoDigits(v float64) Cell { return number(numfmt.ToError(v, v)) }

func parameterCell(p analysis.Parameter) Cell {
	if p.Symbol == "" {
		p.Symbol = p.Name
	}
	return Cell{Words: p.Symbol, Name: p.Name}
}

// String is the cell as a terminal shows it.
func (c Cell) String() string {
	if c.Name != "" {
		return c.Name
	}
	return strings.TrimSpace(c.Words + " " + c.Number.String())
}

// Typeset is the cell on one line of a page.
func (c Cell) Typeset() string {
	if c.Unit {
		return Unit(c.Words)
	}
	r := c.Number
	power := r.Power()
	r.Exponent = 0
	text := numfmt.Typeset(r.String())
	if power != "" && r.Plus != "" {
		text = "(" + text + ")"
	}
	return strings.TrimSpace(c.Words + " " + text + power)
}

// WithUnit is Typeset, with the unit after any number.
func (c Cell) WithUnit(unit string) string {
	if c.Number.Value == "" || unit == "" {
		return c.Typeset()
	}
	return c.Typeset() + " " + Unit(unit)
}

// Interval is a kind of 68.3 % interval.
type Interval bool

// The kinds of interval.
const (
	Central        Interval = false
	HighestDensity Interval = true
)

func (i Interval) String() string {
	if i == HighestDensity {
		return "highest-density interval"
	}
	return "central interval"
}

// Ends returns the interval of a summary.
func (i Interval) Ends(s analysis.Summary) (low, high float64) {
	if i == HighestDensity {
		return s.HDILow, s.HDIHigh
	}
	return s.Q16, s.Q84
}

// Estimate is what to quote for a parameter: its median and interval, unless an
// upper limit or a word describes it better.
func Estimate(p analysis.Parameter, s analysis.Summary, interval Interval) Cell {
	low, high := interval.Ends(s)
	switch {
	case s.Present == 0:
		return words("absent")
	case p.Fixed:
		return Cell{Words: "fixed at", Number: number(numfmt.Sig(s.Median, 10)).Number}
	case p.Derived && p.RepeatsWith == "" && low == high:
		return Cell{Number: number(numfmt.Sig(s.Median, 4)).Number}
	case s.Unconstrained:
		return words("unconstrained")
	case !math.IsNaN(s.UpperLimit):
		return Cell{Words: "<", Number: twoDigits(s.UpperLimit).Number}
	case p.Integer && low < high:
		return Cell{Number: numfmt.Rounded{Value: numfmt.Fixed(s.Median, 0), Minus: numfmt.Fixed(s.Median-low, 0), Plus: numfmt.Fixed(high-s.Median, 0)}}
	}
	return Cell{Number: numfmt.Interval(s.Median, low, high)}
}
