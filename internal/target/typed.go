package target

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/formula"
)

// gridCells is the number of cells along each axis of a quadrature.
const gridCells = 240

// typed makes a density of a formula in x and y, or in x alone. Confining it to
// a box makes it proper whatever was typed, and its moments follow by quadrature.
func typed(text string, extent float64) (*Density, error) {
	if !(extent >= 1e-6 && extent <= 1e6) {
		return nil, fmt.Errorf("the extent of a typed density must lie between 1e-6 and 1e6, not %g", extent)
	}
	f, err := formula.Parse(text)
	if err != nil {
		return nil, err
	}
	log, err := f.Log().Point("x", "y")
	if err != nil {
		return nil, err
	}
	dim := 1
	if slices.Contains(f.Names(), "y") {
		dim = 2
	}
	d := &Density{
		Name: Typed, Title: "Your own formula", Formula: text, confined: true,
		About: "Any formula in x and y, or in x alone. It need not be normalised, and counts as zero outside the box.",
		Lo:    slices.Repeat([]float64{-extent}, dim), Hi: slices.Repeat([]float64{extent}, dim),
		Log: func(x []float64) float64 {
			if math.Abs(x[0]) > extent || math.Abs(x[dim-1]) > extent {
				return math.Inf(-1)
			}
			return log(x)
		},
	}
	coarse := *d
	if err := d.integrate(gridCells); err != nil {
		return nil, err
	}
	d.Rough = coarse.integrate(gridCells*5/8) != nil
	for axis, mean := range coarse.Mean {
		d.Rough = d.Rough || math.Abs(mean-d.Mean[axis]) > 1e-3*math.Sqrt(d.Variance[axis])
	}
	return d, nil
}

// integrate finds the integral, the moments and the highest point on a grid.
func (d *Density) integrate(cells int) error {
	dim, h := d.Dim(), (d.Hi[0]-d.Lo[0])/float64(cells)
	x, logs := make([]float64, dim), make([]float64, int(math.Pow(float64(cells), float64(dim))))
	cell := func(i int) []float64 {
		for axis := range x {
			x[axis], i = d.Lo[axis]+(float64(i%cells)+0.5)*h, i/cells
		}
		return x
	}
	for i := range logs {
		logs[i] = d.Log(cell(i))
		if !(logs[i] < math.Inf(1)) {
			logs[i] = math.Inf(-1)
		}
	}
	logSum := floats.LogSumExp(logs)
	if math.IsInf(logSum, -1) {
		return errors.New("the formula is not positive anywhere in the box, so it is no density: change it, or its extent")
	}
	d.LogIntegral, d.Start = logSum+float64(dim)*math.Log(h), slices.Clone(cell(floats.MaxIdx(logs)))
	d.Mean, d.Variance, d.Widths = make([]float64, dim), make([]float64, dim), make([]float64, dim)
	for i, v := range logs {
		weight := math.Exp(v - logSum)
		for axis, c := range cell(i) {
			d.Mean[axis] += weight * c
			d.Variance[axis] += weight * c * c
		}
	}
	for axis, mean := range d.Mean {
		d.Variance[axis] = max(d.Variance[axis]-mean*mean, 0)
		d.Widths[axis] = max(math.Sqrt(d.Variance[axis])/2, h)
	}
	return nil
}
