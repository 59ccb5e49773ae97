package meaning

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/internal/lazy"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

const (
	modifiedZero = grid.ModifiedEpoch
	j2000        = 2451545.0
)

var julianScale = lazy.NewRegexp(`[BH]JD`)

var subtracted = lazy.NewRegexp(`(?:^|[-+(]) ?(2[, ]?4\d\d[, ]?\d{3}(?:\.\d+)?)\b`)

// convertTimes finds the zero of the time scale, and converts other units to days if asked.
func (s *sheet) convertTimes(series *Series, unit string) {
	c := s.Columns[series.Roles.X]
	if math.IsNaN(series.Zero) {
		series.Zero = s.statedZero(c, median(series.X))
	}
	s.checkHeading(c, median(series.X))
	if zero := series.Zero; zero > 0 && zero != modifiedZero && !strings.Contains(c.Name, "24") {
		system := cmp.Or(julianScale.Get().FindString(strings.ToUpper(c.Name+" "+c.Unit+" "+c.Description)), "JD")
		series.XName = system + " − " + strconv.FormatFloat(zero, 'f', -1, 64)
	}
	lo, hi := slices.Min(series.X), slices.Max(series.X)
	calendar := lo > 1880 && hi < 2100
	if days := vocab.Days(unit); days > 0 {
		series.XUnit = "d"
		if days > 1 && calendar {
			for i, year := range series.X {
				series.X[i] = j2000 + (year-2000)*days
			}
			series.XName, series.Zero = "JD", 0
			s.Note("The times are years, and were turned into Julian dates.")
		} else if days != 1 {
			scale(series.X, days)
			series.XName = "time"
			s.Note("The times were converted from %s to days.", unit)
		}
		return
	}
	stated := c.Unit
	if vocab.Days(stated) == 0 && len(c.Name) > 1 {
		stated = c.Name
	}
	switch days := vocab.Days(stated); {
	case s.columns[series.Roles.X].dates:
	case days > 0 && days != 1:
		series.LikelyTimeUnit = map[float64]string{365.25: "yr", 1.0 / 24: "h", 1.0 / 1440: "min", 1.0 / 86400: "s", 1000.0 / 86400: "ks"}[days]
		series.XUnit = series.LikelyTimeUnit
		word := map[string]string{"yr": "years", "h": "hours", "min": "minutes", "s": "seconds", "ks": "kiloseconds"}[series.XUnit]
		s.Warn("The times are in %s, but orbits are fitted in days, so periods and masses will be wrong. Set the time unit to convert them.", word)
		return
	case calendar && lo > 1950 && hi < 2050 && math.IsNaN(series.Zero):
		series.LikelyTimeUnit = "yr"
		s.Warn("The times look like years, but were read as days. If they are years, set the time unit to convert them.")
	case lo > 25000 && hi < 49000 && strings.EqualFold(c.Name, "date"):
		s.Warn("The dates look like a spreadsheet's day numbers. Periods do not depend on that, but epochs will be such numbers too; add 2415018.5 for Julian dates.")
	case lo > 3e8 && hi < 3e9:
		series.LikelyTimeUnit = "s"
		s.Warn("The times look like seconds, but were read as days. If they are seconds, set the time unit to convert them.")
	case hi-lo > 60000 && isJulian(hi):
		s.Warn("The times run from %.0f to %.0f, so the file seems to mix time systems, such as JD and JD - 2450000. Bring them to one.", lo, hi)
	}
	series.XUnit = "d"
}

// checkHeading warns of full Julian dates under a heading that says that they are reduced.
func (s *sheet) checkHeading(c grid.Column, typical float64) {
	if isJulian(typical) && strings.Contains(strings.ToLower(c.Name), "mjd") {
		s.Warn("The times are headed %s, but are full Julian dates, and were read as those.", grid.Quote(c.Name))
	}
}

// statedZero returns the Julian date at time 0 according to a column's heading or the comments, or NaN.
func (s *sheet) statedZero(c grid.Column, typical float64) float64 {
	if isJulian(typical) {
		return 0
	}
	if c.Epoch > 0 {
		return c.Epoch
	}
	sources := []string{c.Name, c.Unit, c.Description}
	for _, comment := range s.Comments {
		if at := strings.Index(comment, "JD"); at >= 0 {
			sources = append(sources, comment[at:])
		}
	}
	for _, source := range sources {
		if m := subtracted.Get().FindStringSubmatch(source); m != nil {
			if zero := grid.Number(strings.NewReplacer(",", "", " ", "").Replace(m[1]), '.'); isJulian(zero + typical) {
				return zero
			}
		}
	}
	heading := strings.ToLower(c.Name + " " + c.Unit)
	switch {
	case strings.Contains(heading, "mjd") && isReducedJulian(typical):
		return modifiedZero
	case strings.Contains(heading, "rjd") && isReducedJulian(typical):
		return 2400000
	case strings.Contains(heading, "btjd"):
		return grid.TESSEpoch
	case strings.Contains(heading, "bkjd"):
		return grid.KeplerEpoch
	}
	return math.NaN()
}

// Clock is the times of one file.
type Clock struct {
	// Zero is the Julian date at time 0, or NaN if it is not known.
	Zero  float64
	Times []float64
}

// Align returns the days to add to each file to bring all to one time system,
// and whether that rests on a guess at some file's zero.
func Align(clocks []Clock) (shifts []float64, guessed bool) {
	shifts = make([]float64, len(clocks))
	// The reference is the file whose zero is surest: full Julian dates, else a stated zero.
	reference := max(slices.IndexFunc(clocks, func(c Clock) bool { return c.Zero == 0 }), 0)
	if math.IsNaN(clocks[reference].Zero) {
		reference = max(slices.IndexFunc(clocks, func(c Clock) bool { return !math.IsNaN(c.Zero) }), 0)
	}
	base, middle := clocks[reference].Zero, median(clocks[reference].Times)
	if math.IsNaN(base) {
		base = likelyZero(middle, 2455000)
	}
	for i, c := range clocks {
		typical := median(c.Times)
		switch {
		case !math.IsNaN(c.Zero):
			shifts[i] = c.Zero - base
		case math.Abs(typical-middle) > 9000, base == 0:
			shifts[i] = likelyZero(typical, base+middle) - base
			guessed = guessed || shifts[i] != 0
		}
	}
	return shifts, guessed
}

// likelyZero returns the customary zero that puts a time nearest a Julian date.
func likelyZero(time, near float64) float64 {
	return slices.MinFunc([]float64{0, 2400000, 2440000, 2450000}, func(a, b float64) int {
		return cmp.Compare(math.Abs(a+time-near), math.Abs(b+time-near))
	})
}
