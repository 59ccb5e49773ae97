package results

import (
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/draw"
	"tempera/app/internal/export"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/stage"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

const pointedID = "corner-pointed"

// pointing is the draw that the reader points at in the corner plot.
type pointing struct {
	cells []chainplot.Cell
	// wanted is nil while the pointer is over no cell. Only one question is out at a time.
	wanted  *pointedArg
	waiting bool
	draw    *pointedDraw
}

// pointedArg is a place in one cell.
type pointedArg struct {
	Mode       int
	Across, Up string
	X, Y       draw.Axis
	// At is in shares of the axes.
	At draw.Point
}

type pointedDraw struct {
	Values map[string]float64
	Step   modelplot.Step
}

// pointedQuery finds the nearest draw, and sets its curve beside the best fit's.
var pointedQuery = aboutFit("pointed", func(fit *work.Fit, arg pointedArg) (*pointedDraw, error) {
	d := export.Aligned(fit, arg.Mode)
	across, up := slices.Concat(d.Values[d.Column(arg.Across)]...), slices.Concat(d.Values[d.Column(arg.Up)]...)
	x, y := arg.X.Scale(0, 1), arg.Y.Scale(0, 1)
	nearest, least := -1, math.Inf(1)
	for i := range across {
		dx, dy := x.At(across[i])-arg.At.X, y.At(up[i])-arg.At.Y
		if dx*dx+dy*dy < least {
			nearest, least = i, dx*dx+dy*dy
		}
	}
	if nearest < 0 {
		return nil, nil
	}
	row, found := d.Row(nearest), &pointedDraw{Values: map[string]float64{}}
	for column, p := range d.Parameters {
		found.Values[p.Name] = row[column]
	}
	best := fit.Result.Solution(arg.Mode).Row(d.Parameters, func(s analysis.Summary) float64 { return s.MAP })
	found.Step = modelplot.NewStep(fit.Problem, modelplot.Curve{Row: best, Color: draw.Accent}, modelplot.Curve{Row: row, Color: stage.PointedColor})
	return found, nil
})

func (p *Panel) pointingHint() string {
	if !p.ownRun() {
		return ""
	}
	return " Point at a draw to see its curve beside the best fit's."
}

// cornerLayers lays the draw that is pointed at over the corner plot, which is too costly to paint again for it.
func (p *Panel) cornerLayers(c chainplot.Corner, version string) g.Node {
	plot := ui.Canvas{ID: "corner", Alt: c.Alt(), Version: version, Class: "plot-square", Paint: func(l *draw.List) { p.pointing.cells = c.PaintCells(l) }}
	class := h.Class("results-corner results-corner-" + strconv.Itoa(len(c.Marginals)))
	if !p.ownRun() {
		return h.Div(class, plot)
	}
	return h.Div(class, plot, ui.Canvas{
		ID: pointedID, Alt: "The curve of the draw that is pointed at", Version: version, Paint: p.paintPointed, Layer: ui.Over,
		Attrs: g.Group{h.Aria("hidden", "true"), ui.On("pointermove", p.point), ui.On("click", p.point), ui.On("pointerleave", p.point)},
	})
}

func (p *Panel) point(e ui.Event) {
	p.pointing.wanted = nil
	for _, cell := range p.pointing.cells {
		if a := cell.Area; a.Contains(draw.Point{X: e.X, Y: e.Y}) {
			at := draw.Point{X: (e.X - a.X) / a.W, Y: 1 - (e.Y-a.Y)/a.H}
			p.pointing.wanted = &pointedArg{p.mode, cell.Across, cell.Up, cell.X.Axis, cell.Y.Axis, at}
		}
	}
	p.askPointed()
}

func (p *Panel) askPointed() {
	v, shown := &p.pointing, p.shown
	asked := v.wanted
	if asked == nil {
		v.draw = nil
		p.host.Repaint(pointedID)
		return
	}
	if v.waiting {
		return
	}
	v.waiting = true
	pointedQuery.Ask(p.asker, *asked, func(found *pointedDraw, _ error) { // without an answer there is just no curve
		if shown != p.shown {
			return
		}
		v.draw, v.waiting = found, false
		p.host.Repaint(pointedID)
		if v.wanted != asked {
			p.askPointed()
		}
	})
}

// paintPointed rings the draw in every cell, and draws its curve in the empty corner of the plot.
func (p *Panel) paintPointed(l *draw.List) {
	found, cells := p.pointing.draw, p.pointing.cells
	if found == nil || len(cells) == 0 {
		return
	}
	for _, cell := range cells {
		if at := cell.At(found.Values[cell.Across], found.Values[cell.Up]); cell.Area.Contains(at) {
			l.Dots(draw.Style{Fill: stage.PointedColor, Stroke: draw.Paper, Width: 1.5}, 0.3*l.Em, at)
		}
	}
	const left, tall = 0.54, 0.4
	inset := draw.Rect{X: left * l.Width, W: (1 - left) * l.Width, H: tall * l.Height}
	l.Rect(draw.Style{Fill: draw.Paper}, inset)
	l.Em = min(l.Em, inset.W/24)
	found.Step.PaintIn(l, inset)
}
