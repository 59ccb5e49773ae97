package dataset

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"tempera/sampler/dataset/internal/formats"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/meaning"
	"tempera/sampler/dataset/internal/vocab"
)

// MaxBytes is the most that the files of a Source may hold together, once unpacked.
const MaxBytes = grid.MaxBytes

// Read parses the files of a source into one table. Each file is an instrument,
// or several if it has a column that names them. If kind is Unknown, the first
// file decides it.
func Read(src Source, kind Kind) (*Table, error) {
	inspection, err := Inspect(src, kind)
	return inspection.Table, err
}

// part is one file of a source, once it is understood.
type part struct {
	File
	grid *grid.Grid
	*meaning.Series
}

// Inspect is Read with an account of each file. The account is never nil: with
// an error it holds what was understood up to that point.
func Inspect(src Source, kind Kind) (*Inspection, error) {
	if !slices.Contains([]Kind{Unknown, Velocities, Spectrum, Counts, Points}, kind) {
		in, err := Inspect(src, Points)
		if in.Table != nil {
			in.Table.Kind = kind
		}
		return in, err
	}
	in := &Inspection{}
	if err := src.validate(); err != nil {
		return in, err
	}
	contents, err := unpack(src.Files)
	if err != nil {
		return in, err
	}
	var parts []part
	rows := 0
	for i, file := range src.Files {
		p, err := in.interpret(contents[i], file, src, kind)
		if err == nil {
			rows += len(p.X)
			err = grid.CheckSize(rows, 1)
		}
		if err != nil {
			if question := (*grid.Question)(nil); errors.As(err, &question) {
				in.Question = question.Topic
			}
			return in, fmt.Errorf("%s: %w", file.title(), err)
		}
		p.grid.Columns, contents[i] = nil, nil // the cells are many, and no longer needed
		parts, kind = append(parts, p), Kind(p.Kind)
	}
	return in, in.combine(src, parts)
}

// unpack opens the files that are packed, and refuses them before any is parsed if together they are too large.
func unpack(files []File) ([][]byte, error) {
	contents, room := make([][]byte, len(files)), MaxBytes
	for i, file := range files {
		content, size, err := formats.Unpack(file.Content, room)
		if errors.Is(err, grid.ErrTooLarge) && i > 0 {
			return nil, err // no one file is at fault
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.title(), err)
		}
		contents[i], room = content, room-size
	}
	return contents, nil
}

// interpret reads one file, and adds its account to the inspection if it holds any table.
func (in *Inspection) interpret(content []byte, file File, src Source, kind Kind) (part, error) {
	choices := src.choices(file, kind)
	choice := grid.Choice{
		Style: choices.Style, Table: cmp.Or(file.Table, src.Table), Spectrum: cmp.Or(file.Spectrum, src.Spectrum),
		Version1: src.Version1, Generic: src.Version1 && len(choices.Columns) > 0,
	}
	tables, chosen, err := formats.Parse(content, choice)
	if chosen == nil {
		return part{}, err
	}
	if choice.Spectrum > 1 && chosen.Stack == 0 {
		chosen.Ask("spectrum", "there is no spectrum %d: the table holds only one", choice.Spectrum)
	}
	series, unreadable := meaning.Interpret(chosen, choices)
	in.Files = append(in.Files, describe(tables, chosen, series))
	return part{file, chosen, series}, cmp.Or(err, unreadable)
}

func (f File) title() string { return cmp.Or(grid.Shorten(baseName(f.Name), 80), "the data") }

func (src Source) validate() error {
	finite := func(v float64) bool { return math.Abs(v) < 1e300 }
	size := 0
	for _, file := range src.Files {
		size += len(file.Content)
		if _, speed := vocab.Speed(cmp.Or(file.Unit, src.Unit, "m/s")); speed == 0 {
			return fmt.Errorf("%s is not a unit of velocity: use m/s or km/s", grid.Quote(cmp.Or(file.Unit, src.Unit)))
		}
		if file.TimeUnit != "" && vocab.Days(file.TimeUnit) == 0 {
			return fmt.Errorf("%s is not a unit of time: use d, yr, h, min, ks or s", grid.Quote(file.TimeUnit))
		}
		if file.Spectrum < 0 || src.Spectrum < 0 {
			return errors.New("spectra are numbered from 1")
		}
		if !finite(file.Shift) {
			return errors.New("a time shift must be a finite number")
		}
	}
	switch {
	case len(src.Files) == 0:
		return errors.New("there are no data: choose a file")
	case len(src.Files) > meaning.MaxInstruments:
		return fmt.Errorf("there are more files than the limit of %d", meaning.MaxInstruments)
	case size > MaxBytes:
		return grid.ErrTooLarge
	case src.Sigma < 0 || !finite(src.Sigma):
		return errors.New("the error given for every row (sigma) must be a positive number")
	case !slices.Contains([]string{"", ".", ","}, src.Decimal):
		return fmt.Errorf("the decimal mark must be a point or a comma, not %s", grid.Quote(src.Decimal))
	case !slices.Contains([]string{"", "dmy", "mdy"}, src.Dates):
		return fmt.Errorf("the order of dates must be dmy or mdy, not %s", grid.Quote(src.Dates))
	}
	return src.validateRows()
}

func (src Source) choices(file File, kind Kind) meaning.Choices {
	unit, _ := vocab.Speed(cmp.Or(file.Unit, src.Unit))
	if file.Secondary {
		kind = cmp.Or(kind, Velocities)
	}
	return meaning.Choices{
		Kind: meaning.Kind(kind), Columns: merged(src.Columns, file.Columns), Where: merged(src.Where, file.Where),
		Unit: unit, TimeUnit: file.TimeUnit, Sigma: src.Sigma, Style: grid.Style{Decimal: src.Decimal, Dates: src.Dates},
		IgnoreQuality: src.IgnoreQuality, Version1: src.Version1,
	}
}
