package chain

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/auto/proposal"
	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models/curves"
	"tempera/sampler/internal/simulate"
	"tempera/sampler/internal/space"
)

// fixture is a kernel on data so weak that rejection sampling from the
// prior gives exact draws.
type fixture struct {
	*Kernel
	likelihood *model.Likelihood
	ceiling    float64
}

func newFixture(t *testing.T, o spec.Spec, table *dataset.Table) fixture {
	t.Helper()
	if table.Kind == dataset.Spectrum {
		o.Model.Sign = "emission"
	}
	m, err := curves.New(o, table)
	if err != nil {
		t.Fatal(err)
	}
	s, meter, rng := space.New(m, true), &budget.Meter{Cost: m.Cost(), Pause: func(float64) {}}, rand.New(rand.NewPCG(7, 8))
	searcher := search.New(s, 1, meter, rng)
	peaks, _ := searcher.Run(nil)
	q := proposal.New(s, peaks, searcher.Scan, rng)
	f := fixture{Kernel: New(s, q, peaks[0], meter, rng), likelihood: m.NewLikelihood()}
	// No fit is better than a perfect one with no jitter.
	for _, sigma := range table.Sigma {
		f.ceiling -= math.Log(sigma * math.Sqrt(2*math.Pi))
	}
	// Lowering what counts as heavy makes the choice of move depend strongly on the state.
	f.LocalShare, f.Typical = 0.1, f.Typical-2
	return f
}

func (f fixture) exactDraws(beta float64) (draws [][]float64) {
	m := f.Space.Model
	for x := m.Priors.Centre(); len(draws) < 3000; {
		m.Priors.Draw(f.rng, x)
		if beta*(f.likelihood.Log(x)-f.ceiling) > -f.rng.ExpFloat64() {
			m.Order(x)
			draws = append(draws, slices.Clone(x))
		}
	}
	return draws
}

// features are bounded functions of a state, whose means a valid move leaves alone.
func (f fixture) features(x []float64) []float64 {
	m := f.Space.Model
	list := []float64{math.Tanh((f.likelihood.Log(x) - f.ceiling) / 5)}
	for i := range m.Own {
		u := m.Priors.Of(i).CDF(m.Priors.Wrap(i, x[i]))
		list = append(list, u, math.Abs(u-0.5))
	}
	return list
}

// drift applies a move a few times to each exact draw. It returns the largest
// change in a feature's mean, in standard errors, and the share of draws that moved.
func (f fixture) drift(draws [][]float64, s *state, move func(*state)) (worst, moved float64) {
	var changes [][]float64
	for _, x := range draws {
		f.Space.Place(s.Point, x)
		s.forget()
		before := f.features(s.X)
		for range 6 {
			move(s)
		}
		after := f.features(s.X)
		if changes == nil {
			changes = make([][]float64, len(after))
		}
		for i := range after {
			changes[i] = append(changes[i], after[i]-before[i])
		}
		if !slices.Equal(before, after) {
			moved += 1 / float64(len(draws))
		}
	}
	for _, change := range changes {
		if mean, sd := stat.MeanStdDev(change, nil); sd > 1e-9 {
			worst = max(worst, math.Abs(mean)/sd*math.Sqrt(float64(len(change))))
		}
	}
	return worst, moved
}

func problem(t *testing.T, name string) fixture {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 9))
	orbit := simulate.Velocities(rng, 6, 30, 2, 0, simulate.Planet{P: 9, K: 4})
	line := simulate.Spectrum(rng, 6, 1, simulate.Gaussian(2, 3, 0.7))
	switch name {
	case "two planets":
		return newFixture(t, spec.Spec{Model: catalog.Model{Components: new(2), Noise: "jitter"}, Priors: map[string]string{
			"P": "loguniform(4,40)", "K": "modjeffreys(0.5,8)", "offset": "uniform(-3,3)", "jitter": "modjeffreys(1,4)",
		}}, orbit)
	case "unlike planets":
		return newFixture(t, spec.Spec{Model: catalog.Model{Components: new(2), Noise: "none"}, Priors: map[string]string{
			"P": "loguniform(4,40)", "K1": "uniform(2,6)", "K2": "gamma(2,1)", "e": "rayleigh(0.3)", "omega2": "normal(10,80)", "offset": "normal(0,2)",
		}}, orbit)
	case "known planets":
		return newFixture(t, spec.Spec{Model: catalog.Model{Components: new(2), Noise: "none", Likelihood: catalog.Student}, Priors: map[string]string{
			"P1": "normal(9,0.1)", "tc1": "normal(-20,1)", "e1": "uniform(0,0.6)", "msiniEarth1": "uniform(0,20)", "stellarMass": "normal(1,0.1)",
			"P2": "loguniform(12,40)", "e2": "fixed(0)", "K2": "uniform(0,3)", "offset": "uniform(-3,3)", "nu": "loguniform(2,30)",
		}}, orbit)
	case "two stars":
		return newFixture(t, spec.Spec{Model: catalog.Model{Noise: "none"}, Priors: map[string]string{
			"P": "loguniform(4,40)", "K": "modjeffreys(0.5,8)", "KB": "uniform(0,6)", "offset": "uniform(-3,3)",
		}}, simulate.Binary(rng, 6, 30, 2, simulate.Planet{P: 9, K: 3}, 4))
	default:
		return newFixture(t, spec.Spec{Model: catalog.Model{Components: new(2), Noise: "none"}, Priors: map[string]string{
			"amplitude": "loguniform(0.1,5)", "centre2": "uniform(1,6)", "centre1": "uniform(1,centre2)", "width": "uniform(0.4,1)", "baseline": "uniform(-1,1)",
		}}, line)
	}
}

// limit is in standard errors. The test looks at some thousand features in all.
const limit = 4.5

func TestEveryMoveLeavesThePosteriorInvariant(t *testing.T) {
	for _, name := range []string{"two planets", "unlike planets", "known planets", "two stars", "linked lines"} {
		f := problem(t, name)
		for _, s := range []*state{&f.cold, {Point: f.Space.NewPoint(), beta: 0.4}, {Point: f.Space.NewPoint()}} {
			moves := map[string]func(*state) bool{TemperedMove: f.tempered, RedrawMove: f.redraw, WalkMove: f.walk, ComponentwiseMove: f.componentwise, ExchangeMove: f.exchange}
			if len(f.rivals) == 0 || name == "linked lines" {
				delete(moves, ExchangeMove)
			}
			if s.beta == 0 {
				moves = map[string]func(*state) bool{TemperedMove: f.tempered}
			}
			draws := f.exactDraws(s.beta)
			for _, which := range slices.Sorted(maps.Keys(moves)) {
				move := func(s *state) { moves[which](s) }
				if s == &f.cold {
					// A cold move is balanced together with the chance of choosing it.
					move = func(s *state) {
						if f.rng.Float64() < f.localChance(f.coldWeight()) {
							moves[which](s)
						}
					}
				}
				if worst, moved := f.drift(draws, s, move); worst > limit || moved < 0.05 {
					t.Errorf("%s, %s at β = %v: a mean drifts by %.1f standard errors, and %.2f of the draws moved", name, which, s.beta, worst, moved)
				}
			}
			if s == &f.cold {
				if worst, moved := f.drift(draws, s, func(*state) { f.Move() }); worst > limit || moved < 0.5 {
					t.Errorf("%s, the whole cold kernel: a mean drifts by %.1f standard errors, and %.2f of the draws moved", name, worst, moved)
				}
				checkBrokenMovesFail(t, name, f, draws)
			}
		}
	}
}

func checkBrokenMovesFail(t *testing.T, name string, f fixture, draws [][]float64) {
	t.Helper()
	noHastings := func(s *state) {
		f.Proposal.Draw(f.rng, f.trial.Z)
		if w := f.weigh(1); w > math.Inf(-1) {
			f.decide(s, w, math.NaN(), 0)
		}
	}
	uncorrectedLinearDraws := func(s *state) {
		space.DrawReference(f.rng, f.trial.Z)
		f.Space.Order(f.trial.Z)
		if f.weigh(1) > math.Inf(-1) && f.trial.LogLikelihood-s.LogLikelihood > -f.rng.ExpFloat64() {
			s.Set(f.trial)
		}
	}
	for i, move := range []func(*state){noHastings, uncorrectedLinearDraws} {
		if worst, _ := f.drift(draws, &f.cold, move); worst <= limit {
			t.Errorf("%s: broken move %d passes, drifting by only %.1f standard errors", name, i, worst)
		}
	}
}

// A sweep, swaps and all, must keep every rung at its own tempered density.
func TestSweepLeavesTheLadderInvariant(t *testing.T) {
	f := problem(t, "two planets")
	f.SetLadder([]float64{1, 0.3, 0})
	draws := [][][]float64{f.exactDraws(1), f.exactDraws(0.3), f.exactDraws(0)}
	calls := 0
	worst, moved := f.drift(draws[0], &f.cold, func(*state) {
		for i := 1; calls%6 == 0 && i < 3; i++ {
			f.Space.Place(f.rung(i).Point, draws[i][calls/6])
			f.rung(i).forget()
		}
		calls++
		f.Sweep()
	})
	if worst > limit || moved < 0.3 {
		t.Errorf("a mean of the cold rung drifts by %.1f standard errors, and %.2f of the draws moved", worst, moved)
	}
}

func TestAMoveDoesNotAllocate(t *testing.T) {
	f := problem(t, "two planets")
	f.SetLadder([]float64{1, 0.3, 0})
	f.SweepsAMove = 0.5
	if n := testing.AllocsPerRun(500, f.Move); n != 0 {
		t.Errorf("%v allocations a step", n)
	}
}
