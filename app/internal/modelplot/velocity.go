package modelplot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/linelist"
	"tempera/internal/role"
	"tempera/sampler/analysis"
)

// blend is lines that lie close enough to be drawn together, with the stretch of the axis that they need.
type blend struct {
	lines  []int
	lo, hi float64
}

// spectrumFigures is the whole spectrum with its labels, and then each blend against velocity.
func (s scene) spectrumFigures() []Figure {
	const mostBlends = 6
	whole, blends := s.fitFigure(s.resolve()), s.blends()
	settings := s.Spec().Model
	axis := linelist.NewAxis(s.table.XUnit, settings.Medium)
	if settings.Rest == "" && !axis.Known() || slices.Min(s.table.X) <= 0 {
		return []Figure{whole}
	}
	var closer []Figure
	for _, b := range blends[:min(len(blends), mostBlends)] {
		if settings.Rest != "" {
			centre, _ := s.place(b.lines[0])
			whole.Plot.Rules = append(whole.Plot.Rules, chart.Rule{At: centre, Label: s.lineName(b.lines[0])})
		}
		// A velocity means little over more than a small part of the wavelength.
		if b.hi > b.lo && b.hi < 1.2*b.lo {
			closer = append(closer, s.velocityFigure(b, axis.Inverse))
		}
	}
	for i := range closer {
		closer[i].Small = len(closer) > 1
	}
	return append([]Figure{whole}, closer...)
}

// blends joins the lines whose stretches overlap. Each starts with its tallest line.
func (s scene) blends() (blends []blend) {
	const reach = 4 // full widths either way
	var stretches []blend
	for line := 1; line <= s.components(); line++ {
		centre, width := s.place(line)
		stretches = append(stretches, blend{[]int{line}, max(centre-reach*width, slices.Min(s.table.X)), min(centre+reach*width, slices.Max(s.table.X))})
	}
	slices.SortFunc(stretches, func(a, b blend) int { return cmp.Compare(a.lo, b.lo) })
	for _, next := range stretches {
		if last := len(blends) - 1; last >= 0 && next.lo < blends[last].hi {
			blends[last].lines, blends[last].hi = append(blends[last].lines, next.lines...), max(blends[last].hi, next.hi)
		} else {
			blends = append(blends, next)
		}
	}
	height := func(line int) float64 { return math.Abs(s.best[s.columnOf(role.Amplitude, line)]) }
	for _, b := range blends {
		slices.SortFunc(b.lines, func(i, j int) int { return cmp.Compare(height(j), height(i)) })
	}
	return blends
}

// velocityFigure draws a blend against the velocity from its tallest line, positive to the red.
func (s scene) velocityFigure(b blend, inverse bool) Figure {
	const points = 400
	origin, _ := s.place(b.lines[0])
	velocities := func(x ...float64) []float64 {
		v := make([]float64, len(x))
		for i := range x {
			v[i] = linelist.SpeedOfLight * (x[i]/origin - 1)
			if inverse {
				v[i] = linelist.SpeedOfLight * (origin/x[i] - 1)
			}
		}
		return v
	}
	data := chart.Series{Mark: chart.Points, Color: draw.Ink.Alpha(0.75), Size: 2}
	errs := s.Errors(s.best)
	for row, x := range s.table.X {
		if x >= b.lo && x <= b.hi {
			data.X, data.Y, data.Err = append(data.X, velocities(x)...), append(data.Y, s.table.Y[row]), append(data.Err, errs[row])
		}
	}
	if len(data.X) > mostBars {
		data.Err = nil
	}
	x := floats.Span(make([]float64, points), b.lo, b.hi)
	at, signal := velocities(x...), s.part(analysis.Signal)
	series := s.bands(signal, x, at)
	parts, _ := s.separateLines(x)
	var rules []chart.Rule
	for _, line := range b.lines {
		if len(b.lines) > 1 {
			part := parts[line-1]
			part.X, part.Name = at, ""
			series = append(series, part)
		}
		// A broad component would write its name over that of its narrow one.
		centre, width := s.place(line)
		if line == b.lines[0] || math.Abs(centre-origin) > width/2 {
			rules = append(rules, chart.Rule{At: velocities(centre)[0], Label: s.lineName(line)})
		}
	}
	name := s.lineName(b.lines[0])
	return Figure{
		ID: fmt.Sprint("velocity", b.lines[0]), Title: name + " against velocity",
		Caption: "Velocities are from the fitted centre of " + name + ", at " + quantity(origin, 6, s.table.XUnit) + ". " + bandsCaption + s.scope(),
		Alt:     "The data and the model around " + name + ", against velocity in km/s.",
		Plot: chart.Plot{
			X: draw.Axis{Label: "Velocity", Unit: "km/s"}.Fit(0, at), Y: s.yAxis(), Rules: rules,
			Series: append(series, chart.Series{X: at, Y: signal(s.best, x)}, data),
		},
	}
}
