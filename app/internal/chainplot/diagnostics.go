package chainplot

import (
	"fmt"
	"math"
	"slices"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/numfmt"
	"tempera/sampler/diag"
)

// mostPoints bounds a plot of raw draws.
const mostPoints = 4000

// namedChains is the number of chains that the palette can tell apart.
const namedChains = 8

// Figures returns all the plots by which to read the chains, the trace first.
func (c Chains) Figures() []Figure {
	if len(c.kept()) == 0 {
		return nil
	}
	axis := axisOf(c.parameter, c.Sample())
	return []Figure{c.Trace(), c.halves(axis), c.autocorrelation(), c.runningMean(), c.lag(axis)}
}

func (c Chains) figure(kind, title, caption string) Figure {
	return Figure{ID: kind + "." + c.parameter.Name, Title: title + " " + Symbol(c.parameter), Caption: caption}
}

func (c Chains) stepAxis() draw.Axis { return draw.Axis{Label: "Step", Max: c.last, Integer: true} }

func (c Chains) chainName(chain int) string {
	switch {
	case len(c.paths)/c.walkers > namedChains:
		return ""
	case c.walkers > 1:
		return fmt.Sprintf("Ensemble %d", chain+1)
	}
	return fmt.Sprintf("Chain %d", chain+1)
}

// Trace plots every chain and walker against its step.
func (c Chains) Trace() Figure {
	f := c.figure("trace", "Trace of", "Chains that have converged overlap in one level band, with no drift and no long flat stretch.")
	axis := axisOf(c.parameter, diag.New(valuesOf(c.paths)))
	// A trace must show the strays that a histogram can do without.
	axis.Min, axis.Max = 0, 0
	f.Dense, f.Plot = true, chart.Plot{X: c.stepAxis(), Y: axis}
	each, alpha := min(500, max(30, mostPoints/max(1, len(c.paths)))), 0.7
	if len(c.paths) > namedChains {
		alpha = 0.35
	}
	for _, p := range c.paths {
		s := chart.Series{Name: c.chainName(p.chain), X: thinned(p.steps, each), Y: thinned(p.values, each), Color: draw.Series(p.chain).Alpha(alpha), Size: 1}
		if !c.whole || axis.Log {
			s.Mark, s.Size = chart.Points, 1.5
		}
		f.Plot.Series = append(f.Plot.Series, s)
	}
	if c.burn > 0 {
		f.Plot.Rules = []chart.Rule{{At: c.burn, Label: "burn-in ends", Color: draw.Ink}}
	}
	return f
}

func (c Chains) halves(axis draw.Axis) Figure {
	f := c.figure("halves", "The two halves of", "The first and second halves of the run should give the same distribution.")
	var halves [2][][]float64
	count := 0
	for _, p := range c.kept() {
		middle, _ := slices.BinarySearch(p.steps, (c.burn+c.last+1)/2)
		halves[0], halves[1] = append(halves[0], p.values[:middle]), append(halves[1], p.values[middle:])
		count += middle
	}
	b := newBins(axis, binsFor(count))
	f.Plot = chart.Plot{X: axis, Y: draw.Axis{Label: "Share of draws"}}
	for i, name := range []string{"First half", "Second half"} {
		shares := b.shares(halves[i]...)
		x, y := b.outline(shares, axis.Min, axis.Max)
		f.Plot.Series = append(f.Plot.Series, chart.Series{Name: name, X: x, Y: y, Color: draw.Series(i)})
		f.Plot.Y.Max = max(f.Plot.Y.Max, 1.08*slices.Max(shares))
	}
	return f
}

func (c Chains) autocorrelation() Figure {
	f := c.figure("acf", "Autocorrelation of", "The chains never move, so there is none to show.")
	f.Plot = chart.Plot{X: draw.Axis{Label: "Lag", Unit: "steps", Integer: true}, Y: draw.Axis{Label: "Autocorrelation"}}
	chains := valuesOf(c.kept())
	n := len(slices.MinFunc(chains, func(a, b []float64) int { return len(a) - len(b) }))
	for i := range chains {
		chains[i] = chains[i][:n]
	}
	rho := diag.Autocorrelation(chains, n/2)
	if len(rho) < 2 {
		return f
	}
	integrated, exponential := diag.IntegratedTime(rho), diag.ExponentialTime(rho)
	var lags, fitted []float64
	for lag := range min(len(rho), max(12, int(4*integrated))) {
		lags, fitted = append(lags, float64(lag)*c.thin), append(fitted, math.Exp(-float64(lag)/max(exponential, 1e-3)))
	}
	const points = 300
	f.Plot.Series = []chart.Series{
		{Name: "Measured", X: thinned(lags, points), Y: thinned(rho[:len(lags)], points)},
		{Name: "Exponential fit", X: thinned(lags, points), Y: thinned(fitted, points), Color: draw.Series(1), Dashed: true},
	}
	f.Plot.Rules = []chart.Rule{{Horizontal: true}}
	f.Caption = fmt.Sprintf("The integrated time τ, which one independent draw costs, is %s steps. The exponential time, over which a chain forgets, is %s.",
		numfmt.Sig(integrated*c.thin, 2), numfmt.Sig(exponential*c.thin, 2))
	if c.thin > 1 {
		f.Caption += fmt.Sprintf(" One step in %s was stored, so shorter times cannot be seen.", numfmt.Count(c.thin))
	}
	if !c.whole {
		f.Caption += " Only the steps that the trace shows are counted."
	}
	return f
}

func (c Chains) runningMean() Figure {
	f := c.figure("running-mean", "Running mean of", "Each chain's mean so far, with its batch-means error. The bands should narrow onto one value.")
	f.Plot = chart.Plot{X: c.stepAxis(), Y: draw.Axis{Label: "Mean of " + Symbol(c.parameter), Unit: c.parameter.Unit}}
	chains := c.pooled()
	for _, p := range chains[:min(len(chains), namedChains)] {
		lengths, means, errs := diag.RunningMean(p.values, 80)
		band := chart.Series{Mark: chart.Band, Color: draw.Series(p.chain).Alpha(0.15)}
		line := chart.Series{Name: c.chainName(p.chain), Y: means, Color: draw.Series(p.chain)}
		for i, n := range lengths {
			line.X = append(line.X, p.steps[int(n)-1])
			if errs[i] >= 0 {
				band.X, band.Lo, band.Hi = append(band.X, line.X[i]), append(band.Lo, means[i]-errs[i]), append(band.Hi, means[i]+errs[i])
			}
		}
		f.Plot.Series = append(f.Plot.Series, band, line)
	}
	return f
}

func (c Chains) lag(axis draw.Axis) Figure {
	f := c.figure("lag", "Lag plot of", "Each draw against the one before. Independent draws make a shapeless cloud; rejected and short steps lie along the diagonal.")
	s := chart.Series{Mark: chart.Points, Color: draw.Accent.Alpha(0.35), Size: 1.5}
	kept := c.kept()
	for _, p := range kept {
		each := max(1, mostPoints/2/len(kept))
		s.X, s.Y = append(s.X, thinned(p.values[:len(p.values)-1], each)...), append(s.Y, thinned(p.values[1:], each)...)
	}
	next := axis
	next.Label = "Next " + axis.Label
	f.Dense, f.Plot = true, chart.Plot{X: axis, Y: next, Series: []chart.Series{s}}
	return f
}
