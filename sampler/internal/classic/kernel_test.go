package classic

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tempera/internal/catalog"
	"tempera/internal/target"
	"tempera/sampler"
)

func circleKernel(s catalog.Sampler) (sampler.Kernel, error) {
	d, _ := target.New(target.Choice{Name: "circle"})
	return catalog.NewKernel(s, catalog.KernelSetup{Target: d.Target(), Start: d.Start, Widths: []float64{0.01, 0.01}}, rand.New(rand.NewPCG(1, 1)))
}

func burntKernel(t *testing.T, s catalog.Sampler) sampler.Kernel {
	t.Helper()
	k, err := circleKernel(s)
	if err != nil {
		t.Fatal(err)
	}
	for n := 0; s.Burning(k, n); n++ {
		k.Step()
	}
	k.Freeze()
	return k
}

func TestAGivenWidthIsKeptAndAnyOtherIsTuned(t *testing.T) {
	for _, name := range []string{"metropolis", "componentwise", "tempering", "simulated-tempering", "flattening", "hamiltonian"} {
		k, seen := burntKernel(t, catalog.Sampler{Name: name, Widths: map[string]float64{"x2": 0.3}}), 0
		k.Observe(func(e *sampler.Event) {
			if e.Widths == nil {
				return
			}
			seen++
			if e.Widths[0] < 0.2 || e.Widths[1] != 0.3 {
				t.Fatalf("%s has the widths %v", name, e.Widths)
			}
		})
		for range 20 {
			k.Step()
		}
		if seen == 0 {
			t.Errorf("%s proposed nothing", name)
		}
	}
}

func TestTheFourLadders(t *testing.T) {
	for _, c := range []struct {
		catalog.Sampler
		want []float64
	}{
		{catalog.Sampler{Name: "apt"}, []float64{1, 0.7525, 0.505, 0.2575, 0.01}},
		{catalog.Sampler{Name: "tempering", Ladder: "geometric", Rungs: 4}, []float64{1, 0.5, 0.25, 0.125}},
		{catalog.Sampler{Name: "tempering", Betas: []float64{1, 0.2, 0}}, []float64{1, 0.2, 0}},
		{catalog.Sampler{Name: "tempering", Rungs: 2}, []float64{1, 0}},
	} {
		got := ladderOf(burntKernel(t, c.Sampler)).Betas
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%+v has the ladder %v", c.Sampler, got)
		}
	}
}

func TestBurnInWaitsForAPTsControl(t *testing.T) {
	c := controlOf(burntKernel(t, catalog.Sampler{Name: "apt", Burn: 10, Width: 50}), []sampler.Axis{{Name: "a"}, {Name: "b"}})
	last := len(c.Errors) - 1
	if last < 1 || c.Widths["a"][0] != 50 || c.Widths["b"][last] > 10 || math.Abs(c.Errors[last]) > math.Sqrt(250) {
		t.Errorf("%+v", c)
	}
}

func TestBadSamplerSettingsAreExplained(t *testing.T) {
	for says, s := range map[string]catalog.Sampler{
		"choose from auto, metropolis": {Name: "metropolsi"}, "not a Markov chain": {Name: "plain"},
		"must be positive": {Width: -1}, "width of x1": {Widths: map[string]float64{"x1": math.NaN()}},
		"those are x1, x2": {Start: map[string]float64{"x": 1}}, "too few": {Name: "stretch", Walkers: 3},
		"no ladder called": {Ladder: "steep"}, "needs its values": {Ladder: "typed"},
		"must fall": {Name: "tempering", Betas: []float64{1, 2}}, `"gibs"`: {Rivals: []catalog.Sampler{{Name: "gibs"}}},
	} {
		if _, err := circleKernel(s); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%+v gave %v, want a mention of %s", s, err, says)
		}
	}
}
