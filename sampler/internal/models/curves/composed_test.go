package curves

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/simulate"
)

func flagged(flags string, table *dataset.Table) (*model.Model, error) {
	s, err := spec.Apply(spec.Spec{}, flags)
	if err == nil {
		err = spec.Check(s)
	}
	if err != nil {
		return nil, err
	}
	return New(s, table)
}

func mustFlag(t *testing.T, flags string, table *dataset.Table) *model.Model {
	t.Helper()
	m, err := flagged(flags, table)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func drawRow(m *model.Model, rng *rand.Rand) []float64 {
	row := append(m.Priors.Centre(), make([]float64, len(m.Parameters)-m.Own)...)
	m.Priors.Draw(rng, row)
	m.Complete(row)
	return row
}

func openAll(m *model.Model) *model.Likelihood {
	return m.NewOpenLikelihood(func(_, _ int) bool { return true })
}

// activeStar has two instruments, and the columns fwhm and gappy.
func activeStar() *dataset.Table {
	rng := rand.New(rand.NewPCG(6, 1))
	t := simulate.Share(simulate.Velocities(rng, 23, 300, 2, 1), []string{"harps-n", "b"}, []float64{0, 500})
	fwhm, gappy := make([]float64, len(t.X)), make([]float64, len(t.X))
	for i := range fwhm {
		fwhm[i], gappy[i] = 7000+rng.NormFloat64(), rng.NormFloat64()
	}
	gappy[4] = math.NaN()
	t.Columns = []dataset.Column{{Name: "fwhm", Values: fwhm}, {Name: "gappy", Values: gappy}}
	return t
}

func wholeNumbers(most int) *dataset.Table {
	rng := rand.New(rand.NewPCG(7, 1))
	t := lineData()
	for i := range t.Y {
		t.Y[i] = float64(rng.IntN(most + 1))
	}
	return t
}

func TestEachFamilyMatchesItsDistribution(t *testing.T) {
	const positive = " --prior amplitude=uniform(0,0.4) --prior baseline=uniform(0.1,0.5)"
	for flags, c := range map[string]struct {
		table   *dataset.Table
		density func(y, mean, scale, nu float64) float64
	}{
		"--likelihood student --regress fwhm": {activeStar(), func(y, mean, scale, nu float64) float64 {
			return distuv.StudentsT{Mu: mean, Sigma: scale, Nu: nu}.LogProb(y)
		}},
		"--likelihood student --noise scale": {lineData(), func(y, mean, scale, nu float64) float64 {
			return distuv.StudentsT{Mu: mean, Sigma: scale, Nu: nu}.LogProb(y)
		}},
		"--likelihood poisson" + positive:   {wholeNumbers(4), func(y, mean, _, _ float64) float64 { return distuv.Poisson{Lambda: mean}.LogProb(y) }},
		"--likelihood bernoulli" + positive: {wholeNumbers(1), func(y, mean, _, _ float64) float64 { return distuv.Bernoulli{P: mean}.LogProb(y) }},
	} {
		m, rng := mustFlag(t, flags, c.table), rand.New(rand.NewPCG(1, 2))
		for range 20 {
			row := drawRow(m, rng)
			var want float64
			errs := m.Errors(row)
			for i, r := range m.Residuals(row) {
				want += c.density(c.table.Y[i], c.table.Y[i]-r, errs[i], value(m, row, "nu"))
			}
			for _, got := range []float64{m.NewLikelihood().Log(row), openAll(m).Exact(row)} {
				if !(math.Abs(got-want) < 1e-9*math.Abs(want)) {
					t.Fatalf("%s: ln L is %v, want %v", flags, got, want)
				}
			}
		}
	}
}

func TestARegressorIsCentredWithinEachInstrument(t *testing.T) {
	table := activeStar()
	m := mustFlag(t, "--planets 0 --regress fwhm", table)
	row := drawRow(m, rand.New(rand.NewPCG(1, 2)))
	var own [2][]float64
	for i, v := range table.Columns[0].Values {
		own[table.Instrument[i]] = append(own[table.Instrument[i]], v)
	}
	for i, got := range m.Offsets(row) {
		name := table.Instruments[table.Instrument[i]]
		want := value(m, row, "offset_"+name) + value(m, row, "beta_fwhm_"+name)*(table.Columns[0].Values[i]-stat.Mean(own[table.Instrument[i]], nil))
		if math.Abs(got-want) > 1e-8 {
			t.Fatalf("row %d: %v, want %v", i, got, want)
		}
	}
}

func TestTiesHoldAndLinearOnesStayOpen(t *testing.T) {
	for _, c := range []struct {
		flags string
		table *dataset.Table
		open  int
		// zero is a derived quantity that vanishes if the tie holds.
		zero string
	}{
		{"--lines 2 --tie area2=area1/2.94 --tie centre2=centre1+d --prior d=uniform(2,9)", lineData(), 2, "area1-2.94*area2"},
		{"--lines 3 --tie amplitude3=amplitude1+2*amplitude2+1 --tie fwhm2=fwhm1", lineData(), 3, "width1-width2"},
		{"--lines 2 --tie amplitude2=r*amplitude1 --prior r=uniform(0,1)", lineData(), 2, "amplitude2/amplitude1-r"},
		{"--lines 2 --tie amplitude2=amplitude1^2", lineData(), 1, "amplitude2-amplitude1^2"},
		{"--lines 1 --tie width1=1+amplitude1^2", lineData(), 1, "width1-1-amplitude1^2"},
		{"--planets 2 --tie P2=2*P1 --tie omega2=omega1 --tie 'offset_b=`offset_harps-n`+500'", activeStar(), 3, "P2-2*P1"},
		{"--planets 2 --tie K2=K1/2 --gp sho --regress fwhm", activeStar(), 5, "K1-2*K2"},
	} {
		m, rng := mustFlag(t, c.flags+" --derive zero="+c.zero, c.table), rand.New(rand.NewPCG(1, 2))
		whole, open := m.NewLikelihood(), openAll(m)
		if open.Width != c.open {
			t.Errorf("%s: %d coefficients are open, want %d", c.flags, open.Width, c.open)
		}
		for range 20 {
			row := drawRow(m, rng)
			if got, want := viaGram(open, row), whole.Log(row); !(math.Abs(got-want) < 1e-8*math.Abs(want)) || math.Abs(value(m, row, "zero")) > 1e-9 {
				t.Fatalf("%s: ln L is %v with open amplitudes and %v without; the tie is out by %v", c.flags, got, want, value(m, row, "zero"))
			}
		}
	}
}

func TestImpossibleCompositionsAreExplained(t *testing.T) {
	for flags, want := range map[string]string{
		"--planets 2 --tie P1=P2 --tie P2=2*P1":  "circle",
		"--derive a=b --derive b=a":              "circle",
		"--tie P1=2*Q":                           `"Q" is an unknown name`,
		"--tie Q=2":                              "no such parameter",
		"--tie P1=2*":                            "the tie of P1",
		"--tie asini1=4":                         "tie one of those",
		"--tie P1=3 --prior P1=uniform(1,9)":     "takes no prior",
		"--tie P1=3 --prior K1=uniform(0,P1)":    "cannot be a bound",
		"--derive K1=2":                          "is taken",
		"--regress gappy":                        "has gaps",
		"--regress bis":                          "the other columns are fwhm, gappy",
		"--regress fwhm,fwhm":                    "twice",
		"--likelihood poisson":                   "needs counts",
		"--likelihood bernoulli":                 "0 or 1",
		"--likelihood poisson --noise scale":     "no jitter or scale",
		"--likelihood student --gp sho":          "cannot go with",
		"--gp rotation --prior gpMix=fixed(-.5)": "covariance would not be positive",
	} {
		if _, err := flagged(flags, activeStar()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", flags, err, want)
		}
	}
}
