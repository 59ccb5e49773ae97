package fit

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/stage"
	"tempera/app/internal/theatre"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// runBar holds the one thing to press next, and says how the run is going. More is shown between runs.
func (p *page) runBar(more ...g.Node) g.Node {
	return h.Div(ui.Key("fit-run"), h.Class("fit-run"), p.transport(), g.If(!p.active(), g.Group(more)), p.status())
}

// transport is the controls of the run. Those of its speed stay out of the way until there is something to watch.
func (p *page) transport() g.Node {
	label := "Run"
	switch {
	case p.paused():
		label = "Resume"
	case p.active():
		label = "Pause"
	}
	watched := p.wantsTheatre() || p.watch.theatre != nil || p.active() && !p.options.Embedded
	steerable := watched && p.watchable()
	return g.Group{
		ui.PrimaryButton(label, p.toggle, ui.Key("fit-go")),
		g.If(steerable, ui.Button("Step", p.step, ui.Key("fit-one-step"))),
		g.If(p.active(), ui.Button("Stop", p.stop, ui.Key("fit-stop"))),
		g.If(p.performing() && !p.watch.hurried && p.slowed() && !p.onlyWatches(),
			ui.Button("Finish", p.finish, ui.Key("fit-finish"), h.Title("Run the rest at full speed"))),
		g.If(steerable, h.Div(ui.Key("fit-speed"), h.Class("fit-speed"), stage.SpeedSlider(p.pace(), p.setSpeed))),
	}
}

func (p *page) watchButton() g.Node {
	return ui.Button("Watch it", p.watchIt, ui.Key("fit-watch"), h.Title("Run a classic sampler slowly"))
}

func (p *page) status() g.Node {
	if p.active() {
		return p.activeStatus()
	}
	return p.idleStatus()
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
	case p.shown != nil && (p.comparison != nil || p.wantsTheatre()):
	case p.shown != nil:
		text = "Finished in " + seconds(p.shown.Result.Seconds) + "."
	case !p.wantsTheatre():
		text = "No starting guess is needed."
	}
	return h.P(ui.Key("fit-status"), h.Class("fit-status"), h.Role("status"), g.Text(text))
}

func seconds(s float64) string { return numfmt.Sig(s, 2) + " s" }

func (p *page) activeStatus() g.Node {
	text, fraction := p.progress()
	if t := p.watch.theatre; t != nil && !p.watch.hurried && (p.slowed() || p.paused()) {
		return h.P(ui.Key("fit-progress"), h.Class("fit-status fit-progress"), g.Text(placeText(t.Place())+" "), p.skipButton())
	}
	if p.paused() {
		text = "Paused"
	}
	if c := p.comparison; p.comparing() {
		text = c.place() + " · " + text
	}
	if p.run != nil && p.run.State.Active() {
		if draws := p.run.Progress.Draws; draws > 0 {
			text += " · " + numfmt.Count(draws) + " draws"
		}
		text += " · " + numfmt.Fixed(p.run.Elapsed().Seconds(), 0) + " s"
	}
	return h.Div(ui.Key("fit-progress"), h.Class("fit-status fit-progress"), h.P(g.Text(text)), ui.Progress("Progress of the run", fraction))
}

// placeText says how far a chain that is watched slowly has got.
func placeText(at theatre.Place) string {
	switch {
	case len(at.Head) == 0:
		return "Looking for a start"
	case at.Phase != analysis.PhaseSampling:
		return at.Phase
	case at.Steps < at.Burn:
		return "Step " + numfmt.Count(at.Steps) + " of " + numfmt.Count(at.Burn)
	}
	if at.Steps-at.Burn == 1 {
		return "1 step kept"
	}
	return numfmt.Count(at.Steps-at.Burn) + " steps kept"
}
