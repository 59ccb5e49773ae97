package regression

import (
	"math"
	"slices"

	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/posterior"
)

// Estimates integrates the posterior directly: by quadrature if there are at
// most two free parameters, and by plain Monte Carlo in a box around the draws.
func (r *regression) Estimates(d posterior.Sample, seed uint64) (list []evidence.Estimate) {
	t := r.Target()
	if t.Dim == 0 {
		return []evidence.Estimate{{Method: evidence.ByCalculation, LnZ: t.LogDensity(nil)}}
	}
	columns := make([][]float64, t.Dim)
	for _, row := range d.Rows(4000) {
		for n, v := range r.Free(row) {
			columns[n] = append(columns[n], v)
		}
	}
	if t.Dim <= 2 {
		var knots [][]float64
		for n, i := range r.free {
			// Exchangeable components were put in order, so each may be where the other is.
			draws := columns[n]
			if len(r.Components) == 2 && r.Components[1].Class == 0 {
				draws = slices.Concat(columns...)
			}
			knots = append(knots, evidence.Knots(r.Priors.Of(i).Quantile, draws))
		}
		if evidence.QuadratureCost(knots)*r.Cost() < 5e8 {
			v := evidence.Quadrature(knots, t.LogDensity)
			e := evidence.Estimate{Method: evidence.ByQuadrature, LnZ: v.LnZ, Error: v.Error}
			if v.Error > 0.05 {
				e.Doubt = "The grid is too coarse for this posterior."
			}
			list = append(list, e)
		}
	}
	return append(list, r.boxEstimate(columns, seed))
}

// boxEstimate is restricted Monte Carlo. The box is cut to the components' one
// order, and counted once for each order.
func (r *regression) boxEstimate(columns [][]float64, seed uint64) evidence.Estimate {
	t, rng := r.Target(), posterior.Stream(seed, posterior.Replicas)
	lo, width, logVolume := make([]float64, t.Dim), make([]float64, t.Dim), r.LogOrders()
	for n, column := range columns {
		lo[n] = slices.Min(column)
		width[n] = slices.Max(column) - lo[n]
		logVolume += math.Log(width[n])
	}
	var weights evidence.Weights
	free, x, ordered := make([]float64, t.Dim), r.Priors.Centre(), r.Priors.Centre()
	for range int(min(max(3e7/r.Cost(), 20), 20_000)) {
		for n := range free {
			free[n] = lo[n] + width[n]*rng.Float64()
		}
		copy(ordered, r.place(x, free))
		r.Order(ordered)
		if slices.Equal(x, ordered) {
			weights.Add(logVolume + t.LogDensity(free))
		} else {
			weights.Add(math.Inf(-1))
		}
	}
	v := weights.Value()
	// The box leaves out the tails beyond the last draws.
	e := evidence.Estimate{Method: evidence.ByBox, LnZ: v.LnZ, Error: math.Hypot(v.Error, 0.003*float64(t.Dim))}
	if weights.Effective() < 100 {
		e.Doubt = "The posterior fills so little of the box that too few points fell on it."
	}
	return e
}
