package curves

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/simulate"
)

// orbitRow returns the completed row of one planet.
func orbitRow(t *testing.T, stellarMass float64, p simulate.Planet) (*model.Model, []float64) {
	t.Helper()
	m := build(t, options{Components: 1, StellarMass: stellarMass}, simulate.Velocities(rand.New(rand.NewPCG(1, 2)), 20, 500, 1, 0))
	row := make([]float64, len(m.Parameters))
	copy(row, []float64{p.P, p.K, p.E, p.Omega, p.Phase})
	m.Complete(row)
	return m, row
}

func TestOmegaIsTheStars(t *testing.T) {
	m, row := orbitRow(t, 0, simulate.Planet{P: 10, K: 50, E: 0.5, Phase: 0.3})
	tp := value(m, row, "tp1")
	if v := m.Predict(row, []float64{tp, tp + 5}, model.Signal); math.Abs(v[0]-75) > 1e-9 || math.Abs(v[1]+25) > 1e-9 {
		t.Errorf("velocities at periastron and apastron are %v, want 75 and -25", v)
	}
}

func TestConjunctionIsWhereTheStarIsFurthest(t *testing.T) {
	for omega := 0.0; omega < 360; omega += 45 {
		for _, e := range []float64{0, 0.3, 0.9} {
			// There θ + ω is 90°, so the velocity is K·e·cos ω and falling.
			m, row := orbitRow(t, 0, simulate.Planet{P: 17, K: 10, E: e, Omega: omega, Phase: 0.6})
			tc := value(m, row, "tc1")
			v := m.Predict(row, []float64{tc, tc + 1e-3}, 1)
			if math.Abs(v[0]-10*e*math.Cos(omega*degree)) > 1e-7 || v[1] >= v[0] || math.Abs(tc-m.Data.Middle) > 8.5 {
				t.Errorf("e %v, ω %v: conjunction at %v, with velocities %v", e, omega, tc, v)
			}
		}
	}
}

func TestMasses(t *testing.T) {
	const earth, sun = 1 / 317.83, 1047.57
	// Two equal stars 2^(1/3) au apart circle in a year, each at 18.763 km/s.
	for _, c := range []struct{ k, mass, axis, tolerance float64 }{{0.08946, earth, 1, 1e-3}, {28.41, 1, 1.0003, 1e-3}, {18763, sun, math.Cbrt(2), 1e-3}} {
		m, row := orbitRow(t, 1, simulate.Planet{P: 365.256, K: c.k})
		if mass, axis := value(m, row, "msini1"), value(m, row, "a1"); math.Abs(mass/c.mass-1) > c.tolerance || math.Abs(axis/c.axis-1) > c.tolerance {
			t.Errorf("K %v: %v Jupiter masses at %v au, want %v at %v", c.k, mass, axis, c.mass, c.axis)
		}
	}
	m, row := orbitRow(t, 1, simulate.Planet{P: 365.256, K: 3000, E: 0.6})
	mass := value(m, row, "msini1") / sun
	if f, want := mass*mass*mass/(1+mass)/(1+mass), 1.0361e-7*27*365.256*0.512; math.Abs(f/want-1) > 1e-3 {
		t.Errorf("the mass function of a 3 km/s companion is %v, want %v", f, want)
	}
	if got, want := value(m, row, "asini1"), 13.751*3000*365.256*0.8; math.Abs(got/want-1) > 1e-4 {
		t.Errorf("a sin i is %v km, want %v", got, want)
	}
}

func lineData() *dataset.Table {
	return simulate.Spectrum(rand.New(rand.NewPCG(4, 2)), 64, 1, simulate.Gaussian(3, 37, 2))
}

func TestLinesHaveTheirStatedPeakWidthAndArea(t *testing.T) {
	for _, shape := range []string{"gaussian", "lorentzian", "voigt", "sinc"} {
		m := build(t, options{Components: 1, Shape: shape, Sign: "absorption"}, lineData())
		row := make([]float64, len(m.Parameters))
		copy(row, []float64{2, 30, 1.5, 0.8})
		m.Complete(row)
		depth := func(x float64) float64 { return -m.Predict(row, []float64{x}, 1)[0] }
		area := quad.Fixed(func(u float64) float64 { return depth(30+math.Tan(u)) / math.Pow(math.Cos(u), 2) }, -math.Pi/2, math.Pi/2, 400, nil, 0)
		if shape == "sinc" {
			// Stopping a quarter of a ripple past a zero cancels the oscillating tail.
			area = 2 * quad.Fixed(depth, 30, 30+1.5*100.25, 2000, nil, 0)
		}
		if peak, half := depth(30), depth(30+value(m, row, "fwhm1")/2); math.Abs(peak-2) > 1e-12 || math.Abs(half-1) > 5e-4 || math.Abs(area/value(m, row, "area1")-1) > 1e-4 {
			t.Errorf("%s: peak %v, %v at the half width, area %v against %v", shape, peak, half, area, value(m, row, "area1"))
		}
	}
}

func TestAFormulaEqualsTheBuiltInLine(t *testing.T) {
	line := build(t, options{Components: 1}, lineData())
	typed := build(t, options{Kind: dataset.Points, Formula: "A*exp(-(x-c)^2/(2*w^2))+b"}, lineData())
	x := []float64{3, 36, 2.2, 0.1, 0.4}
	want := line.NewLikelihood().Log(x)
	for _, got := range []float64{typed.NewLikelihood().Log(x), viaGram(typed.NewOpenLikelihood(func(_, _ int) bool { return true }), x)} {
		if math.Abs(got-want) > 1e-9 {
			t.Errorf("ln L is %v, want %v", got, want)
		}
	}
}

func TestImpossiblePriorsAreExplained(t *testing.T) {
	table := simulate.Velocities(rand.New(rand.NewPCG(1, 2)), 20, 500, 1, 0)
	for want, priors := range map[string]map[string]string{
		"no such parameter":   {"period": "uniform(1,2)"},
		"P1: uniform(9,1)":    {"P": "uniform(9,1)"},
		"physically possible": {"e1": "uniform(1,2)"},
		"above 0":             {"P2": "fixed(0)"},
		"depends on itself":   {"P1": "uniform(1,P2)", "P2": "uniform(P1,9)"},
		"has no room":         {"P1": "uniform(5,P2)", "P2": "uniform(1,9)"},
		"neither a number":    {"K1": "uniform(0,Q)"},
		"must be numbers":     {"omega1": "uniform(0,omega2)"},
	} {
		if _, err := New(options{Components: 2, Priors: priors}.spec(), table); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want an error with %q", priors, err, want)
		}
	}
}

func TestAnAnglesPriorMayStraddleZero(t *testing.T) {
	table := simulate.Velocities(rand.New(rand.NewPCG(1, 2)), 20, 500, 1, 0)
	m := build(t, options{Components: 1, Priors: map[string]string{"omega": "normal(355,10)"}}, table)
	density := func(omega float64) float64 { return m.Priors.LogFactor(3, []float64{3: omega}) }
	if a, b := density(5), density(345); math.Abs(a-b) > 1e-12 || math.IsInf(a, 0) {
		t.Errorf("log densities 10° either side of 355° are %v and %v", a, b)
	}
}

func TestScanFindsThePeriodAndTheLine(t *testing.T) {
	orbit := simulate.Velocities(rand.New(rand.NewPCG(5, 2)), 60, 900, 2, 0, simulate.Planet{P: 3.21, K: 20})
	for want, table := range map[float64]*dataset.Table{3.21: orbit, 37: lineData()} {
		m := build(t, options{Components: 1}, table)
		s, best := m.NewLikelihood().Scan(m.Priors.Centre(), 0, func(float64) {}), 0
		for cell, gain := range s.Gain {
			if gain > s.Gain[best] {
				best = cell
			}
		}
		if got := s.Edges[best]; math.Abs(got/want-1) > 0.04 {
			t.Errorf("the scan peaks at %v, want %v", got, want)
		}
	}
}
