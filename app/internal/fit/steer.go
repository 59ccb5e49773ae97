package fit

import (
	"tempera/app/internal/theatre"
	"tempera/sampler/analysis"
)

// A result depends on its Spec alone, however the run was steered. So whatever is
// done to a run (a new width, a dragged burn-in, an early stop) is written into the
// Spec, and the run is started again. That is quick, since the workers remember
// their search for a start; and a link then gives exactly what is on the page.

// pins holds the user's own settings, while the Spec has those that steering has put in their place.
type pins struct {
	steps *int
	start *map[string]float64
}

// unpin puts the user's own settings back.
func (p *page) unpin() {
	s, own := &p.spec.Sampler, p.pins
	if own.steps != nil {
		s.Steps = *own.steps
	}
	if own.start != nil {
		s.Start = *own.start
	}
	p.pins = pins{}
}

// steer changes the sampler's settings, and then does something with the run.
func (p *page) steer(change func(*analysis.Sampler), then func()) {
	change(&p.spec.Sampler)
	p.describe(false)
	p.whenReady(then)
}

// followEdit has a run that is being watched start again, once a change of the set-up has been outlined.
func (p *page) followEdit() {
	if !p.performing() {
		return
	}
	p.wanted = func() {
		if p.outline.Fault == "" && !sameSetup(p.run.Spec, p.spec) {
			p.perform(0)
		}
	}
}

// setWidth gives one parameter a proposal width, or 0 to have it tuned. A chain
// that is being watched goes on from where it stands, and keeps none of its draws.
func (p *page) setWidth(name string, width float64) {
	change := func(s *analysis.Sampler) { s.Widths, s.Tuning = with(s.Widths, name, width), 0 }
	t := p.watch.theatre
	if !p.performing() || p.watch.repeating || !t.Place().Classic {
		p.editSampler(change)
		return
	}
	if p.pins.start == nil {
		p.pins.start = new(p.spec.Sampler.Start)
	}
	p.spec.Sampler.Start = t.Head()
	p.steer(change, func() { p.perform(0) })
}

// startAt starts the run again, with some parameters at the given values.
func (p *page) startAt(values map[string]float64) {
	p.editSampler(func(s *analysis.Sampler) { s.Start = merged(s.Start, values) })
	if !p.performing() {
		p.whenReady(p.fit)
	}
}

// setBurnIn moves the end of burn-in along the chain that is on show, running or finished.
func (p *page) setBurnIn(steps int) {
	switch length := p.chainLength(); {
	case p.performing() && !p.watch.repeating:
		seen := p.watch.theatre.Place().Proposals
		p.steer(func(s *analysis.Sampler) { s.MoveBurnIn(steps, len(p.outline.free())) }, func() { p.perform(seen) })
	case length > 0:
		p.cut(steps, length)
	default:
		p.editSampler(func(s *analysis.Sampler) { s.SetBurnIn(steps) })
	}
}

// chainLength is the steps, burn-in and all, of each chain of a finished run of this set-up, or 0 if there is none.
func (p *page) chainLength() int {
	switch {
	case p.watch.repeating && p.spec.Sampler.Steps > 0:
		return p.spec.Sampler.BurnIn(len(p.outline.free())) + p.spec.Sampler.Steps
	case p.current() && p.shown.Result.Run != nil:
		return p.shown.Result.Run.Burn + p.shown.Result.Run.Steps
	case p.watch.theatre != nil && p.run != nil && sameSetup(p.run.Spec, p.spec):
		return p.watch.theatre.Place().Steps // of a run that was stopped in its burn-in
	}
	return 0
}

// fewestKept is the shortest chain that can be summarised.
const fewestKept = 10

// cut makes the result that of the chain's steps from the end of a burn-in up to a length.
func (p *page) cut(burn, length int) {
	p.steer(func(s *analysis.Sampler) {
		if !p.method().Automatic || p.watch.theatre == nil || p.watch.theatre.Place().Burns {
			s.MoveBurnIn(burn, len(p.outline.free()))
		}
		// A burn-in that takes the whole chain leaves the steps as they were, and the chain grows.
		if length-burn >= fewestKept {
			if p.pins.steps == nil {
				p.pins.steps = new(s.Steps)
			}
			s.Steps = length - burn
		}
	}, func() {
		p.watch.hurried, p.watch.repeating = true, true
		p.launch(p.wantsTheatre() || p.watch.theatre != nil, theatre.ToTheEnd, true)
	})
}

// stopWhereSeen ends a slow run with a result from just the steps that were
// shown, and reports whether it could. Otherwise a run stops at its last whole round.
func (p *page) stopWhereSeen() bool {
	const mostRepeated = 100_000
	if !p.performing() || p.watch.hurried || !p.slowed() && !p.paused() || !sameSetup(p.run.Spec, p.spec) {
		return false
	}
	at := p.watch.theatre.Place()
	if at.Phase != analysis.PhaseSampling || at.Steps-at.Burn < fewestKept || at.Steps > mostRepeated {
		return false
	}
	p.watch.theatre.Pause()
	p.cut(at.Burn, at.Steps)
	return true
}
