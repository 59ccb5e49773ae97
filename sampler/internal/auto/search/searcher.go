// Package search finds the peaks of a posterior, with no start given.
package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"tempera/internal/role"
	"tempera/sampler"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/space"
)

// The steps of a search, by the names that their events carry.
const (
	// StartEvent is a new place that is tried.
	StartEvent = "start"
	// ClimbEvent is a step uphill, from one start or another.
	ClimbEvent = "climb"
	// BestEvent is a point better than any before.
	BestEvent = "best"
)

// Searcher climbs in one space. It is not safe for concurrent use.
type Searcher struct {
	// Progress is told roughly what share of a Run is over. It and Observer may be nil.
	Progress func(done float64)
	Observer func(*sampler.Event)
	// Replica chooses how the search begins, so that no two replicas share a blind spot.
	Replica int
	// Smaller holds fits with fewer components, as points that are NaN in what they
	// lack. The search then begins by adding the rest to them.
	Smaller [][]float64

	space  *space.Space
	effort int
	meter  *budget.Meter
	rng    *rand.Rand
	rivals [][2]model.Component
	// muted marks the blocks that are left out of the model for now.
	muted []bool
	// scans holds the latest of each block, and edges those of each class's scans.
	scans []latestScan
	edges [][]float64
	// tried lists the peaks on which the search has already tried all it knows.
	tried []*Peak
	// trial is the latest point scored, and score its score.
	trial *space.Point
	score float64
	// best is the point of the model with the highest score yet.
	best                      []float64
	bestScore, bestLikelihood float64
	done                      float64
}

// New returns a searcher whose searches are effort times as long as usual.
func New(s *space.Space, effort int, meter *budget.Meter, rng *rand.Rand) *Searcher {
	blocks := len(s.Blocks)
	return &Searcher{
		space: s, effort: effort, meter: meter, rng: rng, rivals: s.Rivals(), trial: s.NewPoint(), bestScore: math.Inf(-1),
		muted: make([]bool, blocks), scans: make([]latestScan, blocks), edges: make([][]float64, blocks),
	}
}

func (s *Searcher) mute(b int, muted bool) {
	s.muted[b] = muted
	s.space.Likelihood.Mute(s.space.Blocks[b].Component, muted)
}

// idle reports whether a coordinate belongs to a muted block.
func (s *Searcher) idle(i int) bool {
	for b, block := range s.space.Blocks {
		if i < block.To {
			return s.muted[b]
		}
	}
	return false
}

// latest copies the latest point scored, in which a muted block has no amplitude, to x.
func (s *Searcher) latest(x []float64) []float64 {
	m := s.space.Model
	x = append(x[:0], s.trial.X...)
	for b, block := range s.space.Blocks {
		if i := m.Find(m.Components[block.Component], role.Amplitude); s.muted[b] && i != model.None {
			x[i] = 0
		}
	}
	return x
}

// Best returns the point of the model with the highest score yet, or nil, and its log
// likelihood. Planets or lines that were still to be placed have no amplitude in it.
func (s *Searcher) Best() (x []float64, logLikelihood float64) { return s.best, s.bestLikelihood }

// ScoreAt returns the log posterior density of z, in Laplace's approximation for the linear coefficients.
func (s *Searcher) ScoreAt(z []float64) float64 {
	s.meter.Evaluation()
	copy(s.trial.Z, z)
	s.score = s.space.Score(s.trial)
	if s.score > s.bestScore {
		s.best, s.bestScore, s.bestLikelihood = s.latest(s.best), s.score, s.trial.LogLikelihood
		s.tell(BestEvent)
	}
	return s.score
}

// PointAt returns the point at z with its best linear coefficients, or nil if the
// posterior is zero there. The searcher's next step overwrites it.
func (s *Searcher) PointAt(z []float64) *space.Point {
	if math.IsInf(s.ScoreAt(z), -1) {
		return nil
	}
	return s.trial
}

func (s *Searcher) newPeak(z []float64) *Peak {
	p := &Peak{Z: slices.Clone(z), Score: s.ScoreAt(z), Steps: slices.Repeat([]float64{longestStep}, len(z))}
	s.tell(StartEvent)
	return p
}

// tell reports the latest point scored.
func (s *Searcher) tell(name string) {
	if s.Observer != nil && s.score > math.Inf(-1) {
		s.Observer(&sampler.Event{Kind: sampler.Draw, Name: name, Axis: -1, To: s.latest(nil), LogRatio: s.score, Accepted: true})
	}
}

func (s *Searcher) advance(done float64) {
	s.done = min(max(s.done, done), 1)
	if s.Progress != nil {
		s.Progress(s.done)
	}
}
