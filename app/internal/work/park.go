package work

import (
	"tempera/internal/wire"
	"tempera/sampler/analysis"
)

// parked is a Fit as the page keeps it while there is no analyst.
type parked struct {
	// Run is 0 for a Fit that no run made.
	Run    int
	OnShow bool
	// Setup is nil for another program's draws.
	Setup      *setup
	Draws      *analysis.Draws
	Result     *analysis.Result
	Comparison *analysis.Comparison
}

// parkQuery replies with bytes, so that the page need not decode the draws.
var parkQuery = NewQuery("park", func(b *Bench, _ bool) ([]byte, error) {
	var fits []parked
	shown := b.Fit == nil
	add := func(run int, f *Fit) {
		p := parked{Run: run, OnShow: f == b.Fit, Draws: f.Draws, Result: f.Result, Comparison: f.Comparison}
		if f.Problem != nil {
			p.Setup = &setup{f.Problem.Spec(), f.Problem.Table()}
		}
		shown = shown || p.OnShow
		fits = append(fits, p)
	}
	for run, s := range b.sessions {
		if s.fit != nil {
			add(run, s.fit)
		}
	}
	if !shown {
		add(0, b.Fit)
	}
	return wire.Marshal(fits), nil
})

var restoreQuery = NewQuery("restore", func(b *Bench, data []byte) (bool, error) {
	fits, err := decode[[]parked](data)
	if err != nil {
		return false, err
	}
	b.sessions = map[int]*session{}
	for _, p := range fits {
		fit := &Fit{Draws: p.Draws, Result: p.Result, Comparison: p.Comparison}
		if p.Setup != nil {
			if fit.Problem, err = analysis.NewProblem(p.Setup.Spec, p.Setup.Table); err != nil {
				return false, err
			}
		}
		if p.Run != 0 {
			b.sessions[p.Run] = &session{problem: fit.Problem, fit: fit}
		}
		if p.OnShow {
			b.Fit = fit
		}
	}
	return true, nil
})
