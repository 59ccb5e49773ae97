package model

import "slices"

// planTerms makes a term of each curve, with those of planets and lines last.
func (l *Likelihood) planTerms() {
	m, d := l.model, l.model.Data
	sharing := map[*Basis]int{}
	for i := range m.curves {
		sharing[m.curves[i].Basis]++
	}
	caches := map[*Basis]*columnCache{}
	for i := range m.curves {
		c := &m.curves[i]
		if caches[c.Basis] == nil {
			caches[c.Basis] = newColumnCache(c, sharing[c.Basis], d, l.weights)
		}
		t := term{Curve: c, cache: caches[c.Basis], to: len(d.X)}
		if c.Instrument != None && d.Segments[0].Instrument != None {
			t.from, t.to = d.Extent(c.Instrument)
		}
		l.terms = append(l.terms, t)
	}
	slices.SortStableFunc(l.terms, func(a, b term) int { return min(a.Component, 1) - min(b.Component, 1) })
}

// planOpenings gives a column to each amplitude that is linear, and that the caller accepts.
func (l *Likelihood) planOpenings(accepts func(amplitude, angle int) bool) {
	openable, entangled := l.model.openable(), l.model.entangled()
	alone := func(i int) bool { return i != None && openable[i] && !entangled[i] }
	var amplitudes []int
	for i := range l.terms {
		t := &l.terms[i]
		t.column, amplitudes = l.Width, append(amplitudes, t.Amplitude)
		switch {
		case !alone(t.Amplitude):
		case alone(t.Angle) && accepts(t.Amplitude, t.Angle):
			t.width, l.Linear = 2, append(l.Linear, Linear{t.Amplitude, t.Angle, t.column, 0, t.radians()})
		case accepts(t.Amplitude, None):
			t.width, l.Linear = 1, append(l.Linear, Linear{t.Amplitude, None, t.column, t.Origin + t.Near, 0})
			if t.Angle != None {
				t.turned = slices.Clone(l.zero)
			}
		}
		l.Width += t.width
	}
	// Of a product such as ratio × amplitude only one factor can be open, and the curve's own is the better.
	var own, others []int
	for i := range l.model.Own {
		switch {
		case !openable[i] || !entangled[i] || !accepts(i, None):
		case slices.Contains(amplitudes, i):
			own = append(own, i)
		default:
			others = append(others, i)
		}
	}
	l.planPools(append(own, others...))
}

func (l *Likelihood) planSums() {
	l.open, l.sums = make([][]float64, l.Width+1), newSums(l.Width+1)
	for range l.open {
		if l.weights.Whitens() {
			l.whitened = append(l.whitened, slices.Clone(l.zero))
		}
	}
	for _, s := range l.model.Data.Segments {
		var list []int
		for _, t := range l.terms {
			for k := range t.width {
				if t.from < s.To && s.From < t.to {
					list = append(list, t.column+k)
				}
			}
		}
		for _, p := range l.pools {
			list = append(list, p.Column)
		}
		l.lists = append(l.lists, append(list, l.Width))
	}
}
