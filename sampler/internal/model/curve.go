package model

import "math"

// Curve is one term of the signal: amplitude × (a·cos ω − b·sin ω), where the
// columns a and b depend on the shape parameters alone. With no angle, b is unused.
type Curve struct {
	Amplitude, Angle int
	// InTurns marks an Angle that is not in degrees.
	InTurns bool
	Shape   []int
	// Component is the planet or line, from 1, to which the curve belongs, or 0.
	Component int
	// Instrument, unless None, confines the curve to that instrument's rows.
	Instrument int
	// Level marks a constant.
	Level bool
	// Origin is taken off the amplitude, and the curve's share of it off the
	// data, so that a large offset costs no digits.
	Origin float64
	// Near does the same for a curve that is no constant: an open amplitude is measured from it.
	Near float64
	// Curves of one Basis share their cached columns.
	Basis *Basis
}

// Basis makes the columns of curves.
type Basis struct {
	// Prepare returns a function that fills the columns at the given abscissae.
	Prepare func(x []float64) func(shape, a, b []float64)
	// PrepareRows, unless nil, takes its place. It is also told the table's row of each
	// abscissa (None for padding), or nil if they are not rows of the table.
	PrepareRows func(x []float64, rows []int) func(shape, a, b []float64)
	// Cost is the rough number of nanoseconds that one point takes in a browser.
	Cost float64
}

func (b *Basis) prepare(x []float64, rows []int) func(shape, a, b []float64) {
	if b.PrepareRows != nil {
		return b.PrepareRows(x, rows)
	}
	return b.Prepare(x)
}

// radians is the size of the unit of the curve's Angle.
func (c *Curve) radians() float64 {
	if c.InTurns {
		return 2 * math.Pi
	}
	return math.Pi / 180
}

func (c *Curve) size(x []float64) float64 {
	if c.Amplitude == None {
		return 1
	}
	return x[c.Amplitude]
}

// removal returns the multiples of the two columns that take a curve out of the data.
func (c *Curve) removal(x []float64) (p, q float64) {
	size := c.Origin - c.size(x)
	p, q = c.direction(x)
	return size * p, size * q
}

// direction returns the multiples of the two columns that make a curve of size 1.
func (c *Curve) direction(x []float64) (p, q float64) {
	if c.Angle == None {
		return 1, 0
	}
	sin, cos := math.Sincos(x[c.Angle] * c.radians())
	return cos, -sin
}
