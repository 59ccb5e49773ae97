package stage

import (
	"fmt"
	"strconv"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/sampler"
)

// paintTree grows a trajectory of NUTS one doubling after another, each in its own
// colour, and then shows why it stopped and which point was drawn.
func (s scene) paintTree(e sim.Event) {
	if e.Tree == nil {
		return
	}
	for _, old := range s.lane.Recent {
		if old.Tree != nil && old.Serial < e.Serial && !s.slow() {
			s.l.Segments(s.fading(old, e), edges(s.pan.all(old.Path), old.Tree, 1, old.Tree.Eligible)...)
		}
	}
	points, landed := s.pan.all(e.Path), s.t >= landsAt
	grown := min(s.t/verdictAt, 1) * float64(len(e.Tree.Forwards))
	for doubling := range e.Tree.Forwards {
		first := 1 << doubling
		share := min(grown-float64(doubling), 1)
		end := min(first+int(share*float64(first)), len(points))
		if end <= first {
			break
		}
		colour := doublingColour(doubling)
		line, dot := draw.Style{Stroke: colour, Width: 2.2 * s.unit}, draw.Style{Fill: colour}
		if first >= e.Tree.Eligible && s.t >= verdictAt {
			line, dot = draw.Style{Stroke: draw.Muted, Width: 1.4 * s.unit, Dash: 3}, draw.Style{Fill: draw.Paper, Stroke: draw.Muted, Width: s.unit}
		}
		s.l.Segments(line, edges(points, e.Tree, first, end)...)
		s.l.Dots(dot, 3*s.unit, points[first:end]...)
	}
	s.ring(draw.Muted, points[0])
	if s.t >= verdictAt {
		s.paintStop(e.Tree, points)
	}
	if landed {
		s.l.Ellipse(draw.Style{Stroke: draw.Good, Width: 2.5 * s.unit}, s.pan.at(e.To), 11*s.unit, 11*s.unit, 0)
	}
	s.paintDoublingKey(e.Tree, grown)
}

// doublingColour keeps clear of the chain's own colour, and of those of a verdict.
func doublingColour(doubling int) draw.Color {
	return draw.Series([]int{1, 6, 4, 3, 7}[doubling%5])
}

// edges returns the ends of the leaps that lead to some of a tree's points.
func edges(points []draw.Point, t *sim.Tree, first, end int) (ends []draw.Point) {
	for i := first; i < end; i++ {
		ends = append(ends, points[t.Parents[i]], points[i])
	}
	return ends
}

func (s scene) paintStop(t *sim.Tree, points []draw.Point) {
	lastSound := points[t.Parents[len(points)-1]]
	switch t.Stop {
	case sampler.UTurn:
		a, b := points[t.Turn[0]], points[t.Turn[1]]
		s.l.Line(draw.Style{Stroke: draw.Ink, Width: 1.4 * s.unit, Dash: 5}, a, b)
		s.l.Dots(draw.Style{Fill: draw.Ink}, 3.6*s.unit, a, b)
		s.tag(draw.Ink, b, "U-turn")
	case sampler.Diverged:
		cross(s.l, draw.Bad, 7*s.unit, 3*s.unit, lastSound)
		s.tag(draw.Bad, lastSound, "divergence")
	case sampler.LeftPrior:
		s.tag(draw.Ink, lastSound, "edge of the prior")
	case sampler.DepthLimit:
	}
}

// paintDoublingKey lists the doublings so far, with their steps and their direction in time.
func (s scene) paintDoublingKey(t *sim.Tree, grown float64) {
	if !s.slow() || s.Bare || s.radial() || len(s.pointing.panels) > 1 {
		return
	}
	em := s.l.Em
	for doubling, forwards := range t.Forwards {
		if float64(doubling) > grown {
			break
		}
		at := draw.Point{X: s.pan.Area.X + em, Y: s.pan.Area.Y + 1.2*em*float64(1+doubling)}
		way := " back"
		if forwards {
			way = " forward"
		}
		s.l.Dots(draw.Style{Fill: doublingColour(doubling)}, 0.32*em, at)
		s.l.Text(draw.Font{Color: draw.Muted}, draw.Point{X: at.X + 0.7*em, Y: at.Y}, strconv.Itoa(1<<doubling)+way)
	}
}

// paintDivergences marks where trajectories have failed, or the edge nearest to one that is out of the picture.
func (s scene) paintDivergences() {
	arm := 4 * s.unit
	in := s.pan.Area.Inset(arm, arm, arm, arm)
	for _, at := range s.pan.all(s.lane.Divergences) {
		cross(s.l, draw.Bad, arm, 2*s.unit, draw.Point{X: min(max(at.X, in.X), in.X+in.W), Y: min(max(at.Y, in.Y), in.Y+in.H)})
	}
}

func (p *Player) treeStory(e sim.Event) string {
	if e.Tree == nil {
		return ""
	}
	t := e.Tree
	var ending string
	switch t.Stop {
	case sampler.UTurn:
		ending = "until its ends began to close on each other"
		if t.Eligible < e.Path.Len() {
			ending = "until the newest stretch turned back on itself, and was set aside"
		}
	case sampler.Diverged:
		ending = "until the steps proved too long for the curvature, and the energy ran away"
	case sampler.LeftPrior:
		ending = "until it left the range of the prior"
	case sampler.DepthLimit:
		ending = "which is the most allowed"
	}
	draw := fmt.Sprintf("Of its %d points, %s is drawn, with odds set by the energy.", t.Eligible, p.place(e.To))
	if t.Eligible == 1 {
		draw = "Only the start is left to draw, so the chain stays."
	}
	return fmt.Sprintf("After a push, the trajectory doubled %s, %s. %s", times(len(t.Forwards)), ending, draw)
}

func treeVerdict(e sim.Event) (text, class string) {
	switch {
	case e.Tree == nil:
		return "", ""
	case e.Tree.Stop == sampler.Diverged:
		return "✕ Divergence", "rejected"
	case e.Tree.Stop == sampler.UTurn:
		return "U-turn after " + counted(e.Path.Len()-1, "leapfrog step", "leapfrog steps"), "accepted"
	}
	return "Stopped before a U-turn", "muted"
}

func times(n int) string {
	if n == 1 {
		return "once"
	}
	return strconv.Itoa(n) + " times"
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
