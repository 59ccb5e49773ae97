package model

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/vec"
	"tempera/sampler/internal/param"
)

// The parts of a model that Predict returns, besides a component's number.
const (
	// Background is the trend, the baseline or the formula.
	Background = 0
	// Signal is the background and all components, without instruments' offsets.
	Signal = -1
	// Process is the mean of the correlated noise, given the data.
	Process = -2
)

// Predict returns one part of the model at the given abscissae. If they are those of
// the data, any other predictor has its value in each row; elsewhere it has its mean.
func (m *Model) Predict(x, at []float64, part int) []float64 {
	if len(at) == 0 {
		return nil
	}
	if part == Process {
		return m.process(x, at)
	}
	rows := m.Data.RowsAt(at)
	n := vec.Padded(len(at))
	padded := append(slices.Clone(at), slices.Repeat(at[:1], n-len(at))...)
	sum, a, b := make([]float64, n), make([]float64, n), make([]float64, n)
	for _, c := range m.curves {
		if c.Instrument != None || part != Signal && part != c.Component {
			continue
		}
		shape := make([]float64, len(c.Shape))
		param.Refresh(shape, x, c.Shape)
		c.Basis.prepare(padded, rows)(shape, a, b)
		p, q := c.direction(x)
		vec.Combine(sum, sum, c.size(x)*p, a, c.size(x)*q, b)
	}
	return sum[:len(at)]
}

// Offsets returns, for each row of the table, its instrument's offset and regressors, plus
// the mean of the correlated noise there.
func (m *Model) Offsets(x []float64) []float64 {
	d := m.Data
	offsets := m.levels(x)
	if !m.Noise.Correlated() {
		return offsets
	}
	floats.Add(offsets, d.InTableOrder(m.Noise.Mean(x, m.RawResiduals(x))))
	return offsets
}

// RawResiduals returns the data less the signal and the offsets, in the order of data.
func (m *Model) RawResiduals(x []float64) []float64 {
	d := m.Data
	r, levels := m.Predict(x, d.X, Signal), m.levels(x)
	for i, row := range d.Row {
		if row == None {
			r[i] = 0
		} else {
			r[i] = d.Table.Y[row] - levels[row] - r[i]
		}
	}
	return r
}

// Residuals returns the data less the Signal and the Offsets, in table order.
func (m *Model) Residuals(x []float64) []float64 {
	t := m.Data.Table
	r := m.Predict(x, t.X, Signal)
	for i, offset := range m.Offsets(x) {
		r[i] = t.Y[i] - offset - r[i]
	}
	return r
}

func (m *Model) process(x, at []float64) []float64 {
	if !m.Noise.Correlated() {
		return make([]float64, len(at))
	}
	return m.Noise.MeanAt(x, m.RawResiduals(x), at)
}

// levels returns, in table order, the sum of the curves that belong to an instrument.
func (m *Model) levels(x []float64) []float64 {
	d := m.Data
	offsets, column := make([]float64, d.Len()), make([]float64, len(d.X))
	for _, c := range m.curves {
		if c.Instrument == None {
			continue
		}
		c.Basis.prepare(d.X, d.Row)(nil, column, column)
		for i, instrument := range d.Instrument {
			if instrument == c.Instrument {
				offsets[d.Row[i]] += x[c.Amplitude] * column[i]
			}
		}
	}
	return offsets
}

// Errors returns the scale of each row's uncorrelated noise, in table order: its
// error with any jitter or scale applied, or the scatter of a count about its mean.
func (m *Model) Errors(x []float64) []float64 {
	return m.Data.InTableOrder(m.Noise.Errors(x, m.RawResiduals(x)))
}

// Replicate returns data, in table order, that are simulated from the model at x.
func (m *Model) Replicate(rng *rand.Rand, x []float64) []float64 {
	r := m.RawResiduals(x)
	noise := m.Noise.Draw(rng, x, r)
	floats.Sub(noise, r)
	y := m.Data.InTableOrder(noise)
	floats.Add(y, m.Data.Table.Y)
	if m.Settings.Discrete() {
		for i, v := range y {
			y[i] = math.Abs(math.Round(v)) // the sums above leave rounding errors
		}
	}
	return y
}
