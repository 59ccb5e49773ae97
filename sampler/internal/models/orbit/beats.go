package orbit

import (
	"math"
	"slices"

	"tempera/sampler/internal/model"
	"tempera/sampler/internal/periodogram"
)

// beat is a rhythm of the observations: frequency·(t − first time) − phase is nearly whole at most of them.
type beat struct{ frequency, phase float64 }

// beats returns the strongest peaks of the spectral window, such as the day, the month and the year.
func (s *Source) beats(m *model.Model) []beat {
	s.windowOnce.Do(func() { s.window = findBeats(m) })
	return s.window
}

func findBeats(m *model.Model) (beats []beat) {
	// At most so many are taken, up to this frequency, and down to this height of the window.
	const most, fastest, faintest = 4, 1.1, 0.2
	d := m.Data
	if fastest*d.Span() < 2 {
		return nil
	}
	edges := periodogram.Edges(1/d.Span(), fastest, d.Span())
	_, window := periodogram.Sinusoids(edges, d.X, d.Mask, d.Mask, func(float64) {})
	for len(beats) < most && slices.Max(window) > faintest {
		top := slices.Index(window, slices.Max(window))
		frequency := (edges[top] + edges[top+1]) / 2
		var sumSin, sumCos float64
		for i, t := range d.X {
			sin, cos := math.Sincos(2 * math.Pi * frequency * (t - d.First))
			sumSin, sumCos = sumSin+d.Mask[i]*sin, sumCos+d.Mask[i]*cos
		}
		beats = append(beats, beat{frequency, math.Atan2(sumSin, sumCos) / (2 * math.Pi)})
		for cell := range window {
			if math.Abs(edges[cell]-frequency) < 1/d.Span() {
				window[cell] = 0
			}
		}
	}
	return beats
}
