package check_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tempera/internal/spec"
	"tempera/sampler/analysis"
	"tempera/sampler/internal/simulate"
)

// Each scene is fitted blind, as a user would; then the first remedy is taken, and must give a sound fit.
func TestRemediesMendTheFit(t *testing.T) {
	for _, c := range []struct {
		name, check, says string
		make              func(*rand.Rand) *scene
	}{
		{"a jump that an orbit absorbs", "jump", "may not exist", func(rng *rand.Rand) *scene {
			s := quietStar(rng, 50)
			s.planet(47, 4).scatter()
			for i := 25; i < 50; i++ {
				s.rows[i].y += 15 * s.noise()
			}
			return s
		}},
		{"wild points in two files", "outliers", "line 4 of a.csv and line 6 of b.csv", func(rng *rand.Rand) *scene {
			s := quietStar(rng, 50)
			s.planet(31, 20).scatter()
			s.rows[4].y += 15 * s.noise()
			s.rows[9].y -= 15 * s.noise()
			return s.twoInstruments()
		}},
		{"a period fixed at another star's", "signal", "4.23", func(rng *rand.Rand) *scene {
			s := quietStar(rng, 50)
			s.priors = map[string]string{"P": "fixed(170)"}
			return s.planet(4.2345, 8).scatter()
		}},
		{"a file in another unit", "stars", "b does not follow", func(rng *rand.Rand) *scene {
			s := quietStar(rng, 40)
			s.planet(31, 20).scatter()
			for i := 0; i < 40; i += 4 {
				s.rows[i].file, s.rows[i].y = 1, s.rows[i].y/1000
			}
			return s
		}},
		{"a file in another system of time", "times", "different systems", func(rng *rand.Rand) *scene {
			s := quietStar(rng, 30)
			s.planet(300, 20).scatter().twoInstruments()
			s.priors = map[string]string{"P": "fixed(300)"}
			for i, r := range s.rows {
				s.rows[i].x += 5000 + 2450000*float64(r.file)
			}
			return s
		}},
		{"a line too few", "signal", "peak near 17", func(rng *rand.Rand) *scene {
			return cleanSpectrum(rng, 200).scatter().add(simulate.Gaussian(5, 175, 2))
		}},
		{"a column, with a gap, that the velocities follow", "columns", "fwhm", func(rng *rand.Rand) *scene {
			s := star(rng, 40)
			for i, r := range s.rows {
				s.rows[i].y += 2 * s.noise() * r.other
			}
			s.rows[7].other = math.NaN()
			return s
		}},
		{"a formula in t", "formula", "no x", func(rng *rand.Rand) *scene {
			s := decay(rng, 30)
			s.model.Formula = "a*exp(-t/tau)+c"
			return s
		}},
		{"a decay on dates", "untouched", "a and tau", func(rng *rand.Rand) *scene {
			s := decay(rng, 30)
			for i := range s.rows {
				s.rows[i].x += 2459000
			}
			s.priors = map[string]string{"a": "uniform(0,300)", "tau": "loguniform(1,100)"}
			return s
		}},
		{"a product of two parameters", "capacity", "cannot tell b from a", func(rng *rand.Rand) *scene {
			s := evenly(rng, 20, analysis.Model{Kind: "formula", Formula: "a*b*x"})
			return s.add(func(x float64) float64 { return 3 * x }).scatter()
		}},
		{"a line through a parabola", "signal", "curve", func(rng *rand.Rand) *scene {
			s := evenly(rng, 40, analysis.Model{Kind: "formula", Formula: "a*x+b"})
			return s.add(func(x float64) float64 { return x * x / 20 }).scatter()
		}},
		{"a prior in the wrong unit", "bounds", "disagree about c", func(rng *rand.Rand) *scene {
			s := evenly(rng, 40, analysis.Model{Kind: "formula", Formula: "c", Noise: "none"})
			s.priors = map[string]string{"c": "normal(0,0.3)"}
			return s.add(func(float64) float64 { return 5 }).scatter()
		}},
		{"a narrow prior", "bounds", "upper bound", func(rng *rand.Rand) *scene {
			s := decay(rng, 40)
			// A free jitter would take up the misfit, and leave the posterior of c nearly flat.
			s.priors, s.model.Noise = map[string]string{"c": "uniform(0,3)"}, "none"
			return s
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			before := c.make(stream(c.name, 0)).spec()
			r := fit(t, before)
			first := r.Checks[0]
			if r.Adequate || first.Name != c.check || !strings.Contains(first.Text, c.says) || len(first.Picture.Plots) == 0 {
				t.Fatalf("wanted %s to fail first, with a picture, and say %q; got %v", c.check, c.says, failures(reportOf(r)))
			}
			if !slices.Contains(r.Warnings, first.Text) {
				t.Errorf("the warnings lack the failure: %v", r.Warnings)
			}
			after, err := spec.Apply(before, first.Remedy)
			if err != nil || first.Remedy == "" {
				t.Fatalf("the remedy %q: %v", first.Remedy, err)
			}
			r = fit(t, after)
			if !r.Adequate {
				t.Errorf("after %s: %v", first.Remedy, failures(reportOf(r)))
			}
		})
	}
}

func TestADriftIsNoLargerThanTheResiduals(t *testing.T) {
	// With its level held low, the decay is so slow that it can nearly make any parabola.
	s := decay(stream("a narrow prior", 0), 40)
	s.priors = map[string]string{"c": "fixed(0)"}
	first := fit(t, s.spec()).Checks[0]
	if first.Passed || first.Name != "signal" {
		t.Fatalf("the first check is %s: %s", first.Name, first.Text)
	}
	for _, series := range first.Picture.Plots[0].Series {
		if size := slices.Max(series.Y) - slices.Min(series.Y); size > s.truth["a"] {
			t.Errorf("a decay of %v leaves a curve of %v: %s", s.truth["a"], size, first.Text)
		}
	}
}

func TestTooManyPlanetsAreAnnouncedAndGivenUp(t *testing.T) {
	s := star(stream("too many", 0), 20)
	s.model.Components = new(11)
	spec := s.spec()
	p, err := analysis.NewProblem(spec, problemOf(t, spec).Table)
	if err != nil || !strings.Contains(p.Warning(), "57 free parameters") {
		t.Fatalf("got %q, %v", p.Warning(), err)
	}
	session, replica := analysis.NewSession(p), analysis.NewReplica(p, 0)
	if err := replica.Begin(session.Order()); err != nil {
		t.Fatal(err)
	}
	// A slice is two milliseconds of work.
	for slices := 0; !replica.Work(); slices++ {
		if slices > 5000 {
			t.Fatal("the search goes on")
		}
	}
	if !strings.Contains(string(replica.Report()), "given up") {
		t.Error("the replica does not say why it stopped")
	}
}

func TestTwoStarsInOneColumn(t *testing.T) {
	s := quietStar(stream("one column", 0), 20)
	s.planet(12, 100).scatter()
	for _, r := range s.rows {
		r.y *= -1.2
		s.rows = append(s.rows, r)
	}
	if r := quick(t, s); failure(r, "stars") == nil {
		t.Errorf("got %v", failures(r))
	}
}

func TestAnUpperLimitIsNoFault(t *testing.T) {
	s := quietStar(stream("upper limit", 0), 40).scatter()
	s.model.Components, s.priors = new(1), map[string]string{"P": "fixed(3.5)", "e": "fixed(0)"}
	if r := fit(t, s.spec()); !r.Adequate || math.IsNaN(r.Parameters["K1"].UpperLimit) {
		t.Errorf("K1 is %+v; failures: %v", r.Parameters["K1"], failures(reportOf(r)))
	}
}

func TestChecksDependOnTheSpecAlone(t *testing.T) {
	spec := rates(stream("repeat", 0), 40).counted().spec()
	first, second := fit(t, spec), fit(t, spec)
	if !reflect.DeepEqual(first.Checks, second.Checks) || !reflect.DeepEqual(first.Predictive, second.Predictive) {
		t.Error("two runs of one set-up differ")
	}
}

func TestTheJSONHasTheVerdictButNoPictures(t *testing.T) {
	text, err := json.Marshal(fit(t, decay(stream("json", 0), 40).add(sinusoid(5, 9)).spec()))
	var r struct {
		Adequate *bool
		Checks   []map[string]any
	}
	if err != nil || json.Unmarshal(text, &r) != nil || r.Adequate == nil || *r.Adequate || strings.Contains(string(text), "Plots") {
		t.Fatalf("%v in %.300s", err, text)
	}
	for _, c := range r.Checks {
		for _, key := range []string{"name", "passed", "text", "remedy"} {
			if c[key] == nil {
				t.Errorf("%v has no %s", c, key)
			}
		}
	}
}

// The simulated sets must have the noise of the model, and the real one the data themselves.
func TestPredictiveDataHaveTheFittedScatter(t *testing.T) {
	const rows = 400
	s := decay(stream("predictive", 0), rows)
	plots := quick(t, s).Predictive.Plots
	if len(plots) != 6 || math.Abs(plots[0].Series[0].Y[7]-s.rows[7].y) > 1e-6 {
		t.Fatalf("got %d plots", len(plots))
	}
	for _, plot := range plots[3:] {
		var squares float64
		for _, v := range plot.Series[0].Y {
			squares += v * v / rows
		}
		if want := s.noise() * s.noise(); math.Abs(squares/want-1) > 4*math.Sqrt(4.0/rows) {
			t.Errorf("a variance of %v, for %v", squares, want)
		}
	}
}

// No table is too small or too strange to be checked, and no picture holds a number that cannot be drawn.
func TestAwkwardData(t *testing.T) {
	for rows := 2; rows <= 12; rows += 2 {
		rng := stream("awkward", rows)
		flat := evenly(rng, rows, analysis.Model{Kind: "lines", Components: new(0)})
		empty := evenly(rng, rows, analysis.Model{Kind: "counts"}).counted()
		twice := decay(rng, rows)
		for i := range twice.rows {
			twice.rows[i].x = float64(1 + i%2)
		}
		for _, s := range []*scene{star(rng, rows), flat, empty, twice} {
			s.truth = nil
			r := quick(t, s)
			plots := r.Predictive.Plots
			for _, c := range r.Checks {
				plots = append(plots, c.Picture.Plots...)
				if strings.Contains(c.Text+c.Remedy, "NaN") || strings.Contains(c.Text+c.Remedy, "Inf") {
					t.Errorf("%d rows of %s: %+v", rows, s.model.Kind, c.Text+c.Remedy)
				}
			}
			if _, err := json.Marshal(plots); err != nil || len(r.Checks) == 0 {
				t.Errorf("%d rows of %s: %d checks, %v", rows, s.model.Kind, len(r.Checks), err)
			}
		}
	}
}
