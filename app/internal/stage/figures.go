package stage

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
)

// plots lists the diagnostic plots, in the order in which they are shown.
var plots = []ui.Panel{
	{Name: "braid", Label: "Paths through the ladder"},
	{Name: "control", Label: "APT's control system"},
	{Name: "typical", Label: "The typical set"},
	{Name: "cost", Label: "Cost by dimension"},
	{Name: "trace", Label: "Trace"},
	{Name: "marginals", Label: "Marginals"},
	{Name: "acf", Label: "Autocorrelation"},
	{Name: "lag", Label: "Lag plot"},
	{Name: "mean", Label: "Running mean"},
}

// widthsPlot is the second plot of the panel "control", for which there is no room beside the stage.
var widthsPlot = ui.Panel{Name: "control"}

// plotFigures returns those of the plots that are wanted and that the method has.
func (p *Player) plotFigures(wanted func(ui.Panel) bool) g.Group {
	var figures g.Group
	for _, panel := range plots {
		if wanted(panel) {
			figures = append(figures, p.plot(panel.Name)...)
		}
		if panel.Name == widthsPlot.Name && p.method().Controlled && wanted(widthsPlot) {
			paint := func(l *draw.List) { _, plot := p.control(); plot.Paint(l) }
			figures = append(figures, p.figure(panel.Name, "", "Proposal widths", "at β = 1", ui.Canvas{ID: "stage-widths", Paint: paint}))
		}
	}
	return figures
}

// beside reports whether a plot is one of the few that belong next to the stage.
func (p *Player) beside(plot ui.Panel) bool {
	switch method := p.method(); {
	case p.radial() && p.needsWidth():
		return plot.Name == "cost"
	case p.radial():
		return plot.Name == "typical" || plot.Name == "acf"
	case method.Direct:
		return plot.Name == "mean"
	case p.needsWidth() || plot.Name == "acf":
		return plot.Name == "acf"
	case method.Controlled:
		return plot.Name == "control" && plot != widthsPlot
	case method.Ladder != "":
		return plot.Name == "braid"
	}
	return plot.Name == "trace"
}

// coversTarget is false for a direct method that draws only where its question lies.
func (p *Player) coversTarget() bool {
	switch method, estimate := p.method(), p.settings(0).Estimate; {
	case !method.Weighted:
		return true
	case method.Even:
		return estimate == "mean"
	default:
		return estimate != "beyond-4" || len(p.scenery.Names) > 1
	}
}

func (p *Player) plot(name string) g.Group {
	method, column := p.method(), p.axis(p.Look.Column).Label
	weighted := method.Weighted
	switch {
	case name == "braid" && p.hasStrip() && method.Ladder != "":
		return g.Group{p.figure(name, "stage-wide", "Ladder", p.braidNote(), ui.Canvas{ID: braidID, Alt: p.describeLadder(), Paint: p.paintBraid})}
	case name == "control" && method.Controlled:
		return g.Group{
			p.figure(name, "", "Control error", "accepted less 250, and its band", ui.Canvas{ID: "stage-error", Paint: func(l *draw.List) { plot, _ := p.control(); plot.Paint(l) }}),
		}
	case name == "typical" && p.radial():
		return g.Group{p.figure(name, "", "Typical set", "where the probability lies", ui.Canvas{ID: "stage-typical", Paint: func(l *draw.List) { p.typicalSet().Paint(l) }})}
	case name == "cost" && p.radial():
		return g.Group{p.figure(name, "", "Cost", "of one effective draw of "+column, ui.Canvas{ID: "stage-cost", Paint: func(l *draw.List) { p.costPlot().Paint(l) }})}
	case name == "trace" && !weighted:
		return g.Group{p.trace(column)}
	case name == "marginals" && p.coversTarget():
		var figures g.Group
		for i := range max(min(len(p.scenery.Names), 2), 1) {
			if i == 1 && p.radial() {
				break // that of the distance is the typical set
			}
			note := ""
			if p.scenery.Marginals != nil {
				note = "against the true curve"
			}
			figures = append(figures, p.figure(name, "", "Marginal of "+p.axis(p.Look.Axes[i]).Label, note,
				ui.Canvas{ID: "stage-marginal-" + strconv.Itoa(i), Paint: func(l *draw.List) { p.marginal(i).Paint(l) }}))
		}
		return figures
	case name == "acf" && !weighted:
		note := "of " + column
		if len(p.readings) == 1 && p.readings[0].TauExp > 0 {
			note += ", e-folding in " + rough(p.readings[0].TauExp) + " steps"
		}
		return g.Group{p.figure(name, "", "Autocorrelation", note, ui.Canvas{ID: "stage-acf", Paint: func(l *draw.List) { p.autocorrelation().Paint(l) }})}
	case name == "lag" && !weighted:
		return g.Group{p.figure(name, "", "Lag plot", "of successive draws", ui.Canvas{ID: "stage-lag", Paint: func(l *draw.List) { p.lagPlot().Paint(l) }})}
	case name == "mean":
		title, class := "Running mean", ""
		if p.direct() {
			title, class = "Running estimate", "stage-wide"
		}
		return g.Group{p.figure(name, class, title, "with its standard error", ui.Canvas{ID: "stage-mean", Paint: func(l *draw.List) { p.runningMean().Paint(l) }})}
	}
	return nil
}

func (p *Player) figure(panel, class, title, note string, c ui.Canvas) g.Node {
	c.Version, p.plotIDs = "by rota", append(p.plotIDs, c.ID)
	if c.Alt == "" {
		c.Alt = strings.TrimSuffix(title+", "+note, ", ") + "."
	}
	return h.Figure(ui.Key(c.ID), h.Class("stage-figure "+class), named(panel), h.FigCaption(h.B(g.Text(title)), g.Text(" "+note)), c)
}

func (p *Player) trace(column string) g.Node {
	c, note := ui.Canvas{ID: traceID, Paint: p.paintTrace}, "of "+column
	if !p.direct() {
		note += ", with a burn-in to drag"
		drag := func(e ui.Event) {
			if _, step := p.clock(0); e.Pressed && step > 0 {
				p.setBurn(p.pointing.trace.X.Value(e.X) / step)
			}
		}
		c.Class, c.Attrs = "stage-draggable", g.Group{ui.On("pointerdown", drag), ui.On("pointermove", drag), ui.On("pointerup", func(ui.Event) {})}
	}
	return p.figure("trace", "stage-wide", "Trace", note, c)
}

func (p *Player) setBurn(step float64) {
	if len(p.lanes) > 0 {
		p.Look.Burn = int(min(max(math.Round(step), 0), float64(p.lanes[0].Steps)))
		p.Refresh()
	}
}

func (p *Player) braidNote() string {
	if p.method().Swaps {
		return "with a colour for each replica"
	}
	return "and the chain's path through it"
}

func (p *Player) describeLadder() string {
	text := "The path through the ladder."
	if len(p.lanes) > 0 && p.lanes[0].Ladder != nil {
		ladder := p.lanes[0].Ladder
		for i, rate := range ladder.SwapRates {
			text += fmt.Sprintf(" β = %s and %s swap %s.", betaText(ladder.Betas[i]), betaText(ladder.Betas[i+1]), known(rate, numfmt.Percent(rate)))
		}
	}
	return text
}

// LookControls chooses the column to diagnose, and sets the burn-in from the keyboard.
func (p *Player) LookControls() g.Node {
	if p.direct() {
		return nil
	}
	var options []ui.Option
	for _, column := range []int{p.Look.Axes[0], p.Look.Axes[1], len(p.scenery.Names)} {
		if option := (ui.Option{Value: strconv.Itoa(column), Label: p.axis(column).Label}); len(options) == 0 || options[len(options)-1] != option {
			options = append(options, option)
		}
	}
	return h.Div(h.Class("stage-look"),
		ui.Segmented{Label: "Quantity", Value: strconv.Itoa(p.Look.Column), Options: options, Set: func(v string) {
			p.Look.Column, _ = strconv.Atoi(v)
			p.Refresh()
		}},
		ui.Field{Label: "Burn-in", Unit: "steps", Placeholder: "automatic", Value: p.burnText(), Attrs: g.Group{g.Attr("inputmode", "numeric")}, Set: p.typeBurn})
}

func (p *Player) burnText() string {
	if p.Look.Burn < 0 {
		return ""
	}
	return strconv.Itoa(p.Look.Burn)
}

func (p *Player) typeBurn(text string) error {
	steps, err := strconv.Atoi(strings.TrimSpace(text))
	switch {
	case strings.TrimSpace(text) == "":
		steps = -1
	case err != nil || steps < 0:
		return errors.New("enter a whole number of steps, or nothing")
	}
	p.Look.Burn = steps
	p.Refresh()
	return nil
}
