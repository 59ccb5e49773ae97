package checkview

import (
	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/sketch"
)

// plotOf gives a sketch its colours and sizes.
func plotOf(p sketch.Plot) chart.Plot {
	plot := chart.Plot{X: axisOf(p.X), Y: axisOf(p.Y)}
	for _, s := range p.Series {
		if len(s.X) > 0 {
			plot.Series = append(plot.Series, seriesOf(s))
		}
	}
	for _, r := range p.Rules {
		rule := chart.Rule{At: r.At, Horizontal: r.Horizontal, Label: r.Label}
		if r.Tone == sketch.Marked {
			rule.Color = draw.Bad
		}
		plot.Rules = append(plot.Rules, rule)
	}
	return plot
}

func axisOf(a sketch.Axis) draw.Axis {
	return draw.Axis{Label: a.Label, Unit: a.Unit, Min: a.Min, Max: a.Max, Log: a.Log, Integer: a.Whole, Bare: a.Bare}
}

func seriesOf(s sketch.Series) chart.Series {
	const crowd = 150 // dots
	series := chart.Series{Name: s.Name, X: s.X, Y: s.Y, Color: [...]draw.Color{draw.Accent, draw.Muted, draw.Bad}[s.Tone]}
	switch {
	case s.Mark == sketch.Bars:
		series.Mark, series.Color = chart.Bars, series.Color.Alpha(0.6)
	case s.Mark == sketch.Line && s.Tone == sketch.Marked:
		series.Size = 2
	case s.Mark == sketch.Line:
		series.Size = 1.1
	case s.Tone == sketch.Marked:
		series.Mark, series.Size = chart.Points, 3.5
	case len(s.X) > crowd:
		series.Mark, series.Size, series.Color = chart.Points, 1.5, series.Color.Alpha(0.75)
	default:
		series.Mark, series.Size = chart.Points, 2.25
	}
	return series
}

// describe says in words what a plot shows.
func describe(p sketch.Plot) string {
	text := axisOf(p.X).Title()
	if p.Y.Label != "" {
		text = axisOf(p.Y).Title() + " against " + text
	} else {
		text = "A histogram of " + text
	}
	if p.Title != "" {
		return p.Title + ": " + text + "."
	}
	return text + "."
}
