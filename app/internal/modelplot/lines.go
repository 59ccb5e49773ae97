package modelplot

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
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
		series = append(series, chart.Series{Name: fmt.Sprint("Line ", line), X: x, Y: y, Color: draw.Series(line), Size: 1.5, Dashed: true})
	}
	return series, " Dashed curves are the separate lines."
}
