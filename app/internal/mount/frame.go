package mount

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// frame is an embedded page: the whole of /embed/, or a figure in a lesson.
type frame struct {
	guest
	pages Pages
	kind  string
	host  *watchedHost
	// alone is true at /embed/, where the address is the link and a parent may be listening.
	alone bool
	// dormant is true while a run is paused only because it is out of sight.
	dormant bool

	told    ui.State
	touched bool
	// given identifies the data that the link brought, as against the reader's own.
	given   string
	address keeper
}

// watchedHost notes the state of the page that it is given to.
type watchedHost struct {
	ui.Host
	state   ui.State
	retired bool
}

func (w *watchedHost) SetState(s ui.State) {
	if !w.retired {
		w.state = s
		w.Host.SetState(s)
	}
}

// NewFigure mounts an embedded page, from the browser's address if kind is Embed
// and otherwise from link. It gives nil if pages lacks the page that is needed.
func NewFigure(b Browser, pages Pages, kind, link string) *Mount {
	f := &frame{guest: guest{browser: b, trusted: kind != Embed, overheard: kind == Embed}, pages: pages, kind: kind, alone: kind == Embed}
	if f.alone {
		link, f.kind = b.Fragment(), Play
	}
	if !f.show(analysis.ParseLink(link)) {
		return nil
	}
	b.OnVisible(f.seen)
	f.tell(map[string]any{"tempera": "ready"})
	return New(b, f)
}

// show replaces the page with the one that a link describes, if this module has it.
func (f *frame) show(link analysis.Link, err error) bool {
	kind := f.kind
	if f.alone {
		kind = KindOf(link, kind)
	}
	newPage := f.pages[kind]
	if newPage == nil {
		return false
	}
	if f.page != nil {
		f.host.retired = true
		f.page.Open(blankSpec()) // stops it
	}
	f.kind, f.touched, f.dormant = kind, false, false
	f.host = &watchedHost{Host: f.browser}
	f.host.SetState(ui.Ready)
	options := ui.Options{Embedded: true, Controls: ui.Controls(strings.TrimPrefix(link.Page["controls"], "basic"))}
	if names := link.Page["panels"]; names != "" {
		options.Panels = strings.Split(names, ",")
	}
	f.page = newPage(f.host, options)
	if err == nil {
		err = checkOptions(options, f.page.Panels())
	}
	if err == nil && link.Page["held"] != "" {
		err = errors.New("its data were too large to go with it")
	}
	if err != nil {
		f.page.Open(blankSpec())
		f.refuse(err)
		f.host.SetState(ui.Failed)
		f.tell(map[string]any{"tempera": "error", "message": err.Error()})
		return true
	}
	f.open(link)
	return true
}

func checkOptions(o ui.Options, panels []ui.Panel) error {
	if !slices.Contains([]ui.Controls{ui.NoControls, ui.BasicControls, ui.AllControls}, o.Controls) {
		return fmt.Errorf("controls must be none, basic or all, not %.40q", o.Controls)
	}
	var names []string
	for _, p := range panels {
		names = append(names, p.Name)
	}
	for _, name := range o.Panels {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no panel called %.40q; choose from %s", name, strings.Join(names, ", "))
		}
	}
	return nil
}

// seen pauses a run that scrolls out of sight, and resumes it when it comes back.
func (f *frame) seen(visible bool) {
	switch {
	case !visible && f.host.state == ui.Running:
		f.dormant = true
		f.page.Pause()
	case visible && f.dormant:
		f.dormant = false
		f.page.Run()
	}
}

func (f *frame) View() g.Node {
	// A page that is not what the link asked for would only mislead.
	if f.waiting || (f.note != nil && f.note.tone == ui.Error) {
		return f.noteView()
	}
	return g.Group{f.noteView(), f.page.View(), f.wayOut()}
}

func (f *frame) wayOut() g.Node {
	if f.kind != Play && f.kind != Fit {
		return nil
	}
	fragment, _ := f.address.fragment(f.page.Spec())
	return h.P(h.Class("way-out"), h.A(ui.Href(f.kind+"/#"+fragment), h.Target("_blank"), h.Rel("noopener"), g.Text("Open in Tempera")))
}

func (f *frame) touch() { f.touched = true }

func (f *frame) Navigated() {
	if f.alone {
		f.browser.Reload()
	}
}

func (f *frame) rendered() {
	if !f.touched {
		f.given = dataMark(f.page.Spec())
	}
	if state := f.host.state; state != f.told {
		f.told = state
		f.tell(map[string]any{"tempera": "state", "state": state})
		if state == ui.Done && !f.private() {
			f.tellResult()
		}
	}
}

func (f *frame) private() bool { return f.touched && dataMark(f.page.Spec()) != f.given }

func (f *frame) tell(message map[string]any) {
	if text, err := json.Marshal(message); err == nil && f.alone {
		f.browser.Tell(text)
	}
}

func (f *frame) tellResult() {
	var result any
	if text := f.page.Result(); text != nil {
		result = json.RawMessage(text)
	}
	f.tell(map[string]any{"tempera": "result", "result": result})
}
