package theatre

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/internal/catalog"
	"tempera/sampler"
	"tempera/sampler/analysis"
)

// phaseStory says what the automatic sampler does in a phase.
func phaseStory(phase string) string {
	switch phase {
	case analysis.PhaseSearch:
		return "First a search. It tries the places that the data suggest and climbs from each, to list every peak that matters. None of these points is kept."
	case analysis.PhaseLearning:
		return "Now it fits a proposal to those peaks, and refits it to the draws. The contours are the proposal's, and come to match the posterior. Nothing is kept yet."
	}
	return "Most proposals are fresh draws from the fitted proposal, so the chain crosses the posterior, and jumps between solutions, in one step. It needs no burn-in."
}

// moveStory tells of one move of the automatic sampler, or of a sampler of counts.
func moveStory(move string) string {
	return map[string]string{
		"start":         "The search tries a new place, and will climb from it.",
		"best":          "A climb has reached a better fit than any so far.",
		"independent":   "A fresh draw is proposed, which does not depend on where the chain stands. The ratio allows for how likely each point was to be proposed.",
		"redraw":        "The amplitudes and offsets are drawn afresh, with the other parameters held.",
		"walk":          "A random step is proposed, for the places that the fitted proposal covers poorly.",
		"componentwise": "A step in one coordinate is proposed, for the places that the fitted proposal covers poorly.",
		"exchange":      "Two planets or lines offer to change places.",
		"swap":          "A hotter chain, which roams a flattened posterior, hands its point down.",
		"rate":          "One segment's rate is renewed, with all else held.",
		"scale":         "The scale of the prior of one segment's rate is renewed.",
		"place":         "A change of rate is moved to another bin.",
		"birth":         "A new change of rate is proposed, which cuts a segment in two.",
		"death":         "The removal of a change is proposed, which joins two segments.",
	}[move]
}

// caption is the stage's own, but for a sampler that has moves of its own.
func (t *Theatre) caption() g.Node {
	s := t.last
	if len(s.Head) == 0 || s.Classic {
		return t.player.Caption()
	}
	story := catalog.MethodOf(t.setup.Spec.Sampler.Name).About
	if !s.Burns {
		story = phaseStory(s.Phase)
	}
	verdict := h.Span(h.Class("muted"), g.Text("Press Step, or slow down, to follow one proposal at a time."))
	if recent := s.Frame.Lanes[0].Recent; t.player.Slow() && len(recent) > 0 && moveStory(s.Move) != "" {
		e := recent[len(recent)-1]
		story, verdict = moveStory(s.Move), g.If(e.Kind == sampler.Move || s.Burns, t.player.Verdict(e))
	}
	return h.Div(h.Class("stage-caption"), h.Aria("live", map[bool]string{true: "off", false: "polite"}[t.Playing()]), h.Aria("atomic", "true"),
		h.P(g.Text(story)), h.P(h.Class("stage-verdict"), verdict))
}
