package modelplot

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/sampler/analysis"
	"tempera/sampler/diag"
)

// quadratureWork bounds the number of model values that a quadrature computes.
const quadratureWork = 1.5e7

// FreeColumns returns the columns of the parameters that are sampled.
func FreeColumns(parameters []analysis.Parameter) (columns []int) {
	for i, p := range parameters {
		if p.Sampled() {
			columns = append(columns, i)
		}
	}
	return columns
}

// exact draws the true marginals over the histograms of one or two free parameters.
func (s scene) exact() (figures []Figure) {
	free := FreeColumns(s.columns)
	if len(free) == 0 || len(free) > 2 || s.Spec().Model.GP != "" {
		return nil
	}
	nodes := int(min(math.Pow(quadratureWork/float64(len(s.table.X)), 1/float64(len(free))), 4000/math.Pow(10, float64(len(free)-1))))
	if nodes < 60 {
		return nil
	}
	grids, samples := [2][]float64{1: {0}}, make([]*diag.Sample, len(free))
	for i, column := range free {
		samples[i] = diag.New(s.draws.Values[column])
		grids[i] = s.nodes(column, samples[i], nodes)
	}
	for i, density := range s.marginals(free, grids) {
		if f, ok := s.exactFigure(s.columns[free[i]], samples[i], grids[i], density); ok {
			figures = append(figures, f)
		}
	}
	return figures
}

// nodes puts half of a grid across the whole prior, so that it finds what the
// chains missed, and half where the draws are, so that it resolves their peak.
func (s scene) nodes(column int, sample *diag.Sample, n int) []float64 {
	name := s.columns[column].Name
	lo, hi := sample.Quantile(0), sample.Quantile(1)
	grid := floats.Span(make([]float64, n/4), lo-(hi-lo)/2, hi+(hi-lo)/2)
	for i := range n / 4 {
		grid = append(grid, sample.Quantile((float64(i)+0.5)/float64(n/4)))
	}
	if p, ok := s.Prior(name); ok {
		lo, hi = p.Support()
		for i := range n/2 + 1 {
			grid = append(grid, p.Quantile(min(max(float64(i)/float64(n/2), 1e-9), 1-1e-9)))
		}
	} else {
		lo, hi = math.Inf(-1), math.Inf(1)
	}
	if bounds, limited := s.mode.Ranges[name]; limited {
		lo, hi = max(lo, bounds[0]), min(hi, bounds[1])
	}
	grid = slices.DeleteFunc(grid, func(x float64) bool { return !finite(x) || x < lo || x > hi })
	slices.Sort(grid)
	return slices.Compact(grid)
}

// marginals integrates the posterior by the trapezium rule over each grid but one.
func (s scene) marginals(free []int, grids [2][]float64) [][]float64 {
	target, n := s.Target(), len(grids[1])
	// Two interchangeable components are reported in order, so only that half counts.
	first, last := s.columns[free[0]], s.columns[free[len(free)-1]]
	ordered := len(free) == 2 && first.Locates && last.Locates && first.Prior == last.Prior
	logs := slices.Repeat([]float64{math.Inf(-1)}, len(grids[0])*n)
	for k := range logs {
		point := []float64{grids[0][k/n], grids[1][k%n]}
		if !ordered || point[0] < point[1] {
			if v := target.LogDensity(point[:len(free)]); finite(v) {
				logs[k] = v
			}
		}
	}
	if len(logs) == 0 {
		return nil
	}
	peak, weights := slices.Max(logs), [2][]float64{trapezium(grids[0]), trapezium(grids[1])}
	densities := [][]float64{make([]float64, len(grids[0])), make([]float64, n)}
	for k, v := range logs {
		p := math.Exp(v - peak)
		densities[0][k/n] += p * weights[1][k%n]
		densities[1][k%n] += p * weights[0][k/n]
	}
	for i, density := range densities {
		floats.Scale(1/floats.Dot(density, weights[i]), density)
	}
	return densities[:len(free)]
}

func trapezium(x []float64) []float64 {
	if len(x) == 1 {
		return []float64{1}
	}
	weights := make([]float64, len(x))
	for i := range x {
		weights[i] = (x[min(i+1, len(x)-1)] - x[max(i-1, 0)]) / 2
	}
	return weights
}

func (s scene) exactFigure(p analysis.Parameter, sample *diag.Sample, x, density []float64) (Figure, bool) {
	const tail = 5e-4
	lo, hi := sample.Quantile(tail), sample.Quantile(1-tail)
	below := 0.0
	for i, weight := range trapezium(x) {
		below += weight * density[i]
		if below > tail && below-weight*density[i] < 1-tail {
			lo, hi = min(lo, x[i]), max(hi, x[i])
		}
	}
	if !(lo < hi) || floats.HasNaN(density) {
		return Figure{}, false
	}
	drawn, axis := histogram(sample.Sorted(), lo, hi, 80), axisOf(p)
	drawn.Name, axis.Min, axis.Max = "Draws", lo, hi
	return Figure{
		ID: "exact-" + p.Name, Title: p.Symbol + " against the true curve", Small: true,
		Caption: "The curve is the posterior integrated on a grid over the prior, with no chain. The draws should follow it." + s.scope(),
		Alt:     "The histogram of the draws of " + p.Name + ", with the marginal density found by quadrature.",
		Plot:    chart.Plot{X: axis, Y: densityAxis, Series: []chart.Series{drawn, {Name: "Quadrature", X: x, Y: density, Color: draw.Ink}}},
	}, true
}
