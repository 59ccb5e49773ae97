package modelplot

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// Periodogram shows the periods present in some velocities, and those that the
// times of observation could fake. It reports false if there are too few rows.
func Periodogram(t *dataset.Table) (Figure, bool) {
	// Instruments have their own zero points, which would swamp any orbit.
	return periodogram(t.X, mirrored(t, centred(t)), t.Sigma)
}

// residualPeriodogram shows the periods that the fit leaves.
func (s scene) residualPeriodogram() []Figure {
	f, ok := periodogram(s.table.X, s.Residuals(s.best), s.Errors(s.best))
	if !ok {
		return nil
	}
	f.ID, f.Title = "residual-periodogram", "Periodogram of the residuals"
	f.Caption += " A tall peak here may be another planet: add one and compare the evidence." + s.scope()
	return []Figure{f}
}

func periodogram(x, y, sigma []float64) (Figure, bool) {
	if len(x) < 5 || slices.Min(x) == slices.Max(x) {
		return Figure{}, false
	}
	periods, power, window := analysis.Periodogram(x, y, sigma)
	if len(periods) == 0 || floats.HasNaN(power) {
		return Figure{}, false
	}
	peak := periods[floats.MaxIdx(power)]
	signal, sampling := thinned(periods, power), thinned(periods, window)
	signal.Name, signal.Size = "Data", 1.25
	sampling.Name, sampling.Size, sampling.Color = "Window function", 1, draw.Series(1).Alpha(0.8)
	return Figure{
		ID: "periodogram", Title: "Periodogram",
		Caption: "Power is the share of the variance that a sine wave of each period explains. " +
			"The window function comes from the times of observation alone, and its peaks cause aliases.",
		Alt: fmt.Sprintf("Power against period. The highest peak is at %s.", quantity(peak, 4, "days")),
		Plot: chart.Plot{
			X: draw.Axis{Label: "Period", Unit: "d", Log: true}, Y: draw.Axis{Label: "Power", Max: 1.05},
			Series: []chart.Series{sampling, signal},
			Rules:  []chart.Rule{{At: peak, Label: quantity(peak, 4, "d")}},
		},
	}, true
}

// thinned cuts a curve on a logarithmic axis to its lowest and highest point
// within each pixel or so, which loses no peak.
func thinned(x, y []float64) (s chart.Series) {
	const step = 1.01
	for from := 0; from < len(x); {
		to := from + 1
		for to < len(x) && max(x[to]/x[from], x[from]/x[to]) < step {
			to++
		}
		lowest, highest := from+floats.MinIdx(y[from:to]), from+floats.MaxIdx(y[from:to])
		for _, i := range slices.Compact([]int{min(lowest, highest), max(lowest, highest)}) {
			s.X, s.Y = append(s.X, x[i]), append(s.Y, y[i])
		}
		from = to
	}
	return s
}
