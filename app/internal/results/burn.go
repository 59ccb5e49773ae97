package results

import (
	"errors"
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
)

// BurnInField is a box for the steps of burn-in, which may be 0. Unless given, it is empty. An empty box calls unset.
func BurnInField(steps int, given bool, set func(int), unset func()) g.Node {
	field := ui.Field{Label: "Burn-in", Unit: "steps", Placeholder: "automatic", Attrs: g.Group{g.Attr("inputmode", "numeric")}, Set: func(text string) error {
		text = strings.ReplaceAll(strings.TrimSpace(text), ",", "")
		v, err := strconv.ParseFloat(text, 64)
		switch {
		case text == "":
			unset()
		case err != nil || v < 0 || v > math.MaxInt32 || v != math.Round(v):
			return errors.New("enter a whole number of steps, 0 or more")
		default:
			set(int(v))
		}
		return nil
	}}
	if given {
		field.Value = strconv.Itoa(steps)
	}
	return field
}

// burnIn returns the steps that were dropped from each chain, and the means to
// change them. That is nil for a sampler which has no burn-in.
func (p *Panel) burnIn() (steps int, set func(int)) {
	switch {
	case !p.ownRun():
		return p.foreign.burn, func(steps int) { p.openDraws(p.foreign.drawsFile, steps) }
	case p.result.Run == nil:
		return 0, nil
	}
	return p.result.Run.Burn, p.hooks.Burn
}

func (p *Panel) burnInControl() g.Node {
	steps, set := p.burnIn()
	if set == nil {
		return g.If(p.result.Run == nil, h.P(h.Class("hint"), g.Text("This sampler needs no burn-in: nothing of its search and learning is kept.")))
	}
	return BurnInField(steps, true, set, func() { set(0) })
}

// burnInButton takes the verdict's advice, if that is to raise the burn-in.
func (p *Panel) burnInButton() g.Node {
	advised := p.result.Verdict.BurnIn
	_, set := p.burnIn()
	if advised == 0 || set == nil {
		return nil
	}
	return ui.PrimaryButton("Raise the burn-in to "+numfmt.Count(advised), func() { set(advised) })
}

// trace lets the end of burn-in be dragged along it. The field does the same from the keyboard.
func (p *Panel) trace(f chainplot.Figure, version string) g.Node {
	_, set := p.burnIn()
	c := ui.Canvas{ID: "burn-in", Alt: f.Alt(), Class: "plot", Version: version, Paint: func(l *draw.List) {
		p.traceFrame = f.Plot.PaintIn(l, l.Bounds())
		if area := p.traceFrame.Area; p.dragged != nil {
			x := p.traceFrame.X.At(float64(*p.dragged))
			l.Rect(draw.Style{Fill: draw.Paper.Alpha(0.6)}, draw.Rect{X: area.X, Y: area.Y, W: x - area.X, H: area.H})
			l.Line(draw.Style{Stroke: draw.Ink, Width: 1.5}, draw.Point{X: x, Y: area.Y}, draw.Point{X: x, Y: area.Y + area.H})
		}
	}}
	if set == nil {
		return p.framed(f, c)
	}
	drag := func(e ui.Event) {
		const mostShare = 0.95
		if axis := p.traceFrame.X; e.Pressed && p.traceFrame.Area.W > 0 {
			p.dragged = new(int(min(max(axis.Value(e.X), 0), mostShare*axis.Max)))
			p.host.Repaint(c.ID)
		}
	}
	drop := func(e ui.Event) {
		if e.Passive { // the finger was scrolling the page
			p.dragged = nil
			p.host.Repaint(c.ID)
		}
		if p.dragged != nil {
			set(*p.dragged)
		}
	}
	f.Caption += " Drag across it to move the end of burn-in, for the table, the plots and the files alike."
	c.Class, c.Attrs = "plot results-draggable", g.Group{ui.On("pointerdown", drag), ui.On("pointermove", drag), ui.On("pointerup", drop)}
	return p.framed(f, c)
}
