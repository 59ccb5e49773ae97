package catalog

import "fmt"

// mostQuadratic is the most dimensions in which a teaching target takes a method
// whose step costs their square: an ensemble, or a walk with a covariance matrix.
const mostQuadratic = 200

// CheckDimension refuses a method that would take hours on a teaching target of so many dimensions.
func (m Method) CheckDimension(dim int) error {
	if dim > mostQuadratic && (m.Ensemble || m.Picture == Shaped) {
		return fmt.Errorf("the work of this sampler (%s) grows as the square of the dimension, so it stops at %d: lower the dimension, or choose another sampler", m.Title, mostQuadratic)
	}
	return nil
}

// Sweeps reports whether a step updates each coordinate in turn.
func (m Method) Sweeps() bool { return m.Picture == Conditional || m.Picture == Slice }

// TunesAllAtOnce reports whether one step tells as much of a thousand like
// coordinates as of two, as one does that sweeps or follows the gradient.
func (m Method) TunesAllAtOnce() bool { return m.Gradient || m.Sweeps() }
