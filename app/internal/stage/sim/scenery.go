package sim

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/contour"
)

// The cells along one side of the stage's backdrop, and of a rung's.
const (
	stageSide = 280
	rungSide  = 90
)

func (w *World) box() Box {
	d := w.Density
	if w.radial() {
		return square(w.reach())
	}
	return Box{Point{d.Lo[0], d.Lo[d.Dim()-1]}, Point{d.Hi[0], d.Hi[d.Dim()-1]}}
}

func square(reach float64) Box { return Box{Point{-reach, -reach}, Point{reach, reach}} }

func (w *World) scenery() *Scenery {
	s, d := &Scenery{Names: w.Names, Units: w.Units}, w.Density
	if d == nil {
		return s
	}
	if w.radial() {
		w.radialScenery(s)
		return s
	}
	if d.Centred != nil {
		s.Centred = &(&World{Density: d.Centred}).scenery().Backdrop
	}
	s.Integer, s.EqualScales, s.Means, s.Round = d.Integer, d.Dim() == 2 && !d.FreeAspect, d.Mean, d.Round
	for axis := range d.Dim() {
		s.Marginals = append(s.Marginals, w.curve(axis, func(v float64) float64 { return d.Marginal(axis, v) }))
	}
	s.Backdrop = Backdrop{Box: w.box(), Curve: s.Marginals[0]}
	if d.Dim() == 2 {
		s.Backdrop = w.backdrop(stageSide, w.grid(stageSide, d.Log))
	}
	return s
}

// across returns about n values that span one axis of the picture, or its whole numbers.
func (w *World) across(axis, n int) []float64 {
	lo, hi := w.Density.Lo[axis], w.Density.Hi[axis]
	if w.Density.Integer {
		n = int(hi-lo) + 1
	}
	values := floats.Span(make([]float64, n), lo, hi)
	values[n-1] = hi // rounding must not put it outside a confined density
	return values
}

func (w *World) curve(axis int, f func(float64) float64) (points Points) {
	for _, v := range w.across(axis, 161) {
		points = append(points, v, f(v))
	}
	return points
}

// grid evaluates f at the centres of side × side cells, from the bottom row up.
func (w *World) grid(side int, f func([]float64) float64) []float64 {
	b, x, values := w.box(), make([]float64, 2), make([]float64, side*side)
	for i := range values {
		x[0] = b.Lo.X + (b.Hi.X-b.Lo.X)*(float64(i%side)+0.5)/float64(side)
		x[1] = b.Lo.Y + (b.Hi.Y-b.Lo.Y)*(float64(i/side)+0.5)/float64(side)
		values[i] = f(x)
		if !(values[i] < math.Inf(1)) {
			values[i] = math.Inf(-1)
		}
	}
	return values
}

// toDensity turns logarithms into densities that peak at 1, and anything that
// is not finite into 0.
func toDensity(logs []float64) {
	top := -math.MaxFloat64
	for _, v := range logs {
		if v > top && v < math.Inf(1) {
			top = v
		}
	}
	for i, v := range logs {
		logs[i] = 0
		if v-top > -40 && v <= top {
			logs[i] = math.Exp(v - top)
		}
	}
}

func (w *World) backdrop(side int, logs []float64) Backdrop { return backdropOver(w.box(), side, logs) }

func backdropOver(box Box, side int, logs []float64) Backdrop {
	b := Backdrop{Box: box, Side: side, Shade: make([]byte, len(logs))}
	density := slices.Clone(logs)
	toDensity(density)
	for i, v := range density {
		// The square root keeps the tails visible.
		b.Shade[(side-1-i/side)*side+i%side] = byte(255 * math.Sqrt(v))
	}
	// Logarithms are smooth across a thin ridge, and so interpolate far better.
	top := slices.Max(logs)
	for _, level := range (contour.Grid{Nx: side, Ny: side, Values: density}).Levels(Shares...) {
		x, y := contour.Grid{Nx: side, Ny: side, Values: logs}.Lines(top + math.Log(level) - 1e-9)
		for i := range x {
			x[i], y[i] = b.Box.Lo.X+x[i]*(b.Box.Hi.X-b.Box.Lo.X), b.Box.Lo.Y+y[i]*(b.Box.Hi.Y-b.Box.Lo.Y)
		}
		b.Contours = append(b.Contours, zip(x, y))
	}
	return b
}

// rungBackdrops pictures prior × likelihood^β for each β.
func (w *World) rungBackdrops(betas []float64) []Backdrop {
	if w.Density == nil || w.radial() {
		return nil
	}
	var prior, likelihood, at []float64
	if w.Target.Dim == 2 {
		prior, likelihood = w.grid(rungSide, w.Target.LogPrior), w.grid(rungSide, w.Target.LogLikelihood)
	} else {
		at = w.across(0, rungSide)
		for x := range slices.Chunk(at, 1) {
			prior, likelihood = append(prior, w.Target.LogPrior(x)), append(likelihood, w.Target.LogLikelihood(x))
		}
	}
	backdrops := make([]Backdrop, len(betas))
	for k, beta := range betas {
		logs := slices.Clone(prior)
		for i := 0; beta > 0 && i < len(logs); i++ {
			logs[i] += beta * likelihood[i]
		}
		if at == nil {
			backdrops[k] = w.backdrop(rungSide, logs)
			continue
		}
		toDensity(logs)
		backdrops[k] = Backdrop{Box: w.box(), Curve: zip(at, logs)}
	}
	return backdrops
}
