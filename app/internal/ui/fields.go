package ui

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/internal/numfmt"
)

// labelled puts a control inside its label, so that it needs no id.
func labelled(class, label string, hidden bool, control g.Node, hint string) g.Node {
	labelClass := "label"
	if hidden {
		labelClass = "visually-hidden"
	}
	return h.Div(h.Class("field "+class),
		h.Label(h.Span(h.Class(labelClass), g.Text(label)), control),
		g.If(hint != "", h.Small(h.Class("hint"), g.Text(hint))))
}

// Field is a box for text.
type Field struct {
	Label, Value, Unit, Hint, Placeholder string
	// HideLabel keeps the label for screen readers alone, as in a table.
	HideLabel bool
	// Rows, if positive, makes a box of several lines.
	Rows int
	// Prose is for words: their spelling is checked, and Set is called at every key.
	Prose bool
	// Set is called on Enter or on leaving the box. An error is shown under the
	// box, which keeps what was typed.
	Set   func(string) error
	Attrs g.Group
}

// Render makes a Field a node.
func (f Field) Render(w io.Writer) error {
	set := func(e Event) {
		if err := f.Set(e.Value); err != nil {
			e.Reject(err.Error())
		}
	}
	manner := g.Group{g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "off")}
	if f.Prose {
		manner = g.Group{On("input", set)}
	}
	attrs := g.Group{g.If(f.Placeholder != "", h.Placeholder(f.Placeholder)), h.AutoComplete("off"), manner, f.Attrs, On("change", set)}
	box := h.Input(h.Type("text"), h.Value(f.Value), attrs)
	if f.Rows > 0 {
		box = h.Textarea(h.Rows(strconv.Itoa(f.Rows)), attrs, g.Text(f.Value))
	}
	control := h.Span(h.Class("control"), box, g.If(f.Unit != "", h.Span(h.Class("unit"), g.Text(f.Unit))))
	return labelled("text", f.Label, f.HideLabel, control, f.Hint).Render(w)
}

// Number is a Field that takes only a finite number.
type Number struct {
	Label, Unit, Hint string
	HideLabel         bool
	Value             float64
	// Min and Max bound the value, unless they are equal.
	Min, Max float64
	Integer  bool
	// Placeholder, if not empty, is shown for the value 0, which an empty box then sets.
	Placeholder string
	Set         func(float64)
	Attrs       g.Group
}

// Render makes a Number a node.
func (n Number) Render(w io.Writer) error {
	text := numfmt.Exact(n.Value)
	if n.Value == 0 && n.Placeholder != "" {
		text = ""
	}
	return Field{
		Label: n.Label, Value: text, Unit: n.Unit, Hint: n.Hint, Placeholder: n.Placeholder, HideLabel: n.HideLabel,
		Attrs: g.Group{h.Class("number"), g.If(n.Integer && n.Min >= 0, g.Attr("inputmode", "numeric")), n.Attrs},
		Set: func(text string) error {
			v, err := n.parse(text)
			if err == nil {
				n.Set(v)
			}
			return err
		},
	}.Render(w)
}

func (n Number) parse(text string) (float64, error) {
	text = strings.ReplaceAll(strings.TrimSpace(text), "−", "-")
	if text == "" && n.Placeholder != "" {
		return 0, nil
	}
	v, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || math.IsNaN(v) || math.IsInf(v, 0):
		return 0, errors.New("enter a number, such as 2.5 or 1e-3")
	case n.Integer && v != math.Trunc(v):
		return 0, errors.New("enter a whole number")
	case n.Min != n.Max && v < n.Min:
		return 0, fmt.Errorf("enter %s or more", numfmt.Exact(n.Min))
	case n.Min != n.Max && v > n.Max:
		return 0, fmt.Errorf("enter %s or less", numfmt.Exact(n.Max))
	}
	return v, nil
}

// Slider sets a number while it is dragged.
type Slider struct {
	Label, Hint string
	// Text is the value as it should read, with its unit.
	Text            string
	Value, Min, Max float64
	// Step is a two-hundredth of the range by default. A Log slider ignores it,
	// and gives values of two significant figures.
	Step  float64
	Log   bool
	Set   func(float64)
	Attrs g.Group
}

// Render makes a Slider a node.
func (s Slider) Render(w io.Writer) error {
	const positions = 200
	value, lo, hi, step := s.Value, s.Min, s.Max, s.Step
	if s.Log {
		value, lo, hi, step = math.Round(positions*math.Log(value/lo)/math.Log(hi/lo)), 0, positions, 2
	} else if step == 0 {
		step = (hi - lo) / positions
	}
	set := func(e Event) {
		v, err := strconv.ParseFloat(e.Value, 64)
		if err == nil && s.Log {
			v, err = strconv.ParseFloat(strconv.FormatFloat(s.Min*math.Pow(s.Max/s.Min, v/positions), 'e', 1, 64), 64)
		}
		if err == nil {
			s.Set(min(max(v, s.Min), s.Max))
		}
	}
	control := g.Group{
		h.Span(h.Class("reading"), h.Aria("hidden", "true"), g.Text(s.Text)),
		h.Input(h.Type("range"), h.Min(numfmt.Exact(lo)), h.Max(numfmt.Exact(hi)), h.Step(numfmt.Exact(step)), h.Value(numfmt.Exact(value)),
			g.If(s.Text != "", h.Aria("valuetext", s.Text)), On("input", set), s.Attrs),
	}
	return labelled("slider", s.Label, false, control, s.Hint).Render(w)
}
