package analysis_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

func limitsOf(t *testing.T, flags string, table *dataset.Table) *analysis.Limits {
	t.Helper()
	r, _ := solve(t, flagged(t, flags), table)
	limits, err := pose(t, flagged(t, flags), table).Limits(r.Solution(1))
	if err != nil {
		t.Fatal(err)
	}
	return limits
}

// binOf returns the index of the bin that holds a period.
func binOf(l *analysis.Limits, period float64) (bin int) {
	for l.Bins[bin].To < period {
		bin++
	}
	return bin
}

// The limits linearise the fit. The sampler, given the further planet, does not.
func TestLimitsAgreeWithSamplingOneMorePlanet(t *testing.T) {
	const known = "--prior P1=uniform(20,27) --prior K1=uniform(0,60) --prior e1=uniform(0,0.8) "
	const tolerance = 0.15
	table := simulate.Velocities(random(1), 60, 400, 2, 2, planet{P: 23.4, K: 30, E: 0.4, Omega: 70, Phase: 0.2})
	for _, noise := range []string{"", "--likelihood student ", "--gp matern32 --prior gpAmplitude=fixed(2) --prior gpDecay=fixed(15) "}[:repeats(1, 3)] {
		limits := limitsOf(t, known+noise, table)
		for _, period := range []float64{50, 5, 11.7, 150, 600}[:repeats(2, 5)] {
			bin := limits.Bins[binOf(limits, period)]
			further := fmt.Sprintf("--planets 2 --prior P2=loguniform(%g,%g) --prior K2=uniform(0,60) --prior e2=fixed(0)", bin.From, bin.To)
			_, draws := solve(t, flagged(t, known+noise+further), table)
			amplitudes := slices.Sorted(slices.Values(slices.Concat(draws.Values[draws.Column("K2")]...)))
			want := stat.Quantile(limits.Probability, stat.Empirical, amplitudes, nil)
			t.Logf("%sat %v d: %.2f m/s, and %.2f by sampling", noise, period, bin.K, want)
			if math.Abs(bin.K/want-1) > tolerance {
				t.Error("the limit is wrong")
			}
		}
	}
}

// A planet is injected with a random period and phase, and a multiple of the limit there as its amplitude.
func TestLimitsAgreeWithInjectedPlanets(t *testing.T) {
	const none = "--planets 0"
	rng, sets := random(41), repeats(4, 200)
	observe := func(planets ...planet) *dataset.Table {
		table := simulate.Velocities(random(40), 50, 150, 2, 0)
		for i, x := range table.X {
			table.Y[i] = math.Hypot(table.Sigma[i], 1) * rng.NormFloat64()
			for _, p := range planets {
				table.Y[i] += p.Velocity(x)
			}
		}
		return table
	}
	isFound := func(p planet) bool {
		table := observe(p)
		without, _ := solve(t, flagged(t, none), table)
		with, _ := solve(t, flagged(t, "--prior e=fixed(0) --steps 500"), table)
		return with.Evidence.LnZ-without.Evidence.LnZ > math.Log(150)
	}
	quiet, above, found := limitsOf(t, none, observe()), 0, map[float64]int{}
	for range sets {
		period := 2 * math.Pow(50, rng.Float64())
		bin := binOf(quiet, period)
		scaled := func(multiple float64) planet {
			return planet{P: period, K: multiple * quiet.Bins[bin].K, Phase: rng.Float64()}
		}
		// A planet that the fit leaves out must lie under the limits of its own data.
		if hidden := scaled(1.5 * rng.Float64()); hidden.K > limitsOf(t, none, observe(hidden)).Bins[bin].K {
			above++
		}
		for _, multiple := range []float64{0.5, 3, 1, 2}[:repeats(2, 4)] {
			if isFound(scaled(multiple)) {
				found[multiple]++
			}
		}
	}
	t.Logf("of %d, %d lay above their limit; at each multiple of the limit, so many were found: %v", sets, above, found)
	atMost := func(count int, rate float64) bool {
		return distuv.Binomial{N: float64(sets), P: rate}.Survival(float64(count-1)) > 1e-3
	}
	if !atMost(above, 0.01) || !atMost(found[0.5], 0.01) || !atMost(sets-found[3], 0.02) {
		t.Error("the limits disagree with the injected planets")
	}
}

// Two short runs a long gap apart cannot count the cycles between them.
func TestTheBestDateTellsRivalsApart(t *testing.T) {
	truth := planet{P: 20, K: 30}
	table := simulate.Velocities(random(2), 16, 24, 2, 0)
	for i := range table.X {
		if table.X[i] > 12 {
			table.X[i] += 600
		}
		table.Y[i] += truth.Velocity(table.X[i])
	}
	setup := flagged(t, "--noise none --prior P=uniform(19.7,21) --prior e=fixed(0)")
	r, draws := solve(t, setup, table)
	f, err := pose(t, setup, table).Forecast(draws, r, "")
	if err != nil || len(f.Solutions) != 2 {
		t.Fatalf("got %v, with %d solutions", err, len(r.Modes))
	}
	best := slices.Index(f.Times, f.Dates[0].Time)
	apart := func(i int) float64 { return math.Abs(f.Solutions[0].Mean[i]-f.Solutions[1].Mean[i]) / f.Noise }
	var entropy float64
	for _, s := range f.Solutions {
		entropy -= s.Probability * math.Log2(s.Probability)
	}
	if apart(0) > 2 || apart(best) < 6 || f.Dates[0].Bits < 0.7*entropy || f.Dates[0].Bits > 1.02*entropy {
		t.Errorf("the rivals are %.1f errors apart at first and %.1f at the best date, which teaches %.2f of %.2f bits", apart(0), apart(best), f.Dates[0].Bits, entropy)
	}
}

func TestAForecastStartsAtADateOnlyAmongJulianDates(t *testing.T) {
	table := onePlanet()
	for from, want := range map[string]string{"2027-03-01": "not full Julian dates", "soon": "a date such as", "2460000": "in their system"} {
		if err := pose(t, analysis.Spec{}, table).CheckOutlook(from); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", from, err, want)
		}
	}
	for i := range table.X {
		table.X[i] += 2451000
	}
	r, draws := solve(t, analysis.Spec{}, table)
	f, err := pose(t, analysis.Spec{}, table).Forecast(draws, r, "2000-01-01")
	if err != nil || f.Times[0] != 2451544.5 || !strings.HasPrefix(f.Dates[0].Calendar, "2000-") {
		t.Errorf("got %v, and a forecast from %v with the dates %+v", err, f.Times[0], f.Dates)
	}
}
