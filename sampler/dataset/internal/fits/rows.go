package fits

import (
	"cmp"
	"math"

	"tempera/sampler/dataset/internal/grid"
)

// readWavelengthRows recognises an image of a few rows, the first of which is positive
// and only rises or only falls, as no measured flux does. The rows are then wavelength,
// flux and error, as Spextool writes them; a third axis holds the orders.
func readWavelengthRows(f *file, u *unit) (*grid.Grid, error) {
	im := u.asImage()
	if len(u.axes) < 2 || im.axis > 1 || u.part() != signalPart || im.length > grid.MaxRows {
		return nil, nil
	}
	rows := u.axes[1-im.axis]
	if rows < 2 || rows > mostBands || !isWavelengths(im.spectrum(0)) || isWavelengths(im.spectrum(1)) && im.hasStep(im.axis+1) {
		return nil, nil
	}
	g := &grid.Grid{Format: "FITS image of wavelengths and fluxes", Kind: grid.Spectrum, Spectrum: true}
	first, end := g.PickOrders(im.count/rows, f.choice)
	if err := grid.CheckSize((end-first)*im.length, rows); err != nil {
		return nil, err
	}
	g.Columns = make([]grid.Column, rows)
	for row := range g.Columns {
		c := &g.Columns[row]
		c.Name = key("row ", row+1)
		for order := first; order < end; order++ {
			c.Values = append(c.Values, im.spectrum(order*rows+row)...)
		}
	}
	g.Number(len(g.Columns[0].Values))
	axis, flux := &g.Columns[0], &g.Columns[1]
	axis.Name, axis.Unit = axisName(u.cards[key("CTYPE", im.axis+1)], cmp.Or(u.cards["XUNITS"], u.cards[key("CUNIT", im.axis+1)]), "")
	flux.Name, flux.Unit = "flux", cmp.Or(u.cards["YUNITS"], u.cards["BUNIT"])
	axis.Role, flux.Role = grid.RoleX, grid.RoleY
	if rows > 2 && mayBeErrors(g.Columns[2].Values) {
		g.Columns[2].Name, g.Columns[2].Role = "error", grid.RoleSigma
	}
	g.Note("The image's first row runs steadily one way, so it was taken for the spectral axis.")
	return g, nil
}

// isWavelengths allows for the NaN and zeros with which orders are padded.
func isWavelengths(row []float64) bool {
	const fewest = 10
	previous, rises, falls := math.NaN(), 0, 0
	for _, v := range row {
		switch {
		case v < 0 || v == previous:
			return false
		case !(v > 0):
			continue
		case v > previous:
			rises++
		case v < previous:
			falls++
		}
		previous = v
	}
	return min(rises, falls) == 0 && rises+falls >= fewest
}

func mayBeErrors(row []float64) bool {
	positive, negative := 0, 0
	for _, v := range row {
		if v > 0 {
			positive++
		} else if v < 0 {
			negative++
		}
	}
	return positive > 10*negative
}
