package noise

import (
	"cmp"
	"fmt"
	"slices"

	"tempera/internal/role"
	"tempera/internal/vec"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
)

// process is correlated noise: one Gaussian process over all instruments.
type process struct {
	// parameters starts with the amplitude.
	parameters []int
	// oscillators, for a kernel that costs O(n), returns its terms from the values of parameters.
	oscillators func(p []float64) [2]oscillator
	// order lists the real rows in order of abscissa, and gaps the step to each from the last.
	order []int
	gaps  []float64
}

// factor is L in the covariance C = LLᵀ of all the noise at one point.
type factor interface {
	// update factorises the covariance at x, and returns its log determinant.
	update(x []float64) (logDet float64)
	// whiten sets dst to L⁻¹·column, which is zero on the padding.
	whiten(dst, column []float64)
	// unwhiten replaces v by L⁻ᵀ·v, and colour by L·v.
	unwhiten(v []float64)
	colour(v []float64)
	// spread returns Σ k(at − xᵢ)·weightsᵢ at each abscissa, where k is the kernel at x.
	spread(x, weights, at []float64) []float64
}

// maxDenseRows keeps a factorisation of the whole covariance under a second.
const maxDenseRows = 1500

func newProcess(list *param.List, d *data.Rows, name string, scale Scale) (*process, error) {
	k := kernels(newLags(d, scale))[name]
	if k.oscillators == nil && d.Len() > maxDenseRows {
		return nil, fmt.Errorf("the quasi-periodic kernel is limited to %d rows, and the data have %d; the rotation kernel has no limit", maxDenseRows, d.Len())
	}
	amplitude := param.NonNegative("gpAmplitude", "GP amplitude", "Standard deviation of the correlated noise", scale.Unit, param.ScaleFree("modjeffreys", scale.Knee, d.Spread))
	p := &process{parameters: []int{list.Add(amplitude.As(role.CorrelatedAmplitude))}, oscillators: k.oscillators}
	for _, s := range k.parameters {
		s.Beyond = "the kernel's covariance would not be positive"
		p.parameters = append(p.parameters, list.Add(s.As(role.Correlation)))
	}
	for i, row := range d.Row {
		if row != data.None {
			p.order = append(p.order, i)
		}
	}
	slices.SortStableFunc(p.order, func(i, j int) int { return cmp.Compare(d.X[i], d.X[j]) })
	p.gaps = make([]float64, len(d.X))
	for n, i := range p.order[1:] {
		p.gaps[n+1] = d.X[i] - d.X[p.order[n]]
	}
	return p, nil
}

func (n *Model) newFactor() factor {
	if n.Dense() {
		return newCholesky(n)
	}
	return newKalman(n)
}

func (n *Model) factorAt(x []float64) factor {
	f := n.newFactor()
	f.update(x)
	return f
}

// variances sets dst to the Variance of every real row. Those come first, as the noise is correlated.
func (n *Model) variances(dst, x []float64) {
	d, factor := n.data, 1.0
	if n.scale != param.None {
		factor = 1 / x[n.scale]
	}
	vec.Affine(dst, d.Variance, factor, 0)
	if len(n.jitter) == 0 {
		return
	}
	for i, instrument := range d.Instrument[:d.Len()] {
		s := n.jitterOf(x, instrument, d.Star[i])
		dst[i] += s * s
	}
}

// solve returns the factor at x, and C⁻¹r.
func (n *Model) solve(x, r []float64) (factor, []float64) {
	f, solved := n.factorAt(x), make([]float64, len(r))
	f.whiten(solved, r)
	f.unwhiten(solved)
	return f, solved
}

// Mean returns the mean of the correlated noise in each row, given the residuals r.
// That is r − D·C⁻¹r, where D is the diagonal part of the covariance C.
func (n *Model) Mean(x, r []float64) []float64 {
	_, mean := n.solve(x, r)
	for _, i := range n.process.order {
		mean[i] = r[i] - n.Variance(x, i)*mean[i]
	}
	return mean
}

// MeanAt is Mean at any abscissae.
func (n *Model) MeanAt(x, r, at []float64) []float64 {
	f, solved := n.solve(x, r)
	return f.spread(x, solved, at)
}
