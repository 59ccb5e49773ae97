package summary

import (
	"math"
	"slices"

	"tempera/sampler/internal/climb"
	"tempera/sampler/internal/posterior"
)

func noRMS() RMS { return RMS{math.NaN(), math.NaN(), math.NaN(), math.NaN()} }

// terrain is the posterior as a function of a row, with some rows drawn from it.
type terrain struct {
	climb.Hill
	points [][]float64
	// budget is the number of evaluations that one climb may take.
	budget int
}

func newTerrain(p *posterior.Problem, aligned *Draws) terrain {
	t := terrain{Hill: climb.Hill{LogDensity: p.LogPosterior}, points: aligned.Rows(400)}
	for i, parameter := range aligned.Parameters {
		low, high := math.Inf(-1), math.Inf(1)
		if prior, ok := p.Prior(parameter.Name); ok && parameter.Cycle == 0 {
			low, high = prior.Support()
		}
		t.Low, t.High = append(t.Low, low), append(t.High, high)
		if continuous(parameter) {
			t.budget += 300
			continue
		}
		// With no spread, it gets no direction and stays as it is.
		for _, point := range t.points {
			point[i] = 0
		}
	}
	if p.Traits().Costly {
		t.budget /= 6
	}
	return t
}

// continuous reports whether a parameter is sampled, over real numbers.
func continuous(p Parameter) bool { return p.Sampled() && !p.Integer }

// highest returns the draw of greatest posterior density, or nil if the densities are not known.
func highest(d *Draws) []float64 {
	density := slices.Concat(d.LogPosterior...)
	if len(density) == 0 {
		return nil
	}
	best := 0
	for i, v := range density {
		if v > density[best] || math.IsNaN(density[best]) {
			best = i
		}
	}
	return d.Row(best)
}

// peakOf polishes the best of some aligned draws. Without a problem it can only return that draw.
func peakOf(aligned *Draws, p *posterior.Problem) []float64 {
	best := highest(aligned)
	if p == nil || best == nil {
		return best
	}
	t := newTerrain(p, aligned)
	top, _ := t.Top(best, climb.Directions(t.points, 0), t.budget)
	return p.Row(p.Free(top))
}

// Projected returns the logarithm of the projected density of a column at each
// of some ascending values: the posterior at the best values of all the others.
// It climbs from the given draws, which must be [Draws.Aligned], and so stays in
// their mode. It is nil for a parameter that is fixed, derived or an integer.
func Projected(p *posterior.Problem, aligned *Draws, column int, values []float64) []float64 {
	t, best := newTerrain(p, aligned), highest(aligned)
	directions := climb.Directions(t.points, column)
	if best == nil || len(directions) == 0 || directions[0][column] == 0 {
		return nil
	}
	draws, density := slices.Concat(aligned.Values[column]...), slices.Concat(aligned.LogPosterior...)
	heights := make([]float64, len(values))
	for k, value := range values {
		// The best draw nearby starts the climb; in a far tail, the nearest.
		reach := (values[min(k+1, len(values)-1)] - values[max(k-1, 0)]) / 4
		start, score := 0, math.Inf(-1)
		for i, v := range draws {
			if s := density[i] - 1e3*max(0, math.Abs(v-value)/reach-1); s > score {
				start, score = i, s
			}
		}
		row := aligned.Row(start)
		row[column] = value
		_, heights[k] = t.Top(row, directions[1:], t.budget/2)
	}
	return heights
}

// setPeak writes a peak into the summaries as their MAP, and returns the RMS of each kind of estimate.
func setPeak(summaries map[string]Summary, peak []float64, d *Draws, p *posterior.Problem) RMS {
	for i, v := range peak {
		parameter := d.Parameters[i]
		s, cycle := summaries[parameter.Name], parameter.Cycle
		if with := d.Column(parameter.RepeatsWith); parameter.RepeatsWith != "" && with >= 0 {
			cycle = peak[with]
		}
		s.MAP = v
		if cycle > 0 {
			s.MAP -= cycle * math.Round((v-s.Median)/cycle)
		}
		summaries[parameter.Name] = s
	}
	if p == nil || p.Table == nil {
		return noRMS()
	}
	rms := func(estimate func(Summary) float64) float64 {
		residuals := p.Residuals(Mode{Parameters: summaries}.Row(d.Parameters, estimate))
		var sum float64
		for _, v := range residuals {
			sum += v * v
		}
		return math.Sqrt(sum / float64(len(residuals)))
	}
	return RMS{
		MAP:    rms(mapOf),
		Mean:   rms(func(s Summary) float64 { return s.Mean }),
		Median: rms(func(s Summary) float64 { return s.Median }),
		Mode:   rms(func(s Summary) float64 { return s.Mode }),
	}
}

func mapOf(s Summary) float64 { return s.MAP }

// highestPeak is the MAP. Where solutions are listed it is the highest of theirs,
// and not the top of some spike that holds next to no probability.
func (r *Result) highestPeak(aligned *Draws, p *posterior.Problem) (peak []float64) {
	if p == nil || len(r.Modes) == 0 {
		return peakOf(aligned, p)
	}
	for _, m := range r.Modes {
		if row := m.Row(r.Columns, mapOf); peak == nil || p.LogPosterior(row) > p.LogPosterior(peak) {
			peak = row
		}
	}
	return peak
}
