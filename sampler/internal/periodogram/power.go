package periodogram

import (
	"math"
	"slices"

	"tempera/internal/vec"
)

// Power returns the generalised Lomb–Scargle power, the share of the
// weighted variance that a sinusoid explains, and the spectral window of the
// times. Periods rise over the range of the default prior. sigma may be nil. All
// three are empty if the times span nothing.
func Power(x, y, sigma []float64) (periods, power, window []float64) {
	if len(x) == 0 || slices.Min(x) == slices.Max(x) {
		return nil, nil, nil
	}
	n, span := vec.Padded(len(x)), slices.Max(x)-slices.Min(x)
	t, r, w := slices.Repeat(x[:1], n), make([]float64, n), make([]float64, n)
	var total, mean float64
	for i := range x {
		t[i], w[i] = x[i], 1
		if sigma != nil {
			w[i] = 1 / (sigma[i] * sigma[i])
		}
		total, mean = total+w[i], mean+w[i]*y[i]
	}
	for i := range x {
		r[i] = y[i] - mean/total
	}
	// It reaches a little below one day, where ground-based sampling leaves its mark.
	edges := Edges(0.1/span, max(1/0.9, 2/span), span)
	power, window = Sinusoids(edges, t, r, w, func(float64) {})
	chi2, _, _, _ := vec.Cross(w, r, r, r, r)
	half := math.Max(chi2/2, math.SmallestNonzeroFloat64)
	for i := range power {
		periods, power[i] = append(periods, 2/(edges[i]+edges[i+1])), power[i]/half
	}
	slices.Reverse(periods)
	slices.Reverse(power)
	slices.Reverse(window)
	return periods, power, window
}
