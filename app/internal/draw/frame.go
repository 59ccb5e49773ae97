package draw

import (
	"cmp"
	"math"
)

// Frame is the data area of a plot, with its scales. Keep the last one drawn to
// turn a pointer's position into values.
type Frame struct {
	Area Rect
	X, Y Scale
}

// NewFrame spreads the axes over exactly the given area.
func NewFrame(area Rect, x, y Axis) Frame {
	return Frame{area, x.Scale(area.X, area.X+area.W), y.Scale(area.Y+area.H, area.Y)}
}

// At is the position of a pair of values.
func (f Frame) At(x, y float64) Point { return Point{f.X.At(x), f.Y.At(y)} }

// Points is the positions of pairs of values.
func (f Frame) Points(x, y []float64) []Point {
	points := make([]Point, min(len(x), len(y)))
	for i := range points {
		points[i] = f.At(x[i], y[i])
	}
	return points
}

// rightMargin is the room beside a frame, in ems.
const rightMargin = 0.9

// Layout fits a frame into outer, leaving room for its numbers and titles.
func (l *List) Layout(outer Rect, x, y Axis) Frame {
	left, bottom := 2.0, 2.0
	if !x.Bare {
		bottom += 1.7 * l.Em
	}
	if x.Title() != "" {
		bottom += 1.5 * l.Em
	}
	if !y.Bare {
		// Room for four digits at least keeps a live plot from shifting as its range grows.
		left += max(l.widest(l.YTicks(y, outer.H-bottom-0.7*l.Em)), float64(cmp.Or(y.Digits, 4))*TextWidth("0", l.tickSize())) + 0.6*l.Em
	}
	if y.Title() != "" {
		left += 1.5 * l.Em
	}
	return NewFrame(outer.Inset(0.7*l.Em, rightMargin*l.Em, bottom, left), x, y)
}

// Axes lays out a frame in outer, and draws its grid, numbers and titles.
func (l *List) Axes(outer Rect, x, y Axis) Frame {
	f := l.Layout(outer, x, y)
	l.Grid(f)
	l.XAxis(f)
	l.YAxis(f, outer.X)
	if l.Theme == Print {
		l.box(f)
	}
	return f
}

// box closes a frame and marks its upright axis, as journals ask.
func (l *List) box(f Frame) {
	a := f.Area
	left, base := crisp(a.X), crisp(a.Y+a.H)
	l.Line(Style{Stroke: Muted.Alpha(0.7)}, Point{left, base}, Point{left, a.Y}, Point{a.X + a.W, a.Y}, Point{a.X + a.W, base})
	for _, t := range l.YTicks(f.Y.Axis, a.H) {
		y := crisp(f.Y.At(t.Value))
		l.Line(Style{Stroke: Muted.Alpha(0.7)}, Point{left - 4, y}, Point{left, y})
	}
}

// Grid draws faint lines at the ticks of both axes, unless they are bare.
func (l *List) Grid(f Frame) {
	a := f.Area
	var ends []Point
	for _, t := range l.XTicks(f.X.Axis, a.W) {
		ends = append(ends, Point{crisp(f.X.At(t.Value)), a.Y}, Point{crisp(f.X.At(t.Value)), a.Y + a.H})
	}
	for _, t := range l.YTicks(f.Y.Axis, a.H) {
		ends = append(ends, Point{a.X, crisp(f.Y.At(t.Value))}, Point{a.X + a.W, crisp(f.Y.At(t.Value))})
	}
	l.Segments(Style{Stroke: Grid.Alpha(0.7)}, ends...)
}

// XAxis draws the base line of a frame, with numbers and a title below it.
func (l *List) XAxis(f Frame) {
	a := f.Area
	base := crisp(a.Y + a.H)
	ends := []Point{{a.X, base}, {a.X + a.W, base}}
	for _, t := range l.XTicks(f.X.Axis, a.W) {
		x, half := crisp(f.X.At(t.Value)), TextWidth(t.Text, l.tickSize())/2
		ends = append(ends, Point{x, base}, Point{x, base + 4})
		if x-half >= -2 && x+half <= l.Width+2 {
			l.Text(Font{Color: Muted, Size: l.tickSize(), Align: Centre}, Point{x, base + 1.05*l.Em}, t.Text)
		}
	}
	l.Segments(Style{Stroke: Muted.Alpha(0.7)}, ends...)
	if !f.X.Bare {
		base += 1.6 * l.Em
	}
	if title := f.X.Title(); title != "" {
		l.Text(Font{Align: Centre}, Point{a.X + a.W/2, base + 0.85*l.Em}, title)
	}
}

// YAxis draws numbers to the left of a frame, and a title whose edge is at the pixel left.
func (l *List) YAxis(f Frame, left float64) {
	a := f.Area
	for _, t := range l.YTicks(f.Y.Axis, a.H) {
		l.Text(Font{Color: Muted, Size: l.tickSize(), Align: Right}, Point{a.X - 0.5*l.Em, f.Y.At(t.Value)}, t.Text)
	}
	if title := f.Y.Title(); title != "" {
		l.Text(Font{Align: Centre, Angle: -90}, Point{left + 0.7*l.Em, a.Y + a.H/2}, title)
	}
}

func (l *List) tickSize() float64 { return 0.92 * l.Em }

// XTicks gives the ticks of a level axis, but none whose text the picture's edge would cut.
func (l *List) XTicks(a Axis, width float64) []Tick {
	const leftMargin = 1.6 // that of an upright axis with a title and no numbers
	scale := a.Scale(0, width)
	whole := func(n int) (kept []Tick) {
		for _, t := range a.Ticks(n) {
			x, half := scale.At(t.Value), TextWidth(t.Text, l.tickSize())/2
			if x-half >= -leftMargin*l.Em && x+half <= width+rightMargin*l.Em {
				kept = append(kept, t)
			}
		}
		return kept
	}
	return fitTicks(a, min(int(width/(5*l.Em)), 10), whole, func(ticks []Tick) float64 { return (l.widest(ticks) + 0.9*l.Em) / width })
}

// YTicks gives the ticks of an upright axis.
func (l *List) YTicks(a Axis, height float64) []Tick {
	return fitTicks(a, min(int(height/(3*l.Em)), 8), a.Ticks, func([]Tick) float64 { return 1.2 * l.Em / height })
}

// fitTicks gives about n ticks: fewer if their texts would touch, and more if there
// are too few to read a scale from. Room is the share of the axis that a text needs.
func fitTicks(a Axis, n int, about func(n int) []Tick, room func([]Tick) float64) []Tick {
	if a.Bare {
		return nil
	}
	scale := a.Scale(0, 1)
	apart := func(ticks []Tick) bool {
		need := room(ticks)
		for i := 1; i < len(ticks); i++ {
			if math.Abs(scale.At(ticks[i].Value)-scale.At(ticks[i-1].Value)) < need {
				return false
			}
		}
		return true
	}
	n = max(n, 2)
	ticks := about(n)
	for ; n > 2 && !apart(ticks); ticks = about(n) {
		n--
	}
	for more := n + 1; len(ticks) < 3 && more <= n+8; more++ {
		finer := about(more)
		if apart(finer) {
			ticks = finer
		} else if len(ticks) < 2 && len(finer) >= 2 {
			ticks = []Tick{finer[0], finer[len(finer)-1]}
		}
	}
	return ticks
}

func (l *List) widest(ticks []Tick) float64 {
	width := 0.0
	for _, t := range ticks {
		width = max(width, TextWidth(t.Text, l.tickSize()))
	}
	return width
}

// crisp centres a thin line on a pixel.
func crisp(v float64) float64 { return math.Floor(v) + 0.5 }
