package stage

import (
	"fmt"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
)

// paintTrajectories draws the leapfrog path as it is run, over the last few.
func (s scene) paintTrajectories(last sim.Event) {
	for _, e := range s.lane.Recent {
		if e.Serial < last.Serial {
			s.l.Line(s.fading(e, last), s.pan.all(e.Path)...)
		}
	}
	path := s.pan.all(last.Path)
	if len(path) == 0 {
		return
	}
	path = path[:1+int(min(s.t/landsAt, 1)*float64(len(path)-1))]
	colour, tip := draw.Ink, path[len(path)-1]
	if s.t >= landsAt {
		colour = s.verdict(last)
	}
	s.l.Line(draw.Style{Stroke: colour, Width: 2 * s.unit}, path...)
	s.l.Dots(draw.Style{Fill: colour}, 2.8*s.unit, path...)
	if !last.Accepted && s.t >= landsAt {
		cross(s.l, draw.Bad, 4.5*s.unit, 2.2*s.unit, tip)
	}
}

// fading is the style of a trajectory that came before the last.
func (s scene) fading(e, last sim.Event) draw.Style {
	age := float64(last.Serial - e.Serial)
	return draw.Style{Stroke: s.colour(s.pan.lane, e.Chain).Alpha(0.55 - 0.09*age), Width: 1.4 * s.unit}
}

func (p *Player) trajectoryStory(e sim.Event) string {
	return fmt.Sprintf("A push and %d leapfrog steps lead from %s to %s. The energy, which exact motion would conserve, has changed by %s.",
		e.Path.Len()-1, p.place(e.From), p.place(e.To), number(-e.LogRatio))
}

// paintLangevin draws the lean along the gradient, and the random step from its end.
func (s scene) paintLangevin(e sim.Event) {
	from, centre, tint := s.pan.at(e.From), s.pan.at(e.Centre), draw.Series(3)
	s.paintReach(e)
	s.paintMisses(e)
	arrow(s.l, draw.Style{Stroke: tint, Width: 3 * s.unit}, from, centre, 4*s.unit)
	s.l.Dots(draw.Style{Fill: tint}, 3*s.unit, centre)
	s.paintArrow(e, e.Centre)
}

func (p *Player) langevinStory(e sim.Event) string {
	return fmt.Sprintf("The gradient leans the proposal from %s to %s, and it falls at %s, where %s. The way back is %s times as likely to be proposed.",
		p.place(e.From), p.place(e.Centre), p.place(e.To), densityRatio(e), ratio(e.LogFactor))
}
