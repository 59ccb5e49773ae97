package chart

import (
	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
)

// View is a plot on a page. ECharts suits a plot that stands still; one that
// changes in every frame is better as a ui.Canvas that paints a Plot.
type View struct {
	// ID, Alt, Class and Version are as for a ui.Canvas. Class is "plot" by default.
	ID, Alt, Class, Version string
	// Plot is called only when the chart must be drawn.
	Plot func() Plot
	// OnClick is told the values at which the plot was clicked.
	OnClick func(x, y float64)
	// OnBrush is told the range of x that was dragged over. Without it, dragging
	// zooms in and a double click zooms out.
	OnBrush func(lo, hi float64)
}

// Drawing is the plot as a figure that can be printed and saved.
func (v View) Drawing() ui.Drawing {
	return ui.Drawing{Alt: v.Alt, Width: 720, Height: 400, Paint: func(l *draw.List) { v.Plot().Paint(l) }}
}
