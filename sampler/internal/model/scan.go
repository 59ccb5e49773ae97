package model

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Scan says where one more planet or line would improve a fit. It is only a
// guide for searches and proposals, so nothing depends on its being exact.
type Scan struct {
	// Edges divide the locator's prior into cells, in rising order. They depend
	// on that prior and on the abscissae alone.
	Edges []float64
	// Gain is the rise in log likelihood that a simple component in each cell
	// gives. Under correlated noise it is too low, wherever that noise could mimic the component.
	Gain []float64
	// Overtones is the gain with a cell's harmonics counted in, which an
	// eccentric orbit needs. It is nil for lines.
	Overtones []float64
}

// Scanner is a Source that can say where a component might lie.
type Scanner interface {
	// NewScan prepares to scan for component c, or for any other of its class.
	NewScan(m *Model, c Component) ScanFunc
}

// ScanFunc scans the residuals r, with weights w. It calls pause now and then with the
// nanoseconds of work done. Its scans may share their Edges. It is not safe for concurrent use.
type ScanFunc func(r, w []float64, pause func(work float64)) Scan

// Scan looks for component k in what the others, with those muted left out, leave of the data.
func (l *Likelihood) Scan(x []float64, k int, pause func(work float64)) Scan {
	m := l.model
	class := m.Components[k].Class
	if l.scans == nil {
		l.scans = make([]ScanFunc, len(m.Components))
	}
	if l.scans[class] == nil {
		l.scans[class] = m.Source.(Scanner).NewScan(m, m.Components[k]) // a signal with components can scan for them
	}
	without := slices.Clone(x)
	l.Resolve(without)
	for _, t := range l.terms {
		if t.muted || t.Component == k+1 {
			without[t.Amplitude] = 0
		}
	}
	r := m.RawResiduals(without)
	if m.Noise.Correlated() {
		floats.Sub(r, m.Noise.Mean(without, r))
	}
	return l.scans[class](r, m.Noise.Precisions(without, r), pause)
}

// Reach returns the range that holds all but a trace of a parameter's prior.
func (m *Model) Reach(i int) (lo, hi float64) {
	p := m.Priors.Of(i)
	return p.Quantile(1e-5), p.Quantile(1 - 1e-5)
}
