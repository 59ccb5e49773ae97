package uitest

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
)

// HTML renders Root.
func (h *Host) HTML() string { return ui.Render(h.Root.View(), "").HTML() }

// Text is what Root says, without markup and with single spaces.
func (h *Host) Text() string { return text(h.parse(h.HTML())) }

// Click presses the button with the given text or label.
func (h *Host) Click(name string) {
	h.t.Helper()
	h.Fire("click", name, ui.Event{})
}

// Set gives a value to the field, menu or slider with the given label. It
// returns the message with which the value was rejected, if it was.
func (h *Host) Set(label, value string) (rejection string) {
	h.t.Helper()
	h.Fire("change input", label, ui.Event{Value: value, Checked: value == "on", Reject: func(m string) { rejection = m }})
	return rejection
}

// Fire sends an event to the first enabled element that handles one of the
// kinds and has the given text, label or canvas ID. An empty name matches any.
func (h *Host) Fire(kinds, name string, e ui.Event) {
	h.t.Helper()
	tree := ui.Render(h.Root.View(), "")
	for n := range h.parse(tree.HTML()).Descendants() {
		if _, disabled := attribute(n, "disabled"); disabled {
			continue
		}
		for kind := range strings.FieldsSeq(kinds) {
			number, _ := attribute(n, "data-on-"+kind)
			if i, err := strconv.Atoi(number); err == nil && (name == "" || slices.Contains(names(n), name)) {
				tree.Handle(i, e)
				return
			}
		}
	}
	h.t.Fatalf("nothing named %q handles %s in: %s", name, kinds, h.Text())
}

// Paint draws the named canvas at 640 × 400 pixels.
func (h *Host) Paint(id string) *draw.List {
	h.t.Helper()
	l := draw.New(640, 400, h.Theme())
	for _, c := range ui.Render(h.Root.View(), "").Canvases {
		if c.ID == id {
			c.Paint(l)
			return l
		}
	}
	h.t.Fatalf("there is no canvas %q", id)
	return nil
}

func (h *Host) parse(markup string) *html.Node {
	doc, err := html.Parse(strings.NewReader(markup))
	if err != nil {
		h.t.Fatal(err)
	}
	return doc
}

func names(n *html.Node) []string {
	label, _ := attribute(n, "aria-label")
	canvas, _ := attribute(n, "data-canvas")
	chart, _ := attribute(n, "data-chart")
	all := []string{text(n), label, canvas, chart}
	for parent := range n.Ancestors() {
		if parent.Data == "label" {
			all = append(all, text(parent), text(parent.FirstChild))
		}
	}
	return all
}

func attribute(n *html.Node, key string) (string, bool) {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val, true
		}
	}
	return "", false
}

func text(n *html.Node) string {
	var words []string
	if n.Type == html.TextNode {
		words = strings.Fields(n.Data)
	}
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			words = append(words, strings.Fields(d.Data)...)
		}
	}
	return strings.Join(words, " ")
}
