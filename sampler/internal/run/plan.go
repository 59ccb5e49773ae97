package run

import (
	"cmp"
	"math"
	"slices"

	"tempera/sampler/internal/check"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

const (
	// firstBudget is the rough nanoseconds of one replica after which a run that
	// has not converged stops and says what it lacks.
	firstBudget = 60e9
	// overloadedBudget is that of a model which its data cannot hold, and which no length of run will mend.
	overloadedBudget = firstBudget / 10
	// A round is short enough for Stop to lose little, and its report is bounded.
	roundWork   = 1e9
	roundValues = 1 << 19

	// evidenceGoal is the error of ln Z that a run aims at; it has converged only
	// if the error is under evidenceLimit.
	evidenceGoal, evidenceLimit = 0.05, 0.1
	// usualEffort is the deepest search that is made unasked.
	usualEffort = 4
)

// searchesItself reports whether the replicas run the automatic sampler.
func (s *Session) searchesItself() bool { return s.tallies[0].Landmarks != nil }

func (s *Session) warmUp(effort int, hints [][]float64) {
	s.discarded, s.tallies = s.evaluations(), nil
	s.store = newStore(len(s.problem.Parameters()))
	o := order{Effort: effort, Hints: hints}
	if check.Hopeless(s.problem) {
		o.Limit = overloadedBudget
	}
	s.issue(o)
}

// searchAgain discards the draws. Each replica searches anew, more deeply, and
// only then looks at what the others had found.
func (s *Session) searchAgain() {
	s.warmUp(2*s.search.effort, slices.Concat(s.smaller, s.landmarks()))
}

func (s *Session) maySearchAgain() bool {
	return s.searchesItself() && !check.Hopeless(s.problem) && s.search.effort < usualEffort && s.work < s.budget/3
}

func (s *Session) afterWarmUp(effort int) {
	s.search.note(effort, s.tallies)
	if s.maySearchAgain() && (!s.search.complete(s.tallies) || disagree(s.tallies)) {
		s.searchAgain()
		return
	}
	s.startSampling()
}

// relearn discards the draws. Each replica fits its proposal to where it, and the others, have stuck.
func (s *Session) relearn() {
	s.relearnings++
	s.store = newStore(len(s.problem.Parameters()))
	s.issue(order{Relearn: true, Hints: s.landmarks()})
}

func (s *Session) landmarks() (points [][]float64) {
	for _, t := range s.tallies {
		points = append(points, t.Landmarks...)
	}
	return points
}

func (s *Session) startSampling() {
	s.warmUpWork = s.work
	s.store.walkers = s.tallies[0].Walkers
	usual := 20_000 / s.store.walkers
	if s.searchesItself() {
		usual = int(min(max(10e9/s.stepCost(), 400), 2500))
	}
	s.aim(cmp.Or(s.problem.Spec.Sampler.Steps, max(usual, 200)))
}

func (s *Session) stepCost() (cost float64) {
	for _, t := range s.tallies {
		cost = max(cost, t.StepCost)
	}
	return cost
}

// aim sets out for a number of steps.
func (s *Session) aim(goal int) {
	s.goal = goal
	s.store.makeRoom(goal)
	s.sample()
}

func (s *Session) sample() {
	thin := s.store.thin
	draws := min((s.goal-s.store.steps+thin-1)/thin, int(roundWork/s.stepCost())/thin, roundValues/s.store.valuesAStep())
	s.issue(order{Draws: max(draws, 1), Thin: thin})
}

func (s *Session) afterSampling() {
	if s.store.steps < s.goal {
		s.sample()
		return
	}
	v := s.judge()
	longer := v.Longer
	if s.searchesItself() {
		longer = max(longer, math.Pow(pooledWeights(s.tallies).Error/evidenceGoal, 2))
	}
	switch affordable := (s.budget - s.work) / s.stepCost(); {
	case s.problem.Spec.Sampler.Steps > 0:
	case s.maySearchAgain() && !s.search.complete(s.tallies):
		s.searchAgain()
	case s.stuck(longer):
		s.relearn()
	case longer > 1 && affordable > 0.2*float64(s.goal):
		s.aim(s.goal + int(min(float64(s.goal)*(min(max(longer, 1.5), 4)-1), affordable)))
	}
}

// stuck reports whether a run that should be so many times as long had better go back to
// learning. A chain that stuck once asks for more than it needs, so the cost must be plainly less.
func (s *Session) stuck(longer float64) bool {
	const tooShort, mostRelearnings = 3, 4
	if !s.searchesItself() || len(s.problem.Spec.Sampler.Precision) > 0 || s.relearnings == mostRelearnings || s.work > s.budget/2 {
		return false
	}
	return longer > tooShort && (longer-1)*(s.work-s.warmUpWork) > s.warmUpWork/float64(1+s.relearnings)
}

// judge returns the verdict on the chains, which it keeps until they change.
func (s *Session) judge() summary.Verdict {
	if s.verdict == nil {
		d := s.Draws()
		v := summary.Assess(d, s.problem.Spec.Sampler.Precision)
		if course := s.tallies[0].Course; course != nil {
			v = v.WithBurnIn(d, course.Burn)
		}
		s.verdict = &v
	}
	return *s.verdict
}

func pooledWeights(tallies []posterior.Tally) evidence.Value {
	var weights []evidence.Weights
	for _, t := range tallies {
		weights = append(weights, t.Weights)
	}
	return evidence.Pool(weights)
}

// disagree reports whether some replica has clearly missed mass that another has found.
func disagree(tallies []posterior.Tally) bool {
	for _, a := range tallies {
		for _, b := range tallies {
			if u, v := a.Weights.Value(), b.Weights.Value(); u.LnZ-v.LnZ > 0.1+6*math.Hypot(u.Error, v.Error) {
				return true
			}
		}
	}
	return false
}

// searchRecord tells whether the search can be called complete. A solution that
// only one replica ever came upon was found by luck, and a better may be hidden.
type searchRecord struct {
	effort int
	// finds holds the ln Z of each warm-up that reached its solution unaided.
	finds []float64
}

func (r *searchRecord) note(effort int, tallies []posterior.Tally) {
	r.effort = effort
	for _, t := range tallies {
		if t.Unaided > -2 {
			r.finds = append(r.finds, t.Weights.LogMean())
		}
	}
}

// complete reports whether at least two searches found, on their own, a good part of the present evidence.
func (r *searchRecord) complete(tallies []posterior.Tally) bool {
	lnZ, found := pooledWeights(tallies).LnZ, 0
	for _, v := range r.finds {
		if v > lnZ-2 {
			found++
		}
	}
	return found >= 2
}
