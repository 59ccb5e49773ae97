package stage

import (
	"cmp"
	"fmt"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
)

// paintStretch draws the line through walker and partner, thick where a stretch can land.
func (s scene) paintStretch(e sim.Event) {
	partner, walker := s.pan.at(e.Partner), s.pan.at(e.From)
	a := cmp.Or(s.settings(s.pan.lane).Stretch, 2)
	if s.pan.curve == nil && s.straight() {
		s.l.Line(draw.Style{Stroke: draw.Ink.Alpha(0.16), Width: 9 * s.unit}, between(partner, walker, 1/a), between(partner, walker, a))
	}
	s.l.Line(draw.Style{Stroke: draw.Ink.Alpha(0.8), Width: 1.2 * s.unit, Dash: 4}, partner, walker)
	s.ring(draw.Ink, partner, walker)
	s.tag(draw.Ink, partner, "partner")
	s.paintArrow(e, e.From)
}

func (p *Player) stretchStory(e sim.Event) string {
	return fmt.Sprintf("Walker %d picks walker %d and stretches its distance from it by Z = %s, to %s. There %s, and the factor Zⁿ⁻¹ is %s.",
		e.Member+1, e.Other+1, number(e.Stretch), p.place(e.To), densityRatio(e), ratio(e.LogFactor))
}

// paintDifference draws the arrow between two walkers, and its copy from the one that moves.
func (s scene) paintDifference(e sim.Event) {
	tail, tip, tint := s.pan.at(e.Third), s.pan.at(e.Partner), draw.Series(1)
	arrow(s.l, draw.Style{Stroke: tint, Width: 2.2 * s.unit, Dash: 5}, tail, tip, 8*s.unit)
	s.ring(tint, tail, tip)
	s.ring(draw.Ink, s.pan.at(e.From))
	s.tag(draw.Ink, between(tail, tip, 0.5), "difference")
	s.paintArrow(e, e.From)
}

func (p *Player) differenceStory(e sim.Event) string {
	length := number(e.Stretch) + " times"
	if e.Stretch == 1 {
		length = "all of"
	}
	return fmt.Sprintf("Walker %d picks two others, and steps by %s the difference between them, to %s. There %s.",
		e.Member+1, length, p.place(e.To), densityRatio(e))
}
