package stage

import (
	"math"
	"slices"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
)

var truth = draw.Ink.Alpha(0.85)

func split(points sim.Points) (x, y []float64) {
	for i := range points.Len() {
		x, y = append(x, points.At(i).X), append(y, points.At(i).Y)
	}
	return x, y
}

// name labels a lane's series, if there is another to tell it from.
func (p *Player) name(lane int) string {
	if len(p.readings) < 2 {
		return ""
	}
	return p.laneTitle(lane)
}

// clock is the axis along which a run grows, and the length on it of a lane's step.
// Rivals are compared by what they have spent.
func (p *Player) clock(lane int) (axis draw.Axis, step float64) {
	if len(p.lanes) > 1 && lane < len(p.lanes) {
		return draw.Axis{Label: "evaluations", Integer: true}, float64(p.lanes[lane].Evaluations) / float64(max(p.lanes[lane].Steps, 1))
	}
	return draw.Axis{Label: "step", Integer: true}, 1
}

func scaled(values []float64, by float64) []float64 {
	out := make([]float64, len(values))
	for i, v := range values {
		out[i] = v * by
	}
	return out
}

func (p *Player) paintTrace(l *draw.List) {
	plot := chart.Plot{Y: p.axis(p.Look.Column)}
	plot.X, _ = p.clock(0)
	end := 100.0
	for lane, r := range p.readings {
		_, step := p.clock(lane)
		steps := scaled(r.TraceSteps, step)
		for track, trace := range slices.Backward(r.Traces) {
			if track == 0 || len(p.readings) == 1 {
				plot.Series = append(plot.Series, chart.Series{X: steps, Y: trace, Color: p.colour(lane, track).Alpha(0.9), Size: 1, Name: p.name(lane)})
			}
		}
		if len(steps) > 0 {
			end = max(end, steps[len(steps)-1])
		}
	}
	plot.X.Max = end
	f := plot.PaintIn(l, l.Bounds())
	p.pointing.trace = f
	if len(p.lanes) == 0 || p.direct() {
		return
	}
	_, step := p.clock(0)
	a, x := f.Area, min(f.X.At(step*float64(p.lanes[0].Burn)), f.Area.X+f.Area.W)
	if !p.lanes[0].Burning { // until then there is nothing else to look at
		l.Rect(draw.Style{Fill: draw.Paper.Alpha(0.6)}, draw.Rect{X: a.X, Y: a.Y, W: x - a.X, H: a.H})
	}
	l.Rect(draw.Style{Fill: draw.Muted.Alpha(0.12)}, draw.Rect{X: a.X, Y: a.Y, W: x - a.X, H: a.H})
	l.Line(draw.Style{Stroke: draw.Ink, Width: 1.5}, draw.Point{X: x, Y: a.Y}, draw.Point{X: x, Y: a.Y + a.H})
	head(l, draw.Ink, 0.8*l.Em, draw.Point{X: x, Y: a.Y + a.H/2})
	l.Text(draw.Font{Color: draw.Paper, Align: draw.Centre, Bold: true}, draw.Point{X: x, Y: a.Y + a.H/2}, "‹ ›")
}

func (p *Player) marginal(i int) chart.Plot {
	column := p.Look.Axes[i]
	plot := chart.Plot{X: p.axis(column), Y: draw.Axis{Bare: true}}
	for lane, r := range p.readings {
		h := r.Histograms[i]
		series := chart.Series{Mark: chart.Bars, X: h.Centres, Y: h.Heights, Color: p.tint(lane).Alpha(0.55)}
		if len(p.readings) > 1 {
			series.Mark, series.Color, series.Size = chart.Steps, draw.Series(lane), 1.5
		}
		plot.Series = append(plot.Series, series)
	}
	if column < len(p.scenery.Marginals) {
		curve := chart.Series{Color: truth, Size: 1.5}
		curve.X, curve.Y = split(p.scenery.Marginals[column])
		if p.scenery.Integer {
			curve.Mark, curve.Size = chart.Points, 3
		}
		plot.Series, plot.Y.Max = append(plot.Series, curve), 1.45*slices.Max(curve.Y)
	}
	return plot
}

func (p *Player) autocorrelation() chart.Plot {
	plot := chart.Plot{X: draw.Axis{Label: "lag", Integer: true, Max: 10}, Y: draw.Axis{Label: "ρ", Min: -0.25, Max: 1.02}}
	race := len(p.readings) > 1
	if race {
		plot.X = draw.Axis{Label: "lag, in evaluations a draw", Log: true, Min: 1, Max: 100}
	}
	for lane, r := range p.readings {
		if len(r.Lags) < 2 {
			continue
		}
		series := chart.Series{X: r.Lags, Y: r.Rho, Color: p.tint(lane), Size: 2}
		if race {
			series.X, series.Y, series.Color = scaled(r.Lags[1:], r.Cost), r.Rho[1:], draw.Series(lane)
		} else {
			plot.Series = append(plot.Series, chart.Series{Mark: chart.Band, X: r.Lags, Lo: make([]float64, len(r.Rho)), Hi: r.Rho, Color: series.Color.Alpha(0.15)})
		}
		plot.Series, plot.X.Max = append(plot.Series, series), max(plot.X.Max, series.X[len(series.X)-1])
		plot.Y.Min = min(plot.Y.Min, slices.Min(r.Rho))
		if !race && r.Tau > 0 && !math.IsInf(r.Tau, 0) {
			plot.X.Max = min(plot.X.Max, max(5*r.Tau, 12))
			plot.Rules = append(plot.Rules, chart.Rule{At: r.Tau, Label: "τ = " + rough(r.Tau), Color: draw.Ink})
		}
	}
	plot.Rules = append(plot.Rules, chart.Rule{Horizontal: true})
	return plot
}

func (p *Player) lagPlot() chart.Plot {
	plot := chart.Plot{X: p.axis(p.Look.Column), Y: p.axis(p.Look.Column)}
	plot.X.Label, plot.Y.Label = plot.X.Label+" at one step", "at the next"
	for lane, r := range p.readings {
		series := chart.Series{Mark: chart.Points, Color: p.tint(lane).Alpha(0.4), Size: 2}
		series.X, series.Y = split(r.Pairs)
		plot.Series = append(plot.Series, series)
	}
	return plot
}

func (p *Player) runningMean() chart.Plot {
	plot := chart.Plot{Y: p.axis(p.Look.Column)}
	plot.X, _ = p.clock(0)
	plot.Y.Integer = false
	if p.direct() {
		plot.X, plot.Y = draw.Axis{Label: "points", Log: true, Min: 1, Max: 100}, draw.Axis{Label: "estimate"}
	}
	// The range is set by the later part, so that the first wild values do not flatten it.
	var shown [][]float64
	add := func(r sim.Running, step float64, c draw.Color, name string) {
		lo, hi := slices.Clone(r.Values), slices.Clone(r.Values)
		for i, e := range r.Errors {
			if e > 0 {
				lo[i], hi[i] = lo[i]-e, hi[i]+e
			}
		}
		steps, later := scaled(r.Steps, step), len(lo)/6
		plot.Series = append(plot.Series,
			chart.Series{Mark: chart.Band, X: steps, Lo: lo, Hi: hi, Color: c.Alpha(0.18)}, chart.Series{X: steps, Y: r.Values, Color: c, Name: name})
		shown = append(shown, lo[later:], hi[later:])
		if p.direct() && len(steps) > 0 {
			plot.X.Max = max(plot.X.Max, steps[len(steps)-1])
		}
	}
	for lane, r := range p.readings {
		_, step := p.clock(lane)
		if p.direct() {
			step = 1
		}
		if len(r.Normalised.Steps) > 0 && len(p.readings) == 1 {
			add(r.Normalised, step, draw.Series(1), "self-normalised")
			add(r.Running, step, draw.Accent, "plain weights")
		} else {
			add(r.Running, step, p.tint(lane), "")
		}
		if lane == 0 && !math.IsNaN(r.Exact) {
			plot.Rules, shown = []chart.Rule{{At: r.Exact, Horizontal: true, Label: "exact", Color: truth}}, append(shown, []float64{r.Exact})
		}
	}
	plot.Y = plot.Y.Fit(0.2, shown...)
	return plot
}

// control returns APT's two plots: the error of each major cycle, and the widths.
func (p *Player) control() (errors, widths chart.Plot) {
	errors = chart.Plot{X: draw.Axis{Label: "step", Integer: true, Max: 3000}, Y: draw.Axis{Label: "error", Min: -260, Max: 260}}
	widths = chart.Plot{X: errors.X, Y: draw.Axis{Label: "width", Log: true}}
	if len(p.lanes) == 0 || p.lanes[0].Ladder == nil {
		return errors, widths
	}
	var steps, misses []float64
	var columns [2][]float64
	for _, cycle := range p.lanes[0].Ladder.Control {
		steps, misses = append(steps, float64(cycle.Step)), append(misses, cycle.Error)
		errors.X.Max, errors.Y.Max = max(errors.X.Max, 1.1*float64(cycle.Step)), max(errors.Y.Max, 1.1*cycle.Error)
		for i := range columns {
			columns[i] = append(columns[i], cycle.Widths[min(p.Look.Axes[i], len(cycle.Widths)-1)])
		}
	}
	tolerance := math.Sqrt(250)
	errors.Series = []chart.Series{
		{Mark: chart.Band, X: []float64{0, errors.X.Max}, Lo: []float64{-tolerance, -tolerance}, Hi: []float64{tolerance, tolerance}, Color: draw.Good.Alpha(0.2)},
		{X: steps, Y: misses}, {Mark: chart.Points, X: steps, Y: misses},
	}
	widths.X, widths.Y = errors.X, widths.Y.Fit(0.25, columns[:]...)
	for i, column := range columns[:min(len(p.scenery.Names), 2)] {
		line := chart.Series{X: steps, Y: column, Color: draw.Series(i), Name: p.axis(p.Look.Axes[i]).Title()}
		dots := line
		dots.Mark = chart.Points
		widths.Series = append(widths.Series, line, dots)
	}
	return errors, widths
}
