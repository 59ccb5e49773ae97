package stage

import (
	"maps"
	"math"
	"slices"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/internal/numfmt"
	"tempera/internal/target"
)

// enoughDraws is the effective sample size at which a cost is known to about a quarter.
const enoughDraws = 100

// costCurve is what an effective draw has cost one sampler, in evaluations, by dimension.
type costCurve struct {
	title string
	costs map[int]float64
}

// radial reports whether points are shown at their distance from the peak.
func (p *Player) radial() bool { return p.scenery.Dimension > 0 }

func costOf(r sim.Reading) float64 { return r.Cost * r.Tau }

// curveTitle tells the lanes apart by nothing that changes with the dimension.
func (p *Player) curveTitle(lane int) string {
	title := shortTitle(p.lanes[lane].Method)
	if slices.ContainsFunc(p.lanes[:lane], func(l sim.Lane) bool { return l.Method == p.lanes[lane].Method }) {
		title += " " + string(rune('A'+lane))
	}
	return title
}

// noteCosts keeps the cost of each lane that has run for long enough, and tells OnMeasured once all have.
func (p *Player) noteCosts() {
	if !p.radial() || p.costColumn != p.Look.Column {
		p.costs, p.costColumn = nil, p.Look.Column
		return
	}
	measured := 0
	for lane, r := range p.readings {
		if !(r.ESS >= enoughDraws) || math.IsInf(r.ESS, 0) {
			continue
		}
		measured++
		title := p.curveTitle(lane)
		i := slices.IndexFunc(p.costs, func(c costCurve) bool { return c.title == title })
		if i < 0 {
			i, p.costs = len(p.costs), append(p.costs, costCurve{title, map[int]float64{}})
		}
		p.costs[i].costs[p.scenery.Dimension] = costOf(r)
	}
	if measured == len(p.readings) && p.OnMeasured != nil {
		p.OnMeasured()
	}
}

// costPlot shows the lanes of a race, or else every sampler that has been tried.
func (p *Player) costPlot() chart.Plot {
	plot := chart.Plot{
		X: draw.Axis{Label: "dimension", Log: true, Min: 0.75 * target.FewestDimensions, Max: 1.3 * target.MostDimensions},
		Y: draw.Axis{Label: "evaluations", Log: true, Min: 1, Max: 1e4},
	}
	for colour, curve := range p.costs {
		if len(p.lanes) > 1 {
			colour = p.laneOf(curve.title)
		}
		if colour < 0 {
			continue
		}
		line := chart.Series{Color: draw.Series(colour), Size: 2}
		for _, dim := range slices.Sorted(maps.Keys(curve.costs)) {
			line.X, line.Y = append(line.X, float64(dim)), append(line.Y, curve.costs[dim])
		}
		if len(p.lanes) == 1 {
			line.Name = curve.title
		}
		dots := chart.Series{Mark: chart.Points, X: line.X, Y: line.Y, Color: line.Color, Size: 3.5}
		plot.Series = append(plot.Series, line, dots)
		plot.Y.Min, plot.Y.Max = min(plot.Y.Min, slices.Min(line.Y)/1.5), max(plot.Y.Max, 1.5*slices.Max(line.Y))
	}
	return plot
}

func (p *Player) laneOf(title string) int {
	for lane := range p.lanes {
		if p.curveTitle(lane) == title {
			return lane
		}
	}
	return -1
}

// typicalSet sets the distances of the draws against where the probability lies, and where the density does.
func (p *Player) typicalSet() chart.Plot {
	plot := p.marginal(1)
	if !p.radial() {
		return plot
	}
	plot.X.Label, plot.X.Max = "distance from the peak, r", p.scenery.Backdrop.Box.Hi.X
	mass := &plot.Series[len(plot.Series)-1]
	mass.Name = "probability"
	density, top := chart.Series{Name: "density", X: mass.X, Color: draw.Series(1), Dashed: true, Size: 1.5}, slices.Max(mass.Y)
	for _, r := range mass.X {
		density.Y = append(density.Y, top*math.Exp(-r*r/2))
	}
	plot.Series = append(plot.Series, density)
	return plot
}

// paintPeak marks the centre of a radial picture, which the ring leaves bare, and says of how many dimensions.
func (p *Player) paintPeak(l *draw.List, pan *panel) {
	l.Text(draw.Font{Bold: true}, draw.Point{X: pan.Area.X + 0.4*l.Em, Y: pan.Area.Y + 0.8*l.Em}, "d = "+numfmt.Count(p.scenery.Dimension))
	at, arm := pan.At(0, 0), 0.35*l.Em
	l.Segments(draw.Style{Stroke: draw.Muted, Width: 1.5},
		draw.Point{X: at.X - arm, Y: at.Y}, draw.Point{X: at.X + arm, Y: at.Y}, draw.Point{X: at.X, Y: at.Y - arm}, draw.Point{X: at.X, Y: at.Y + arm})
	l.Text(draw.Font{Color: draw.Muted, Align: draw.Centre}, draw.Point{X: at.X, Y: at.Y + 1.1*l.Em}, "peak")
}
