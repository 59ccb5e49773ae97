package draw

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"html"
	"image"
	"image/png"
	"math"
	"strconv"
	"strings"
)

// SVG writes the drawing, on its theme's paper, as an element that can stand
// alone as a file or go inside a page. The description is its text alternative.
func (l *List) SVG(description string) (file []byte) {
	for next, more := l.SVGParts(description), true; more; {
		var part []byte
		part, more = next()
		file = append(file, part...)
	}
	return file
}

// svgPartSize takes a browser some ten milliseconds to write.
const svgPartSize = 64 << 10

// SVGParts returns a function that gives the SVG a part at a time. A part is valid until the next call.
func (l *List) SVGParts(description string) (next func() (part []byte, more bool)) {
	w, ops := &svgWriter{theme: l.Theme}, l.ops
	width, height, fonts := number(l.Width), number(l.Height), "system-ui, Helvetica"
	if l.Theme == Print {
		width, height, fonts = number(l.Width/unitsInMillimetre)+"mm", number(l.Height/unitsInMillimetre)+"mm", "Helvetica"
	}
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%s" height="%s" viewBox="0 0 %s %s" `+
		`font-family="%s, Arial, sans-serif" stroke-linejoin="round"><title>%s</title>`,
		width, height, number(l.Width), number(l.Height), fonts, escape(description))
	w.printf(`<rect width="100%%" height="100%%"%s/>`, w.paint("fill", Paper))
	return func() ([]byte, bool) {
		for ; len(ops) > 0 && w.Len() < svgPartSize; ops = ops[1:] {
			w.write(ops[0])
		}
		if len(ops) == 0 {
			w.WriteString("</svg>")
		}
		return w.Next(w.Len()), len(ops) > 0
	}
}

type svgWriter struct {
	bytes.Buffer
	theme Theme
	spare *png.EncoderBuffer
}

// Get and Put let all images share one compressor, which costs more to make than to use.
func (w *svgWriter) Get() *png.EncoderBuffer  { return w.spare }
func (w *svgWriter) Put(b *png.EncoderBuffer) { w.spare = b }

func (w *svgWriter) printf(format string, args ...any) { w.Write(fmt.Appendf(nil, format, args...)) }

func (w *svgWriter) write(o op) {
	switch o.kind {
	case opLine, opPolygon, opSegments:
		w.printf(`<path d="%s"%s/>`, path(o), w.style(o.style))
	case opDots:
		w.printf(`<g%s>`, w.style(o.style))
		for _, p := range o.points {
			if p.finite() {
				w.printf(`<circle cx="%s" cy="%s" r="%s"/>`, number(p.X), number(p.Y), number(o.args[0]))
			}
		}
		w.WriteString("</g>")
	case opEllipse:
		if o.points[0].finite() {
			w.printf(`<ellipse rx="%s" ry="%s"%s%s/>`, number(o.args[0]), number(o.args[1]), place(o.points[0], o.args[2]), w.style(o.style))
		}
	case opText:
		if o.points[0].finite() {
			anchor := [...]string{Left: "start", Centre: "middle", Right: "end"}[Align(o.args[1])]
			w.printf(`<text dy=".35em" font-size="%s" text-anchor="%s" font-weight="%s"%s%s>%s</text>`, number(o.args[0]), anchor,
				number(o.args[2]), place(o.points[0], o.args[3]), w.paint("fill", o.style.Fill), escape(string(o.bytes)))
		}
	case opImage:
		w.image(o)
	case opClip:
		// The name follows from the box, so that drawings on one page cannot clash.
		id := crc32.ChecksumIEEE([]byte(box(o)))
		w.printf(`<clipPath id="c%[1]x"><rect%s/></clipPath><g clip-path="url(#c%[1]x)">`, id, box(o))
	case opUnclip:
		w.WriteString("</g>")
	}
}

func (w *svgWriter) image(o op) {
	width, height := int(o.args[0]), int(o.args[1])
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: w}
	if encoder.Encode(&file, &image.NRGBA{Pix: o.bytes, Stride: 4 * width, Rect: image.Rect(0, 0, width, height)}) != nil {
		return // only an empty image fails, and it has nothing to show
	}
	rendering := "pixelated"
	if o.args[2] != 0 {
		rendering = "auto"
	}
	w.printf(`<image%s preserveAspectRatio="none" image-rendering="%s" href="data:image/png;base64,%s"/>`,
		box(o), rendering, base64.StdEncoding.EncodeToString(file.Bytes()))
}

func (w *svgWriter) style(s Style) string {
	text := w.paint("fill", s.Fill)
	if s.Stroke.alpha > 0 {
		text += w.paint("stroke", s.Stroke) + ` stroke-width="` + number(s.Width) + `"`
		if s.Dash > 0 {
			text += ` stroke-dasharray="` + number(s.Dash) + `"`
		}
	}
	return text
}

// paint keeps the opacity apart, because drawing programs do not all read #rrggbbaa.
func (w *svgWriter) paint(property string, c Color) string {
	if c.alpha == 0 {
		return " " + property + `="none"`
	}
	text := " " + property + `="` + w.theme.CSS(c)[:7] + `"`
	if c.alpha < 255 {
		text += " " + property + `-opacity="` + number(float64(c.alpha)/255) + `"`
	}
	return text
}

func path(o op) string {
	var d strings.Builder
	down := false
	for i, p := range o.points {
		if !p.finite() {
			down = false
			continue
		}
		command := "M"
		if down && (o.kind != opSegments || i%2 == 1) {
			command = "L"
		}
		d.WriteString(command + number(p.X) + " " + number(p.Y))
		down = true
	}
	if o.kind == opPolygon && d.Len() > 0 {
		d.WriteString("Z")
	}
	return d.String()
}

func place(p Point, angle float64) string {
	turn := ""
	if angle != 0 {
		turn = " rotate(" + number(angle) + ")"
	}
	return ` transform="translate(` + number(p.X) + " " + number(p.Y) + ")" + turn + `"`
}

func box(o op) string {
	return fmt.Sprintf(` x="%s" y="%s" width="%s" height="%s"`,
		number(o.points[0].X), number(o.points[0].Y), number(o.points[1].X), number(o.points[1].Y))
}

func number(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }

// escape also replaces what XML cannot hold: control characters and broken UTF-8.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text))
}
