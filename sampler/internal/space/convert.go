package space

import (
	"slices"

	"tempera/internal/role"
)

// Coordinates returns z for a point of the model, with its blocks as they stand.
func (s *Space) Coordinates(x []float64) []float64 {
	z := make([]float64, s.Dim)
	s.fromModel(x, z)
	return z
}

// Parameters returns the point x with the parameters that z stands for put in. It evaluates nothing.
func (s *Space) Parameters(z, x []float64) []float64 {
	x = slices.Clone(x)
	s.toModel(z, x)
	return x
}

// AxesOf lists the coordinates whose parameters play a role.
func (s *Space) AxesOf(r role.Role) (axes []int) {
	for i, a := range s.axes {
		if s.Model.Parameters[a.parameter].Role == r {
			axes = append(axes, i)
		}
	}
	return axes
}
