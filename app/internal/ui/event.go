package ui

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"tempera/sampler/dataset"
)

// Event is what the user did.
type Event struct {
	// Value and Checked are those of a control. For a paste or a drop, Value is
	// the text; for a toggle, Checked says whether the element is now open.
	Value   string
	Checked bool
	// Key is the key's name, such as "ArrowLeft", "Enter" or " ".
	Key   string
	Shift bool
	// X and Y are the pointer's position in CSS pixels from the top left of the
	// listening element, and Width and Height that element's size.
	X, Y, Width, Height float64
	// Pressed is true while the pointer is down.
	Pressed bool
	// Passive marks an event that the user may not have meant: a hover, a drag that became a scroll, or a change of layout.
	Passive bool
	// Files were chosen, dropped or pasted. Problem says why some could not be read.
	Files   []dataset.File
	Problem string
	// Under [InParts], Files holds the part of one file that starts at Offset, Value is that file's
	// number from 0 among those chosen together, and More says that another part or file follows.
	// For a caret event, Offset is its line, from 1.
	Offset int
	More   bool
	// Reject shows a message beside the field that was changed, and keeps its text.
	Reject func(message string)
}

// InParts is an attribute under which a file comes as a series of events, so that
// a large one does not hold the page.
func InParts() g.Node { return g.Attr("data-in-parts") }

// On is an attribute that handles the events of an element and its descendants.
// The kinds are click, dblclick, input, change, keydown, toggle, close, paste,
// drop, caret, pointerdown, pointermove, pointerup and pointerleave.
//
// An element that handles pointerup captures the pointer, so it can be dragged
// on. One that handles drop has the attribute data-dragging while files hover
// over it. A paste outside any field goes to the page's first paste handler.
func On(kind string, handle func(Event)) g.Node {
	return treeAttribute(func(t *Tree) g.Node {
		t.Handlers = append(t.Handlers, handle)
		return g.Attr("data-on-"+kind, strconv.Itoa(len(t.Handlers)-1))
	})
}

// OnClick handles a click, a tap or a press of a button from the keyboard.
func OnClick(handle func()) g.Node { return On("click", func(Event) { handle() }) }

// OnKeys handles the named keys, and only those, in place of the browser. Keys
// meant for a field or a button inside the element are left to it.
func OnKeys(handle func(Event), keys ...string) g.Node {
	return g.Group{On("keydown", handle), g.Attr("data-keys", strings.Join(keys, "|"))}
}
