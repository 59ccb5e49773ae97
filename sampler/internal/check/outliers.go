package check

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

const (
	// A row is wild if it lies wildDeviations from a fit to the others, and noise
	// would put one there in under wildChance of data sets.
	wildDeviations, wildChance = 5, 1e-3
	// Beyond this share of an instrument's rows, or this number, wild points are the noise.
	mostWildShare, mostWild = 0.2, 40
	// harmlessShare is the part of χ² under which wild points leave the estimates as they are.
	harmlessShare = 0.1
)

// wildRow is a row of the table, with its distance from a fit to the others.
type wildRow struct {
	row        int
	deviations float64
}

func rowsOf(wild []wildRow) (rows []int) {
	for _, w := range wild {
		rows = append(rows, w.row)
	}
	return rows
}

// wildRows finds the rows that the model, with these further columns, cannot explain.
// With a component above 0, that planet is taken out of the model.
func (s *study) wildRows(component int, columns [][]float64) (wild []wildRow) {
	if s.Noise == catalog.Student || s.Noise == catalog.Bernoulli {
		return nil
	}
	f := s.modelFrame(s.points(false, nil), component).with(columns...)
	// Each instrument has its own scale, since its jitter has grown to cover its own wild points.
	for instrument := range max(1, len(s.Table.Instruments)) {
		var members []int
		for i, p := range f.points {
			if p.instrument == instrument {
				members = append(members, i)
			}
		}
		for _, w := range f.with().extremes(members) {
			if s.kind == dataset.Velocities || f.standsAlone(w.row) {
				wild = append(wild, wildRow{f.points[w.row].rows[0], w.deviations})
			}
		}
	}
	return wild
}

// extremes is Rosner's generalised ESD test (1983, Technometrics 25, 165) in a linear
// model: it drops the worst point and refits, many times over, since wild points hide
// each other. It returns points of the frame, which it uses up.
func (f *frame) extremes(members []int) (wild []wildRow) {
	spare := f.spare(members)
	var dropped []wildRow
	var scale float64
	count := 0
	for range mostWildAmong(members) {
		worst, distance := f.worst(members, spare)
		if worst < 0 || !f.drop(worst, spare) {
			break
		}
		var squares, freedom float64
		for _, i := range members {
			squares, freedom = squares+f.left[i]*f.left[i], freedom+spare[i]
		}
		dropped = append(dropped, wildRow{worst, distance})
		t := distance / f.scaleAt(worst, math.Sqrt(squares/freedom))
		if t >= wildDeviations && logTail(deviate(t*t, freedom), 1) < math.Log(wildChance/float64(len(f.points))) {
			count, scale = len(dropped), math.Sqrt(squares/freedom)
		}
	}
	for _, w := range dropped[:count] {
		w.deviations /= f.scaleAt(w.row, scale)
		if w.deviations >= wildDeviations {
			wild = append(wild, w)
		}
	}
	return wild
}

func mostWildAmong(members []int) int {
	return min(int(mostWildShare*float64(len(members))), mostWild)
}

// spare returns, for each of some points, 1 less its leverage.
func (f *frame) spare(members []int) []float64 {
	spare := make([]float64, len(f.points))
	for _, i := range members {
		spare[i] = 1
		for _, b := range f.basis {
			spare[i] -= b[i] * b[i]
		}
	}
	return spare
}

// worst returns the point with the largest studentised residual, or −1.
func (f *frame) worst(members []int, spare []float64) (worst int, distance float64) {
	const leastSpare = 1e-3
	worst = -1
	for _, i := range members {
		if spare[i] > leastSpare && math.Abs(f.left[i]) > distance*math.Sqrt(spare[i]) {
			worst, distance = i, math.Abs(f.left[i])/math.Sqrt(spare[i])
		}
	}
	return worst, distance
}

// drop refits without a point, by giving it a column of its own.
func (f *frame) drop(point int, spare []float64) bool {
	own := make([]float64, len(f.points))
	own[point] = 1
	if !f.absorb(own) {
		return false
	}
	for i, v := range own {
		spare[i] -= v * v
	}
	return true
}

func (f *frame) scaleAt(point int, scale float64) float64 {
	return max(scale, f.points[point].least/f.points[point].err)
}

// standsAlone tells a spike from the top of a line, whose neighbours rise with it.
func (f *frame) standsAlone(point int) bool {
	const shoulder = 0.3
	for _, i := range []int{point - 1, point + 1} {
		if i >= 0 && i < len(f.left) && f.left[i]/f.left[point] > shoulder {
			return false
		}
	}
	return true
}

// outliers fails if wild points sway the fit.
func (s *study) outliers() *Check {
	wild := s.explanations.wild
	if s.Noise == catalog.Bernoulli || s.explanations.rest.freedom() <= leastFreedomToTest {
		return nil
	}
	picture := s.wildPicture(rowsOf(wild))
	if s.Noise == catalog.Student {
		return pass("Student-t noise gives wild points little weight.", picture)
	}
	if bent := s.bentOrbit(); bent != nil {
		return bent
	}
	if len(wild) == 0 {
		return s.planetOnOnePoint(picture)
	}
	var squares float64
	for _, w := range wild {
		squares += w.deviations * w.deviations
	}
	rows, text := rowsOf(wild), s.wildSentence(wild)
	if squares < harmlessShare*float64(len(s.Table.X)) {
		return pass(text+" Among so many rows that does little harm.", picture)
	}
	return fail(text+" Outliers pull the fit and swell its errors.", picture, s.exclude(rows), s.heavyTails())
}

func (s *study) wildSentence(wild []wildRow) string {
	var farthest float64
	for _, w := range wild {
		farthest = max(farthest, w.deviations)
	}
	lines, distance := s.lines(rowsOf(wild)), numfmt.Sig(farthest, 2)
	if len(wild) == 1 {
		return fmt.Sprintf("One point is wild: %s lies %s standard deviations from a fit to the rest.", lines, distance)
	}
	return fmt.Sprintf("%d points are wild: %s lie up to %s standard deviations from a fit to the rest.", len(wild), lines, distance)
}

func (s *study) wildPicture(rows []int) sketch.Picture {
	f := s.modelFrame(s.points(false, nil), 0).with(columnsOf(s.explanations.patterns)...)
	return s.markedRows(f, rows, "The residuals, with any wild points marked.")
}

func (s *study) markedRows(f *frame, rows []int, caption string) sketch.Picture {
	plot, marked := s.residualPlot(f), sketch.Series{Tone: sketch.Marked}
	for i, p := range f.points {
		if slices.Contains(rows, p.rows[0]) {
			marked.X, marked.Y = append(marked.X, p.x), append(marked.Y, f.left[i]*p.err)
		}
	}
	if len(rows) > 0 {
		plot.Series = append(plot.Series, marked)
	}
	return sketch.Picture{Caption: caption, Plots: []sketch.Plot{plot}}
}
