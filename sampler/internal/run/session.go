package run

import (
	"errors"
	"fmt"
	"math"

	"tempera/internal/wire"
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

// Session directs a run in rounds, holds its draws, and decides when to stop.
// Every decision waits for all replicas, so none depends on which was quicker.
// It is not safe for concurrent use.
type Session struct {
	problem *posterior.Problem
	// order is the round under way, or nil if the run is over.
	order   *order
	reports [Replicas]*report
	round   int

	store   store
	tallies []posterior.Tally
	// goal is the number of steps after which the draws are next judged.
	goal    int
	verdict *summary.Verdict
	search  searchRecord
	// work and budget are rough nanoseconds of one replica.
	work, budget float64
	// warmUpWork is the work that had been done when the present draws began.
	warmUpWork float64
	// relearnings counts the times that the adaptation has resumed.
	relearnings int
	// discarded counts the evaluations of warm-ups that were started again.
	discarded int64
	// smaller holds the solutions of a model with fewer components, as hints.
	smaller [][]float64
	// best is the row of highest posterior density that has been noted.
	best        []float64
	bestDensity float64
}

// NewSession returns a run that is ready to give its first order.
func NewSession(p *posterior.Problem) *Session {
	s := &Session{problem: p, budget: firstBudget}
	if check.Overloaded(p) != "" {
		s.budget = overloadedBudget
	}
	s.warmUp(1, nil)
	return s
}

// Order returns the present round's order, which goes to every replica's Begin.
// It is nil when the run is over.
func (s *Session) Order() []byte {
	if s.order == nil {
		return nil
	}
	return wire.Marshal(*s.order)
}

func (s *Session) issue(o order) {
	s.round++
	o.Round = s.round
	s.order, s.reports = &o, [Replicas]*report{}
}

// Absorb takes one replica's Report. When all are in, it plans the next round.
// An error means that the run cannot go on, and says why.
func (s *Session) Absorb(encoded []byte) (roundDone bool, err error) {
	r := new(report)
	if err := wire.Unmarshal(encoded, r); err != nil {
		return false, fmt.Errorf("reading a report: %w", err)
	}
	if s.order == nil || r.Round != s.round || r.Replica < 0 || r.Replica >= Replicas {
		return false, errors.New("a report does not belong to the present round")
	}
	s.reports[r.Replica] = r
	for _, r := range s.reports {
		if r == nil {
			return false, nil
		}
	}
	s.tallies = nil
	for _, r := range s.reports {
		if r.Failure != "" {
			s.order = nil
			return false, errors.New(r.Failure)
		}
		s.tallies, s.work = append(s.tallies, r.Tally), s.work+r.Work/Replicas
		s.store.add(r.Replica, r.Rows)
	}
	finished := *s.order
	s.order, s.verdict, s.reports = nil, nil, [Replicas]*report{}
	s.store.steps += finished.Draws * finished.Thin
	switch {
	case finished.Effort > 0:
		s.noteLandmarks()
		s.afterWarmUp(finished.Effort)
	case finished.Relearn:
		s.startSampling()
	default:
		s.afterSampling()
	}
	return true, nil
}

// Progress is how far a run has got.
type Progress struct {
	Phase string
	// Fraction is the share done of what is planned so far.
	Fraction    float64
	Draws       int
	Evaluations int64
}

// Progress returns the state of the run after the latest whole round.
func (s *Session) Progress() Progress {
	p := Progress{Phase: "Sampling", Draws: s.Draws().Len(), Evaluations: s.evaluations()}
	switch {
	case s.order == nil:
		p.Phase, p.Fraction = "Done", 1
	case s.order.Relearn:
		p.Phase = "Learning from where a chain stuck"
	case s.order.Effort > 1:
		p.Phase = "Searching more deeply"
	case s.order.Effort == 1:
		p.Phase = "Warming up"
	default:
		p.Fraction = (1 + float64(s.store.steps)/float64(s.goal)) / 2
	}
	return p
}

func (s *Session) evaluations() int64 {
	n := s.discarded
	for _, t := range s.tallies {
		n += t.Counts.Evaluations
	}
	return n
}

// Extend makes the run that many times as long, and renews its budget. If what
// it lacks is a complete search, the run starts again with a deeper one. A round
// that is under way is left as it is.
func (s *Session) Extend(factor float64) {
	s.budget = s.work + firstBudget
	if s.order != nil || s.tallies == nil {
		return
	}
	if s.searchesItself() && !s.search.complete(s.tallies) {
		s.searchAgain()
		return
	}
	s.aim(int(math.Ceil(float64(s.store.steps) * min(max(factor, 1.1), 1000))))
}

// Draws returns the draws kept so far, or nil if there are none. The next round may change them.
func (s *Session) Draws() *summary.Draws {
	if s.store.steps == 0 {
		return nil
	}
	return s.store.draws(s.problem.Parameters())
}
