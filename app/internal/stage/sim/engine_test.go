package sim

import (
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"tempera/internal/wire"
	"tempera/sampler/analysis"
)

var plane = Look{Axes: [2]int{0, 1}, Burn: -1}

type run struct {
	*Engine
	t    *testing.T
	look Look
}

func setupOf(t *testing.T, link string) *Setup {
	t.Helper()
	parsed, err := analysis.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	return &Setup{Spec: parsed.Spec}
}

func start(t *testing.T, link string) *run {
	t.Helper()
	r := &run{NewEngine(Teaching()), t, plane}
	r.load(link, false)
	return r
}

func (r *run) load(link string, carry bool) Frame {
	r.t.Helper()
	s := setupOf(r.t, link)
	s.Carry = carry
	f := r.Do(Order{Setup: s, Look: r.look})
	if f.Problem != "" {
		r.t.Fatalf("%s: %s", link, f.Problem)
	}
	return f
}

func (r *run) play(proposals int) Frame {
	return r.Do(Order{Proposals: proposals, Budget: time.Hour, Look: r.look, Read: true})
}

func TestSpeedDoesNotChangeTheDraws(t *testing.T) {
	for _, method := range append(analysis.SamplerNames()[1:], "plain", "rejection", "importance") {
		link := "chains=2&sampler=" + method
		slow, fast := start(t, link), start(t, link)
		for n := range 60 {
			slow.look.Burn, slow.look.Column = n, n%3
			slow.play(n)
		}
		slow.look = plane
		a, b := slow.play(0).Lanes[0], fast.play(60 * 59 / 2).Lanes[0]
		if a.Steps == 0 || !reflect.DeepEqual(a.Chains, b.Chains) || !reflect.DeepEqual(a.Recent, b.Recent) {
			t.Errorf("%s differs after %d steps", method, a.Steps)
		}
	}
}

func TestTheStageStandsWhereTheKernelDoes(t *testing.T) {
	for _, method := range []string{"stretch", "tempering", "gibbs"} {
		r := start(t, "steps=200&sampler="+method)
		f := r.play(1e6)
		for i, s := range r.lanes[0].chains[0].kernel.States() {
			if got := f.Lanes[0].Chains[0].Heads.At(i); !f.Done || got != plane.project(s.X) {
				t.Errorf("%s: %v is shown, and the kernel is at %v", method, got, s.X)
			}
		}
	}
}

// The errors of a mean are right if the scatter over seeds, in units of them, is 1.
func TestStatedErrorsMatchTheScatterOverSeeds(t *testing.T) {
	const seeds = 60
	for _, link := range []string{
		"target=circle&width=1", "target=ellipse&sampler=stretch&walkers=8&burn=200", "target=circle&sampler=gibbs&width=1&chains=4",
		"target=cubic&sampler=rejection", "target=normal&sampler=plain", "target=normal&sampler=importance&estimate=beyond-4",
	} {
		r, squares := start(t, link), 0.0
		for seed := range uint64(seeds) {
			s := setupOf(t, link)
			s.Spec.Seed = seed
			got := r.Do(Order{Setup: s, Proposals: 24000, Budget: time.Hour, Look: plane, Read: true}).Readings[0]
			z := (got.Mean - got.Exact) / got.Error
			squares += z * z
		}
		if scatter := math.Sqrt(squares / seeds); !(math.Abs(scatter-1) < 4/math.Sqrt(2*seeds)) {
			t.Errorf("%s: the scatter is %.2f times the stated error", link, scatter)
		}
	}
}

// Under Gibbs, x is autoregressive with coefficient r², so τ = (1 + r²)/(1 − r²).
func TestAutocorrelationOfGibbsIsTheKnownOne(t *testing.T) {
	const a = 0.9375 * 0.9375
	got := start(t, "target=ellipse&sampler=gibbs&width=1").play(400_000).Readings[0]
	// Some 800 blocks fix τ to a tenth; 8,192 steps fix ρ to 0.04.
	if want := (1 + a) / (1 - a); math.Abs(got.Tau/want-1) > 0.3 {
		t.Errorf("τ is %v, want %v", got.Tau, want)
	}
	for i, lag := range got.Lags {
		if math.Abs(got.Rho[i]-math.Pow(a, lag)) > 0.12 {
			t.Errorf("ρ(%v) is %v, want %v", lag, got.Rho[i], math.Pow(a, lag))
		}
	}
}

func TestDirectMethodsKnowTheExactAnswers(t *testing.T) {
	for link, want := range map[string]float64{
		"target=normal&sampler=plain": 0.6826895, "target=circle&sampler=importance": 0.6826895,
		"target=normal&sampler=importance&estimate=beyond-4": 3.167124e-5, "target=ridge&sampler=plain": 0.954392,
	} {
		if got := start(t, link).play(1).Readings[0]; math.Abs(got.Exact/want-1) > 2e-4 || got.Boxed {
			t.Errorf("%s: %v, want %v", link, got.Exact, want)
		}
	}
	if !start(t, "target=rosenbrock&sampler=rejection").play(1).Readings[0].Boxed {
		t.Error("the banana runs out of its box, and that is not said")
	}
}

func TestRivalsSpendEqually(t *testing.T) {
	lanes := start(t, "target=ridge&rival=stretch&rival=hamiltonian").play(3000).Lanes
	for _, l := range lanes {
		if gap := l.Evaluations - lanes[0].Evaluations; gap < -22 || gap > 22 || l.Steps == 0 {
			t.Errorf("%s has spent %d against %d", l.Method, l.Evaluations, lanes[0].Evaluations)
		}
	}
}

func TestALiveChangeCarriesOnFromTheSamePlace(t *testing.T) {
	r := start(t, "sampler=stretch&walkers=10")
	before := r.play(505).Lanes[0].Chains[0].Heads
	after := r.load("sampler=stretch&walkers=20", true).Lanes[0]
	if heads := after.Chains[0].Heads; heads.Len() != 20 || !reflect.DeepEqual(heads[:20], before) || after.Steps != 0 {
		t.Errorf("%v became %v", before, heads)
	}
}

func TestTheMarkerCannotBeDraggedIntoAdaptation(t *testing.T) {
	for link, want := range map[string]int{"width=1&burn=400": 10, "burn=400": 400} {
		r := start(t, link)
		r.look.Burn = 10
		if got := r.play(900).Lanes[0].Burn; got != want {
			t.Errorf("%s: the marker is at %d, want %d", link, got, want)
		}
	}
}

func TestALongRunIsBounded(t *testing.T) {
	r := start(t, "sampler=stretch&walkers=60&chains=4")
	f, record := r.play(1_500_000), r.lanes[0].record
	if size := len(wire.Marshal(f)); size > 150_000 || len(record.sample.values) > 400_000 || len(record.blocks) > mostBlocks {
		t.Errorf("a frame is %d bytes, and the record holds %d values", size, len(record.sample.values))
	}
	// The histogram of y against the true marginal, which it matches to a few thousandths.
	h, d := f.Readings[0].Histograms[1], r.world.Density
	for i, centre := range h.Centres {
		if want := d.Marginal(1, centre); math.Abs(h.Heights[i]-want) > 0.02 {
			t.Errorf("the density at %.2f is %.3f, want %.3f", centre, h.Heights[i], want)
		}
	}
}

func TestSetUpsThatCannotRunAreExplained(t *testing.T) {
	for link, says := range map[string]string{
		"target=poisson&sampler=stretch": "whole number", "target=poisson&sampler=plain": "continuous",
		"sampler=tempering&rungs=50": "room for 40", "target=cubic&sampler=plain&estimate=beyond-4": "outside",
		"target=gaussian&sampler=plain": "one or two dimensions", "target=gaussian&dimension=500&sampler=stretch": "stops at 200",
		"sampler=auto": "metropolis", "start.z=1": "not a free parameter",
	} {
		f := NewEngine(Teaching()).Do(Order{Setup: setupOf(t, link), Proposals: 1})
		if !strings.Contains(f.Problem, says) || f.Lanes != nil {
			t.Errorf("%s gave %q", link, f.Problem)
		}
	}
}
