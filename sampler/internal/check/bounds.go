package check

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
	"tempera/sampler/prior"
)

const (
	// edgeShare is the part of the draws by which the density at a bound is measured.
	edgeShare = 0.02
	// farTail is the part of a prior that is as good as excluded.
	farTail = 1e-5
	// highestEccentricity ends the default prior, and is as good as the physical bound.
	highestEccentricity = 0.99
)

// pressure is a posterior that its prior holds back.
type pressure struct {
	text  string
	plot  sketch.Plot
	flags string
}

// bounds fails if a prior, and not the data, sets a result.
func (s *study) bounds() *Check {
	const mostPlots = 3
	var texts, flags []string
	var remedies []Remedy
	picture := sketch.Picture{Caption: "The posterior, and where its prior ends."}
	for i, p := range s.parameters {
		found := s.pressureOn(i)
		switch {
		case found == nil:
		case s.boundIsHarmless(i):
			s.cautions = append(s.cautions, found.text+" Widen the prior, unless the bound is physical.")
		default:
			texts, flags = append(texts, found.text), append(flags, found.flags)
			if s.actsAsBaseline(i) && remedies == nil {
				remedies = []Remedy{{"Fit a quadratic baseline", "--baseline quadratic"}}
			}
			found.plot.X.Label, found.plot.X.Unit = p.Symbol, p.Unit
			picture.Plots = append(picture.Plots, found.plot)
		}
	}
	if texts == nil {
		return pass("No posterior that matters presses against a bound of its prior.", sketch.Picture{})
	}
	picture.Plots = picture.Plots[:min(mostPlots, len(picture.Plots))]
	if remedies != nil {
		texts = append(texts, "A line seems to be standing in for the baseline.")
	}
	widen := Remedy{"Widen the " + plural(len(flags), "prior"), strings.TrimSpace(strings.Join(flags, " "))}
	return fail(strings.Join(texts, " "), picture, append(remedies, widen)...)
}

// actsAsBaseline reports whether a parameter is that of a line so broad that it follows the continuum.
func (s *study) actsAsBaseline(parameter int) bool {
	const broad = 0.2 // of the span
	width := param.Find(s.parameters, s.parameters[parameter].Component, role.FWHM)
	return s.kind == dataset.Spectrum && s.Settings.Baseline != "quadratic" && width >= 0 && s.Best[width] > broad*s.span
}

// boundIsHarmless covers the parameters that drift to a bound when they have nothing
// to describe: those of a component that is not there, and the shape of the noise.
func (s *study) boundIsHarmless(parameter int) bool {
	p := s.parameters[parameter]
	switch p.Role {
	case role.Correlation, role.RateScale:
		return true
	case role.Jitter, role.NoiseScale:
		// Only a bound that holds the noise down makes the intervals too narrow.
		density, _ := s.Model.Prior(p.Name)
		return (density.CDF(s.quantile(parameter, 0.5)) < 0.5) == (p.Role == role.Jitter)
	case role.Amplitude:
		return false
	}
	return p.Component > 0 && !s.detected(p.Component)
}

func (s *study) pressureOn(parameter int) *pressure {
	p := s.parameters[parameter]
	if p.Role == role.Changes {
		return s.tooFewChanges(parameter)
	}
	density, ok := s.Model.Prior(p.Name)
	// Either end of the range of Student-t tails is an answer: Gaussian noise, or very wild noise.
	if !ok || !p.Sampled() || p.Role == role.Tails || p.Integer || len(s.marginal(parameter)) == 0 {
		return nil
	}
	low, high := density.Support()
	draws := s.marginal(parameter)
	if p.Cycle > 0 {
		if high-low >= p.Cycle {
			return nil
		}
		draws = slices.Clone(draws)
		for n, v := range draws {
			draws[n] = v - p.Cycle*math.Round((v-(low+high)/2)/p.Cycle)
		}
		slices.Sort(draws)
	}
	// Zero is a bound that a user means.
	lowIsMeant := math.Abs(low) < 1e-300 && p.Cycle == 0
	highIsMeant := high == 0 && p.Cycle == 0 || p.Role == role.Eccentricity && high >= highestEccentricity
	middle := quantile(draws, 0.5)
	switch share := density.CDF(middle); {
	case !lowIsMeant && crowds(draws, density, low, edgeShare):
		return crowding(p, draws, density, "lower", low)
	case !highIsMeant && crowds(draws, density, high, 1-edgeShare):
		return crowding(p, draws, density, "upper", high)
	case math.IsInf(low, 0) && share < farTail, math.IsInf(high, 0) && share > 1-farTail:
		return conflict(p, draws, density)
	}
	return nil
}

// crowds compares densities relative to the prior's. At the bound it must be at
// least twice the prior's, which a parameter that the data leave free does not
// reach, and at least half of what it is in the middle of the draws.
func crowds(draws []float64, density prior.Prior, bound, edge float64) bool {
	if math.IsInf(bound, 0) {
		return false
	}
	below := func(share float64) float64 { return density.CDF(quantile(draws, share)) }
	atBound := edgeShare / math.Abs(below(edge)-density.CDF(bound))
	typical := 0.5 / (below(0.75) - below(0.25))
	return atBound >= max(2, typical/2)
}

func crowding(p param.Parameter, draws []float64, density prior.Prior, side string, bound float64) *pressure {
	plot := posteriorPlot(draws, bound)
	plot.Rules = []sketch.Rule{{At: bound, Label: side + " bound", Tone: sketch.Marked}}
	return &pressure{
		text: fmt.Sprintf("%s presses against the %s bound of its prior, %s, so that bound shapes the result.", p.Name, side, withUnit(numfmt.Sig(bound, 6), p.Unit)),
		plot: plot, flags: priorFlag(p.Name, widened(p, density, bound)),
	}
}

// widened returns the default prior if that reaches well past the bound, and otherwise moves the bound far out.
func widened(p param.Parameter, density prior.Prior, bound float64) string {
	const byRatio, byRanges = 10, 3
	low, high := density.Support()
	usual, err := prior.Parse(p.Default)
	if share := usual.CDF(bound); err == nil && p.Prior != p.Default && share > edgeShare && share < 1-edgeShare {
		return p.Default
	}
	if math.IsInf(high-low, 0) {
		return p.Default
	}
	if density.Family() == "loguniform" || density.Family() == "modjeffreys" {
		if bound == low {
			return fmt.Sprintf("loguniform(%s,%s)", number(low/byRatio, 2), number(high, 6))
		}
		return fmt.Sprintf("%s(%s,%s)", density.Family(), density.Arguments()[0], number(high*byRatio, 2))
	}
	if bound == low {
		low -= byRanges * (high - low)
	} else {
		high += byRanges * (high - low)
	}
	if p.NonNegative {
		low = max(low, 0)
	}
	if p.Role == role.Eccentricity {
		high = min(high, highestEccentricity)
	}
	return uniform(low, high)
}

// conflict describes a posterior that the data have dragged far into the open tail of its prior.
func conflict(p param.Parameter, draws []float64, density prior.Prior) *pressure {
	centre, middle := density.Quantile(0.5), quantile(draws, 0.5)
	plot := posteriorPlot(draws, centre)
	plot.Rules = []sketch.Rule{{At: centre, Label: "middle of the prior", Tone: sketch.Marked}}
	wider := p.Default
	if p.Prior == p.Default || wider == "" {
		wider = fmt.Sprintf("normal(%s,%s)", numberTo(middle, middle-centre), number(2*math.Abs(middle-centre), 2))
	}
	return &pressure{
		text: fmt.Sprintf("The data and the prior disagree about %s: the posterior, near %s, is far out in the tail of %v. Check that prior and its unit.",
			p.Name, numfmt.Sig(middle, 4), density),
		plot: plot, flags: priorFlag(p.Name, wider),
	}
}

// posteriorPlot is a histogram of sorted draws, with room for a mark beside them.
func posteriorPlot(draws []float64, mark float64) sketch.Plot {
	lo, hi := min(quantile(draws, edgeShare), mark), max(quantile(draws, 1-edgeShare), mark)
	margin := (hi - lo) / 8
	return sketch.Plot{X: sketch.Axis{Min: lo - margin, Max: hi + margin}, Y: sketch.Axis{Bare: true}, Series: []sketch.Series{histogram(draws, lo, hi)}}
}

// tooFewChanges is the same fault in a number of changes that is sampled.
func (s *study) tooFewChanges(parameter int) *pressure {
	// A number that the data leave open has about a sixth at each value, and most rest on few.
	const crowded = 0.2
	draws, most := s.marginal(parameter), s.Settings.MaxChanges
	below, _ := slices.BinarySearch(draws, float64(most))
	share := 1 - float64(below)/float64(len(draws))
	if most >= len(s.Table.X)-1 || !(share >= crowded) {
		return nil
	}
	plot := posteriorPlot(draws, float64(most))
	plot.X.Whole = true
	return &pressure{
		text: fmt.Sprintf("The most changes allowed, %d, has a probability of %s. There may be more: raise the limit.", most, numfmt.Percent(share)),
		plot: plot, flags: s.moreComponents(1).Flags,
	}
}
