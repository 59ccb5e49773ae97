package analysis_test

import (
	"math"
	"slices"
	"testing"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

func components(n int) analysis.Spec { return analysis.Spec{}.WithComponents(n) }

func TestFivePlanetsAreFoundBlind(t *testing.T) {
	table := simulate.Velocities(random(2), 150, 2000, 1.5, 1,
		planet{P: 3.7, K: 12, E: 0.05}, planet{P: 14.6, K: 70, E: 0.1, Omega: 100, Phase: 0.3}, planet{P: 44.4, K: 10, E: 0.2, Omega: 200, Phase: 0.6},
		planet{P: 260, K: 6, E: 0.3, Omega: 20, Phase: 0.8}, planet{P: 900, K: 45, E: 0.15, Omega: 300, Phase: 0.1})
	r, _ := solve(t, components(5), table)
	recovers(t, r, map[string]float64{"P1": 3.7, "P2": 14.6, "P3": 44.4, "P4": 260, "P5": 900, "K1": 12, "K4": 6, "e5": 0.15})
}

func TestAVeryEccentricOrbitIsFoundBlind(t *testing.T) {
	orbit := planet{P: 73, K: 300, E: 0.97, Omega: 300, Phase: 0.4}
	table := simulate.Velocities(random(3), 80, 1500, 3, 0)
	for i := range table.X {
		// As an observer would, watch some periastron passages.
		if i%8 == 1 {
			table.X[i] = 73*(float64(i/8*2)+0.6) + 0.4*math.Sin(float64(i))
		}
		table.Y[i] += orbit.Velocity(table.X[i])
	}
	r, _ := solve(t, components(1), table)
	recovers(t, r, map[string]float64{"P1": 73, "K1": 300, "e1": 0.97, "omega1": 300})
}

func TestPureNoiseHasNoPlanet(t *testing.T) {
	table := simulate.Velocities(random(4), 40, 600, 2, 2)
	var problems []*analysis.Problem
	var results []*analysis.Result
	for n := range 3 {
		r, _ := solve(t, components(n), table)
		recovers(t, r, nil)
		problems, results = append(problems, pose(t, components(n), table)), append(results, r)
	}
	c := analysis.Compare(problems, results, nil)
	if c.Models[0].Probability < 0.5 || c.Models[2].LnZ > c.Models[1].LnZ || math.IsNaN(results[1].Parameters["K1"].UpperLimit) {
		t.Errorf("noise gives %+v, and K %+v", c.Models, results[1].Parameters["K1"])
	}
	swayed := analysis.Compare(problems, results, []float64{1, 1e6, 0})
	if swayed.Models[1].Probability < 0.99 || swayed.Models[2].Probability != 0 || swayed.Models[1].LnBayesFactor != c.Models[1].LnBayesFactor {
		t.Errorf("prior odds of a million give %+v", swayed.Models)
	}
	if c.Likeliest() != 0 || swayed.Likeliest() != 1 {
		t.Errorf("the likeliest are %d, and with those odds %d", c.Likeliest(), swayed.Likeliest())
	}
}

// On a grid of whole days, frequencies f and 1 − f fit equally well. With the
// eccentricity fixed at 0 their odds are then those of the prior on frequency.
func TestExactAliasesAreWeighedByThePrior(t *testing.T) {
	table := simulate.Velocities(random(5), 40, 200, 2, 0)
	for i := range table.X {
		table.X[i] = math.Floor(table.X[i])
		table.Y[i] += planet{P: 4, K: 15}.Velocity(table.X[i] * 1.02)
	}
	r, _ := solve(t, analysis.Spec{Priors: priors{"e": "fixed(0)"}}, table)
	if want := 1 - 0.255; len(r.Modes) != 2 || !(math.Abs(r.Modes[0].Probability-want) < 4*r.Modes[0].Error) || !r.Converged {
		t.Errorf("%s %s Want two, with %v on the longer.", r.Verdict.Text, r.Solutions, want)
	}
}

func TestInterleavedInstrumentsInAnyOrderAndTimeSystem(t *testing.T) {
	made := func() *dataset.Table {
		return simulate.Share(simulate.Velocities(random(6), 60, 500, 1, 3, planet{P: 17, K: 25, E: 0.2}), []string{"A", "B", "C"}, []float64{0, 30000, -15})
	}
	r, draws := solve(t, analysis.Spec{}, made())
	recovers(t, r, map[string]float64{"P1": 17, "offset_A": 0, "offset_B": 30000, "offset_C": -15, "jitter_A": 3, "jitter_B": 3})

	reversed := made()
	for _, column := range [][]float64{reversed.X, reversed.Y, reversed.Sigma} {
		slices.Reverse(column)
	}
	reversed.Instruments = []string{"C", "B", "A"}
	if _, again := solve(t, analysis.Spec{}, reversed); !slices.Equal(again.Values[0][0], draws.Values[0][0]) {
		t.Error("the order of the rows changes the draws")
	}

	const shift = 2450000
	julian := made()
	for i := range julian.X {
		julian.X[i] += shift
	}
	other, _ := solve(t, analysis.Spec{}, julian)
	for name, moved := range map[string]float64{"P1": 0, "K1": 0, "tp1": shift, "tc1": shift} {
		if a, b := r.Parameters[name], other.Parameters[name]; !(math.Abs(a.Mean+moved-b.Mean) < 4*math.Hypot(a.MCSE, b.MCSE)) {
			t.Errorf("%s is %v in one time system and %v in the other", name, a.Mean, b.Mean)
		}
	}
	if a, b := r.Evidence, other.Evidence; math.Abs(a.LnZ-b.LnZ) > 4*math.Hypot(a.Error, b.Error) {
		t.Errorf("ln Z is %v in one time system and %v in the other", a.LnZ, b.LnZ)
	}
}

func TestPriorsThatTellPlanetsApartKeepTheirLabels(t *testing.T) {
	table := simulate.Velocities(random(7), 50, 400, 2, 0, planet{P: 33, K: 20, E: 0.1}, planet{P: 10, K: 12, Phase: 0.5})
	spec := components(2)
	spec.Priors = priors{"P1": "fixed(33)", "P2": "uniform(9,11)"}
	r, _ := solve(t, spec, table)
	recovers(t, r, map[string]float64{"K1": 20, "P2": 10, "K2": 12})
}

func TestAPriorThatCutsOffTheAmplitude(t *testing.T) {
	r, _ := solve(t, analysis.Spec{Model: analysis.Model{Noise: "none"}, Priors: priors{"K": "uniform(0,20)"}}, onePlanet())
	if k := r.Parameters["K1"]; !r.Converged || k.Q16 < 19.5 || !warns(r, "K1") {
		t.Errorf("K is %+v, with warnings %q", k, r.Warnings)
	}
}

func TestCorrelatedNoiseIsFittedBesideAPlanet(t *testing.T) {
	table := simulate.Velocities(random(8), 50, 150, 1, 0, planet{P: 5.3, K: 12})
	for i, time := range table.X {
		table.Y[i] += 6 * math.Sin(2*math.Pi*time/23) * math.Cos(time/70)
	}
	r, _ := solve(t, analysis.Spec{Model: analysis.Model{GP: "quasiperiodic"}}, table)
	recovers(t, r, map[string]float64{"P1": 5.3, "K1": 12})
	if r.RMS.MAP > 1.3 {
		t.Errorf("the residuals have an RMS of %v, with errors of 1", r.RMS.MAP)
	}
}

func TestBlendedLinesAtAnyScale(t *testing.T) {
	const flux, hertz, channel = 1e-19, 1.42e9, 1e3
	table := simulate.Spectrum(random(9), 200, 0.3, func(x float64) float64 {
		return 50 + simulate.Gaussian(10, 90, 6)(x) + simulate.Gaussian(6, 104, 4)(x) + simulate.Gaussian(-3, 150, 2)(x)
	})
	for i := range table.X {
		table.X[i], table.Y[i] = hertz+channel*table.X[i], flux*table.Y[i]
	}
	table.Sigma = nil
	r, _ := solve(t, components(3), table)
	recovers(t, r, map[string]float64{
		"centre1": hertz + 90*channel, "centre2": hertz + 104*channel, "width2": 4 * channel,
		"amplitude1": 10 * flux, "amplitude3": -3 * flux, "baseline": 50 * flux, "jitter": 0.3 * flux,
	})
}

func TestAnAliasOfAnExcludedPeriodIsNamed(t *testing.T) {
	for period, alias := range map[float64]bool{0.74: true, 2.846: false} {
		rng, table := random(15), simulate.Velocities(random(15), 50, 1, 1, 0)
		for i := range table.X {
			table.X[i] = float64(4*i+rng.IntN(4)) + 0.2*rng.Float64()
			table.Y[i] = planet{P: period, K: 20}.Velocity(table.X[i]) + table.Sigma[i]*rng.NormFloat64()
		}
		if r, _ := solve(t, components(1), table); warns(r, "may be an alias") != alias || alias && !warns(r, "a period of 0.74") {
			t.Errorf("with a period of %v, the warnings are %q", period, r.Warnings)
		}
	}
}

func TestTermsThatTradePlacesAreOneSolution(t *testing.T) {
	table := simulate.Spectrum(random(16), 100, 0.05, func(x float64) float64 { return 5*math.Exp(-x/3) + 2*math.Exp(-x/40) })
	table.Kind = dataset.Points
	r, _ := solve(t, analysis.Spec{Model: analysis.Model{Formula: "a*exp(-x/t1)+b*exp(-x/t2)"}}, table)
	quick, slow := r.Parameters["t1"], r.Parameters["t2"]
	if len(r.Modes) > 1 || math.Abs(quick.Median-3) > 4*quick.SD || math.Abs(slow.Median-40) > 4*slow.SD || quick.SD > 1 {
		t.Errorf("t1 is %v ± %v, and t2 is %v ± %v. %s", quick.Median, quick.SD, slow.Median, slow.SD, r.Solutions)
	}
}

func TestAnAngleAgainstItsBoundGetsAWarning(t *testing.T) {
	table := simulate.Velocities(random(17), 40, 100, 1, 0, planet{P: 17, K: 30, E: 0.5, Omega: 20})
	for omega, pressed := range map[string]bool{"uniform(0,6.2832)": true, "uniform(-90,90)": false} {
		if r, _ := solve(t, analysis.Spec{Priors: priors{"omega": omega}}, table); warns(r, "omega1 presses against the upper bound") != pressed {
			t.Errorf("under %s the warnings are %q", omega, r.Warnings)
		}
	}
}

func TestFewVelocitiesForManyPlanetsGetAWarning(t *testing.T) {
	spec := components(3)
	spec.Priors = priors{"P": "loguniform(5,100)", "e": "fixed(0)", "phase": "fixed(0)"}
	r, _ := solve(t, spec, simulate.Velocities(random(14), 40, 100, 1, 0, planet{P: 7, K: 20}, planet{P: 17, K: 20}, planet{P: 43, K: 20}))
	if !warns(r, "40 velocities are few for 3 unknown periods") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

// Each centre is drawn below the next, so at sharp lines the prior's density is
// 1/(200·c₃·c₂), where that of exchangeable lines in order is 3!/200³.
func TestCentresThatBoundEachOther(t *testing.T) {
	for _, heights := range [][3]float64{{20, 10, 5}, {5, 10, 20}, {10, 20, 5}} {
		table := simulate.Spectrum(random(12), 200, 0.3, func(x float64) float64 {
			return simulate.Gaussian(heights[0], 40, 2)(x) + simulate.Gaussian(heights[1], 90, 2)(x) + simulate.Gaussian(heights[2], 150, 2)(x)
		})
		spec := components(3)
		spec.Priors = priors{"centre": "uniform(0,200)"}
		free, _ := solve(t, spec, table)
		spec.Priors = priors{"centre3": "uniform(0,200)", "centre2": "uniform(0,centre3)", "centre1": "uniform(0,centre2)"}
		r, _ := solve(t, spec, table)
		recovers(t, r, map[string]float64{"centre1": 40, "centre2": 90, "centre3": 150, "amplitude1": heights[0]})
		want := free.Evidence.LnZ + math.Log(200*200/(6*r.Parameters["centre2"].Mean*r.Parameters["centre3"].Mean))
		if math.Abs(r.Evidence.LnZ-want) > 4*math.Hypot(r.Evidence.Error, free.Evidence.Error) {
			t.Errorf("with heights %v, ln Z is %v ± %v, want %v", heights, r.Evidence.LnZ, r.Evidence.Error, want)
		}
	}
}

func TestFormulasNeedNoPriors(t *testing.T) {
	for text, c := range map[string]struct {
		f     func(x float64) float64
		truth map[string]float64
	}{
		"a*exp(-x/tau)+c":       {func(x float64) float64 { return 40*math.Exp(-x/25) + 7 }, map[string]float64{"a": 40, "tau": 25, "c": 7}},
		"a+b*x+c*x^2":           {func(x float64) float64 { return 3 - 2*x + 0.01*x*x }, map[string]float64{"a": 3, "b": -2, "c": 0.01}},
		"A*sin(2*pi*x/P+phi)+c": {func(x float64) float64 { return 5*math.Sin(2*math.Pi*x/3.3+1) + 100 }, map[string]float64{"P": 3.3, "c": 100}},
	} {
		r, _ := solve(t, analysis.Spec{Model: analysis.Model{Kind: "formula", Formula: text}}, simulate.Spectrum(random(10), 100, 1, c.f))
		recovers(t, r, c.truth)
	}
}

func TestNaNsAreRejectedAndReported(t *testing.T) {
	table := simulate.Spectrum(random(11), 20, 1, func(x float64) float64 { return 0.5 * x })
	spec := analysis.Spec{Model: analysis.Model{Kind: "formula", Formula: "sqrt(a)*x"}, Priors: priors{"a": "uniform(-1,1)"}}
	r, _ := solve(t, spec, table)
	recovers(t, r, map[string]float64{"a": 0.25})
	if !warns(r, "(NaN)") || !warns(r, "first at a = -") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
	spec.Priors["a"] = "uniform(-2,-1)"
	if _, err := analysis.Run(t.Context(), pose(t, spec, table), 0, nil); err == nil {
		t.Error("a formula that is NaN everywhere gave a result")
	}
}

func TestAnEpochInAnotherSystemOfTimeGetsAWarning(t *testing.T) {
	for epoch, want := range map[string]bool{"-3000": false, "2457000": true} {
		r, _ := solve(t, flagged(t, "--prior P1=fixed(23.4) --prior e1=fixed(0) --prior tc1=fixed("+epoch+")"), onePlanet())
		if warns(r, "different zeros") != want {
			t.Errorf("at %s the warnings are %q", epoch, r.Warnings)
		}
	}
}

func TestAPlanetAtAHarmonicOfTheRotationGetsAWarning(t *testing.T) {
	const spots = "--noise none --prior P1=uniform(20,27) --gp sho --prior gpAmplitude=fixed(1) --prior gpDecay=fixed(50) "
	for rotation, want := range map[string]bool{"71": true, "58": false} {
		r, _ := solve(t, flagged(t, spots+"--prior gpPeriod=fixed("+rotation+")"), onePlanet())
		if warns(r, "a third of that of the correlated noise") != want {
			t.Errorf("with a rotation of %s d the warnings are %q", rotation, r.Warnings)
		}
	}
}
