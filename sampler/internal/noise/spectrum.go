package noise

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"tempera/internal/vec"
)

// spectrum is the eigendecomposition of the covariance without its jitter.
// Jitter only adds to every eigenvalue, so when nothing else is free one
// decomposition serves for the whole run.
type spectrum struct {
	values  []float64
	vectors [][]float64
}

// decompose returns the spectrum. Should that fail, its values are NaN, and the
// likelihood with them.
func decompose(n *Model, x []float64) *spectrum {
	d, rows := n.data, n.data.Len()
	c := mat.NewSymDense(rows, nil)
	for i := range rows {
		for j := range i {
			c.SetSym(i, j, n.covariance(x, d.X[i]-d.X[j]))
		}
		c.SetSym(i, i, n.covariance(x, 0)+d.Variance[i])
	}
	s := &spectrum{values: make([]float64, len(d.X))}
	for i := range s.values {
		s.values[i] = 1
		s.vectors = append(s.vectors, make([]float64, len(d.X)))
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(c, true) {
		s.values[0] = math.NaN()
		return s
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	for i, v := range eigen.Values(s.values[:rows]) {
		s.values[i] = max(v, 0)
		mat.Col(s.vectors[i][:rows], i, &vectors)
	}
	return s
}

// rotate sets ra and rb to the columns a and b in the basis of eigenvectors.
func (s *spectrum) rotate(ra, rb, a, b, mask []float64) {
	for i := 0; i < len(ra); i += 2 {
		j := min(i+1, len(ra)-1)
		ra[i], rb[i], ra[j], rb[j] = vec.Cross(mask, s.vectors[i], s.vectors[j], a, b)
	}
}
