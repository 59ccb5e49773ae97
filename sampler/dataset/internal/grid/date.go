package grid

import (
	"math"
	"strconv"
	"strings"
	"time"

	"tempera/internal/lazy"
)

var (
	clock     = lazy.NewRegexp(`(?i)(?:^|[T _]+|, )(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:Z|UTC?|GMT)?(?:([+-]\d\d):?(\d\d)?)?$`)
	yearFirst = lazy.NewRegexp(`^(\d{4})(?:-(\d\d?)-|/(\d\d?)/|\.(\d\d?)\.|[-/ ]([A-Za-z]{3,9})\.?[-/ ])(\d\d?(?:\.\d+)?)$`)
	yearLast  = lazy.NewRegexp(`^(\d\d?|[A-Za-z]{3,9}\.?)([-/. ]) ?(\d\d?|[A-Za-z]{3,9}\.?),?([-/. ]) ?(\d{4}|\d\d)$`)
)

// date is a calendar date. If open is set, month and day may be the other way round.
type date struct {
	year, month int
	day         float64
	// fraction is the time of day in UTC, in days.
	fraction float64
	open     bool
}

// IsClock reports whether a cell is a time of day, such as 03:04:05.
func IsClock(cell string) bool {
	if len(cell) > 30 || !strings.Contains(cell, ":") {
		return false
	}
	at := clock.Get().FindStringIndex(cell)
	return at != nil && at[0] == 0
}

// IsDate reports whether a cell is a calendar date, with or without a time of day.
func IsDate(cell string) bool {
	_, ok := parseDate(cell)
	return ok
}

// Month returns the number of a month from its English name or its number, or 0.
func Month(text string) int {
	if n, err := strconv.Atoi(text); err == nil {
		return n
	}
	text = strings.TrimSuffix(text, ".")
	for m := time.January; m <= time.December; m++ {
		if name := m.String(); len(text) >= 3 && len(text) <= len(name) && strings.EqualFold(name[:len(text)], text) {
			return int(m)
		}
	}
	return 0
}

func parseDate(cell string) (d date, ok bool) {
	if len(cell) < 6 || len(cell) > 48 || only(cell, "") || strings.Count(cell, ".") == 1 && only(cell[1:], ".") {
		return d, false
	}
	number := func(text string) float64 {
		value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64) // an absent part is 0
		return value
	}
	if m := clock.Get().FindStringSubmatch(cell); m != nil {
		hour, minute, second := number(m[1]), number(m[2]), number(m[3])
		if hour > 24 || minute > 59 || second >= 61 {
			return d, false
		}
		if m[4] != "" {
			hour = math.Mod(hour, 12)
		}
		if strings.EqualFold(m[4], "pm") {
			hour += 12
		}
		zone := number(m[5]) + math.Copysign(number(m[6])/60, number(m[5]))
		d.fraction = (hour - zone + minute/60 + second/3600) / 24
		cell = cell[:len(cell)-len(m[0])]
	}
	if m := yearFirst.Get().FindStringSubmatch(cell); m != nil {
		d.year, d.month, d.day = int(number(m[1])), Month(m[2]+m[3]+m[4]+m[5]), number(m[6])
		return d, d.month > 0
	}
	m := yearLast.Get().FindStringSubmatch(cell)
	if m == nil {
		return d, false
	}
	day, month := m[1], m[3]
	if !only(day, "") {
		day, month = month, day
	} else if only(month, "") {
		if m[2] != m[4] || m[2] == " " {
			return d, false
		}
		d.open = m[2] != "." // dates with points always put the day first
	}
	d.year, d.month, d.day = int(number(m[5])), Month(month), number(day)
	if len(m[5]) == 2 { // POSIX's rule for years of two digits
		d.year = 1969 + (d.year+31)%100
	}
	return d, d.month > 0 && d.day > 0
}

// JulianDate converts a Gregorian date at 0 h UTC, or returns NaN if there is no such day.
func JulianDate(year, month int, day float64) float64 {
	if !(day >= 1 && day < 32) {
		return math.NaN()
	}
	whole, fraction := math.Modf(day)
	t := time.Date(year, time.Month(month), int(whole), 0, 0, 0, 0, time.UTC)
	if int(t.Month()) != month {
		return math.NaN()
	}
	const unixEpoch = 2440587.5
	return unixEpoch + float64(t.Unix())/86400 + fraction
}

// Dates reads a column of calendar dates as Julian dates, with NaN for other
// cells. With an error, which says that the order of day and month is in
// doubt, it returns its best guess.
func (r *Reader) Dates(column int) ([]float64, error) {
	cells := r.grid.Columns[column].Cells
	dates := make([]date, len(cells))
	dayFirst, monthFirst, doubtful := false, false, -1
	for i, cell := range cells {
		d, ok := parseDate(cell)
		if !ok {
			continue
		}
		dates[i] = d
		if d.open {
			dayFirst, monthFirst = dayFirst || d.day > 12, monthFirst || d.month > 12
			if doubtful < 0 && int(d.day) != d.month {
				doubtful = i
			}
		}
	}
	var doubt error
	if r.style.Dates != "" {
		monthFirst = r.style.Dates == "mdy"
	} else if dayFirst == monthFirst && doubtful >= 0 {
		doubt = Ask("dates", "the date %s on %s could have the day or the month first; say which, or write dates as 2024-01-31",
			Quote(cells[doubtful]), r.grid.Places(r.grid.Lines[doubtful:doubtful+1]))
	}
	values := make([]float64, len(cells))
	for i, d := range dates {
		if d.open && monthFirst {
			d.month, d.day = int(d.day), float64(d.month)
		}
		values[i] = JulianDate(d.year, d.month, d.day) + d.fraction
	}
	return values, doubt
}

var duration = lazy.NewRegexp(`^(\d{1,6}):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$`)

// Seconds reads a duration or a time of day, such as 26:30:00, or returns NaN.
func Seconds(cell string) float64 {
	if len(cell) > 30 || strings.Count(cell, ":") != 2 {
		return math.NaN()
	}
	m := duration.Get().FindStringSubmatch(cell)
	if m == nil {
		return math.NaN()
	}
	return 3600*Number(m[1], '.') + 60*Number(m[2], '.') + Number(strings.Replace(m[3], ",", ".", 1), '.')
}
