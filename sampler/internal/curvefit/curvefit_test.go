package curvefit

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"tempera/internal/formula"
	"tempera/sampler/internal/curvefit/curvetest"
)

// blind poses a problem with nothing known of any parameter.
func blind(f *formula.Formula, x, y []float64) Problem {
	p := Problem{Formula: f, Parameters: f.Parameters(), Data: formula.Data{"x": x}, Y: y}
	p.Allowed = slices.Repeat([]Range{{-math.MaxFloat64, math.MaxFloat64}}, len(p.Parameters))
	p.Usual, p.Symmetry = slices.Clone(p.Allowed), f.Symmetry(p.Data, p.Parameters)
	return p
}

// The least squares are at most those of the truth, so a search that ends above them has missed.
func TestSearchFitsAtLeastAsWellAsTheTruth(t *testing.T) {
	seeds := uint64(1)
	if os.Getenv("TEMPERA_VALIDATE") != "" {
		seeds = 20
	}
	for _, c := range curvetest.Cases() {
		for seed := range seeds {
			x, y, scatter := c.Simulate(seed)
			a := Search(blind(c.Parsed(), x, y))
			// A big table is fitted on a sample, whose noise differs a little from the whole's.
			if a == nil || a.Scatter > 1.02*scatter {
				t.Errorf("%s, seed %d: the truth leaves %g, and the search found %+v", c.Name, seed, scatter, a)
			}
		}
	}
}

func parse(t *testing.T, text string) *formula.Formula {
	t.Helper()
	f, err := formula.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestExtentOfAMeanIsItsStandardError(t *testing.T) {
	p := blind(parse(t, "c+0*x"), []float64{1, 2, 3, 4}, []float64{5, 5.1, 4.9, 5})
	p.Sigma = []float64{2, 2, 2, 2}
	e := Search(p).Extents[0]
	if math.Abs(e.Likely.Lo-(5-likely)) > 1e-9 || math.Abs(e.Possible.Hi-(5+possible)) > 1e-9 {
		t.Errorf("5 ± 1 has the extent %+v", e)
	}
}

func TestSearchKeepsToWhatIsAllowed(t *testing.T) {
	c := curvetest.Case{Formula: "a*exp(-(x-m)^2)", Truth: []float64{5, 3}, Last: 20, Rows: 100, Noise: 0.01}
	x, y, _ := c.Simulate(1)
	for row := range y {
		y[row] += math.Exp(-(x[row]-15)*(x[row]-15)) - 3*math.Exp(-(x[row]-11)*(x[row]-11))
	}
	p := blind(c.Parsed(), x, y)
	p.Allowed = []Range{{0, 10}, {8, 20}}
	if best := Search(p).Fits[0]; math.Abs(best[0]-1) > 0.05 || math.Abs(best[1]-15) > 0.05 {
		t.Errorf("the only allowed peak is 1 at 15, and the search found %v", best)
	}
}

func TestCountsAreWeighedByTheirMean(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	x, y, mean := make([]float64, 200), make([]float64, 200), 0.0
	for row := range y {
		x[row], y[row] = float64(row), float64(rng.IntN(4))
		mean += y[row] / 200
	}
	p := blind(parse(t, "exp(a+0*x)"), x, y)
	p.Noise = Poisson
	if got := math.Exp(Search(p).Fits[0][0]); math.Abs(got-mean) > 0.01 {
		t.Errorf("the rate is %g, and the mean count %g", got, mean)
	}
}

func TestAFormulaThatIsNowhereANumberHasNoAnswer(t *testing.T) {
	if a := Search(blind(parse(t, "sqrt(-1-a^2*x^2)"), []float64{1, 2, 3}, []float64{1, 2, 3})); a != nil {
		t.Errorf("found %+v", a)
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, c := range curvetest.Cases() {
		x, y, _ := c.Simulate(1)
		b.Run(c.Name, func(b *testing.B) {
			for b.Loop() {
				Search(blind(c.Parsed(), x, y))
			}
		})
	}
}
