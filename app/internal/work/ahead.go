package work

import (
	"reflect"
	"slices"

	"tempera/sampler/analysis"
)

// A run has work for four cores. A machine with more gets a spare lane for each further
// four, on which the runs that a comparison will ask for are made ahead of their turn.

// mostLanes bounds the memory that the workers take.
const mostLanes = 3

// Expect says which runs Start will be asked for, in order, and forgets those that were
// expected before. The last are begun first, since they are the longest. Of the
// options, only Workers and Keep count until a run's turn comes.
func (p *Pool) Expect(specs []analysis.Spec, options Options) {
	p.CancelExpected()
	p.expected = specs
	if options.Workers > 0 {
		return
	}
	for i := 1; i < min(p.host.Cores()/analysis.Replicas, mostLanes) && len(specs) > 0; i++ {
		if i == len(p.lanes) {
			p.lanes = append(p.lanes, &lane{})
		}
		p.runAhead(p.lanes[i], options.Keep)
	}
}

// CancelExpected ends the runs that are being made ahead, and forgets the rest.
func (p *Pool) CancelExpected() {
	for _, r := range p.ahead {
		if r.holdsWorkers() {
			r.lane.unload(nil)
		}
	}
	p.ahead, p.expected = nil, nil
}

// runAhead gives a spare lane the last of the expected runs, and another whenever it has finished one.
func (p *Pool) runAhead(l *lane, keep func() []int) {
	if len(p.expected) == 0 {
		return
	}
	last := len(p.expected) - 1
	r := p.newRun(p.expected[last], Options{Keep: keep, Changed: func(r *Run) {
		if r.State == Done {
			p.runAhead(l, keep)
		}
	}})
	p.expected, p.ahead = p.expected[:last], append(p.ahead, r)
	r.beginOn(l)
}

// claim hands over the run of a Spec, if that was made ahead and has not failed.
func (p *Pool) claim(spec analysis.Spec, options Options) *Run {
	p.expected = slices.DeleteFunc(p.expected, func(s analysis.Spec) bool { return reflect.DeepEqual(s, spec) })
	i := slices.IndexFunc(p.ahead, func(r *Run) bool { return reflect.DeepEqual(r.Spec, spec) })
	if i < 0 {
		return nil
	}
	r := p.ahead[i]
	p.ahead = slices.Delete(p.ahead, i, i+1)
	if r.State == Failed {
		return nil
	}
	r.options = options
	if r.State == Done {
		// The caller has yet to know this run.
		p.host.After(0, func() { r.enter(Done) })
	}
	return r
}
