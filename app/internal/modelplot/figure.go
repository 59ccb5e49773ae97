// Package modelplot makes the figures that need a model: the fit and its
// residuals, folded orbits, periodograms, change points, priors and evidence.
// They are plain data, so that the analyst can compute them, the page can show
// them, and a report or the command line can save them.
package modelplot

import (
	"tempera/app/internal/chainplot"
	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
)

// Figure is one plot with its words.
type Figure struct {
	// ID is unique within a fit, and safe as the name of a file.
	ID, Title string
	// Caption says how to read the figure, and Alt what it shows.
	Caption, Alt string
	Plot         chart.Plot
	// Below, if not nil, is a short plot under the first, with the same x axis.
	Below *chart.Plot
	// Small marks a figure that can share a row with others.
	Small bool
	// Quoted holds estimates that are written over the plot when it is saved. A page has them in the Caption.
	Quoted []chainplot.Quote
}

// Drawing is the figure as it is printed and saved.
func (f Figure) Drawing() ui.Drawing {
	const belowShare = 0.32
	d := ui.Drawing{Alt: f.Alt, Width: 720, Height: 400}
	if f.Below != nil {
		d.Height, d.Tall, d.Wide = 475, 0.9, !f.Small
	}
	if f.Quoted != nil {
		d.Tall = 0.85
	}
	d.Paint = func(l *draw.List) {
		all := l.Bounds().Inset(chainplot.PaintQuotes(l, f.Quoted), 0, 0, 0)
		if f.Below == nil {
			f.Plot.PaintIn(l, all)
			return
		}
		below, above := *f.Below, f.Plot
		// Both plots leave the same room for their numbers, so that their axes line up.
		digits := max(above.Digits(), below.Digits())
		above.Y.Digits, below.Y.Digits = digits, digits
		above.PaintIn(l, all.Inset(0, 0, belowShare*all.H, 0))
		below.PaintIn(l, all.Inset((1-belowShare)*all.H, 0, 0, 0))
	}
	return d
}

// Group is a set of figures that are shown, and so computed, together.
type Group string

// The groups.
const (
	// Fits is the data with the model, and each folded orbit or where changes lie.
	Fits Group = "fits"
	// Planets is the distributions of what follows from each orbit, and the residuals' periodogram.
	Planets Group = "planets"
	// Exact is the draws against quadrature, where there are one or two free parameters.
	Exact Group = "exact"
	// Evidence is the estimates of ln Z and the curve of thermodynamic integration.
	Evidence Group = "evidence"
)

// Choice selects figures of a fit.
type Choice struct {
	Group Group
	// Mode numbers one of the Result's modes from 1; 0 is the whole posterior.
	Mode int
	// Estimates adds the curves of the mean, median and marginal mode to the fit.
	Estimates bool
}

// Chosen returns one group of figures. Another program's draws have none.
func Chosen(fit *work.Fit, c Choice) []Figure {
	if fit == nil || fit.Problem == nil || fit.Problem.Table() == nil {
		return nil
	}
	if c.Group == Evidence {
		return evidenceFigures(fit.Result.Evidence)
	}
	s := newScene(fit, c.Mode)
	s.withEstimates = c.Estimates
	var figures []Figure
	for _, m := range append(s.kind.figures, maker{Fits, scene.process}) {
		if m.group == c.Group {
			figures = append(figures, m.make(s)...)
		}
	}
	return figures
}

// Figures returns every figure of a fit, within one mode or, for 0, all.
func Figures(fit *work.Fit, mode int) []Figure {
	var all []Figure
	for _, group := range []Group{Fits, Planets, Exact, Evidence} {
		all = append(all, Chosen(fit, Choice{Group: group, Mode: mode})...)
	}
	if fit == nil {
		return nil
	}
	if fit.Comparison != nil && fit.Comparison.Census != nil {
		all = append(all, Inclusion(fit.Comparison.Census))
	}
	return append(all, outlookFigures(fit.Result, mode)...)
}
