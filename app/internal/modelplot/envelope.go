package modelplot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/role"
	"tempera/sampler/analysis"
)

const (
	// mostCycles is the number of oscillations beyond which a curve is a solid block.
	mostCycles = 60
	// A curve has pointsInCycle for each oscillation, and fewestPoints in all.
	pointsInCycle, fewestPoints = 24, 400
)

// resolution is as much of a model as can be drawn against x.
type resolution struct {
	// curve is what can be drawn as a line, at the places x. It is nil if nothing can.
	curve curve
	x     []float64
	// name is that of the curve, if it is not the whole model.
	name string
	// twoStars marks a curve that holds the orbit of a double-lined binary.
	twoStars bool
	// envelope, if not nil, is the range of the whole model.
	envelope *chart.Series
	caption  string
}

// whole is the resolution of a model that oscillates that many times, and can be drawn.
func (s scene) whole(cycles float64) resolution {
	return resolution{curve: s.part(analysis.Signal), x: s.gridFor(cycles), caption: bandsCaption, twoStars: s.twoStars(analysis.Signal)}
}

func (m model) gridFor(cycles float64) []float64 {
	return m.grid(max(fewestPoints, int(pointsInCycle*cycles)))
}

func newEnvelope(name string) *chart.Series {
	return &chart.Series{Mark: chart.Band, Name: name, Color: draw.Series(4).Alpha(0.3)}
}

// resolveOrbits draws the slow planets as a curve, and the range of the fast ones about it.
func (s scene) resolveOrbits() resolution {
	var slow, fast []int
	var cycles, lowest, highest float64
	for planet := 1; planet <= s.components(); planet++ {
		if n := s.cycles(s.best, planet); n <= mostCycles {
			slow, cycles = append(slow, planet), max(cycles, n)
			continue
		}
		lo, hi := s.swing(planet)
		fast, lowest, highest = append(fast, planet), lowest+lo, highest+hi
	}
	if fast == nil {
		return s.whole(cycles)
	}
	r := resolution{x: s.gridFor(cycles), envelope: newEnvelope("Range of the model"), twoStars: s.twoStars(binaryOrbit) && slices.Contains(slow, binaryOrbit)}
	r.curve = func(row, x []float64) []float64 {
		y := s.part(analysis.Background)(row, x)
		for _, planet := range slow {
			floats.Add(y, s.Predict(row, x, planet))
		}
		return y
	}
	for i, y := range r.curve(s.best, r.x) {
		r.envelope.X = append(r.envelope.X, r.x[i])
		r.envelope.Lo, r.envelope.Hi = append(r.envelope.Lo, y+lowest), append(r.envelope.Hi, y+highest)
	}
	r.caption = fmt.Sprintf("The model oscillates too fast to draw, because of %s, so the shading is the range over which the best fit swings.", planetNames(fast))
	if s.twoStars(binaryOrbit) && len(fast) == 1 {
		r.caption = strings.Replace(r.caption, planetNames([]int{binaryOrbit}), "the binary's orbit", 1)
	}
	if slow == nil {
		r.curve = nil
		return r
	}
	r.name = "Without " + planetNames(fast)
	r.caption += fmt.Sprintf(" The line is the best fit of %s alone, and its bands hold 68 %% and 95 %% of the posterior's curves.", planetNames(slow))
	return r
}

// swing is the least and the greatest velocity that one planet gives the star, in the best fit.
func (s scene) swing(planet int) (lowest, highest float64) {
	value := func(r role.Role) float64 { return s.best[s.columnOf(r, planet)] }
	amplitude := value(role.Amplitude)
	middle := amplitude * value(role.Eccentricity) * math.Cos(value(role.Periastron)*math.Pi/180)
	lowest, highest = middle-amplitude, middle+amplitude
	if s.twoStars(planet) {
		ratio := s.massRatio(s.best)
		return min(lowest, -ratio*highest), max(highest, -ratio*lowest)
	}
	return lowest, highest
}

// planetNames writes "planet 2" or "planets 1, 2 and 3".
func planetNames(planets []int) string {
	last := len(planets) - 1
	if last == 0 {
		return fmt.Sprint("planet ", planets[0])
	}
	var others []string
	for _, planet := range planets[:last] {
		others = append(others, fmt.Sprint(planet))
	}
	return fmt.Sprintf("planets %s and %d", strings.Join(others, ", "), planets[last])
}

// resolveCurve finds how fast any curve oscillates by counting its turns. Where
// it is too fast, it takes the curve's extremes in windows of a few cycles.
func (s scene) resolveCurve() resolution {
	const probes, cyclesInWindow, mostWindows = 20000, 2, 200
	lo, hi := slices.Min(s.table.X), slices.Max(s.table.X)
	x := make([]float64, probes)
	for i := range x {
		// Evenly spaced probes would see a slow alias of some fast curves.
		x[i] = lo + (hi-lo)*(float64(i)+math.Mod(float64(i*i)*math.Phi, 1))/probes
	}
	y := s.part(analysis.Signal)(s.best, x)
	cycles := float64(turns(y)) / 2
	if cycles <= mostCycles {
		return s.whole(cycles)
	}
	r := resolution{envelope: newEnvelope("Range of the model"), caption: "The model oscillates too fast to draw, so the shading is the range over which the best fit swings."}
	windows := min(int(cycles/cyclesInWindow), mostWindows)
	for i := range windows {
		from, to := i*probes/windows, (i+1)*probes/windows
		values := slices.DeleteFunc(slices.Clone(y[from:to]), func(v float64) bool { return !finite(v) })
		if len(values) == 0 {
			continue
		}
		for _, edge := range []float64{x[from], x[to-1]} {
			r.envelope.X = append(r.envelope.X, edge)
			r.envelope.Lo, r.envelope.Hi = append(r.envelope.Lo, slices.Min(values)), append(r.envelope.Hi, slices.Max(values))
		}
	}
	return r
}

// turns counts the peaks and troughs of a curve, but for any too small to see, such as those of rounding.
func turns(y []float64) (count int) {
	frame := draw.Axis{}.Fit(0, y)
	visible := (frame.Max - frame.Min) / 500
	extreme, direction := math.NaN(), 1.0
	for _, v := range y {
		switch {
		case !finite(v):
		case math.IsNaN(extreme) || direction*(v-extreme) > 0:
			extreme = v
		case direction*(extreme-v) > visible:
			extreme, direction = v, -direction
			count++
		}
	}
	return count
}
