package search

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// compassSearch climbs along each of z[from:to] in turn, with steps that grow on
// success and turn round on failure. It needs no smoothness, and no good start.
func (s *Searcher) compassSearch(p *Peak, from, to, rounds int) {
	for range rounds {
		for i := from; i < to; i++ {
			was := p.Z[i]
			p.Z[i] += p.Steps[i]
			if score := s.ScoreAt(p.Z); score > p.Score {
				s.tell(ClimbEvent)
				p.Score, p.Steps[i] = score, min(max(2*p.Steps[i], -1), 1)
			} else {
				p.Z[i], p.Steps[i] = was, -0.6*p.Steps[i]
			}
		}
	}
}

// polish climbs to the top by damped Newton steps, and fits Laplace's
// approximation there. It gives up early on a peak that will stay below floor.
func (s *Searcher) polish(p *Peak, floor float64) {
	dim := len(p.Z)
	p.LogMass = p.Score
	if dim == 0 {
		return
	}
	var q quadratic
	doubt := float64(firstStepDoubt)
	for range mostNewtonSteps {
		q = s.expand(p)
		gain := s.ascend(p, &q)
		if gain < settledGain || p.Score+hopefulSteps*gain < floor-doubt {
			break
		}
		doubt = 0
	}
	p.approximate(&q)
}

// Around returns Laplace's approximation at z, which need be no peak. The curvatures are taken without their signs.
func (s *Searcher) Around(z []float64) *Peak {
	p := s.newPeak(z)
	q := s.expand(p)
	p.approximate(&q)
	return p
}

// approximate sets the covariance and the mass.
func (p *Peak) approximate(q *quadratic) {
	dim := len(p.Z)
	p.Covariance, p.LogMass = mat.NewSymDense(dim, nil), p.Score
	for k, curvature := range q.curvatures {
		// No peak is wider than the prior.
		direction := mat.NewVecDense(dim, nil)
		direction.MulElemVec(q.directions.ColView(k), mat.NewVecDense(dim, q.steps))
		curvature = max(math.Abs(curvature), mat.Dot(direction, direction), 1e-9)
		p.Covariance.SymRankOne(p.Covariance, 1/curvature, direction)
		p.LogMass += math.Log(2*math.Pi*q.steps[k]*q.steps[k]/curvature) / 2
	}
}

// ascend tries Newton steps with ever more damping, takes the best, and returns its gain.
func (s *Searcher) ascend(p *Peak, q *quadratic) float64 {
	start, from := p.Score, slices.Clone(p.Z)
	z, gradient := make([]float64, len(from)), mat.NewVecDense(len(from), q.gradient)
	for damping := 1e-8; damping < 1e4; damping *= 6 {
		copy(z, from)
		for k, curvature := range q.curvatures {
			length := mat.Dot(q.directions.ColView(k), gradient) / (math.Abs(curvature) + damping)
			for i := range z {
				z[i] += length * q.directions.At(i, k) * q.steps[i]
			}
		}
		if score := s.ScoreAt(z); score > p.Score {
			s.tell(ClimbEvent)
			p.Score = score
			copy(p.Z, z)
		} else if p.Score > start {
			break
		}
	}
	return p.Score - start
}
