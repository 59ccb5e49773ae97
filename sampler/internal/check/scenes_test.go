package check_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/simulate"
)

// scene is a simulated file with the model that is fitted to it.
type scene struct {
	rng     *rand.Rand
	model   analysis.Model
	priors  map[string]string
	heading string
	rows    []sample
	// truth holds the values that made the data, where a quick fit starts.
	truth map[string]float64
}

type sample struct {
	x, y, sigma float64
	// file is from 0, and other is a column that the model does not use.
	file  int
	other float64
}

func (s *scene) between(lo, hi float64) float64 { return lo + (hi-lo)*s.rng.Float64() }

func (s *scene) ratioBetween(lo, hi float64) float64 { return lo * math.Pow(hi/lo, s.rng.Float64()) }

func (s *scene) span() float64 { return s.rows[len(s.rows)-1].x - s.rows[0].x }

// add adds a function of x to the data.
func (s *scene) add(f func(x float64) float64) *scene {
	for i := range s.rows {
		s.rows[i].y += f(s.rows[i].x)
	}
	return s
}

// noise is the standard deviation of a typical row.
func (s *scene) noise() float64 { return math.Hypot(s.rows[0].sigma, s.truth["jitter"]) }

func (s *scene) scatter() *scene {
	for i, r := range s.rows {
		s.rows[i].y += math.Hypot(r.sigma, s.truth["jitter"]) * s.rng.NormFloat64()
	}
	return s
}

// redNoise adds a Matérn-3/2 process, as the exact draw of its two-dimensional state.
func (s *scene) redNoise(amplitude, decay float64) *scene {
	rate := math.Sqrt(3) / decay
	value, slope := s.rng.NormFloat64(), s.rng.NormFloat64() // the slope is in units of the rate
	for i := range s.rows {
		if i > 0 {
			u := rate * (s.rows[i].x - s.rows[i-1].x)
			fade := math.Exp(-u)
			a, b, c, d := fade*(1+u), fade*u, -fade*u, fade*(1-u)
			first := math.Sqrt(max(1-a*a-b*b, 1e-18))
			cross := -(a*c + b*d) / first
			kick := s.rng.NormFloat64()
			second := math.Sqrt(max(1-c*c-d*d-cross*cross, 0))
			value, slope = a*value+b*slope+first*kick, c*value+d*slope+cross*kick+second*s.rng.NormFloat64()
		}
		s.rows[i].y += amplitude * value
	}
	return s
}

// quietStar is observed at night, now and then twice, with a jitter of up to three times its errors, which it has yet to be given.
func quietStar(rng *rand.Rand, rows int) *scene {
	s := &scene{rng: rng, model: analysis.Model{Kind: "rv", Components: new(0)}, heading: "time,rv (m/s),error (m/s),fwhm"}
	s.truth = map[string]float64{"offset": 0, "jitter": s.between(0.2, 6)}
	nights := s.ratioBetween(400, 2000)
	times := []float64{0}
	for len(times) < rows {
		night := math.Floor(s.between(1, nights)) + s.between(0, 0.25)
		times = append(times, night)
		if rng.IntN(8) == 0 && len(times) < rows {
			times = append(times, night+0.01)
		}
	}
	slices.Sort(times)
	for _, t := range times {
		s.rows = append(s.rows, sample{x: t, sigma: s.between(1.5, 2.5), other: rng.NormFloat64()})
	}
	return s
}

// planet adds one, with K so many times the noise, to the data and to the model.
func (s *scene) planet(period, strength float64) *scene {
	return s.orbit(simulate.Planet{P: period, K: strength * s.noise(), E: s.between(0.02, 0.5), Omega: s.between(0, 360), Phase: s.between(0, 1)})
}

func (s *scene) orbit(p simulate.Planet) *scene {
	*s.model.Components++
	for stem, v := range map[string]float64{"P": p.P, "K": p.K, "e": p.E, "omega": p.Omega, "phase": p.Phase} {
		s.truth[fmt.Sprint(stem, *s.model.Components)] = v
	}
	return s.add(p.Velocity)
}

func star(rng *rand.Rand, rows int) *scene {
	s := quietStar(rng, rows)
	return s.planet(s.ratioBetween(3, s.span()/3), s.ratioBetween(3, 30)).scatter()
}

// wildStar has Student-t noise, and a model that knows it.
func wildStar(rng *rand.Rand, rows int) *scene {
	s := quietStar(rng, rows)
	s.planet(s.ratioBetween(3, s.span()/3), s.ratioBetween(5, 30))
	s.model.Likelihood, s.truth["nu"] = "student", s.between(2.5, 6)
	for i, r := range s.rows {
		s.rows[i].y += distuv.StudentsT{Sigma: math.Hypot(r.sigma, s.truth["jitter"]), Nu: s.truth["nu"], Src: rng}.Rand()
	}
	return s
}

// activeStar has slow correlated noise, and a model that knows it.
func activeStar(rng *rand.Rand, rows int) *scene {
	s := quietStar(rng, rows)
	s.planet(s.between(3, 20), s.ratioBetween(5, 30)).scatter()
	s.model.GP, s.truth["gpAmplitude"], s.truth["gpDecay"] = "matern32", 2*s.noise(), s.span()/10
	return s.redNoise(s.truth["gpAmplitude"], s.truth["gpDecay"])
}

// twoInstruments deals the rows out between two files.
func (s *scene) twoInstruments() *scene {
	for i := range s.rows {
		s.rows[i].file = i % 2
	}
	for _, stem := range []string{"offset", "jitter"} {
		s.truth[stem+"_a"], s.truth[stem+"_b"] = s.truth[stem], s.truth[stem]
		delete(s.truth, stem)
	}
	return s
}

// evenly makes rows at x = 1, 2, and so on, with errors of 1 and no noise yet.
func evenly(rng *rand.Rand, rows int, model analysis.Model) *scene {
	s := &scene{rng: rng, model: model, heading: "x,y,error,humidity", truth: map[string]float64{"jitter": 0.1}}
	for i := range rows {
		s.rows = append(s.rows, sample{x: float64(i + 1), sigma: 1, other: rng.NormFloat64()})
	}
	return s
}

// cleanSpectrum has one to three lines, and no noise yet.
func cleanSpectrum(rng *rand.Rand, channels int) *scene {
	lines := 1 + rng.IntN(3)
	s := evenly(rng, channels, analysis.Model{Kind: "lines", Components: &lines})
	s.truth["baseline"] = 20
	s.add(func(float64) float64 { return 20 })
	for k := 1; k <= lines; k++ {
		height, centre, width := s.ratioBetween(6, 60), float64(channels)*(float64(k)+s.between(-0.1, 0.1))/5, s.between(1.5, 4)
		s.truth[fmt.Sprint("amplitude", k)], s.truth[fmt.Sprint("centre", k)], s.truth[fmt.Sprint("width", k)] = height, centre, width
		s.add(simulate.Gaussian(height, centre, width))
	}
	return s
}

// smoothedSpectrum has been through a Hanning filter, which correlates neighbouring channels by 2/3.
func smoothedSpectrum(rng *rand.Rand, channels int) *scene {
	s := cleanSpectrum(rng, channels)
	before, now := rng.NormFloat64(), rng.NormFloat64()
	for i := range s.rows {
		next := rng.NormFloat64()
		s.rows[i].y += (before + 2*now + next) / math.Sqrt(6)
		before, now = now, next
	}
	return s
}

// faintSpectrum has two counts in a channel of its baseline, and is yet to be counted.
func faintSpectrum(rng *rand.Rand, channels int) *scene {
	s := cleanSpectrum(rng, channels).add(func(float64) float64 { return -18 })
	s.model.Likelihood, s.truth["baseline"] = "poisson", 2
	return s
}

// trials are successes whose chance is a logistic curve.
func trials(rng *rand.Rand, rows int) *scene {
	s := evenly(rng, rows, analysis.Model{Kind: "formula", Formula: "1/(1+exp(-(x-m)/w))", Likelihood: "bernoulli"})
	middle, width := s.between(0.3, 0.7)*float64(rows), s.between(0.05, 0.2)*float64(rows)
	s.heading, s.truth = "x,y", map[string]float64{"m": middle, "w": width}
	s.priors = map[string]string{"m": "uniform(0,200)", "w": "loguniform(0.1,1000)"}
	for i, r := range s.rows {
		s.rows[i].y, s.rows[i].sigma = distuv.Bernoulli{P: 1 / (1 + math.Exp(-(r.x-middle)/width)), Src: rng}.Rand(), 0
	}
	return s
}

func decay(rng *rand.Rand, rows int) *scene {
	s := evenly(rng, rows, analysis.Model{Kind: "formula", Formula: "a*exp(-x/tau)+c"})
	a, tau, c := s.ratioBetween(15, 150), s.between(0.1, 0.3)*float64(rows), s.between(5, 20)
	s.truth["a"], s.truth["tau"], s.truth["c"] = a, tau, c
	return s.add(func(x float64) float64 { return a*math.Exp(-x/tau) + c }).scatter()
}

// counted replaces each value by a Poisson count with that mean.
func (s *scene) counted() *scene {
	for i, r := range s.rows {
		s.rows[i].y, s.rows[i].sigma = distuv.Poisson{Lambda: r.y, Src: s.rng}.Rand(), 0
	}
	s.heading = "x,counts"
	delete(s.truth, "jitter")
	return s
}

// rates has one change, and is yet to be counted.
func rates(rng *rand.Rand, bins int) *scene {
	s := evenly(rng, bins, analysis.Model{Kind: "counts", Components: new(1)})
	rate, ratio, change := s.ratioBetween(2, 40), s.between(2, 4), s.between(0.2, 0.5)*float64(bins)
	s.truth = nil
	return s.add(func(x float64) float64 {
		if x > change {
			return rate * ratio
		}
		return rate
	})
}

// spec writes the rows as files.
func (s *scene) spec() analysis.Spec {
	var files []dataset.File
	for _, r := range s.rows {
		for len(files) <= r.file {
			files = append(files, dataset.File{Name: string(rune('a'+len(files))) + ".csv", Content: []byte(s.heading + "\n"), Simulated: true})
		}
		content := fmt.Appendf(files[r.file].Content, "%.6f,%.6f", r.x, r.y)
		if r.sigma > 0 {
			content = fmt.Appendf(content, ",%.4f,%.4f", r.sigma, r.other)
		}
		content = append(content, '\n')
		files[r.file].Content = content
	}
	return analysis.Spec{Version: analysis.SpecVersion, Data: dataset.Source{Files: files}, Model: s.model, Priors: s.priors, Seed: s.rng.Uint64()}
}

// failure returns the named check if it failed.
func failure(r check.Report, name string) *analysis.Check {
	for _, c := range r.Checks {
		if c.Name == name && !c.Passed {
			return &c
		}
	}
	return nil
}

func failures(r check.Report) (texts []string) {
	for _, c := range r.Checks {
		if !c.Passed {
			texts = append(texts, c.Name+": "+c.Text)
		}
	}
	return texts
}

func offers(c *analysis.Check, flag string) bool {
	return slices.ContainsFunc(c.Remedies, func(r analysis.Remedy) bool { return strings.Contains(r.Flags, flag) })
}

func ftoa(v float64) string { return fmt.Sprintf("%.4g", v) }
