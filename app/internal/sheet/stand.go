package sheet

import (
	"fmt"
	"maps"
	"strings"
	"time"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/play"
	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// stand is the browser as one figure's page sees it. It follows that page's state, and can end all its work.
type stand struct {
	mount.Browser
	page  ui.Page
	state ui.State
	// changed, if not nil, is told of each new state.
	changed func()
	// unseen is true of a page that is run only for its result, and so has no view to renew.
	unseen bool

	workers []ui.Worker
	closed  bool
}

func (s *stand) SetState(state ui.State) {
	if s.closed || state == s.state {
		return
	}
	s.state = state
	if !s.unseen {
		s.Browser.SetState(state)
	}
	if s.changed != nil {
		s.changed()
	}
}

func (s *stand) Update() {
	if !s.unseen && !s.closed {
		s.Browser.Update()
	}
}

func (s *stand) Repaint(ids ...string) {
	if !s.unseen && !s.closed {
		s.Browser.Repaint(ids...)
	}
}

func (s *stand) OnVisible(f func(bool)) {
	if !s.unseen {
		s.Browser.OnVisible(f)
	}
}

func (s *stand) Frame(f func(time.Duration)) {
	if !s.closed {
		s.Browser.Frame(f)
	}
}

func (s *stand) After(d time.Duration, f func()) (cancel func()) {
	return s.Browser.After(d, func() {
		if !s.closed {
			f()
		}
	})
}

func (s *stand) Spawn(service string, onMessage func([]byte), onDeath func(error)) ui.Worker {
	if s.closed {
		return ui.Inert.Spawn(service, onMessage, onDeath)
	}
	w := s.Browser.Spawn(service, onMessage, onDeath)
	s.workers = append(s.workers, w)
	return w
}

func (s *stand) close() {
	for _, w := range s.workers {
		w.Close()
	}
	s.closed, s.workers = true, nil
}

// mountFigure shows a preset as a lesson would.
func (s *stand) mountFigure(pages mount.Pages, preset notation.Preset) *mount.Mount {
	remember := func(host ui.Host, o ui.Options) ui.Page {
		s.page = pages[preset.Page](host, o)
		return s.page
	}
	return mount.NewFigure(s, mount.Pages{preset.Page: remember}, preset.Page, preset.FigureLink())
}

// mostRepeated bounds the evaluations with which a run that has no end is repeated for its picture.
const mostRepeated = 200_000

// repeat is a preset that runs the page's present set-up as far as it has got, with
// the panels of another. It is empty if there is nothing to repeat.
func (s *stand) repeat(like notation.Preset) string {
	spec := s.page.Spec()
	if like.Page == mount.Play && s.state != ui.Done {
		spent := notation.ReadValues(s.page.Result())["evaluations"]
		if spent == 0 {
			return ""
		}
		spec = withView(spec, play.ViewBudget, fmt.Sprint(min(int(spent), mostRepeated)))
	}
	fragment, err := spec.Link()
	if err != nil {
		return ""
	}
	if like.Panels != nil {
		fragment += "&panels=" + strings.Join(like.Panels, ",")
	}
	return like.Page + "#" + fragment
}

// withView changes one key of a set-up's view. An empty value takes it out.
func withView(spec analysis.Spec, key, value string) analysis.Spec {
	view := map[string]string{}
	maps.Copy(view, spec.View)
	view[key] = value
	if value == "" {
		delete(view, key)
	}
	spec.View = view
	return spec
}
