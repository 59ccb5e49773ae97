// Package fits reads the spectra and tables in a FITS file, following version
// 4.0 of the standard and IRAF's conventions for spectra. A layout that needs the
// file's structure has a file here; one that needs only a table is in package layouts.
package fits

import (
	"bytes"
	"cmp"
	"maps"

	"tempera/sampler/dataset/internal/grid"
)

// file is a FITS file on its way to becoming tables.
type file struct {
	units  []*unit
	choice grid.Choice
	// used marks the units that have gone into another's table.
	used map[*unit]bool
}

// layout reads a unit that it recognises, and otherwise returns nil.
type layout func(f *file, u *unit) (*grid.Grid, error)

// Parse returns every spectrum and table of a file.
func Parse(data []byte, choice grid.Choice) ([]*grid.Grid, error) {
	f := &file{choice: choice, used: map[*unit]bool{}}
	for len(f.units) == 0 || bytes.HasPrefix(data, []byte("XTENSION=")) {
		if len(f.units) == grid.MaxTables {
			return nil, grid.ErrTooManyTables
		}
		u, rest, err := readUnit(data)
		if err != nil {
			return nil, err
		}
		u.index = len(f.units)
		f.units, data = append(f.units, u), rest
	}
	var grids []*grid.Grid
	var firstErr error
	cells := 0
	for _, u := range f.units {
		if len(u.data) == 0 || f.used[u] {
			continue
		}
		own, err := f.read(u)
		if err != nil && u.index == 0 { // tables beside an image that cannot be read are seldom the data
			return nil, err
		}
		firstErr = cmp.Or(firstErr, err)
		for _, g := range own {
			cells += len(g.Lines) * len(g.Columns)
			g.Title = cmp.Or(g.Title, u.title())
			g.Keywords = f.keywords(u)
		}
		grids = append(grids, own...)
		if cells > grid.MaxCells {
			return nil, grid.ErrTooManyCells
		}
	}
	if grids == nil {
		return nil, firstErr
	}
	for _, g := range grids {
		if firstErr != nil && g.Kind == "" {
			g.Warn("Another part of the file was passed over: %v.", firstErr)
		}
	}
	return grids, nil
}

func (f *file) read(u *unit) ([]*grid.Grid, error) {
	if !u.isImage() {
		return f.readTables(u)
	}
	layouts := []layout{readDESI, readPopler, readMultispec, readWavelengthRows, readImage}
	if f.choice.Generic {
		layouts = []layout{readImage}
	}
	for _, read := range layouts {
		g, err := read(f, u)
		if err != nil {
			return nil, err
		}
		if g != nil {
			return []*grid.Grid{g}, nil
		}
	}
	return nil, nil
}

func (u *unit) isImage() bool {
	return len(u.data) > 0 && (u.cards["XTENSION"] == "" || u.cards["XTENSION"] == "IMAGE")
}

func (u *unit) title() string { return cmp.Or(u.cards["EXTNAME"], key("HDU ", u.index)) }

// keywords returns a unit's cards, and those of the primary header that it lacks.
func (f *file) keywords(u *unit) map[string]string {
	if len(f.units[0].cards) > mostInheritedCards {
		return u.cards
	}
	cards := maps.Clone(f.units[0].cards)
	delete(cards, "EXTNAME")
	delete(cards, "HDUCLAS1")
	maps.Copy(cards, u.cards)
	return cards
}

// mostInheritedCards keeps a huge primary header from being copied for every extension.
const mostInheritedCards = 5000
