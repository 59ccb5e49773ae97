package ui

import (
	"fmt"
	"io"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/draw"
)

// Canvas is a picture drawn from Go. CSS gives it its size: the full width, and
// a height from its Class (plot, plot-short, plot-tall, plot-square or one's own).
type Canvas struct {
	// ID names it within its page, for Host.Repaint.
	ID string
	// Alt says in words what the picture shows.
	Alt   string
	Class string
	// Paint draws on an empty list of the right size and theme. It is called when
	// the size or theme changes, after Repaint, and when the view is renewed.
	Paint func(*draw.List)
	// Version, if not empty, spares a costly picture: renewing the view repaints
	// it only if Version has changed.
	Version string
	// Attrs holds handlers and other attributes.
	Attrs g.Group
	Layer Layer
}

// Layer says how a canvas belongs to its neighbour, for whoever makes a still of them.
type Layer int

// A canvas is a picture of its own, a ground for the next one, or a passing mark on the last.
const (
	Whole Layer = iota
	Under
	Over
)

// Render makes a Canvas a node.
func (c Canvas) Render(w io.Writer) error {
	t := treeOf(w)
	t.Canvases = append(t.Canvases, c)
	return h.Canvas(h.Class("picture "+c.Class), h.Data("canvas", c.ID), h.Data("version", c.Version),
		h.Role("img"), h.Aria("label", c.Alt), c.Attrs).Render(w)
}

// Chart is a place for an ECharts chart. Pages use package chart, which fills it in.
type Chart struct {
	ID, Alt, Class, Version string
	// Option is the chart's JSON, for a list that gives its size, type and theme.
	// Zoom, unless it is zero, is the range of x to show, as the option measures it.
	Option func(l *draw.List, zoom [2]float64) []byte
	// Paint draws the same as a still.
	Paint func(*draw.List)
	// OnPick is told of a click, and OnBrush of a drag, which otherwise zooms.
	OnPick, OnBrush func(Event)
}

// Render makes a Chart a node.
func (c Chart) Render(w io.Writer) error {
	t := treeOf(w)
	t.Charts = append(t.Charts, c)
	zoom := t.Zoom(c)
	if c.OnBrush == nil {
		c.OnBrush = func(e Event) { t.zooms[c.ID] = chartZoom{c.Version, [2]float64{e.X, e.X + e.Width}} }
	}
	version := c.Version
	if version != "" {
		version = fmt.Sprint(version, zoom)
	}
	zoomOut := func() { delete(t.zooms, c.ID) }
	return h.Div(h.Class("chart"),
		h.Div(h.Class("picture "+c.Class), h.Data("chart", c.ID), h.Data("version", version), h.Role("img"), h.Aria("label", c.Alt),
			g.If(c.OnPick != nil, On("pick", c.OnPick)), On("brush", c.OnBrush), On("dblclick", func(Event) { zoomOut() })),
		g.If(zoom != [2]float64{}, Button("Zoom out", zoomOut)),
	).Render(w)
}

type chartZoom struct {
	version string
	span    [2]float64
}

// Zoom is the range to which the user has zoomed a chart, since its Version last changed.
func (t *Tree) Zoom(c Chart) [2]float64 {
	if z := t.zooms[c.ID]; z.version == c.Version {
		return z.span
	}
	return [2]float64{}
}

// Drawing is a picture that can be saved or put in a report.
type Drawing struct {
	Alt           string
	Width, Height float64
	Paint         func(*draw.List)
	// Wide marks a drawing that is printed across a page, and not in one column.
	Wide bool
	// Tall is the least height for each unit of width in one column, if it needs more than most.
	Tall float64
}

// SVG is the drawing in the light theme, for a page.
func (d Drawing) SVG() []byte {
	l := draw.New(d.Width, d.Height, draw.Light)
	d.Paint(l)
	return l.SVG(d.Alt)
}

// Print lays the drawing out for paper, that many millimetres wide or, for 0, as wide as suits it.
func (d Drawing) Print(millimetres float64) *draw.List {
	if millimetres == 0 {
		millimetres = draw.ColumnWidth
		if d.Wide {
			millimetres = draw.PageWidth
		}
	}
	// Type keeps its size, so a narrow figure needs more height than its share.
	const usualShape = 0.7
	least := max(d.Tall, usualShape) * min(millimetres, draw.ColumnWidth)
	l := draw.NewPrint(millimetres, max(millimetres*d.Height/d.Width, least))
	d.Paint(l)
	return l
}

// saveSVG writes one part in each task, so that a large drawing does not hold the page.
func (d Drawing) saveSVG(host Host, name string) {
	next := d.Print(0).SVGParts(d.Alt)
	add, save := host.File(name+".svg", "image/svg+xml")
	var write func()
	write = func() {
		part, more := next()
		add(part)
		if more {
			host.After(0, write)
		} else {
			save()
		}
	}
	write()
}

// SaveButtons offers the drawing as name.png and name.svg.
func (d Drawing) SaveButtons(host Host, name string) g.Node {
	return h.Span(h.Class("save"),
		QuietButton("PNG", func() {
			host.PNG(d.Print(0), draw.PrintScale, func(file []byte, err error) {
				if err != nil {
					// Some privacy settings forbid reading a canvas. The figure is still delivered.
					d.saveSVG(host, name)
					return
				}
				host.Download(name+".png", "image/png", draw.WithResolution(file))
			})
		}, h.Aria("label", "Save "+name+" as PNG")),
		QuietButton("SVG", func() { d.saveSVG(host, name) }, h.Aria("label", "Save "+name+" as SVG")),
	)
}
