package sheet

import (
	"errors"
	"slices"
	"time"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
)

// longestTrial bounds the work that a worksheet can ask for out of the student's sight.
const longestTrial = 3 * time.Minute

// speedKey is the key of both pages' views that slows a run.
const speedKey = "speed"

// outcome is what a finished run has to show.
type outcome struct {
	result []byte
	stills []ui.Drawing
}

// trial runs a preset to its end at full speed, on the very page that would show it, so
// that it gives the very numbers. Done is not called after stop.
func (p *page) trial(preset notation.Preset, done func(outcome, error)) (stop func()) {
	s := &stand{Browser: p.browser, unseen: true}
	options, speed := preset.Watched(), "max"
	if preset.Page == mount.Fit {
		speed = ""
		if options.Panels != nil { // a fit that shows no result is only watched, and never ends
			options.Panels = append(slices.Clone(options.Panels), "table")
		}
	}
	s.page = p.pages[preset.Page](s, options)
	s.page.Open(withView(preset.Spec, speedKey, speed))
	s.page.Run()

	finish := func(o outcome, err error) {
		s.close()
		done(o, err)
		p.browser.Update()
	}
	// Frames stop in a hidden tab, and so does the playground, so only the time between frames counts.
	spent, last := time.Duration(0), s.Now()
	var watch func(time.Duration)
	watch = func(now time.Duration) {
		spent, last = spent+min(now-last, time.Second), now
		o, ready := s.outcome()
		switch {
		case s.closed:
		case ready:
			finish(o, nil)
		case s.state == ui.Failed:
			finish(outcome{}, errors.New("its set-up cannot run; the full page says why"))
		case spent > longestTrial:
			finish(outcome{}, errors.New("its run took more than three minutes, and was stopped"))
		default:
			s.Frame(watch)
		}
	}
	s.Frame(watch)
	return s.close
}

// outcome is not ready until the run is done, and the page has all that its view has asked its workers for.
func (s *stand) outcome() (o outcome, ready bool) {
	if s.state != ui.Done {
		return outcome{}, false
	}
	view := ui.Render(s.page.View(), "")
	if page, asks := s.page.(interface{ Waiting() bool }); asks && page.Waiting() {
		return outcome{}, false
	}
	return outcome{s.page.Result(), notation.Stills(view)}, true
}
