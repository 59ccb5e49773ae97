package learn

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// refit fits the proposal to a batch, and covers its largest weights.
func (l *Learner) refit(r round) {
	k, b, lnZ := l.Kernel, r.batch, r.lnZ
	truncated := 5 + k.Space.Dim
	top := b.heaviest(max(truncated, candidates))
	if len(top) == 0 {
		return
	}
	if r.estimate.Neglected() > coverFirst {
		l.cover(b.worst.z, lnZ, math.Inf(1))
	}
	points, weights := l.thinned(b, top[min(len(top), truncated)-1].logWeight)
	k.Proposal.Refit(points, weights, l.Rng, l.Meter.Spend)

	covered := 0
	climbsEnd := l.Meter.Spent + climbShare*float64(b.draws)*l.Meter.Cost
	for _, s := range append([]sample{b.worst}, top[:min(len(top), candidates)]...) {
		if covered < mostCovered && s.logWeight > lnZ+math.Log(heavyWeight) && l.logWeightNow(s.z) > lnZ+math.Log(stillHeavyWeight) {
			l.cover(s.z, lnZ, climbsEnd)
			covered++
		}
	}
	k.Refresh()
}

// thinned returns the batch as weighted points. The draws' weights are truncated at
// a ceiling (Ionides 2008), so that no few pull a component onto themselves, and the
// chain's states stand in for what that cuts off. Points of little weight are
// thinned, without bias, to save passes over them.
func (l *Learner) thinned(b *batch, ceiling float64) (points [][]float64, weights []float64) {
	drawn, visited := make([]float64, len(b.logWeights)), make([]float64, len(b.stays))
	for i, logWeight := range b.logWeights {
		drawn[i] = math.Exp(min(logWeight-ceiling, 0))
	}
	for i, s := range b.stays {
		visited[i] = s.moves * (1 - math.Exp(min(ceiling-s.logWeight, 0))) / float64(len(b.visits))
	}
	total, cutOff := floats.Sum(drawn), floats.Sum(visited)
	if cutOff > 0 {
		share := min(cutOff, mostVisitedShare)
		floats.Scale(total*share/(1-share)/cutOff, visited)
	}
	least := total / float64(refitPoints+refitPointsADimension*l.Kernel.Space.Dim)
	add := func(z []float64, w float64) {
		if w > least*l.Rng.Float64() {
			points, weights = append(points, z), append(weights, max(w, least))
		}
	}
	for i, w := range drawn {
		add(b.sample(i).z, w)
	}
	for i, w := range visited {
		// One long stay is still one point.
		add(b.stays[i].z, min(w, 1))
	}
	return points, weights
}

// logWeightNow returns about the weight that z would have under the present proposal.
func (l *Learner) logWeightNow(z []float64) float64 {
	return l.Searcher.ScoreAt(z) - l.Kernel.Proposal.LogDensity(z)
}

// cover adds a component for a point that the proposal draws too seldom. If the point leads
// to a peak that is new, or is drawn too seldom as well, the component goes there. A very heavy point
// that is left lies on a ridge, and takes the posterior's own curvature. Any other is in the tail of a known peak.
// No climb begins once the work has passed climbsEnd.
func (l *Learner) cover(z []float64, lnZ, climbsEnd float64) {
	q := l.Kernel.Proposal
	heavier := func(z []float64, weight float64) bool { return l.logWeightNow(z) > lnZ+math.Log(weight) }
	parent, distance := q.Joint.Nearest(z)
	isRemote := distance > float64(remote+remoteADimension*len(z))
	if (isRemote || heavier(z, veryHeavyWeight)) && l.Meter.Spent <= climbsEnd {
		p := l.Searcher.PeakAbove(z)
		_, apart := q.Joint.Nearest(p.Z)
		isNew := p.Covariance != nil && (isRemote && apart > newPeakDistance || heavier(p.Z, heavyPeakWeight))
		if isNew {
			q.AddPeak(p, newPeakShare, l.Rng)
		}
		if isNew && !heavier(z, veryHeavyWeight) {
			return
		}
	}
	if heavier(z, veryHeavyWeight) {
		q.AddPeak(l.Searcher.Around(z), tailShare, l.Rng)
		return
	}
	q.Joint.Add(tailShare, z, func(i, j int) float64 { return tailVariance * parent.Scale(i, j) })
}
