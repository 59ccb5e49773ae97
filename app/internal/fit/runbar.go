package fit

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/internal/numfmt"
)

// runBar holds the one thing to press next, and says how the run is going.
func (p *page) runBar(more ...g.Node) g.Node {
	if !p.active() {
		return h.Div(ui.Key("fit-run"), h.Class("fit-run"), ui.PrimaryButton("Run", p.proceed, ui.Key("fit-go")), g.Group(more), p.idleStatus())
	}
	main := ui.PrimaryButton("Pause", p.Pause, ui.Key("fit-go"))
	if p.state() == ui.Paused {
		main = ui.PrimaryButton("Resume", p.proceed, ui.Key("fit-go"))
	}
	return h.Div(ui.Key("fit-run"), h.Class("fit-run"), main, ui.Button("Stop", p.stop), p.activeStatus())
}

func (p *page) idleStatus() g.Node {
	var text string
	switch {
	case p.run != nil && p.run.State == work.Stopped && p.run.Result == nil:
		text = "Stopped before any draws were kept."
	case p.comparisonStopped:
		text = "The comparison was stopped before two models had been fitted."
	case p.options.Embedded:
	case p.shown != nil && !p.current():
		text = "The set-up has changed."
	case p.shown != nil && p.shown.State == work.Stopped:
		text = "Stopped after " + seconds(p.shown.Result.Seconds) + "."
	case p.shown != nil && p.comparison != nil:
	case p.shown != nil:
		text = "Finished in " + seconds(p.shown.Result.Seconds) + "."
	case p.samplerName() == automatic:
		text = "No starting guess is needed."
	}
	return h.P(ui.Key("fit-status"), h.Class("fit-status"), h.Role("status"), g.Text(text))
}

func seconds(s float64) string { return numfmt.Sig(s, 2) + " s" }

func (p *page) activeStatus() g.Node {
	text, fraction := p.progress()
	if p.state() == ui.Paused {
		text = "Paused"
	}
	if c := p.comparison; c != nil && c.underWay {
		text = fmt.Sprintf("Model %d of %d · %s", len(c.runs), len(c.odds), text)
	}
	if p.run != nil && p.run.State.Active() {
		if draws := p.run.Progress.Draws; draws > 0 {
			text += " · " + numfmt.Count(draws) + " draws"
		}
		text += " · " + numfmt.Fixed(p.run.Elapsed().Seconds(), 0) + " s"
	}
	return h.Div(ui.Key("fit-progress"), h.Class("fit-status fit-progress"), h.P(g.Text(text)), ui.Progress("Progress of the run", fraction))
}
