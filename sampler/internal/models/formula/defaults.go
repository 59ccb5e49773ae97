package formula

import (
	"fmt"
	"math"
	"strings"

	language "tempera/internal/formula"
	"tempera/sampler/internal/curvefit"
	"tempera/sampler/internal/param"
)

// choice is a parameter's default prior.
type choice struct {
	prior string
	// fromData is set if the least-squares fit placed it.
	fromData bool
	// cycle is the length of a phase that is to be treated as circular.
	cycle float64
}

// chooser keeps each guessed prior that holds the fit, and mends or replaces the others.
// A guess is the better prior where it serves: it leaves ln Z its meaning, and does
// not close in on a peak of the noise.
type chooser struct {
	*solution
	// given holds the user's priors and ties, and "" where there is none.
	guesses, given []string
	positions      []bool
	// version1 keeps every guess that does not exclude the fit.
	version1 bool
}

// place is where the data put a parameter, or any with which it can be exchanged.
type place struct {
	curvefit.Extent
	best curvefit.Range
	// skewed marks a positive parameter that is uncertain by a large factor, as a is in
	// a*exp(b*x) far from x = 0. A uniform prior would drag the others towards its large values.
	skewed bool
	// tailed marks a positive parameter that the data bound far more loosely above than below.
	// The valley widens as it goes, so that under a uniform prior its far end would outweigh the fit.
	tailed bool
}

func uniform(lo, hi float64) string { return fmt.Sprintf("uniform(%g,%g)", lo, hi) }

// foldGuesses leaves in the guesses one of each set of equivalent solutions.
func (c *chooser) foldGuesses() {
	if c.version1 {
		return
	}
	for _, cycle := range c.symmetry.Cycles {
		if cycle.Constant {
			c.guesses[cycle.Parameter] = uniform(-cycle.Length(nil)/2, cycle.Length(nil)/2)
		}
	}
	for i, guess := range c.guesses {
		if r := reach(guess); r.Lo == -r.Hi && c.isPivot(i) {
			c.guesses[i] = uniform(0, r.Hi)
		}
	}
}

// isPivot reports whether a negative value of a parameter adds no curve to those that a positive one gives.
func (c *chooser) isPivot(i int) bool {
	for _, flip := range c.symmetry.Flips {
		if flip.Pivot == i && keeps(flip.Move, c.given) {
			return true
		}
	}
	for _, cycle := range c.symmetry.Cycles {
		phase := reach(c.given[cycle.Parameter])
		whole := c.given[cycle.Parameter] == "" || cycle.Constant && phase.Width() > 0.999*cycle.Length(nil)
		if cycle.Half != nil && cycle.Half.Pivot == i && whole && keeps(cycle.Half.Move, c.given) {
			return true
		}
	}
	return false
}

func (c *chooser) choose() []choice {
	choices := make([]choice, len(c.guesses))
	for i, guess := range c.guesses {
		choices[i].prior = guess
	}
	if c.answer == nil {
		return choices
	}
	places := c.places()
	for i, p := range places {
		if c.given[i] == "" {
			choices[i].prior = c.priorFor(i, p)
			choices[i].fromData = choices[i].prior != c.guesses[i]
		}
	}
	for _, cycle := range c.symmetry.Cycles {
		i, length := cycle.Parameter, cycle.Length(c.answer.Fits[0])
		switch {
		case c.given[i] != "" || c.version1 && !choices[i].fromData:
		case !cycle.Constant:
			// Every cycle of an epoch is the same solution, so its prior is one of them.
			choices[i] = choice{prior: param.UniformAbout(places[i].best.Middle(), (places[i].best.Width()+length)/2), fromData: true}
		case (curvefit.Range{Lo: -length / 2, Hi: length / 2}).Covers(places[i].Possible):
			choices[i] = choice{prior: uniform(-length/2, length/2)}
		default:
			choices[i] = choice{prior: uniform(0, length), cycle: length}
		}
	}
	return choices
}

// logNormal reports whether a range reaches over tenfold above and below a value, by like factors.
// One that reaches much further down may be open to zero, where a log-uniform prior would put all its weight.
func logNormal(v float64, r curvefit.Range) bool {
	up, down := math.Log10(r.Hi/v), math.Log10(v/r.Lo)
	return v > 0 && min(up, down) > 1 && max(up, down) < 2*min(up, down)
}

// places gives terms that can be exchanged the same places, and so the same priors.
func (c *chooser) places() []place {
	places := make([]place, len(c.guesses))
	for i, e := range c.answer.Extents[:len(places)] {
		v := c.answer.Fits[0][i]
		places[i] = place{Extent: e, best: curvefit.Range{Lo: v, Hi: v}}
		if !c.positions[i] {
			places[i].skewed, places[i].tailed = logNormal(v, e.Possible), e.Possible.Lo > 0 && e.Possible.Hi > 4*v
		}
	}
	for range 2 {
		for _, e := range c.symmetry.Exchanges {
			for i, from := range e.From {
				p, other, sign := &places[i], places[from], e.Sign[i]
				join := func(r *curvefit.Range, with curvefit.Range) { *r = r.With(sign * with.Lo).With(sign * with.Hi) }
				join(&p.best, other.best)
				join(&p.Likely, other.Likely)
				join(&p.Possible, other.Possible)
				p.skewed, p.tailed = p.skewed || other.skewed, p.tailed || other.tailed
			}
		}
	}
	return places
}

const (
	// A uniform guess is for another scale if it is this many times as wide as all that the data allow and
	// as the value itself. Version 1 keeps it for as long as float64 can resolve the fit in it.
	otherScale, unresolved = 1e6, 1e11
	// logMargin is the factor by which a log-uniform prior reaches beyond what the data allow.
	logMargin = 3
)

func (c *chooser) priorFor(i int, p place) string {
	guess := c.guesses[i]
	r, logarithmic := reach(guess), strings.HasPrefix(guess, "loguniform")
	if c.isPivot(i) {
		p.Likely.Lo = max(p.Likely.Lo, 0)
	}
	excess := r.Width() / p.Possible.With(0).Width()
	if p.Possible.Width() == 0 {
		excess = 1 // the data say nothing
	}
	switch {
	case !r.Covers(p.best):
	case !logarithmic && excess > unresolved:
	case !logarithmic && !c.version1 && (excess > otherScale || p.skewed && p.Possible.Lo > 0):
	case r.Covers(p.Likely):
		return guess
	case !logarithmic && p.tailed && p.Possible.Lo > 0:
	case !logarithmic:
		return c.uniformOver(i, r.With(p.Possible.Lo).With(p.Possible.Hi))
	case p.Likely.Lo > 0 && p.Possible.Lo > 0:
		return param.ScaleFree("loguniform", min(r.Lo, p.Possible.Lo), max(r.Hi, p.Possible.Hi))
	default:
		return guess // the data set no limit on that side
	}
	return c.around(i, p, logarithmic)
}

// around returns a prior that reaches well beyond all that the data allow.
func (c *chooser) around(i int, p place, logarithmic bool) string {
	r := p.Possible
	if r.Lo > 0 && (p.skewed || logarithmic && r.Hi > 2*r.Lo) {
		return param.ScaleFree("loguniform", r.Lo/logMargin, r.Hi*logMargin)
	}
	if r.Lo > 0 && p.tailed {
		return param.ScaleFree("modjeffreys", p.best.Lo/2, r.Hi)
	}
	// A well-known value gets more room, since noise that the fit left out can only widen it.
	size := math.Abs(r.Middle())
	margin := max(r.Width()/2, min(10*r.Width(), size/2), 1e-9*size)
	if r.Width() == 0 {
		margin = max(size, math.SmallestNonzeroFloat64*1e30)
	}
	return c.uniformOver(i, curvefit.Range{Lo: r.Lo - margin, Hi: r.Hi + margin})
}

func (c *chooser) uniformOver(i int, r curvefit.Range) string {
	text := param.UniformAbout(r.Middle(), r.Width()/2)
	r = reach(text)
	if r.Lo < 0 && r.Hi > 0 && c.isPivot(i) {
		return uniform(0, r.Hi)
	}
	return text
}

// keeps reports whether a move leaves some priors as they are. An empty one suits any move.
func keeps(m language.Move, priors []string) bool {
	for i, from := range m.From {
		if !m.Changes(i) || priors[i] == "" && priors[from] == "" {
			continue
		}
		r := reach(priors[i])
		free := r.Width() > 0 && r.Width() < math.Inf(1)
		even := math.Abs(r.Middle()) < 1e-6*r.Width() && (strings.HasPrefix(priors[i], "uniform") || strings.HasPrefix(priors[i], "normal"))
		if !free || r != reach(priors[from]) || family(priors[i]) != family(priors[from]) || m.Sign[i] < 0 && !even {
			return false
		}
	}
	return true
}

func family(prior string) string {
	name, _, _ := strings.Cut(prior, "(")
	return strings.TrimSpace(name)
}
