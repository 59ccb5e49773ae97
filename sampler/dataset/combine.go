package dataset

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/meaning"
)

// combine joins the files into one table, without the rows that the user left out.
func (in *Inspection) combine(src Source, parts []part) error {
	first := parts[0]
	t := &Table{Kind: Kind(first.Kind), XName: first.XName, XUnit: first.XUnit, YName: first.YName, YUnit: first.YUnit}
	for _, p := range parts {
		if err := compatible(first, p); err != nil {
			return err
		}
		if p.Shift != 0 {
			for row := range p.X {
				p.X[row] += p.Shift
			}
			p.Zero -= p.Shift
			p.grid.Note("%s was added to every time.", plain(p.Shift))
		}
	}
	zerosStated := !slices.ContainsFunc(parts, func(p part) bool { return math.IsNaN(p.Zero) })
	if len(parts) > 1 && (t.Kind == Velocities || zerosStated) {
		in.alignTimes(parts)
	}
	if t.Kind == Velocities {
		in.suspectSecondStar(parts)
	}
	if i := slices.IndexFunc(parts, func(p part) bool { return p.Shift == 0 }); i >= 0 {
		t.XName = parts[i].XName
	} else {
		t.XName = "shifted " + t.XName
	}
	names, err := numberInstruments(parts)
	if err != nil {
		return err
	}
	names, idle := splitInstruments(parts, names, src.Split)
	kept := in.addRows(t, src, parts, names)
	if len(t.X) == 0 {
		return src.noRowsLeft(first.X)
	}
	t.addColumns(parts, kept)
	t.Counted = !slices.ContainsFunc(parts, func(p part) bool { return !p.Counted })
	for i, p := range parts {
		if j := slices.IndexFunc(parts[:i], func(q part) bool { return slices.Equal(p.X, q.X) && slices.Equal(p.Y, q.Y) }); j >= 0 {
			p.grid.Warn("These data are the same as those of %s, so each point counts twice.", parts[j].title())
		}
		prefix := ""
		if len(parts) > 1 {
			prefix = p.title() + ": "
		}
		for _, note := range p.grid.Notes {
			t.Notes = append(t.Notes, prefix+note)
		}
		for _, warning := range p.grid.Warnings {
			t.Warnings = append(t.Warnings, prefix+warning)
		}
		t.Simulated = t.Simulated || p.Simulated
	}
	t.Notes = append(t.Notes, src.rowNotes(idle)...)
	for _, time := range idle {
		t.Warnings = append(t.Warnings, fmt.Sprintf("No instrument has rows on both sides of %s, so the split there does nothing.", plain(time)))
	}
	in.Table = t
	return nil
}

func plain(v float64) string { return strconv.FormatFloat(v, 'g', 11, 64) }

func compatible(first, p part) error {
	if p.Secondary && p.Kind != meaning.Velocities {
		return errors.New("only velocities can be those of a second star")
	}
	if (first.Sigma == nil) != (p.Sigma == nil) {
		if p.Sigma == nil {
			first, p = p, first
		}
		return fmt.Errorf("%s has errors but %s has none; choose its columns, or give one error for every row", p.title(), first.title())
	}
	for _, units := range [][2]string{{first.XUnit, p.XUnit}, {first.YUnit, p.YUnit}} {
		if units[0] != units[1] && units[0] != "" && units[1] != "" && first.Kind != meaning.Velocities {
			return fmt.Errorf("%s is in %s but %s is in %s; bring them to one unit", first.title(), grid.Quote(units[0]), p.title(), grid.Quote(units[1]))
		}
	}
	return nil
}

// alignTimes warns of files whose times have different zeros, and offers the shifts that mend that.
func (in *Inspection) alignTimes(parts []part) {
	clocks := make([]meaning.Clock, len(parts))
	for i, p := range parts {
		clocks[i] = meaning.Clock{Zero: p.Zero, Times: p.X}
	}
	shifts, guessed := meaning.Align(clocks)
	reference := parts[max(slices.Index(shifts, 0), 0)]
	for i, shift := range shifts {
		p := parts[i]
		if shift == 0 || p.Shift != 0 || p.LikelyTimeUnit != "" {
			continue
		}
		in.Files[i].LikelyShift = shift
		caveat := ""
		if guessed {
			caveat = " That is a guess from their size, so check it."
		}
		if guessed && (p.X[0] > 35000 && p.X[0] < 75000 || reference.X[0] > 35000 && reference.X[0] < 75000) {
			caveat += " MJD and JD - 2400000 differ by half a day."
		}
		p.grid.Warn("Its times are in a different time system from those of %s. Shift them by %s days to match.%s", reference.title(), plain(shift), caveat)
	}
}
