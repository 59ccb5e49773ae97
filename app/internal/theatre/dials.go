package theatre

import (
	"cmp"
	"math"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// A random walk does well if it accepts between these shares of its proposals.
const fewAccepted, manyAccepted = 0.1, 0.7

// dials shows, for each parameter, how often its proposals are accepted and the width that decides it.
func (t *Theatre) dials(settings analysis.Sampler, editable bool) g.Node {
	if !t.last.Classic {
		return nil
	}
	method := catalog.MethodOf(settings.Name)
	if !method.Takes("widths") {
		return nil
	}
	var cards g.Group
	for i, d := range t.last.Dials {
		p := t.free[i]
		given := cmp.Or(settings.Widths[p.Name], settings.Width)
		cards = append(cards, h.Div(ui.Key("theatre-dial-"+p.Name), h.Class("theatre-dial"),
			t.widthControls(p, d, given, editable), acceptance(d)))
	}
	return h.Section(ui.Key("theatre-dials"), h.Class("theatre-dials"), h.Data("panel", "widths"), h.Aria("label", "Proposal widths"),
		h.P(h.Class("theatre-title"), h.B(g.Text("Proposal widths")),
			g.If(editable, g.Text(" act at once: the chain goes on from where it stands, and its earlier draws are dropped. An empty one is tuned."))),
		h.Div(cards))
}

func (t *Theatre) widthControls(p analysis.Parameter, d dial, given float64, editable bool) g.Node {
	const reach = 100 // times narrower and wider than suits the parameter
	width := cmp.Or(given, d.Width, d.Scale)
	name := h.B(g.Text(p.Symbol))
	if !editable {
		return h.Div(h.Class("theatre-width"), name, h.Span(g.Text(numfmt.Sig(width, 2)+" "+p.Unit)))
	}
	set := func(v float64) { t.hooks.Width(p.Name, v) }
	middle := math.Pow(10, math.Round(math.Log10(cmp.Or(d.Scale, 1))))
	return g.Group{
		h.Div(h.Class("theatre-width"), name,
			ui.Number{Label: "Width of " + p.Name, HideLabel: true, Unit: p.Unit, Value: given, Placeholder: numfmt.Sig(width, 2), Min: 1e-300, Max: 1e300, Set: set}),
		ui.Slider{Label: "Slide the width of " + p.Name, Text: numfmt.Sig(width, 2), Value: width, Min: middle / reach, Max: middle * reach, Log: true, Set: set},
	}
}

func acceptance(d dial) g.Node {
	const enoughToJudge = 20
	if d.Proposed == 0 {
		return h.P(h.Class("theatre-rate"), g.Text("none yet"))
	}
	rate, class := d.Accepted/d.Proposed, "theatre-rate"
	if d.Proposed >= enoughToJudge && (rate < fewAccepted || rate > manyAccepted) && d.Width > 0 {
		class += " theatre-poor"
	}
	return h.P(h.Class(class), h.B(g.Text(numfmt.Fixed(100*rate, 0)+" %")), g.Text(" accepted"))
}
