// Package lineshape holds the profiles of spectral lines.
package lineshape

import "slices"

// Shape is the profile of a line whose peak is 1. Its parameters are the centre,
// the width and, if it has Wings, their width.
type Shape struct {
	// Name is the value of the option, and Title its name in menus and reports.
	Name, Title string
	// Width says what the width is, and Wings what the second is, if there is one.
	Width, Wings string
	// Cost is the rough nanoseconds that one point takes in a browser.
	Cost float64
	// Smoothing is the σ of the Gaussian that is most like it, in widths.
	Smoothing float64
	// GaussianCore marks a shape whose width is the σ of a Gaussian, from which an instrument's can be taken.
	GaussianCore bool
	// Mean, unless nil, returns the exact mean of the profile from lo to hi.
	Mean func(lo, hi float64, parameters []float64) float64
	// Fill sets dst to the profile at x. Both are padded to whole vectors.
	Fill       func(dst, x, parameters []float64)
	Area, FWHM func(parameters []float64) float64
}

// All lists the shapes, the default first.
func All() []Shape { return []Shape{Gaussian(), lorentzian(), voigt(), sinc()} }

// Named returns a shape, or else the default.
func Named(name string) Shape {
	all := All()
	return all[max(0, slices.IndexFunc(all, func(s Shape) bool { return s.Name == name }))]
}

func timesWidth(factor float64) func([]float64) float64 {
	return func(parameters []float64) float64 { return factor * parameters[1] }
}
