package modelplot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
)

// outlookFigures draws what has been computed on demand.
func outlookFigures(r *analysis.Result, mode int) (figures []Figure) {
	if r.Limits != nil {
		figures = append(figures, Limits(r.Limits, r.Columns, r.Solution(max(mode, 1))))
	}
	if r.Forecast != nil {
		figures = append(figures, Forecast(r.Forecast))
	}
	return figures
}

// Limits draws the detection limits, in mass if the star's is known, with the planets of a solution.
func Limits(l *analysis.Limits, columns []analysis.Parameter, solution analysis.Mode) Figure {
	const headroom = 2.5
	inMass := !math.IsNaN(l.Bins[0].MinimumMass)
	y, size := draw.Axis{Label: "K", Unit: "m/s", Log: true}, role.Amplitude
	if inMass {
		y.Label, y.Unit, size = "M sin i", "Earth masses", role.MinimumMassEarth
	}
	line := chart.Series{Name: "Limit"}
	for _, bin := range l.Bins {
		limit := bin.K
		if inMass {
			limit = bin.MinimumMass
		}
		line.X, line.Y = append(line.X, bin.From, bin.To), append(line.Y, limit, limit)
	}
	planets, m := chart.Series{Mark: chart.Points, Name: "Fitted", Color: draw.Ink, Size: 4.5}, model{columns: columns}
	for planet := 1; planet <= m.components(); planet++ {
		if column := m.columnOf(size, planet); column >= 0 {
			planets.X = append(planets.X, solution.Parameters[columns[m.columnOf(role.Period, planet)].Name].Median)
			planets.Y = append(planets.Y, solution.Parameters[columns[column].Name].Median)
		}
	}
	heights := slices.Concat(line.Y, planets.Y)
	y.Min, y.Max = slices.Min(heights)/headroom, slices.Max(heights)*headroom
	series := []chart.Series{{Mark: chart.Band, X: line.X, Lo: line.Y, Hi: slices.Repeat([]float64{y.Max}, len(line.X)), Color: draw.Accent.Alpha(0.14)}, line}
	if planets.X != nil {
		series = append(series, planets)
	}
	periods := slices.Concat(line.X, planets.X)
	return Figure{
		ID: "limits", Title: "What could have hidden?",
		Caption: "One more planet, on a circular orbit, lies under the line with " + numfmt.Percent(l.Probability) + " probability. " +
			"The limit rises where the fitted model could absorb its signal, and at periods that the times of observation hide. To be found blind, a planet must be two or three times as large.",
		Alt:  fmt.Sprintf("The upper limit on %s against period. Its lowest is %s.", y.Label, quantity(slices.Min(line.Y), 2, y.Unit)),
		Plot: chart.Plot{X: draw.Axis{Label: "Period", Unit: "d", Log: true, Min: slices.Min(periods) / 1.1, Max: slices.Max(periods) * 1.1}, Y: y, Series: series},
	}
}

// Forecast draws what each solution predicts, above the spread of them all.
func Forecast(f *analysis.Forecast) Figure {
	var bands, lines []chart.Series
	for n, s := range f.Solutions {
		colour := draw.Series(n)
		lo, hi := floats.SubTo(make([]float64, len(s.Mean)), s.Mean, s.SD), floats.AddTo(make([]float64, len(s.Mean)), s.Mean, s.SD)
		bands = append(bands, chart.Series{Mark: chart.Band, X: f.Times, Lo: lo, Hi: hi, Color: colour.Alpha(0.2)})
		lines = append(lines, chart.Series{Name: s.Label, X: f.Times, Y: s.Mean, Color: colour, Size: 1.5})
	}
	best, rules := chart.Series{Mark: chart.Points, Color: draw.Bad, Size: 4}, []chart.Rule(nil)
	for _, d := range f.Dates {
		best.X, best.Y, rules = append(best.X, d.Time), append(best.Y, d.Spread), append(rules, chart.Rule{At: d.Time})
	}
	x := draw.Axis{Label: "Time", Unit: "d"}.Fit(0.01, f.Times)
	above := x
	above.Bare, above.Label, above.Unit = true, "", ""
	subject := "The predicted velocity"
	if len(f.Solutions) > 1 {
		subject = "The velocity that each solution predicts"
	}
	return Figure{
		ID: "forecast", Title: "When to observe next",
		Caption: subject + ", within one standard deviation, and below it the spread of the whole posterior. The dots are the best dates. " +
			"One measurement scatters by " + quantity(f.Noise, 2, "m/s") + ", and teaches little where the spread is less.",
		Alt:  subject + " against time. Its spread reaches " + quantity(slices.Max(f.Spread), 2, "m/s") + ".",
		Plot: chart.Plot{X: above, Y: draw.Axis{Label: "Velocity", Unit: "m/s", Digits: stackedDigits}, Series: append(bands, lines...), Rules: rules},
		Below: &chart.Plot{
			X: x, Y: draw.Axis{Label: "Spread", Digits: stackedDigits, Max: cmp.Or(1.15*max(slices.Max(f.Spread), f.Noise), 1)},
			Series: []chart.Series{{X: f.Times, Y: f.Spread, Color: draw.Ink, Size: 1.5}, best},
			Rules:  []chart.Rule{{At: f.Noise, Horizontal: true, Label: "noise"}},
		},
	}
}
