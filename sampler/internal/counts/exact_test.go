package counts

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

var quantiles = map[RatePrior][]float64{}

// plainMarginal is the evidence of a segment by the midpoint rule over the prior's quantiles.
func plainMarginal(r RatePrior, sum, length float64) float64 {
	const n = 2000
	total := 0.0
	for i := range n {
		// Substituting sin² for the quantile tames both tails.
		angle := (float64(i) + 0.5) / n * math.Pi / 2
		if len(quantiles[r]) == i {
			quantiles[r] = append(quantiles[r], r.Prior.Quantile(math.Pow(math.Sin(angle), 2)))
		}
		v, weight := quantiles[r][i], math.Sin(2*angle)*math.Pi/2/n
		if r.Direct {
			total += weight * math.Pow(v, sum) * math.Exp(-length*v)
		} else {
			total += weight * math.Gamma(sum+0.5) / math.Gamma(0.5) * math.Pow(v/(length*v+1), sum) / math.Sqrt(length*v+1)
		}
	}
	return total
}

func TestEnumerateAgreesWithBruteForce(t *testing.T) {
	type key struct {
		r RatePrior
		s span
	}
	known := map[key]float64{}
	for name, s := range setUps {
		m := s.model(t, short)
		evidence, weight := make([]float64, s.changes+1), make([]float64, s.changes+1)
		for _, places := range subsets(m) {
			w, z := 1.0, math.Exp(-m.logFactorials)
			for j := range len(places) + 1 {
				k := key{m.priors.Rates[j], m.segment(places, j)}
				if known[k] == 0 {
					known[k] = plainMarginal(k.r, floats.Sum(short[k.s.from:k.s.to]), float64(k.s.to-k.s.from))
				}
				z *= known[k]
				if j < len(places) {
					w *= math.Exp(m.priors.Places[j].LogDensity(float64(places[j])))
				}
			}
			evidence[len(places)] += w * z
			weight[len(places)] += w
		}
		models := 0.0
		for count, w := range weight {
			if w > 0 {
				evidence[count] /= w
				models++
			}
		}
		want := math.Log(floats.Sum(evidence) / models)
		floats.Scale(1/floats.Sum(evidence), evidence)
		if got, _ := m.Enumerate(); math.Abs(got.LnZ-want) > 1e-4 || !floats.EqualApprox(got.Changes, evidence, 1e-4) {
			t.Errorf("%s: got %v, want ln Z %v and %v", name, got, want, evidence)
		}
	}
}

func TestInterpolationAgreesWithQuadrature(t *testing.T) {
	for _, text := range []string{classic, "gamma(0.01,100)", "loguniform(1,1e7)"} {
		l := newLevel(RatePrior{Prior: parse(t, text)})
		for _, length := range []float64{1, 31, 32, 33, 777, 1e6} {
			for _, rate := range []float64{0, 0.01, 3, 40, 900} {
				sum := math.Round(rate * length)
				got, want := l.logMarginal(sum, length)-l.logFactor(sum, length), l.integrate(sum, length).logArea
				if !(math.Abs(got-want) < 1e-5) {
					t.Errorf("%s, %v counts in %v bins: %v, want %v", text, sum, length, got, want)
				}
			}
		}
	}
}

func TestQuadratureAgreesWithTheConjugateForm(t *testing.T) {
	for _, ab := range [][2]float64{{0.001, 1000}, {2, 3}, {1e4, 1e-3}} {
		a, b := ab[0], ab[1]
		text := "gamma(" + strconv.FormatFloat(a, 'g', -1, 64) + "," + strconv.FormatFloat(b, 'g', -1, 64) + ")"
		l := newLevel(RatePrior{parse(t, text), true})
		for _, sum := range []float64{0, 1, 50, 1e8} {
			want := logGamma(sum+a) - logGamma(a) - a*math.Log(b) - (sum+a)*math.Log(10+1/b)
			if got := l.logMarginal(sum, 10); !(math.Abs(got-want) < 1e-5) {
				t.Errorf("%s, %v counts: %v, want %v", text, sum, got, want)
			}
		}
	}
}

func TestCOUP551(t *testing.T) {
	text, err := os.ReadFile("../../../../shared/data/public/counts/COUP551_rates.dat")
	if err != nil {
		t.Skip("the counts of COUP 551 are not on this machine")
	}
	var y []float64
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		v, _ := strconv.ParseFloat(strings.Fields(line)[1], 64)
		y = append(y, v)
	}
	got, _ := setUp{changes: 5, free: true}.model(t, y).Enumerate()
	if want := []float64{0.0012, 0.0007, 0.670, 0.191, 0.098, 0.039}; !floats.EqualApprox(got.Changes, want, 5e-4) {
		t.Errorf("got %.4f, want %v", got.Changes, want)
	}
}

func TestEnumerateDeclinesOnlyWhatIsTooLong(t *testing.T) {
	y := simulate(1, 20000, 3)
	if _, ok := (setUp{changes: 2}).model(t, y).Enumerate(); ok {
		t.Error("two changes in 20,000 bins were enumerated")
	}
	if e, ok := (setUp{changes: 1}).model(t, y).Enumerate(); !ok || !finite(e.LnZ) {
		t.Errorf("one change in 20,000 bins gave %v", e)
	}
}

func TestRefusals(t *testing.T) {
	for want, y := range map[string][]float64{
		"no counts": nil, "row 2 holds 1.5": {1, 1.5}, "row 1 holds -2": {-2}, "row 1 holds NaN": {math.NaN()}, "add up": {1e13},
	} {
		if err := Check(y); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", y, err, want)
		}
	}
	for _, places := range [][]string{{"fixed(2.5)", "fixed(4)"}, {"fixed(3)"}, {"fixed(5)", "uniform(1,5)"}, {"fixed(2)", "fixed(8)"}} {
		if _, err := New(short, setUp{changes: 2, places: places}.priors(t)); err == nil || !strings.Contains(err.Error(), "no room") {
			t.Errorf("%v: got %v", places, err)
		}
	}
}

func BenchmarkEnumerate(b *testing.B) {
	m := setUp{changes: 5, free: true}.model(b, simulate(1, 500, 4, 500, 5))
	for b.Loop() {
		m.Enumerate()
	}
}
