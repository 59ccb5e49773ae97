package noise

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"tempera/internal/catalog"
	"tempera/internal/role"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
)

// family is a distribution of independent rows that is not Gaussian.
type family interface {
	// logLikelihood returns that of the residuals r, which w has been updated for.
	logLikelihood(w *Weights, x, r []float64) float64
	// reweigh turns the precisions w into the weights of the Gaussian that is most
	// like the family about the residuals r. With nil for r, they are a first guess.
	reweigh(w, x, r []float64)
	// draw returns the noise of a simulated row i, whose real residual is r.
	draw(rng *rand.Rand, x []float64, i int, variance, r float64) float64
}

// newFamily returns nil for Gaussian noise.
func newFamily(list *param.List, d *data.Rows, name string) (family, error) {
	switch name {
	case catalog.Student:
		nu := param.Positive("nu", "ν", "Degrees of freedom of the noise; a few mean heavy tails", "", "loguniform(2,1000)")
		return student{list.Add(nu.As(role.Tails))}, nil
	case catalog.Poisson:
		return newPoisson(d)
	case catalog.Bernoulli:
		return newBernoulli(d)
	}
	return nil, nil
}

// student is Student's t, with the row's variance as its squared scale.
type student struct{ nu int }

func (s student) logLikelihood(w *Weights, x, r []float64) float64 {
	nu, rows := x[s.nu], float64(w.model.data.Len())
	var sum float64
	for i, v := range r {
		w.terms[i] = 1 + v*v*w.W[i]*w.Factor/nu
		sum += w.terms[i]
	}
	if !(sum < math.Inf(1)) {
		return -sum
	}
	upper, _ := math.Lgamma((nu + 1) / 2)
	lower, _ := math.Lgamma(nu / 2)
	return w.LogNorm + rows*(upper-lower-math.Log(nu/2)/2) - (nu+1)/2*w.sumOfLogs()
}

// reweigh gives the weights of the EM algorithm, scaled so that their mean is the Fisher information.
func (s student) reweigh(w, x, r []float64) {
	nu := x[s.nu]
	information := (nu + 1) / (nu + 3)
	for i, v := range r {
		w[i] *= information * (nu + 1) / (nu + v*v*w[i])
	}
}

func (s student) draw(rng *rand.Rand, x []float64, _ int, variance, _ float64) float64 {
	return distuv.StudentsT{Sigma: math.Sqrt(variance), Nu: x[s.nu], Src: rng}.Rand()
}
