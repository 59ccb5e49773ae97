package fit

import (
	"cmp"
	"math"
	"strconv"

	"tempera/app/internal/theatre"
	"tempera/app/internal/work"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// NewService is what runs in each of the page's workers.
var NewService = work.ServiceWith(theatre.NewFilm)

// watch is how the latest run is being watched.
type watch struct {
	// theatre is nil unless the run is on show.
	theatre *theatre.Theatre
	// hurried has the rest of this run go at full speed, whatever speed is set.
	hurried bool
	// repeating is true while a chain is run again for another cut of it. The results stay on the page meanwhile.
	repeating bool
}

func (p *page) method() catalog.Method { return catalog.MethodOf(p.samplerName()) }

// usualSpeed is the proposals a second at which the sampler is first watched.
func (p *page) usualSpeed() float64 {
	const ofAutomatic = 200
	return cmp.Or(p.method().Speed, ofAutomatic)
}

// fullSpeed is how a link asks for no limit, where there would be one; slowest is the least that it may ask for.
const fullSpeed, slowest = "max", 0.1

// speed is the proposals a second that the user has set: +Inf for no limit.
func (p *page) speed() float64 {
	speed, err := strconv.ParseFloat(p.spec.View[speedKey], 64)
	switch {
	case p.options.Embedded && !p.embedsTheatre():
		return math.Inf(1)
	case err == nil && speed > 0:
		return max(speed, slowest)
	case p.onlyWatches() && p.spec.View[speedKey] != fullSpeed:
		return p.usualSpeed()
	}
	return math.Inf(1)
}

func (p *page) slowed() bool { return !math.IsInf(p.speed(), 1) }

// pace is the speed of the run under way.
func (p *page) pace() float64 {
	if p.watch.hurried {
		return math.Inf(1)
	}
	return p.speed()
}

func (p *page) setSpeed(speed float64) {
	text := numfmt.Exact(speed)
	if math.IsInf(speed, 1) {
		text = map[bool]string{true: fullSpeed}[p.onlyWatches()]
	}
	p.spec.View, p.watch.hurried = with(p.spec.View, speedKey, text), false
	if p.slowed() {
		p.join()
	}
	if t := p.watch.theatre; t != nil {
		t.SetSpeed(p.pace())
	}
}

func (p *page) watchable() bool { return len(p.outline.free()) > 0 && !p.comparing() && !p.searches() }

// wantsTheatre reports whether a run is shown from its start. The automatic sampler at full speed is over too soon.
func (p *page) wantsTheatre() bool {
	if p.options.Embedded {
		return p.embedsTheatre()
	}
	return p.presenter.On() || p.slowed() || !p.method().Automatic
}

// watchIt starts a classic sampler slowly, far enough from the peak to have a burn-in worth seeing.
func (p *page) watchIt() {
	const burnAParameter = 150
	if p.searches() {
		p.editModel(func(m *analysis.Model) { *m = m.WithNumber(m.Number()) })
	}
	p.whenReady(func() {
		if p.method().Automatic {
			p.editSampler(func(s *analysis.Sampler) {
				s.Name = catalog.Metropolis
				if p.spec.Model.Kind != string(dataset.Counts) {
					s.StartFrom = cmp.Or(s.StartFrom, catalog.FromAfar)
					s.SetBurnIn(cmp.Or(s.Burn, burnAParameter*len(p.outline.free())))
				}
			})
		}
		p.setSpeed(p.usualSpeed())
		p.whenReady(p.fit)
	})
}

// raise puts a run on show, in the theatre that there is if that suits it.
func (p *page) raise(spec analysis.Spec, skip int64) {
	w := &p.watch
	if w.theatre == nil || !w.theatre.Fits(p.outline.Parameters) {
		p.closeTheatre()
		w.theatre = theatre.New(p.host.Host, p.outline.Parameters, theatre.Hooks{
			Send:  func(cue []byte) bool { return p.run != nil && p.run.Cue(cue) },
			Start: p.startAt, Width: p.setWidth, Burn: p.setBurnIn, Key: p.stageKey, Lost: p.repeatRun,
		})
	}
	spec.Sampler.Name = cmp.Or(spec.Sampler.Name, automatic)
	w.theatre.Prepare(spec, skip)
	w.theatre.SetSpeed(p.pace())
}

func (p *page) closeTheatre() {
	if t := p.watch.theatre; t != nil {
		t.Close()
	}
	p.watch.theatre = nil
}

// join begins to watch a run that is already under way.
func (p *page) join() {
	r := p.run
	if p.watch.theatre != nil || r == nil || !r.State.Active() || !p.watchable() || !sameSetup(r.Spec, p.spec) {
		return
	}
	p.raise(r.Spec, 0)
	if r.State == work.Running {
		p.watch.theatre.Play()
	}
	r.Cue(p.watch.theatre.Connect())
	p.revealTop()
}

// firstCue and shot join a run to the theatre.
func (p *page) firstCue() []byte {
	if p.watch.theatre == nil {
		return nil
	}
	return p.watch.theatre.Connect()
}

func (p *page) shot(picture []byte) {
	if p.watch.theatre != nil {
		p.watch.theatre.Show(picture)
	}
}

// performing reports whether a run is under way in the theatre.
func (p *page) performing() bool {
	return p.watch.theatre != nil && p.run != nil && p.run.State.Active()
}

// step makes one proposal. With no run under way, it starts one and holds it at its start.
func (p *page) step() {
	if p.run == nil || !p.run.State.Active() {
		p.unpin()
		p.whenReady(func() { p.perform(0) })
		return
	}
	p.join()
	if t := p.watch.theatre; t != nil {
		t.Step()
		p.run.Resume() // a round ends only when the other chains have finished it
	}
	p.announce()
}

// finish runs the rest at full speed.
func (p *page) finish() {
	p.watch.hurried = true
	p.watch.theatre.SetSpeed(p.pace())
	p.proceed()
}

func (p *page) toggle() {
	if p.active() && !p.paused() {
		p.Pause()
	} else {
		p.proceed()
	}
}

// restart takes the run back to the user's own start.
func (p *page) restart() {
	p.unpin()
	p.whenReady(func() { p.perform(0) })
}

func (p *page) stageKey(key string) {
	map[string]func(){" ": p.toggle, ".": p.step, "r": p.restart}[key]()
}

// repeatRun makes the film of a run anew, after its workers have been ended.
func (p *page) repeatRun() {
	switch r := p.run; {
	case r == nil:
	case r.State == work.Done:
		p.watch.hurried, p.watch.repeating = true, true
		p.raise(r.Spec, theatre.ToTheEnd)
		p.watch.theatre.Play()
		r.Repeat()
	case r.State == work.Paused:
		r.Resume() // the theatre's clock still holds it
	}
}
