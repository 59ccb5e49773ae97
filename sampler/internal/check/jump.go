package check

import (
	"fmt"
	"math"

	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

// leastSide is the fewest points on each side of a step. Fewer are wild points.
const leastSide = 3

// steps returns the best step in the zero of any one instrument.
func (s *study) steps(f *frame) []*pattern {
	members := map[int][]int{}
	for i, p := range f.points {
		members[p.instrument] = append(members[p.instrument], i)
	}
	best := &pattern{shape: step, trials: float64(len(f.points))}
	var highest float64
	for instrument := range max(1, len(s.Table.Instruments)) {
		points := members[instrument]
		// Running sums give every step's gain in one pass.
		var length, product float64
		along := make([]float64, len(f.basis))
		for n := len(points) - 1; n >= leastSide; n-- {
			i := points[n]
			v := 1 / f.points[i].err
			length, product = length+v*v, product+v*f.left[i]
			outside := length
			for k, b := range f.basis {
				along[k] += v * b[i]
				outside -= along[k] * along[k]
			}
			earlier := f.points[points[n-1]]
			from, to := s.Table.X[earlier.rows[len(earlier.rows)-1]], s.Table.X[f.points[i].rows[0]]
			if len(points)-n < leastSide || to <= from || outside < independent*length {
				continue
			}
			if gain := product * product / outside; gain > highest {
				highest, best.at, best.width, best.instrument = gain, (from+to)/2, to-from, instrument
			}
		}
	}
	if highest == 0 {
		return nil
	}
	column := make([]float64, len(s.Table.X))
	for row, x := range s.Table.X {
		if x > best.at && s.instrument(row) == best.instrument {
			column[row] = 1
		}
	}
	best.columns = [][]float64{column}
	return []*pattern{best}
}

// jump fails if an instrument's zero changes, whether that is left in the residuals or was fitted as a planet.
func (s *study) jump() *Check {
	rest := s.explanations.rest
	if s.kind != dataset.Velocities || len(rest.points) < 2*leastSide || rest.freedom() <= leastFreedomToTest {
		return nil
	}
	if planet, p := s.planetThatIsAStep(); p != nil {
		return s.jumpAt(p, fmt.Sprintf("That one step fits the data better than planet %d does, so that planet may not exist.", planet))
	}
	if found := s.found(step); len(found) > 0 {
		return s.jumpAt(found[0], oddsOf(found[0].evidence))
	}
	return pass("No instrument's zero jumps.", sketch.Picture{})
}

// planetThatIsAStep sets each slow orbit against a step in its place.
func (s *study) planetThatIsAStep() (planet int, p *pattern) {
	// The step has four parameters fewer, and must still win by this χ².
	const margin = 4
	e := s.explanations
	if s.Table.Star != nil || s.Correlated {
		return 0, nil
	}
	others := columnsOf(s.found(wave, drift, follower))
	for _, i := range s.periods() {
		planet = s.parameters[i].Component
		if s.Best[i] < s.span/2 || !s.detected(planet) {
			continue
		}
		without := s.modelFrame(e.points, planet).with(others...)
		with := s.modelFrame(e.points, 0).with(others...)
		for _, p := range s.steps(without) {
			p.evidence = p.weigh(without, s.noiseLags())
			if p.holds() && with.squares()-p.after.squares() > margin*p.after.variance() {
				return planet, p
			}
		}
	}
	return 0, nil
}

func (s *study) jumpAt(p *pattern, support string) *Check {
	whose := "The zero"
	if len(s.Table.Instruments) > 1 {
		whose += " of " + s.Table.Instruments[p.instrument]
	}
	when := roundestWithin(p.at-p.width/2, p.at+p.width/2)
	size := p.before.coefficient(p.columns[0])
	text := fmt.Sprintf("%s jumps by about %s near time %s, as when a spectrograph is rebuilt. %s", whose, s.amount(math.Abs(size)), when, support)
	picture := s.patternPicture(p, "The residuals, in order of time, and the step in them.")
	picture.Plots[0].Rules = append(picture.Plots[0].Rules, sketch.Rule{At: p.at, Tone: sketch.Marked})
	return fail(text, picture, Remedy{"Start a new instrument at " + when, "--split " + when})
}
