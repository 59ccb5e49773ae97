// Package draw is a display list: a drawing is recorded once in Go, and then
// replayed on a canvas in one call or written as SVG.
//
// Coordinates are CSS pixels from the top left. A point that is not finite is
// skipped, and breaks a line.
package draw

import (
	"math"
	"unicode/utf8"
)

// Point is a position in pixels.
type Point struct{ X, Y float64 }

func (p Point) finite() bool { return math.Abs(p.X) < 1e30 && math.Abs(p.Y) < 1e30 }

// Rect is a box in pixels.
type Rect struct{ X, Y, W, H float64 }

// Inset shrinks r by the given margins.
func (r Rect) Inset(top, right, bottom, left float64) Rect {
	return Rect{r.X + left, r.Y + top, max(r.W-left-right, 1), max(r.H-top-bottom, 1)}
}

// Contains reports whether p lies in r.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X <= r.X+r.W && p.Y >= r.Y && p.Y <= r.Y+r.H
}

// Style is how a shape is filled and outlined.
type Style struct {
	Fill, Stroke Color
	// Width is that of the stroke: 1 by default.
	Width float64
	// Dash is the length of the dashes and gaps; 0 is a solid line.
	Dash float64
}

// Align is the side of a text that lies at its position.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Font is how a text is set. Texts are centred vertically on their position.
type Font struct {
	// Color is Ink, and Size the list's Em, by default.
	Color Color
	Size  float64
	Align Align
	Bold  bool
	// Angle turns the text clockwise, in degrees.
	Angle float64
}

// The numbers of the operations are shared with static/js/canvas.js.
type opKind uint8

const (
	opLine opKind = iota
	opPolygon
	opSegments
	opDots
	opEllipse
	opText
	opImage
	opClip
	opUnclip
)

type op struct {
	kind  opKind
	style Style
	// args are the radius of dots; the radii and angle of an ellipse; the size,
	// alignment, weight and angle of a text; an image's size and smoothing.
	args   [4]float64
	points []Point
	// bytes is a text in UTF-8, or an image in RGBA.
	bytes []byte
}

// List is a drawing. Its methods copy the points that they are given.
type List struct {
	Width, Height float64
	// Em is the size of ordinary text. It grows with the page's type.
	Em    float64
	Theme Theme

	ops    []op
	points []Point
}

const usualEm = 13

// New starts an empty drawing.
func New(width, height float64, theme Theme) *List {
	return &List{Width: width, Height: height, Em: usualEm, Theme: theme}
}

// Reset empties the list and keeps its memory, for the next frame.
func (l *List) Reset() { l.ops, l.points = l.ops[:0], l.points[:0] }

// Len is the number of operations recorded.
func (l *List) Len() int { return len(l.ops) }

// Bounds is the whole drawing.
func (l *List) Bounds() Rect { return Rect{0, 0, l.Width, l.Height} }

func (l *List) add(o op, points ...Point) {
	if o.style.Width == 0 {
		o.style.Width = 1
	}
	start := len(l.points)
	l.points = append(l.points, points...)
	o.points = l.points[start:]
	l.ops = append(l.ops, o)
}

// Line joins the points in order.
func (l *List) Line(s Style, points ...Point) { l.add(op{kind: opLine, style: s}, points...) }

// Polygon is a closed Line.
func (l *List) Polygon(s Style, points ...Point) { l.add(op{kind: opPolygon, style: s}, points...) }

// Segments joins the points in pairs, as for error bars and contours.
func (l *List) Segments(s Style, points ...Point) {
	l.add(op{kind: opSegments, style: s}, points[:len(points)&^1]...)
}

// Dots draws a disc at each point. Translucent dots darken where they overlap.
func (l *List) Dots(s Style, radius float64, points ...Point) {
	l.add(op{kind: opDots, style: s, args: [4]float64{math.Abs(radius)}}, points...)
}

// Ellipse draws an ellipse, turned clockwise by angle degrees.
func (l *List) Ellipse(s Style, centre Point, rx, ry, angle float64) {
	l.add(op{kind: opEllipse, style: s, args: [4]float64{math.Abs(rx), math.Abs(ry), angle}}, centre)
}

// Rect draws a box.
func (l *List) Rect(s Style, r Rect) {
	l.Polygon(s, Point{r.X, r.Y}, Point{r.X + r.W, r.Y}, Point{r.X + r.W, r.Y + r.H}, Point{r.X, r.Y + r.H})
}

// Text sets one line of plain text.
func (l *List) Text(f Font, at Point, text string) {
	if f.Color == (Color{}) {
		f.Color = Ink
	}
	if f.Size == 0 {
		f.Size = l.Em
	}
	weight := 400.0
	if f.Bold {
		weight = 600
	}
	args := [4]float64{f.Size, float64(f.Align), weight, f.Angle}
	l.add(op{kind: opText, style: Style{Fill: f.Color}, args: args, bytes: []byte(text)}, at)
}

// TextWidth estimates the width of a text of the given size, erring on the wide side.
func TextWidth(text string, size float64) float64 {
	return 0.6 * size * float64(utf8.RuneCountInString(text))
}

// Image stretches width × height pixels of RGBA, top row first, over r. The
// list keeps rgba, so a caller may make a background once and draw it in each frame.
func (l *List) Image(r Rect, width, height int, rgba []byte, smooth bool) {
	if width <= 0 || height <= 0 {
		return
	}
	o := op{kind: opImage, args: [4]float64{float64(width), float64(height)}, bytes: rgba[:4*width*height]}
	if smooth {
		o.args[2] = 1
	}
	l.add(o, Point{r.X, r.Y}, Point{r.W, r.H})
}

// Shade turns values in [0, 1] into the pixels of a heat map, from clear to c.
func (t Theme) Shade(values []float64, c Color) []byte {
	rgba := t.RGBA(c)
	pixels := make([]byte, 0, 4*len(values))
	for _, v := range values {
		pixels = append(pixels, rgba[0], rgba[1], rgba[2], uint8(float64(rgba[3])*unit(v)))
	}
	return pixels
}

// Clip confines to r whatever inside draws.
func (l *List) Clip(r Rect, inside func()) {
	l.add(op{kind: opClip}, Point{r.X, r.Y}, Point{r.W, r.H})
	inside()
	l.add(op{kind: opUnclip})
}

// Texts lists the texts of the drawing, in order.
func (l *List) Texts() []string {
	var texts []string
	for _, o := range l.ops {
		if o.kind == opText {
			texts = append(texts, string(o.bytes))
		}
	}
	return texts
}
