package curves

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

// plainOrbit is the first orbit of a row. The tables here start at time 0.
func plainOrbit(of func(name string) float64) simulate.Planet {
	return simulate.Planet{P: of("P1"), K: of("K1"), E: of("e1"), Omega: of("omega1"), Phase: of("phase1")}
}

func TestAnEpochFarFromTheDataSetsThePhase(t *testing.T) {
	const period = "--prior P1=uniform(3,30) "
	for flags, check := range map[string]func(p simulate.Planet, of func(string) float64) bool{
		// At conjunction θ + ω is 90°, so the velocity is K·e·cos ω and falling.
		period + "--prior tc1=normal(-5000,1)": func(p simulate.Planet, of func(string) float64) bool {
			tc := of("tc1")
			return math.Abs(tc+5000) < 6 && math.Abs(p.Velocity(tc)-p.K*p.E*math.Cos(p.Omega*degree)) < 1e-6 && p.Velocity(tc+1e-5) < p.Velocity(tc)
		},
		period + "--prior tp1=uniform(9000,9030)": func(p simulate.Planet, of func(string) float64) bool {
			return of("tp1") >= 9000 && math.Abs(p.Velocity(of("tp1"))-p.K*(1+p.E)*math.Cos(p.Omega*degree)) < 1e-6
		},
	} {
		m, rng := mustFlag(t, flags, activeStar()), rand.New(rand.NewPCG(1, 2))
		for range 100 {
			row := drawRow(m, rng)
			of := func(name string) float64 { return value(m, row, name) }
			if p := plainOrbit(of); !check(p, of) || math.Abs(m.Predict(row, []float64{17}, 1)[0]-p.Velocity(17)) > 1e-7 {
				t.Fatalf("%s: the orbit is %+v, with tc %v and tp %v", flags, p, of("tc1"), of("tp1"))
			}
		}
	}
}

func TestAMassSetsTheAmplitudeAndASizeTheDensity(t *testing.T) {
	const year = "--prior P1=fixed(365.256) --prior e1=fixed(0) --stellar-mass 1 "
	for flags, wanted := range map[string]map[string]float64{
		year + "--prior msini1=fixed(1)": {"K1": 28.41, "msiniEarth1": 317.83},
		year + "--prior msiniEarth1=fixed(0.5) --prior inclination1=fixed(30) --prior radius1=fixed(1)": {"K1": 0.04473, "massEarth1": 1, "density1": 5.495},
	} {
		m := mustFlag(t, flags, activeStar())
		row := drawRow(m, rand.New(rand.NewPCG(1, 2)))
		for name, want := range wanted {
			if got := value(m, row, name); !near(got, want, 1e-3) {
				t.Errorf("%s: %s is %v, want %v", flags, name, got, want)
			}
		}
	}
}

func TestABinaryMatchesThePlainTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	table := simulate.Binary(rng, 21, 100, 300, simulate.Planet{P: 9, K: 40000, E: 0.2}, 50000)
	for _, flags := range []string{"", "--prior e=fixed(0)", "--prior tc1=uniform(0,9)"} {
		m := mustFlag(t, flags, table)
		for range 20 {
			row := drawRow(m, rng)
			of := func(name string) float64 { return value(m, row, name) }
			p, want := plainOrbit(of), 0.0
			for i, x := range table.X {
				v, jitter := p.Velocity(x), of("jitter")
				if table.Star[i] == 1 {
					v, jitter = -v*of("KB1")/p.K, of("jitterB")
				}
				want += distuv.Normal{Mu: of("offset") + v, Sigma: math.Hypot(table.Sigma[i], jitter)}.LogProb(table.Y[i])
			}
			if got := m.NewLikelihood().Log(row); !near(got, want, 1e-8) {
				t.Fatalf("%q: ln L is %v, want %v", flags, got, want)
			}
			// The usual constant, for km/s, days and solar masses.
			total := 1.0361e-7 * math.Pow(1-p.E*p.E, 1.5) * math.Pow((p.K+of("KB1"))/1000, 3) * p.P
			if !near(of("massA1")+of("massB1"), total, 1e-4) || !near(of("massB1")/of("massA1"), p.K/of("KB1"), 1e-12) || !near(of("massRatio1"), p.K/of("KB1"), 1e-12) {
				t.Fatalf("%q: the masses are %v and %v, which should add up to %v", flags, of("massA1"), of("massB1"), total)
			}
		}
	}
}

func TestImpossibleOrbitsAreExplained(t *testing.T) {
	one, two := activeStar(), simulate.Binary(rand.New(rand.NewPCG(3, 4)), 10, 100, 1, simulate.Planet{P: 9, K: 40}, 50)
	for _, c := range []struct {
		table       *dataset.Table
		flags, want string
	}{
		{one, "--prior tc1=normal(3,1) --prior phase1=uniform(0,1)", "phase1 and tc1 both have priors"},
		{one, "--prior tc=normal(3,1) --prior tp=normal(3,1)", "tc and tp both have priors"},
		{one, "--prior K1=uniform(0,9) --prior msini1=uniform(0,1) --stellar-mass 1", "K1 and msini1 both have priors"},
		{one, "--prior msini1=uniform(0,1)", "needs the mass of the star"},
		{two, "--prior msini1=uniform(0,1)", "that of the two stars"},
		{two, "--gp sho", "these data hold two stars"},
	} {
		if _, err := flagged(c.flags, c.table); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.flags, err, c.want)
		}
	}
}
