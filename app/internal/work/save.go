package work

import (
	"tempera/internal/wire"
	"tempera/sampler/analysis"
)

// Saved is finished runs, with their draws, in a form that only this build of the program can read.
type Saved struct {
	Runs []savedRun
	// Fits is what the analyst held.
	Fits []byte
}

type savedRun struct {
	ID         int
	State      State
	Result     *analysis.Result
	Extensions []float64
}

// Save gives done the runs, which must have results. It is not called if the analyst fails.
func (p *Pool) Save(runs []*Run, done func(Saved)) {
	var saved Saved
	for _, r := range runs {
		saved.Runs = append(saved.Runs, savedRun{r.ID, r.State, r.Result, r.extensions})
	}
	p.ask(parkQuery.name, wire.Marshal(true), func(reply []byte, err error) {
		if err == nil {
			saved.Fits = reply
			done(saved)
		}
	})
}

// Revive puts saved runs in the place of any that the analyst holds. The caller gives each its Spec.
func (p *Pool) Revive(saved Saved, options Options, done func([]*Run, error)) {
	var runs []*Run
	for _, s := range saved.Runs {
		runs = append(runs, &Run{ID: s.ID, State: s.State, Result: s.Result, extensions: s.Extensions, pool: p, options: options})
		p.runs = max(p.runs, s.ID)
	}
	p.ask(restoreQuery.name, saved.Fits, func(_ []byte, err error) { done(runs, err) })
}

// Repeatable reports whether the run's Spec alone would give its result again.
func (r *Run) Repeatable() bool { return r.State == Done && len(r.extensions) == 0 }
