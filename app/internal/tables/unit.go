package tables

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tempera/internal/numfmt"
)

// Unit tidies a unit that a file spelt in ASCII: "1E-17 erg/cm^2/s/Ang" becomes
// "10⁻¹⁷ erg cm⁻² s⁻¹ Å⁻¹". One that reads well as it is, such as "m/s", is kept.
func Unit(text string) string {
	if strings.Count(text, "/") < 2 && !strings.ContainsAny(text, "^*0123456789") {
		return text
	}
	return unitInPowers(text)
}

// unitInPowers writes a unit as a product of powers. One that it cannot read with
// certainty is returned as it is.
func unitInPowers(text string) string {
	scale, rest := cutScale(text)
	factors, ok := readFactors(rest)
	if !ok {
		return text
	}
	var parts []string
	if scale != 0 {
		parts = append(parts, "10"+raised(scale))
	}
	for _, f := range factors {
		switch f.power {
		case 0:
		case 1:
			parts = append(parts, f.name)
		default:
			parts = append(parts, f.name+raised(f.power))
		}
	}
	if parts == nil {
		return text
	}
	return strings.Join(parts, " ")
}

func raised(power int) string {
	return strings.TrimPrefix(numfmt.Rounded{Exponent: power}.Power(), "×10")
}

// cutScale takes a leading power of ten, as in "1E-17 erg" or "10**(-17) erg".
func cutScale(text string) (power int, rest string) {
	for _, ten := range []string{"1e", "1E", "1.0e", "1.0E", "10^", "10**"} {
		if after, found := strings.CutPrefix(text, ten); found {
			if power, rest, ok := cutPower(after); ok {
				return power, rest
			}
		}
	}
	return 0, text
}

// cutPower takes a leading whole number, which may be in brackets.
func cutPower(text string) (power int, rest string, ok bool) {
	closing := ""
	if text != "" && (text[0] == '(' || text[0] == '{') {
		closing, text = map[byte]string{'(': ")", '{': "}"}[text[0]], text[1:]
	}
	rest = strings.TrimLeft(text, "+-0123456789")
	power, err := strconv.Atoi(text[:len(text)-len(rest)])
	rest, closed := strings.CutPrefix(rest, closing)
	return power, rest, err == nil && closed
}

// factor is a unit raised to a power.
type factor struct {
	name  string
	power int
}

// readFactors follows the FITS standard: a stroke divides by the next unit alone,
// or by all that the brackets after it hold. Like units are gathered.
func readFactors(text string) (factors []factor, ok bool) {
	sign, bracketSign := 1, 0
	for text = strings.TrimLeft(text, " .*"); text != ""; text = strings.TrimLeft(text, " .*") {
		switch {
		case text[0] == '/' && sign == 1:
			sign, text = -1, text[1:]
		case text[0] == '(' && sign == -1 && bracketSign == 0:
			sign, bracketSign, text = 1, -1, text[1:]
		case text[0] == ')' && bracketSign != 0:
			bracketSign, text = 0, text[1:]
		default:
			var f factor
			f, text, ok = cutFactor(text)
			if !ok {
				return nil, false
			}
			if bracketSign != 0 {
				sign *= bracketSign
			}
			f.power *= sign
			factors, sign = gather(factors, f), 1
		}
	}
	return factors, sign == 1 && bracketSign == 0
}

func gather(factors []factor, f factor) []factor {
	i := slices.IndexFunc(factors, func(other factor) bool { return other.name == f.name })
	if i < 0 {
		return append(factors, f)
	}
	factors[i].power += f.power
	return factors
}

// cutFactor takes a leading unit with its power, as in "cm^2", "cm**2" or "cm2".
func cutFactor(text string) (f factor, rest string, ok bool) {
	rest = strings.TrimLeftFunc(text, unicode.IsLetter)
	f = factor{unitSign(text[:len(text)-len(rest)]), 1}
	if f.name == "" {
		return f, rest, false
	}
	exponent := strings.TrimPrefix(strings.TrimPrefix(rest, "**"), "^")
	power, after, isPower := cutPower(exponent)
	if exponent != rest {
		return factor{f.name, power}, after, isPower
	}
	// Without a sign for it, only the digit after a common unit is surely a power: "CO2" has none.
	if isPower && slices.Contains([]string{"m", "cm", "km", "nm", "µm", "Å", "s", "d", "yr", "Hz", "sr", "pc", "keV", "arcsec", "beam"}, f.name) {
		return factor{f.name, power}, after, true
	}
	return f, rest, true
}

// unitSign replaces the names by which ASCII files stand in for a sign.
func unitSign(name string) string {
	switch strings.ToLower(name) {
	case "ang", "angstrom", "angstroms":
		return "Å"
	case "um", "micron", "microns":
		return "µm"
	}
	return name
}
