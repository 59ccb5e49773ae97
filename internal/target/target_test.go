package target

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// inThePlane is every density, with the Gaussian in two dimensions.
func inThePlane() []*Density {
	return append(slices.DeleteFunc(All(), func(d *Density) bool { return d.Dim() > 2 }), gaussian(2))
}

// Quadrature of Log, over a box far larger than the picture, is independent of
// the closed forms that each density states.
func TestStatedValuesMatchQuadrature(t *testing.T) {
	for _, d := range inThePlane() {
		t.Run(d.Name, func(t *testing.T) {
			var mass float64
			var first, second [2]float64
			overPlane(d, func(x []float64, volume float64) {
				p := d.Normalised(x) * volume
				mass += p
				for i, v := range x {
					first[i], second[i] = first[i]+p*v, second[i]+p*square(v-d.Mean[i])
				}
			})
			near(t, "mass", mass, 1, 1e-4)
			for i := range d.Dim() {
				near(t, "mean", first[i], d.Mean[i], 1e-3)
				near(t, "variance", second[i], d.Variance[i], 1e-3*d.Variance[i])
			}
		})
	}
}

// overPlane visits the nodes of a rule that follows the curved and the narrow densities.
func overPlane(d *Density, visit func(x []float64, volume float64)) {
	for i := -400.0; i <= 400; i++ {
		switch {
		case d.Integer:
			visit([]float64{i}, 1)
		case d.Dim() == 1:
			visit([]float64{i / 50}, 1.0/50)
		default:
			for j := -120.0; j <= 120; j++ {
				switch u, v := i/20, j/10; d.Name {
				case "rosenbrock":
					visit([]float64{u, u*u + v}, 1.0/200)
				case "funnel":
					visit([]float64{u * math.Exp(v/2), v}, math.Exp(v/2)/200)
				case "ridge":
					visit([]float64{u, u + v/10}, 1.0/2000)
				default:
					visit([]float64{u, v}, 1.0/200)
				}
			}
		}
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %.2g", what, got, want, tolerance)
	}
}

func TestExactDrawsFollowTheMarginals(t *testing.T) {
	const n = 40000
	rng := rand.New(rand.NewPCG(1, 1))
	for _, d := range inThePlane() {
		x := make([]float64, d.Dim())
		for axis := range x {
			lo, hi, h := d.Mean[axis]-0.5, d.Mean[axis]+1.5, 0.01
			if d.Integer {
				h = 1
			}
			var want, got float64
			for v := lo + h/2; v < hi; v += h {
				want += h * d.Marginal(axis, v)
			}
			for range n {
				d.Draw(rng, x)
				if x[axis] > lo && x[axis] < hi {
					got += 1.0 / n
				}
			}
			near(t, d.Name+": share near the mean", got, want, 4*math.Sqrt(want*(1-want)/n))
		}
	}
}

func TestGradientsMatchFiniteDifferences(t *testing.T) {
	for _, d := range inThePlane() {
		if d.Integer {
			continue
		}
		x, grad := []float64{0.7, 0.6}[:d.Dim()], make([]float64, d.Dim())
		logPrior, logLikelihood := d.Target().ValueAndGradient(x, grad)
		near(t, d.Name+": value", logPrior+logLikelihood, d.Log(x), 1e-12)
		for i, v := range x {
			x[i] = v + 1e-6
			above := d.Target().LogDensity(x)
			x[i] = v - 1e-6
			near(t, d.Name+": gradient", grad[i], (above-d.Log(x))/2e-6, 1e-5)
			x[i] = v
		}
	}
}

func TestClassicValues(t *testing.T) {
	near(t, "the integral of cubic", math.Exp(cubic().LogIntegral), 1.785959, 1e-6)
	near(t, "the ellipse", ellipse().Log([]float64{1, -0.5}), -9-1.0/31, 1e-12)
	near(t, "the ridge", ridge(0.01).Log([]float64{1, 0.5}), -12.5-1.125, 1e-12)
}

func TestTypedDensity(t *testing.T) {
	d, err := New(Choice{Formula: "exp(-(x-1)^2/0.5-y^2/2)"})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "ln integral", d.LogIntegral, math.Log(math.Pi), 1e-5)
	near(t, "mean", d.Mean[0], 1, 1e-5)
	near(t, "variance", d.Variance[0], 0.25, 1e-5)
	near(t, "marginal", d.Marginal(1, 0), 1/math.Sqrt(2*math.Pi), 1e-5)
	if d, _ := New(Choice{Formula: "sqrt(x)"}); d.Dim() != 1 || math.Abs(d.Mean[0]-3) > 1e-2 {
		t.Errorf("sqrt(x) on (0, 5) has %d dimensions and the mean %v", d.Dim(), d.Mean)
	}
}

func TestBadChoicesAreExplained(t *testing.T) {
	for says, c := range map[string]Choice{
		"rosenbrock": {Name: "rosenbrok"}, "not positive": {Formula: "-1-x^2"}, `"z"`: {Formula: "x*z"},
		"ε": {Name: "ridge", Epsilon: -1}, "extent": {Formula: "x", Extent: -1}, "empty": {Name: Typed},
		"between 2 and 1000": {Name: Gaussians, Dimension: 1001}, "only the target": {Name: "ring", Dimension: 3},
	} {
		if _, err := New(c); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%+v gave %v, want a mention of %s", c, err, says)
		}
	}
}

func TestAGridThatMissesASpikeIsRough(t *testing.T) {
	for text, rough := range map[string]bool{"step(x)*exp(-x)/sqrt(x)": true, "exp(-(x-1)^2-(y-x)^2)": false, "step(x)*exp(-x)*x": false} {
		if d, err := typed(text, 5); err != nil || d.Rough != rough {
			t.Errorf("%s: %+v, %v", text, d, err)
		}
	}
}

func TestDistancesFollowChi(t *testing.T) {
	const n, h = 2000, 0.01
	rng := rand.New(rand.NewPCG(1, 1))
	for _, dim := range []int{2, 10, 1000} {
		d := gaussian(dim)
		var mass, mean, drawn float64
		for r := h / 2; r < 40; r += h {
			p := h * math.Exp(d.Distance.Log(r))
			mass, mean = mass+p, mean+p*r
		}
		near(t, "mass", mass, 1, 1e-4)
		near(t, "mean by quadrature", mean, d.Distance.Mean(), 1e-4)
		x := make([]float64, dim)
		for range n {
			d.Draw(rng, x)
			drawn += math.Sqrt(-2*d.Log(x)) / n
		}
		near(t, "mean of draws", drawn, mean, 4*math.Sqrt((float64(dim)-mean*mean)/n))
	}
}

// The two forms differ by the Jacobian of the map, e^(y/2), and by nothing else.
func TestTheNonCentredFunnelIsTheFunnel(t *testing.T) {
	d := nonCentredFunnel()
	for _, at := range [][]float64{{0, 0}, {1.5, -3}, {-0.7, 2}} {
		z, y := at[0], at[1]
		near(t, "density", d.Normalised(at), d.Centred.Normalised([]float64{Recentre(z, y), y})*math.Exp(y/2), 1e-12)
	}
}
