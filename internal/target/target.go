// Package target holds the teaching densities, with their exact moments and marginals.
package target

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"tempera/sampler"
)

// Density is a teaching density.
type Density struct {
	Name, Title string
	// Formula is the density as printed, and About says what it teaches.
	Formula, About string
	// Integer marks a density on the whole numbers.
	Integer bool
	// Lo and Hi are the corners of the box that shows it best.
	Lo, Hi []float64
	// FreeAspect marks a density that is best shown with unequal scales.
	FreeAspect bool
	// Start is the classic starting point, and Widths a fair random-walk step.
	Start, Widths []float64

	// Log is the logarithm of the density, whose integral is exp(LogIntegral).
	Log         func(x []float64) float64
	LogIntegral float64
	// Mean and Variance are those of each coordinate.
	Mean, Variance []float64
	// Rough is set if they come from a grid that is too coarse for them to be called exact.
	Rough bool
	// Draw fills x with an exact draw. A typed density has none.
	Draw func(rng *rand.Rand, x []float64)
	// Round, for a tilted Gaussian, is the matrix that maps it to N(0, I).
	Round *[2][2]float64
	// Centred, for a density in non-centred coordinates, is the one that it stands for. See [Recentre].
	Centred *Density
	// Distance, for a density whose dimension can be chosen, is that of a draw from the peak.
	Distance *Chi

	confined bool // to the box
	// gradient fills in that of Log, and returns Log.
	gradient     func(x, grad []float64) float64
	conditionals [2]func(rng *rand.Rand, x []float64) float64
	marginals    [2]func(v float64) float64
}

// Choice selects a density. Zero values are defaults.
type Choice struct {
	Name, Formula   string
	Extent, Epsilon float64
	Dimension       int
}

// Typed is the name of a density that the user typed.
const Typed = "typed"

// All returns the built-in densities.
func All() []*Density {
	return []*Density{
		twoPeaks(), circle(), ellipse(), ridge(0.001), rosenbrock(), ring(), funnel(), nonCentredFunnel(), farPeaks(),
		gaussian(usualDimensions), cubic(), normal(), poisson(),
	}
}

// New returns the chosen density: by default, the first of All.
func New(c Choice) (*Density, error) {
	switch {
	case c.Name == Typed || c.Name == "" && c.Formula != "":
		return typed(c.Formula, cmp.Or(c.Extent, 5))
	case c.Name == "ridge" && c.Epsilon != 0:
		if !(c.Epsilon >= 1e-8 && c.Epsilon <= 1) {
			return nil, fmt.Errorf("the ridge's ε must lie between 1e-8 and 1, not %g", c.Epsilon)
		}
		return ridge(c.Epsilon), nil
	case c.Dimension != 0 && c.Name != Gaussians && c.Name != "": // a link may leave the name to its demonstration
		return nil, fmt.Errorf("only the target %q has a dimension to choose", Gaussians)
	case c.Dimension != 0:
		if c.Dimension < FewestDimensions || c.Dimension > MostDimensions {
			return nil, fmt.Errorf("the dimension must lie between %d and %d, not %d", FewestDimensions, MostDimensions, c.Dimension)
		}
		return gaussian(c.Dimension), nil
	}
	var names []string
	for _, d := range All() {
		if d.Name == c.Name || c.Name == "" {
			return d, nil
		}
		names = append(names, d.Name)
	}
	return nil, fmt.Errorf("there is no target called %q; choose from %s", c.Name, strings.Join(names, ", "))
}

// TitleOf names the chosen density, without the work of making a typed one.
func TitleOf(c Choice) string {
	if c.Name == Typed || c.Name == "" && c.Formula != "" {
		return c.Formula
	}
	d, err := New(c)
	switch {
	case err != nil:
		return c.Name
	case d.Distance != nil:
		return fmt.Sprintf("Gaussian in %d dimensions", d.Dim())
	}
	return d.Title
}

// Dim returns the number of coordinates.
func (d *Density) Dim() int { return len(d.Lo) }

// Target splits the density into a broad proper prior and a likelihood,
// density/prior, so that it can be tempered. The coordinates are x1, x2 and so on.
func (d *Density) Target() sampler.Target {
	prior := d.Prior()
	t := sampler.Target{
		Dim: d.Dim(), LogPrior: prior.LogDensity, DrawPrior: prior.Draw,
		LogLikelihood: func(x []float64) float64 { return d.Log(x) - prior.LogDensity(x) },
	}
	if d.gradient != nil {
		t.Gradient = func(x, grad []float64) { d.gradient(x, grad) }
		t.ValueAndGradient = func(x, grad []float64) (logPrior, logLikelihood float64) {
			logPrior = prior.LogDensity(x)
			return logPrior, d.gradient(x, grad) - logPrior
		}
	}
	for i := range t.Dim {
		t.Axes = append(t.Axes, sampler.Axis{Name: fmt.Sprintf("x%d", i+1), Integer: d.Integer, Conditional: d.conditionals[min(i, 1)]})
	}
	return t
}

// Prior returns the broad distribution from which tempering sets out. It is
// positive wherever the density is, so it cuts off no tail.
func (d *Density) Prior() sampler.Distribution {
	switch {
	case d.confined:
		return sampler.Box(d.Lo, d.Hi)
	case d.Integer:
		return geometric(d.Hi[0] / 2)
	}
	centre, sd := make([]float64, d.Dim()), make([]float64, d.Dim())
	for i := range centre {
		centre[i], sd[i] = (d.Lo[i]+d.Hi[i])/2, (d.Hi[i]-d.Lo[i])/4
	}
	return Gaussian(centre, sd)
}

// Gaussian returns the distribution of independent normal coordinates.
func Gaussian(centre, sd []float64) sampler.Distribution {
	var logNorm float64
	for _, s := range sd {
		logNorm -= math.Log(s * math.Sqrt(2*math.Pi))
	}
	return sampler.Distribution{
		Draw: func(rng *rand.Rand, x []float64) {
			for i := range x {
				x[i] = centre[i] + sd[i]*rng.NormFloat64()
			}
		},
		LogDensity: func(x []float64) float64 {
			sum := logNorm
			for i, v := range x {
				sum -= square((v-centre[i])/sd[i]) / 2
			}
			return sum
		},
	}
}

// Beyond returns the distribution of edge + Exp(1), a proposal for the tail of
// a density in one dimension.
func Beyond(edge float64) sampler.Distribution {
	return sampler.Distribution{
		Draw: func(rng *rand.Rand, x []float64) { x[0] = edge + rng.ExpFloat64() },
		LogDensity: func(x []float64) float64 {
			if x[0] < edge {
				return math.Inf(-1)
			}
			return edge - x[0]
		},
	}
}

// geometric is the distribution on 0, 1, 2… that falls by e over the given scale.
func geometric(scale float64) sampler.Distribution {
	logNorm := math.Log(-math.Expm1(-1 / scale))
	return sampler.Distribution{
		Draw: func(rng *rand.Rand, x []float64) { x[0] = math.Floor(scale * rng.ExpFloat64()) },
		LogDensity: func(x []float64) float64 {
			if x[0] < 0 {
				return math.Inf(-1)
			}
			return logNorm - x[0]/scale
		},
	}
}

// Marginal returns the normalised density of one coordinate at v, in closed form
// where there is one and otherwise by the midpoint rule.
func (d *Density) Marginal(axis int, v float64) float64 {
	if f := d.marginals[min(axis, 1)]; f != nil {
		return f(v)
	}
	if d.Dim() == 1 {
		return d.Normalised([]float64{v})
	}
	other, n := 1-axis, gridCells
	lo, hi := d.Lo[other], d.Hi[other]
	if !d.confined {
		lo, hi, n = lo-(hi-lo)/2, hi+(hi-lo)/2, 5*gridCells
	}
	x, h, sum := []float64{v, v}, (hi-lo)/float64(n), 0.0
	for i := range n {
		x[other] = lo + (float64(i)+0.5)*h
		sum += d.Normalised(x)
	}
	return sum * h
}

// Normalised returns the probability density at x, which is 0 where Log is not a number.
func (d *Density) Normalised(x []float64) float64 {
	if v := d.Log(x); v < math.Inf(1) {
		return math.Exp(v - d.LogIntegral)
	}
	return 0
}

func square(v float64) float64 { return v * v }

func normalDensity(v, mean, variance float64) float64 {
	return math.Exp(-square(v-mean)/(2*variance)) / math.Sqrt(2*math.Pi*variance)
}
