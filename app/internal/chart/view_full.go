//go:build !light

package chart

import (
	"cmp"
	"io"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
)

// Render makes a View a node.
func (v View) Render(w io.Writer) error {
	c := ui.Chart{
		ID: v.ID, Alt: v.Alt, Class: cmp.Or(v.Class, "plot"), Version: v.Version, Paint: v.Drawing().Paint,
		Option: func(l *draw.List, zoom [2]float64) []byte { return v.Plot().option(l, zoom) },
	}
	if v.OnClick != nil {
		c.OnPick = func(e ui.Event) {
			p := v.Plot()
			v.OnClick(p.X.Backward(e.X), p.Y.Backward(e.Y))
		}
	}
	if v.OnBrush != nil {
		c.OnBrush = func(e ui.Event) {
			x := v.Plot().X
			v.OnBrush(x.Backward(e.X), x.Backward(e.X+e.Width))
		}
	}
	return c.Render(w)
}
