package sim

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/sampler/diag"
)

func (l *lane) read(look Look) Reading {
	nan, r := math.NaN(), l.record
	out := Reading{Exact: nan, Mean: nan, Error: nan, ESS: nan, Tau: nan, TauExp: nan, Rhat: nan}
	out.Evaluations = l.evaluations
	if l.ladder != nil && l.ladder.parallel != nil {
		out.RoundTrips = l.ladder.parallel.RoundTrips()
	}
	var proposed, accepted int64
	for _, c := range l.chains {
		counts := c.kernel.Counts()
		proposed, accepted, out.Invalid = proposed+counts.Proposed, accepted+counts.Accepted, out.Invalid+counts.Invalid
		out.Divergent += counts.Divergent
	}
	out.Acceptance = float64(accepted) / float64(proposed)
	out.Cost = float64(l.evaluations) / float64(l.steps*r.chains*r.walkers)
	if l.burnCost > 0 && l.steps > l.burn {
		out.Cost = float64(l.evaluations-l.burnCost) / float64((l.steps-l.burn)*r.chains*r.walkers)
	}
	if d := l.world.Density; d != nil && !d.Rough && look.Column < len(l.world.means()) {
		out.Exact = l.world.means()[look.Column]
	}

	r.trace(&out, look.Column)

	// Until burn-in is over the plots show it, so as not to be empty; no figure is given.
	first := l.firstKept(look)
	burning := l.steps <= first
	if burning {
		first = 0
	}
	spread := l.histograms(&out, look, first)
	if last := r.rings[0].column(look.Column, min(l.steps-first, 600)); len(last) > 1 {
		out.Pairs = zip(last[:len(last)-1], last[1:])
	}
	r.autocorrelation(&out, look.Column, l.steps-first)
	means := r.runningMean(&out, look.Column, first)
	switch {
	case l.direct != nil:
		l.direct.read(&out)
	case burning:
		out.TauExp = nan
	case len(means[0]) > 0:
		// The means of blocks give the error at any length of run, and count walkers
		// that move together as what they are.
		sample := diag.New(means)
		out.Draws = float64(len(means[0]) * r.span * r.chains * r.walkers)
		out.Mean, out.Error = sample.Mean(), sample.MCSE()
		out.ESS = spread * spread / (out.Error * out.Error)
		out.Tau = out.Draws / out.ESS
		if r.chains > 1 {
			var tracks [][]float64
			for track := range r.tracks {
				tracks = append(tracks, r.series(len(r.blocks)-len(means[0]), r.chains+track, look.Column))
			}
			out.Rhat = diag.New(tracks).Rhat()
		}
	}
	return out
}

// trace follows the tracks, with no more points in all than there can be blocks.
func (r *record) trace(out *Reading, column int) {
	out.Traces = make([][]float64, r.tracks)
	for i := 0; i < len(r.blocks); i += 1 + len(r.blocks)*r.tracks/mostBlocks {
		out.TraceSteps = append(out.TraceSteps, float64((i+1)*r.span))
		for track := range out.Traces {
			out.Traces[track] = append(out.Traces[track], r.blocks[i][(r.chains+track)*r.columns+column])
		}
	}
}

// histograms fills in the marginals, and returns the standard deviation of the column.
func (l *lane) histograms(out *Reading, look Look, first int) (spread float64) {
	lo, hi := [2]float64{l.box.Lo.X, l.box.Lo.Y}, [2]float64{l.box.Hi.X, l.box.Hi.Y}
	var width [2]float64
	for i := range out.Histograms {
		bins := 48
		if d := l.world.Density; l.world.radial() {
			// The first coordinate and the distance, each around its mean.
			middle := l.world.means()[i]
			lo[i], hi[i] = middle+d.Lo[0], middle+d.Hi[0]
		} else if l.world.Target.Axes[look.Axes[i]].Integer && hi[i]-lo[i] < 200 {
			lo[i], hi[i] = math.Floor(lo[i])-0.5, math.Ceil(hi[i])+0.5
			bins = int(hi[i] - lo[i])
		}
		width[i] = (hi[i] - lo[i]) / float64(bins)
		centres := floats.Span(make([]float64, max(bins, 2)), lo[i]+width[i]/2, hi[i]-width[i]/2)
		out.Histograms[i] = Histogram{Centres: centres, Heights: make([]float64, len(centres))}
	}
	var total, origin, sum, squares float64
	weighted := l.direct != nil && l.direct.weigher != nil
	l.record.sample.each(func(step, _ int, row []float64) {
		if step < first {
			return
		}
		weight := 1.0
		if weighted {
			weight = math.Exp(row[len(row)-1])
		}
		if total == 0 {
			origin = row[look.Column]
		}
		v := row[look.Column] - origin
		total, sum, squares = total+weight, sum+v, squares+v*v
		for i, h := range &out.Histograms {
			if bin := (row[look.Axes[i]] - lo[i]) / width[i]; bin >= 0 && bin < float64(len(h.Heights)) {
				h.Heights[int(bin)] += weight
			}
		}
	})
	if weighted {
		// Weights of a normalised density estimate it as they stand, even from part of its range.
		total = float64(len(l.record.sample.values) / l.record.sample.width)
	}
	for i, h := range &out.Histograms {
		if total > 0 {
			floats.Scale(1/(total*width[i]), h.Heights)
		}
	}
	return math.Sqrt((squares - sum*sum/total) / (total - 1))
}

// autocorrelation takes ever coarser rings, until the chain has forgotten or the run is
// too short to say.
func (r *record) autocorrelation(out *Reading, column, steps int) {
	const lags = 48
	for level, stride := 0, 1; level < len(r.rings) && steps/stride >= 12; level, stride = level+1, stride*ringRatio {
		var tracks [][]float64
		for track := range r.tracks {
			tracks = append(tracks, r.rings[level].column(track*r.columns+column, steps/stride))
		}
		rho := diag.Autocorrelation(tracks, min(lags, steps/stride/3))
		if len(rho) == 0 || level > 0 && float64((len(rho)-1)*stride) <= out.Lags[len(out.Lags)-1] {
			return
		}
		// Of the finer curve, only the lags below this stride stay. Its ring saw less
		// of the chain's variance, so its fall is scaled to meet the coarser one.
		short, met := slices.BinarySearch(out.Lags, float64(stride))
		for i := 0; met && i < short && out.Rho[short] < 1; i++ {
			out.Rho[i] = 1 - (1-out.Rho[i])*(1-rho[1])/(1-out.Rho[short])
		}
		out.Lags, out.Rho = out.Lags[:short], out.Rho[:short]
		for lag := min(level, 1); lag < len(rho); lag++ {
			out.Lags, out.Rho = append(out.Lags, float64(lag*stride)), append(out.Rho, rho[lag])
		}
		out.TauExp = float64(stride) * diag.ExponentialTime(rho)
		if forgot := slices.IndexFunc(out.Rho, func(v float64) bool { return v < 0.05 }); forgot >= 0 {
			// Far beyond that there is only noise to see.
			end, _ := slices.BinarySearch(out.Lags, max(2.5*out.Lags[forgot], 21))
			out.Lags, out.Rho = out.Lags[:end], out.Rho[:end]
			return
		}
	}
}

// runningMean returns each chain's block means since the first step.
func (r *record) runningMean(out *Reading, column, first int) (means [][]float64) {
	block := (first + r.span - 1) / r.span
	for chain := range r.chains {
		means = append(means, r.series(block, chain, column))
	}
	pooled := make([]float64, len(means[0]))
	for _, m := range means {
		floats.AddScaled(pooled, 1/float64(r.chains), m)
	}
	out.Running.Steps, out.Running.Values, out.Running.Errors = diag.RunningMean(pooled, 120)
	for i, n := range out.Running.Steps {
		out.Running.Steps[i] = (n + float64(block)) * float64(r.span)
	}
	return means
}
