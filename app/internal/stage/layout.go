package stage

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
)

var (
	stagePanel   = ui.Panel{Name: "stage", Label: "Stage", Default: true}
	stripPanel   = ui.Panel{Name: "strip", Label: "Rungs or snapshots", Default: true}
	captionPanel = ui.Panel{Name: "caption", Label: "Caption", Default: true}
	numbersPanel = ui.Panel{Name: "numbers", Label: "Numbers"}
)

// named marks an element as the panel that an embed calls by that name.
func named(panel string) g.Node { return h.Data("panel", panel) }

// needsWidth reports whether the stage has several panels, and so no room beside it.
func (p *Player) needsWidth() bool { return len(p.setups()) > 1 || p.showsTwin() }

// Panels lists all that a Player can show.
func Panels() []ui.Panel {
	return slices.Concat([]ui.Panel{stagePanel, stripPanel, captionPanel, numbersPanel}, plots)
}

// Layout arranges the wanted panels: the stage with what belongs around it, and
// the other plots, which are nil if there are none.
func (p *Player) Layout(wanted func(ui.Panel) bool) (scene, others g.Node) {
	p.plotIDs = nil
	near := func(plot ui.Panel) bool { return wanted(stagePanel) && p.beside(plot) }
	if figures := p.plotFigures(func(plot ui.Panel) bool { return wanted(plot) && !near(plot) }); len(figures) > 0 {
		others = h.Div(h.Class("stage-figures"), figures)
	}
	class, below, side := "stage-scene", g.Node(nil), g.Node(nil)
	switch figures := p.plotFigures(func(plot ui.Panel) bool { return wanted(plot) && near(plot) }); {
	case len(figures) == 0:
	case p.needsWidth():
		below = h.Div(ui.Key("stage-below"), h.Class("stage-below"), figures)
	default:
		class, side = "stage-scene stage-flanked", h.Div(ui.Key("stage-side"), h.Class("stage-side"), figures)
	}
	return h.Div(ui.Key("stage-scene"), h.Class(class),
		g.Iff(wanted(stagePanel), p.Stage),
		g.Iff(wanted(stripPanel), p.strip),
		g.Iff(wanted(captionPanel), p.caption),
		below,
		g.Iff(wanted(numbersPanel), p.numbers),
		side), others
}
