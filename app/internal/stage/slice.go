package stage

import (
	"fmt"
	"math"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/internal/numfmt"
)

// section is the density along the line of an update in one coordinate, standing on that line.
type section struct {
	// along gives a point's coordinate on the line, and at places a coordinate at a share of the peak's height.
	along func(sim.Point) float64
	at    func(v, share float64) draw.Point
}

// paintSection draws the section through a proposal's start, if the lane has one.
func (s scene) paintSection(e sim.Event) (section, bool) {
	curve := s.lane.Slice
	if curve == nil || !s.straight() {
		return section{}, false
	}
	if s.pan.curve != nil { // the density is its own section
		top := peak(s.pan.curve)
		return section{func(v sim.Point) float64 { return v.X }, func(v, share float64) draw.Point { return s.pan.At(v, top*share) }}, true
	}
	along := func(v sim.Point) float64 { return v.Y }
	foot := func(v float64) draw.Point { return s.pan.at(sim.Point{X: e.From.X, Y: v}) }
	if e.Axis == s.Look.Axes[0] {
		along = func(v sim.Point) float64 { return v.X }
		foot = func(v float64) draw.Point { return s.pan.at(sim.Point{X: v, Y: e.From.Y}) }
	}
	first, last := foot(curve.At(0).X), foot(curve.At(curve.Len()-1).X)
	length, tall := math.Hypot(last.X-first.X, last.Y-first.Y), 0.2*min(s.pan.Area.W, s.pan.Area.H)
	up := draw.Point{X: tall * math.Abs(last.Y-first.Y) / length, Y: -tall * math.Abs(last.X-first.X) / length}
	at := func(v, share float64) draw.Point {
		on := foot(v)
		return draw.Point{X: on.X + up.X*share, Y: on.Y + up.Y*share}
	}
	outline, tint := []draw.Point{last, first}, draw.Series(1)
	for i := range curve.Len() {
		outline = append(outline, at(curve.At(i).X, curve.At(i).Y))
	}
	const beyond = 3000 // pixels, which no panel has
	s.l.Line(draw.Style{Stroke: tint.Alpha(0.6), Dash: 4}, between(first, last, -beyond/length), between(first, last, beyond/length))
	s.l.Polygon(draw.Style{Fill: tint.Alpha(0.25), Stroke: tint, Width: 1.6 * s.unit}, outline...)
	return section{along, at}, true
}

// paintConditional stands the conditional density on the line along which Gibbs draws.
func (s scene) paintConditional(e sim.Event) {
	s.paintSection(e)
	s.paintWalk(e)
}

// The phases by which a slice's level has been drawn, and its interval stepped out.
const (
	levelAt   = 0.15
	steppedAt = 0.45
)

// sliceEnds is the number of points in a slice's path before its misses.
const sliceEnds = 4

// paintSlice draws the level, steps an interval out along it, and shrinks that with each miss.
func (s scene) paintSlice(e sim.Event) {
	cut, ok := s.paintSection(e)
	if !ok || e.Path.Len() < sliceEnds {
		s.paintArrow(e, e.From)
		return
	}
	mark := func(i int) float64 { return cut.along(e.Path.At(i)) }
	start := cut.along(e.From)
	top := height(s.lane.Slice, start)
	level := e.Uniform * top
	s.l.Line(draw.Style{Stroke: draw.Ink.Alpha(0.6), Width: 1.2 * s.unit, Dash: 3}, cut.at(start, 0), cut.at(start, top))
	if s.t < levelAt {
		s.l.Dots(draw.Style{Fill: draw.Ink}, 3*s.unit, cut.at(start, top+(level-top)*ease(s.t/levelAt)))
		return
	}

	out := ease((s.t - levelAt) / (steppedAt - levelAt))
	left, right := mark(0)+out*(mark(2)-mark(0)), mark(1)+out*(mark(3)-mark(1))
	s.l.Line(draw.Style{Stroke: draw.Ink.Alpha(0.45), Width: 1.4 * s.unit}, cut.at(left, level), cut.at(right, level))
	misses := e.Path.Len() - sliceEnds
	shown := min(int(float64(misses+1)*(s.t-steppedAt)/(landsAt-steppedAt)), misses)
	for i := range shown {
		miss := mark(sliceEnds + i)
		cross(s.l, draw.Bad, 4*s.unit, 2*s.unit, cut.at(miss, level))
		if miss < start {
			left = miss
		} else {
			right = miss
		}
	}
	ends := []draw.Point{cut.at(left, level), cut.at(right, level)}
	s.l.Line(draw.Style{Stroke: draw.Ink, Width: 3 * s.unit}, ends...)
	if s.t >= landsAt {
		drawn := cut.at(cut.along(e.To), level)
		s.l.Line(draw.Style{Stroke: draw.Good, Width: 2 * s.unit}, drawn, s.pan.at(e.To))
		head(s.l, draw.Good, 4*s.unit, drawn)
	}
}

func (p *Player) sliceStory(e sim.Event) string {
	return fmt.Sprintf("A level is drawn at %s of the density at %s. An interval along %s is stepped out until its ends are off the slice, and shrinks with each miss.",
		numfmt.Percent(e.Uniform), p.place(e.From), p.coordinate(e.Axis))
}

func sliceVerdict(e sim.Event) (text, class string) {
	if misses := e.Path.Len() - sliceEnds; misses > 0 {
		return "✓ In the slice after " + counted(misses, "miss", "misses"), "accepted"
	}
	return "✓ In the slice at the first try", "accepted"
}
