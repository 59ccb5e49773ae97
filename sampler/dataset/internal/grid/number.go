package grid

import (
	"math"
	"strconv"
	"strings"
)

// Missing reports whether a cell is one of the usual marks for "no value".
func Missing(cell string) bool {
	if len(cell) > 10 {
		return false
	}
	if strings.Trim(cell, "-.?*_ …") == "" {
		return true
	}
	switch strings.ToLower(strings.TrimLeft(cell, "+-")) {
	case "nan", "na", "n/a", "n.a.", "null", "none", "nil", "inf", "infinity", "indef", "missing", "masked", "<na>",
		`\nodata`, `\ldots`, `\dots`, `\cdots`, "#n/a", "#nv", "#value!", "#div/0!", "#ref!", "#num!", "#name?", "#null!":
		return true
	}
	return false
}

// IsNumber reports whether a cell is a number under either decimal mark.
func IsNumber(cell string) bool {
	return !math.IsNaN(Number(cell, '.')) || !math.IsNaN(Number(cell, ','))
}

// SplitError parts a cell such as 12.3 ± 1.1 or 12.3(11) into its value and its
// error, which is "" if there is none.
func SplitError(cell string) (value, spread string) {
	if value, spread, found := strings.Cut(cell, "±"); found {
		return strings.TrimSpace(value), strings.TrimSpace(spread)
	}
	if open := strings.IndexByte(cell, '('); open > 0 && strings.HasSuffix(cell, ")") && only(cell[:open], "+-.") && only(cell[open+1:len(cell)-1], "") {
		_, decimals, _ := strings.Cut(cell[:open], ".")
		return cell[:open], cell[open+1:len(cell)-1] + "e-" + strconv.Itoa(len(decimals))
	}
	return cell, ""
}

// Number reads a cell with the given decimal mark, or returns NaN. The other
// mark, a space or an apostrophe may group thousands; an exponent may be written
// with D or as ×10^n; and a negative number may be bracketed or end in its sign.
func Number(cell string, decimal byte) float64 {
	if cell == "" || strings.IndexByte("0123456789+-.,(", cell[0]) < 0 {
		return math.NaN()
	}
	if decimal != '.' || !only(cell, "+-.eE") || cell[len(cell)-1] == '-' || strings.Count(cell, ".") > 1 {
		cell = plain(cell, decimal)
	}
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

// only reports whether text is made of digits and the given bytes.
func only(text, others string) bool {
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && strings.IndexByte(others, c) < 0 {
			return false
		}
	}
	return true
}

var powers = strings.NewReplacer("D", "e", "d", "e", "E", "e", "×10^", "e", "x10^", "e", "*10^", "e", " × 10^", "e", " x 10^", "e")

// plain rewrites a number as Go writes it, or returns "".
func plain(cell string, decimal byte) string {
	sign := ""
	switch last := len(cell) - 1; {
	case cell[0] == '(' && cell[last] == ')':
		sign, cell = "-", cell[1:last]
	case cell[0] == '-' || cell[0] == '+':
		sign, cell = cell[:1], strings.TrimLeft(cell[1:], " ")
	case cell[last] == '-':
		sign, cell = "-", cell[:last]
	}
	exponent := ""
	if strings.ContainsAny(cell, "dDeE^") {
		var found bool
		cell, exponent, found = strings.Cut(powers.Replace(cell), "e")
		if !found || !only(exponent, "+-") {
			return ""
		}
		exponent = "e" + exponent
	}
	whole, fraction, _ := strings.Cut(cell, string(decimal))
	if !only(whole, "") {
		whole = ungroup(whole)
		if whole == "" {
			return ""
		}
	}
	if !only(fraction, "") {
		return ""
	}
	return sign + whole + "." + fraction + exponent
}

// ungroup removes the marks from "1,234,567", or returns "" if they do not mark thousands.
func ungroup(whole string) string {
	at := strings.IndexAny(whole, ",. '")
	if at < 1 || at > 3 || whole[0] == '0' || (len(whole)-at)%4 != 0 {
		return ""
	}
	for i := at; i < len(whole); i += 4 {
		if whole[i] != whole[at] || !only(whole[i+1:i+4], "") {
			return ""
		}
	}
	if !only(whole[:at], "") {
		return ""
	}
	return strings.ReplaceAll(whole, whole[at:at+1], "")
}
