package search

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Peak is a point of high posterior density.
type Peak struct {
	Z     []float64
	Score float64
	// Steps holds a length along each axis over which the score changes by about 1.
	Steps []float64
	// Covariance is that of Laplace's approximation, and LogMass the mass that it
	// gives. They are set by polish.
	Covariance *mat.SymDense
	LogMass    float64
}

// best sorts some peaks by score, and returns the first n.
func best(peaks []*Peak, n int) []*Peak {
	slices.SortStableFunc(peaks, func(a, b *Peak) int { return cmp.Compare(b.Score, a.Score) })
	return peaks[:min(n, len(peaks))]
}

// bestMass returns the log mass of the first of a sorted list.
func bestMass(peaks []*Peak) float64 {
	if len(peaks) == 0 {
		return math.Inf(-1)
	}
	return peaks[0].LogMass
}

// merge adds the peaks that are new to a list, which it keeps sorted by mass.
func merge(peaks []*Peak, found ...*Peak) []*Peak {
	for _, p := range found {
		i := slices.IndexFunc(peaks, p.coincides)
		switch {
		case math.IsInf(p.Score, -1):
		case i < 0:
			peaks = append(peaks, p)
		case p.Score > peaks[i].Score+1:
			peaks[i] = p
		}
	}
	slices.SortStableFunc(peaks, func(a, b *Peak) int { return cmp.Compare(b.LogMass, a.LogMass) })
	for len(peaks) > 0 && peaks[len(peaks)-1].LogMass < peaks[0].LogMass-negligible {
		peaks = peaks[:len(peaks)-1]
	}
	return peaks
}

// coincides reports whether two peaks are within a standard deviation on every axis.
func (p *Peak) coincides(q *Peak) bool {
	for i := range p.Z {
		if d := p.Z[i] - q.Z[i]; d*d > min(p.Covariance.At(i, i), q.Covariance.At(i, i)) {
			return false
		}
	}
	return true
}
