// Package evidence estimates the logarithm of the marginal likelihood, ln Z.
package evidence

import "math"

// Value is an estimate of ln Z with its standard error.
type Value struct{ LnZ, Error float64 }

// Weights is a running mean of positive numbers, given by their logarithms. Of
// independent importance weights, that mean is Z.
type Weights struct {
	Count float64
	// Largest is the largest log weight, to which Sum and Squares are relative.
	Largest, Sum, Squares float64
}

// Add counts one weight. Minus infinity, or NaN, is a weight of zero.
func (w *Weights) Add(logWeight float64) {
	if logWeight > math.Inf(-1) {
		w.Merge(Weights{1, logWeight, 1, 1})
	} else {
		w.Count++
	}
}

// Merge counts all of another's weights.
func (w *Weights) Merge(other Weights) {
	count := w.Count + other.Count
	if w.Sum == 0 || other.Sum > 0 && other.Largest > w.Largest {
		*w, other = other, *w
	}
	w.Count = count
	if other.Sum > 0 {
		ratio := math.Exp(other.Largest - w.Largest)
		w.Sum, w.Squares = w.Sum+ratio*other.Sum, w.Squares+ratio*ratio*other.Squares
	}
}

// LogMean returns the logarithm of the mean weight.
func (w Weights) LogMean() float64 { return w.Largest + math.Log(w.Sum/w.Count) }

// Effective returns Kish's effective number of weights.
func (w Weights) Effective() float64 {
	if w.Sum == 0 {
		return 0
	}
	return w.Sum * w.Sum / w.Squares
}

// Value returns ln Z, with the error that independent weights have.
func (w Weights) Value() Value {
	return Value{w.LogMean(), math.Sqrt(max(1/w.Effective()-1/w.Count, 0))}
}

// Pool combines the weights of independent replicas. The error is that of the
// weights themselves, unless the replicas differ by more than it allows: then
// some have missed mass that others found, and their scatter is the better guide.
func Pool(replicas []Weights) Value {
	var all Weights
	for _, w := range replicas {
		all.Merge(w)
	}
	v := all.Value()
	var chi2, scatter float64
	for _, w := range replicas {
		ratio := math.Exp(w.LogMean() - v.LnZ)
		own := max(ratio*w.Value().Error, v.Error)
		chi2, scatter = chi2+(ratio-1)*(ratio-1)/(own*own), scatter+(ratio-1)*(ratio-1)
	}
	if n := float64(len(replicas)); chi2 > 3*n {
		v.Error = max(v.Error, math.Sqrt(scatter/(n-1)/n))
	}
	return v
}
