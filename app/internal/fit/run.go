package fit

import (
	"slices"
	"strconv"

	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

// Run is how a link or a frame asks for a run.
func (p *page) Run() {
	if !p.misnamed {
		p.proceed()
	}
}

// proceed starts a fit of the set-up as it stands, or resumes a paused one.
func (p *page) proceed() {
	p.misnamed = false
	if p.run != nil && p.run.State.Active() {
		p.resume()
		return
	}
	p.unpin()
	if most, err := strconv.Atoi(p.spec.View[compareKey]); err == nil && p.comparable() && !p.onlyWatches() {
		p.whenReady(func() { p.compare(most) })
		return
	}
	p.whenReady(p.fit)
}

func (p *page) resume() {
	if t := p.watch.theatre; t != nil {
		t.Play()
	}
	p.run.Resume()
	p.announce()
}

// fit runs the set-up as it stands, at the speed that is set.
func (p *page) fit() {
	p.watch.hurried, p.watch.repeating = false, false
	p.launch(p.wantsTheatre(), 0, true)
}

// perform runs it in the theatre, and shows none of its first so many proposals. It is
// held at its start, unless it takes the place of a run that was playing.
func (p *page) perform(skip int64) {
	p.watch.hurried, p.watch.repeating = false, false
	p.launch(true, skip, p.performing() && !p.paused())
}

func (p *page) launch(watched bool, skip int64, playing bool) {
	if p.outline.Fault != "" {
		p.fail(p.outline.Fault)
		return
	}
	if p.searches() {
		p.compare(0)
		return
	}
	// A reader who is steering a run stays where they are.
	steering := p.performing() || p.watch.repeating
	if watched && p.watchable() {
		p.raise(p.spec, skip)
		if playing {
			p.watch.theatre.Play()
		}
	} else {
		p.closeTheatre()
	}
	p.start(p.spec)
	if !steering {
		p.revealTop()
	}
}

// whenReady waits for data that are being read, and for the outline of a change.
func (p *page) whenReady(action func()) {
	p.fault, p.unreadable, p.comparisonStopped = "", false, false
	if p.data.Busy() || p.table != nil && p.outlined != p.outlines {
		p.wanted = action
	} else {
		action()
	}
	p.announce()
}

func (p *page) start(spec analysis.Spec) {
	p.live = live{}
	p.run = p.pool.Start(spec, p.runOptions())
	p.announce()
}

func (p *page) runOptions() work.Options {
	return work.Options{Workers: p.workers(), Keep: p.kept, After: p.startsFrom(), Changed: p.runChanged, Live: p.sampled, Cue: p.firstCue, Shot: p.shot}
}

// revealTop brings the run, or the verdict on it, into view. A figure leaves its reader where they are.
func (p *page) revealTop() {
	if !p.options.Embedded {
		p.host.Reveal(topSelector)
	}
}

// kept lists the runs whose results can still be put on show.
func (p *page) kept() (ids []int) {
	runs := []*work.Run{p.shown}
	if p.comparison != nil {
		runs = append(runs, p.comparison.runs...)
	}
	for _, r := range runs {
		if r != nil {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

func (p *page) Pause() {
	if !p.performing() {
		p.wanted = nil // in the theatre it is a restart, which will be held too
	}
	if t := p.watch.theatre; t != nil {
		t.Pause()
	}
	if p.run != nil {
		p.run.Pause()
	}
	p.announce()
}

func (p *page) stop() {
	p.wanted = nil
	if p.run != nil && !p.stopWhereSeen() {
		p.run.Stop()
	}
	p.announce()
}

// visibilityChanged rests a figure that has been scrolled away. The full page works on in a background tab.
func (p *page) visibilityChanged(visible bool) {
	switch {
	case !p.options.Embedded && visible:
		p.pool.Warm(p.workers())
	case !p.options.Embedded || p.run == nil:
	case !visible && p.run.State == work.Running:
		p.live.resting = true
		p.run.Pause()
	case visible && p.live.resting:
		p.live.resting = false
		p.run.Resume()
	}
}

func (p *page) runChanged(r *work.Run) {
	if r != p.run {
		return
	}
	comparing := p.comparing() && slices.Contains(p.comparison.runs, r)
	if comparing && !r.State.Active() {
		p.compareNext(r.State == work.Done)
	}
	repeated := p.watch.repeating
	if !r.State.Active() {
		p.lowerCurtain()
	}
	switch {
	case r.State == work.Failed:
		p.fault = r.Err.Error() + ". Your data and settings are kept; press Run to try again"
	case comparing || r.State.Active():
	case r.Result != nil:
		p.show(r)
		p.weigh()
		p.remember()
		if !repeated {
			p.revealTop()
		}
	case r.Best != nil:
		p.revealTop()
	}
	p.announce()
}

// lowerCurtain leaves the last picture of a run that has ended.
func (p *page) lowerCurtain() {
	p.watch.hurried, p.watch.repeating = false, false
	if t := p.watch.theatre; t != nil {
		t.Pause()
		t.SetSpeed(p.pace())
	}
}

// show puts on the page the result that the analyst has on show.
func (p *page) show(r *work.Run) {
	p.shown = r
	p.results.SetResult(r.Result)
	if mode, err := strconv.Atoi(p.spec.View[modeKey]); err == nil && p.options.Embedded {
		p.results.SetMode(mode)
	}
	p.figures.clear()
}

func (p *page) modeChosen(int) { p.figures.clear() }

func (p *page) runLonger(factor float64) {
	if p.shown == nil {
		return
	}
	if p.run != p.shown {
		p.closeTheatre()
	}
	p.run, p.live, p.fault = p.shown, live{}, ""
	if t := p.watch.theatre; t != nil {
		p.watch.hurried = true
		t.SetSpeed(p.pace())
		t.Play()
	}
	p.run.Longer(factor)
}

func (p *page) runToPrecision(parameter string, limit float64) {
	p.editSampler(func(s *analysis.Sampler) { s.Steps, s.Precision = 0, with(s.Precision, parameter, limit) })
	p.whenReady(p.fit)
}

func (p *page) foreignOpened(*analysis.Result) {
	p.abandon()
	p.shown, p.comparison = nil, nil
	p.figures.clear()
	p.announce()
}

// abandon ends any run, and wants nothing of it.
func (p *page) abandon() {
	p.closeTheatre()
	p.pool.CancelExpected()
	p.watch = watch{}
	if r := p.run; r != nil {
		p.run = nil
		r.Pause()
	}
}

// forget drops every run and result, which belonged to other data.
func (p *page) forget() {
	p.abandon()
	p.shown, p.comparison, p.fault, p.unreadable = nil, nil, "", false
	p.results.SetResult(nil)
	p.figures.clear()
}

// lost is told that the worker that held the draws has died.
func (p *page) lost(err error) {
	p.forget()
	p.wanted = nil
	p.fail(err.Error() + ". Your data and settings are kept; press Run to try again")
}

func (p *page) fail(fault string) {
	p.fault = fault
	p.announce()
}

// active reports whether a run is under way or about to be.
func (p *page) active() bool {
	return p.wanted != nil || p.run != nil && p.run.State.Active() || p.comparing()
}

func (p *page) comparing() bool { return p.comparison != nil && p.comparison.underWay }

// paused reports whether a run is held. In the theatre its other chains may still be catching up.
func (p *page) paused() bool {
	return p.run != nil && p.run.State == work.Paused || p.performing() && !p.watch.theatre.Playing()
}

// current reports whether the result on show is that of the set-up as it stands.
func (p *page) current() bool { return p.shown != nil && sameSetup(p.shown.Spec, p.spec) }

func (p *page) state() ui.State {
	switch {
	case p.paused():
		return ui.Paused
	case p.active():
		return ui.Running
	case p.fault != "" || p.unreadable:
		return ui.Failed
	case p.recalling || p.table == nil && p.data.Busy() && !p.options.Embedded:
		return ui.Loading
	case p.bestSoFar() != nil || p.results.Holds() && (p.shown == nil || p.current()):
		return ui.Done
	}
	return ui.Ready
}

// announce tells the browser of a change.
func (p *page) announce() {
	p.host.SetState(p.state())
	p.host.Update()
}
