package ui

import (
	"bytes"
	"io"

	g "maragu.dev/gomponents"
)

// Tree is a rendered view: its HTML, and the closures to which that refers by number or name.
type Tree struct {
	html  bytes.Buffer
	root  string
	zooms map[string]chartZoom
	// steady is what the next view may repeat of this one, and earlier what this may of the last.
	steady, earlier *steadyPart

	Handlers []func(Event)
	Canvases []Canvas
	Charts   []Chart
}

// Render renders a view for a document from which root, such as "../", leads to the site's root.
func Render(view g.Node, root string) *Tree {
	return (&Tree{root: root, zooms: map[string]chartZoom{}}).Next(view)
}

// Next renders the view that follows this one on the same page.
func (t *Tree) Next(view g.Node) *Tree {
	next := &Tree{root: t.root, zooms: t.zooms, earlier: t.steady}
	next.html.Grow(t.html.Len())
	if view != nil {
		_ = view.Render(next) // writing to memory cannot fail
	}
	return next
}

// Handle gives an event to one of the Handlers.
func (t *Tree) Handle(handler int, e Event) {
	t.steady = nil
	t.Handlers[handler](e)
}

// treeOf gives a node that is rendered outside any Tree one to write to in vain.
func treeOf(w io.Writer) *Tree {
	if t, ok := w.(*Tree); ok {
		return t
	}
	return &Tree{}
}

// HTML is the markup of the view.
func (t *Tree) HTML() string { return t.html.String() }

// Write makes the Tree the writer that gomponents hands down to every node,
// which is how a node deep in a view can leave a closure with it.
func (t *Tree) Write(p []byte) (int, error) { return t.html.Write(p) }

// WriteString spares gomponents a copy of each string.
func (t *Tree) WriteString(s string) (int, error) { return t.html.WriteString(s) }

// treeAttribute is an attribute that depends on the Tree being rendered.
type treeAttribute func(*Tree) g.Node

func (treeAttribute) Type() g.NodeType { return g.AttributeType }

func (a treeAttribute) Render(w io.Writer) error { return a(treeOf(w)).Render(w) }

// Href links to a path from the site's root, such as "play/", wherever the site is served.
func Href(path string) g.Node { return SiteURL("href", path) }

// SiteURL is an attribute that holds a path from the site's root.
func SiteURL(attribute, path string) g.Node {
	return treeAttribute(func(t *Tree) g.Node {
		if t.root+path == "" {
			return g.Attr(attribute, "./")
		}
		return g.Attr(attribute, t.root+path)
	})
}

// Key tells an element from its siblings, so that it keeps its focus, text and
// open state when they come and go. It must be unique within the page.
func Key(key string) g.Node {
	return g.Attr("id", key)
}
