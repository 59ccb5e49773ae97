package sim

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"tempera/internal/catalog"
	"tempera/internal/target"
	"tempera/sampler"
	"tempera/sampler/analysis"
)

// Question is what a direct method estimates: the probability that x lies
// between Lo and Hi, or the mean of x.
type Question struct {
	Name, Label string
	Lo, Hi      float64
	mean        bool
}

// Questions lists them, the default first.
var Questions = []Question{
	{Name: "within-1", Label: "P(−1 < x < 1)", Lo: -1, Hi: 1},
	{Name: "beyond-4", Label: "P(x > 4)", Lo: 4, Hi: math.Inf(1)},
	{Name: "mean", Label: "The mean of x", Lo: math.Inf(-1), Hi: math.Inf(1), mean: true},
}

// Ask returns the question with the given name.
func Ask(name string) (Question, error) {
	i := slices.IndexFunc(Questions, func(q Question) bool { return q.Name == name || name == "" })
	if i < 0 {
		return Question{}, fmt.Errorf("there is no estimate called %q; choose from within-1, beyond-4, mean", name)
	}
	return Questions[i], nil
}

func (q Question) g(x []float64) float64 {
	switch {
	case q.mean:
		return x[0]
	case x[0] > q.Lo && x[0] < q.Hi:
		return 1
	}
	return 0
}

// direct is plain, rejection or importance sampling of a normalised density.
type direct struct {
	density  *target.Density
	question Question
	kernel   sampler.Kernel
	weigher  *sampler.Importance // nil for rejection
	// covers is true if the proposal reaches everywhere, as self-normalising needs.
	covers bool

	scene Direct
	exact float64
	boxed bool

	tries               ring
	n, kept             float64
	sum, squares        float64
	running, normalised Running
}

func newDirect(w *World, s analysis.Sampler, rng *rand.Rand) (*direct, error) {
	question, err := Ask(s.Estimate)
	if err != nil {
		return nil, err
	}
	density := w.Density
	if density == nil || density.Integer {
		return nil, errors.New("this method needs a continuous teaching target")
	}
	d := &direct{density: density, question: question, tries: newRing(3, 1200)}
	t := sampler.Target{Dim: density.Dim(), LogLikelihood: func(x []float64) float64 { return density.Log(x) - density.LogIntegral }}
	lo, hi := slices.Clone(density.Lo), slices.Clone(density.Hi)
	integral, mass, peak := d.quadrature(lo, hi)
	// Quadrature finds the mass to about a thousandth.
	d.exact, d.boxed = integral, mass < 0.997

	var q sampler.Distribution
	switch method := catalog.MethodOf(s.Name); {
	case !method.Weighted:
		d.exact, d.scene.Ceiling, q = integral/mass, 1.05*peak, d.box(lo, hi)
		d.kernel, err = sampler.NewRejection(t, density.Start, q, math.Log(d.scene.Ceiling)-q.LogDensity(lo), rng)
		return d, err
	case method.Even:
		lo[0], hi[0] = max(lo[0], question.Lo), min(hi[0], question.Hi)
		if lo[0] >= hi[0] {
			return nil, fmt.Errorf("%s lies outside this target's box: choose another estimate", question.Label)
		}
		q = d.box(lo, hi)
	default:
		q = d.proposal(w, cmp.Or(s.Width, 2))
	}
	d.weigher, err = sampler.NewImportance(t, q, question.g, rng)
	if err == nil {
		d.kernel = &weighted{Importance: d.weigher, states: []sampler.State{{X: slices.Clone(density.Start)}}}
	}
	return d, err
}

func (d *direct) box(lo, hi []float64) sampler.Distribution {
	last := len(lo) - 1
	d.scene.Box = &Box{Point{lo[0], lo[last]}, Point{hi[0], hi[last]}}
	return sampler.Box(lo, hi)
}

// proposal is a Gaussian some times as wide as the target, or for a tail in one
// dimension an exponential that begins where the tail does.
func (d *direct) proposal(w *World, times float64) sampler.Distribution {
	density, q := d.density, d.question
	sd := slices.Clone(density.Variance)
	for i, v := range sd {
		sd[i] = times * max(math.Sqrt(v), density.Widths[i]/10)
	}
	proposal := target.Gaussian(density.Mean, sd)
	d.covers, d.boxed, d.exact = true, false, density.Mean[0]
	if !q.mean {
		const n = 400
		lo, hi := q.Lo, min(q.Hi, q.Lo+density.Hi[0]-density.Lo[0])
		d.exact = 0
		for i := range n {
			// Nodes crowd towards the lower end, where a tail has its mass.
			u := (float64(i) + 0.5) / n
			d.exact += density.Marginal(0, lo+(hi-lo)*u*u) * (hi - lo) * 2 * u / n
		}
	}
	if density.Dim() == 2 {
		for i := range 65 {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / 64)
			radius := math.Sqrt(-2 * math.Log(0.1))
			d.scene.Proposal = append(d.scene.Proposal, density.Mean[0]+radius*sd[0]*cos, density.Mean[1]+radius*sd[1]*sin)
		}
		return proposal
	}
	if math.IsInf(q.Hi, 1) && !q.mean {
		proposal, d.covers = target.Beyond(q.Lo), false
	}
	d.scene.Proposal = w.curve(0, func(v float64) float64 { return math.Exp(proposal.LogDensity([]float64{v})) })
	return proposal
}

// quadrature returns the question's integral over a box, the probability that
// the box holds, and the highest density in it.
func (d *direct) quadrature(lo, hi []float64) (integral, mass, peak float64) {
	over := func(from, to float64, visit func(x []float64, p, volume float64)) {
		columns, rows, height := 4000, 1, 1.0
		if len(lo) == 2 {
			columns, rows = 240, 240
			height = (hi[1] - lo[1]) / float64(rows)
		}
		x, h := make([]float64, len(lo)), (to-from)/float64(columns)
		for i := 0; h > 0 && i < columns; i++ {
			// Each column's nodes are shifted, so that they cannot all miss a thin ridge.
			_, shift := math.Modf(float64(i) * math.Phi)
			for j := range rows {
				x[len(x)-1] = lo[len(x)-1] + (float64(j)+shift)*height
				x[0] = from + (float64(i)+0.5)*h
				visit(x, d.density.Normalised(x), h*height)
			}
		}
	}
	over(lo[0], hi[0], func(_ []float64, p, volume float64) { mass, peak = mass+p*volume, max(peak, p) })
	over(max(lo[0], d.question.Lo), min(hi[0], d.question.Hi), func(x []float64, p, volume float64) {
		integral += d.question.g(x) * p * volume
	})
	return integral, mass, peak
}

// weighted lets a lane step importance sampling as it does a kernel. Its state
// is the last draw, with the log weight where a chain has its log density.
type weighted struct {
	*sampler.Importance
	states []sampler.State
	counts sampler.Counts
}

func (w *weighted) States() []sampler.State { return w.states }
func (w *weighted) Counts() sampler.Counts  { return w.counts }
func (w *weighted) Freeze()                 {}

func (w *weighted) Observe(f func(*sampler.Event)) {
	w.Importance.Observe(func(e *sampler.Event) {
		w.counts.Evaluations++
		copy(w.states[0].X, e.To)
		w.states[0].LogLikelihood = e.LogRatio
		f(e)
	})
}
