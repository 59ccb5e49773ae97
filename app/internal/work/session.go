package work

import (
	"errors"
	"time"

	"tempera/internal/wire"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// session is the analyst's side of a Run.
type session struct {
	problem *analysis.Problem
	// state is nil once the analyst has been ended and restored.
	state *analysis.Session
	// fit is nil until the run has finished or been stopped.
	fit *Fit
}

// setup is what a sampling worker needs to build the Problem.
type setup struct {
	Spec  analysis.Spec
	Table *dataset.Table
}

// setupOf leaves out the files, which a sampling worker has no use for.
func setupOf(p *analysis.Problem) setup {
	spec := p.Spec()
	spec.Data.Files = nil
	return setup{spec, p.Table()}
}

// step tells the page how a run goes on.
type step struct {
	// Setup is sent once, when a run begins.
	Setup []byte
	// Order is the next round's, and Result ends the run. In mid-round neither is set.
	Order    []byte
	Result   *analysis.Result
	Progress analysis.Progress
	// Best answers a Stop that came before any draws, if a fit had been found.
	Best *analysis.Result
}

// request is the argument of the queries that drive a run.
type request struct {
	Run  int
	Spec analysis.Spec
	// Keep lists the runs that stay when this one begins.
	Keep   []int
	After  int
	Report []byte
	Factor float64
	// Seen holds rows that the replicas have reached in mid-round.
	Seen [][]float64
	// Seconds is the time that the run has taken so far, without its pauses.
	Seconds float64
}

var errGone = errors.New("this run's samples are no longer held; run it again")

var beginQuery = NewQuery("run.begin", func(b *Bench, r request) (step, error) {
	problem, err := b.Problem(r.Spec)
	if err != nil {
		return step{}, err
	}
	s := &session{problem: problem, state: analysis.NewSession(problem)}
	if smaller := b.sessions[r.After]; smaller != nil {
		s.state.StartFrom(smaller.state)
	}
	kept := map[int]*session{}
	for _, id := range r.Keep {
		if old := b.sessions[id]; old != nil {
			kept[id] = old
		}
	}
	if repeated := kept[r.Run]; repeated != nil {
		s.fit = repeated.fit
	}
	kept[r.Run] = s
	b.sessions = kept
	next, err := s.next(b, r)
	next.Setup = wire.Marshal(setupOf(problem))
	return next, err
})

var absorbQuery = driver("run.absorb", func(b *Bench, s *session, r request) (step, error) {
	began := time.Now()
	roundDone, err := s.state.Absorb(r.Report)
	if err != nil || !roundDone {
		return step{Progress: s.state.Progress()}, err
	}
	r.Seconds += time.Since(began).Seconds()
	return s.next(b, r)
})

var extendQuery = driver("run.extend", func(b *Bench, s *session, r request) (step, error) {
	s.state.Extend(r.Factor)
	return s.next(b, r)
})

// stopQuery's reply has no Result if no draws have been kept yet.
var stopQuery = driver("run.stop", func(b *Bench, s *session, r request) (step, error) {
	if s.state.Draws() == nil {
		s.state.Note(r.Seen...)
		best, err := s.state.Result()
		if err == nil {
			best.Seconds = r.Seconds
		}
		return step{Progress: s.state.Progress(), Best: best}, nil
	}
	return s.finish(b, r)
})

var showQuery = NewQuery("run.show", func(b *Bench, run int) (bool, error) {
	fit, err := b.FitOf(run)
	if err == nil {
		b.Fit = fit
	}
	return err == nil, err
})

func driver(name string, drive func(*Bench, *session, request) (step, error)) Query[request, step] {
	return NewQuery(name, func(b *Bench, r request) (step, error) {
		s := b.sessions[r.Run]
		if s == nil || s.state == nil {
			return step{}, errGone
		}
		return drive(b, s, r)
	})
}

func (s *session) next(b *Bench, r request) (step, error) {
	if order := s.state.Order(); order != nil {
		return step{Order: order, Progress: s.state.Progress()}, nil
	}
	return s.finish(b, r)
}

func (s *session) finish(b *Bench, r request) (step, error) {
	began := time.Now()
	result, err := s.state.Result()
	if err != nil {
		return step{}, err
	}
	result.Seconds = r.Seconds + time.Since(began).Seconds()
	s.fit = &Fit{Problem: s.problem, Draws: s.state.Draws(), Result: result}
	b.Fit = s.fit
	return step{Result: result, Progress: s.state.Progress()}, nil
}

// ProblemOf returns the Problem of the Run with the given ID, finished or not.
func (b *Bench) ProblemOf(run int) (*analysis.Problem, error) {
	if s := b.sessions[run]; s != nil {
		return s.problem, nil
	}
	return nil, errGone
}

// FitOf returns the outcome of the Run with the given ID.
func (b *Bench) FitOf(run int) (*Fit, error) {
	if s := b.sessions[run]; s != nil && s.fit != nil {
		return s.fit, nil
	}
	return nil, errGone
}
