// Package noise is how data scatter about a signal, whatever that signal is.
package noise

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"tempera/internal/catalog"
	"tempera/internal/role"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
)

// Model is the variance σ²/scale + jitter² of each row, and perhaps a covariance
// between rows. It is never changed once it is settled.
type Model struct {
	data *data.Rows
	// jitter holds a parameter for each instrument, or is empty.
	jitter []int
	scale  int
	// gp holds the amplitude, decay, period and smoothness, or is empty.
	gp []int
	// all lists the parameters above, and fixed reports whether none of them is free.
	all   []int
	fixed bool
	// spectrum, unless nil, returns a decomposition that serves for every point.
	spectrum func() *spectrum
}

// Scale is what a signal knows of the size of its noise.
type Scale struct {
	// Knee is the extra noise under which its default prior levels off.
	Knee float64
	Unit string
}

// maxCorrelatedRows keeps a factorisation of the covariance under a second.
const maxCorrelatedRows = 1500

// Correlates reports whether the settings ask for noise that mixes the rows.
func Correlates(settings catalog.Model) bool { return settings.GP != "" && settings.GP != "none" }

// New adds the parameters of the noise to a list.
func New(list *param.List, d *data.Rows, settings catalog.Model, scale Scale) (*Model, error) {
	if d.Table.Sigma == nil && settings.Noise != "jitter" {
		return nil, errors.New("the data have no errors: give one error for all rows (sigma), or choose the noise model jitter, which fits it")
	}
	n, first := &Model{data: d, scale: param.None}, list.Own
	knee, unit := scale.Knee, scale.Unit
	switch settings.Noise {
	case "jitter":
		s := param.NonNegative("jitter", "s", "Extra noise, added in quadrature to the errors", unit, param.ScaleFree("modjeffreys", knee, d.Spread))
		if d.Table.Sigma == nil {
			s = param.Positive("jitter", "s", "Standard deviation of the noise", unit, param.ScaleFree("loguniform", min(d.Noise/100, d.Spread/1e5), d.Spread))
		}
		for i := range d.Instruments {
			n.jitter = append(n.jitter, list.Add(s.As(role.Jitter).At(d.Instruments, i)))
		}
	case "scale":
		n.scale = list.Add(param.Positive("scale", "b", "Noise scale: every variance is divided by it", "", "loguniform(0.1,2)").As(role.NoiseScale))
	}
	if Correlates(settings) {
		if d.Len() > maxCorrelatedRows {
			return nil, fmt.Errorf("correlated noise is limited to %d rows, and the data have %d; bin them, or choose a range", maxCorrelatedRows, d.Len())
		}
		n.gp = []int{
			list.Add(param.NonNegative("gpAmplitude", "GP amplitude", "Standard deviation of the correlated noise", unit, param.ScaleFree("modjeffreys", knee, d.Spread)).As(role.CorrelatedAmplitude)),
			list.Add(param.Positive("gpDecay", "GP decay", "Time over which the noise forgets itself", "d", param.ScaleFree("loguniform", min(5, d.Span()/4), 2*d.Span())).As(role.Correlation)),
			list.Add(param.Positive("gpPeriod", "GP period", "Period of the noise, such as the star's rotation", "d", param.ScaleFree("loguniform", min(2, d.Span()/4), min(200, d.Span()))).As(role.Correlation)),
			list.Add(param.Positive("gpSmoothness", "GP smoothness", "Smoothness within one period", "", "loguniform(0.2,2)").As(role.Correlation)),
		}
	}
	for i := first; i < list.Own; i++ {
		n.all = append(n.all, i)
	}
	return n, nil
}

// Settle finishes the model, once the priors are known. x holds the fixed values.
func (n *Model) Settle(parameters []param.Parameter, x []float64) {
	free := func(i int) bool { return !parameters[i].Fixed }
	n.fixed = !slices.ContainsFunc(n.all, free)
	if n.Correlated() && !slices.ContainsFunc(n.gp, free) && n.scale == param.None && len(n.jitter) <= 1 {
		n.spectrum = sync.OnceValue(func() *spectrum { return decompose(n, x) })
	}
}

// Correlated reports whether the noise mixes the rows.
func (n *Model) Correlated() bool { return len(n.gp) > 0 }

// Variance returns the uncorrelated variance of a real row.
func (n *Model) Variance(x []float64, i int) float64 {
	d := n.data
	switch {
	case n.scale != param.None:
		return d.Variance[i] / x[n.scale]
	case len(n.jitter) > 0:
		s := x[n.jitter[d.Instrument[i]]]
		return d.Variance[i] + s*s
	}
	return d.Variance[i]
}

// Precisions returns the inverse of each row's uncorrelated variance, and 0 for padding.
func (n *Model) Precisions(x []float64) []float64 {
	w := make([]float64, len(n.data.X))
	for i, row := range n.data.Row {
		if row != data.None {
			w[i] = 1 / n.Variance(x, i)
		}
	}
	return w
}

// Mean returns the mean of the correlated noise in each row, given the residuals r.
// That is r − D·C⁻¹r, where D is the diagonal part of the covariance C.
func (n *Model) Mean(x, r []float64) []float64 {
	d := n.data
	mean, c := make([]float64, len(d.X)), newCholesky(len(d.X))
	c.factor(d, n, x)
	c.whiten(mean, r)
	c.unwhiten(mean)
	for i, row := range d.Row {
		if row != data.None {
			mean[i] = r[i] - n.Variance(x, i)*mean[i]
		}
	}
	return mean
}

// ColumnCost is the rough nanoseconds, for each row, of weighing one more column.
func (n *Model) ColumnCost() float64 {
	if !n.Correlated() {
		return 0
	}
	return float64(len(n.data.X)) / 2
}

// UpdateCost is the rough nanoseconds, for each row, of a change in the noise's parameters.
func (n *Model) UpdateCost() float64 {
	if !n.Correlated() || n.spectrum != nil || n.fixed {
		return 0
	}
	rows := float64(len(n.data.X))
	return 150 + rows*(5+rows/20)
}
