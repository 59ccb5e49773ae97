package meaning

import (
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// checkRoles guards against the worst misreading: that the intended column could
// not be read, and the next one took its place.
func (s *sheet) checkRoles(series *Series, choices Choices) error {
	r, words := series.Roles, series.Kind.words()
	xNames, yNames := series.Kind.vocabulary()
	for i, c := range s.columns {
		if c.values != nil || r.has(i) || s.Kind != "" {
			continue
		}
		role := ""
		switch {
		case c.Spread != vocab.None:
			if r.Sigma == None && choices.Sigma == 0 && choices.Columns["sigma"] == "" && series.Kind != Counts {
				s.Warn("There are no numbers in %s, so the data were read without errors.", s.Label(i))
			}
		case choices.Columns["x"] == "" && !s.isNamed(r.X, xNames) && (slices.Contains(xNames, c.Quantity) || s.mayBeTimes(i, r.X)):
			role = words.x
		case choices.Columns["y"] == "" && !s.isNamed(r.Y, yNames) && (slices.Contains(yNames, c.Quantity) || r.X < i && i < r.Y && s.hasDigits(i)):
			role = words.y
		}
		if role != "" {
			return grid.Ask("columns", "%s should hold the %s, but its cells%s are not numbers or dates that can be read; mend them, or choose the columns",
				s.Label(i), role, s.example(i, 0))
		}
	}
	if at := slices.IndexFunc(s.columns, func(c column) bool { return julian(c.sample) && !whole(c.sample) }); at >= 0 && !r.has(at) &&
		r.X != None && choices.Columns["x"] == "" && s.Kind == "" && !s.isNamed(r.X, []vocab.Quantity{vocab.JulianDate, vocab.Time}) && !julian(s.columns[r.X].sample) {
		s.Warn("There seem to be Julian dates in %s, which is not used. Check the columns.", s.Label(at))
	}
	if r.X == None && series.Kind == Velocities {
		return grid.Ask("columns", "no column of times was found: velocities need at least two columns of numbers")
	}
	if series.Kind == Velocities && choices.Columns["y"] == "" && julian(s.columns[r.Y].sample) {
		return grid.Ask("columns", "%s was taken for the velocities, but holds Julian dates; choose the columns", s.Label(r.Y))
	}
	return nil
}

func (s *sheet) isNamed(column int, names []vocab.Quantity) bool {
	return column != None && slices.Contains(names, s.columns[column].Quantity)
}

// mayBeTimes reports whether an unknown column of words stands before an x that is in no order.
func (s *sheet) mayBeTimes(column, x int) bool {
	if x == None {
		return s.hasDigits(column)
	}
	return column < x && s.hasDigits(column) && !sorted(s.columns[x].sample) && !julian(s.columns[x].sample)
}

// hasDigits reports whether a column without a known name holds varying cells that start as numbers do.
func (s *sheet) hasDigits(column int) bool {
	cells := grid.Sample(s.Columns[column].Cells, 20)
	return !s.columns[column].Known() && len(slices.Compact(slices.Clone(cells))) > len(cells)/2 &&
		!slices.ContainsFunc(cells, func(cell string) bool { return strings.IndexAny(cell, "+-0123456789") != 0 })
}

// distrustNames forgets names that came from a comment and contradict the
// numbers, as when "# RV time series" stands above time, velocity and error.
func (s *sheet) distrustNames() {
	if !s.LooseNames || len(s.columns) < 2 {
		return
	}
	first := s.columns[0]
	x := s.named(noRoles, vocab.JulianDate, vocab.Time, vocab.Axis)
	if x > 0 && !sorted(s.columns[x].sample) && !julian(s.columns[x].sample) && (sorted(first.sample) || julian(first.sample)) && !counting(first.sample) ||
		julian(first.sample) && first.Quantity > vocab.Time {
		for i := range s.columns {
			s.columns[i].Name, s.Columns[i].Name, s.Columns[i].Unit = vocab.Name{}, "", ""
		}
	}
}

// reconsiderNames forgets meanings that the numbers rule out, or that would leave nothing to fit.
func (s *sheet) reconsiderNames(kind Kind) {
	measured := 0
	for i := range s.columns {
		c := &s.columns[i]
		switch {
		case c.Spread == vocab.Deviation && c.Quantity != vocab.Unnamed && !c.Sided && share(c.sample, func(v float64) bool { return v < 0 && v != -1 }) > 0.25 &&
			strings.HasPrefix(strings.ToLower(s.Columns[i].Name), "d"):
			c.Spread = vocab.None // dRV is a differential velocity
		case c.Spread != vocab.None && i == 0 && s.Columns[i].Name == "E" && sorted(c.sample):
			c.Name = vocab.Name{Quantity: vocab.Axis}
		case c.Stem == "v" && c.Spread == vocab.None && s.statedSpeed(i) == "" && (s.Columns[i].Unit == "mag" || s.velocities() > 1):
			c.Quantity = vocab.Other // the magnitude in the V band
		case kind == Unknown && s.isVoltage(i):
			c.Name = vocab.Name{Stem: c.Stem}
		case c.Spread == vocab.Fraction && (kind == Velocities || s.velocities() > 0 && s.named(noRoles, vocab.Flux) < 0):
			c.Spread = vocab.Deviation // the error of a relative velocity
		case c.Spread == vocab.Fraction && s.Columns[i].Unit == "%":
			c.Spread = vocab.Deviation // converted with the other units
		case s.numbersStars(i):
			c.Quantity = vocab.Star
		case kind == Points && i > 0 && s.Columns[i].Name == "T":
			c.Name = vocab.Name{} // a temperature
		}
		if c.values != nil && c.Spread == vocab.None && c.Quantity != vocab.Index {
			measured++
		}
	}
	for i := range s.columns {
		if c := &s.columns[i]; c.Quantity == vocab.Other && (kind == Points || kind != Velocities && measured <= 2) {
			c.Quantity = vocab.Unnamed
		}
	}
}

// velocities counts the columns that are named as velocities.
func (s *sheet) velocities() (n int) {
	for _, c := range s.columns {
		if c.Quantity == vocab.Velocity && c.Spread == vocab.None {
			n++
		}
	}
	return n
}
