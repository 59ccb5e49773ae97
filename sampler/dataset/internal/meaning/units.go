package meaning

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// convert names the axes and brings the values to the units of the table.
func (s *sheet) convert(series *Series, choices Choices) error {
	r := series.Roles
	series.YName, series.YUnit = cmp.Or(s.title(r.Y), series.Kind.words().y), s.Columns[r.Y].Unit
	series.XName = map[Kind]string{Velocities: "time", Counts: "bin", Spectrum: "x", Points: "x"}[series.Kind]
	if r.X != None {
		series.XName, series.XUnit = cmp.Or(s.title(r.X), series.XName), s.Columns[r.X].Unit
		if s.columns[r.X].dates {
			series.XName, series.XUnit, series.Zero = "JD", "d", 0
			s.Note("Calendar dates were taken as UTC and turned into Julian dates, with no barycentric correction.")
		} else if epoch := s.Columns[r.X].Epoch; epoch > 0 && series.Kind != Velocities && !isJulian(median(series.X)) {
			s.Note("The times count from the Julian date %s.", strconv.FormatFloat(epoch, 'f', -1, 64))
			if vocab.Days(series.XUnit) == 1 {
				series.Zero = epoch
			}
		} else if s.columns[r.X].Quantity == vocab.LogWavelength {
			base, name := vocab.LogBase(median(series.X))
			for i, x := range series.X {
				series.X[i] = math.Pow(base, x)
			}
			series.XName, series.XUnit = "wavelength", "Å"
			s.Note("The values in %s were taken as %s logarithms, and turned into wavelengths.", s.Label(r.X), name)
		}
	}
	if series.Kind == Velocities {
		if err := s.convertVelocities(series, choices); err != nil {
			return err
		}
		s.convertTimes(series, choices.TimeUnit)
	} else {
		s.matchErrorUnit(series)
	}
	if choices.Sigma > 0 && series.Kind != Counts {
		series.Sigma = slices.Repeat([]float64{choices.Sigma}, len(series.Y))
		s.Note("Every row was given an error of %g%s.", choices.Sigma, map[bool]string{true: " " + series.YUnit}[series.YUnit != ""])
	} else if unused := s.unusedErrors(r); unused != None && choices.Columns["sigma"] == "" && series.Kind != Counts {
		s.Warn("The data were read without errors. If %s holds them, choose that column.", s.Label(unused))
	} else if series.Counted && series.Kind != Counts {
		s.Note("The values are counts, whose noise is Poisson's.")
	} else if series.Sigma == nil && series.Kind != Counts {
		s.Note("There are no errors, so the noise must be found from the scatter.")
	}
	if series.Kind == Spectrum && s.Stack < 2 {
		s.checkAxis(series)
	}
	for _, values := range [][]float64{series.X, series.Y, series.Sigma} {
		if share(values, func(v float64) bool { return !isFinite(v) }) > 0 {
			return errors.New("some numbers are too large to work with once their units are converted")
		}
	}
	return nil
}

// title is a column's name or, failing that, the start of its description.
func (s *sheet) title(column int) string {
	c := s.Columns[column]
	lead, _ := vocab.SplitUnit(c.Description)
	return grid.Shorten(cmp.Or(c.Name, lead), 40)
}

func scale(values []float64, factor float64) {
	for i := range values {
		values[i] *= factor
	}
}

// fromParts turns errors that are so many parts in a whole of their values into deviations.
func fromParts(sigma, values []float64, whole float64) {
	for i, y := range values {
		sigma[i] *= max(math.Abs(y), math.SmallestNonzeroFloat32) / whole
	}
}

// statedSpeed returns the unit of speed that a column states, if any.
func (s *sheet) statedSpeed(column int) string {
	if column == None {
		return ""
	}
	c := s.Columns[column]
	if unit, _ := vocab.Speed(c.Unit); unit != "" {
		return unit
	}
	if units := vocab.SpeedsIn(c.Name + "; " + c.Unit + "; " + c.Description); units != nil {
		return units[0]
	}
	return ""
}

// commentedSpeeds returns the units of speed that the comments mention.
func (s *sheet) commentedSpeeds() (units []string) {
	for _, comment := range s.Comments {
		units = append(units, vocab.SpeedsIn(comment)...)
	}
	slices.Sort(units)
	return slices.Compact(units)
}

func (s *sheet) convertVelocities(series *Series, choices Choices) error {
	r := series.Roles
	stated, errorUnit := s.statedSpeed(r.Y), s.statedSpeed(r.Sigma)
	if errorUnit == stated {
		errorUnit = ""
	}
	unit, commented := cmp.Or(choices.Unit, stated, errorUnit), s.commentedSpeeds()
	switch written := s.Columns[r.Y].Unit; {
	case choices.Unit != "":
		s.Note("The velocities are in %s, as you chose.", unit)
	case stated != "":
		s.Note("The velocities are in %s, as the file says.", unit)
	case written != "" && !grid.Missing(written):
		unit = cmp.Or(unit, "m/s")
		s.Warn("The velocities are marked %s, which is not a known unit of speed, so %s was assumed. Set the unit if that is wrong.", grid.Quote(written), unit)
	case unit != "":
		s.Note("The velocities were taken to be in %s, like their errors.", unit)
	case len(commented) == 1:
		unit = commented[0]
		s.Note("The velocities were taken to be in %s, the only unit that the file's notes mention.", unit)
	case len(commented) > 1:
		unit = "m/s"
		s.Warn("The file's notes mention %s, and m/s was assumed. Set the unit if that is wrong.", grid.List(commented))
	default:
		unit = "m/s"
		s.Note("The file gives no unit for the velocities, so m/s was assumed.")
	}
	_, size := vocab.Speed(unit)
	if size == 0 {
		return fmt.Errorf("%s is not a unit of velocity: use m/s or km/s", grid.Quote(unit))
	}
	_, errorSize := vocab.Speed(cmp.Or(errorUnit, unit))
	if errorSize != size {
		s.Note("The errors are in %s, as the file says.", errorUnit)
	}
	if r.Sigma != None && s.Columns[r.Sigma].Unit == "%" {
		s.matchErrorUnit(series)
	}
	scale(series.Y, size)
	scale(series.Sigma, errorSize)
	series.YName, series.YUnit, series.FileUnit = "radial velocity", "m/s", unit
	if choices.Unit == "" {
		s.checkVelocities(series, stated != "")
	}
	return nil
}

// checkVelocities warns of velocities that no spectrograph could give in the unit that was used.
func (s *sheet) checkVelocities(series *Series, stated bool) {
	typical, spread := median(series.Sigma), scatter(series.Y)
	small := typical < 0.1 || typical < 0.3 && spread < 1 || series.Sigma == nil && spread < 0.5 && len(series.Y) > 2
	if stated {
		small = typical < 0.03
	}
	switch {
	case small && series.FileUnit == "m/s" && spread < 300:
		series.LikelyUnit = "km/s"
		s.Warn("These velocities look like km/s, but were read as m/s: few spectrographs are that precise. Set the unit to km/s if they are.")
	case series.FileUnit == "km/s" && (math.Abs(median(series.Y)) > 2e6 || spread > 1e6 || !stated && typical > 500):
		series.LikelyUnit = "m/s"
		s.Warn("These velocities look like m/s, but were read as km/s. Set the unit to m/s if they are.")
	case typical > 30*spread && spread > 0 && len(series.Y) > 5:
		s.Warn("The errors are far larger than the scatter of the velocities. Check the columns, and that both are in the same unit.")
	}
}

// matchErrorUnit brings errors to the unit of their values, as from mK to K.
func (s *sheet) matchErrorUnit(series *Series) {
	column := series.Roles.Sigma
	if column == None || s.columns[column].Spread > vocab.Deviation {
		return
	}
	switch unit := s.Columns[column].Unit; {
	case unit == "" || unit == series.YUnit || strings.HasPrefix(series.YUnit, "count") && strings.HasPrefix(unit, "count"):
	case unit == "%":
		fromParts(series.Sigma, series.Y, 100)
		s.Note("The errors are percentages of their values.")
	case series.YUnit == "":
	case vocab.Ratio(unit, series.YUnit) > 0:
		scale(series.Sigma, vocab.Ratio(unit, series.YUnit))
		s.Note("The errors were converted from %s to %s.", unit, series.YUnit)
	default:
		s.Warn("The errors are marked %s and the values %s, but they were taken to be in one unit.", grid.Quote(unit), grid.Quote(series.YUnit))
	}
}

// checkAxis warns of a file that holds several spectra, one after another.
func (s *sheet) checkAxis(series *Series) {
	d := steps(series.X)
	if !sorted(series.X) {
		return
	}
	direction := median(d)
	if i := slices.IndexFunc(d, func(step float64) bool { return step*direction < 0 }); i >= 0 {
		s.Warn("The spectral axis turns back at %s. If the file holds several spectra or orders, they are fitted as one.", s.Places(series.Lines[i+1:i+2]))
	}
}
