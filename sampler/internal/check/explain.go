package check

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/sampler/dataset"
)

// pattern is something that the residuals may hold: a wave, a bump, a drift, a
// step, or another column of the file.
type pattern struct {
	shape shape
	// columns, one or two, are tested. companions then join them in the basis, to
	// take up what a refit of the pattern would: an overtone, or a shift.
	columns, companions [][]float64
	// trials is the number of independent places that were searched. The peaks of a
	// continuous search grow in number with the square root of their height.
	trials     float64
	continuous bool

	// at is a period or a position, with the width of a bump or the gap around a step.
	at, width  float64
	instrument int
	name       string
	// periodogram is that in which a wave was found.
	periodogram *powerSpectrum

	evidence
}

type shape uint8

const (
	wave shape = iota
	bump
	drift
	step
	follower
)

// evidence is how a pattern fares in a frame.
type evidence struct {
	// logChance is that of as good a fit to noise, anywhere in the search.
	logChance float64
	// share is the part of the residuals' variance that it takes away.
	share float64
	// before and after are the frame without the pattern and with it.
	before, after *frame
}

// A pattern counts if noise would give it less than once in a thousand searches.
// One that takes under a fifth of the variance must be far surer: the noise of
// real stars and spectra is never quite white.
const (
	patternChance      = 1e-3
	minorShare         = 0.2
	minorPatternChance = 1e-8
)

func (e evidence) significant() bool {
	if e.share < minorShare {
		return e.logChance < math.Log(minorPatternChance)
	}
	return e.logChance < math.Log(patternChance)
}

// stepChance is stricter, since a season of stellar activity can pass for a step.
const stepChance = 1e-5

// holds reports whether the pattern's evidence is enough for its shape.
func (p *pattern) holds() bool {
	return p.significant() && (p.shape != step || p.logChance < math.Log(stepChance))
}

// weigh is the F test of a pattern, allowing for so many lags of correlated noise.
func (p *pattern) weigh(f *frame, lags int) evidence {
	e := evidence{before: f, after: f.with(p.columns...)}
	added := len(e.after.basis) - len(f.basis)
	if added == 0 || !p.distinct(f) {
		return e
	}
	gain := f.squares() - e.after.squares()
	variance := e.after.variance() * inflation(e.after.left, e.after.basis[len(f.basis)], lags)
	chiSquare := deviate(gain/variance, e.after.freedom())
	e.logChance = logTail(chiSquare, added) + math.Log(p.trials)
	if p.continuous {
		e.logChance += math.Log1p(chiSquare/2) / 2
	}
	e.logChance, e.share = min(e.logChance, 0), gain/f.squares()
	return e
}

// distinct reports whether the model cannot nearly make the pattern itself. If it
// can, the pattern would have to be of an absurd size to explain anything.
func (p *pattern) distinct(f *frame) bool {
	const leastNew = 1e-3 // of the squared length
	return slices.ContainsFunc(p.columns, func(column []float64) bool {
		v := f.reduce(column)
		before := floats.Dot(v, v)
		f.project(v)
		return floats.Dot(v, v) > leastNew*before
	})
}

// explanations is what was found in the residuals.
type explanations struct {
	// wild holds the rows that stay wild once the patterns are allowed for.
	wild []wildRow
	// patterns are the surest first.
	patterns []*pattern
	// points leave out the wild rows, and rest is what the patterns leave of them.
	points []point
	rest   *frame
	// periodogram is the last that was made, or nil.
	periodogram *powerSpectrum
}

const (
	mostPatterns = 3
	// promisingChance admits a pattern on trial, since another may be hiding it.
	promisingChance = 0.02
)

// explain lets the patterns compete, by forward selection and backward elimination.
// One fault hides another, and mimics others, so no check can look on its own: a
// jump makes peaks in a periodogram, and a missing planet makes a jump look small.
func (s *study) explain() {
	e := &s.explanations
	e.wild = s.wildRows(0, nil)
	e.points = s.points(true, rowsOf(e.wild))
	base := s.modelFrame(e.points, 0)
	for f := base; len(e.patterns) < mostPatterns; {
		best := s.likeliestPattern(f)
		if best == nil {
			break
		}
		e.patterns = append(e.patterns, best)
		f = f.with(columnsOf([]*pattern{best})...)
	}
	e.patterns = s.confirmed(base, e.patterns)
	if len(e.patterns) > 0 {
		e.wild = s.wildRows(0, columnsOf(e.patterns))
		e.points = s.points(true, rowsOf(e.wild))
		base = s.modelFrame(e.points, 0)
	}
	e.rest = base.with(columnsOf(e.patterns)...)
}

func (s *study) likeliestPattern(f *frame) (best *pattern) {
	if f.freedom() <= leastFreedomToTest || !(s.span > 0) {
		return nil
	}
	for _, p := range s.candidates(f) {
		p.evidence = p.weigh(f, 0)
		if p.logChance < math.Log(promisingChance) && (best == nil || p.logChance < best.logChance) {
			best = p
		}
	}
	return best
}

// candidates returns the best pattern of each shape that suits the kind of data.
func (s *study) candidates(f *frame) []*pattern {
	switch s.kind {
	case dataset.Velocities:
		return slices.Concat(s.waves(f), s.drifts(), s.steps(f), s.followers())
	case dataset.Spectrum:
		return slices.Concat(s.bumps(f), s.drifts(), s.followers())
	case dataset.Counts:
		return slices.Concat(s.steps(f), s.bumps(f))
	}
	return slices.Concat(s.waves(f), s.bumps(f), s.drifts(), s.followers())
}

// confirmed weighs each pattern given all the others, now allowing for correlated
// noise, and drops the weakest until all that remain are significant.
func (s *study) confirmed(base *frame, patterns []*pattern) []*pattern {
	for len(patterns) > 0 {
		weakest := -1
		for i, p := range patterns {
			others := slices.Delete(slices.Clone(patterns), i, i+1)
			p.evidence = p.weigh(base.with(columnsOf(others)...), s.noiseLags())
			if !p.holds() && (weakest < 0 || p.logChance >= patterns[weakest].logChance) {
				weakest = i
			}
		}
		if weakest < 0 {
			break
		}
		patterns = slices.Delete(patterns, weakest, weakest+1)
	}
	return patterns
}

// smoothingLags is how many channels apart a spectrometer's smoothing or resampling may reach.
const smoothingLags = 3

// noiseLags is how far correlated noise may excuse a pattern.
func (s *study) noiseLags() int {
	const redNoiseLags = 12
	if s.kind == dataset.Spectrum {
		return smoothingLags
	}
	return redNoiseLags
}

func columnsOf(patterns []*pattern) (columns [][]float64) {
	for _, p := range patterns {
		columns = slices.Concat(columns, p.columns, p.companions)
	}
	return columns
}

// found returns the confirmed patterns of these shapes.
func (s *study) found(shapes ...shape) (patterns []*pattern) {
	for _, p := range s.explanations.patterns {
		if slices.Contains(shapes, p.shape) {
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// column evaluates a function of x at each row of the table.
func (s *study) column(f func(x float64) float64) []float64 {
	column := make([]float64, len(s.Table.X))
	for i, x := range s.Table.X {
		column[i] = f(x)
	}
	return column
}

// residualsNoun opens a sentence about what the findings leave.
func (s *study) residualsNoun() string {
	if len(s.explanations.patterns)+len(s.explanations.wild) > 0 {
		return "Apart from what the other checks found, the residuals"
	}
	return "The residuals"
}
