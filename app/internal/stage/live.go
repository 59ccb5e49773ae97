package stage

import (
	"math"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
)

// paintCloud draws the samples.
func (p *Player) paintCloud(l *draw.List) { p.eachScene(l, scene.paintSamples) }

// paintLive draws the chains and the proposal in hand.
func (p *Player) paintLive(l *draw.List) { p.eachScene(l, scene.paintAction) }

func (p *Player) eachScene(l *draw.List, paint func(scene)) {
	p.pointing.panels = p.panels(l)
	for i := range p.pointing.panels {
		pan := &p.pointing.panels[i]
		if pan.lane >= len(p.lanes) {
			continue
		}
		s := scene{Player: p, l: l, pan: pan, lane: &p.lanes[pan.lane], t: p.phase()}
		// Marks grow with the type, so that they can be seen from the back of a hall.
		s.unit = l.Em / 13 * min(max(math.Sqrt(pan.Area.W*pan.Area.H)/480, 0.7), 1.15)
		l.Clip(pan.whole(), func() { paint(s) })
	}
}

// scene is one lane in one panel, at one moment.
type scene struct {
	*Player
	l    *draw.List
	pan  *panel
	lane *sim.Lane
	// t is the phase of the latest proposal, and unit the size of a mark in pixels.
	t, unit float64
}

func (s scene) paintSamples() {
	if s.pan.curve != nil {
		s.paintHistogram()
	}
	if s.lane.Direct != nil {
		s.paintDirect()
	} else if s.pan.curve == nil {
		s.paintDots()
	}
	s.paintDivergences()
}

func (s scene) paintAction() {
	if s.lane.Direct != nil {
		s.paintLatestTry()
		return
	}
	if ladder := s.lane.Ladder; ladder != nil && ladder.Limits != nil {
		s.l.Rect(draw.Style{Stroke: heat(s.l, ladder.Level, len(ladder.Betas)), Width: 1.5, Dash: 6}, s.pan.rect(*ladder.Limits))
	}
	e, ok := s.latest()
	for i, c := range s.lane.Chains {
		s.paintPath(i, c, ok && e.Chain == i && s.t < 1)
	}
	ok = ok && (s.state != ui.Running || s.speed() <= flickerSpeed)
	crowd := MethodOf(s.lane.Method).Ensemble // which would hide the proposal
	if crowd {
		s.paintHeads(e, ok)
	}
	if ok {
		pictureOf(s.lane.Method).paint(s, e)
	}
	if !crowd {
		s.paintHeads(e, ok)
	}
}

func (s scene) paintDots() {
	count := s.lane.Discarded.Len()
	for _, c := range s.lane.Chains {
		count += c.Dots.Len()
	}
	// Few dots are large and solid; many are small, and build up where they overlap.
	crowd := min(math.Sqrt(float64(count)/2000), 1)
	radius, alpha := s.unit*(3-1.1*crowd), 0.7-0.34*crowd
	s.l.Dots(draw.Style{Fill: draw.Muted.Alpha(0.75 * alpha)}, 0.85*radius, s.pan.all(s.lane.Discarded)...)
	for i, c := range s.lane.Chains {
		if MethodOf(s.lane.Method).Ensemble {
			alpha = 0.22 // the walkers must stand out from their past
		}
		s.l.Dots(draw.Style{Fill: s.colour(s.pan.lane, i).Alpha(alpha)}, radius, s.pan.all(c.Dots)...)
	}
}

// paintHistogram puts the draws so far under the curve of a density in one dimension.
func (s scene) paintHistogram() {
	if s.pan.lane >= len(s.readings) {
		return
	}
	h, fill := s.readings[s.pan.lane].Histograms[0], s.tint(s.pan.lane).Alpha(0.38)
	if s.lane.Direct != nil {
		fill = fill.Alpha(0.4)
	}
	share := 0.92
	if s.scenery.Integer {
		share = 0.56
	}
	for i, centre := range h.Centres {
		s.l.Rect(draw.Style{Fill: fill}, bar(s.pan.Frame, centre, share*(h.Centres[1]-h.Centres[0]), h.Heights[i]))
	}
}

// tint is the colour of a lane's statistics, which are grey while they are of burn-in.
func (p *Player) tint(lane int) draw.Color {
	if lane < len(p.lanes) && p.lanes[lane].Burning {
		return draw.Muted
	}
	return draw.Series(lane)
}

// paintPath joins a chain's last draws: across the plane, or in one dimension
// downwards, as a trace that scrolls away beneath the curve.
func (s scene) paintPath(chain int, c sim.Chain, arriving bool) {
	colour, points := s.colour(s.pan.lane, chain), s.pan.all(c.Path)
	if fall := s.pan.fall; fall.H > 0 {
		for i := range points {
			points[i].Y = fall.Y + float64(len(points)-i)*fall.H/40
		}
		s.l.Line(draw.Style{Stroke: colour.Alpha(0.6), Width: 1.25}, points...)
		s.l.Dots(draw.Style{Fill: colour}, 2*s.unit, points...)
		return
	}
	method, trail := MethodOf(s.lane.Method), pictureOf(s.lane.Method).trail
	// Swaps and excursions come from anywhere, and a mapped picture has no axes for stairs to follow.
	if trail == nil || method.Ladder != "" && !method.Search || method.OneAxis && (s.pan.warp != nil || s.radial()) {
		return
	}
	points = trail(points)
	if arriving && len(points) > 0 {
		points = points[:len(points)-1]
	}
	const stretches = 5
	for k := range stretches {
		from, to := len(points)*k/stretches, min(len(points)*(k+1)/stretches+1, len(points))
		s.l.Line(draw.Style{Stroke: colour.Alpha(0.12 * float64(k+1)), Width: 1.3 * s.unit}, points[from:to]...)
	}
}

// paintHeads marks where each chain or walker stands, with the one that is moving on its way.
func (s scene) paintHeads(e sim.Event, moving bool) {
	for i, c := range s.lane.Chains {
		heads, colour, radius := s.pan.all(c.Heads), s.colour(s.pan.lane, i), 6.5*s.unit
		member := min(e.Member, len(heads)-1)
		if moving && e.Chain == i && e.Accepted {
			t := ease((s.t - verdictAt) / (1 - verdictAt))
			if pictureOf(s.lane.Method).lands {
				t = math.Floor(min(s.t/landsAt, 1))
			}
			heads[member] = between(s.pan.at(e.From), s.pan.at(e.To), t)
		}
		switch ladder := s.lane.Ladder; {
		case MethodOf(s.lane.Method).Ensemble:
			radius = 4 * s.unit
		case ladder != nil:
			heads, colour = heads[:1], heat(s.l, ladder.Level, len(ladder.Betas))
			if ladder.SwapRates != nil {
				colour = draw.Series(ladder.Replicas[0])
			}
			if len(s.lanes) > 1 {
				colour = s.colour(s.pan.lane, i)
			}
		}
		head(s.l, colour, radius, heads...)
	}
}

// head draws discs with a rim of paper, which keeps them apart from what is beneath.
func head(l *draw.List, c draw.Color, radius float64, at ...draw.Point) {
	l.Dots(draw.Style{Fill: draw.Paper}, radius+max(1, radius/4), at...)
	l.Dots(draw.Style{Fill: c}, radius, at...)
}

// rungTint is the colour of a rung's panel. A hue must mean one thing, so where
// replicas have the hues, the rungs that they pass through are grey.
func rungTint(l *draw.List, ladder *sim.Ladder, rung int) draw.Color {
	if ladder.SwapRates != nil {
		return draw.Muted
	}
	return heat(l, rung, len(ladder.Betas))
}

// heat is the colour of a single chain on a rung, from the accent at β = 1 to orange at the hottest.
func heat(l *draw.List, rung, rungs int) draw.Color {
	share := float64(rung) / float64(rungs-1)
	if share < 0.5 { // by way of purple, since blue and orange mix to mud
		return l.Theme.Mix(draw.Accent, draw.Series(3), 2*share)
	}
	return l.Theme.Mix(draw.Series(3), draw.Series(1), 2*share-1)
}

func between(a, b draw.Point, t float64) draw.Point {
	return draw.Point{X: a.X + t*(b.X-a.X), Y: a.Y + t*(b.Y-a.Y)}
}

// ease runs smoothly from 0 to 1, and stays there.
func ease(t float64) float64 {
	t = min(max(t, 0), 1)
	return t * t * (3 - 2*t)
}
