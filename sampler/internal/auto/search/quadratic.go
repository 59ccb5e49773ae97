package search

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"tempera/sampler/internal/model"
)

// quadratic is the score near a point, in units of steps: its gradient, and the
// eigenvalues and eigenvectors of minus its Hessian.
type quadratic struct {
	steps, gradient, curvatures []float64
	directions                  mat.Dense
}

// cliff is the fall in score that stands for any step out of where the model is defined.
const cliff = -1e6

// expand takes finite differences, with each step resized until the curvature
// along it is neither lost in rounding nor averaged over the whole peak.
func (s *Searcher) expand(p *Peak) quadratic {
	dim := len(p.Z)
	z, ahead := slices.Clone(p.Z), make([]float64, dim)
	q := quadratic{steps: p.Steps, gradient: make([]float64, dim)}
	hessian := mat.NewSymDense(dim, nil)
	change := func() float64 { return max(s.ScoreAt(z)-p.Score, cliff) }
	behind, onEdge := make([]float64, dim), make([]bool, dim)
	for i := range dim {
		for try := 0; ; try++ {
			z[i] = p.Z[i] + p.Steps[i]
			ahead[i] = change()
			z[i] = p.Z[i] - p.Steps[i]
			behind[i] = change()
			bend, size := math.Abs(ahead[i]+behind[i]), math.Abs(p.Steps[i])
			if try == 8 || bend < 0.3 && (bend > 0.003 || size >= longestStep) {
				break
			}
			p.Steps[i] = min(size*min(max(math.Sqrt(0.03/bend), 0.03), 10), longestStep)
		}
		z[i] = p.Z[i]
		onEdge[i] = min(ahead[i], behind[i]) <= cliff
		if onEdge[i] {
			ahead[i], behind[i] = -0.5, -0.5
		}
		q.gradient[i] = (ahead[i] - behind[i]) / 2
		hessian.SetSym(i, i, -ahead[i]-behind[i])
	}
	up, down := make([]float64, dim), make([]float64, dim)
	for i := range dim {
		if s.idle(i) {
			continue
		}
		// All of one side comes first, so that the likelihood can keep what depends on coordinate i.
		twoSided := s.firstCoupledTo(i)
		s.corners(p, i, 0, 1, up)
		s.corners(p, i, twoSided, -1, down)
		for j := range i {
			switch {
			case s.idle(j) || up[j] <= cliff:
			case j < twoSided && (onEdge[i] || onEdge[j]):
			case j < twoSided:
				hessian.SetSym(i, j, ahead[i]+ahead[j]-up[j])
			case down[j] > cliff:
				hessian.SetSym(i, j, (ahead[i]+behind[i]+ahead[j]+behind[j]-up[j]-down[j])/2)
			}
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(hessian, true) {
		eigen.Factorize(mat.NewDiagDense(dim, slices.Repeat([]float64{1}, dim)), true)
	}
	eigen.VectorsTo(&q.directions)
	q.curvatures = eigen.Values(nil)
	return q
}

// corners sets changes[j], for j from first up to i, to the change in score for a step to one side in both i and j.
func (s *Searcher) corners(p *Peak, i, first int, side float64, changes []float64) {
	z := slices.Clone(p.Z)
	z[i] += side * p.Steps[i]
	for j := first; j < i; j++ {
		if !s.idle(j) {
			z[j] += side * p.Steps[j]
			changes[j] = max(s.ScoreAt(z)-p.Score, cliff)
			z[j] = p.Z[j]
		}
	}
}

// firstCoupledTo returns the first coordinate whose mixed derivative with i needs a two-sided difference.
// Orbits bear little on each other, or on the noise, so between those one side will do.
func (s *Searcher) firstCoupledTo(i int) int {
	if _, periodic := s.space.Model.Source.(model.Periodic); !periodic {
		return 0
	}
	for _, block := range s.space.Blocks {
		if i < block.To {
			return block.From
		}
	}
	return s.space.Shared
}
