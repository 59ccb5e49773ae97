package census

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tempera/internal/role"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

// The false-inclusion probability of a window is that of there being no component
// in it, whatever their number (Hara et al. 2022). A planet's place is its
// frequency, and a line's its centre.

const (
	// drawsAModel sets the smallest probability that can be told from zero.
	drawsAModel = 4000
	// overlap is the number of windows that cover any one place.
	overlap = 8
	// leastListed is the probability under which a signal is not worth a mention.
	leastListed = 0.2
	// curvePoints is about the width of the plot in pixels.
	curvePoints = 600
)

// sample is the places of the components in some draws of one model.
type sample struct {
	probability float64
	places      [][]float64
}

// windows cover the places. Window k is centred on k × width/overlap.
type windows struct {
	width   float64
	samples []sample
	// hits counts, for each window that is ever occupied, the draws of each sample that occupy it.
	hits map[int][]int
}

// findSignals measures the windows of lines on the draws of the model with the typical number.
func findSignals(largest *posterior.Problem, models []summary.Contender, draws []*summary.Draws, typical int) *summary.Census {
	lo, hi := slices.Min(largest.Table.X), slices.Max(largest.Table.X)
	periodic := param.Find(largest.Parameters(), 1, role.Period) != param.None
	w := windows{width: 1 / (hi - lo), hits: map[int][]int{}}
	if !periodic {
		w.width = lineWindow(draws[typical], (hi-lo)/float64(len(largest.Table.X)))
	}
	for n, d := range draws {
		if models[n].Probability > 0 {
			w.samples = append(w.samples, sample{models[n].Probability, placesIn(d)})
		}
	}
	w.count()
	c := &summary.Census{Periodic: periodic, Window: w.width, Signals: []summary.Signal{}}
	for _, found := range w.surest() {
		if periodic {
			c.Signals = append(c.Signals, summary.Signal{Period: 1 / found.place, FIP: found.fip})
		} else {
			c.Signals = append(c.Signals, summary.Signal{Centre: found.place, FIP: found.fip})
		}
	}
	if periodic {
		c.Unit = "d"
		c.Places, c.FIP = w.againstPeriod(c.Signals, hi-lo)
	} else {
		c.Unit = largest.Table.XUnit
		c.Places, c.FIP = w.curve(lo, hi, func(centre float64) float64 { return centre })
	}
	return c
}

// lineWindow is the typical full width of a line, but no less than two channels.
func lineWindow(d *summary.Draws, channel float64) float64 {
	var widths []float64
	for _, row := range d.Rows(drawsAModel) {
		for column, p := range d.Parameters {
			if p.Role == role.FWHM {
				widths = append(widths, row[column])
			}
		}
	}
	if widths == nil {
		return 2 * channel
	}
	slices.Sort(widths)
	return max(widths[len(widths)/2], 2*channel)
}

func placesIn(d *summary.Draws) (places [][]float64) {
	for _, row := range d.Rows(drawsAModel) {
		var own []float64
		for column, p := range d.Parameters {
			switch {
			case p.Component > 0 && p.Role == role.Period:
				own = append(own, 1/row[column])
			case p.Component > 0 && p.Role == role.Centre:
				own = append(own, row[column])
			}
		}
		places = append(places, own)
	}
	return places
}

// firstOver returns the first of the windows that cover a place.
func (w windows) firstOver(place float64) int {
	return int(math.Ceil(place/w.width*overlap)) - overlap/2
}

func (w windows) middle(k int) float64 { return float64(k) * w.width / overlap }

func (w windows) count() {
	var occupied []int
	for n, s := range w.samples {
		for _, places := range s.places {
			occupied = occupied[:0]
			for _, place := range places {
				for k := range overlap {
					occupied = append(occupied, w.firstOver(place)+k)
				}
			}
			slices.Sort(occupied)
			for _, k := range slices.Compact(occupied) {
				if w.hits[k] == nil {
					w.hits[k] = make([]int, len(w.samples))
				}
				w.hits[k][n]++
			}
		}
	}
}

// fip adds up the misses, where one less the hits would lose a small probability to rounding.
func (w windows) fip(k int) (sum float64) {
	for n, s := range w.samples {
		sum += s.probability * float64(len(s.places)-w.hits[k][n]) / float64(len(s.places))
	}
	return min(sum, 1)
}

type signal struct{ place, fip float64 }

// surest returns the best of the windows that do not overlap, the surest first.
func (w windows) surest() (signals []signal) {
	order := slices.Sorted(maps.Keys(w.hits))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(w.fip(a), w.fip(b)) })
	var taken []int
	for _, k := range order {
		if w.fip(k) > 1-leastListed {
			break
		}
		if !slices.ContainsFunc(taken, func(other int) bool { return max(k-other, other-k) < overlap }) {
			taken, signals = append(taken, k), append(signals, signal{w.median(k), w.fip(k)})
		}
	}
	return signals
}

// median is that of the places within a window.
func (w windows) median(k int) float64 {
	var inside, weights []float64
	for _, s := range w.samples {
		for _, place := range slices.Concat(s.places...) {
			if first := w.firstOver(place); first <= k && k < first+overlap {
				inside, weights = append(inside, place), append(weights, s.probability/float64(len(s.places)))
			}
		}
	}
	stat.SortWeighted(inside, weights)
	return stat.Quantile(0.5, stat.Empirical, inside, weights)
}

// againstPeriod is the curve over the default prior's periods, and those of any signal beyond them.
func (w windows) againstPeriod(signals []summary.Signal, span float64) (periods, fip []float64) {
	const margin = 1.3
	shortest, longest := min(1, span/2), 10*span
	for _, s := range signals {
		shortest, longest = min(shortest, s.Period/margin), max(longest, s.Period*margin)
	}
	periods, fip = w.curve(math.Log(shortest), math.Log(longest), func(lnPeriod float64) float64 { return math.Exp(-lnPeriod) })
	for i, v := range periods {
		periods[i] = math.Exp(v)
	}
	return periods, fip
}

// curve divides an axis evenly, and gives the least probability of any window
// that is centred in each part, so that no narrow peak is lost.
func (w windows) curve(lo, hi float64, placeAt func(float64) float64) (x, fip []float64) {
	occupied, step := slices.Sorted(maps.Keys(w.hits)), (hi-lo)/curvePoints
	nearest := func(v float64) int { return int(math.Round(placeAt(v) / w.middle(1))) }
	for i := range curvePoints {
		from, to := nearest(lo+float64(i)*step), nearest(lo+float64(i+1)*step)
		first, _ := slices.BinarySearch(occupied, min(from, to))
		end, _ := slices.BinarySearch(occupied, max(from, to)+1)
		least := 1.0
		for _, k := range occupied[first:end] {
			least = min(least, w.fip(k))
		}
		x, fip = append(x, lo+(float64(i)+0.5)*step), append(fip, least)
	}
	return x, fip
}
