package ui

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Explained links a form or a warning to the manual, in a tab of its own so that a
// run goes on. Section is a page of docs/ and perhaps a heading, as in "models#priors";
// a test holds every such literal in the program to the manual.
func Explained(section, label string) g.Node {
	page, heading, hasHeading := strings.Cut(section, "#")
	path := "manual/" + page + "/"
	if hasHeading {
		path += "#" + heading
	}
	return h.A(h.Class("explained"), Href(path), h.Target("_blank"), h.Rel("help noopener"), g.Text(label))
}
