package sampler

import "math"

// stepSize steers a factor ε, common to a walk's tuned widths, until the mean
// acceptance probability meets its aim. It is the dual averaging of Hoffman and
// Gelman (2014, section 3.2), with their constants.
type stepSize struct {
	walk *walk
	aim  float64
	// The logarithms of ε: the one in use, the one to which early guesses are drawn, and the average.
	present, anchor, average float64
	// shortfall is the mean, over n verdicts, of the aim less the acceptance.
	shortfall, n float64
}

const (
	dualShrinkage = 0.05 // γ: the smaller, the further ε strays from its anchor
	dualDelay     = 10   // t₀: damps the first verdicts
	dualDecay     = 0.75 // κ: how fast the average forgets
	dualOptimism  = 10   // the anchor over the first ε, since long steps are the cheaper to try
	// mostLogStep bounds ln ε, because widths that are not tuned may put the aim out of reach.
	mostLogStep = 40
)

func newStepSize(w *walk, aim float64) stepSize {
	s := stepSize{walk: w, aim: aim}
	s.restart()
	return s
}

// restart forgets all verdicts, and goes on from the present ε.
func (s *stepSize) restart() {
	s.anchor, s.average = s.present+math.Log(dualOptimism), s.present
	s.shortfall, s.n = 0, 0
}

// learn takes in the acceptance probability of one step.
func (s *stepSize) learn(acceptance float64) {
	s.n++
	s.shortfall += (s.aim - acceptance - s.shortfall) / (s.n + dualDelay)
	s.use(s.anchor - math.Sqrt(s.n)*s.shortfall/dualShrinkage)
	s.average += (s.present - s.average) * math.Pow(s.n, -dualDecay)
}

// settle takes the average, which is far steadier than the last guess.
func (s *stepSize) settle() { s.use(s.average) }

func (s *stepSize) use(logStep float64) {
	s.present = min(max(logStep, -mostLogStep), mostLogStep)
	epsilon := math.Exp(s.present)
	for i, tuned := range s.walk.Tune {
		if tuned {
			s.walk.Widths[i] = epsilon * s.walk.base[i]
		}
	}
}

// probability is min(1, ratio), and 0 for a ratio that is not a number.
func probability(logRatio float64) float64 {
	if math.IsNaN(logRatio) {
		return 0
	}
	return math.Exp(min(logRatio, 0))
}
