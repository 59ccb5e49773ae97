package modelplot

import (
	"cmp"
	"fmt"
	"slices"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

const bandsCaption = "The line is the best fit, and the bands hold 68 % and 95 % of the posterior's curves."

func (s scene) fitFigures() []Figure { return []Figure{s.fitFigure(s.resolve())} }

func (s scene) resolve() resolution {
	if s.kind.resolve == nil {
		return s.whole(0)
	}
	return s.kind.resolve(s)
}

// fitFigure is the data with the model, above the residuals.
func (s scene) fitFigure(r resolution) Figure {
	sigma, caption := s.Errors(s.best), r.caption
	data := s.measured(s.levelled(s.best), sigma)
	var bands, lines []chart.Series
	framed := slices.Clone(data)
	if r.envelope != nil {
		bands = append(bands, *r.envelope)
	}
	if r.curve != nil {
		if s.kind.parts != nil {
			parts, sentence := s.kind.parts(s, r.x)
			lines, caption = parts, caption+sentence
		}
		fits := s.bestCurves(r.curve, r.x, r.x)
		fits[0].Name = cmp.Or(r.name, fits[0].Name)
		bands, lines = append(bands, s.bands(r.curve, r.x, r.x)...), append(lines, fits...)
		framed = append(framed, fits[0])
		if r.twoStars {
			caption += secondStarCaption
			secondBands, second := s.secondFit(r.curve, r.x, r.x)
			bands, lines, framed = append(bands, secondBands...), append(lines, second...), append(framed, second...)
		}
	}
	haloes := s.doubtful(s.table.X, s.levelled(s.best))
	series := slices.Concat(bands, lines, haloes, data)
	if s.kind.channels {
		series = slices.Concat(haloes, data, bands, lines)
	}
	y, cut := frameWithBands(s.yAxis(), framed, bands)

	residuals := s.measured(s.Residuals(s.best), sigma)
	for i := range residuals {
		residuals[i].Name = ""
	}
	residuals = append(s.doubtful(s.table.X, s.Residuals(s.best)), residuals...)
	above := s.xAxis()
	above.Bare, above.Label, above.Unit = true, "", ""
	below := draw.Axis{Label: "Residual", Digits: stackedDigits}
	rms := quantity(s.mode.RMS.MAP, 3, s.table.YUnit)
	drawn := "the fitted model"
	if r.envelope != nil {
		drawn = "the range of a model that oscillates too fast to draw"
	}
	return Figure{
		ID: "fit", Title: "Data, model and residuals",
		Caption: caption + cut + s.dataCaption() + doubtfulCaption(haloes) + " The residuals have an RMS of " + rms + "." + s.scope(),
		Alt:     fmt.Sprintf("%s data points with %s, and below them the residuals, whose RMS is %s.", numfmt.Count(len(s.table.X)), drawn, rms),
		Plot:    chart.Plot{X: above, Y: y, Series: series},
		Below:   &chart.Plot{X: s.xAxis(), Y: below, Series: residuals, Rules: []chart.Rule{{Horizontal: true}}},
	}
}

// dataCaption says what was done to the data before they were drawn.
func (s scene) dataCaption() (text string) {
	m := s.Spec().Model
	switch {
	case s.kind.offsets && m.GP != "":
		text = " Offsets and the correlated noise have been subtracted from the data."
	case s.kind.offsets:
		text = " Offsets have been subtracted from the data."
	case m.GP != "":
		text = " The correlated noise has been subtracted from the residuals."
	}
	if rows := len(s.table.X); rows > mostPoints {
		text += fmt.Sprintf(" All %s rows were fitted; one in %d is drawn.", numfmt.Count(rows), 1+(rows-1)/mostPoints)
	} else if m.Noise != "none" && rows <= mostBars && !s.drawnAsSteps() {
		text += " Error bars include the fitted noise."
	}
	return text
}

// bestCurves draws the best fit and then, if they are asked for, the curves with
// every parameter at its own median, mean or mode.
func (s scene) bestCurves(c curve, x, at []float64) []chart.Series {
	series := []chart.Series{{X: at, Y: c(s.best, x)}}
	if !s.withEstimates {
		return series
	}
	series[0].Name = "MAP"
	for i, e := range []struct {
		name string
		of   func(analysis.Summary) float64
	}{
		{"Median", func(v analysis.Summary) float64 { return v.Median }},
		{"Mean", func(v analysis.Summary) float64 { return v.Mean }},
		{"Marginal mode", func(v analysis.Summary) float64 { return v.Mode }},
	} {
		y := s.againstData(c)(s.mode.Row(s.columns, e.of), x)
		series = append(series, chart.Series{Name: e.name, X: at, Y: y, Color: draw.Series(7 - i), Size: 1.5, Dashed: true})
	}
	return series
}
