package learn

import "math"

// refit fits the proposal to a batch, and covers its largest weights.
func (l *Learner) refit(r round) {
	k, b, lnZ := l.Kernel, r.batch, r.lnZ
	truncated := 5 + k.Space.Dim
	top := b.heaviest(max(truncated, candidates))
	if len(top) == 0 {
		return
	}
	points, weights := l.thinned(b, top[min(len(top), truncated)-1].logWeight)
	k.Proposal.Refit(points, weights, l.Rng, l.Meter.Spend)

	covered := 0
	for _, s := range append([]sample{b.worst}, top[:min(len(top), candidates)]...) {
		if covered < mostCovered && s.logWeight > lnZ+math.Log(heavyWeight) && l.logWeightNow(s.z) > lnZ+math.Log(stillHeavyWeight) {
			l.cover(s.z)
			covered++
		}
	}
	k.Refresh()
}

// thinned returns the batch with its weights truncated at a ceiling (Ionides
// 2008), so that no few draws pull a component onto themselves. Draws of little
// weight are thinned, without bias, to save passes over them.
func (l *Learner) thinned(b *batch, ceiling float64) (points [][]float64, weights []float64) {
	all, total := make([]float64, len(b.logWeights)), 0.0
	for i, logWeight := range b.logWeights {
		all[i] = math.Exp(min(logWeight-ceiling, 0))
		total += all[i]
	}
	least := total / float64(refitPoints+refitPointsADimension*l.Kernel.Space.Dim)
	for i, w := range all {
		if w >= least*l.Rng.Float64() {
			points, weights = append(points, b.sample(i).z), append(weights, max(w, least))
		}
	}
	return points, weights
}

// logWeightNow returns about the weight that z would have under the present proposal.
func (l *Learner) logWeightNow(z []float64) float64 {
	return l.Searcher.ScoreAt(z) - l.Kernel.Proposal.LogDensity(z)
}

// cover adds a component for a point that the proposal draws too seldom: on a
// new peak if the point leads to one, and otherwise at the point itself, in the
// tail of a known one.
func (l *Learner) cover(z []float64) {
	q := l.Kernel.Proposal
	if q.Joint.Nearest(z).Distance > float64(remote+remoteADimension*len(z)) {
		p := l.Searcher.PeakAbove(z)
		if p.Covariance != nil && q.Joint.Nearest(p.Z).Distance > newPeakDistance {
			q.AddPeak(p, newPeakShare, l.Rng)
			return
		}
	}
	parent := q.Joint.Nearest(z)
	q.Joint.Add(tailShare, z, func(i, j int) float64 { return tailVariance * parent.Scale(i, j) })
}
