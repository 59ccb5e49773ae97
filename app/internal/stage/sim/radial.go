package sim

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/catalog"
	"tempera/internal/target"
)

// A density whose dimension can be chosen is shown radially: each point stands at
// its true distance from the peak, in the direction of its first two coordinates.
// In two dimensions that changes nothing, and in many it shows the typical set as
// a ring. A lane keeps only these columns of a point, so its memory does not grow.
const (
	firstColumn = iota
	distanceColumn
	acrossColumn
	upColumn
	radialColumns
)

// radialMargin is the room around the typical set, whose own width is 0.7 in any dimension.
const radialMargin = 3

func (w *World) radial() bool { return w.Density != nil && w.Density.Distance != nil }

// Columns is the number of values that a lane keeps of each point of a density.
func Columns(d *target.Density) int {
	if d.Distance != nil {
		return radialColumns
	}
	return d.Dim()
}

func (w *World) columns() int {
	if w.Density == nil {
		return w.Target.Dim
	}
	return Columns(w.Density)
}

// see appends the columns of some points, which follow one another in xs.
func (w *World) see(to, xs []float64) []float64 {
	if !w.radial() {
		return append(to, xs...)
	}
	for x := range slices.Chunk(xs, w.Target.Dim) {
		var squares float64
		for _, v := range x {
			squares += v * v
		}
		distance, inPlane := math.Sqrt(squares), math.Sqrt(x[0]*x[0]+x[1]*x[1])
		if inPlane == 0 {
			to = append(to, x[0], distance, distance, 0)
		} else {
			to = append(to, x[0], distance, distance*x[0]/inPlane, distance*x[1]/inPlane)
		}
	}
	return to
}

// reach is the greatest distance that the picture shows.
func (w *World) reach() float64 { return w.Density.Distance.Mean() + radialMargin }

func (w *World) radialScenery(s *Scenery) {
	d, reach := w.Density, w.reach()
	s.Dimension, s.EqualScales, s.Means = d.Dim(), true, w.means()
	var distances Points
	const points = 400
	for i := range points {
		r := reach * (float64(i) + 0.5) / points
		distances = append(distances, r, math.Exp(d.Distance.Log(r)))
	}
	s.Marginals = []Points{w.curve(0, func(v float64) float64 { return d.Marginal(0, v) }), distances}
	s.Backdrop = w.backdrop(stageSide, w.grid(stageSide, func(x []float64) float64 {
		r := math.Hypot(x[0], x[1])
		return d.Distance.Log(r) - math.Log(r) // spread round a circle
	}))
}

// means holds the exact mean of each column that can be diagnosed.
func (w *World) means() []float64 {
	if w.radial() {
		return []float64{firstColumn: w.Density.Mean[0], distanceColumn: w.Density.Distance.Mean()}
	}
	return w.Density.Mean
}

// checkRoom refuses a method that the stage cannot show in so many dimensions.
func (w *World) checkRoom(m catalog.Method) error {
	switch {
	case !w.radial():
		return nil
	case m.Direct:
		return fmt.Errorf("%s is shown only on the targets in one or two dimensions", m.Title)
	}
	return m.CheckDimension(w.Target.Dim)
}
