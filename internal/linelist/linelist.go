// Package linelist holds a short list of spectral lines, and places them on an axis.
package linelist

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Line is a named line, or one whose position at rest was typed.
type Line struct {
	// Name is what is typed, and Label what is shown.
	Name, Label, Source string
	// Angstroms is the wavelength in vacuum of a named line.
	Angstroms float64
	// Typed is the position of any other, in the axis's unit. Medium is "air" or
	// "vacuum" if that was typed too, and otherwise it is the axis's.
	Typed  float64
	Medium string

	Sign Sign
	// Permitted marks a line that dense, fast gas can emit, and so may have a broad component.
	Permitted bool
	// Partner, if any, names the line whose flux is Ratio times this one's.
	Partner string
	Ratio   float64
}

// Sign says on which side of the baseline a line is expected.
type Sign int

// The signs.
const (
	Either Sign = iota
	Emission
	Absorption
)

// The media in which a wavelength can be measured.
const (
	Air    = "air"
	Vacuum = "vacuum"
)

// Parse reads a list such as "Halpha+NII, SII" or "6718.29, 6730.8 air". A line
// that two groups share is listed once.
func Parse(list string) (lines []Line, err error) {
	for _, item := range Items(list) {
		found, err := parseItem(item)
		if err != nil {
			return nil, err
		}
		for _, l := range found {
			if !slices.Contains(lines, l) {
				lines = append(lines, l)
			}
		}
	}
	return lines, nil
}

// Items splits a list at its commas.
func Items(list string) (items []string) {
	for item := range strings.SplitSeq(list, ",") {
		if item := strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

func parseItem(item string) ([]Line, error) {
	var names []string
	for _, g := range Groups() {
		if strings.EqualFold(item, g.Name) {
			return Parse(g.Members)
		}
		names = append(names, g.Name)
	}
	for _, l := range Known() {
		if strings.EqualFold(item, l.Name) || item == l.Label {
			return []Line{l}, nil
		}
		names = append(names, l.Name)
	}
	l, number := Line{Name: item, Label: item}, item
	for _, medium := range []string{Air, Vacuum} {
		if before, said := strings.CutSuffix(item, medium); said {
			l.Medium, number = medium, strings.TrimSpace(before)
		}
	}
	position, err := strconv.ParseFloat(number, 64)
	if err != nil || !(position > 0) || math.IsInf(position, 0) {
		return nil, fmt.Errorf("%.40q is neither a position at rest, such as 6564.61, nor a known line; those are %s", item, strings.Join(names, ", "))
	}
	l.Typed = position
	return []Line{l}, nil
}

// WithBroad returns the lines that have a broad component: the permitted ones, or else the first.
func WithBroad(lines []Line) []Line {
	permitted := slices.DeleteFunc(slices.Clone(lines), func(l Line) bool { return !l.Permitted })
	if len(permitted) == 0 {
		return lines[:min(len(lines), 1)]
	}
	return permitted
}
