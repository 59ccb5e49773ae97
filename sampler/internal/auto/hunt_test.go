package auto_test

import (
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"tempera/internal/role"
	"tempera/internal/spec"
	"tempera/sampler/analysis"
	"tempera/sampler/internal/auto"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models/curves"
	"tempera/sampler/internal/simulate"
	"tempera/sampler/internal/space"
)

// shortfall is how far in ln Z, or in a peak's log mass, a blind search may fall below a guided one.
const shortfall = 3

// trial is a simulated system, and its model.
type trial struct {
	simulate.System
	model *model.Model
	rng   *rand.Rand
}

func (tr trial) truth() []float64 {
	x := tr.model.Priors.Centre()
	for i, p := range tr.model.Parameters[:tr.model.Own] {
		if p.Role == role.Jitter {
			x[i] = tr.Jitter
		} else if p.Component > 0 {
			o := tr.Planets[p.Component-1]
			x[i] = map[role.Role]float64{role.Period: o.P, role.Amplitude: o.K, role.Eccentricity: o.E, role.Periastron: o.Omega, role.Phase: o.Phase}[p.Role]
		}
	}
	return x
}

// finders returns how many of a run's four first searches reach the peak above the truth, or a better one.
func (tr trial) finders() (n int) {
	s := space.New(tr.model, true)
	searcher := func(replica int) *search.Searcher {
		found := search.New(s, 1, &budget.Meter{Cost: tr.model.Cost(), Pause: func(float64) {}}, tr.rng)
		found.Replica = replica
		return found
	}
	guided := searcher(0).PeakAbove(s.Coordinates(tr.truth()))
	for replica := range analysis.Replicas {
		if peaks, _ := searcher(replica).Run(nil); peaks[0].LogMass > guided.LogMass-shortfall {
			n++
		}
	}
	return n
}

// wholeRun returns a blind run's result, and the ln Z of a replica that is given the truth.
func (tr trial) wholeRun(t *testing.T) (blind *analysis.Result, guided float64) {
	t.Helper()
	p, err := analysis.NewProblem(analysis.Spec{Seed: 1}.WithComponents(len(tr.Planets)), tr.Table)
	if err != nil {
		t.Fatal(err)
	}
	session, err := analysis.Run(t.Context(), p, 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	blind, err = session.Result()
	if err != nil {
		t.Fatal(err)
	}
	c := auto.New(tr.model, auto.Setup{Effort: 1, Hints: [][]float64{tr.truth()}, Pause: func(float64) {}}, tr.rng)
	if err := c.WarmUp(); err != nil {
		t.Fatal(err)
	}
	return blind, c.Weights().LogMean()
}

// Comparing the searches' peaks is cheap, so only a system that all four miss gets whole runs.
func TestAwkwardSamplingHidesFewSolutions(t *testing.T) {
	// A solution may be missed under a verdict of "converged" in at most this share of systems.
	const promised = 0.02
	samplings, systems := []simulate.Sampling{simulate.OnePassage}, []int{12}
	if os.Getenv("TEMPERA_VALIDATE") != "" {
		samplings, systems = simulate.Samplings(), []int{50, 20, 5}
	}
	var all, unwarned float64
	for k, each := range systems {
		planets := k + 1
		for pattern, sampling := range samplings {
			var byFinders [analysis.Replicas + 1]int
			for i := range each {
				rng := rand.New(rand.NewPCG(uint64(1000*planets+pattern), uint64(i)))
				tr := trial{System: simulate.Awkward(rng, sampling, planets), rng: rng}
				var err error
				tr.model, err = curves.New(spec.Spec{}.WithComponents(planets), tr.Table)
				if err != nil {
					t.Fatal(err)
				}
				finders := tr.finders()
				byFinders[finders]++
				all++
				if finders > 0 {
					continue
				}
				blind, guided := tr.wholeRun(t)
				if blind.Converged && blind.Evidence.LnZ < guided-shortfall {
					unwarned++
				}
				t.Logf("%s, system %d, %.3g: ln Z is %.1f blind and %.1f guided; converged %v, adequate %v",
					sampling, i, tr.Planets, blind.Evidence.LnZ, guided, blind.Converged, blind.Adequate)
			}
			t.Logf("%d planets, %s: found by 0 to 4 searches in %v systems", planets, sampling, byFinders)
		}
	}
	t.Logf("%v of %v systems converged on the wrong solution", unwarned, all)
	if unwarned > promised*all+2*math.Sqrt(promised*all) {
		t.Errorf("that is more than %v %%", 100*promised)
	}
}
