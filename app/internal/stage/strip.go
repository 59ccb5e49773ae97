package stage

import (
	"fmt"
	"math"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/internal/numfmt"
)

// The strip is the row of small panels under the stage: one for each rung of a
// ladder, or for each snapshot of an ensemble.

func (p *Player) hasStrip() bool {
	return len(p.setup.Spec.Sampler.Rivals) == 0 && (p.method().Ladder != "" || p.method().Ensemble)
}

func (p *Player) stripPanels(l *draw.List) []panel {
	if len(p.lanes) != 1 {
		return nil
	}
	lane := &p.lanes[0]
	n, box := len(sim.SnapshotSteps)+1, lane.Box
	if lane.Ladder != nil {
		n, box = len(lane.Ladder.Betas), lane.TrailBox
	}
	panels := make([]panel, n)
	for i, outer := range cells(l.Bounds().Inset(0, 1, 1, 1), n, 0.95, 0.6*l.Em) {
		x, y := p.axes(box)
		pan := &panels[i]
		pan.outer, pan.curve = outer, p.stripBackdrop(i).Curve
		if pan.curve != nil {
			y = draw.Axis{Max: 1.2 * peak(pan.curve)}
		}
		pan.Frame = draw.NewFrame(outer.Inset(1.5*l.Em, 0, 0, 0), x, y)
	}
	return panels
}

func (p *Player) stripBackdrop(i int) sim.Backdrop {
	switch {
	case p.lanes[0].Ladder == nil:
		return p.scenery.Backdrop
	case i < len(p.rungs):
		return p.rungs[i]
	}
	return sim.Backdrop{}
}

func (p *Player) paintStripGround(l *draw.List) {
	panels := p.stripPanels(l)
	for i := range panels {
		pan, tint, backdrop := &panels[i], draw.Muted, p.stripBackdrop(i)
		if p.lanes[0].Ladder != nil {
			tint = rungTint(l, p.lanes[0].Ladder, i)
		}
		if len(backdrop.Contours) > 2 {
			backdrop.Contours = backdrop.Contours[:2]
		}
		l.Clip(pan.Area, func() { p.paintDensity(l, pan, backdrop, tint) })
		l.Rect(draw.Style{Stroke: draw.Grid, Width: 1.5}, pan.Area)
	}
}

// paintTrails draws each panel's points and its title.
func (p *Player) paintTrails(l *draw.List) {
	panels := p.stripPanels(l)
	for i := range panels {
		pan, title := &panels[i], ""
		l.Clip(pan.Area, func() {
			if ladder := p.lanes[0].Ladder; ladder != nil {
				title = "β = " + betaText(ladder.Betas[i])
				l.Dots(draw.Style{Fill: rungTint(l, ladder, i).Alpha(0.55)}, 1.25, pan.all(ladder.Trails[i])...)
			} else {
				title = p.paintSnapshot(l, pan, i)
			}
		})
		size := min(l.Em, pan.Area.W/draw.TextWidth(title, 0.9))
		l.Text(draw.Font{Align: draw.Centre, Size: size}, draw.Point{X: pan.Area.X + pan.Area.W/2, Y: pan.outer.Y + 0.7*l.Em}, title)
	}
}

// paintStrip draws the rungs' heads, and the swaps between them.
func (p *Player) paintStrip(l *draw.List) {
	panels := p.stripPanels(l)
	for i := 0; i < len(panels) && p.lanes[0].Ladder != nil; i++ {
		l.Clip(panels[i].Area, func() { p.paintRung(l, &panels[i], i) })
	}
	for _, f := range p.flights {
		if f.Other < len(panels) {
			p.paintFlight(l, f, &panels[f.Member], &panels[f.Other])
		}
	}
}

func (p *Player) paintSnapshot(l *draw.List, pan *panel, i int) (title string) {
	lane := &p.lanes[0]
	for set, c := range lane.Chains {
		walkers := c.Heads
		if i < len(c.Snapshots) {
			walkers = c.Snapshots[i]
		} else if i < len(sim.SnapshotSteps) {
			continue
		}
		l.Dots(draw.Style{Fill: draw.Series(set).Alpha(0.85)}, l.Em/6, pan.all(walkers)...)
	}
	if i < len(sim.SnapshotSteps) {
		return fmt.Sprintf("Step %d", sim.SnapshotSteps[i])
	}
	return "Now: " + numfmt.Count(lane.Steps)
}

func betaText(beta float64) string { return numfmt.Typeset(numfmt.Sig(beta, 2)) }

func (p *Player) paintRung(l *draw.List, pan *panel, rung int) {
	lane := &p.lanes[0]
	ladder, heads := lane.Ladder, lane.Chains[0].Heads
	tint := rungTint(l, ladder, rung)
	active := ladder.Level == rung
	if ladder.SwapRates != nil {
		active = p.slow() && len(lane.Recent) > 0 && lane.Recent[len(lane.Recent)-1].Member == rung
		if !p.slow() || !p.inFlight(rung) {
			head(l, draw.Series(ladder.Replicas[rung]), l.Em/2.8, pan.at(heads.At(rung)))
		}
	} else if active {
		head(l, draw.Ink, l.Em/2.8, pan.at(heads.At(0)))
	}
	if active {
		l.Rect(draw.Style{Stroke: tint, Width: 4}, pan.Area)
	}
}

func (p *Player) inFlight(rung int) bool {
	for _, f := range p.flights {
		if f.Accepted && (f.Member == rung || f.Other == rung) {
			return true
		}
	}
	return false
}

// paintFlight carries two points past each other, each to its place in the
// other's panel. Those of a rejected swap set out and turn back.
func (p *Player) paintFlight(l *draw.List, f flight, cold, hot *panel) {
	t := min(float64(p.host.Now()-f.bornAt)/float64(p.flightTime()), 1)
	along := ease(t)
	if !f.Accepted {
		along, f.replicas = 0.25*math.Sin(math.Pi*t), [2]int{f.replicas[1], f.replicas[0]}
	}
	for i, ends := range [2][2]draw.Point{{cold.at(f.From), hot.at(f.From)}, {hot.at(f.To), cold.at(f.To)}} {
		bow := []float64{-0.25, 0.25}[i] * cold.Area.H
		arc := make([]draw.Point, 13)
		for k := range arc {
			u := along * float64(k) / float64(len(arc)-1)
			arc[k] = between(ends[0], ends[1], u)
			arc[k].Y += bow * 4 * u * (1 - u)
		}
		colour := draw.Series(f.replicas[i])
		l.Line(draw.Style{Stroke: colour.Alpha(0.7 * (1 - t*t)), Width: 1.6}, arc...)
		l.Dots(draw.Style{Fill: colour}, l.Em/3.6, arc[len(arc)-1])
	}
}
