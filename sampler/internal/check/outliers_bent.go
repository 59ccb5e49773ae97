package check

import (
	"fmt"
	"math"

	"tempera/internal/catalog"
	"tempera/internal/role"
	"tempera/internal/sketch"
	"tempera/sampler/internal/param"
)

// An eccentric orbit can be bent to pass through wild points. It then hides those, and
// since it leaves the true signal in the residuals, the others no longer stand out.

const (
	// leastBend is the eccentricity under which an orbit has no spike to reach a wild point with.
	leastBend = 0.5
	// Rough Occam factors, in log likelihood: for the row and the size of a wild point, and for the five parameters of an orbit.
	wildCost, orbitCost = 7, 25
	// clearShare is the part of the fit's variance under which a rival is plainly better.
	clearShare = 0.5
)

// rival accounts for the data without one planet: by wild points, and at most a sinusoid.
type rival struct {
	wild  []wildRow
	waves []*pattern
	// rest is what the waves leave of the other points.
	rest *frame
}

func (s *study) rivalTo(planet int) rival {
	suspects := s.modelFrame(s.points(false, nil), planet).farthestRows()
	trimmed := s.modelFrame(s.points(true, suspects), planet)
	if trimmed.freedom() <= leastFreedomToTest {
		return rival{}
	}
	r := rival{waves: s.confirmed(trimmed, s.wavesIn(trimmed, s.periodogramOf(trimmed)))}
	r.wild = s.wildRows(planet, columnsOf(r.waves))
	r.rest = s.modelFrame(s.points(true, rowsOf(r.wild)), planet).with(columnsOf(r.waves)...)
	return r
}

// farthestRows returns as many rows as may be wild, from the farthest inwards. It uses up the frame.
func (f *frame) farthestRows() (rows []int) {
	members := make([]int, len(f.points))
	for i := range members {
		members[i] = i
	}
	spare := f.spare(members)
	for range mostWildAmong(members) {
		worst, _ := f.worst(members, spare)
		if worst < 0 || !f.drop(worst, spare) {
			break
		}
		rows = append(rows, f.points[worst].rows...)
	}
	return rows
}

// beatenBy sets a rival against the fit, with all that was found in its residuals.
func (s *study) beatenBy(r rival) bool {
	if len(r.wild) == 0 {
		return false
	}
	fit := s.explanations
	furtherWild := len(r.wild) - len(fit.wild)
	share := r.rest.variance() / fit.rest.variance()
	lead := -r.rest.freedom()/2*math.Log(share) - wildCost*float64(furtherWild)
	if share < clearShare && lead > 0 {
		return true
	}
	// A true orbit can rest on a few rows too. So being simpler is enough only where other rows are wild as well.
	orbitsSaved := 1 + len(s.found(wave)) - len(r.waves)
	return len(fit.wild) > 0 && furtherWild > 0 && lead+orbitCost*float64(orbitsSaved) > 0
}

// bentOrbit fails if some planet has a rival that beats it, and is otherwise nil.
func (s *study) bentOrbit() *Check {
	if s.Correlated || s.Noise != catalog.Gaussian || s.Table.Star != nil || !(s.span > 0) {
		return nil
	}
	for _, i := range s.periods() {
		planet := s.parameters[i].Component
		if e := param.Find(s.parameters, planet, role.Eccentricity); e < 0 || s.Best[e] < leastBend {
			continue
		}
		r := s.rivalTo(planet)
		if !s.beatenBy(r) {
			continue
		}
		rows := rowsOf(r.wild)
		text := s.wildSentence(r.wild) + fmt.Sprintf(" The best orbit of planet %d is bent by such outliers, and may be false.", planet)
		residuals := s.modelFrame(s.points(false, nil), planet).with(columnsOf(r.waves)...)
		picture := s.markedRows(residuals, rows, "The residuals of a fit without that orbit, with the wild points marked.")
		return fail(text, picture, s.exclude(rows), s.heavyTails())
	}
	return nil
}

// planetOnOnePoint fails if a single point makes nearly all of the case for a planet.
func (s *study) planetOnOnePoint(picture sketch.Picture) *Check {
	const nearlyAll = 0.9
	points := s.points(false, nil)
	for _, i := range s.periods() {
		planet := s.parameters[i].Component
		if s.Table.Star != nil || !s.detected(planet) {
			continue
		}
		without := s.modelFrame(points, planet)
		gain := without.squares() - s.modelFrame(points, 0).squares()
		point := 0
		for n, v := range without.left {
			if math.Abs(v) > math.Abs(without.left[point]) {
				point = n
			}
		}
		rest := without.with()
		rest.drop(point, make([]float64, len(points)))
		if gain > 0 && without.squares()-rest.squares() > nearlyAll*gain {
			rows := points[point].rows
			text := fmt.Sprintf("Planet %d rests on one point, %s. If that is a wild point, the planet does not exist.", planet, s.lines(rows))
			return fail(text, s.markedRows(without, rows, "The data less all but that planet."), s.exclude(rows), s.heavyTails())
		}
	}
	return pass("No point lies wildly far from a fit to the rest.", picture)
}
