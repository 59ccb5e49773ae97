// Package classic runs a textbook kernel on any posterior.
package classic

import (
	"slices"

	"tempera/internal/catalog"
	"tempera/sampler"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/posterior"
)

// Engine runs one of the classic kernels.
type Engine struct {
	posterior.Setup
	Target sampler.Target
	// Cost is the rough nanoseconds of one evaluation.
	Cost float64
	// Scout, unless nil, warms up before Start is called. Survey then gives the draws that Start chose from.
	Scout  posterior.Engine
	Start  func() (free, widths []float64)
	Survey func() [][]float64
	// Row turns a point of the target into a row, which the next call may overwrite.
	Row func(free []float64) []float64

	onlooker posterior.Onlooker
	scouted  posterior.Scouting
	// burnt is the kernel's counts at the end of burn-in, and nil until then.
	burnt *sampler.Counts

	kernel sampler.Kernel
	path   evidence.Path
	course posterior.Course
	// steps counts burn-in too, and evaluations is the kernel's count at the latest pause.
	steps, evaluations int64
}

// Watch implements [posterior.Engine].
func (e *Engine) Watch(o posterior.Onlooker) {
	if e.kernel == nil {
		e.onlooker = o
	}
}

func (e *Engine) scout() (found posterior.Scouting, err error) {
	if e.Scout == nil {
		found.Start, found.Widths = e.Start()
		return found, nil
	}
	if err := e.Scout.WarmUp(); err != nil {
		return found, err
	}
	found.Start, found.Widths = e.Start()
	found.Survey, found.Tally = e.Survey(), e.Scout.Tally()
	return found, nil
}

// WarmUp implements [posterior.Engine].
func (e *Engine) WarmUp() (err error) {
	if e.Once != nil {
		e.scouted, err = e.Once(e.scout)
	} else {
		e.scouted, err = e.scout()
	}
	if err != nil {
		return err
	}
	e.kernel, err = catalog.NewKernel(e.Sampler, catalog.KernelSetup{Target: e.Target, Start: e.scouted.Start, Widths: e.scouted.Widths}, e.Rng)
	if err != nil {
		return err
	}
	e.course.Starts = byName(e.Target.Axes, e.kernel.States()[0].X)
	if e.onlooker != nil {
		e.onlooker.Begin(posterior.Scene{
			Phase: posterior.PhaseSampling, Kernel: e.kernel, Classic: true, Scales: e.scouted.Widths,
			Burns: true, Burn: e.Sampler.BurnIn(e.Target.Dim), Survey: func() [][]float64 { return e.scouted.Survey },
		})
	}
	for e.Sampler.Adapting(e.kernel, int(e.steps)) {
		e.Step()
	}
	e.kernel.Freeze()
	for e.Sampler.Burning(e.kernel, int(e.steps)) {
		e.Step()
	}
	e.burnt = new(e.kernel.Counts())
	e.course.Burn, e.course.Widths = int(e.steps), byName(e.Target.Axes, widthsOf(e.kernel))
	if t, ok := e.kernel.(tempered); ok {
		e.path = evidence.NewPath(t.Betas())
	}
	return nil
}

// Step implements [posterior.Engine].
func (e *Engine) Step() {
	e.kernel.Step()
	// Neighbouring steps are so alike that a few of them serve the evidence as well.
	if t, ok := e.kernel.(tempered); ok && e.path.Rungs != nil && e.steps%5 == 0 {
		for i, rung := range t.Rungs() {
			e.path.Add(i, rung.LogLikelihood)
		}
	}
	before := e.evaluations
	e.steps, e.evaluations = e.steps+1, e.kernel.Counts().Evaluations
	e.Pause(100 + e.Cost*float64(e.evaluations-before))
	if e.onlooker != nil {
		e.onlooker.Stepped(e.burnt == nil)
	}
}

// Emit implements [posterior.Engine].
func (e *Engine) Emit(keep posterior.Keeper) {
	if e.kernel == nil {
		return
	}
	for _, s := range e.kernel.States() {
		keep(e.Row(s.X), s.LogLikelihood, s.LogPrior+s.LogLikelihood)
	}
}

// Phase implements [posterior.Engine].
func (e *Engine) Phase() (string, float64) {
	if e.kernel == nil {
		return "Looking for a start", 0.1
	}
	return "Burning in", 1 - 0.8/(1+float64(e.steps)/3000)
}

// Tally implements [posterior.Engine].
func (e *Engine) Tally() posterior.Tally {
	t := posterior.Tally{
		Walkers: len(e.kernel.States()), StepCost: 100 + e.Cost*e.evaluationsAStep(),
		Counts: e.kernel.Counts(), Path: e.path, Course: &e.course, Ladder: ladderOf(e.kernel), Control: controlOf(e.kernel, e.Target.Axes),
	}
	if t.Counts.FirstInvalid != nil {
		t.Counts.FirstInvalid = slices.Clone(e.Row(t.Counts.FirstInvalid))
	}
	t.Counts.Proposed -= e.burnt.Proposed
	t.Counts.Accepted -= e.burnt.Accepted
	t.Counts.Evaluations += e.scouted.Tally.Counts.Evaluations
	t.Weights = e.scouted.Tally.Weights
	return t
}

// evaluationsAStep is a guess for a chain that had no burn-in to measure it on.
func (e *Engine) evaluationsAStep() float64 {
	if e.steps == 0 {
		return float64(len(e.kernel.States()) * e.Target.Dim)
	}
	return float64(e.evaluations) / float64(e.steps)
}
