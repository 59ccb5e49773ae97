package modelplot

import (
	"fmt"
	"math"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/sampler/analysis"
)

// Inclusion is the periodogram of false-inclusion probability, or its like for lines.
func Inclusion(c *analysis.Census) Figure {
	const usualThreshold = 0.01
	height := func(fip float64) float64 { return -math.Log10(max(fip, analysis.SmallestFIP)) }
	curve := chart.Series{X: c.Places, Size: 1.5}
	for _, fip := range c.FIP {
		curve.Y = append(curve.Y, height(fip))
	}
	x, noun := draw.Axis{Label: "Centre", Unit: tables.Unit(c.Unit)}, "line"
	if c.Periodic {
		x.Label, x.Log, noun = "Period", true, "planet"
	}
	peaks := chart.Series{Mark: chart.Points, Color: draw.Ink}
	for _, s := range c.Signals {
		peaks.X, peaks.Y = append(peaks.X, s.Period+s.Centre), append(peaks.Y, height(s.FIP))
	}
	return Figure{
		ID: "inclusion", Title: "False-inclusion probability", Small: true,
		Caption: "The higher a peak, the surer it is that a " + noun + " lies there: 1 is nine chances in ten, and 2 is 99 in 100. " +
			"The draws of every number count, each by its probability, and cannot tell heights above 3 apart.",
		Alt: fmt.Sprintf("The false-inclusion probability at each place, with %d peaks marked.", len(c.Signals)),
		Plot: chart.Plot{
			X: x.Fit(0, c.Places), Y: draw.Axis{Label: "−log₁₀ FIP", Max: 1.1 * height(0)}, Series: []chart.Series{curve, peaks},
			Rules: []chart.Rule{{At: height(usualThreshold), Horizontal: true, Label: "1 %"}},
		},
	}
}
