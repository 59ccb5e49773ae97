package modelplot

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/role"
	"tempera/sampler/analysis"
)

// separateLines draws each of several spectral lines, standing on the baseline.
func (s scene) separateLines(x []float64) (series []chart.Series, caption string) {
	lines := s.components()
	if lines < 2 {
		return nil, ""
	}
	baseline := s.part(analysis.Background)(s.best, x)
	for line := 1; line <= lines; line++ {
		y := s.part(line)(s.best, x)
		floats.Add(y, baseline)
		series = append(series, chart.Series{Name: s.lineName(line), X: x, Y: y, Color: draw.Series(line), Size: 1.5, Dashed: true})
	}
	return series, " Dashed curves are the separate lines."
}

func (s scene) lineName(line int) string {
	return cmp.Or(s.columns[s.columnOf(role.Centre, line)].Label, fmt.Sprint("Line ", line))
}

// place is where the best fit has a line, and its full width there.
func (s scene) place(line int) (centre, width float64) {
	return s.best[s.columnOf(role.Centre, line)], s.best[s.columnOf(role.FWHM, line)]
}

// resolveLines adds points across each line, which may be far narrower than the plot's own steps.
func (s scene) resolveLines() resolution {
	const points, reach = 41, 2 // full widths either way
	r := s.whole(0)
	first, last := r.x[0], r.x[len(r.x)-1]
	for line := 1; line <= s.components(); line++ {
		centre, width := s.place(line)
		r.x = append(r.x, floats.Span(make([]float64, points), centre-reach*width, centre+reach*width)...)
	}
	r.x = slices.DeleteFunc(r.x, func(x float64) bool { return !(x >= first && x <= last) })
	slices.Sort(r.x)
	r.x = slices.Compact(r.x)
	return r
}
