package chainplot

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"tempera/app/internal/contour"
	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/sampler/analysis"
	"tempera/sampler/diag"
)

// MostInCorner is the number of parameters beyond which a corner plot's cells are too small to read.
const MostInCorner = 12

// gridSize is the number of cells along each side of a joint density.
const gridSize = 44

// Corner is every parameter's marginal distribution, and every pair's joint one.
type Corner struct {
	Marginals []CornerMarginal
	// Joints holds the cells under the diagonal, row by row.
	Joints []CornerJoint
}

// CornerMarginal is a cell on the diagonal.
type CornerMarginal struct {
	Name  string
	Axis  draw.Axis
	Title tables.Cell
	// X and Y outline the histogram, whose peak is 1.
	X, Y []float64
	// Marks are the median and the ends of the interval, or the upper limit.
	Marks []float64
	MAP   float64
}

// CornerJoint is a cell under the diagonal. Positions are shares of its sides.
type CornerJoint struct {
	// Shade is the density, top row first, with its peak at 1.
	Shade []float64
	// Contours bound the densest 68.3 % and 95.4 %, as pairs of ends.
	Contours [2][]draw.Point
	// Strays are some of the draws outside both.
	Strays []draw.Point
}

// Plottable lists the parameters whose draws vary.
func Plottable(columns []analysis.Parameter, summaries map[string]analysis.Summary) []analysis.Parameter {
	return slices.DeleteFunc(slices.Clone(columns), func(p analysis.Parameter) bool { return !(summaries[p.Name].SD > 0) })
}

// CornerDefault names the sampled parameters that a corner plot starts with. Where
// there are too many it takes the first few of every planet or line, so that none is left out.
func CornerDefault(columns []analysis.Parameter, summaries map[string]analysis.Summary) (names []string) {
	const usual = 9
	sampled := slices.DeleteFunc(Plottable(columns, summaries), func(p analysis.Parameter) bool { return p.Derived })
	// A parameter's rank is its place within its component; those of no component come after them all.
	rank, seen := map[string]int{}, map[int]int{}
	for _, p := range sampled {
		rank[p.Name] = seen[p.Component]
		if p.Component == 0 {
			rank[p.Name] += len(sampled)
		}
		seen[p.Component]++
	}
	ranks := slices.Sorted(maps.Values(rank))
	for _, p := range sampled {
		// A rank is shown for all components or for none, but the first always.
		fits := len(ranks) <= usual || rank[p.Name] < ranks[usual] || rank[p.Name] == 0
		if fits && len(names) < MostInCorner {
			names = append(names, p.Name)
		}
	}
	return names
}

// NewCorner plots the named columns of aligned draws.
func NewCorner(d *analysis.Draws, names []string, summaries map[string]analysis.Summary, interval tables.Interval) Corner {
	var c Corner
	var positions [][]float64
	for column, p := range d.Parameters {
		if !slices.Contains(names, p.Name) || len(positions) == MostInCorner {
			continue
		}
		m := cornerMarginal(p, diag.New(d.Values[column]), summaries[p.Name], interval)
		own, scale := slices.Concat(d.Values[column]...), m.Axis.Scale(0, 1)
		for i, v := range own {
			if p.Integer {
				// Spread over its unit, an integer fills a block, not a line between grid cells.
				v += math.Mod(float64(i)*(math.Phi+float64(column)*math.Sqrt2), 1) - 0.5
			}
			own[i] = scale.At(v)
		}
		for _, other := range positions {
			c.Joints = append(c.Joints, cornerJoint(other, own, min(3000, 20000/len(names))))
		}
		c.Marginals, positions = append(c.Marginals, m), append(positions, own)
	}
	return c
}

// Unlabel takes away the estimates and their marks.
func (c Corner) Unlabel() {
	for i := range c.Marginals {
		c.Marginals[i].Title, c.Marginals[i].Marks = tables.Cell{Words: "all solutions"}, nil
	}
}

func cornerMarginal(p analysis.Parameter, sample *diag.Sample, s analysis.Summary, interval tables.Interval) CornerMarginal {
	m := CornerMarginal{Name: p.Name, Axis: axisOf(p, sample), Title: tables.Estimate(p, s, interval), MAP: s.MAP}
	m.Axis.Unit = tables.Unit(m.Axis.Unit)
	b := newBins(m.Axis, min(40, binsFor(len(sample.Sorted()))))
	heights := b.shares(sample.Sorted())
	scaleToPeak(heights)
	m.X, m.Y = b.outline(heights, m.Axis.Min, m.Axis.Max)
	low, high := interval.Ends(s)
	switch {
	case !math.IsNaN(s.UpperLimit):
		m.Marks = []float64{s.UpperLimit}
	case !s.Unconstrained:
		m.Marks = []float64{low, s.Median, high}
	}
	return m
}

// cellOf returns the index in the grid of a position in the unit square, or −1.
func cellOf(x, y float64) int {
	if !(x >= 0 && x < 1 && y >= 0 && y < 1) {
		return -1
	}
	return int(y*gridSize)*gridSize + int(x*gridSize)
}

// cornerJoint looks for strays among about that many candidates.
func cornerJoint(x, y []float64, candidates int) CornerJoint {
	counts, total := make([]float64, gridSize*gridSize), 0.0
	for i := range x {
		if cell := cellOf(x[i], y[i]); cell >= 0 {
			counts[cell]++
		}
		if !math.IsNaN(x[i] + y[i]) {
			total++
		}
	}
	// The bandwidth that suits a normal of this correlation, on axes some seven σ long.
	width := max(0.55, gridSize/7*math.Pow(max(total, 1), -1.0/6)*math.Pow(unexplained(counts), 5.0/12))
	grid := contour.Grid{Nx: gridSize, Ny: gridSize, Values: blurAndTranspose(blurAndTranspose(counts, width), width)}
	scaleToPeak(grid.Values)

	var j CornerJoint
	levels := enclosing(grid.Values, counts, 0.6827*total, 0.9545*total)
	for k, level := range levels {
		xs, ys := grid.Lines(level)
		for i := range xs {
			j.Contours[k] = append(j.Contours[k], draw.Point{X: xs[i], Y: ys[i]})
		}
	}
	for row := gridSize - 1; row >= 0; row-- {
		j.Shade = append(j.Shade, grid.Values[row*gridSize:][:gridSize]...)
	}
	for i := 0; i < len(x); i += 1 + len(x)/candidates {
		if cell := cellOf(x[i], y[i]); cell >= 0 && grid.Values[cell] < levels[1] {
			j.Strays = append(j.Strays, draw.Point{X: x[i], Y: y[i]})
		}
	}
	return j
}

// unexplained is 1 − ρ², for the correlation ρ between the rows and columns of the counts.
func unexplained(counts []float64) float64 {
	var n, x, y, xx, yy, xy float64
	for cell, count := range counts {
		column, row := float64(cell%gridSize), float64(cell/gridSize)
		n, x, y = n+count, x+count*column, y+count*row
		xx, yy, xy = xx+count*column*column, yy+count*row*row, xy+count*column*row
	}
	covariance := n*xy - x*y
	if share := 1 - covariance*covariance/((n*xx-x*x)*(n*yy-y*y)); share > 0 {
		return share
	}
	return 0
}

// enclosing returns the densities above which the given numbers of draws lie. It
// counts the draws themselves, not their blurred density, so that smoothing
// does not fatten the contours of a narrow ridge.
func enclosing(density, counts []float64, wanted ...float64) []float64 {
	var cells []int
	for cell, count := range counts {
		if count > 0 {
			cells = append(cells, cell)
		}
	}
	slices.SortFunc(cells, func(a, b int) int { return cmp.Compare(density[b], density[a]) })
	levels, sum := make([]float64, len(wanted)), 0.0
	for _, cell := range cells {
		for k, n := range wanted {
			if sum < n {
				levels[k] = density[cell] * (1 - 1e-9)
			}
		}
		sum += counts[cell]
	}
	return levels
}

// blurAndTranspose smooths the rows of the grid with a Gaussian. Its weights are
// renormalised at the edges, where a density may end at full height against a bound.
func blurAndTranspose(grid []float64, width float64) []float64 {
	reach := int(3 * width)
	weights := make([]float64, reach+1)
	for i := range weights {
		weights[i] = math.Exp(-0.5 * float64(i*i) / (width * width))
	}
	blurred := make([]float64, len(grid))
	for row := range gridSize {
		for column := range gridSize {
			var sum, norm float64
			for i := max(0, column-reach); i <= min(gridSize-1, column+reach); i++ {
				w := weights[max(i-column, column-i)]
				sum, norm = sum+w*grid[row*gridSize+i], norm+w
			}
			blurred[column*gridSize+row] = sum / norm
		}
	}
	return blurred
}
