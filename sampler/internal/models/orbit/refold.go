package orbit

import (
	"cmp"
	"math"
	"slices"

	"tempera/internal/role"
	"tempera/internal/vec"
	"tempera/sampler/internal/kepler"
	"tempera/sampler/internal/model"
)

const (
	// Only an orbit more eccentric than sharp is refolded, and only down to blunt.
	// Below that, a periodogram sees it well enough.
	sharp, blunt = 0.7, 0.5
	// From one trial period to the next, the farthest row moves by a passage's length,
	// but by no less and no more than these shares of an orbit.
	finestShift, coarsestShift = 0.02, 0.1
)

// Refold implements [model.Periodic]. It is a periodogram whose template is the
// orbit itself, held to the time, the length and the shape of one passage.
func (s *Source) Refold(m *model.Model, k int, x []float64, r model.Refolding) (points [][]float64) {
	t, free := timingOf(m, k)
	if !free || x[t.eccentricity] < sharp || !m.Parameters[t.eccentricity].Sampled() {
		return nil
	}
	length := x[t.period] * math.Pow(1-x[t.eccentricity], 1.5)
	eccentricityAt := func(frequency float64) float64 { return 1 - math.Pow(length*frequency, 2./3) }
	passage := t.bestObserved(k, x)

	// The rows of that passage fit at every period, so they are left out.
	var times, y, w []float64
	var farthest float64
	for i, time := range m.Data.X {
		if away := math.Abs(time - passage); m.Data.Mask[i] > 0 && away > 3*length {
			times, y, w = append(times, time-passage), append(y, r.Residuals[i]), append(w, r.Weights[i])
			farthest = max(farthest, away)
		}
	}
	rows := vec.Padded(len(times))
	padded := func(v []float64) []float64 { return append(v, make([]float64, rows-len(v))...) }
	times, y, w = padded(times), padded(y), padded(w)

	shortest, longest := m.Reach(t.period)
	highest, cost := min(1/shortest, math.Pow(1-blunt, 1.5)/length), 200+15*float64(rows)
	var frequencies []float64
	for f := 1 / min(longest, 2*m.Data.Span()); rows > 0 && f < highest; f += min(max(length*f, finestShift), coarsestShift) / farthest {
		frequencies = append(frequencies, f)
		if cost*float64(len(frequencies)) > r.Work {
			return nil
		}
	}

	solver, a, b := new(kepler.Solver), make([]float64, rows), make([]float64, rows)
	amplitude := x[m.Find(m.Components[k], role.Amplitude)]
	sin, cos := math.Sincos(x[t.omega] * math.Pi / 180)
	misfit := make([]float64, len(frequencies))
	for i, f := range frequencies {
		solver.Basis(kepler.Orbit{Frequency: f, Eccentricity: min(eccentricityAt(f), maxEccentricity)}, times, a, b)
		misfit[i] = vec.Squares(w, y, 0, -amplitude*cos, a, amplitude*sin, b)
		r.Pause(cost)
	}
	for _, i := range minima(misfit, r.Count) {
		points = append(points, t.set(slices.Clone(x), 1/frequencies[i], eccentricityAt(frequencies[i]), passage))
	}
	return points
}

// bestObserved returns the time of the periastron about which the data hold most of planet k's signal.
func (t timing) bestObserved(k int, x []float64) float64 {
	d, period := t.m.Data, x[t.period]
	power, best := map[float64]float64{}, 0.0
	for i, v := range t.m.Predict(x, d.X, k+1) {
		orbit := math.Round((d.X[i]-d.First)/period + x[t.phase])
		power[orbit] += d.Mask[i] * v * v
		if power[orbit] > power[best] {
			best = orbit
		}
	}
	return d.First + period*(best-x[t.phase])
}

// minima returns the places of the n lowest local minima.
func minima(v []float64, n int) (places []int) {
	for i := 1; i+1 < len(v); i++ {
		if v[i] < v[i-1] && v[i] <= v[i+1] {
			places = append(places, i)
		}
	}
	slices.SortFunc(places, func(i, j int) int { return cmp.Or(cmp.Compare(v[i], v[j]), i-j) })
	return places[:min(n, len(places))]
}
