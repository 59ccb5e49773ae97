package check_test

import (
	"hash/fnv"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tempera/sampler/internal/check"
	"tempera/sampler/internal/simulate"
)

// sets returns how many data sets to simulate: under make validate, and otherwise.
func sets(full, quick int) int {
	if os.Getenv("TEMPERA_VALIDATE") != "" {
		return full
	}
	return quick
}

func stream(name string, number int) *rand.Rand {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(name)) // a hash cannot fail
	return rand.New(rand.NewPCG(hash.Sum64(), uint64(number)))
}

type recipe struct {
	name string
	make func(*rand.Rand) *scene
}

func soundModels() []recipe {
	return []recipe{
		{"one planet", func(rng *rand.Rand) *scene { return star(rng, 20+rng.IntN(80)) }},
		{"two planets, two instruments", func(rng *rand.Rand) *scene {
			s := quietStar(rng, 50+rng.IntN(50))
			return s.planet(s.between(4, 20), s.between(3, 10)).planet(s.between(50, 130), s.between(3, 10)).scatter().twoInstruments()
		}},
		{"lines", func(rng *rand.Rand) *scene { return cleanSpectrum(rng, 100+rng.IntN(200)).scatter() }},
		{"lines, smoothed", func(rng *rand.Rand) *scene { return smoothedSpectrum(rng, 100+rng.IntN(200)) }},
		{"formula", func(rng *rand.Rand) *scene { return decay(rng, 15+rng.IntN(100)) }},
		{"counts", func(rng *rand.Rand) *scene { return rates(rng, 30+rng.IntN(70)).counted() }},
		{"one planet, Student-t", func(rng *rand.Rand) *scene { return wildStar(rng, 30+rng.IntN(50)) }},
		{"one planet, Matérn", func(rng *rand.Rand) *scene { return activeStar(rng, 40+rng.IntN(40)) }},
		{"one planet, a regressor", func(rng *rand.Rand) *scene {
			s := star(rng, 30+rng.IntN(50))
			for i, r := range s.rows {
				s.rows[i].y += 5 * r.other
			}
			s.model.Regress, s.truth["beta_fwhm"] = "fwhm", 5
			return s
		}},
		{"lines, Poisson", func(rng *rand.Rand) *scene { return faintSpectrum(rng, 100+rng.IntN(60)).counted() }},
		{"formula, Bernoulli", func(rng *rand.Rand) *scene { return trials(rng, 80+rng.IntN(80)) }},
	}
}

const mostFalseAlarms = 0.05

// alarms fits so many sets from a model, and counts those that are called inadequate.
func alarms(t *testing.T, r recipe, sets int, judge func(testing.TB, *scene) check.Report) (count int) {
	t.Helper()
	for n := range sets {
		result := judge(t, r.make(stream(r.name, n)))
		if !result.Adequate {
			count++
			t.Logf("%s, set %d: %v", r.name, n, failures(result))
		}
	}
	t.Logf("%s: %d false alarms in %d", r.name, count, sets)
	return count
}

func TestFalseAlarms(t *testing.T) {
	each, total := sets(200, 4), 0
	for _, r := range soundModels() {
		t.Run(r.name, func(t *testing.T) {
			count := alarms(t, r, each, quick)
			total += count
			if each >= 100 && float64(count) > mostFalseAlarms*float64(each) {
				t.Errorf("%d of %d sets were called inadequate", count, each)
			}
		})
	}
	// A few sets of each model say something only together.
	if all := each * len(soundModels()); float64(total) > mostFalseAlarms*float64(all) {
		t.Errorf("%d of %d sets were called inadequate", total, all)
	}
}

// A search can settle on a peak that a fit from the truth never sees.
func TestFalseAlarmsAfterABlindSearch(t *testing.T) {
	each, total := sets(5, 0), 0
	if each == 0 {
		t.Skip("this takes minutes: run make validate")
	}
	for _, r := range soundModels() {
		total += alarms(t, r, each, blind)
	}
	if all := each * len(soundModels()); float64(total) > mostFalseAlarms*float64(all) {
		t.Errorf("%d of %d sets were called inadequate", total, all)
	}
}

// fault is a way to spoil a sound scene, with the check that should see it and a flag that its remedy must hold.
type fault struct {
	recipe
	check, flag string
}

func sinusoid(amplitude, period float64) func(float64) float64 {
	return func(x float64) float64 { return amplitude * math.Sin(2*math.Pi*x/period) }
}

// faults are sized in units of the noise, as docs/checks.md lists them.
func faults() []fault {
	const rows, channels = 60, 200
	spoil := func(sound func(*rand.Rand) *scene) func(name, check, flag string, change func(*scene)) fault {
		return func(name, check, flag string, change func(*scene)) fault {
			return fault{recipe{name, func(rng *rand.Rand) *scene {
				s := sound(rng)
				change(s)
				return s
			}}, check, flag}
		}
	}
	orbit := spoil(func(rng *rand.Rand) *scene { return star(rng, rows) })
	lines := spoil(func(rng *rand.Rand) *scene { return cleanSpectrum(rng, channels).scatter() })
	formula := spoil(func(rng *rand.Rand) *scene { return decay(rng, rows) })
	quiet := spoil(func(rng *rand.Rand) *scene { return quietStar(rng, rows) })
	counts := spoil(func(rng *rand.Rand) *scene { return rates(rng, rows) })
	return []fault{
		orbit("a second planet", "signal", "--planets 2", func(s *scene) { s.add(sinusoid(2.5*s.noise(), s.ratioBetween(2, 100))) }),
		orbit("a second planet under a day", "signal", "--prior", func(s *scene) { s.add(sinusoid(4*s.noise(), s.between(0.3, 0.9))) }),
		orbit("a drift", "signal", "--trend", func(s *scene) { s.add(func(x float64) float64 { return 5 * s.noise() * x / s.span() }) }),
		lines("a further line", "signal", "--lines", func(s *scene) { s.add(simulate.Gaussian(4, 0.85*channels, 3)) }),
		lines("a sloping baseline", "signal", "--baseline", func(s *scene) { s.add(func(x float64) float64 { return 2.5 * x / channels }) }),
		formula("a wave on a formula", "signal", "--formula", func(s *scene) { s.add(sinusoid(2, s.between(4, 15))) }),
		counts("a further change", "signal", "--changes 2", func(s *scene) {
			for i := rows * 3 / 4; i < rows; i++ {
				s.rows[i].y *= 3
			}
			s.counted()
		}),
		spoil(func(rng *rand.Rand) *scene { return wildStar(rng, rows) })("a second planet, Student-t", "signal", "--planets 2",
			func(s *scene) { s.add(sinusoid(4*s.noise(), s.ratioBetween(2, 100))) }),
		spoil(func(rng *rand.Rand) *scene { return activeStar(rng, rows) })("wild points, Matérn", "outliers", "--exclude",
			func(s *scene) { s.rows[s.rng.IntN(rows)].y += 15 * s.noise() }),
		spoil(func(rng *rand.Rand) *scene { return faintSpectrum(rng, channels) })("a further line, Poisson", "signal", "--lines",
			func(s *scene) { s.add(simulate.Gaussian(10, 0.85*channels, 3)).counted() }),
		orbit("three wild points", "outliers", "--exclude", func(s *scene) {
			for n, i := range s.rng.Perm(rows)[:3] {
				s.rows[i].y += math.Pow(-1, float64(n)) * 10 * s.noise()
			}
		}),
		orbit("a jump", "jump", "--split", func(s *scene) {
			for i := rows/4 + s.rng.IntN(rows/2); i < rows; i++ {
				s.rows[i].y += 4 * s.noise()
			}
		}),
		orbit("a column in the residuals", "columns", "--regress", func(s *scene) {
			for i, r := range s.rows {
				s.rows[i].y += s.noise() * r.other
			}
		}),
		orbit("the period in a column", "activity", "--regress", func(s *scene) {
			for i, r := range s.rows {
				s.rows[i].other += sinusoid(1.5, s.truth["P1"])(r.x)
			}
		}),
		lines("correlated noise", "", "", func(s *scene) { s.redNoise(1.5, 8) }),
		formula("errors that are too small, and no jitter", "scatter", "--noise jitter", func(s *scene) {
			s.add(func(float64) float64 { return math.Sqrt(3) * s.rng.NormFloat64() })
			s.model.Noise = "none"
			delete(s.truth, "jitter")
		}),
		quiet("jitter of fifteen errors", "scatter", "--planets", func(s *scene) {
			s.truth["jitter"] = 30
			s.planet(s.between(5, 100), 10).scatter()
		}),
		counts("counts with three times the variance", "scatter", "--changes", func(s *scene) {
			for i, r := range s.rows {
				s.rows[i].y = distuv.Gamma{Alpha: r.y / 2, Beta: 0.5, Src: s.rng}.Rand()
			}
			s.counted()
		}),
		quiet("a period under a day, fitted at its alias", "alias", "--prior", func(s *scene) {
			frequency := s.between(1.1, 1.6)
			s.planet(1/(frequency-1), 0).add(sinusoid(6*s.noise(), 1/frequency)).scatter()
			s.truth["K1"], s.truth["e1"], s.truth["omega1"], s.truth["phase1"] = 5*s.noise(), 0.05, 270, 0.125
		}),
		formula("a prior that ends short", "bounds", "--prior", func(s *scene) {
			s.priors = map[string]string{"a": "uniform(0," + ftoa(0.8*s.truth["a"]) + ")"}
			s.truth["a"] *= 0.78
		}),
		orbit("the other star of a binary", "stars", "--secondary", func(s *scene) {
			for i := 1; i < rows; i += 2 {
				s.rows[i].y *= -1.3
			}
			s.twoInstruments()
			s.truth["jitter_b"] = 1.5 * s.truth["K1"]
		}),
	}
}

// Each fault must be found more often than not, and four in five of them all.
const leastPowerOfOne, leastPower = 0.5, 0.8

// power counts the sets in which a fault is found, with the right remedy.
func power(t *testing.T, f fault, sets int) (named int) {
	t.Helper()
	inadequate := 0
	for n := range sets {
		report := quick(t, f.make(stream(f.name, n)))
		if !report.Adequate {
			inadequate++
		}
		if c := failure(report, f.check); c != nil && offers(c, f.flag) || f.check == "" && !report.Adequate {
			named++
		}
	}
	t.Logf("%s: of %d, %d inadequate and %d with the right remedy", f.name, sets, inadequate, named)
	return named
}

func TestPower(t *testing.T) {
	each, missed, tried := sets(50, 2), 0, 0
	for _, f := range faults() {
		t.Run(f.name, func(t *testing.T) {
			named := power(t, f, each)
			missed, tried = missed+each-named, tried+each
			if each >= 50 && float64(named) < leastPowerOfOne*float64(each) {
				t.Errorf("only %d of %d were found", named, each)
			}
		})
	}
	if float64(missed) > (1-leastPower)*float64(tried) {
		t.Errorf("%d of %d faults were missed", missed, tried)
	}
}
