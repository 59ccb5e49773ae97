package fits

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

const speedOfLight = 299792458 // m/s

// largestLogStep is the coarsest step in log10 λ that a spectrum plausibly has: a resolving power near 800.
const largestLogStep = 5e-4

func isCelestial(axisType string) bool {
	return slices.Contains([]string{"RA", "DEC", "GLON", "GLAT"}, strings.Split(axisType, "-")[0])
}

// isSpectral reports whether an axis has one of the spectral types of the standard, or of AIPS.
func isSpectral(axisType string) bool {
	code, _, _ := strings.Cut(strings.ToUpper(axisType), "-")
	return slices.Contains([]string{"FREQ", "ENER", "WAVN", "VRAD", "WAVE", "VOPT", "ZOPT", "AWAV", "VELO", "BETA", "FELO"}, code)
}

func (u *unit) hasStep(n int) bool { return !math.IsNaN(u.step(n)) }

// step returns the change of the nth coordinate from one pixel to the next, or NaN if no keyword gives it.
func (u *unit) step(n int) float64 {
	scale, rotation := u.number(key("CDELT", n), math.NaN()), u.number(key("PC", n, n), math.NaN())
	switch {
	case math.IsNaN(scale):
		scale = rotation
	case !math.IsNaN(rotation):
		scale *= rotation
	}
	return u.number(key("CD", n, n), scale)
}

// coordinate is an axis that has a value at a reference pixel, and a step.
type coordinate struct {
	value, pixel, step float64
	// algorithm is the code that ends the axis's type, as LOG in WAVE-LOG.
	algorithm string
	// base is that of the logarithms that the axis holds, or 0.
	base float64
	// light is the speed of light in the unit of an optical velocity, and otherwise 0.
	light float64
}

// at follows Greisen et al. (2006), A&A 446, 747.
func (c coordinate) at(pixel float64) float64 {
	offset := c.step * (pixel - c.pixel)
	switch {
	case c.base > 0:
		return math.Pow(c.base, c.value+offset)
	case c.algorithm == "LOG":
		return c.value * math.Exp(offset/c.value)
	case c.algorithm == "F2W" || c.algorithm == "W2F": // the reciprocal is linear
		reference := c.light + c.value
		return reference/(1-offset/reference) - c.light
	}
	return c.value + offset
}

// spectralAxis fills the first column from the world coordinates of the nth axis, and reports whether there are any.
func (u *unit) spectralAxis(g *grid.Grid, n int, choice grid.Choice) (calibrated bool, err error) {
	axisType := strings.ToUpper(u.cards[key("CTYPE", n)])
	c := coordinate{value: u.number(key("CRVAL", n), math.NaN()), pixel: u.number(key("CRPIX", n), 0), step: u.step(n)}
	if len(axisType) == 8 && axisType[4] == '-' {
		c.algorithm = axisType[5:]
	}
	if strings.HasPrefix(axisType, "FELO") && !choice.Version1 { // AIPS's name for VOPT-F2W
		c.algorithm = "F2W"
	}
	reciprocal := c.algorithm == "F2W" || c.algorithm == "W2F"
	if strings.HasPrefix(axisType, "MULTISPE") || u.number("DC-FLAG", 0) == 2 || slices.Contains([]string{"TAB", "GRI", "GRA"}, c.algorithm) ||
		len(c.algorithm) == 3 && c.algorithm[1] == '2' && !reciprocal || reciprocal && strings.HasPrefix(axisType, "ZOPT") {
		return false, nonLinear(axisType)
	}
	column := &g.Columns[0]
	column.Name, column.Unit = axisName(axisType, u.cards[key("CUNIT", n)], u.cards[key("WAT", n)+"_001"])
	if _, speed := vocab.Speed(column.Unit); column.Name == "velocity" && speed > 0 {
		c.light = speedOfLight / speed
	}
	logarithms := u.number("DC-FLAG", 0) == 1 || c.algorithm != "LOG" && strings.Contains(axisType, "LOG") || strings.HasPrefix(axisType, "LN")
	switch sloan := u.number("COEFF0", math.NaN()); {
	case math.IsNaN(c.value) && !math.IsNaN(sloan):
		c, logarithms = coordinate{value: sloan, pixel: 1, step: u.number("COEFF1", 0)}, true
	case math.IsNaN(c.value) && math.IsNaN(c.step):
		column.Name, column.Unit, column.Values = "pixel", "", grid.Counting(1, len(g.Lines))
		g.Warn("The file does not calibrate its spectral axis, so the pixels are numbered from 1.")
		return false, nil
	case math.IsNaN(c.step):
		c.step = 1
		g.Warn("The file gives no step for its spectral axis (CDELT, PC or CD), so the standard's default of 1 was used.")
	case math.IsNaN(c.value):
		c.value = 0
	}
	if c.step == 0 || (c.algorithm == "LOG" || reciprocal) && c.value+c.light == 0 {
		return false, errors.New("the spectral axis has a step or a reference of 0")
	}
	if logarithms || c.hidesLogarithms(g, axisType) {
		baseName := "decimal"
		c.base = 10
		if column.Name == "wavelength" && u.number("DC-FLAG", 0) != 1 {
			c.base, baseName = vocab.LogBase(c.value)
		}
		g.Note("The spectral axis was taken to be in %s logarithms.", baseName)
	} else if c.algorithm == "LOG" {
		g.Note("The spectral axis is logarithmic, as the header says.")
	}
	column.Values = grid.Counting(1, len(g.Lines))
	for i, pixel := range column.Values {
		column.Values[i] = c.at(pixel)
	}
	if column.Name == "time" {
		g.Spectrum, g.Kind = false, grid.Points
	}
	return !isCelestial(axisType), nil
}

func nonLinear(axisType string) error {
	return fmt.Errorf("the spectral axis is of the non-linear type %s; resample the spectrum to a linear or logarithmic axis, or save it as a table", grid.Quote(axisType))
}

// hidesLogarithms reports whether an axis holds decimal logarithms of ångströms without
// saying so. One that has the standard's linear type is believed, as an X-ray spectrum's must be.
func (c coordinate) hidesLogarithms(g *grid.Grid, axisType string) bool {
	column := &g.Columns[0]
	unit := strings.ToLower(column.Unit)
	optical := c.value > 2.9 && c.value < 4.5 && math.Abs(c.step)*float64(len(g.Lines)) < 1.5
	switch {
	case column.Name != "wavelength" || !optical:
	case strings.HasPrefix(unit, "log"):
		column.Unit = "Å"
		return true
	case math.Abs(c.step) > largestLogStep || unit != "" && !strings.HasPrefix(unit, "ang"):
	case unit == "" || axisType == "WAVE" || axisType == "AWAV":
		g.Warn("The wavelengths lie near %.1f. If they are logarithms, the file does not say so (DC-FLAG).", c.value)
	default:
		g.Warn("The header gives wavelengths near %.1f Å, which were taken to be logarithms. Check the spectral axis.", c.value)
		column.Unit = "Å"
		return true
	}
	return false
}

// axisName returns the name and unit of an axis. IRAF keeps the unit among its attributes.
func axisName(axisType, unit, attributes string) (string, string) {
	if _, after, found := strings.Cut(attributes, "units="); found && unit == "" {
		unit, _, _ = strings.Cut(after, " ")
	}
	switch axisType[:min(len(axisType), 4)] {
	case "FREQ":
		return "frequency", cmp.Or(unit, "Hz")
	case "VRAD", "VELO", "VOPT", "FELO", "VLSR", "VHEL":
		return "velocity", cmp.Or(unit, "m/s")
	case "ENER":
		return "energy", unit
	case "WAVN":
		return "wavenumber", unit
	case "ZOPT":
		return "redshift", unit
	case "BETA":
		return "v/c", unit
	case "PIXE", "CHAN":
		return "channel", unit
	case "TIME", "UTC", "TAI", "TT", "TDB":
		return "time", cmp.Or(unit, "s")
	}
	if _, speed := vocab.Speed(unit); speed > 0 {
		return "velocity", unit
	}
	return "wavelength", unit
}
