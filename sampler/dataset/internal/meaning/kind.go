package meaning

import (
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// Kind is what a series holds. Its values are those of dataset.Kind.
type Kind string

// The kinds of data.
const (
	Unknown    Kind = ""
	Velocities Kind = "rv"
	Spectrum   Kind = "lines"
	Counts     Kind = "counts"
	Points     Kind = "formula"
)

// vocabulary returns the quantities that may be x and y, best first.
func (k Kind) vocabulary() (x, y []vocab.Quantity) {
	type list = []vocab.Quantity
	switch k {
	case Velocities:
		return list{vocab.JulianDate, vocab.Time, vocab.PlainX}, list{vocab.Velocity, vocab.PlainY}
	case Spectrum:
		return list{vocab.LogWavelength, vocab.Axis, vocab.Velocity, vocab.PlainX}, list{vocab.Flux, vocab.Count, vocab.PlainY}
	case Counts:
		return list{vocab.JulianDate, vocab.Time, vocab.Bin, vocab.PlainX, vocab.Axis}, list{vocab.Count, vocab.PlainY, vocab.Flux}
	}
	return list{vocab.PlainX, vocab.JulianDate, vocab.Time, vocab.LogWavelength, vocab.Axis, vocab.Bin}, list{vocab.PlainY}
}

// wording is how messages and axes speak of a kind of data.
type wording struct{ data, x, y, values string }

func (k Kind) words() wording {
	switch k {
	case Velocities:
		return wording{"radial velocities", "time", "velocity", "velocities"}
	case Spectrum:
		return wording{"a spectrum", "spectral axis", "signal", "signal"}
	case Counts:
		return wording{"counts", "bin", "count", "counts"}
	}
	return wording{"points", "x", "y", "values"}
}

// names reports whether a column that may be used is named as one of the quantities.
func (s *sheet) names(chosen Roles, quantities ...vocab.Quantity) bool {
	for i, c := range s.columns {
		relevant := chosen.X < 0 || chosen.Y < 0 || chosen.has(i)
		if relevant && c.values != nil && c.Spread == vocab.None && slices.Contains(quantities, c.Quantity) {
			return true
		}
	}
	return false
}

// namesSpectrum reports whether the format or the names are those of a spectrum.
func (s *sheet) namesSpectrum(chosen Roles) bool {
	if t := s.named(noRoles, vocab.JulianDate, vocab.Time); t >= 0 && s.names(chosen, vocab.Velocity) && !s.Spectrum {
		return s.isTemperature(t)
	}
	return s.Spectrum || s.names(chosen, vocab.Axis, vocab.LogWavelength) || s.names(chosen, vocab.Velocity) && s.names(chosen, vocab.Flux, vocab.Count)
}

// findKind takes the file's word for its kind, and otherwise guesses.
func (s *sheet) findKind(chosen Roles) Kind {
	switch {
	case chosen.Y2 >= 0:
		return Velocities
	case s.Kind == grid.Counts && chosen.Y >= 0 && share(s.columns[chosen.Y].sample, isCount) < 1:
		return Points
	case s.Kind != "":
		return Kind(s.Kind)
	}
	return s.guessKind(s.declared(chosen, Unknown))
}

// doubtVelocities warns of a file that was to be read as velocities, and says that it is something else.
func (s *sheet) doubtVelocities(chosen Roles) {
	switch {
	case s.Kind == grid.Spectrum || s.Kind == "" && s.namesSpectrum(chosen):
		s.Warn("The file looks like a spectrum, but was read as radial velocities. Choose the model of lines if it is one.")
	case s.Kind != "" && s.Kind != grid.Velocities:
		s.Warn("The file is no series of velocities (%s), but was read as one. Choose another model.", s.Format)
	}
}

// guessKind decides from the names, and then from the numbers.
func (s *sheet) guessKind(chosen Roles) Kind {
	has := func(quantities ...vocab.Quantity) bool { return s.names(chosen, quantities...) }
	timed := has(vocab.JulianDate, vocab.Time)
	switch {
	case s.namesSpectrum(chosen):
		return Spectrum
	case timed && has(vocab.Velocity):
		return Velocities
	}
	// Trying out the roles must leave no remarks behind.
	warnings := s.Warnings
	r, err := s.assign(chosen, Unknown)
	s.Warnings = warnings
	if err != nil && has(vocab.Bin) {
		return Counts
	} else if err != nil {
		return Points
	}
	y := s.columns[r.Y]
	tallies := share(y.sample, isCount) > 0.95
	if r.X == None {
		if tallies {
			return Counts
		}
		return Spectrum
	}
	x := s.columns[r.X]
	_, speed := vocab.Speed(s.Columns[r.Y].Unit)
	switch {
	case x.Quantity == vocab.Velocity:
		return Spectrum
	case y.Quantity == vocab.Velocity || speed > 0:
		return Velocities
	case tallies && has(vocab.Count), tallies && r.Sigma == None && regular(x.values) && (timed || whole(x.sample) && x.sample[0] <= 1 || has(vocab.Bin)):
		return Counts
	case y.Quantity == vocab.Flux && timed:
		return Points
	case y.Quantity == vocab.Flux, !timed && evenlySpaced(x.values) && !julian(x.sample) && !s.mentionsVelocities() && (regular(x.values) || !s.choices.Version1):
		return Spectrum
	case s.choices.Version1 || s.suggestsVelocities(r):
		return Velocities
	}
	return Points
}

// isTemperature reports whether a column called T is the signal of a spectrum against velocity.
func (s *sheet) isTemperature(column int) bool {
	v := s.named(noRoles, vocab.Velocity)
	return s.Columns[column].Name == "T" && v >= 0 && regular(s.columns[v].values) && !sorted(s.columns[column].sample)
}

func (s *sheet) mentionsVelocities() bool {
	return slices.ContainsFunc(s.Comments, func(comment string) bool {
		return strings.Contains(strings.ToLower(comment), "radial velocit") || strings.Contains(comment, "RV")
	})
}
