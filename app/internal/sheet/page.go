// Package sheet is the page on which worksheets are written and answered. Package
// notation reads them; docs/worksheets.md describes both.
package sheet

import (
	"embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
)

//go:embed builtin
var builtin embed.FS

// Heading is that of the page, before it has a worksheet to show.
var Heading = mount.Heading{Title: "Worksheets", Lead: "Write homework with live figures and questions. It travels as a link, a file or an embed."}

// page shows the worksheet that its address holds, or else the editor.
type page struct {
	browser mount.Browser
	pages   mount.Pages
	math    *typesetter
	// framed is true at /embed/, which has no editor.
	framed bool

	// At most one of reader and editor is set. text and fragment are the reader's.
	reader         *reader
	text, fragment string
	editor         *editor
	// problem says why an address or a file could not be opened.
	problem string
	// openings counts worksheets, so that a slow fetch cannot replace a later one.
	openings int
}

// Holds reports whether the fragment of an address is a worksheet.
func Holds(fragment string) bool { return strings.HasPrefix(fragment, notation.LinkKey) }

// New mounts the page, whose figures are made of the given pages.
func New(b mount.Browser, pages mount.Pages, framed bool) *mount.Mount {
	return mount.New(b, newPage(b, pages, framed))
}

func newPage(b mount.Browser, pages mount.Pages, framed bool) *page {
	p := &page{browser: b, pages: pages, framed: framed, math: newTypesetter(b)}
	p.math.arrived = func() {
		if r := p.shown(); r != nil {
			r.print()
		}
	}
	b.OnVisible(func(visible bool) {
		if visible && p.editor != nil {
			p.editor.catchUp()
		}
	})
	p.follow(b.Fragment())
	return p
}

// FirstPaint is the page before the module has loaded.
func FirstPaint() g.Node {
	return g.Group{head(), h.P(h.Class("waiting"), g.Text("Loading…"))}
}

func head(actions ...g.Node) g.Node {
	return h.Div(ui.Key("page-head"), h.Class("page-head"),
		h.H1(g.Text(Heading.Title)), h.Div(h.Class("row"), g.Group(actions)),
		h.P(h.Class("lead"), g.Text(Heading.Lead+" "), ui.Explained("worksheets", "How it works")))
}

// shown is the worksheet on the screen, for a student or as a preview.
func (p *page) shown() *reader {
	if p.editor != nil {
		return p.editor.preview
	}
	return p.reader
}

// Nested is for [mount.Mount.Nested].
func (p *page) Nested(b mount.Browser, key string) *mount.Mount {
	if r := p.shown(); r != nil {
		return r.nested(b, key)
	}
	return nil
}

// Navigated is for [mount.Mount.Navigated].
func (p *page) Navigated() {
	if fragment := p.browser.Fragment(); fragment == "" || strings.Contains(fragment, "=") {
		p.follow(fragment)
	} else {
		p.browser.SetFragment(p.fragment, false) // it was an anchor, such as #main
	}
}

func (p *page) clear() {
	if r := p.shown(); r != nil {
		r.close()
	}
	p.reader, p.editor, p.problem, p.fragment = nil, nil, "", ""
	p.openings++
	p.browser.SetState(ui.Ready)
}

func (p *page) follow(fragment string) {
	p.clear()
	first, rest, _ := strings.Cut(fragment, "&")
	switch {
	case Holds(first):
		p.fragment = fragment
		p.load(first, func(text string) {
			if slices.Contains(strings.Split(rest, "&"), "edit=1") && !p.framed {
				p.edit(false).replace(text)
			} else {
				p.read(text)
			}
		})
	case p.framed:
		p.browser.Reload() // the frame now shows a single figure
	case first == "add="+mount.Play || first == "add="+mount.Fit:
		p.edit(false).offer(strings.TrimPrefix(first, "add=") + "#" + rest)
	case strings.Contains(first, "="):
		p.refuse(errors.New("it holds no worksheet"))
	default:
		p.edit(false)
	}
}

// load finds the text that a link's first parameter holds or names.
func (p *page) load(parameter string, use func(text string)) {
	opening := p.openings
	done := func(text string, err error) {
		switch {
		case opening != p.openings:
		case err != nil:
			p.refuse(err)
		default:
			p.browser.SetState(ui.Ready)
			use(text)
		}
	}
	if name, isNamed := strings.CutPrefix(parameter, notation.LinkKey+"="); isNamed {
		p.browser.SetState(ui.Loading)
		loadNamed(p.browser, name, done)
		return
	}
	done(notation.Unpack(parameter))
}

// loadNamed gives a worksheet that is built in, or a lesson.
func loadNamed(host ui.Host, name string, done func(string, error)) {
	unknown := fmt.Errorf("there is no lesson or worksheet called %.40q", name)
	if name == "" || strings.Trim(name, "abcdefghijklmnopqrstuvwxyz-") != "" {
		done("", unknown)
		return
	}
	if content, err := builtin.ReadFile("builtin/" + name + ".md"); err == nil {
		done(notation.ReadFile(content))
		return
	}
	host.Fetch(notation.LessonPath(name), func(content []byte, err error) {
		if err != nil {
			done("", fmt.Errorf("%w, or it did not load: %w", unknown, err))
			return
		}
		done(notation.ReadFile(content))
	})
}

func (p *page) refuse(err error) {
	p.problem = ui.Sentence("this link could not be opened: " + err.Error())
	p.browser.SetState(ui.Failed)
}

func (p *page) read(text string) {
	p.text, p.reader = text, newReader(p, p.browser)
	p.reader.load(text)
}

// edit opens the editor on the lecturer's draft.
func (p *page) edit(push bool) *editor {
	p.clear()
	if p.browser.Fragment() != "" {
		p.browser.SetFragment("", push)
	}
	p.editor = newEditor(p)
	return p.editor
}

// answer shows a text as a student sees it.
func (p *page) answer(text string) {
	p.clear()
	p.fragment = notation.Pack(text)
	p.browser.SetFragment(p.fragment, true)
	p.read(text)
	p.browser.Reveal("h1")
}

// fileButton hands use the worksheet in a file that is chosen, and fail the reason if there is none.
func fileButton(class, label string, use, fail func(string)) g.Node {
	open := func(e ui.Event) {
		if len(e.Files) == 0 {
			fail(e.Problem)
			return
		}
		text, err := notation.ReadFile(e.Files[0].Content)
		if err != nil {
			fail(e.Files[0].Name + " could not be opened: " + err.Error() + ".")
			return
		}
		use(text)
	}
	return h.Label(h.Class(class), g.Text(label),
		h.Input(h.Type("file"), h.Class("visually-hidden"), h.Accept(".md,.txt,text/markdown,text/plain"), ui.On("change", open)))
}

func (p *page) View() g.Node {
	problem := g.If(p.problem != "", ui.Notice(ui.Error, ui.Key("sheet-problem"), g.Text(p.problem)))
	switch {
	case p.reader != nil:
		return p.reader.View(p.reader.handInView(), p.wayOut())
	case p.editor != nil:
		open := fileButton("button quiet", "Answer a file", p.answer, func(reason string) { p.problem = reason })
		return g.Group{head(open), problem, p.editor.View()}
	case p.problem == "":
		return FirstPaint()
	case p.framed:
		return problem
	}
	return g.Group{head(ui.QuietButton("Write one", func() { p.edit(true) })), problem}
}

func (p *page) wayOut() g.Node {
	if p.framed {
		return h.P(h.Class("hint"), g.Text("If nothing is saved, this frame forbids it. "),
			h.A(ui.Href("sheet/#"+p.fragment), h.Target("_blank"), h.Rel("noopener"), g.Text("Open the worksheet in a tab of its own")),
			g.Text(", which may not have the answers that you gave here."))
	}
	return h.P(h.Class("hint"), g.Text("This worksheet came in its link, and is the work of whoever sent it. "),
		ui.QuietButton("Edit a copy", func() {
			text := p.text
			p.edit(true).replace(text)
			p.browser.Reveal("h1")
		}))
}
