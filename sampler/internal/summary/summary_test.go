package summary

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// invent makes four chains of independent rows.
func invent(steps int, parameters []Parameter, row func(r *rand.Rand, chain int) []float64) *Draws {
	r := rand.New(rand.NewPCG(1, 2))
	d := &Draws{Parameters: parameters, Values: make([][][]float64, len(parameters)), Walkers: 1, Thin: 1}
	for p := range d.Values {
		d.Values[p] = make([][]float64, 4)
	}
	for chain := range 4 {
		for range steps {
			for p, v := range row(r, chain) {
				d.Values[p][chain] = append(d.Values[p][chain], v)
			}
		}
	}
	return d
}

// inventOne is invent for one parameter.
func inventOne(p Parameter, draw func(r *rand.Rand) float64) *Result {
	return Diagnose(invent(2500, []Parameter{p}, func(r *rand.Rand, _ int) []float64 { return []float64{draw(r)} }))
}

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %v", what, got, want, tolerance)
	}
}

func wantSaid(t *testing.T, sentences []string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(sentences, "\n"), phrase) {
			t.Errorf("%q is missing from %q", phrase, sentences)
		}
	}
}

// quantileError is four standard errors of the 16 % quantile of 10,000 unit normals.
const quantileError = 4 * 0.015

func TestAnAngleAcrossTheCutIsNarrow(t *testing.T) {
	for _, centre := range []float64{359, 1, 180, 359.9, 0.1} {
		result := inventOne(Parameter{Name: "omega1", Cycle: 360}, func(r *rand.Rand) float64 { return math.Mod(centre+3*r.NormFloat64()+360, 360) })
		s := result.Parameters["omega1"]
		if !result.Converged || s.Unconstrained || s.Median < 0 || s.Median >= 360 {
			t.Errorf("at %v°: %+v", centre, s)
		}
		wantNear(t, "median", math.Remainder(s.Median-centre, 360), 0, 3*quantileError)
		wantNear(t, "width", s.Q84-s.Q16, 6, 6*quantileError)
		wantNear(t, "mean", s.Mean, s.Median, 3*quantileError)
		wantSaid(t, result.Notes, "star's orbit")
	}
}

func TestAnEpochAtTheEdgeOfItsCycleIsNarrow(t *testing.T) {
	const middle = 2455000
	result := Diagnose(invent(2500, []Parameter{{Name: "P1"}, {Name: "tp1", Derived: true, RepeatsWith: "P1"}}, func(r *rand.Rand, _ int) []float64 {
		period := 100 + 0.01*r.NormFloat64()
		return []float64{period, middle + math.Remainder(50+r.NormFloat64(), period)}
	}))
	s := result.Parameters["tp1"]
	wantNear(t, "distance from the middle", math.Abs(s.Median-middle), 50, quantileError)
	wantNear(t, "standard deviation", s.SD, 1, quantileError)
}

func TestUnconstrainedAnglesRaiseNoAlarm(t *testing.T) {
	var omega float64
	d := invent(2500, []Parameter{{Name: "K1"}, {Name: "omega1", Cycle: 360}}, func(r *rand.Rand, _ int) []float64 {
		omega = math.Mod(omega+10*r.NormFloat64()+360, 360)
		return []float64{r.NormFloat64(), omega}
	})
	result := Diagnose(d)
	if s := result.Parameters["omega1"]; !result.Converged || !s.Unconstrained || s.ESSBulk > essLimit {
		t.Errorf("%s %+v", result.Verdict.Text, s)
	}

	// Chains that each keep to their own quarter also fill the circle, but have not mixed.
	apart := Diagnose(invent(2500, d.Parameters, func(r *rand.Rand, chain int) []float64 {
		return []float64{r.NormFloat64(), 90 * (float64(chain) + r.Float64())}
	}))
	if apart.Converged || apart.Verdict.Parameter != "omega1" {
		t.Error(apart.Verdict.Text)
	}
}

func TestAnUpperLimitOnlyWhereZeroIsReached(t *testing.T) {
	jitter := Parameter{Name: "jitter", NonNegative: true}
	zero := inventOne(jitter, func(r *rand.Rand) float64 { return math.Abs(r.NormFloat64()) })
	wantNear(t, "limit", zero.Parameters["jitter"].UpperLimit, 1.96, 4*0.019)

	for name, draw := range map[string]func(*rand.Rand) float64{
		"3 ± 1":    func(r *rand.Rand) float64 { return math.Abs(3 + r.NormFloat64()) },
		"skewed":   func(r *rand.Rand) float64 { return 60 + 60*math.Exp(0.8*r.NormFloat64()) },
		"1/exp":    func(r *rand.Rand) float64 { return 1 / r.ExpFloat64() },
		"gamma(4)": func(r *rand.Rand) float64 { return r.ExpFloat64() + r.ExpFloat64() + r.ExpFloat64() + r.ExpFloat64() },
	} {
		if limit := inventOne(jitter, draw).Parameters["jitter"].UpperLimit; !math.IsNaN(limit) {
			t.Errorf("%s has the upper limit %v", name, limit)
		}
	}
}

func TestAwkwardColumnsNeitherBlockNorBreak(t *testing.T) {
	result := Diagnose(invent(2500, []Parameter{
		{Name: "x"}, {Name: "P", Fixed: true, Locates: true}, {Name: "rate3"}, {Name: "never"},
		{Name: "k", Integer: true, Prior: "uniform(1,9)"}, {Name: "changes", Integer: true}, {Name: "ratio", Derived: true},
	}, func(r *rand.Rand, _ int) []float64 {
		changes, rate := 1.0, math.NaN()
		if r.Float64() < 0.25 {
			changes, rate = 2, 5+r.NormFloat64()
		}
		return []float64{r.NormFloat64(), 1724.1, rate, math.NaN(), 7, changes, 1 / r.NormFloat64()}
	}))
	if !result.Converged || len(result.Warnings) > 0 {
		t.Errorf("%s %q", result.Verdict.Text, result.Warnings)
	}
	wantNear(t, "share with a third rate", result.Parameters["rate3"].Present, 0.25, 4*0.0043)
	wantNear(t, "mode of changes", result.Parameters["changes"].Mode, 1, 0)
	wantNear(t, "fixed mean", result.Parameters["P"].Mean, 1724.1, 0)
	wantSaid(t, result.Notes, "standard deviation of ratio")

	text, err := json.Marshal(result)
	var back struct {
		Parameters map[string]map[string]any
		Warnings   []string
	}
	if err != nil || json.Unmarshal(text, &back) != nil || back.Warnings == nil {
		t.Fatalf("%v in %s", err, text)
	}
	for _, key := range strings.Fields("mean sd median q16 q84 map rhat gelmanRubin essBulk essTail mcse") {
		if v, found := back.Parameters["never"][key]; !found || v != nil {
			t.Errorf("%s is %v, want null", key, v)
		}
	}
}

func TestRowsReachEveryWalker(t *testing.T) {
	walker := 0
	d := invent(800, []Parameter{{Name: "walker"}}, func(*rand.Rand, int) []float64 { walker++; return []float64{float64(walker % 8)} })
	seen := slices.Concat(d.Rows(100)...)
	slices.Sort(seen)
	if len(slices.Compact(seen)) != 8 {
		t.Errorf("the rows hold only the walkers %v", seen)
	}
}

// The stopping rule and the summary of a usual run: 4 × 2,500 draws of 7 sampled and 5 derived columns.
func BenchmarkSummary(b *testing.B) {
	state, parameters := make([]float64, 12), []Parameter{{Name: "P1", Locates: true}, {Name: "omega1", Cycle: 360}}
	for i := len(parameters); i < len(state); i++ {
		parameters = append(parameters, Parameter{Name: "x" + strconv.Itoa(i), Derived: i >= 7})
	}
	d := invent(2500, parameters, func(r *rand.Rand, _ int) []float64 {
		for i := range state {
			state[i] = 0.7*state[i] + 30 + r.NormFloat64()
		}
		return state
	})
	b.Run("assess", func(b *testing.B) {
		for b.Loop() {
			Assess(d, nil)
		}
	})
	b.Run("assess+summarise", func(b *testing.B) {
		for b.Loop() {
			Diagnose(d)
		}
	})
}
