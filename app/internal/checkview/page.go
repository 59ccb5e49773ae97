// Package checkview shows the verdict on a model and the checks behind it: on a
// page, where each remedy is a button, and in a report.
package checkview

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/internal/sketch"
	"tempera/sampler/analysis"
)

// Rulings is the two parts of the verdict, on the sampling and on the model.
// Draws that came with no data have only the first.
func Rulings(r *analysis.Result) g.Node {
	return g.Group{ruling(r.Converged, tables.Ruling(r)), g.If(r.Adequacy != "", ruling(r.Adequate, r.Adequacy))}
}

func ruling(holds bool, text string) g.Node {
	head, rest, _ := strings.Cut(text, ":")
	return h.P(h.Class("check-ruling "+outcome(holds)), h.Strong(g.Text(head+":")), g.Text(rest))
}

func outcome(passed bool) string {
	if passed {
		return "check-passed"
	}
	return "check-failed"
}

// Panel holds which of its folds are open, so that only pictures on show are made.
type Panel struct {
	// Apply changes the set-up by a remedy's flags, and runs again. Without it, the flags are only shown.
	Apply func(flags string)

	open map[string]bool
}

// View is the failed checks, then the others and the simulated data in folds. Version must change with the result.
func (p *Panel) View(r *analysis.Result, version int) g.Node {
	if len(r.Checks) == 0 {
		return nil
	}
	failed, passed := split(r.Checks)
	paint := canvases(strconv.Itoa(version))
	var cards g.Group
	for i, c := range failed {
		if i == 0 {
			cards = append(cards, card(c, paint, p.remedies(c, true)))
			continue
		}
		// Later failures are often symptoms of the first, so their pictures wait.
		cards = append(cards, h.Div(ui.Key("check-"+c.Name), h.Data("check", c.Name), h.Class("check-card check-failed"),
			h.Div(h.Class("check-words"), words(c), p.remedies(c, false),
				g.If(len(c.Picture.Plots) > 0, p.fold(c.Name, "Show the picture", func() g.Node { return figure(c.Name, c.Picture, paint) })))))
	}
	return h.Div(ui.Key("checks"), h.Class("checks"), cards,
		h.Div(ui.Key("check-folds"), h.Class("check-folds"),
			g.If(len(passed) > 0, p.fold("passed", passedTitle(len(passed)), func() g.Node {
				return h.Div(h.Class("checks"), g.Map(passed, func(c analysis.Check) g.Node { return card(c, paint, nil) }))
			})),
			g.If(len(r.Predictive.Plots) > 0, p.fold("predictive", predictiveTitle, func() g.Node { return predictive(r, paint) })),
			g.If(len(failed) > 0, ui.Explained("checks", "About the checks"))))
}

const predictiveTitle = "Your data beside data simulated from the fit"

func passedTitle(n int) string {
	if n == 1 {
		return "The check that passed"
	}
	return fmt.Sprintf("The %d checks that passed", n)
}

func split(checks []analysis.Check) (failed, passed []analysis.Check) {
	for _, c := range checks {
		if c.Passed {
			passed = append(passed, c)
		} else {
			failed = append(failed, c)
		}
	}
	return failed, passed
}

func (p *Panel) fold(key, title string, body func() g.Node) g.Node {
	return ui.Disclosure(title, ui.Key("check-fold-"+key), g.If(p.open[key], g.Attr("open")),
		ui.On("toggle", func(e ui.Event) {
			if p.open == nil {
				p.open = map[string]bool{}
			}
			p.open[key] = e.Checked
		}),
		g.Iff(p.open[key], body))
}

func (p *Panel) remedies(c analysis.Check, first bool) g.Node {
	if p.Apply == nil {
		return remedyList(c)
	}
	var buttons g.Group
	for i, remedy := range c.Remedies {
		button := ui.Button
		if first && i == 0 {
			button = ui.PrimaryButton
		}
		buttons = append(buttons, button(remedy.Action, func() { p.Apply(remedy.Flags) }, h.Title(remedy.Flags)))
	}
	return g.If(buttons != nil, h.Div(h.Class("row check-remedies"), buttons))
}

// remedyList gives the remedies as the command line takes them.
func remedyList(c analysis.Check) g.Node {
	return g.Map(c.Remedies, func(r analysis.Remedy) g.Node {
		return h.P(h.Class("check-flags"), g.Text(r.Action+": "), h.Code(g.Text(r.Flags)))
	})
}

// painter turns a plot into a node. Its id is unique in the document.
type painter func(id string, plot sketch.Plot) g.Node

func canvases(version string) painter {
	return func(id string, plot sketch.Plot) g.Node {
		return ui.Canvas{ID: id, Alt: describe(plot), Class: "check-plot", Version: version, Paint: func(l *draw.List) { plotOf(plot).Paint(l) }}
	}
}

func card(c analysis.Check, paint painter, remedies g.Node) g.Node {
	return h.Div(ui.Key("check-"+c.Name), h.Data("check", c.Name), h.Class("check-card "+outcome(c.Passed)),
		h.Div(h.Class("check-words"), words(c), remedies), figure(c.Name, c.Picture, paint))
}

// words names the fault only if it is there: beside a tick, its name would read as a finding.
func words(c analysis.Check) g.Node {
	if c.Passed {
		return h.P(h.Class("check-finding"), g.Text(c.Text))
	}
	return g.Group{h.P(h.Class("check-title"), g.Text(c.Title)), h.P(g.Text(c.Text))}
}

func figure(name string, picture sketch.Picture, paint painter) g.Node {
	if len(picture.Plots) == 0 {
		return nil
	}
	var plots g.Group
	for i, plot := range picture.Plots {
		plots = append(plots, titled(plot, paint(fmt.Sprint("check-", name, "-", i), plot)))
	}
	return h.Figure(h.Class("check-figure"), h.Div(h.Class("check-plots"), plots), h.FigCaption(g.Text(picture.Caption)))
}

func titled(plot sketch.Plot, pictures ...g.Node) g.Node {
	return h.Div(g.If(plot.Title != "", h.P(h.Class("check-plot-title"), g.Text(plot.Title))), g.Group(pictures))
}

// predictive stacks each set of data on its residuals, which make the second half of the plots.
func predictive(r *analysis.Result, paint painter) g.Node {
	plots := r.Predictive.Plots
	sets := len(plots) / 2
	var columns g.Group
	for i, plot := range plots[:sets] {
		id := fmt.Sprint("check-predictive-", i)
		columns = append(columns, titled(plot, paint(id, plot), paint(id+"-residuals", plots[sets+i])))
	}
	return h.Figure(h.Class("check-figure"), h.Div(h.Class("check-plots"), columns), h.FigCaption(g.Text(r.Predictive.Caption)))
}
