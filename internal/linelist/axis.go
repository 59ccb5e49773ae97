package linelist

import (
	"fmt"
	"strings"
)

// SpeedOfLight is in km/s.
const SpeedOfLight = 299792.458

// A wavelength in Å times its frequency, its energy and its wavenumber.
const (
	angstromHertz         = SpeedOfLight * 1e13
	angstromElectronVolt  = 12398.419843
	angstromPerCentimetre = 1e8
)

// Axis is what the abscissa of a spectrum measures.
type Axis struct {
	// Inverse marks a frequency, an energy or a wavenumber, which a redshift lowers.
	Inverse bool
	// Velocity marks an axis that is measured from some line already.
	Velocity bool
	// angstroms is the wavelength at x = 1, or 0 if the unit is not known.
	angstroms float64
	air       bool
}

// NewAxis takes the unit of x, and the medium of its wavelengths.
func NewAxis(unit, medium string) Axis {
	lengths := map[string]float64{
		"Å": 1, "a": 1, "aa": 1, "ang": 1, "angstrom": 1, "angstroms": 1, "nm": 10,
		"µm": 1e4, "μm": 1e4, "um": 1e4, "micron": 1e4, "microns": 1e4, "mm": 1e7, "cm": 1e8, "m": 1e10,
	}
	inverses := map[string]float64{
		"hz": angstromHertz, "khz": angstromHertz / 1e3, "mhz": angstromHertz / 1e6, "ghz": angstromHertz / 1e9, "thz": angstromHertz / 1e12,
		"ev": angstromElectronVolt, "kev": angstromElectronVolt / 1e3, "mev": angstromElectronVolt / 1e6,
		"1/cm": angstromPerCentimetre, "cm-1": angstromPerCentimetre, "cm^-1": angstromPerCentimetre, "cm⁻¹": angstromPerCentimetre,
	}
	lower := strings.ToLower(unit)
	if angstroms, ok := inverses[lower]; ok {
		return Axis{Inverse: true, angstroms: angstroms}
	}
	return Axis{Velocity: strings.HasSuffix(lower, "m/s"), angstroms: max(lengths[unit], lengths[lower]), air: medium == Air}
}

// Known reports whether the unit is one in which a named line has a place.
func (a Axis) Known() bool { return a.angstroms > 0 }

// Rest returns a line's position at rest: in the axis's unit, and in vacuum.
func (a Axis) Rest(l Line) (float64, error) {
	inAir := l.Medium == Air || l.Medium == "" && a.air
	switch {
	case !a.Known() && (l.Typed == 0 || inAir || a.air):
		return 0, fmt.Errorf("%s cannot be placed, since the unit of the spectral axis is not known: "+
			"put it in the column's heading, as in \"wavelength (nm)\", or type the position at rest in the axis's own unit and medium", l.Label)
	case l.Typed > 0 && inAir && !a.Inverse:
		return ToVacuum(l.Typed*a.angstroms) / a.angstroms, nil
	case l.Typed > 0:
		return l.Typed, nil
	case a.Inverse:
		return a.angstroms / l.Angstroms, nil
	}
	return l.Angstroms / a.angstroms, nil
}

// Observed returns where on the axis a line with that Rest lies, at a redshift.
func (a Axis) Observed(rest, z float64) float64 {
	switch {
	case a.Inverse:
		return rest / (1 + z)
	case a.air:
		vacuum := rest * (1 + z) * a.angstroms
		return vacuum / refraction(vacuum) / a.angstroms
	}
	return rest * (1 + z)
}

// Redshift is the inverse of Observed.
func (a Axis) Redshift(rest, x float64) float64 {
	switch {
	case a.Inverse:
		return rest/x - 1
	case a.air:
		return ToVacuum(x*a.angstroms)/a.angstroms/rest - 1
	}
	return x/rest - 1
}

// refraction is the index of standard air at a wavelength in vacuum, in Å (Morton
// 2000, ApJS 130, 403). Below 2,000 Å, where air is opaque, all lists are in vacuum.
func refraction(angstroms float64) float64 {
	if angstroms < 2000 {
		return 1
	}
	wavenumber := 1e4 / angstroms // per µm
	squared := wavenumber * wavenumber
	return 1 + 8.34254e-5 + 2.406147e-2/(130-squared) + 1.5998e-4/(38.9-squared)
}

// ToVacuum converts a wavelength in air, in Å.
func ToVacuum(air float64) float64 { return air * refraction(air*refraction(air)) }
