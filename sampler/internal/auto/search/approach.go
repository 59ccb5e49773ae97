package search

import (
	"slices"

	"tempera/internal/role"
)

// An approach is a way to look for one block. Free noise makes a false solution
// confirm itself: it fits some of the data, the rest are put down to jitter, and
// every later scan gives those no weight. So three of the four doubt the noise.
type approach int

const (
	// fittedNoise weighs the data as the present fit does.
	fittedNoise approach = iota
	// evenNoise gives every instrument the largest of the jitters.
	evenNoise
	// reversedNoise trusts most the instrument that is fitted worst; or with one, its stated errors.
	reversedNoise
	// passages has even noise, and takes the wildest points for periastron passages.
	passages
	approaches
)

// approach returns this replica's nth.
func (s *Searcher) approach(n int) approach { return approach(s.Replica+n) % approaches }

// assume returns p with the noise of an approach, or p itself if that is the same.
func (s *Searcher) assume(p *Peak, a approach) *Peak {
	axes := s.space.AxesOf(role.Jitter)
	if a == fittedNoise || len(axes) == 0 || len(axes) == 1 && a != reversedNoise {
		return p
	}
	z := slices.Clone(p.Z)
	lowest, highest := z[axes[0]], z[axes[0]]
	for _, i := range axes {
		lowest, highest = min(lowest, z[i]), max(highest, z[i])
	}
	for _, i := range axes {
		switch {
		case len(axes) == 1:
			z[i] = min(z[i], trustedNoise)
		case a == reversedNoise:
			z[i] = lowest + highest - z[i]
		default:
			z[i] = highest
		}
	}
	doubted := s.newPeak(z)
	copy(doubted.Steps, p.Steps[:s.space.Shared])
	return doubted
}

// poor reports whether a peak leaves the residuals of some instrument far beyond its stated errors.
func (s *Searcher) poor(p *Peak) bool {
	m, at := s.space.Model, s.PointAt(p.Z)
	table := m.Data.Table
	if at == nil || table.Sigma == nil {
		return false
	}
	excess := map[int]float64{}
	for i, r := range m.Residuals(at.X) {
		instrument := 0
		if len(table.Instruments) > 1 {
			instrument = table.Instrument[i]
		}
		excess[instrument] += r*r - poorFit*poorFit*table.Sigma[i]*table.Sigma[i]
	}
	for _, v := range excess {
		if v > 0 {
			return true
		}
	}
	return false
}
