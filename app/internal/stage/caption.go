package stage

import (
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler"
)

// caption says what has just happened, or at speed what the method does.
func (p *Player) caption() g.Node {
	var story string
	var verdict g.Node
	switch {
	case len(p.lanes) == 0 && p.problem == "" && len(p.setup.Spec.Data.Files) > 0:
		story = "Searching for a good point to start from…"
	case len(p.setup.Spec.Sampler.Rivals) > 0:
		story = "Each set-up is given the same number of evaluations of the density. The one whose autocorrelation falls first makes the best use of them."
	case len(p.lanes) > 0 && len(p.lanes[0].Recent) > 0 && p.slow():
		e := p.lanes[0].Recent[len(p.lanes[0].Recent)-1]
		story, verdict = p.story(&p.lanes[0], e), p.verdictLine(e)
	default:
		story, verdict = p.method().About, h.Span(h.Class("muted"), g.Text("Press Step, or slow down, to follow one proposal at a time."))
		if s := p.settings(0); s.Drift != 0 && slices.Contains(p.method().Controls(), "drift") {
			story = "The proposals drift to one side. The Hastings factor makes up for that, at times by rejecting a step uphill; without it the samples drift too."
		}
	}
	// A screen reader is told of single steps only, or it would never fall silent.
	live := "polite"
	if p.state == ui.Running {
		live = "off"
	}
	return h.Div(h.Class("stage-caption"), named(captionPanel.Name), h.Aria("live", live), h.Aria("atomic", "true"), h.P(g.Text(story)), h.P(h.Class("stage-verdict"), verdict))
}

func (p *Player) place(v sim.Point) string { return p.placeOnStep(v, sim.Point{}) }

// placeOnStep writes one end of a step, with enough digits to tell it from the other.
func (p *Player) placeOnStep(v, step sim.Point) string {
	box := p.lanes[0].Box
	coordinate := func(value, extent, step float64) string {
		const parts = 50
		precision := extent / parts
		if step != 0 {
			precision = min(precision, math.Abs(step))
		}
		return numfmt.Typeset(numfmt.ToError(value, precision))
	}
	if p.scenery.Integer {
		return number(v.X)
	}
	if p.radial() {
		return "r\u00a0=\u00a0" + numfmt.Fixed(math.Hypot(v.X, v.Y), 2)
	}
	x := coordinate(v.X, box.Hi.X-box.Lo.X, step.X)
	if len(p.scenery.Names) == 1 {
		return x
	}
	return "(" + x + ",\u00a0" + coordinate(v.Y, box.Hi.Y-box.Lo.Y, step.Y) + ")"
}

// ratio writes e^logRatio with the digits that a comparison with a uniform draw needs.
func ratio(logRatio float64) string {
	switch {
	case math.IsNaN(logRatio) || math.IsInf(logRatio, -1):
		return "0"
	case math.Abs(logRatio) < 6:
		return number(math.Exp(logRatio))
	}
	return numfmt.Typeset(numfmt.Exp(logRatio))
}

func densityRatio(e sim.Event) string {
	return "the density is " + ratio(e.LogRatio-e.LogFactor) + " times as high"
}

func (p *Player) story(lane *sim.Lane, e sim.Event) string {
	from, to := p.place(e.From), p.place(e.To)
	var rung string
	if lane.Ladder != nil {
		rung = "Rung β = " + betaText(lane.Ladder.Betas[e.Member]) + ". "
	}
	switch {
	case e.Kind == sampler.Swap:
		return fmt.Sprintf("The rungs at β = %s and %s offer to exchange their points, %s and %s. A swap that brings the better point to the colder rung always succeeds.",
			betaText(lane.Ladder.Betas[e.Member]), betaText(lane.Ladder.Betas[e.Other]), from, to)
	case e.Kind == sampler.Level:
		return fmt.Sprintf("%sThe chain stays at %s and proposes to go to β = %s. Cooling is likely only from a good point.", rung, from, betaText(lane.Ladder.Betas[e.Other]))
	case lane.Direct != nil && !MethodOf(lane.Method).Weighted:
		return fmt.Sprintf("A point falls at %s, where the density reaches %s of the ceiling.", to, ratio(e.LogRatio))
	case lane.Direct != nil:
		return fmt.Sprintf("A point falls at %s. Its weight, the density there ÷ the density of drawing it, is %s.", to, ratio(e.LogRatio))
	case e.Kind == sampler.Draw && e.Axis < 0 && lane.Ladder != nil:
		return rung + "There is no likelihood left, so " + to + " is drawn afresh from the prior."
	}
	return rung + pictureOf(lane.Method).story(p, e)
}

func (p *Player) walkStory(e sim.Event) string {
	step := sim.Point{X: e.To.X - e.From.X, Y: e.To.Y - e.From.Y}
	from, to := p.placeOnStep(e.From, step), p.placeOnStep(e.To, step)
	switch {
	case e.Kind == sampler.Draw && e.Axis < 0:
		return to + " is drawn afresh."
	case e.Kind == sampler.Draw:
		return fmt.Sprintf("With all else held, %s is drawn from the slice of the density through %s, and the chain moves to %s.", p.coordinate(e.Axis), from, to)
	case math.IsInf(e.LogFactor, -1):
		return fmt.Sprintf("The step %s → %s would leave the present limits.", from, to)
	}
	proposal := "Proposal"
	if e.Axis >= 0 && len(p.scenery.Names) > 1 {
		proposal = "Proposal for " + p.coordinate(e.Axis) + " alone"
	}
	story := fmt.Sprintf("%s: %s → %s, where %s.", proposal, from, to, densityRatio(e))
	switch s := p.settings(0); {
	case s.Drift == 0 || !p.method().Takes("drift"):
		return story
	case s.DropHastings:
		return story + " The Hastings factor is left out, so the drift goes uncorrected."
	}
	return story + " The way back is " + ratio(e.LogFactor) + " times as likely to be proposed: that is the Hastings factor."
}

func (p *Player) shapedStory(e sim.Event) string {
	if p.lanes[0].Burning {
		return p.walkStory(e) + " Each draw reshapes the proposal, until burn-in ends."
	}
	return p.walkStory(e) + " The proposal now keeps the shape that it has learnt."
}

func (p *Player) verdictLine(e sim.Event) g.Node {
	if own := pictureOf(p.lanes[0].Method).verdict; own != nil {
		text, class := own(e)
		return h.B(h.Class(class), g.Text(text))
	}
	if e.Kind == sampler.Draw && p.direct() {
		return h.Span(h.Class("muted"), g.Text("Every point is kept, with its weight."))
	}
	if e.Kind == sampler.Draw {
		return h.Span(h.Class("muted"), g.Text("An exact draw needs no test."))
	}
	sign, class, word := "<", "rejected", "✕ Rejected"
	if e.Accepted {
		sign, class, word = ">", "accepted", "✓ Accepted"
	}
	return g.Group{
		h.Span(g.Text("ratio "), h.B(g.Text(ratio(e.LogRatio))), g.Text(" "+sign+" uniform draw "), h.B(g.Text(number(e.Uniform)))),
		g.Text(" "), h.Strong(h.Class(class), g.Text(word)),
	}
}
