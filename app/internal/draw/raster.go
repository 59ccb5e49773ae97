//go:build !js

package draw

import (
	"image"
	"image/color"
	"math"

	imagedraw "golang.org/x/image/draw"
	"golang.org/x/image/vector"
)

// Raster renders the drawing on its theme's paper, with scale pixels for each of
// its own. It serves the command line; a page has the browser's canvas.
func (l *List) Raster(scale float64) *image.RGBA {
	whole := image.NewRGBA(image.Rect(0, 0, int(l.Width*scale), int(l.Height*scale)))
	r := rasteriser{theme: l.Theme, scale: scale, clips: []*image.RGBA{whole}}
	imagedraw.Draw(whole, whole.Rect, r.ink(Paper), image.Point{}, imagedraw.Src)
	for _, o := range l.ops {
		r.replay(o)
	}
	return whole
}

type rasteriser struct {
	theme Theme
	scale float64
	// clips holds the picture, and then each part of it that drawing is confined to.
	clips []*image.RGBA
	path  vector.Rasterizer
}

func (r *rasteriser) ink(c Color) image.Image {
	rgba := r.theme.RGBA(c)
	return image.NewUniform(color.NRGBA{R: rgba[0], G: rgba[1], B: rgba[2], A: rgba[3]})
}

func (r *rasteriser) target() *image.RGBA { return r.clips[len(r.clips)-1] }

func (r *rasteriser) pixels(corner, size Point) image.Rectangle {
	at := func(v float64) int { return int(math.Round(v * r.scale)) }
	return image.Rect(at(corner.X), at(corner.Y), at(corner.X+size.X), at(corner.Y+size.Y))
}

func (r *rasteriser) replay(o op) {
	switch o.kind {
	case opLine:
		r.fill(o.style.Stroke, stroke(o.points, o.style)...)
	case opPolygon:
		r.shape(o.style, o.points)
	case opSegments:
		var outlines [][]Point
		for i := 0; i < len(o.points); i += 2 {
			outlines = append(outlines, stroke(o.points[i:i+2], o.style)...)
		}
		r.fill(o.style.Stroke, outlines...)
	case opDots:
		for _, p := range o.points {
			r.shape(o.style, oval(p, o.args[0], o.args[0], 0))
		}
	case opEllipse:
		r.shape(o.style, oval(o.points[0], o.args[0], o.args[1], o.args[2]))
	case opText:
		r.fill(o.style.Fill, lettering(o)...)
	case opImage:
		width, height := int(o.args[0]), int(o.args[1])
		source, scaler := &image.NRGBA{Pix: o.bytes, Stride: 4 * width, Rect: image.Rect(0, 0, width, height)}, imagedraw.NearestNeighbor
		if o.args[2] == 1 {
			scaler = imagedraw.ApproxBiLinear
		}
		scaler.Scale(r.target(), r.pixels(o.points[0], o.points[1]), source, source.Rect, imagedraw.Over, nil)
	case opClip:
		part, _ := r.target().SubImage(r.pixels(o.points[0], o.points[1])).(*image.RGBA)
		r.clips = append(r.clips, part)
	case opUnclip:
		r.clips = r.clips[:len(r.clips)-1]
	}
}

func (r *rasteriser) shape(s Style, corners []Point) {
	r.fill(s.Fill, corners)
	if len(corners) > 0 && s.Stroke.alpha > 0 {
		r.fill(s.Stroke, stroke(append(corners[:len(corners):len(corners)], corners[0]), s)...)
	}
}

// fill paints polygons in one pass, by the non-zero rule, so that overlaps are no darker.
func (r *rasteriser) fill(c Color, polygons ...[]Point) {
	// The rasteriser walks every row that an edge crosses, even far outside the picture.
	const far = 1e5
	place := func(v float64) float64 { return min(max(v*r.scale, -far), far) }
	var box image.Rectangle
	for _, polygon := range polygons {
		for _, p := range polygon {
			if x, y := int(place(p.X)), int(place(p.Y)); p.finite() {
				box = box.Union(image.Rect(x-1, y-1, x+2, y+2))
			}
		}
	}
	box = box.Intersect(r.target().Rect)
	if box.Empty() || c.alpha == 0 {
		return
	}
	r.path.Reset(box.Dx(), box.Dy())
	for _, polygon := range polygons {
		to, begun := r.path.MoveTo, false
		for _, p := range polygon {
			if p.finite() {
				to(float32(place(p.X)-float64(box.Min.X)), float32(place(p.Y)-float64(box.Min.Y)))
				to, begun = r.path.LineTo, true
			}
		}
		if begun {
			r.path.ClosePath()
		}
	}
	r.path.Draw(r.target(), box, r.ink(c), image.Point{})
}

// turned is the point at an offset from an origin, turned clockwise by angle degrees.
func turned(origin Point, dx, dy, angle float64) Point {
	sin, cos := math.Sincos(angle * math.Pi / 180)
	return Point{origin.X + dx*cos - dy*sin, origin.Y + dx*sin + dy*cos}
}

func oval(centre Point, rx, ry, angle float64) []Point {
	corners := make([]Point, min(96, 12+int(2*max(rx, ry))))
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = turned(centre, rx*cos, ry*sin, angle)
	}
	return corners
}

// stroke outlines a line as a box for each stretch or dash, and a disc at each
// bend. All wind the same way, so that they add where they overlap.
func stroke(points []Point, s Style) (outlines [][]Point) {
	const longestDashed = 1e4
	half, travelled := s.Width/2, 0.0
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		length := math.Hypot(b.X-a.X, b.Y-a.Y)
		if !a.finite() || !b.finite() || length == 0 {
			continue
		}
		angle := math.Atan2(b.Y-a.Y, b.X-a.X) * 180 / math.Pi
		box := func(from, to float64) []Point {
			return []Point{turned(a, from, -half, angle), turned(a, to, -half, angle), turned(a, to, half, angle), turned(a, from, half, angle)}
		}
		if s.Dash == 0 || length > longestDashed {
			outlines = append(outlines, box(0, length))
			if i > 1 {
				outlines = append(outlines, oval(a, half, half, 0))
			}
			continue
		}
		for from := -math.Mod(travelled, 2*s.Dash); from < length; from += 2 * s.Dash {
			if from+s.Dash > 0 {
				outlines = append(outlines, box(max(from, 0), min(from+s.Dash, length)))
			}
		}
		travelled += length
	}
	return outlines
}
