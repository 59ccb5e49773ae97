package noise

import (
	"math"
	"slices"

	"tempera/internal/vec"
	"tempera/sampler/internal/param"
)

const logTwoPi = 1.8378770664093453

// Weights is the noise at one point. A column, once rotated and whitened, has
// independent entries with precision Factor × W. It is not safe for concurrent use.
type Weights struct {
	W       []float64
	Factor  float64
	LogNorm float64
	// Updates counts the times that they have changed.
	Updates int

	model *Model
	// key holds the parameters to which the rest belongs.
	key []float64
	// At most one of these is set: the first rotates, and the second whitens.
	spectrum *spectrum
	factor   factor
	// terms and spare are a family's scratch space. Padding stays 1 in terms.
	terms, spare []float64
}

// NewWeights returns weights that are yet to be updated.
func (n *Model) NewWeights() *Weights {
	w := &Weights{model: n, key: slices.Repeat([]float64{math.NaN()}, len(n.all)), W: slices.Clone(n.data.Mask), Factor: 1}
	if n.spectrum != nil {
		w.spectrum = n.spectrum()
	} else if n.Correlated() {
		w.factor = n.newFactor()
	}
	if n.family != nil {
		w.terms, w.spare = slices.Repeat([]float64{1}, len(w.W)), make([]float64, len(w.W))
	}
	return w
}

// Rotates reports whether columns must be rotated, which is the same at every point.
func (w *Weights) Rotates() bool { return w.spectrum != nil }

// Rotate sets ra and rb to the columns a and b, rotated.
func (w *Weights) Rotate(ra, rb, a, b []float64) { w.spectrum.rotate(ra, rb, a, b, w.model.data.Mask) }

// Whitens reports whether columns must be whitened, afresh after each Update.
func (w *Weights) Whitens() bool { return w.factor != nil }

// Whiten sets dst to the column, whitened.
func (w *Weights) Whiten(dst, column []float64) { w.factor.whiten(dst, column) }

// Update brings the weights up to date with x.
func (w *Weights) Update(x []float64) {
	d, n := w.model.data, w.model
	if param.Refresh(w.key, x, n.all) && w.LogNorm != 0 {
		return
	}
	w.Updates++
	if _, counted := n.family.(*discrete); counted {
		return
	}
	var logDet float64
	if w.Whitens() {
		logDet = w.factor.update(x)
	} else {
		logDet = w.weighRows(x)
	}
	rows := float64(d.Len())
	if n.scale != param.None && !w.Whitens() {
		w.Factor = x[n.scale]
		logDet -= rows * math.Log(w.Factor)
	}
	w.LogNorm = -(logDet + rows*logTwoPi) / 2
}

// weighRows sets W for independent rows, and returns the sum of their log variances.
func (w *Weights) weighRows(x []float64) (logDet float64) {
	d, n := w.model.data, w.model
	variance := d.Variance
	if w.Rotates() {
		variance = w.spectrum.values
	}
	for _, s := range d.Segments {
		var jitter float64
		if len(n.jitter) > 0 {
			jitter = n.jitterOf(x, max(s.Instrument, 0), s.Star)
		}
		logDet += vec.Weigh(w.W[s.From:s.To], variance[s.From:s.To], d.Mask[s.From:s.To], jitter*jitter)
	}
	return logDet
}

// LogLikelihood returns that of the residuals r, under noise that is not Gaussian.
func (w *Weights) LogLikelihood(x, r []float64) float64 {
	w.Update(x)
	return w.model.family.logLikelihood(w, x, r)
}

// Reweigh sets dst to the weights of the Gaussian that stands in for such noise, about
// the residuals r. With nil for r, they are a first guess.
func (w *Weights) Reweigh(dst, x, r []float64) {
	vec.Affine(dst, w.W, w.Factor, 0)
	w.model.family.reweigh(dst, x, r)
}

// sumOfLogs returns Σ ln terms.
func (w *Weights) sumOfLogs() float64 { return vec.Weigh(w.spare, w.terms, w.model.data.Mask, 0) }
