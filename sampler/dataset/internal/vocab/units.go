// Package vocab knows what people call their columns and how they write units.
package vocab

import (
	"math"
	"strconv"
	"strings"

	"tempera/internal/lazy"
)

var unitNoise = strings.NewReplacer(" ", "", "$", "", "{", "", "}", "", "^", "", "**", "", "\\", "", "~", "", ",", "", "·", "", "*", "", ".", "",
	"⁻", "-", "¹", "1", "(", "", ")", "", "[", "", "]", "", "seconds", "s", "second", "s", "sec", "s", "per", "/", "_", "",
	"kilo", "k", "centi", "c", "metres", "m", "meters", "m", "metre", "m", "meter", "m", "км", "km", "м", "m", "с", "s")

// Speed returns the usual spelling of a unit of speed and its size in m/s, or "" and 0.
// It takes "ms" for m/s, as some journals' tables do: ask only about velocities.
func Speed(unit string) (name string, size float64) {
	if len(unit) > 40 {
		return "", 0
	}
	unit = unitNoise.Replace(strings.ToLower(unit))
	for _, suffix := range []string{"/s", "s-1", "ps", "s"} {
		if length, found := strings.CutSuffix(unit, suffix); found {
			if size := map[string]float64{"km": 1000, "m": 1, "cm": 0.01, "mm": 0.001}[length]; size > 0 {
				return length + "/s", size
			}
		}
	}
	return "", 0
}

// Days returns the length in days of a unit of time, or 0.
func Days(unit string) float64 {
	switch strings.ToLower(unit) {
	case "d", "day", "days", "jd", "bjd", "hjd", "mjd", "rjd", "tage":
		return 1
	case "yr", "yrs", "year", "years", "a", "y":
		return 365.25
	case "h", "hr", "hrs", "hour", "hours":
		return 1.0 / 24
	case "min", "mins", "minute", "minutes":
		return 1.0 / 1440
	case "s", "sec", "secs", "second", "seconds":
		return 1.0 / 86400
	case "ks":
		return 1000.0 / 86400
	}
	return 0
}

// Spectral reports whether a unit is one of wavelength, frequency or energy.
func Spectral(unit string) bool {
	return spectralUnits[strings.ToLower(unit)]
}

// LogBase returns the base in which a number is the logarithm of a wavelength in ångströms.
// Natural logarithms from the ultraviolet to the infrared would, as decimal ones, mean over 0.3 mm.
func LogBase(logarithm float64) (base float64, name string) {
	if logarithm > 6.5 && logarithm < 13 {
		return math.E, "natural"
	}
	return 10, "decimal"
}

var (
	spectralUnits = set("å aa ang angstrom angstroms ångström 0.1nm nm um µm μm micron microns hz khz mhz ghz thz ev kev mev cm-1 1/cm")
	otherUnits    = set("k mk jy mjy ujy mag mmag ppm ppt adu % deg dex none unit units dimensionless")
)

// IsUnit reports whether text is a unit, as found in the row below a header.
func IsUnit(text string) bool {
	text = strings.ToLower(strings.Trim(text, "()[] "))
	_, speed := Speed(text)
	return speed > 0 || Days(text) > 0 && text != "y" && text != "a" && !strings.HasSuffix(text, "jd") ||
		spectralUnits[text] || otherUnits[text] || strings.Contains(text, "erg") && !strings.Contains(text, "energ")
}

// Ratio returns how many of one unit make another, as 1000 for Jy and mJy, or 0 if that is unknown.
func Ratio(from, to string) float64 {
	fromScale, from := SplitScale(from)
	toScale, to := SplitScale(to)
	prefixes := map[string]float64{"": 1, "k": 1e3, "c": 1e-2, "m": 1e-3, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "n": 1e-9}
	for i := range min(len(from), 3) {
		for j := range min(len(to), 3) {
			if a, b := prefixes[from[:i]], prefixes[to[:j]]; from[i:] == to[j:] && a > 0 && b > 0 {
				return a * fromScale / (b * toScale)
			}
		}
	}
	return 0
}

var unitScale = lazy.NewRegexp(`^(?:10(?:\^|\*\*)?\(?([-+]\d\d?)\)?|10(?:\^|\*\*)\(?(\d\d?)\)?|(\d+(?:\.\d+)?(?:[eE][-+]?\d\d?)?))[ .*x]?([A-Za-zµμÅ].*)$`)

// SplitScale parts a unit such as "0.1km/s", "10+3m/s" or "1e-17 erg/s" into its factor and the rest.
func SplitScale(unit string) (factor float64, rest string) {
	if unit == "" || unit[0] < '0' || unit[0] > '9' {
		return 1, unit
	}
	m := unitScale.Get().FindStringSubmatch(unit)
	if m == nil {
		return 1, unit
	}
	if m[3] == "" {
		m[3] = "1e" + m[1] + m[2]
	}
	factor, err := strconv.ParseFloat(m[3], 64)
	if err != nil || factor == 0 {
		return 1, unit
	}
	return factor, m[4]
}

// Electrical reports whether a unit is one of voltage or current.
func Electrical(unit string) bool {
	switch strings.ToLower(strings.Trim(unit, "()[] ")) {
	case "v", "mv", "volt", "volts", "ampere", "amp", "ma":
		return true
	}
	return false
}

var speedInProse = lazy.NewRegexp(`(?i)(\d\s*)?(?:\b|_)((?:k|c|kilo)?m(?:et(?:er|re)s?)?(?:\s?/\s?s(?:ec)?\b|[ .]?s\^?\{?(?:-1|⁻¹)| per second))([\])]?\s*[=:]\s*[-+]?\d)?`)

// SpeedsIn returns the units of speed that prose mentions, leaving out those
// that belong to a number, as in "v sin i = 3 km/s" and "v sin i (km/s) = 3".
func SpeedsIn(prose string) (units []string) {
	for _, m := range speedInProse.Get().FindAllStringSubmatch(prose, 8) {
		if name, _ := Speed(m[2]); name != "" && m[1]+m[3] == "" {
			units = append(units, name)
		}
	}
	return units
}

// SplitUnit parts a heading such as "RV (m/s)", "RV [km/s]", "RV/km s-1" or "signal_mK".
func SplitUnit(heading string) (name, unit string) {
	heading = strings.TrimSpace(heading)
	if len(heading) > 120 {
		return heading, ""
	}
	if open := strings.LastIndexAny(heading, "(["); open > 0 && strings.ContainsAny(heading[len(heading)-1:], ")]") {
		name, unit = strings.TrimRight(heading[:open], " _"), strings.TrimSpace(heading[open+1:len(heading)-1])
		if strings.Contains(unit, "=") { // a remark
			return name, ""
		}
		if Classify(name).Spread == None || Classify(unit).Quantity != Velocity { // not σ(RV)
			return name, unit
		}
	}
	for i := 1; i < len(heading)-1; i++ {
		if strings.IndexByte(" _/,", heading[i]) < 0 {
			continue
		}
		// A single letter is more often a subscript than a unit, as in T_K or sig_s.
		unit = strings.TrimSpace(heading[i+1:])
		if (len(unit) > 1 || heading[i] != '_') && IsUnit(unit) {
			return strings.TrimSuffix(strings.TrimRight(heading[:i], " ,"), " in"), unit
		}
	}
	return heading, ""
}

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}
