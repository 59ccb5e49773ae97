package fits

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

const (
	// mostBands is how many rows an image may have and still be a spectrum with its errors, sky and so on.
	mostBands = 8
	// mostRowColumns is how many rows, or other extensions, are offered as columns.
	mostRowColumns = 16
)

// image is a unit's data as a stack of spectra along one axis.
type image struct {
	*unit
	// axis counts from 0. The elements of a spectrum lie stride apart.
	axis, length, stride, count int
}

// asImage finds the spectral axis: the one that is typed so, or else the first of any length.
func (u *unit) asImage() image {
	axis := max(slices.IndexFunc(u.axes, func(length int) bool { return length > 1 }), 0)
	if len(u.axes) == 2 && u.axes[0] < u.axes[1] && (u.axes[0] <= mostBands || u.number("DISPAXIS", 1) == 2) {
		axis = 1
	}
	for i, length := range slices.Backward(u.axes) {
		if length > 1 && isSpectral(u.cards[key("CTYPE", i+1)]) && (i == axis || length > mostBands) {
			axis = i
		}
	}
	return u.along(axis)
}

func (u *unit) along(axis int) image {
	im := image{unit: u, axis: axis, length: u.axes[axis], stride: 1, count: 1}
	for i, length := range u.axes {
		if i < axis {
			im.stride *= length
		}
		if i != axis {
			im.count *= length
		}
	}
	return im
}

// spectrum decodes the kth spectrum, counted from 0.
func (im image) spectrum(k int) []float64 {
	e := encoding{im.bits, im.number("BSCALE", 1), im.number("BZERO", 0), im.number("BLANK", math.NaN())}
	start := k/im.stride*im.stride*im.length + k%im.stride
	values := make([]float64, 0, im.length)
	for i := range im.length {
		values = e.appendValues(values, im.data[(start+i*im.stride)*e.bytes():][:e.bytes()])
	}
	return values
}

func (im image) newGrid(format string) (*grid.Grid, error) {
	if err := grid.CheckSize(im.length, min(im.count, mostRowColumns)+1); err != nil {
		return nil, err
	}
	g := &grid.Grid{Format: format, Spectrum: true}
	g.Number(im.length)
	return g, nil
}

// signal returns the column of the kth spectrum.
func (im image) signal(k int) grid.Column {
	name := "flux"
	if strings.HasPrefix(im.cards["BUNIT"], "K") {
		name = "temperature"
	}
	return grid.Column{Name: name, Unit: im.cards["BUNIT"], Values: im.spectrum(k), Role: grid.RoleY}
}

// bandLabel returns what IRAF's or Sloan's keywords say that the nth band holds.
func (u *unit) bandLabel(n int) string {
	return strings.ToLower(u.cards[key("BANDID", n)] + u.cards[key("ARRAY", n)])
}

// bands returns the number of labelled bands, which lie along the last axis.
func (im image) bands() int {
	last := len(im.axes) - 1
	for last > 0 && im.axes[last] == 1 {
		last--
	}
	labelled := im.bandLabel(2)+im.bandLabel(3)+im.bandLabel(4) != ""
	if !labelled || last == im.axis || im.axes[last] > mostRowColumns {
		return 1
	}
	return im.axes[last]
}

// bandName names the nth band as a column.
func (im image) bandName(n int) string {
	if label := im.bandLabel(n); strings.HasPrefix(label, "sigma") || strings.HasPrefix(label, "err") {
		return "error"
	}
	return key("row ", n)
}

// readImage reads any image as a spectrum with its bands, or as one of a stack.
// An image that is named as another's errors, wavelengths or flags is left to that other.
func readImage(f *file, u *unit) (*grid.Grid, error) {
	im := u.asImage()
	if u.part() != signalPart && slices.ContainsFunc(f.units, func(other *unit) bool {
		return other.isImage() && other.part() == signalPart && other.asImage().accompaniedBy(u)
	}) {
		return nil, nil
	}
	g, err := im.newGrid("FITS image")
	if err != nil {
		return nil, err
	}
	bands := im.bands()
	members := im.count / bands
	k := g.Pick(members, f.choice)
	g.Columns = []grid.Column{{Role: grid.RoleX}, im.signal(k)}
	for band := 1; band < bands; band++ {
		g.Columns = append(g.Columns, grid.Column{Name: im.bandName(band + 1), Values: im.spectrum(band*members + k)})
	}
	for row := 1; bands == 1 && row < im.count && im.count <= mostRowColumns; row++ {
		g.Columns = append(g.Columns, grid.Column{Name: key("row ", row+1), Values: im.spectrum(row)})
	}
	f.addCompanions(g, im, k)
	calibrated := g.Columns[0].Values != nil
	if !calibrated {
		header := u
		if _, own := u.cards[key("CRVAL", im.axis+1)]; !own && len(f.units[0].data) == 0 && !u.hasStep(im.axis+1) {
			header = f.units[0]
		}
		if calibrated, err = header.spectralAxis(g, im.axis+1, f.choice); err != nil {
			return nil, err
		}
	}
	im.doubt(g, members, calibrated, f.choice)
	return g, nil
}

// doubt asks about an image of which nothing says that its first row is a spectrum.
func (im image) doubt(g *grid.Grid, members int, calibrated bool, choice grid.Choice) {
	size := strings.ReplaceAll(strings.Trim(fmt.Sprint(im.axes), "[]"), " ", " × ")
	onSky := isCelestial(im.cards[key("CTYPE", im.axis+1)])
	switch {
	case choice.Spectrum > 0:
		return
	case members > mostRowColumns || onSky:
		g.Ask("spectrum", "this FITS file holds an image or a cube of %s pixels, not one spectrum; choose one of its %d spectra, or extract a spectrum first", size, members)
	case members > mostBands, members > 1 && !calibrated && !choice.Version1:
		g.Ask("columns", "this FITS file holds an image of %s pixels, and does not say what its rows are; choose the columns", size)
	default:
		return
	}
	g.Spectrum, g.Warnings, g.Preference = calibrated, nil, -3
	if im.index == 0 {
		g.Preference = 1
	}
}

// part is what an image extension is named as.
type part int

const (
	signalPart part = iota
	axisPart
	errorPart
	flagPart
)

// columnName names an image as a column, by its extension's name or else by its unit.
func (u *unit) columnName() string {
	name, unit := u.cards["EXTNAME"], strings.ToLower(u.cards["BUNIT"])
	switch kind := u.cards["UTYPE"]; {
	case name == "STAT", kind == "VarianceUncertainty": // as ESO and astropy mark it
		return "variance"
	case kind == "InverseVariance":
		return "ivar"
	case name == "" && (strings.HasPrefix(unit, "flux error") || strings.HasPrefix(unit, "err")): // as APOGEE does
		return "error"
	case name == "" && strings.HasPrefix(unit, "wavelength"):
		return "wavelength"
	}
	return u.title()
}

func (u *unit) part() part {
	name := u.columnName()
	meaning := vocab.Classify(name)
	switch {
	case meaning.Quantity == vocab.Axis || meaning.Quantity == vocab.LogWavelength || strings.HasPrefix(name, "WAVEDATA"):
		return axisPart
	case meaning.Spread != vocab.None || name == "ERRDATA":
		return errorPart
	case slices.Contains([]string{"DQ", "QUAL", "QUALITY", "QUALDATA", "MASK"}, strings.ToUpper(name)):
		return flagPart
	}
	return signalPart
}

// accompaniedBy reports whether another image has a value for each of this one's, or a wavelength for each pixel.
func (im image) accompaniedBy(other *unit) bool {
	if other == im.unit || !other.isImage() || cmp.Or(other.cards["EXTVER"], "1") != cmp.Or(im.cards["EXTVER"], "1") && other.part() != axisPart {
		return false
	}
	return slices.Equal(other.axes, im.axes) || other.part() == axisPart && slices.Equal(other.axes, []int{im.length})
}

// addCompanions adds the kth spectrum of each image of the same shape: first those
// that are named as wavelengths and errors, then flags and all others.
func (f *file) addCompanions(g *grid.Grid, im image, k int) {
	var later []grid.Column
	for _, other := range f.units {
		if !im.accompaniedBy(other) || len(g.Columns)+len(later) > 2*mostRowColumns {
			continue
		}
		c := grid.Column{Name: other.columnName(), Unit: other.cards["BUNIT"]}
		if len(other.axes) == 1 {
			c.Values = other.along(0).spectrum(0)
		} else {
			c.Values = other.along(im.axis).spectrum(k)
		}
		switch part := other.part(); {
		case part == axisPart && (g.Columns[0].Values == nil || f.choice.Version1):
			c.Role = grid.RoleX
			g.Columns[0] = c
		case part == errorPart:
			if g.Declared(grid.RoleSigma) < 0 {
				c.Role = grid.RoleSigma
			}
			g.Columns = append(g.Columns, c)
		case part == flagPart:
			c.Rejects = grid.NonZero
			later = append(later, c)
		default:
			later = append(later, c)
		}
	}
	g.Columns = append(g.Columns, later...)
}
