package stage

import (
	"math"
	"slices"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/sampler"
)

// The phases at which a proposal, and a trajectory, have been drawn and are judged.
const (
	verdictAt = 0.55
	landsAt   = 0.85
)

// latest returns the proposal that the panel should show. The panel of a ladder
// is that of β = 1, so hot rungs and swaps leave its last move standing.
func (s *scene) latest() (sim.Event, bool) {
	parallel := s.lane.Ladder != nil && s.lane.Ladder.SwapRates != nil
	for i, e := range slices.Backward(s.lane.Recent) {
		if e.Kind == sampler.Swap && e.Accepted && e.Member == 0 || e.Kind == sampler.Level {
			break
		}
		if e.Kind == sampler.Swap || parallel && e.Member > 0 {
			continue
		}
		if i < len(s.lane.Recent)-1 {
			s.t = 1
		}
		return e, true
	}
	return sim.Event{}, false
}

func (s scene) verdict(e sim.Event) draw.Color {
	switch {
	case s.t < verdictAt:
		return draw.Ink
	case e.Accepted:
		return draw.Good
	}
	return draw.Bad
}

// straight reports whether the panel shows the plane as it is, or only turned and stretched.
func (s scene) straight() bool { return !s.radial() && !s.pan.centred }

// paintWalk draws a random walk's proposal: where it could have fallen, and where it did.
func (s scene) paintWalk(e sim.Event) {
	s.paintReach(e)
	s.paintMisses(e)
	s.paintArrow(e, e.From)
}

// paintArrow leads to the point proposed, and crosses that out if it is rejected.
func (s scene) paintArrow(e sim.Event, start sim.Point) {
	from, to := s.pan.at(start), s.pan.at(e.To)
	arrow(s.l, draw.Style{Stroke: s.verdict(e), Width: 2.2 * s.unit}, from, between(from, to, ease(s.t/verdictAt)), 7*s.unit)
	if !e.Accepted && s.t >= verdictAt {
		cross(s.l, draw.Bad, 4.5*s.unit, 2.2*s.unit, to)
	}
}

// ring picks out points that take part in a proposal.
func (s scene) ring(c draw.Color, points ...draw.Point) {
	for _, at := range points {
		s.l.Ellipse(draw.Style{Stroke: c, Width: 1.5 * s.unit}, at, 8*s.unit, 8*s.unit, 0)
	}
}

// tag names a point, if there is time to read it.
func (s scene) tag(c draw.Color, at draw.Point, text string) {
	if s.slow() {
		label(s.l, c, draw.Point{X: at.X, Y: at.Y - 10*s.unit - s.l.Em}, text)
	}
}

// paintMisses leaves a fading mark where recent proposals were turned down.
func (s scene) paintMisses(last sim.Event) {
	for _, e := range s.lane.Recent {
		if age := float64(last.Serial - e.Serial); age > 0 && !e.Accepted && e.Kind == sampler.Move && e.Member == last.Member {
			cross(s.l, draw.Bad.Alpha(0.55-age/45), 3*s.unit, 1.3*s.unit, s.pan.at(e.To))
		}
	}
}

// paintReach shows the proposal distribution, out to one and to two widths.
func (s scene) paintReach(e sim.Event) {
	w := e.Widths
	if w == (sim.Point{}) {
		return
	}
	if e.Axis >= 0 && e.Axis != s.Look.Axes[0] {
		w.X = 0
	}
	if e.Axis >= 0 && e.Axis != s.Look.Axes[1] {
		w.Y = 0
	}
	var drift float64
	if settings := s.settings(s.pan.lane); MethodOf(settings.Name).Takes("drift") {
		drift = settings.Drift
	}
	centre, tint := sim.Point{X: e.Centre.X + drift*w.X, Y: e.Centre.Y + drift*w.Y}, draw.Series(1)
	fill := 0.07
	if len(s.lanes) > 1 || len(s.lane.Chains) > 1 {
		tint, fill = draw.Ink.Alpha(0.7), 0
	}
	if s.pan.curve != nil {
		s.paintBell(centre.X, w.X, tint)
		return
	}
	for k, alpha := range []float64{0.9, 0.35} {
		outline := make([]draw.Point, 48)
		for i := range outline {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(outline)))
			up := e.Correlation*cos + math.Sqrt(max(1-e.Correlation*e.Correlation, 0))*sin
			outline[i] = s.pan.at(sim.Point{X: centre.X + float64(k+1)*w.X*cos, Y: centre.Y + float64(k+1)*w.Y*up})
		}
		style := draw.Style{Fill: tint.Alpha(fill), Stroke: tint.Alpha(alpha), Width: 1.4 * s.unit}
		if w.X == 0 || w.Y == 0 {
			style = draw.Style{Stroke: tint.Alpha(0.28), Width: 11 * s.unit}
		}
		s.l.Polygon(style, outline...)
	}
}

// paintBell is the proposal in one dimension, standing on the axis.
func (s scene) paintBell(centre, width float64, tint draw.Color) {
	style, tall := draw.Style{Fill: tint.Alpha(0.18), Stroke: tint, Width: 1.4 * s.unit}, s.pan.Y.Max/5
	if s.scenery.Integer {
		for step := 1.0; step <= min(max(math.Round(width), 1), 30); step++ {
			s.l.Rect(style, bar(s.pan.Frame, math.Round(centre)-step, 0.3, tall/3))
			s.l.Rect(style, bar(s.pan.Frame, math.Round(centre)+step, 0.3, tall/3))
		}
		return
	}
	var outline []draw.Point
	for z := -3.5; z <= 3.5; z += 0.125 {
		outline = append(outline, s.pan.At(centre+z*width, tall*math.Exp(-z*z/2)))
	}
	s.l.Polygon(style, outline...)
}

// label sets a text on paper, so that it can be read over samples.
func label(l *draw.List, c draw.Color, at draw.Point, text string) {
	width := draw.TextWidth(text, 0.9*l.Em)
	l.Rect(draw.Style{Fill: draw.Paper.Alpha(0.85)}, draw.Rect{X: at.X - width/2, Y: at.Y - 0.65*l.Em, W: width, H: 1.3 * l.Em})
	l.Text(draw.Font{Color: c, Align: draw.Centre, Bold: true}, at, text)
}

func arrow(l *draw.List, style draw.Style, from, to draw.Point, short float64) {
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	if !(length > 2.5*short) {
		l.Line(style, from, to)
		return
	}
	// The tip stops short of the mark at its end.
	tip, neck := between(to, from, short/length), between(to, from, 2.4*short/length)
	side := draw.Point{X: (tip.Y - neck.Y) * 0.5, Y: (neck.X - tip.X) * 0.5}
	l.Line(style, from, neck)
	l.Polygon(draw.Style{Fill: style.Stroke}, tip, draw.Point{X: neck.X + side.X, Y: neck.Y + side.Y}, draw.Point{X: neck.X - side.X, Y: neck.Y - side.Y})
}

func cross(l *draw.List, c draw.Color, r, width float64, at draw.Point) {
	l.Segments(draw.Style{Stroke: c, Width: width},
		draw.Point{X: at.X - r, Y: at.Y - r}, draw.Point{X: at.X + r, Y: at.Y + r},
		draw.Point{X: at.X - r, Y: at.Y + r}, draw.Point{X: at.X + r, Y: at.Y - r})
}
