package layouts

import (
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// arraysInCells recognises a table of text that has a whole spectrum in each cell, as
// Gaia's files of XP spectra do: a flux or coefficients, written as a long list of numbers.
func arraysInCells(t table) bool {
	const fewest = 20
	for i, c := range t.Columns {
		if len(c.Cells) == 0 || len(c.Cells[0]) < 2*fewest {
			continue
		}
		items := strings.FieldsFunc(c.Cells[0], func(r rune) bool { return strings.ContainsRune("()[]{}, ", r) })
		name := strings.ToLower(c.Name)
		if len(items) >= fewest && grid.IsNumber(items[len(items)/2]) && (strings.Contains(name, "flux") || strings.Contains(name, "coefficients")) {
			t.Ask("columns", "%s holds an array of %d values in each cell, with no wavelengths; export one spectrum with a row for each wavelength (for Gaia's XP spectra, GaiaXPy does that), or choose other columns",
				t.Label(i), len(items))
			return true
		}
	}
	return false
}
