package summary

import (
	"math"
	"sort"

	"tempera/sampler/diag"
	"tempera/sampler/prior"
)

// oneSigma is the probability within one standard deviation of a normal's mean.
const oneSigma = 0.6827

// marginal is one column of the draws, aligned and sorted. The verdict and the
// summaries share it, so that neither repeats the other's work.
type marginal struct {
	Parameter
	alignment
	*diag.Sample
	essTail float64
}

func newMarginal(d *Draws, column int) *marginal {
	m := &marginal{Parameter: d.Parameters[column], alignment: align(d, column)}
	m.Sample = diag.NewEnsembles(m.chains, d.Walkers)
	return m
}

func (m *marginal) tailESS() float64 {
	if m.essTail == 0 {
		m.essTail = m.ESSTail()
	}
	return m.essTail
}

func (m *marginal) constant() bool {
	sorted := m.Sorted()
	return len(sorted) > 0 && sorted[0] == sorted[len(sorted)-1]
}

// describe summarises the distribution, and leaves the MAP and the diagnostics NaN.
func (m *marginal) describe(draws int) Summary {
	nan := math.NaN()
	s := Summary{
		Mean: m.Mean(), SD: m.SD(), Mode: m.Mode(),
		Median: m.Quantile(0.5), Q16: m.Quantile(0.15865), Q84: m.Quantile(0.84135),
		Unconstrained: m.unconstrained, Present: float64(len(m.Sorted())) / float64(draws),
		MAP: nan, UpperLimit: nan, Rhat: nan, GelmanRubin: nan, ESSBulk: nan, ESSTail: nan, MCSE: nan, BatchError: nan,
	}
	s.HDILow, s.HDIHigh = m.HDI(oneSigma)
	if m.Integer {
		s.Mode = commonest(m.Sorted())
	} else if m.reachesZero() {
		s.UpperLimit = m.Quantile(0.95)
	}
	return s
}

// diagnose is describe with the diagnostics.
func (m *marginal) diagnose(draws int) Summary {
	s := m.describe(draws)
	s.Rhat, s.GelmanRubin = m.Rhat(), m.GelmanRubin()
	s.ESSBulk, s.ESSTail = m.ESSBulk(), m.tailESS()
	s.MCSE, s.BatchError = m.MCSE(), m.BatchError()
	return s
}

// edgeShare is the share of the draws from which the density at a bound is estimated.
const edgeShare = 0.01

// reachesZero reports whether zero is the parameter's floor, and the density there
// at least a quarter of its average over the shortest 68 % interval. A normal cut
// off less than about 1.9 σ from its peak meets that.
func (m *marginal) reachesZero() bool {
	if len(m.Sorted()) == 0 || m.constant() || m.Locates || m.Cycle > 0 {
		return false
	}
	floor, known := 0.0, false
	if p, err := prior.Parse(m.Prior); err == nil {
		if first, _ := p.Names(); first == "" {
			floor, _ = p.Support()
			known = true
		}
	}
	if !m.NonNegative && (!known || floor != 0) {
		return false
	}
	// A long upper tail makes any interval wide, so the density must also hold up on
	// the way down. Where it is level, the first quantile is a quarter of the second.
	floor = max(floor, 0)
	edge, inner := m.Quantile(edgeShare), m.Quantile(4*edgeShare)
	low, high := m.HDI(oneSigma)
	return edgeShare/edge >= 0.25*oneSigma/(high-low) && edge-floor < 0.5*(inner-floor)
}

// heavyTailed reports whether the outermost thousandth of the draws holds most of
// the variance, which then is infinite or as good as unknown.
func (m *marginal) heavyTailed() bool {
	sorted := m.Sorted()
	if len(sorted) < 2000 || m.Integer || m.constant() {
		return false
	}
	var outer float64
	for i := range len(sorted) / 2000 {
		low, high := sorted[i]-m.Mean(), sorted[len(sorted)-1-i]-m.Mean()
		outer += low*low + high*high
	}
	return outer > 0.5*m.SD()*m.SD()*float64(len(sorted))
}

// commonest returns the value that occurs most often.
func commonest(sorted []float64) float64 {
	best, most := math.NaN(), 0
	for len(sorted) > 0 {
		n := sort.Search(len(sorted), func(i int) bool { return sorted[i] > sorted[0] })
		if n > most {
			best, most = sorted[0], n
		}
		sorted = sorted[n:]
	}
	return best
}
