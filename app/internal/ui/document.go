package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Document is one HTML file of the site, without the header and footer that all share.
type Document struct {
	// Route is its folder from the site's root: "", "play/" or "learn/tempering/".
	Route              string
	Title, Description string
	// Body goes inside the main element.
	Body g.Node
}

// Figure is a place in a Document where a Page comes to life, embedded, when it
// nears the screen. Kind is the page's name in package app. Link is its set-up,
// as in the fragment of an embed's address. The children show until then, and
// where scripts cannot run.
func Figure(kind, link string, children ...g.Node) g.Node {
	return h.Div(h.Class("mount embedded"), h.Data("mount", kind), h.Data("link", link), g.Group(children))
}

// Nest is a place in a live view for a mount of its own, which starts when it nears the screen
// and is left alone while its key stays in the view. The view's root makes it; see mount.Mount.Nested.
func Nest(key string, children ...g.Node) g.Node {
	return Figure("nested", key, Key(key), g.Group(children))
}
