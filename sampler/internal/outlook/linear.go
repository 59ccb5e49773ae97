package outlook

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/role"
	"tempera/internal/vec"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/summary"
)

// linearFit is a model that has been linearised, with its noise held fixed. Its
// columns are whitened, so that the noise is independent with precisions w.
type linearFit struct {
	data     *data.Rows
	noise    *noise.Weights
	w        []float64
	residual []float64
	// absorbed is an even number of columns Q, such that marginalising the model's
	// parameters takes WQQᵀW off the precision. along holds QᵀW × residual.
	absorbed [][]float64
	along    []float64
	cos, sin []float64
}

// linearise takes the signal at the peak of a solution, and the noise at its medians, since a peak understates it.
func linearise(m *model.Model, solution summary.Mode) (f *linearFit, ok bool) {
	row := solution.Row(m.Parameters, func(s summary.Summary) float64 { return s.MAP })
	middle := solution.Row(m.Parameters, func(s summary.Summary) float64 { return s.Median })
	if floats.HasNaN(row[:m.Own]) || floats.HasNaN(middle[:m.Own]) {
		return nil, false
	}
	for _, i := range m.Noise.Parameters() {
		row[i] = middle[i]
	}
	raw, n := m.RawResiduals(row), len(m.Data.X)
	f = &linearFit{data: m.Data, noise: m.Noise.NewWeights(), cos: make([]float64, n), sin: make([]float64, n)}
	f.noise.Update(row)
	f.w, f.residual = floats.ScaleTo(make([]float64, n), f.noise.Factor, f.noise.W), f.whitened(raw)
	if i := param.Find(m.Parameters, 0, role.Tails); i != param.None {
		// Reweighted least squares has the slope of a Student-t likelihood, but overstates its curvature by this factor.
		excess := (row[i] + 3) / (row[i] + 1)
		f.w = m.Noise.Precisions(row, raw)
		floats.Scale(1/excess, f.w)
		floats.Scale(excess, f.residual)
	}
	f.absorb(derivatives(m, solution, row))
	return f, true
}

// derivatives returns the change of the signal with each free parameter, for one standard deviation of its prior.
func derivatives(m *model.Model, solution summary.Mode, row []float64) (columns [][]float64) {
	const stepInWidths = 1e-3
	base, likelihood := m.RawResiduals(row), m.NewLikelihood()
	for i, p := range m.Parameters[:m.Own] {
		if !p.Sampled() || slices.Contains(m.Noise.Parameters(), i) {
			continue
		}
		// A step towards the median stays within the prior.
		s, moved, prior := solution.Parameters[p.Name], slices.Clone(row), m.Priors.Of(i)
		moved[i] += math.Copysign(stepInWidths*(s.Q84-s.Q16), s.Median-row[i])
		if moved[i] == row[i] || !likelihood.Resolve(moved) {
			continue
		}
		column := m.RawResiduals(moved)
		floats.Sub(column, base)
		floats.Scale((prior.Quantile(0.84)-prior.Quantile(0.16))/2/(moved[i]-row[i]), column)
		columns = append(columns, column)
	}
	return columns
}

func (f *linearFit) whitened(column []float64) []float64 {
	white, spare := make([]float64, len(column)), make([]float64, len(column))
	f.whiten(white, spare, column, column)
	return white
}

func (f *linearFit) whiten(whiteA, whiteB, a, b []float64) {
	switch {
	case f.noise.Rotates():
		f.noise.Rotate(whiteA, whiteB, a, b)
	case f.noise.Whitens():
		f.noise.Whiten(whiteA, a)
		f.noise.Whiten(whiteB, b)
	default:
		copy(whiteA, a)
		copy(whiteB, b)
	}
}

// absorb is the Gram–Schmidt process, on columns that are each extended by a row of the identity: their prior.
func (f *linearFit) absorb(columns [][]float64) {
	var extensions [][]float64
	for k, raw := range columns {
		column, extension := f.whitened(raw), make([]float64, len(columns))
		extension[k] = 1
		// A second pass restores the digits that the first loses to nearly parallel columns.
		for range 2 {
			for j, q := range f.absorbed {
				overlap := f.dot(column, q) + floats.Dot(extension, extensions[j])
				floats.AddScaled(column, -overlap, q)
				floats.AddScaled(extension, -overlap, extensions[j])
			}
		}
		length := math.Sqrt(f.dot(column, column) + floats.Dot(extension, extension))
		floats.Scale(1/length, column)
		floats.Scale(1/length, extension)
		f.absorbed, extensions = append(f.absorbed, column), append(extensions, extension)
	}
	if len(f.absorbed)%2 == 1 {
		f.absorbed = append(f.absorbed, make([]float64, len(f.w)))
	}
	for _, q := range f.absorbed {
		f.along = append(f.along, f.dot(q, f.residual))
	}
}

func (f *linearFit) dot(a, b []float64) float64 {
	sum, _, _, _ := vec.Cross(f.w, a, a, b, b)
	return sum
}

// fitWave fits a cosine and a sine to what the model cannot absorb.
func (f *linearFit) fitWave(cos, sin []float64) waveFit {
	f.whiten(f.cos, f.sin, cos, sin)
	cc, cs, _, ss := vec.Cross(f.w, f.cos, f.sin, f.cos, f.sin)
	cr, _, sr, _ := vec.Cross(f.w, f.cos, f.sin, f.residual, f.residual)
	// A wave that the model absorbs whole has no limit but that of a prior as wide as the default.
	widest := 2 * f.data.Spread
	ridge := max(1/(widest*widest), 1e-12*(cc+ss))
	for j := 0; j < len(f.absorbed); j += 2 {
		c0, c1, s0, s1 := vec.Cross(f.w, f.cos, f.sin, f.absorbed[j], f.absorbed[j+1])
		cc, cs, ss = cc-c0*c0-c1*c1, cs-c0*s0-c1*s1, ss-s0*s0-s1*s1
		cr, sr = cr-c0*f.along[j]-c1*f.along[j+1], sr-s0*f.along[j]-s1*f.along[j+1]
	}
	w := waveFit{cos: 1}
	w.l[0] = math.Sqrt(max(cc, 0) + ridge)
	w.l[1] = cs / w.l[0]
	w.l[2] = math.Sqrt(max(ss-w.l[1]*w.l[1], 0) + ridge)
	u := cr / w.l[0]
	v := (sr - w.l[1]*u) / w.l[2]
	w.significance = math.Hypot(u, v)
	if w.significance > 0 {
		w.cos, w.sin = u/w.significance, v/w.significance
	}
	return w
}
