package formats

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/text"
)

// isSpe recognises the spectrum of a multichannel analyser, in the text format of
// ORTEC and the IAEA, by its sections: $SPEC_ID: or another comes first, and one is $DATA:.
func isSpe(lines []text.Line) bool {
	first := strings.TrimSpace(lines[0].Text)
	return strings.HasPrefix(first, "$") && strings.HasSuffix(first, ":") && speSection(lines, "$DATA:") != nil
}

// speSection returns the words of a section, or nil if there is none.
func speSection(lines []text.Line, name string) []string {
	start := slices.IndexFunc(lines, func(l text.Line) bool { return strings.TrimSpace(l.Text) == name })
	if start < 0 {
		return nil
	}
	words := []string{}
	for _, line := range lines[start+1:] {
		if strings.HasPrefix(line.Text, "$") || len(words) > grid.MaxRows {
			break
		}
		words = append(words, strings.Fields(line.Text)...)
	}
	return words
}

// speNumbers reads words as numbers. The analyser writes the decimal mark of its computer's country.
func speNumbers(words []string) []float64 {
	values := make([]float64, len(words))
	for i, word := range words {
		values[i] = eitherMark(word)
	}
	return values
}

// eitherMark reads a number that an instrument wrote, with a decimal point or comma but nothing between its thousands.
func eitherMark(word string) float64 { return grid.Number(strings.Replace(word, ",", ".", 1), '.') }

// parseSpe reads $DATA:, which gives the first and last channel and then their counts.
func parseSpe(lines []text.Line) (*grid.Grid, error) {
	data := speNumbers(speSection(lines, "$DATA:"))
	if len(data) < 3 || !(data[0] >= 0 && data[1] >= data[0]) {
		return nil, errors.New("the $DATA: section does not start with its first and last channel, or holds no counts")
	}
	first, last, counts := data[0], data[1], data[2:]
	if err := grid.CheckSize(len(counts), 3); err != nil {
		return nil, err
	}
	// Some programs write the number of channels in place of the last.
	if found := float64(len(counts)); found != last-first+1 && found != last-first {
		return nil, fmt.Errorf("the $DATA: section announces the channels %g to %g, but holds %d counts; the file is damaged or cut short", first, last, len(counts))
	}
	g := &grid.Grid{Format: "ORTEC spectrum", Kind: grid.Spectrum, Spectrum: true}
	g.Number(len(counts))
	channels := grid.Counting(first, len(counts))
	g.Columns = []grid.Column{{Name: "channel", Values: channels, Role: grid.RoleX}, {Name: "counts", Values: counts, Role: grid.RoleY}}
	coefficients, unit := speCalibration(lines)
	if coefficients == nil {
		g.Note("The file has no calibration of energy, so the axis is in channels.")
		return g, nil
	}
	energies := make([]float64, len(channels))
	for i, channel := range channels {
		for _, coefficient := range slices.Backward(coefficients) {
			energies[i] = energies[i]*channel + coefficient
		}
	}
	g.Columns[0].Role = ""
	g.Columns = append(g.Columns, grid.Column{Name: "energy", Unit: unit, Values: energies, Role: grid.RoleX})
	return g, nil
}

// speCalibration returns the polynomial that gives a channel's energy, or nil.
// $MCA_CAL: has the number of coefficients, themselves and a unit; $ENER_FIT: has only an offset and a slope.
func speCalibration(lines []text.Line) (coefficients []float64, unit string) {
	const mostTerms = 6
	usable := func(c []float64) bool { return len(c) >= 2 && c[1] > 0 && !slices.ContainsFunc(c, math.IsNaN) }
	words, unit := speSection(lines, "$MCA_CAL:"), "keV"
	if numbers := speNumbers(words); len(numbers) > 2 && numbers[0] >= 2 && numbers[0] <= float64(min(len(numbers)-1, mostTerms)) {
		end := 1 + int(numbers[0])
		if end < len(words) && math.IsNaN(numbers[end]) {
			unit = grid.Shorten(words[end], 10)
		}
		if usable(numbers[1:end]) {
			return numbers[1:end], unit
		}
	}
	if fit := speNumbers(speSection(lines, "$ENER_FIT:")); usable(fit) && len(fit) <= mostTerms {
		return fit, unit
	}
	return nil, ""
}
