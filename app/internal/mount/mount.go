// Package mount joins a page to the browser around it: to the address, the
// history, the autosave, and the page that embeds it.
package mount

import (
	"strings"

	g "maragu.dev/gomponents"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
)

// Browser is a Host with the powers that pages leave to this package.
type Browser interface {
	ui.Host
	// Site is the absolute address of the site's root, with a final slash.
	Site() string
	// Fragment is what follows the # in the address.
	Fragment() string
	// SetFragment changes the address in place, or adds it to the history.
	SetFragment(fragment string, push bool)
	// Redirect leaves for a path from the site's root.
	Redirect(path string)
	Reload()
	// Tell posts JSON to the page around this frame.
	Tell(message []byte)
}

// Pages makes pages by kind.
type Pages map[string]ui.NewPage

// The kinds of page that have a route of their own, and that of the mount at /embed/.
const (
	Play  = "play"
	Fit   = "fit"
	Sheet = "sheet"
	Embed = "embed"
)

// Mount is one live part of a document. The browser calls its methods.
type Mount struct {
	browser Browser
	root    ui.Component
	tree    *ui.Tree
	list    draw.List
	encoded []byte
}

// New mounts a component that needs nothing of this package but rendering.
func New(b Browser, root ui.Component) *Mount {
	return &Mount{browser: b, root: root, tree: ui.Render(g.Group{}, b.Site())}
}

// Root is what is mounted.
func (m *Mount) Root() ui.Component { return m.root }

// Render renews the view, and gives its HTML.
func (m *Mount) Render() string {
	m.tree = m.tree.Next(m.root.View())
	if r, ok := m.root.(interface{ rendered() }); ok {
		r.rendered()
	}
	return m.tree.HTML()
}

// Handle gives an event to a handler of the last view.
func (m *Mount) Handle(handler int, e ui.Event) {
	if handler < 0 || handler >= len(m.tree.Handlers) {
		return
	}
	if r, ok := m.root.(interface{ touch() }); ok && !e.Passive {
		r.touch()
	}
	m.tree.Handle(handler, e)
}

func (m *Mount) blank(width, height, em float64) *draw.List {
	m.list.Reset()
	m.list.Width, m.list.Height, m.list.Em, m.list.Theme = width, height, em, m.browser.Theme()
	return &m.list
}

// Paint gives the encoded drawing of a canvas, which is valid until the next call.
func (m *Mount) Paint(id string, width, height, em float64) []byte {
	l := m.blank(width, height, em)
	for _, c := range m.tree.Canvases {
		if c.ID == id {
			c.Paint(l)
			break
		}
	}
	m.encoded = l.Encode(m.encoded[:0])
	return m.encoded
}

// Option gives the JSON of a chart.
func (m *Mount) Option(id string, width, height, em float64) []byte {
	for _, c := range m.tree.Charts {
		if c.ID == id {
			return c.Option(m.blank(width, height, em), m.tree.Zoom(c))
		}
	}
	return nil
}

// Navigated is called when the user has changed the fragment, or gone back or forward.
func (m *Mount) Navigated() {
	if r, ok := m.root.(interface{ Navigated() }); ok {
		r.Navigated()
	}
}

// Nested mounts the live part that a [ui.Nest] in this view stands for. It gives nil if there is none.
func (m *Mount) Nested(b Browser, key string) *Mount {
	if r, ok := m.root.(interface{ Nested(Browser, string) *Mount }); ok {
		return r.Nested(b, key)
	}
	return nil
}

// Message takes a command from the page around a frame. It reports false if the
// command needs a page that this module lacks.
func (m *Mount) Message(message []byte) bool {
	r, ok := m.root.(*frame)
	return !ok || r.command(message)
}

// holdsSetup tells a set-up from a plain anchor, such as #main.
func holdsSetup(fragment string) bool { return strings.Contains(fragment, "=") }

// sentence makes an error read as one.
func sentence(lead string, err error) string {
	return lead + ": " + strings.TrimSuffix(err.Error(), ".") + "."
}
