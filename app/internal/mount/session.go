package mount

import (
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// Heading is what stands above a page.
type Heading struct{ Title, Lead string }

// session is a page at its own route. Its set-up is always in the address.
type session struct {
	guest
	kind    string
	heading Heading
	address keeper
	dialog  ui.Component

	// mark is that of the set-up in the address, and touched says that the user has acted since it was opened.
	mark    string
	touched bool
	// keepAddress spares a link that failed, so that it can be mended, until the user changes something.
	keepAddress bool
	// cancelRest is set for a while after each write. Changes within that time, as
	// from a slider, share one entry of the history.
	cancelRest func()
}

const restTime = 400 * time.Millisecond

// NewPage mounts a page at its own route, and opens the address or else the autosave.
func NewPage(b Browser, kind string, heading Heading, newPage ui.NewPage) *Mount {
	s := &session{guest: guest{browser: b, page: newPage(b, ui.Options{})}, kind: kind, heading: heading, address: keeper{storage: b}}
	saved, _ := b.Load(AutosaveKey(s.kind))
	switch {
	case holdsSetup(b.Fragment()):
		if !s.follow(b.Fragment()) {
			s.page.Open(blankSpec())
		}
	case saved != "" && s.follow(saved) && s.note == nil:
		s.note = &note{ui.Info, "This is where you left off last time.", "Start afresh", s.startAfresh}
	default:
		s.keepAddress = false
		s.open(analysis.Link{Spec: blankSpec()})
	}
	return New(b, s)
}

// FirstPaint is a page as it looks before the module has loaded.
func FirstPaint(heading Heading, newPage ui.NewPage) g.Node {
	s := &session{guest: guest{page: newPage(ui.Inert, ui.Options{})}, heading: heading}
	s.page.Open(blankSpec())
	return s.View()
}

// AutosaveKey is where the browser keeps the fragment of the set-up that a page was left in.
func AutosaveKey(kind string) string { return "tempera." + kind }

func (s *session) startAfresh() {
	s.open(analysis.Link{Spec: blankSpec()})
	s.write(true)
	s.touched = false
	s.browser.Store(AutosaveKey(s.kind), "")
}

// follow opens a fragment, and reports whether the page was given a set-up.
func (s *session) follow(fragment string) bool {
	s.touched, s.keepAddress = false, true
	link, err := analysis.ParseLink(fragment)
	if err != nil {
		s.refuse(err)
		return false
	}
	if kind := KindOf(link, s.kind); kind != s.kind {
		s.browser.Redirect(kind + "/#" + fragment)
		return false
	}
	if err := s.address.restore(&link); err != nil {
		s.page.Open(link.Spec)
		s.refuse(err)
		return true
	}
	s.open(link)
	return true
}

func (s *session) Navigated() {
	if s.cancelRest != nil {
		s.cancelRest()
		s.cancelRest = nil
	}
	if fragment := s.browser.Fragment(); holdsSetup(fragment) {
		s.dialog = nil
		s.follow(fragment)
	} else {
		s.write(false)
	}
}

func (s *session) touch() { s.touched = true }

func (s *session) rendered() {
	mark := specMark(s.page.Spec())
	switch {
	case mark == s.mark || s.cancelRest != nil:
	case s.keepAddress && !s.touched:
		s.mark = mark
	default:
		s.write(s.touched)
		s.rest()
	}
}

func (s *session) rest() {
	s.cancelRest = s.browser.After(restTime, func() {
		s.cancelRest = nil
		if specMark(s.page.Spec()) != s.mark {
			s.write(false)
			s.rest()
		}
	})
}

func (s *session) write(push bool) {
	spec, before := s.page.Spec(), s.address.name
	fragment, whole := s.address.fragment(spec)
	s.mark, s.keepAddress = specMark(spec), false
	if fragment != s.browser.Fragment() {
		s.browser.SetFragment(fragment, push)
	}
	if s.touched {
		s.browser.Store(AutosaveKey(s.kind), fragment)
	}
	if !whole && !s.address.stored && s.address.name != before {
		s.note = &note{ui.Warning, "These data are too large for the browser to keep, so a reload would lose them.", "Save the project file", s.saveProject}
		s.browser.Update()
	}
}

func (s *session) View() g.Node {
	var dialog g.Node
	if s.dialog != nil {
		dialog = s.dialog.View()
	}
	return g.Group{
		h.Div(ui.Key("page-head"), h.Class("page-head"),
			h.H1(g.Text(s.heading.Title)),
			h.Div(h.Class("row"),
				ui.QuietButton("Share", func() { s.dialog = &shareDialog{session: s} }),
				ui.QuietButton("Embed", func() { s.dialog = newEmbedDialog(s) })),
			h.P(h.Class("lead"), g.Text(s.heading.Lead))),
		s.noteView(),
		h.Div(ui.Key("page"), s.page.View()),
		dialog,
	}
}

func (s *session) closeDialog() { s.dialog = nil }
