package orbit

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
)

// timing is when an orbit passes periastron, and how briefly.
type timing struct {
	m *model.Model
	// These index a point.
	period, eccentricity, omega, phase int
}

// timingOf reports false for a planet whose period or phase is not free.
func timingOf(m *model.Model, k int) (t timing, free bool) {
	c := m.Components[k]
	t = timing{m, c.Locator, m.Find(c, role.Eccentricity), m.Find(c, role.Periastron), m.Find(c, role.Phase)}
	return t, !slices.Contains([]int{t.eccentricity, t.omega, t.phase}, model.None) && m.Parameters[t.period].Sampled() && m.Parameters[t.phase].Sampled()
}

// set gives x an orbit with a periastron at that time. The eccentricity is kept inside its prior.
func (t timing) set(x []float64, period, eccentricity, periastron float64) []float64 {
	x[t.period], x[t.phase] = period, param.Wrap((t.m.Data.First-periastron)/period, 0, 1)
	if t.m.Parameters[t.eccentricity].Sampled() {
		p := t.m.Priors.Of(t.eccentricity)
		x[t.eccentricity] = min(max(eccentricity, p.Quantile(0.01)), p.Quantile(0.999))
	}
	return x
}

// Relatives implements [model.Periodic].
//
// An instrument that saw one periastron passage fixes its time and its length, but
// not the period. So an orbit of n times the period keeps one passage in n, and
// keeps their length, which goes as P(1 − e)^1.5.
func (s *Source) Relatives(m *model.Model, k int, x []float64) (groups [][][]float64) {
	t, free := timingOf(m, k)
	if !free {
		return nil
	}
	period, e := x[t.period], x[t.eccentricity]
	// This periastron is the nearest to the middle of the data.
	periastron := m.Data.Middle - period*param.Wrap(x[t.phase]+m.Lead()/period, -0.5, 1)
	ratios := [][2]float64{{2, 1}, {3, 1}, {4, 1}, {5, 1}, {6, 1}, {7, 1}, {8, 1}, {1, 2}, {1, 3}, {1, 4}, {3, 2}, {2, 3}}
	for _, r := range ratios {
		ratio := r[0] / r[1]
		var group [][]float64
		for n := range int(r[0]) {
			passage := periastron + (float64(n)-math.Floor(r[0]/2))*period
			group = append(group, t.set(slices.Clone(x), ratio*period, 1-(1-e)*math.Pow(ratio, -2./3), passage))
		}
		groups = append(groups, group)
	}
	for _, beat := range s.beats(m) {
		for _, side := range []float64{1, -1} {
			groups = append(groups, [][]float64{t.alias(x, side*beat.frequency, side*beat.phase)})
		}
	}
	return groups
}

// alias returns the orbit whose mean anomaly is ahead of that in x by frequency·(t −
// first time) − phase turns. At a negative frequency it is the same orbit run backwards.
func (t timing) alias(x []float64, frequency, phase float64) []float64 {
	x = slices.Clone(x)
	frequency, phase = 1/x[t.period]+frequency, x[t.phase]-phase
	if frequency < 0 {
		frequency, phase = -frequency, -phase
		if t.m.Parameters[t.omega].Sampled() {
			x[t.omega] = 360 - x[t.omega]
		} else {
			phase -= 2 * x[t.omega] / 360
		}
	}
	x[t.period], x[t.phase] = 1/frequency, param.Wrap(phase, 0, 1)
	return x
}

// Passages implements [model.Periodic]. A very eccentric orbit shows as a few wild
// points, which a sum of sinusoids hardly sees. Two of them are a whole number of periods apart.
func (s *Source) Passages(m *model.Model, k int, residuals []float64) func(*rand.Rand, []float64, bool) {
	const (
		// So many wild points are used, no two of them closer than this many days.
		wildest, apart = 6, 0.5
		// mostOrbits may lie between two of them, if the period is free.
		mostOrbits = 60
		// 1 − e is log-uniform between these.
		sharpest, bluntest = 0.02, 0.4
	)
	t, free := timingOf(m, k)
	if !free || !m.Parameters[t.eccentricity].Sampled() {
		return nil
	}
	rows, at := make([]int, len(residuals)), m.Data.Table.X
	for i := range rows {
		rows[i] = i
	}
	slices.SortFunc(rows, func(i, j int) int {
		return cmp.Or(cmp.Compare(math.Abs(residuals[j]), math.Abs(residuals[i])), cmp.Compare(at[i], at[j]))
	})
	var times []float64
	for _, row := range rows {
		if len(times) < wildest && !slices.ContainsFunc(times, func(v float64) bool { return math.Abs(v-at[row]) < apart }) {
			times = append(times, at[row])
		}
	}
	return func(rng *rand.Rand, x []float64, near bool) {
		// The wilder a point, the more often it is chosen.
		pick := func() float64 { return times[min(rng.IntN(len(times)), rng.IntN(len(times)))] }
		passage, period := pick(), x[t.period]
		gap, orbits := math.Abs(pick()-passage), math.Floor(math.Pow(mostOrbits, rng.Float64()))
		if near {
			orbits = math.Round(gap / period)
		}
		// A near period stays within its peak of the periodogram.
		if gap > 0 && orbits > 0 && (!near || math.Abs(orbits/gap-1/period) < 0.5/m.Data.Span()) {
			period = gap / orbits
		}
		t.set(x, period, 1-sharpest*math.Pow(bluntest/sharpest, rng.Float64()), passage)
	}
}
