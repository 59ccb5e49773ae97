package dataset

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/meaning"
)

// mostWindows bounds the ranges and the masks, each of which is tried on every row.
const mostWindows = 200

// Windows returns the windows of x whose rows are kept: Range, then Ranges. None means all rows.
func (src Source) Windows() [][2]float64 {
	if src.Range == nil {
		return src.Ranges
	}
	return append([][2]float64{*src.Range}, src.Ranges...)
}

// WithWindows returns the source with other windows in place of its Range and Ranges.
func (src Source) WithWindows(windows [][2]float64) Source {
	src.Range, src.Ranges = nil, nil
	if len(windows) > 0 {
		first := windows[0]
		src.Range = &first
	}
	if len(windows) > 1 {
		src.Ranges = slices.Clone(windows[1:])
	}
	return src
}

func (src Source) validateRows() error {
	windows := src.Windows()
	if len(windows) > mostWindows || len(src.Mask) > mostWindows {
		return fmt.Errorf("there are more ranges or masks than the limit of %d", mostWindows)
	}
	if len(src.Split) >= meaning.MaxInstruments {
		return fmt.Errorf("there are more splits than the limit of %d", meaning.MaxInstruments-1)
	}
	for i, window := range slices.Concat(windows, src.Mask) {
		if !(window[0] < window[1]) {
			name := "range"
			if i >= len(windows) {
				name = "mask"
			}
			return fmt.Errorf("the %s from %g to %g is empty: give its lower end first", name, window[0], window[1])
		}
	}
	if slices.ContainsFunc(src.Split, func(time float64) bool { return math.IsNaN(time) || math.IsInf(time, 0) }) {
		return errors.New("the time of a split must be a finite number")
	}
	return nil
}

func inAny(windows [][2]float64, x float64) bool {
	return slices.ContainsFunc(windows, func(w [2]float64) bool { return w[0] <= x && x <= w[1] })
}

func wordWindows(windows [][2]float64) string {
	words := make([]string, len(windows))
	for i, w := range windows {
		words[i] = "from " + plain(w[0]) + " to " + plain(w[1])
	}
	return grid.List(words)
}

// noRowsLeft explains an empty table, given the x of the first file.
func (src Source) noRowsLeft(x []float64) error {
	windows := src.Windows()
	if len(windows) > 0 && !slices.ContainsFunc(x, func(x float64) bool { return inAny(windows, x) }) {
		return fmt.Errorf("no rows lie in the range %s; the first file runs from %s to %s", wordWindows(windows), plain(slices.Min(x)), plain(slices.Max(x)))
	}
	return errors.New("no rows are left: every point is excluded or masked")
}

// rowNotes words the choices of rows, but for the splits that did nothing.
func (src Source) rowNotes(idle []float64) (notes []string) {
	if windows := src.Windows(); len(windows) > 0 {
		notes = append(notes, "Only the rows "+wordWindows(windows)+" are used.")
	}
	if len(src.Mask) > 0 {
		notes = append(notes, "The rows "+wordWindows(src.Mask)+" are masked.")
	}
	var times []string
	for _, time := range src.Split {
		if !slices.Contains(idle, time) {
			times = append(times, plain(time))
		}
	}
	if times != nil {
		notes = append(notes, "A new instrument starts at "+grid.List(times)+".")
	}
	return notes
}

// addRows fills the table with the rows that the user did not leave out, and
// returns them for each part. An instrument with no rows left is not listed.
func (in *Inspection) addRows(t *Table, src Source, parts []part, names []string) (kept [][]int) {
	indices := slices.Repeat([]int{-1}, len(names))
	kept = make([][]int, len(parts))
	var stars []int
	for file, p := range parts {
		kept[file] = in.chooseRows(src, file, p, names)
		n := len(kept[file])
		t.X, t.Y = appendRows(t.X, p.X, kept[file]), appendRows(t.Y, p.Y, kept[file])
		t.Line = appendRows(t.Line, p.Lines, kept[file])
		if p.Sigma != nil {
			t.Sigma = appendRows(t.Sigma, p.Sigma, kept[file])
		}
		t.File, t.Instrument, in.Origins = slices.Grow(t.File, n), slices.Grow(t.Instrument, n), slices.Grow(in.Origins, n)
		for _, row := range kept[file] {
			instrument := p.Instrument[row]
			if indices[instrument] < 0 {
				indices[instrument], t.Instruments = len(t.Instruments), append(t.Instruments, names[instrument])
			}
			if p.Secondary || row >= p.FirstStar {
				stars = append(stars, len(t.File))
			}
			t.File, t.Instrument = append(t.File, file), append(t.Instrument, indices[instrument])
			in.Origins = append(in.Origins, Origin{file, p.Lines[row]})
		}
	}
	if stars != nil {
		t.Star = make([]int, len(t.X))
		for _, row := range stars {
			t.Star[row] = 1
		}
	}
	return kept
}

// chooseRows returns the rows of one file that are used, and records the others as omitted.
func (in *Inspection) chooseRows(src Source, file int, p part, names []string) []int {
	windows, excluded := src.Windows(), slices.Sorted(slices.Values(p.Exclude))
	kept := make([]int, 0, len(p.X))
	var byHand []int
	for row, x := range p.X {
		_, isExcluded := slices.BinarySearch(excluded, p.Lines[row])
		if isExcluded {
			byHand = append(byHand, p.Lines[row])
		}
		if !isExcluded && (len(windows) == 0 || inAny(windows, x)) && !inAny(src.Mask, x) {
			kept = append(kept, row)
			continue
		}
		point := Point{Origin: Origin{file, p.Lines[row]}, X: x, Y: p.Y[row], Instrument: names[p.Instrument[row]]}
		if p.Sigma != nil {
			point.Sigma = p.Sigma[row]
		}
		in.Omitted = append(in.Omitted, point)
	}
	slices.Sort(byHand)
	byHand = slices.Compact(byHand)
	if byHand != nil {
		p.grid.Note("You excluded %s.", p.grid.Places(byHand))
	}
	absent := slices.DeleteFunc(slices.Compact(excluded), func(line int) bool {
		_, found := slices.BinarySearch(byHand, line)
		return found
	})
	if len(absent) > 0 {
		p.grid.Note("There is no point to exclude on %s.", p.grid.Places(absent))
	}
	return kept
}

func appendRows[T any](to, from []T, rows []int) []T {
	to = slices.Grow(to, len(rows))
	for _, row := range rows {
		to = append(to, from[row])
	}
	return to
}
