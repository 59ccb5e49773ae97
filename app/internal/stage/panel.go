package stage

import (
	"math"
	"sort"
	"strconv"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/internal/target"
)

// panel is one framed picture of the plane.
type panel struct {
	draw.Frame
	outer draw.Rect
	// curve, in one dimension, gives each point its height.
	curve sim.Points
	// warp, if not nil, maps the points before they are drawn: to where a tilted
	// Gaussian is round or, if centred is set, back from non-centred coordinates.
	warp    func(sim.Point) sim.Point
	centred bool
	// fall, in one dimension, is the room below in which the past falls away.
	fall draw.Rect
	lane int
}

func (p *panel) at(v sim.Point) draw.Point {
	switch {
	case p.curve != nil:
		return p.At(v.X, height(p.curve, v.X))
	case p.warp != nil:
		v = p.warp(v)
	}
	return p.At(v.X, v.Y)
}

func (p *panel) all(points sim.Points) []draw.Point {
	pixels := make([]draw.Point, points.Len())
	for i := range pixels {
		pixels[i] = p.at(points.At(i))
	}
	return pixels
}

// plain places points as they stand, with no map and no curve.
func (p *panel) plain(points sim.Points) []draw.Point { return (&panel{Frame: p.Frame}).all(points) }

// rect places a box, cut to a little beyond the panel since its sides may be infinite.
func (p *panel) rect(b sim.Box) draw.Rect {
	a := p.Area
	lo, hi := p.At(b.Lo.X, b.Hi.Y), p.At(b.Hi.X, b.Lo.Y)
	if p.curve != nil {
		lo.Y, hi.Y = math.Inf(-1), math.Inf(1)
	}
	x, y := max(lo.X, a.X-4), max(lo.Y, a.Y-4)
	return draw.Rect{X: x, Y: y, W: min(hi.X, a.X+a.W+4) - x, H: min(hi.Y, a.Y+a.H+4) - y}
}

// height interpolates a curve, which is 0 beyond its ends.
func height(curve sim.Points, x float64) float64 {
	n := curve.Len()
	i := sort.Search(n, func(i int) bool { return curve.At(i).X >= x })
	if i == 0 || i == n {
		return 0
	}
	a, b := curve.At(i-1), curve.At(i)
	return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
}

func peak(curve sim.Points) (top float64) {
	for i := range curve.Len() {
		top = max(top, curve.At(i).Y)
	}
	return top
}

// axes returns the axes of a box in the plane on show.
func (p *Player) axes(b sim.Box) (x, y draw.Axis) {
	x, y = p.axis(p.Look.Axes[0]), p.axis(p.Look.Axes[1])
	if p.radial() {
		x, y = draw.Axis{Label: "distance from the peak, in the direction of (x₁, x₂)"}, draw.Axis{}
	}
	x.Min, x.Max, y.Min, y.Max = b.Lo.X, b.Hi.X, b.Lo.Y, b.Hi.Y
	return x, y
}

// axis names a column of the draws.
func (p *Player) axis(column int) draw.Axis {
	if column >= len(p.scenery.Names) {
		return draw.Axis{Label: "ln density"}
	}
	return draw.Axis{Label: p.scenery.Names[column], Unit: p.scenery.Units[column], Integer: p.scenery.Integer}
}

// coordinate names one of the target's own coordinates, of which a radial picture keeps no column.
func (p *Player) coordinate(i int) string {
	if p.radial() {
		return "coordinate " + strconv.Itoa(i+1)
	}
	return p.axis(i).Label
}

// equalise widens one axis, so that a unit is as long across as it is up.
func equalise(f draw.Frame) draw.Frame {
	x, y := f.X.Axis, f.Y.Axis
	unit := min(f.Area.W/(x.Max-x.Min), f.Area.H/(y.Max-y.Min))
	widen := func(a draw.Axis, pixels float64) draw.Axis {
		middle := (a.Min + a.Max) / 2
		a.Min, a.Max = middle-pixels/unit/2, middle+pixels/unit/2
		return a
	}
	return draw.NewFrame(f.Area, widen(x, f.Area.W), widen(y, f.Area.H))
}

// cells cuts r into n equal cells, in as many rows as suit contents of that aspect.
func cells(r draw.Rect, n int, aspect, gap float64) []draw.Rect {
	var columns int
	var w, h, best float64
	for try := n; try >= 1; try-- {
		rows := float64((n + try - 1) / try)
		cw, ch := (r.W-gap*float64(try-1))/float64(try), (r.H-gap*(rows-1))/rows
		if size := min(cw/aspect, ch); size > best*1.05 || columns == 0 {
			columns, w, h, best = try, cw, ch, size
		}
	}
	out := make([]draw.Rect, n)
	for i := range out {
		out[i] = draw.Rect{X: r.X + float64(i%columns)*(w+gap), Y: r.Y + float64(i/columns)*(h+gap), W: w, H: h}
	}
	return out
}

// showsTwin reports whether the one lane is shown a second time, through a map.
func (p *Player) showsTwin() bool {
	return len(p.lanes) <= 1 && (p.scenery.Centred != nil && !p.direct() || p.Round && p.scenery.Round != nil)
}

// twin makes a panel the mapped one, and returns its axes.
func (p *Player) twin(pan *panel) (x, y draw.Axis) {
	if centred := p.scenery.Centred; centred != nil {
		pan.centred, pan.warp = true, func(v sim.Point) sim.Point { return sim.Point{X: target.Recentre(v.X, v.Y), Y: v.Y} }
		x, y = p.axes(centred.Box)
		x.Label = "x"
		return x, y
	}
	m := p.scenery.Round
	pan.warp = func(v sim.Point) sim.Point {
		return sim.Point{X: m[0][0]*v.X + m[0][1]*v.Y, Y: m[1][0]*v.X + m[1][1]*v.Y}
	}
	const reach = 4.5
	return draw.Axis{Label: "along", Min: -reach, Max: reach}, draw.Axis{Label: "across", Min: -reach, Max: reach}
}

// panels lays out the stage: one panel for each lane, or one and its twin.
func (p *Player) panels(l *draw.List) []panel {
	if p.scenery.Names == nil {
		return nil
	}
	n := max(len(p.lanes), 1)
	if p.showsTwin() {
		n = 2
	}
	panels := make([]panel, n)
	for i, outer := range cells(l.Bounds(), n, 1, 0.5*l.Em) {
		box, pan := p.scenery.Backdrop.Box, &panels[i]
		pan.outer = outer
		if i < len(p.lanes) {
			pan.lane, box = i, p.lanes[i].Box
		}
		if n > 1 {
			outer = outer.Inset(1.5*l.Em, 0, 0, 0)
		}
		x, y := p.axes(box)
		if i == 1 && p.showsTwin() {
			x, y = p.twin(pan)
		}
		pan.curve = p.scenery.Backdrop.Curve
		if pan.curve != nil {
			y = draw.Axis{Label: "density", Max: 1.3 * peak(pan.curve)}
			if p.scenery.Integer {
				y.Label = "probability"
			}
		}
		if p.scenery.Marginals != nil {
			y.Digits = 3
		}
		if len(p.lanes) > 1 { // room is short
			x.Label, y.Label, y.Digits = "", "", 2
		}
		pan.Frame = l.Layout(outer, x, y)
		if p.Bare {
			pan.Frame = draw.NewFrame(outer, x, y)
		}
		if p.scenery.EqualScales {
			pan.Frame = equalise(pan.Frame)
		}
		if a := pan.Area; pan.curve != nil && !p.direct() {
			pan.Frame, pan.fall = draw.NewFrame(a.Inset(0, 0, 0.38*a.H, 0), x, y), a.Inset(0.62*a.H, 0, 0, 0)
		}
		if pan.curve != nil && pan.lane < len(p.lanes) && p.lanes[pan.lane].Direct != nil {
			y.Max = max(y.Max, 1.1*peak(p.lanes[pan.lane].Direct.Proposal))
			pan.Frame = draw.NewFrame(pan.Area, x, y)
		}
	}
	return panels
}

// whole is the panel with the room in which its past falls away.
func (p *panel) whole() draw.Rect { return p.Area.Inset(0, 0, -p.fall.H, 0) }

func (p *Player) direct() bool { return p.method().Direct }

// colour is that of a chain: its lane's in a race, and otherwise its own.
func (p *Player) colour(lane, chain int) draw.Color {
	if len(p.lanes) > 1 {
		return draw.Series(lane)
	}
	return draw.Series(chain)
}
