package meaning

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// Roles holds the index of the column in each role, or None.
// Y2 and Sigma2 are those of a binary's second star.
type Roles struct{ X, Y, Sigma, Instrument, Y2, Sigma2 int }

var noRoles = Roles{None, None, None, None, None, None}

// None is the index of a role that no column has.
const None = -1

const undecided = -2

func (r Roles) has(i int) bool {
	return i == r.X || i == r.Y || i == r.Sigma || i == r.Instrument || i == r.Y2 || i == r.Sigma2
}

// chosen returns the roles that the user gave.
func (s *sheet) chosen(names map[string]string) (Roles, error) {
	r := Roles{undecided, undecided, undecided, undecided, undecided, undecided}
	slots := map[string]*int{"x": &r.X, "y": &r.Y, "sigma": &r.Sigma, "instrument": &r.Instrument, "y2": &r.Y2, "sigma2": &r.Sigma2}
	for _, role := range slices.Sorted(maps.Keys(names)) {
		slot, name := slots[role], names[role]
		if slot == nil {
			return r, fmt.Errorf("%s is not a role for a column: use x, y, sigma, instrument, y2 or sigma2", grid.Quote(role))
		}
		if name == "none" && role != "y" {
			*slot = None
			continue
		}
		i, err := s.find(name)
		switch {
		case err != nil:
			return r, err
		case r.has(i) && (role != "sigma2" || i != r.Sigma):
			return r, grid.Ask("columns", "%s was chosen for two roles", s.Label(i))
		case role != "instrument" && s.columns[i].values == nil:
			return r, grid.Ask("columns", "%s does not hold numbers, so it cannot be %s", s.Label(i), role)
		}
		*slot = i
	}
	return r, nil
}

// named returns the free column of numbers that best answers to one of the quantities, tried in turn.
func (s *sheet) named(r Roles, quantities ...vocab.Quantity) int {
	for _, quantity := range quantities {
		for _, qualified := range []bool{false, true} {
			for i, c := range s.columns {
				if c.Quantity == quantity && c.Qualified == qualified && c.Spread == vocab.None && c.values != nil && !r.has(i) {
					return i
				}
			}
		}
	}
	return undecided
}

// spare returns the free columns of numbers that are not known to be something else.
func (s *sheet) spare(r Roles) (indices []int) {
	for i, c := range s.columns {
		useless := c.Quantity >= vocab.Instrument || c.Quantity == vocab.JulianDate || c.dates
		if len(c.sample) > 0 && !r.has(i) && c.Spread == vocab.None && !useless {
			indices = append(indices, i)
		}
	}
	return indices
}

// assign completes the roles: by name where there are names, else by content and order.
func (s *sheet) assign(r Roles, kind Kind) (Roles, error) {
	xNames, yNames := kind.vocabulary()
	if r.X == undecided {
		r.X = s.named(r, xNames...)
		if r.X >= 0 && s.columns[r.X].Counted && kind == Spectrum {
			// Beside the numbers of the channels, a calibrated axis is what is wanted.
			if other := s.named(r, xNames...); other >= 0 && sorted(s.columns[other].sample) {
				r.X = other
			}
		}
		// Beside a calendar date, a Julian date is the more exact.
		if at := slices.IndexFunc(s.spare(r), func(i int) bool { return julian(s.columns[i].sample) }); r.X >= 0 && s.columns[r.X].dates && at >= 0 && kind == Velocities {
			r.X = s.spare(r)[at]
		}
	}
	if r.Y == undecided {
		r.Y = s.named(r, yNames...)
	}
	if r.Y == undecided && kind == Points && r.X >= 0 {
		r.Y = s.namedMeasurement(r)
	}
	guessedY := r.Y == undecided
	if r.X == undecided && s.Doubt != nil {
		r.X = None
	}
	if r.X == undecided {
		r.X = s.guessX(r, kind)
	}
	if guessedY {
		spare := s.spare(r)
		for len(spare) > 1 && spare[0] < r.X && (counting(s.columns[spare[0]].sample) || spare[len(spare)-2] > r.X || s.isSerial(spare[0])) {
			spare = spare[1:] // a number that labels the row or the star
		}
		for len(spare) > 1 && kind != Points && kind != Velocities && s.isAxis(spare[0]) {
			spare = spare[1:] // the same axis in other units, or the ends of the bins
		}
		if len(spare) == 0 {
			return r, grid.Ask("columns", "no column of %s was found; choose the columns", kind.words().values)
		}
		r.Y = spare[0]
		if len(spare) == 2 && r.Sigma == undecided && kind != Counts && s.errorComesFirst(spare[0], spare[1], r.X) {
			r.Y, r.Sigma = spare[1], spare[0]
		}
	}
	if r.Sigma == undecided {
		r.Sigma = s.findSigma(r, kind, guessedY)
	}
	if r.Instrument == undecided {
		r.Instrument = s.findInstrument(r, kind)
	}
	return r, nil
}

func (s *sheet) isAxis(column int) bool {
	return sorted(s.columns[column].sample) && regular(s.columns[column].values)
}

func (s *sheet) isSerial(column int) bool {
	sample := s.columns[column].sample
	return whole(sample) && slices.IsSorted(sample) && len(s.columns) > 3
}

func (s *sheet) guessX(r Roles, kind Kind) int {
	spare := s.spare(r)
	if len(spare) == 0 || len(spare) == 1 && r.Y == undecided {
		return None
	}
	if kind == Points && r.Y >= 0 && !s.choices.Version1 { // a predictor of 0 and 1 makes a poor axis
		if varied := slices.DeleteFunc(slices.Clone(spare), func(i int) bool { return distinctValues(s.columns[i].sample) <= 2 }); len(varied) > 0 {
			spare = varied
		}
	}
	first := s.columns[spare[0]].sample
	if kind == Velocities || kind == Unknown {
		for _, i := range spare {
			if julian(s.columns[i].sample) {
				return i
			}
		}
		if next := spare[min(1, len(spare)-1)]; counting(first) && len(spare) > 3 && sorted(s.columns[next].sample) {
			return next
		}
	}
	if (kind == Spectrum || kind == Unknown) && len(spare) > 2 && counting(first) && s.isAxis(spare[1]) {
		return spare[1]
	}
	if sorted(first) || share(first, isReducedJulian) == 1 && scatter(first) > 1 {
		return spare[0]
	}
	for _, i := range spare {
		if sample := s.columns[i].sample; len(sample) >= 8 && sorted(sample) && (kind != Velocities || !counting(sample)) {
			return i
		}
	}
	return spare[0]
}

// errorComesFirst reports whether, of two unnamed columns, the first can only be the error of the second.
func (s *sheet) errorComesFirst(a, b, x int) bool {
	first, second := s.columns[a].sample, s.columns[b].sample
	if s.Columns[a].Name != "" || share(first, func(v float64) bool { return v > 0 }) < 1 {
		return false
	}
	if x > b { // the whole row is back to front
		return !positive(second) || median(first) < median(second)
	}
	return len(first) >= 4 && !regular(s.columns[max(x, 0)].values) && !positive(second) && scatter(first) < median(first) && scatter(first) < scatter(second)
}

func (s *sheet) findSigma(r Roles, kind Kind, guessedY bool) int {
	if kind == Counts {
		return None
	}
	y := s.columns[r.Y]
	if kind == Points && !guessedY && s.hasPredictors(r) && !s.choices.Version1 && s.Declared(grid.RoleY) < 0 && (s.choices.Columns["y"] != "" || y.Quantity == vocab.PlainY) {
		return s.errorAmongPredictors(r)
	}
	best, bestScore := None, 0
	for i, c := range s.columns {
		if c.Spread == vocab.None || r.has(i) || s.Columns[i].Role == grid.RoleSigma { // that is the error of another y
			continue
		}
		score := 0
		switch {
		case c.Stem == y.Stem && c.Stem != "":
			score = 8
		case c.Stem != "" && strings.HasSuffix(y.Stem, " "+c.Stem): // RV_A and sigma_A
			score = 6
		case c.Stem == "" && (r.X < r.Y || i != r.X+1 || i == r.Y+1 || len(s.columns) == 3), c.Stem == "" && s.spreads() == 1:
			score = 4
		case c.Quantity == y.Quantity && c.Quantity != vocab.Unnamed && !s.belongsElsewhere(i, r.Y):
			score = 4
		case i == r.Y+1 && c.Quantity != vocab.Other && !s.belongsElsewhere(i, r.Y):
			score = 1
		}
		if score > 0 && i == r.Y+1 {
			score += 2
		}
		if score > bestScore && c.values != nil {
			best, bestScore = i, score
		}
	}
	if best != None || s.Declared(grid.RoleY) >= 0 && kind != Velocities {
		return best
	}
	spare := slices.DeleteFunc(s.spare(r), func(i int) bool { return i < r.Y })
	if len(spare) == 0 {
		return None
	}
	next := spare[0]
	c, unnamed := s.columns[next], s.Columns[next].Name == ""
	switch {
	case c.Known() && (!unnamed || c.Quantity != y.Quantity), !unnamed && !guessedY && kind != Velocities:
		return None
	case !positive(c.sample), len(c.sample) > 20 && s.isAxis(next), kind != Velocities && s.isAnotherSignal(next, r.Y):
		s.Warn("The values in %s do not look like errors, so the data were read without any. Choose the columns if that is wrong.", s.Label(next))
		return None
	case !unnamed && kind == Points && !s.choices.Version1 && median(c.sample) > 1.5*scatter(y.sample):
		s.Note("The values in %s exceed the whole scatter of y, so they were not taken for its errors.", s.Label(next))
		return None
	case !unnamed && (!guessedY || kind == Points) && !numberedAlike(s.Columns[r.Y].Name, s.Columns[next].Name):
		s.Warn("The errors were taken from %s, which follows the %s but is not named as an error. Choose the columns if that is wrong.",
			s.Label(next), kind.words().values)
	}
	return next
}

// unusedErrors returns, where no errors were found, a column whose name suggests that it holds them, or None.
func (s *sheet) unusedErrors(r Roles) int {
	if r.Sigma != None || s.errorsSetAside || s.Kind != "" {
		return None
	}
	for i, c := range s.columns {
		bare := vocab.Classify(strings.TrimRight(s.Columns[i].Name, "0123456789"))
		if c.values != nil && !r.has(i) && s.Columns[i].Role == "" && bare.Spread != vocab.None && bare.Quantity != vocab.Other && !s.belongsElsewhere(i, r.Y) {
			return i
		}
	}
	return None
}

func (s *sheet) spreads() (n int) {
	for _, c := range s.columns {
		if c.Spread != vocab.None {
			n++
		}
	}
	return n
}

// belongsElsewhere reports whether a column is named as the error of a column other than y.
func (s *sheet) belongsElsewhere(spread, y int) bool {
	for i, c := range s.columns {
		if i != y && i != spread && c.Spread == vocab.None && c.Stem != "" && c.Stem == s.columns[spread].Stem {
			return true
		}
	}
	return false
}

// otherSide returns the column that holds the second of two asymmetric errors, or None.
func (s *sheet) otherSide(r Roles) int {
	first := s.columns[r.Sigma]
	for i, c := range s.columns {
		// Journals write e_RV for the lower error and E_RV for the upper.
		a, b := s.Columns[i].Name, s.Columns[r.Sigma].Name
		paired := c.Sided && first.Sided && c.Stem == first.Stem || a != b && strings.EqualFold(a, b)
		if paired && !r.has(i) && c.Spread == vocab.Deviation && c.values != nil {
			return i
		}
	}
	return None
}

// hasPredictors reports whether, beside x and y, a table has named columns that a formula might use.
func (s *sheet) hasPredictors(r Roles) bool {
	return slices.ContainsFunc(s.spare(r), func(i int) bool { return s.Columns[i].Name != "" })
}

// errorAmongPredictors returns the column that is named as the error of y, or as
// an error and nothing else. A predictor may well be called "e", "sd" or "noise".
func (s *sheet) errorAmongPredictors(r Roles) int {
	y, best := s.columns[r.Y], None
	for i, c := range s.columns {
		if c.Spread == vocab.None || c.values == nil || r.has(i) {
			continue
		}
		if c.Stem != "" && (c.Stem == y.Stem || c.Quantity == y.Quantity && c.Quantity != vocab.Unnamed && !s.belongsElsewhere(i, r.Y)) {
			return i
		}
		if c.Stem == "" && vocab.IsErrorHeading(s.Columns[i].Name) && positive(c.sample) && (best == None || i == r.Y+1) {
			best = i
		}
	}
	return best
}
