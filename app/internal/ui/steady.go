package ui

import (
	"bytes"
	"io"
	"slices"

	g "maragu.dev/gomponents"
)

// CountingHost counts the times that its view is renewed through it.
type CountingHost struct {
	Host
	Updates int
}

// Update implements [Host].
func (c *CountingHost) Update() {
	c.Updates++
	c.Host.Update()
}

// Steady is the one large part of a view that an animation leaves alone. It is built again
// only after an event, or when its version has changed, and otherwise repeated from the last view.
func Steady(version int, build func() g.Node) g.Node {
	return g.NodeFunc(func(w io.Writer) error {
		t := treeOf(w)
		if kept := t.earlier; kept != nil && kept.version == version && kept.firstHandler == len(t.Handlers) {
			t.steady = kept
			t.Handlers, t.Canvases, t.Charts = append(t.Handlers, kept.handlers...), append(t.Canvases, kept.canvases...), append(t.Charts, kept.charts...)
			_, err := w.Write(kept.html)
			return err
		}
		html, handlers, canvases, charts := t.html.Len(), len(t.Handlers), len(t.Canvases), len(t.Charts)
		err := build().Render(w)
		t.steady = &steadyPart{
			version: version, firstHandler: handlers, html: bytes.Clone(t.html.Bytes()[html:]),
			handlers: slices.Clone(t.Handlers[handlers:]), canvases: slices.Clone(t.Canvases[canvases:]), charts: slices.Clone(t.Charts[charts:]),
		}
		return err
	})
}

// steadyPart is all that a Steady node left in its Tree.
type steadyPart struct {
	version, firstHandler int

	html     []byte
	handlers []func(Event)
	canvases []Canvas
	charts   []Chart
}
