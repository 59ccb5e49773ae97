// Package app is the site's pages, as the browser glue and the site builder see
// them. It is of no use outside this module.
package app

import (
	"tempera/app/internal/draw"
	"tempera/app/internal/mount"
	"tempera/app/internal/predict"
	"tempera/app/internal/ui"
)

// Browser is what a page needs of the outside world.
type Browser = mount.Browser

// Mount is a page at work in one part of a document.
type Mount = mount.Mount

// Event is something that the user did.
type Event = ui.Event

// State is what a page tells outside scripts of itself.
type State = ui.State

// Worker is the page's end of a Web Worker.
type Worker = ui.Worker

// Service is what runs at the other end.
type Service = ui.Service

// List is a drawing.
type List = draw.List

// Theme is the set of colours that a drawing uses.
type Theme = draw.Theme

// The themes.
const (
	Light = draw.Light
	Dark  = draw.Dark
)

// Paper is the CSS colour behind a drawing.
func Paper(l *List) string { return l.Theme.CSS(draw.Paper) }

// NewMount brings one part of a document to life. It gives nil if this build lacks the page.
func NewMount(b Browser, kind, link string, embedded bool) *Mount {
	switch {
	case kind == predict.Kind:
		return mount.New(b, predict.Open(b, link))
	case newSheet != nil && (kind == mount.Sheet || kind == mount.Embed && holdsSheet(b.Fragment())):
		return newSheet(b, pages, embedded)
	case embedded:
		return mount.NewFigure(b, pages, kind, link)
	case kind == homeKind:
		return mount.New(b, newHome(b))
	case pages[kind] == nil:
		return nil
	}
	return mount.NewPage(b, kind, headings[kind], pages[kind])
}

// NewService starts what a worker runs. It gives nil if this build lacks the service.
func NewService(name string, post func([]byte)) Service {
	if start := services[name]; start != nil {
		return start(post)
	}
	return nil
}
