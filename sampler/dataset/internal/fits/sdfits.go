package fits

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// readSingleDish recognises SDFITS: a table whose rows each hold a spectrum in DATA
// (or SPECTRUM), with the keywords of its axis as columns or in the header.
func (t *table) readSingleDish(choice grid.Choice) (*grid.Grid, error) {
	data := t.field("DATA")
	if data == nil {
		data = t.field("SPECTRUM")
	}
	hasAxis := t.field("CRVAL1") != nil || t.cards["CRVAL1"] != ""
	if choice.Generic || data == nil || data.total < 2*t.rows || !hasAxis {
		return nil, nil
	}
	// TDIM parts the polarisations that share a row.
	channels := data.total / t.rows
	first, _, _ := strings.Cut(strings.Trim(t.keywordsOf(0).cards[key("TDIM", data.n)], "() "), ",")
	if n, err := strconv.Atoi(strings.TrimSpace(first)); err == nil && n > 1 && channels%n == 0 {
		channels = n
	}
	if err := grid.CheckSize(channels, 4); err != nil {
		return nil, err
	}
	perRow := data.total / t.rows / channels
	g := &grid.Grid{Format: "SDFITS", Kind: grid.Spectrum, Spectrum: true}
	k := g.Pick(t.rows*perRow, choice)
	row := k / perRow
	piece := func(f *field) []float64 {
		values := f.appendRow(nil, row)
		if perRow == 1 {
			return values
		}
		return values[min(k%perRow*channels, len(values)):min((k%perRow+1)*channels, len(values))]
	}
	header := t.keywordsOf(row)
	signal := grid.Column{Name: data.Name, Unit: cmp.Or(header.cards[key("TUNIT", data.n)], header.cards["BUNIT"]), Values: piece(data), Role: grid.RoleY}
	if err := grid.CheckSize(len(signal.Values), 4); err != nil {
		return nil, err
	}
	g.Number(len(signal.Values))
	g.Columns = []grid.Column{{Role: grid.RoleX}, signal}
	if flags := t.field("FLAGGED"); flags != nil && flags.total == data.total && len(piece(flags)) == len(g.Lines) {
		g.Columns = append(g.Columns, grid.Column{Name: flags.Name, Values: piece(flags), Rejects: grid.NonZero})
	}
	if axis := t.field("CRVAL1"); axis != nil && axis.Unit != "" {
		header.cards["CUNIT1"] = axis.Unit
	}
	if _, err := header.spectralAxis(g, 1, choice); err != nil {
		return nil, err
	}
	addRadioVelocities(g, header.number("RESTFREQ", header.number("RESTFRQ", 0)))
	return g, nil
}

func (t *table) field(name string) *field {
	at := slices.IndexFunc(t.fields, func(f field) bool { return strings.EqualFold(f.Name, name) && f.appendRow != nil })
	if at < 0 {
		return nil
	}
	return &t.fields[at]
}

// keywordsOf returns the header as it holds for one row, since SDFITS lets any keyword be a column.
func (t *table) keywordsOf(row int) *unit {
	header := &unit{cards: maps.Clone(t.cards)}
	for _, f := range t.fields {
		if f.total != t.rows {
			continue
		}
		if c := f.column(row, row+1); len(c.Cells)+len(c.Values) == 1 {
			header.cards[strings.ToUpper(f.Name)] = c.Text(0)
		}
	}
	return header
}

// addRadioVelocities offers an axis of frequencies in hertz as velocities too, in the same frame.
func addRadioVelocities(g *grid.Grid, rest float64) {
	axis := g.Columns[0]
	if !(rest > 0) || axis.Name != "frequency" || !strings.EqualFold(axis.Unit, "Hz") || len(axis.Values) == 0 || axis.Values[0] < rest/2 {
		return
	}
	velocities := make([]float64, len(axis.Values))
	for i, frequency := range axis.Values {
		velocities[i] = speedOfLight / 1000.0 * (1 - frequency/rest)
	}
	g.Columns = append(g.Columns, grid.Column{Name: "radio velocity", Unit: "km/s", Values: velocities})
}
