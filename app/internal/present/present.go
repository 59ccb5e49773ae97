// Package present is presenter mode: the few things that a hall must see, on one
// screen with no scroll. A page keeps a Presenter, hands it every Spec that it
// opens or gives out, and says in a Slide what belongs where.
package present

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// The keys of Spec.View. They are in links, and so can never change.
const (
	viewPresent = "present"
	viewSlides  = "slides"
	viewSlide   = "slide"
	viewTitle   = "title"
	viewPreset  = "preset"
)

// root selects the element that View makes.
const root = ".presentable"

// Presenter is the state of presenter mode on one page.
type Presenter struct {
	// Usual lists the set-ups that a clicker steps through unless the lecturer has
	// chosen others: each is a name for view.preset, or the fragment of a link.
	Usual []string
	// Show opens one of them, as the page's Open does, and runs it.
	Show func(analysis.Spec)

	host           ui.Host
	on, fullScreen bool
	// title is the lecturer's own for the present set-up.
	title string
	// slides is the lecturer's list, and at the place in the list in use, from 1; 0 is none.
	slides []string
	at     int

	recording bool
	problem   string
}

// New makes a Presenter that is off.
func New(host ui.Host) *Presenter { return &Presenter{host: host} }

// On reports whether the page is being presented.
func (p *Presenter) On() bool { return p.on }

// Slide is what a page shows when presented. Any part may be nil.
type Slide struct {
	Title string
	// Controls fade until the pointer moves or the keyboard reaches them.
	Controls g.Node
	// Main is the chief picture, and fills the room that is left. Under it stand
	// Strip, a low picture, and Caption.
	Main, Strip, Caption g.Node
	// Side holds figures, each a figcaption and a canvas, which share the height above Numbers.
	Side, Numbers g.Node
	// Wide gives Main the whole width, with Side and Numbers beneath it.
	Wide bool
	Keys []Key
}

// Key is something to do from the keyboard.
type Key struct {
	// Names are the browser's. Label is what is on the key, and Does a word for what it does.
	Names       []string
	Label, Does string
	Press       func()
}

// View is the page or, while it is presented, the slide. Only one of them is made.
// Both stand in the same element, since only one that exists can be given the screen.
func (p *Presenter) View(page func() g.Node, slide func() Slide) g.Node {
	// See static/js/present.js and record.js for these events.
	listen := g.Group{ui.Key("presentable"), ui.On("fullscreen", p.screenChanged), ui.On("record", p.recorded)}
	if !p.on {
		return h.Div(listen, h.Class("presentable"), p.problemView(), page())
	}
	s := slide()
	keys := slices.Concat(s.Keys, p.keys())
	class := "present-body"
	if s.Wide {
		class += " present-wide"
	}
	title := s.Title
	if p.title != "" {
		title = p.title
	}
	return h.Div(listen, h.Class("presentable present"), h.TabIndex("-1"), onKeys(keys),
		h.Div(h.Class("present-head"),
			h.H1(g.Text(title)),
			h.Div(h.Class("present-controls"), s.Controls, h.Div(h.Class("present-own"), p.clicker(), p.RecordButton(), ui.QuietButton("Leave", p.leave)))),
		p.problemView(),
		h.Div(h.Class(class),
			h.Div(h.Class("present-show"), part("main", s.Main), part("strip", s.Strip), part("caption", s.Caption)),
			h.Div(h.Class("present-aside"), part("side", s.Side), part("numbers", s.Numbers))),
		h.P(h.Class("present-keys"),
			g.Map(keys, func(k Key) g.Node { return h.Span(h.Kbd(g.Text(k.Label)), g.Text(" "+k.Does)) }),
			h.Span(h.Class("present-place"), g.If(p.recording, h.B(g.Text("● Recording "))), g.Text(p.place()))))
}

func part(name string, content g.Node) g.Node {
	return g.If(content != nil, h.Div(ui.Key("present-"+name), h.Class("present-"+name), content))
}

func (p *Presenter) keys() (keys []Key) {
	if len(p.list()) > 0 {
		keys = []Key{
			{[]string{"ArrowLeft", "PageUp"}, "←", "previous", p.previous},
			{[]string{"ArrowRight", "PageDown"}, "→", "next", p.next},
		}
	}
	return append(keys,
		Key{[]string{"f"}, "F", "full screen", p.toggleScreen},
		Key{[]string{"Escape"}, "Esc", "leave", p.leave})
}

func onKeys(keys []Key) g.Node {
	var names []string
	presses := map[string]func(){}
	for _, k := range keys {
		for _, name := range k.Names {
			names, presses[name] = append(names, name), k.Press
		}
	}
	return g.Group{h.Data("shortcuts", strings.Join(names, "|")), ui.On("shortcut", func(e ui.Event) {
		if press := presses[e.Key]; press != nil {
			press()
		}
	})}
}

// Button is "Full screen", which also enters presenter mode.
func (p *Presenter) Button() g.Node {
	return ui.QuietButton("Full screen", func() {
		p.on = true
		p.host.Fullscreen(root)
		p.host.Focus(root)
	})
}

// toggleScreen stays in presenter mode, so that a window can be shared in a call.
func (p *Presenter) toggleScreen() {
	p.fullScreen = false
	p.host.Fullscreen(root)
}

// screenChanged ends the mode when the browser takes the screen back, which is what Esc does there.
func (p *Presenter) screenChanged(e ui.Event) {
	if p.fullScreen && !e.Checked {
		p.on = false
	}
	p.fullScreen = e.Checked
}

func (p *Presenter) leave() {
	p.on = false
	if p.fullScreen {
		p.toggleScreen()
	}
}

// RecordButton starts and ends a video of the panels called stage and strip.
func (p *Presenter) RecordButton() g.Node {
	label := "Record"
	if p.recording {
		label = "Stop and save"
	}
	return h.Button(h.Type("button"), h.Class("button quiet"), h.Data("record", ""), g.Text(label))
}

func (p *Presenter) recorded(e ui.Event) {
	p.recording, p.problem = e.Checked, ""
	if e.Problem != "" {
		p.problem = "nothing was recorded: " + e.Problem
	}
}

func (p *Presenter) problemView() g.Node {
	return g.If(p.problem != "", ui.Notice(ui.Warning, ui.Key("present-problem"), g.Text(ui.Sentence(p.problem))))
}
