package outlook

import (
	"errors"
	"maps"
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/internal/vec"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models/orbit"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

const (
	probability = 0.99
	binsADecade = 8
	// The limits run from a day, or less for short campaigns, to so many times the span of the data.
	longestInSpans = 2
	// cellsAPeak is the number of frequencies tried in each 1/span, and a bin has between fewestCells and mostCells.
	cellsAPeak             = 4
	fewestCells, mostCells = 12, 1 << 16
)

// Limits gives, in bins of period, the upper limit on the amplitude of one more
// planet. Its prior is uniform in K, in phase and in ln P. The fitted model is
// linearised about the solution's peak, and is free to absorb what it can.
func Limits(p *posterior.Problem, solution summary.Mode) (*summary.Limits, error) {
	m, err := orbitsOf(p)
	if err != nil {
		return nil, err
	}
	fit, ok := linearise(m, solution)
	if !ok {
		return nil, errors.New("the detection limits need a run that has kept some draws")
	}
	limits, span, star := &summary.Limits{Probability: probability}, m.Data.Span(), stellarMass(m, solution)
	edge := func(n int) float64 { return math.Pow(10, float64(n)/binsADecade) }
	for n := min(0, int(binsADecade*math.Log10(span/10))); edge(n) < longestInSpans*span; n++ {
		bin := summary.Limit{From: edge(n), To: edge(n + 1), MinimumMass: math.NaN()}
		bin.K = fit.amplitudes(1/bin.To, 1/bin.From).quantile(probability)
		if star > 0 {
			bin.MinimumMass = orbit.MinimumMass(bin.K, math.Sqrt(bin.From*bin.To), star)
		}
		limits.Bins = append(limits.Bins, bin)
	}
	return limits, nil
}

// stellarMass is 0 if it is not known.
func stellarMass(m *model.Model, solution summary.Mode) float64 {
	if i := param.Find(m.Parameters, 0, role.StellarMass); i != param.None {
		return solution.Parameters[m.Parameters[i].Name].Median
	}
	return m.Settings.StellarMass
}

// amplitudes returns the posterior of K for a planet between two frequencies.
func (f *linearFit) amplitudes(lowest, highest float64) foldedNormals {
	d := f.data
	cells := min(max(int(cellsAPeak*d.Span()*(highest-lowest)), fewestCells), mostCells)
	step := (highest - lowest) / float64(cells)
	wave := func(frequency float64) (cos, sin []float64) {
		cos, sin = make([]float64, len(d.X)), make([]float64, len(d.X))
		for i, t := range d.X {
			sin[i], cos[i] = math.Sincos(2 * math.Pi * frequency * (t - d.Middle))
		}
		return cos, sin
	}
	cos, sin := wave(lowest + step/2)
	turnCos, turnSin := wave(step)
	fits, best := make([]waveFit, cells), 0.0
	for cell := range fits {
		fits[cell] = f.fitWave(cos, sin)
		best = max(best, fits[cell].significance)
		vec.Turn(cos, sin, turnCos, turnSin)
	}
	mixture := foldedNormals{}
	for cell, w := range fits {
		mixture.add(w, best, 1/(lowest+(float64(cell)+0.5)*step))
	}
	return mixture
}

// waveFit is the likelihood of the coefficients c of a cosine and a sine: Lᵀc is
// standard normal about a point, which has this length and direction.
type waveFit struct {
	significance, cos, sin float64
	// l is the lower triangle of L, by rows.
	l [3]float64
}

// foldedNormals is a mixture of the sizes of normal variables, with each part's weight.
type foldedNormals map[foldedNormal]float64

// foldedNormal is scale × |z + shift|. Both are rounded to a grid, on which a million parts become a few thousand.
type foldedNormal struct{ lnScale, shift int32 }

const stepsInLnScale, stepsInShift = 100, 20

// add takes the likelihood along each of some lines through zero, on which it is
// normal. The lines are evenly spread in Lᵀc, starting at the best fit, so none of it is missed.
// There dK dφ = dr dθ/(scale × det L), where scale is the K of a unit of r.
func (mixture foldedNormals) add(w waveFit, mostSignificant, prior float64) {
	// The prior and the scales cannot make up for a likelihood that is lower by this much.
	const directions, negligible = 12, 25
	if w.significance*w.significance/2 < mostSignificant*mostSignificant/2-negligible {
		return
	}
	for n := range directions {
		sin, cos := math.Sincos(math.Pi * float64(n) / directions)
		u, v := w.cos*cos-w.sin*sin, w.sin*cos+w.cos*sin
		scale, shift := math.Hypot((u-w.l[1]*v/w.l[2])/w.l[0], v/w.l[2]), w.significance*math.Abs(cos)
		part := foldedNormal{int32(math.Round(math.Log(scale) * stepsInLnScale)), int32(math.Round(shift * stepsInShift))}
		mixture[part] += prior * math.Exp((shift*shift-mostSignificant*mostSignificant)/2) / (scale * w.l[0] * w.l[2])
	}
}

// quantile bisects in ln K.
func (mixture foldedNormals) quantile(p float64) float64 {
	const halvings, widest = 16, 40
	// A fixed order of the sums gives the same digits every time.
	parts := slices.SortedFunc(maps.Keys(mixture), func(a, b foldedNormal) int {
		if a.lnScale != b.lnScale {
			return int(a.lnScale - b.lnScale)
		}
		return int(a.shift - b.shift)
	})
	lo := float64(parts[0].lnScale) / stepsInLnScale
	hi := lo + widest
	for range halvings {
		middle, excess := (lo+hi)/2, 0.0
		for _, part := range parts {
			r, shift := math.Exp(middle-float64(part.lnScale)/stepsInLnScale), float64(part.shift)/stepsInShift
			excess += mixture[part] * ((math.Erf((r-shift)/math.Sqrt2)+math.Erf((r+shift)/math.Sqrt2))/2 - p)
		}
		if excess > 0 {
			hi = middle
		} else {
			lo = middle
		}
	}
	return math.Exp(hi)
}
