package theatre

import (
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

const curvesID = "theatre-curves"

// Parts are the pictures and controls of a Theatre, for a page to set out. Any may be nil.
type Parts struct {
	// Axes chooses the two parameters of the Stage.
	Axes, Stage, Curves, Strip, Caption g.Node
	// Plots holds the named plots, and Dials each parameter's width and acceptance.
	Plots, Dials, Numbers g.Node
}

// Showing says what a page wants of the view.
type Showing struct {
	// Settings are the sampler's, as they now stand.
	Settings analysis.Sampler
	// Editable lets the user change the run, and Startable start it with a click. Keys gives the stage keys of its own.
	Editable, Startable, Keys bool
	// Plots names those that are wanted.
	Plots []string
}

// Parts makes the view.
func (t *Theatre) Parts(s Showing) Parts {
	player, editable, plots := t.player, s.Editable, s.Plots
	player.OnStart, player.OnBurn, player.OnKey = nil, nil, nil
	if s.Keys {
		player.OnKey = t.hooks.Key
	}
	if editable && s.Startable && t.last.Classic {
		player.OnStart = t.startAt
	}
	if editable && t.last.Burns {
		player.OnBurn = t.hooks.Burn
	}
	if len(t.last.Head) > 0 && t.last.Frame.Lanes[0].Ladder == nil {
		plots = slices.DeleteFunc(slices.Clone(plots), func(name string) bool { return name == "braid" })
	}
	parts := Parts{
		Axes: t.axesMenus(), Stage: player.Stage(), Curves: t.curvesFigure(), Strip: player.Strip(), Caption: t.caption(),
		Plots: player.Plots(plots...), Dials: t.dials(s.Settings, editable),
	}
	// A search has no acceptance or autocorrelation time to speak of.
	if t.last.Phase == analysis.PhaseSampling {
		parts.Numbers = player.Numbers()
	}
	return parts
}

func (t *Theatre) axesMenus() g.Node {
	var options []ui.Option
	for _, i := range t.steady() {
		options = append(options, ui.Option{Value: strconv.Itoa(i), Label: t.free[i].Symbol})
	}
	menu := func(label string, which int) g.Node {
		return ui.Select{Label: label, HideLabel: true, Value: strconv.Itoa(t.player.Look.Axes[which]), Options: options, Set: func(v string) {
			chosen, _ := strconv.Atoi(v)
			if t.axes[1-which] == chosen {
				t.axes[1-which] = t.axes[which]
			}
			t.axes[which] = chosen
			t.player.Look.Column = t.axes[0]
			t.lookAgain()
		}}
	}
	hint := "Point at a sample to see its curve."
	if t.player.OnStart != nil {
		hint = "Click to start there."
	}
	return h.Div(h.Class("theatre-axes"), menu("Up", 1), h.Span(g.Text("against")), menu("Across", 0), h.Span(h.Class("hint"), g.Text(hint)))
}

func (t *Theatre) curvesFigure() g.Node {
	key := func(class, text string) g.Node { return h.Span(h.Class("theatre-key "+class), g.Text(text)) }
	legend := g.Group{key("theatre-present", "now")}
	alt := "The data, with the model at the chain's present state."
	if c := t.curves; c != nil {
		present, proposed := "now", "proposed"
		if t.player.Slow() {
			present += ", ln L = " + logLikelihood(c.Present)
			proposed += ", " + logLikelihood(c.Proposed)
		}
		class := "theatre-either"
		switch {
		case !t.player.Slow():
		case c.Accepted:
			class = "theatre-accepted"
		default:
			class = "theatre-rejected"
		}
		legend = g.Group{key("theatre-present", present), g.If(!math.IsNaN(c.Proposed) || !t.player.Slow(), key(class, proposed))}
		alt += " The proposed model is dashed. Below are the residuals, with the change that the proposal makes."
	}
	return h.Figure(ui.Key(curvesID), h.Class("theatre-curves"), h.Data("panel", "curves"),
		h.FigCaption(h.B(g.Text("Model")), legend),
		ui.Canvas{ID: curvesID, Alt: alt, Version: "by shot", Paint: t.paintCurves})
}

func logLikelihood(v float64) string {
	if math.IsInf(v, -1) {
		return "outside the prior"
	}
	return numfmt.Typeset(numfmt.Fixed(v, 1))
}

func (t *Theatre) paintCurves(l *draw.List) {
	if t.curves != nil {
		t.curves.Step.Paint(l)
	}
}
