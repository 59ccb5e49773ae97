package counts

import (
	"math"
	"slices"
)

// jump proposes the birth or the death of a change, with equal chances (Green
// 1995, Biometrika 82, 711). A birth picks one of the n−1 places, and the death
// that would undo it picks one of the changes.
func (c *Chain) jump() bool {
	count, room := len(c.places), c.model.bins-1
	if c.rng.IntN(2) == 0 {
		if count == len(c.model.logPlace) {
			return false
		}
		c.begin(BirthMove)
		k := 1 + c.rng.IntN(room)
		j, taken := slices.BinarySearch(c.places, k)
		return !taken && c.propose(slices.Insert(slices.Clone(c.places), j, k), math.Log(float64(room)/float64(count+1)))
	}
	if count == 0 {
		return false
	}
	c.begin(DeathMove)
	j := c.rng.IntN(count)
	return c.propose(slices.Delete(slices.Clone(c.places), j, j+1), math.Log(float64(count)/float64(room)))
}

// independent proposes all changes afresh from the guide. Moves of one change at a time
// cannot pass between sharp, distant steps, or find both ends of a brief flare.
func (c *Chain) independent() {
	c.begin(IndependentMove)
	places := c.guide.draw(c.rng)
	c.propose(places, c.guide.logDraw(c.places)-c.guide.logDraw(places))
}

// propose tries other places, given the log of the Hastings factor of their
// choice. Segments that stay keep their unknowns. New ones draw theirs outright,
// so the Jacobian is 1 and each enters the ratio with its importance weight.
func (c *Chain) propose(places []int, logHastings float64) bool {
	m := c.model
	logRatio := logHastings + m.logPlaces(places) - m.logPlaces(c.places)
	segments := make([]segment, len(places)+1)
	var born []int
	for j := range segments {
		s, l := m.segment(places, j), c.levels[j]
		if i := c.find(c.places, s, l); i >= 0 {
			segments[j] = c.segments[i]
			continue
		}
		segments[j].u = l.peak(m.totals(s)).draw(c.rng)
		logRatio += c.logWeight(l, s, segments[j].u)
		born = append(born, j)
	}
	for i, old := range c.segments {
		if s, l := m.segment(c.places, i), c.levels[i]; c.find(places, s, l) < 0 {
			logRatio -= c.logWeight(l, s, old.u)
		}
	}
	if !c.accept(logRatio) {
		c.tellRefused(places, segments, born)
		return false
	}
	c.places, c.segments = places, segments
	for _, j := range born {
		c.drawRate(j)
	}
	c.tellMove(places, segments)
	return true
}

// find returns the index of the segment with this span and level, or −1.
func (c *Chain) find(places []int, s span, l *level) int {
	if j, _ := slices.BinarySearch(places, s.to); c.model.segment(places, j) == s && c.levels[j] == l {
		return j
	}
	return -1
}

// logWeight returns a segment's posterior over its proposal. The rate cancels,
// since it is drawn from its conditional.
func (c *Chain) logWeight(l *level, s span, u float64) float64 {
	c.Evaluations++
	sum, length := c.model.totals(s)
	return l.logFactor(sum, length) + l.logJoint(u, sum, length) - l.peak(sum, length).logDensity(u)
}
