package modelplot

import (
	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/internal/role"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

const secondStarCaption = " The dashed line is the second star's."

// binaryOrbit is the component that is the orbit of a double-lined binary's two stars.
const binaryOrbit = 1

// groups names the sets of rows that have a colour of their own: each instrument's, for each star.
func groups(t *dataset.Table) (names []string, of func(row int) int) {
	if t.Star == nil {
		return t.Instruments, func(row int) int { return t.Instrument[row] }
	}
	for _, star := range []string{"first star", "second star"} {
		for _, instrument := range t.Instruments {
			if len(t.Instruments) > 1 {
				names = append(names, instrument+", "+star)
			} else {
				names = append(names, star)
			}
		}
	}
	return names, func(row int) int { return t.Instrument[row] + t.Star[row]*len(t.Instruments) }
}

// twoStars reports whether a part of the model holds the orbit of a double-lined binary.
func (m model) twoStars(part int) bool {
	return (part == analysis.Signal || part == binaryOrbit) && m.columnOf(role.SecondAmplitude, binaryOrbit) >= 0
}

// massRatio is the first star's mass over the second's, and so the second's speed over the first's.
func (m model) massRatio(row []float64) float64 {
	return row[m.columnOf(role.SecondAmplitude, binaryOrbit)] / row[m.columnOf(role.Amplitude, binaryOrbit)]
}

// secondStar turns a curve of the first star, which holds the binary's orbit, into that of the second.
func (m model) secondStar(first curve) curve {
	return func(row, x []float64) []float64 {
		y := first(row, x)
		floats.AddScaled(y, -1-m.massRatio(row), m.Predict(row, x, binaryOrbit))
		return y
	}
}

// secondLine is the second star's twin of the first star's line at x, if the part has one.
func (m model) secondLine(line chart.Series, row, x []float64, part int) []chart.Series {
	if !m.twoStars(part) {
		return nil
	}
	first := line.Y
	line.Name, line.Y = "", m.secondStar(func(_, _ []float64) []float64 { return append([]float64(nil), first...) })(row, x)
	return []chart.Series{line}
}

// secondFit is the bands and the best curve of the second star.
func (s scene) secondFit(first curve, x, at []float64) (bands, lines []chart.Series) {
	second := s.secondStar(first)
	return s.bands(second, x, at), []chart.Series{{X: at, Y: second(s.best, x), Dashed: true}}
}

// mirrored reverses the second star's velocities, so that the two stars add up in a periodogram.
func mirrored(t *dataset.Table, y []float64) []float64 {
	for row, star := range t.Star {
		y[row] *= float64(1 - 2*star)
	}
	return y
}
