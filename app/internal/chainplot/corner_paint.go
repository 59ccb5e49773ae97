package chainplot

import (
	"math"
	"slices"
	"strings"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
)

// CornerCaption says how to read a corner plot.
const CornerCaption = "The diagonal shows each parameter by itself, with its median and 68 % interval dashed. " +
	"The contours enclose the densest 68 % and 95 % of each pair's draws, and a cross marks the MAP where there is one."

// Alt lists what the corner plot shows.
func (c Corner) Alt() string {
	var titles []string
	for _, m := range c.Marginals {
		titles = append(titles, m.Axis.Label+": "+m.Title.WithUnit(m.Axis.Unit))
	}
	return "Corner plot. " + strings.Join(titles, "; ") + "."
}

// Drawing is the corner plot at a size at which every cell can be read.
func (c Corner) Drawing() ui.Drawing {
	side := max(420, 130+135*float64(len(c.Marginals)))
	return ui.Drawing{Alt: c.Alt(), Width: side, Height: side, Paint: c.Paint, Wide: len(c.Marginals) > 3}
}

// Paint draws the plot in the largest square that the list holds.
func (c Corner) Paint(l *draw.List) { c.PaintCells(l) }

// Cell is where the joint distribution of two parameters was drawn.
type Cell struct {
	draw.Frame
	// Across and Up are their names.
	Across, Up string
}

// PaintCells is Paint, and returns the cells under the diagonal.
func (c Corner) PaintCells(l *draw.List) (cells []Cell) {
	n := float64(len(c.Marginals))
	if n == 0 {
		return nil
	}
	side := min(l.Width, l.Height)
	em := min(l.Em, max(8.5, side/(n+1)/8.5))
	ticks, widest := make([][]draw.Tick, len(c.Marginals)), 0.0
	for i, m := range c.Marginals {
		ticks[i] = cornerTicks(m.Axis, side/(n+1)/em)
		for _, t := range ticks[i] {
			widest = max(widest, draw.TextWidth(t.Text, 0.88*em))
		}
	}
	margin, top, gap := 0.75*widest+2.9*em, 3.4*em, 0.45*em
	pitch := (side - margin - top + gap) / n
	left := (l.Width - side + top - em) / 2
	p := cornerPainter{l, em, margin}

	joints := c.Joints
	for row, m := range c.Marginals {
		for column, other := range c.Marginals[:row+1] {
			area := draw.Rect{X: left + margin + float64(column)*pitch, Y: top + float64(row)*pitch, W: pitch - gap, H: pitch - gap}
			f := draw.NewFrame(area, other.Axis, m.Axis)
			if column == row {
				p.marginal(area, m)
			} else {
				p.joint(f, joints[0], f.At(other.MAP, m.MAP))
				p.side(f, ticks[row], column == 0)
				joints, cells = joints[1:], append(cells, Cell{f, other.Name, m.Name})
			}
			p.foot(f, ticks[column], row == len(c.Marginals)-1)
			l.Rect(draw.Style{Stroke: draw.Muted.Alpha(0.55)}, area)
		}
	}
	return cells
}

// cornerTicks gives a cell that many ems wide three ticks where they fit, and
// never fewer than two. None is so near an end as to meet the next cell's.
func cornerTicks(a draw.Axis, ems float64) (ticks []draw.Tick) {
	const usualGap, leastGap, endGap, mostAsked = 2.6, 1.4, 0.4, 20
	scale := a.Scale(0, ems)
	for n := min(6, max(3, int(ems/usualGap))); len(ticks) < 3 && n <= mostAsked; n++ {
		finer := slices.DeleteFunc(a.Ticks(n), func(t draw.Tick) bool { return scale.At(t.Value) > ems-endGap })
		if len(finer) > 2 && float64(len(finer))*leastGap > ems {
			if len(ticks) < 2 {
				ticks = []draw.Tick{finer[0], finer[len(finer)-1]}
			}
			break
		}
		ticks = finer
	}
	return ticks
}

type cornerPainter struct {
	*draw.List
	em, margin float64
}

func (p cornerPainter) marginal(area draw.Rect, m CornerMarginal) {
	f := draw.NewFrame(area, m.Axis, draw.Axis{Max: 1.1})
	outline := append(append([]draw.Point{f.At(m.Axis.Min, 0)}, f.Points(m.X, m.Y)...), f.At(m.Axis.Max, 0))
	p.Clip(area, func() {
		p.Polygon(draw.Style{Fill: draw.Accent.Alpha(0.18)}, outline...)
		p.Line(draw.Style{Stroke: draw.Accent, Width: 1.4}, outline...)
		for _, v := range m.Marks {
			p.Line(draw.Style{Stroke: draw.Ink.Alpha(0.65), Dash: 3}, f.At(v, 0), f.At(v, 1.1))
		}
	})
	centre := area.X + area.W/2
	p.fitted(draw.Font{Bold: true}, draw.Point{X: centre, Y: area.Y - 2.6*p.em}, m.Axis.Title(), area.W)
	p.title(draw.Point{X: centre, Y: area.Y - 1.1*p.em}, m, area.W)
}

// title centres an estimate, and shrinks it if it is wider than the room.
func (p cornerPainter) title(centre draw.Point, m CornerMarginal, room float64) {
	q := Quote{Estimate: m.Title}
	q.paint(p.List, centre, min(p.em, room/q.width()))
}

// fitted centres a text, and shrinks it if it is wider than the room.
func (p cornerPainter) fitted(font draw.Font, at draw.Point, text string, room float64) {
	font.Align, font.Size = draw.Centre, min(p.em, room/draw.TextWidth(text, 1))
	p.Text(font, at, text)
}

func (p cornerPainter) joint(f draw.Frame, j CornerJoint, peak draw.Point) {
	place := func(points []draw.Point) []draw.Point {
		placed := make([]draw.Point, len(points))
		for i, point := range points {
			placed[i] = draw.Point{X: f.Area.X + point.X*f.Area.W, Y: f.Area.Y + (1-point.Y)*f.Area.H}
		}
		return placed
	}
	p.Image(f.Area, gridSize, gridSize, p.Theme.Shade(j.Shade, draw.Accent.Alpha(0.85)), true)
	p.Dots(draw.Style{Fill: draw.Accent.Alpha(0.4)}, 0.9, place(j.Strays)...)
	p.Segments(draw.Style{Stroke: draw.Ink.Alpha(0.85), Width: 1.2}, place(j.Contours[0])...)
	p.Segments(draw.Style{Stroke: draw.Ink.Alpha(0.55)}, place(j.Contours[1])...)
	if arm := 0.35 * p.em; !math.IsNaN(peak.X+peak.Y) && f.Area.Contains(peak) {
		p.Segments(draw.Style{Stroke: draw.Series(1), Width: 1.8},
			draw.Point{X: peak.X - arm, Y: peak.Y}, draw.Point{X: peak.X + arm, Y: peak.Y},
			draw.Point{X: peak.X, Y: peak.Y - arm}, draw.Point{X: peak.X, Y: peak.Y + arm})
	}
}

const tickLength = 3

func (p cornerPainter) tickFont() draw.Font {
	return draw.Font{Color: draw.Muted, Size: 0.88 * p.em, Align: draw.Right, Angle: -45}
}

// foot draws the ticks along the bottom of a cell, and on the last row their numbers and title.
func (p cornerPainter) foot(f draw.Frame, ticks []draw.Tick, labelled bool) {
	base := f.Area.Y + f.Area.H
	var ends []draw.Point
	for _, t := range ticks {
		x := f.X.At(t.Value)
		ends = append(ends, draw.Point{X: x, Y: base}, draw.Point{X: x, Y: base - tickLength})
		if labelled {
			p.Text(p.tickFont(), draw.Point{X: x + 0.15*p.em, Y: base + 0.6*p.em}, t.Text)
		}
	}
	p.Segments(draw.Style{Stroke: draw.Muted}, ends...)
	if labelled {
		p.fitted(draw.Font{}, draw.Point{X: f.Area.X + f.Area.W/2, Y: base + p.margin - 0.9*p.em}, f.X.Title(), f.Area.W)
	}
}

// side does the same along the left of a cell.
func (p cornerPainter) side(f draw.Frame, ticks []draw.Tick, labelled bool) {
	var ends []draw.Point
	for _, t := range ticks {
		y := f.Y.At(t.Value)
		ends = append(ends, draw.Point{X: f.Area.X, Y: y}, draw.Point{X: f.Area.X + tickLength, Y: y})
		if labelled {
			p.Text(p.tickFont(), draw.Point{X: f.Area.X - 0.6*p.em, Y: y - 0.15*p.em}, t.Text)
		}
	}
	p.Segments(draw.Style{Stroke: draw.Muted}, ends...)
	if labelled {
		p.fitted(draw.Font{Angle: -90}, draw.Point{X: f.Area.X - p.margin + 0.9*p.em, Y: f.Area.Y + f.Area.H/2}, f.Y.Title(), f.Area.H)
	}
}
