package stage

import (
	"math"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/internal/numfmt"
)

// paintGround draws what does not move, on a canvas of its own beneath the rest.
func (p *Player) paintGround(l *draw.List) {
	if len(p.lanes) == 0 && p.scenery.Marginals == nil {
		return // a fit has no axes until it has a run
	}
	panels := p.panels(l)
	for i := range panels {
		pan := &panels[i]
		if !p.Bare {
			l.Grid(pan.Frame)
			l.YAxis(pan.Frame, pan.outer.X)
			l.XAxis(draw.NewFrame(pan.whole(), pan.X.Axis, pan.Y.Axis))
		}
		backdrop := p.scenery.Backdrop
		if pan.centred {
			backdrop = *p.scenery.Centred
		}
		l.Clip(pan.whole(), func() { p.paintDensity(l, pan, backdrop, draw.Muted) })
		if p.radial() {
			p.paintPeak(l, pan)
		}
		if pan.fall.H > 0 {
			l.Text(draw.Font{Color: draw.Muted, Align: draw.Centre, Angle: -90}, draw.Point{X: pan.outer.X + 0.7*l.Em, Y: pan.fall.Y + pan.fall.H/2}, "← earlier")
		}
		title := draw.Point{X: pan.Area.X, Y: pan.outer.Y + 0.9*l.Em}
		switch {
		case len(p.lanes) > 1:
			l.Dots(draw.Style{Fill: draw.Series(i)}, 0.36*l.Em, draw.Point{X: title.X + 0.36*l.Em, Y: title.Y})
			l.Text(draw.Font{Bold: true}, draw.Point{X: title.X + 1.1*l.Em, Y: title.Y}, p.laneTitle(i))
		case len(panels) > 1 && p.scenery.Centred != nil:
			l.Text(draw.Font{Bold: true}, title, []string{"As it is sampled", "Mapped back to the funnel"}[i])
		case len(panels) > 1:
			l.Text(draw.Font{Bold: true}, title, []string{"As it is", "Turned and stretched"}[i])
		case pan.curve == nil && p.scenery.Backdrop.Side > 0 && !p.Bare:
			paintContourKey(l, pan.Area)
		}
	}
}

func paintContourKey(l *draw.List, a draw.Rect) {
	text := "Contours hold"
	for i, share := range sim.Shares {
		text += []string{" ", ", ", " and "}[i] + numfmt.Fixed(100*share, 0)
	}
	l.Text(draw.Font{Color: draw.Muted, Size: 0.85 * l.Em, Align: draw.Right}, draw.Point{X: a.X + a.W - 4, Y: a.Y + a.H - 0.8*l.Em}, text+" %")
}

func contourStyle(c draw.Color, i int) draw.Style {
	return draw.Style{Stroke: c.Alpha([]float64{0.8, 0.55, 0.32}[i]), Width: 1.1}
}

// paintDensity shades a density and outlines it, in a tint of c.
func (p *Player) paintDensity(l *draw.List, pan *panel, b sim.Backdrop, c draw.Color) {
	switch {
	case pan.warp != nil && !pan.centred:
		for i, share := range sim.Shares {
			style, radius := contourStyle(c, i), math.Sqrt(-2*math.Log(1-share))*(pan.X.At(1)-pan.X.At(0))
			style.Fill = c.Alpha(0.08)
			l.Ellipse(style, pan.At(0, 0), radius, radius, 0)
		}
	case b.Curve != nil && p.scenery.Integer:
		for i := range b.Curve.Len() {
			if v := b.Curve.At(i); v.Y > 0 {
				l.Rect(draw.Style{Fill: c.Alpha(0.12), Stroke: c.Alpha(0.8)}, bar(pan.Frame, v.X, 0.8, v.Y))
			}
		}
	case b.Curve != nil:
		line := pan.plain(b.Curve)
		l.Polygon(draw.Style{Fill: c.Alpha(0.12)}, append(line, pan.At(b.Box.Hi.X, 0), pan.At(b.Box.Lo.X, 0))...)
		l.Line(draw.Style{Stroke: c, Width: 1.5}, line...)
	case b.Side > 0:
		shade := make([]float64, len(b.Shade))
		for i, v := range b.Shade {
			shade[i] = float64(v) / 255
		}
		lo, hi := pan.At(b.Box.Lo.X, b.Box.Hi.Y), pan.At(b.Box.Hi.X, b.Box.Lo.Y)
		l.Image(draw.Rect{X: lo.X, Y: lo.Y, W: hi.X - lo.X, H: hi.Y - lo.Y}, b.Side, b.Side, l.Theme.Shade(shade, c.Alpha(0.3)), true)
		for i, ends := range b.Contours {
			l.Segments(contourStyle(c, i), pan.plain(ends)...)
		}
	}
}

func bar(f draw.Frame, centre, width, height float64) draw.Rect {
	lo, hi := f.At(centre-width/2, height), f.At(centre+width/2, 0)
	return draw.Rect{X: lo.X, Y: lo.Y, W: hi.X - lo.X, H: hi.Y - lo.Y}
}
