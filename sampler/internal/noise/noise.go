// Package noise is how data scatter about a signal, whatever that signal is.
//
// Slices of residuals and weights are in the order of data.Rows, padding included.
package noise

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"tempera/internal/catalog"
	"tempera/internal/role"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
)

// Model is the distribution of each row about the signal, with the variance
// σ²/scale + jitter², and perhaps a covariance between rows. It is never changed
// once it is settled.
type Model struct {
	data *data.Rows
	// jitter holds a parameter for each instrument of each star in turn, or is empty.
	jitter []int
	scale  int
	// family is nil for Gaussian noise, and process for independent rows.
	family  family
	process *process
	// all lists the parameters of the noise, and fixed reports whether none of them is free.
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
	// Stellar marks times in days, over which correlated noise is a star's activity.
	Stellar bool
}

// New adds the parameters of the noise to a list.
func New(list *param.List, d *data.Rows, settings catalog.Model, scale Scale) (n *Model, err error) {
	n = &Model{data: d, scale: param.None}
	first := list.Own
	if !settings.Discrete() {
		if err := n.addWhite(list, settings.Noise, scale); err != nil {
			return nil, err
		}
	}
	n.family, err = newFamily(list, d, settings.Likelihood)
	if err != nil {
		return nil, err
	}
	if settings.Correlated() {
		n.process, err = newProcess(list, d, settings.GP, scale)
	}
	for i := first; i < list.Own; i++ {
		n.all = append(n.all, i)
	}
	return n, err
}

func (n *Model) addWhite(list *param.List, kind string, scale Scale) error {
	d := n.data
	if d.Table.Sigma == nil && kind != "jitter" {
		return errors.New("the data have no errors: give one error for all rows (sigma), or choose the noise model jitter, which fits it")
	}
	switch kind {
	case "jitter":
		s := param.NonNegative("jitter", "s", "Extra noise, added in quadrature to the errors", scale.Unit, param.ScaleFree("modjeffreys", scale.Knee, d.Spread))
		if d.Table.Sigma == nil {
			s = param.Positive("jitter", "s", "Standard deviation of the noise", scale.Unit, param.ScaleFree("loguniform", min(d.Noise/100, d.Spread/1e5), d.Spread))
		}
		n.addJitters(list, s.As(role.Jitter))
	case "scale":
		n.scale = list.Add(param.Positive("scale", "b", "Noise scale: every variance is divided by it", "", "loguniform(0.1,2)").As(role.NoiseScale))
	}
	return nil
}

// addJitters adds one for each instrument, and another where that saw a second star.
func (n *Model) addJitters(list *param.List, s param.Slot) {
	d, stars := n.data, 1+slices.Max(n.data.Star)
	for star := range stars {
		for i := range d.Instruments {
			index := param.None
			if stars == 1 || slices.ContainsFunc(d.Segments, func(s data.Segment) bool { return s.Instrument == i && s.Star == star }) {
				index = list.Add(s.At(d.Instruments, i))
			}
			n.jitter = append(n.jitter, index)
		}
		s.Name, s.Stem, s.Symbol, s.About = "jitterB", "jitterB", "sB", s.About+", for the second star"
	}
}

func (n *Model) jitterOf(x []float64, instrument, star int) float64 {
	return x[n.jitter[star*len(n.data.Instruments)+instrument]]
}

// Settle finishes the model, once the priors are known. x holds the fixed values.
func (n *Model) Settle(parameters []param.Parameter, x []float64) {
	free := func(i int) bool { return !parameters[i].Fixed }
	n.fixed = !slices.ContainsFunc(n.all, free)
	if n.Dense() && !slices.ContainsFunc(n.process.parameters, free) && n.scale == param.None && len(n.jitter) <= 1 {
		n.spectrum = sync.OnceValue(func() *spectrum { return decompose(n, x) })
	}
}

// Parameters lists those on which the noise depends.
func (n *Model) Parameters() []int { return n.all }

// Gaussian reports whether the log likelihood is quadratic in the residuals.
func (n *Model) Gaussian() bool { return n.family == nil }

// Correlated reports whether the noise mixes the rows.
func (n *Model) Correlated() bool { return n.process != nil }

// Dense reports whether the covariance is factorised as a whole matrix.
func (n *Model) Dense() bool { return n.Correlated() && n.process.oscillators == nil }

// Variance returns the uncorrelated variance of a real row; under Student-t noise, its squared scale.
func (n *Model) Variance(x []float64, i int) float64 {
	d := n.data
	switch {
	case n.scale != param.None:
		return d.Variance[i] / x[n.scale]
	case len(n.jitter) > 0:
		s := n.jitterOf(x, d.Instrument[i], d.Star[i])
		return d.Variance[i] + s*s
	}
	return d.Variance[i]
}

// Errors returns the scale of each row's uncorrelated noise, given the residuals r.
func (n *Model) Errors(x, r []float64) []float64 {
	errs := make([]float64, len(r))
	counts, counted := n.family.(*discrete)
	for i, row := range n.data.Row {
		switch {
		case row == data.None:
		case counted:
			errs[i] = math.Sqrt(max(counts.variance(counts.y[i]-r[i]), counts.floor*counts.floor))
		default:
			errs[i] = math.Sqrt(n.Variance(x, i))
		}
	}
	return errs
}

// Precisions returns the weights with which least squares on the residuals r stands
// in for the uncorrelated noise. They are 0 for padding.
func (n *Model) Precisions(x, r []float64) []float64 {
	w := make([]float64, len(n.data.X))
	for i, row := range n.data.Row {
		if row != data.None {
			w[i] = 1 / n.Variance(x, i)
		}
	}
	if n.family != nil {
		n.family.reweigh(w, x, r)
	}
	return w
}

// Draw returns noise that is simulated about a signal, which leaves the residuals r.
func (n *Model) Draw(rng *rand.Rand, x, r []float64) []float64 {
	noise := make([]float64, len(r))
	for i, row := range n.data.Row {
		switch {
		case row == data.None:
		case n.family != nil:
			noise[i] = n.family.draw(rng, x, i, n.Variance(x, i), r[i])
		case n.Correlated():
			noise[i] = rng.NormFloat64()
		default:
			noise[i] = rng.NormFloat64() * math.Sqrt(n.Variance(x, i))
		}
	}
	if n.Correlated() {
		n.factorAt(x).colour(noise)
	}
	return noise
}

// ColumnCost is the rough nanoseconds, for each row, of weighing one more column.
func (n *Model) ColumnCost() float64 {
	switch {
	case n.Dense():
		return float64(len(n.data.X)) / 2
	case n.Correlated():
		return 25
	case n.family != nil:
		return 10
	}
	return 0
}

// UpdateCost is the rough nanoseconds, for each row, that the noise adds to an evaluation.
func (n *Model) UpdateCost() float64 {
	rows := float64(len(n.data.X))
	switch {
	case n.family != nil:
		return 25
	case !n.Correlated() || n.spectrum != nil || n.fixed:
		return 0
	case n.Dense():
		return 150 + rows*(5+rows/20)
	}
	return 100
}
