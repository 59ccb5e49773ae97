package counts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tempera/sampler/diag"
)

// resetExactly puts a chain at an exact draw: places from the exact table, and
// each u by rejection under its peak.
func resetExactly(c *Chain) {
	c.places = c.guide.draw(c.rng)
	c.segments = make([]segment, len(c.places)+1)
	for j := range c.segments {
		l, s := c.levels[j], c.model.segment(c.places, j)
		p := l.peak(c.model.totals(s))
		ceiling := c.logWeight(l, s, p.at) + 1.2
		for u := p.draw(c.rng); ; u = p.draw(c.rng) {
			if c.accept(c.logWeight(l, s, u) - ceiling) {
				c.segments[j].u = u
				break
			}
		}
		c.drawRate(j)
	}
}

// drift returns the largest shift, in standard errors, that a few applications
// of a kernel make to bounded summaries of exact draws.
func drift(m *Model, method Method, kernel func(*Chain)) float64 {
	const n = 4000
	c := NewChain(m, method, rand.New(rand.NewPCG(1, 2)))
	summaries := func() []float64 {
		s, last := c.State(), len(c.places)
		return []float64{float64(last), float64(m.segment(s.Places, 0).to), float64(m.segment(s.Places, last).from),
			math.Atan(s.Rate(0)), math.Atan(s.Rate(2)), math.Atan(s.Rate(4) / 5), math.Atan(c.segments[0].u), math.Atan(c.segments[last].u)}
	}
	shifts := make([][]float64, 8)
	for range n {
		resetExactly(c)
		before := summaries()
		for range 3 {
			kernel(c)
		}
		for i, v := range summaries() {
			shifts[i] = append(shifts[i], v-before[i])
		}
	}
	worst := 0.0
	for _, shift := range shifts {
		if mean, sd := stat.MeanStdDev(shift, nil); sd > 0 {
			worst = max(worst, math.Abs(mean)/sd*math.Sqrt(n))
		}
	}
	return worst
}

const tolerance = 4.5 // standard errors

func TestEveryMethodLeavesThePosteriorAlone(t *testing.T) {
	for name, s := range setUps {
		for _, method := range []Method{Auto, Gibbs, Metropolis} {
			if z := drift(s.model(t, short), method, (*Chain).Step); z > tolerance {
				t.Errorf("%s, method %d: drifted by %.1f standard errors", name, method, z)
			}
		}
	}
}

func TestProposalsFromCoarseCellsLeaveThePosteriorAlone(t *testing.T) {
	m := setUps["free"].model(t, short)
	coarse := newTable(m, newLevels(m.priors.Rates), []int{1, 3, 4})
	z := drift(m, Auto, func(c *Chain) {
		exact := c.guide
		c.guide = coarse
		c.independent()
		c.guide = exact
	})
	if z > tolerance {
		t.Errorf("drifted by %.1f standard errors", z)
	}
}

func TestBrokenKernelsDrift(t *testing.T) {
	for name, kernel := range map[string]func(*Chain){
		"a proposal without its Hastings factor": func(c *Chain) { c.propose(c.guide.draw(c.rng), 0) },
		"b with the shape of its prior": func(c *Chain) {
			c.segments[0].u = math.Log((1 + c.segments[0].rate) / c.gamma(1))
		},
		"rate without its prior": func(c *Chain) {
			sum, length := c.model.totals(c.model.segment(c.places, 0))
			c.segments[0].rate = c.gamma(sum+1) / length
		},
	} {
		if z := drift(setUps["free"].model(t, short), Gibbs, kernel); z < 2*tolerance {
			t.Errorf("%s drifted by only %.1f standard errors", name, z)
		}
	}
}

// A kernel that never moves is invariant too. In these series, moves of one
// change at a time would stay for ever where they began.
func TestChainsMixBetweenSharpDistantChanges(t *testing.T) {
	plateau := func(n int) []float64 {
		low := slices.Repeat([]float64{10}, n)
		return slices.Concat(low, slices.Repeat([]float64{60}, n), low)
	}
	early := func(bins int) func(State) bool { return func(s State) bool { return s.Places[0] < bins/2 } }
	flare := slices.Repeat([]float64{5}, 1500)
	flare[700], flare[701] = 20, 20
	brief := setUp{changes: 3, free: true}.model(t, flare)
	exact, _ := brief.Enumerate()
	if p := exact.Changes[0]; p < 0.05 || p > 0.95 {
		t.Fatalf("the flare should be marginal, but P(no change) is %v", p)
	}
	for name, test := range map[string]struct {
		model *Model
		holds func(State) bool
		want  float64
	}{
		"either edge of a plateau":      {setUp{changes: 1}.model(t, plateau(30)), early(90), 0.5},
		"either edge of a long plateau": {setUp{changes: 1}.model(t, plateau(1001)), early(3003), 0.5},
		"a brief flare or none":         {brief, func(s State) bool { return len(s.Places) == 0 }, exact.Changes[0]},
	} {
		for _, method := range []Method{Auto, Gibbs, Metropolis} {
			c := NewChain(test.model, method, rand.New(rand.NewPCG(3, uint64(method))))
			hits := make([]float64, 8000)
			for i := range hits {
				c.Step()
				if test.holds(c.State()) {
					hits[i] = 1
				}
			}
			s := diag.New([][]float64{hits})
			if !(s.MCSE() < 0.07 && math.Abs(s.Mean()-test.want) < tolerance*s.MCSE()) {
				t.Errorf("%s, method %d: %.3f ± %.3f, want %.3f", name, method, s.Mean(), s.MCSE(), test.want)
			}
		}
	}
}

func TestGibbsThroughAWindowFindsTheExactMean(t *testing.T) {
	m := setUp{changes: 1, rates: []string{"rate=fixed(5)", "rate=fixed(5.2)"}}.model(t, simulate(5, 800, 5, 700, 5.2))
	c := NewChain(m, Gibbs, rand.New(rand.NewPCG(5, 0)))
	var total, want float64
	for k := 1; k < m.bins; k++ {
		s := State{Places: []int{k}, Rates: []float64{5, 5.2}}
		weight := math.Exp(m.LogLikelihood(s) - m.LogLikelihood(c.State()))
		total, want = total+weight, want+weight*float64(k)
	}
	places := make([]float64, 10000)
	for i := range places {
		c.movePlace(0)
		places[i] = float64(c.places[0])
	}
	if s := diag.New([][]float64{places}); !(math.Abs(s.Mean()-want/total) < tolerance*s.MCSE()) {
		t.Errorf("mean place %.1f ± %.1f, want %.1f", s.Mean(), s.MCSE(), want/total)
	}
}

func TestManyChangesInALongSeriesAreFound(t *testing.T) {
	y := simulate(4, 5000, 1e6, 3, 1.1e6, 4000, 1e6, 1, 9e5, 2000, 1.01e6, 9000, 1e6)
	m := setUp{changes: 8, free: true}.model(t, y)
	c := NewChain(m, Auto, rand.New(rand.NewPCG(4, 0)))
	for range 50 {
		c.Step()
	}
	s, want := c.State(), []int{5000, 5003, 9003, 9004, 11004}
	if !slices.Equal(s.Places, want) {
		t.Errorf("changes at %v, want %v", s.Places, want)
	}
	if v := m.LogPrior(s) + m.LogLikelihood(s); !finite(v) {
		t.Errorf("ln posterior is %v", v)
	}
}

func BenchmarkStep(b *testing.B) {
	c := NewChain(setUp{changes: 5, free: true}.model(b, simulate(1, 10, 5, 3, 20, 33, 8)), Auto, rand.New(rand.NewPCG(1, 1)))
	for b.Loop() {
		c.Step()
	}
}
