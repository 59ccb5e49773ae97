// Package climb finds the top of a log density, without derivatives, from a
// point near it. gonum's optimisers would add its linear algebra to the download.
package climb

import (
	"math"
	"slices"
)

// Hill is a log density within a box.
type Hill struct {
	LogDensity func(x []float64) float64
	// Low and High bound each coordinate, and may be infinite.
	Low, High []float64
}

// Top climbs from start by Powell's method: a search along each direction in
// turn, after which the net move joins the directions. They should be about one
// standard deviation long; a coordinate that none of them changes is held. It
// stops when a sweep gains almost nothing, or after about budget evaluations,
// and never returns a point lower than start.
func (h Hill) Top(start []float64, directions [][]float64, budget int) (top []float64, height float64) {
	c := climber{Hill: h, at: slices.Clone(start), height: h.LogDensity(start), trial: make([]float64, len(start))}
	for before := math.Inf(-1); c.height > before+negligible && c.evaluations < budget; {
		before = c.height
		c.sweep(c.alongWalls(directions), budget)
	}
	return c.at, c.height
}

// negligible is a gain in log density that is worth no more work.
const negligible = 1e-5

// alongWalls copies the directions, and splits off the part of each that crosses
// a wall on which the climber stands: there the whole would climb neither way.
func (c *climber) alongWalls(directions [][]float64) (own [][]float64) {
	for _, direction := range directions {
		own = append(own, slices.Clone(direction))
	}
	for i, v := range c.at {
		across := make([]float64, len(c.at))
		for _, direction := range directions {
			across[i] = math.Hypot(across[i], direction[i])
		}
		if min(v-c.Low[i], c.High[i]-v) < 1e-3*across[i] {
			for _, direction := range own {
				direction[i] = 0
			}
			own = append(own, across)
		}
	}
	return own
}

// sweep searches along all the directions until that has twice gained nothing.
func (c *climber) sweep(directions [][]float64, budget int) {
	// The first directions are kept, for the net moves soon grow parallel.
	basis := len(directions)
	for idle := 0; idle < 2 && c.evaluations < budget; {
		move, before := slices.Clone(c.at), c.height
		for _, direction := range directions {
			c.search(direction)
		}
		idle++
		if c.height > before+negligible {
			for i := range move {
				move[i] = c.at[i] - move[i]
				if math.IsNaN(move[i]) {
					move[i] = 0
				}
			}
			c.search(move)
			idle, directions = 0, append(directions, move)
			if len(directions) > basis+3 {
				directions = slices.Delete(directions, basis, basis+1)
			}
		}
	}
}

type climber struct {
	Hill
	at, trial   []float64
	height      float64
	evaluations int
}

// try returns the height t steps along a direction. A point outside the box is
// moved onto its wall, so that a search slides along it to a peak at a bound.
func (c *climber) try(direction []float64, t float64) float64 {
	for i, step := range direction {
		c.trial[i] = c.at[i]
		if step != 0 {
			c.trial[i] = min(max(c.at[i]+t*step, c.Low[i]), c.High[i])
		}
	}
	c.evaluations++
	if height := c.LogDensity(c.trial); height < math.Inf(1) {
		return height
	}
	return math.Inf(-1)
}

// search fits a parabola through three points, moves to the best point seen, and
// rescales the direction towards the length of that move.
func (c *climber) search(direction []float64) {
	ahead, behind := c.try(direction, 1), c.try(direction, -1)
	best, height := 0.0, c.height
	consider := func(t, h float64) {
		if h > height {
			best, height = t, h
		}
	}
	consider(1, ahead)
	consider(-1, behind)
	vertex := 3 * best
	if bend := 2*c.height - ahead - behind; bend > 0 && bend < math.Inf(1) {
		vertex = min(max((ahead-behind)/(2*bend), -4), 4)
	}
	if vertex != 0 {
		consider(vertex, c.try(direction, vertex))
	}
	if best != 0 {
		c.height = c.try(direction, best)
		copy(c.at, c.trial)
	}
	for i := range direction {
		direction[i] *= min(max(math.Abs(best), 0.3), 2)
	}
}

// Directions returns the columns of the Cholesky factor of the points'
// covariance, along which a normal density has no correlations. Only the first
// changes the coordinate first, so the rest climb with that one held. A
// coordinate that is constant, or NaN in any point, is never changed.
func Directions(points [][]float64, first int) (directions [][]float64) {
	if len(points) < 2 {
		return nil
	}
	dim, n := len(points[0]), float64(len(points))
	mean := make([]float64, dim)
	for _, x := range points {
		for i := range x {
			mean[i] += (x[i] - points[0][i]) / n
		}
	}
	covariance := func(i, j int) (sum float64) {
		for _, x := range points {
			sum += (x[i] - points[0][i] - mean[i]) * (x[j] - points[0][j] - mean[j]) / n
		}
		for _, d := range directions {
			sum -= d[i] * d[j]
		}
		return sum
	}
	for k := range dim {
		pivot := (first + k) % dim
		variance := covariance(pivot, pivot)
		if !(variance > 0) {
			continue
		}
		direction := make([]float64, dim)
		for later := k; later < dim; later++ {
			if i := (first + later) % dim; !math.IsNaN(mean[i]) {
				direction[i] = covariance(i, pivot) / math.Sqrt(variance)
			}
		}
		directions = append(directions, direction)
	}
	return directions
}
