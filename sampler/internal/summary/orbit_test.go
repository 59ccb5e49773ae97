package summary_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/run"
	"tempera/sampler/internal/summary"
)

// summarisedOrbit simulates 60 velocities with errors of 2 m/s, from the given
// values of the parameters, and fits them blind.
func summarisedOrbit(t *testing.T, planets int, truth map[string]float64, priors map[string]string) (*posterior.Problem, *summary.Draws, *summary.Result) {
	t.Helper()
	r := rand.New(rand.NewPCG(1, 2))
	table := &dataset.Table{Kind: dataset.Velocities, Instruments: []string{"simulated"}}
	for range 60 {
		table.X, table.Y = append(table.X, 2455000+300*r.Float64()), append(table.Y, 50*r.NormFloat64())
		table.Sigma, table.Instrument = append(table.Sigma, 2), append(table.Instrument, 0)
	}
	setup := spec.Spec{Model: catalog.Model{Components: &planets}, Priors: priors, Seed: 1}
	p, err := models.New(setup, table)
	if err != nil {
		t.Fatal(err)
	}
	var row []float64
	for _, parameter := range p.Parameters() {
		row = append(row, truth[parameter.Name])
	}
	for i, v := range p.Predict(row, table.X, model.Signal) {
		table.Y[i] = v + math.Hypot(2, truth["jitter"])*r.NormFloat64()
	}
	p, err = models.New(setup, table)
	if err != nil {
		t.Fatal(err)
	}
	s, err := run.Run(t.Context(), p, 1, func(run.Progress) {})
	if err != nil {
		t.Fatal(err)
	}
	result, err := s.Result()
	if err != nil || !result.Converged {
		t.Fatalf("%v %+v", err, result)
	}
	return p, s.Draws(), result
}

func TestACircularOrbitWithNoJitter(t *testing.T) {
	_, _, result := summarisedOrbit(t, 1, map[string]float64{"P1": 17, "K1": 40, "phase1": 0.3}, nil)
	s := result.Parameters
	if !s["omega1"].Unconstrained || !s["tp1"].Unconstrained || s["tc1"].Unconstrained || s["tc1"].SD > 0.1 || len(result.Warnings) > 0 {
		t.Errorf("ω %+v\ntp %+v\ntc %+v\n%q", s["omega1"], s["tp1"], s["tc1"], result.Warnings)
	}
	if !(s["e1"].UpperLimit < 0.05 && s["jitter"].UpperLimit < 2 && math.IsNaN(s["K1"].UpperLimit)) {
		t.Errorf("the limits are e %v, jitter %v and K %v", s["e1"].UpperLimit, s["jitter"].UpperLimit, s["K1"].UpperLimit)
	}
}

func TestAnOrbitAtTheCutWithJitter(t *testing.T) {
	p, d, result := summarisedOrbit(t, 1, map[string]float64{"P1": 17, "K1": 60, "e1": 0.3, "omega1": 359, "phase1": 0.999, "jitter": 3}, nil)
	omega, jitter := result.Parameters["omega1"], result.Parameters["jitter"]
	summary.WantNear(t, "ω less the truth", math.Remainder(omega.Median-359, 360), 0, 4*omega.SD)
	summary.WantNear(t, "jitter", jitter.Median, 3, 4*jitter.SD)
	if omega.SD > 5 || math.Abs(omega.MAP-omega.Median) > omega.SD || result.Parameters["tp1"].SD > 0.3 || !math.IsNaN(jitter.UpperLimit) {
		t.Errorf("ω %+v\njitter %+v", omega, jitter)
	}

	// The polished MAP is above every draw, and no small step improves on it.
	peak := result.Solution(0).Row(result.Columns, summary.MAPOf)
	height := p.LogPosterior(peak)
	if best := p.LogPosterior(summary.Highest(d)); !(height > best) {
		t.Errorf("the MAP is at %v, and the best draw at %v", height, best)
	}
	for i, column := range result.Columns {
		for _, step := range []float64{-0.05, 0.05} {
			row := append([]float64(nil), peak...)
			row[i] += step * result.Parameters[column.Name].SD
			if p.LogPosterior(row) > height+1e-4 {
				t.Errorf("a step in %s gains %v", column.Name, p.LogPosterior(row)-height)
			}
		}
	}
	summary.WantNear(t, "RMS at the MAP", result.RMS.MAP, math.Hypot(2, 3), 4*math.Hypot(2, 3)/math.Sqrt(2*60))
}

// With all else but the offset fixed, the posterior is a normal in K and the
// offset, whose projection on K has the shape of its marginal.
func TestTheProjectedDensityOfANormal(t *testing.T) {
	p, d, result := summarisedOrbit(t, 1, map[string]float64{"P1": 700, "K1": 40, "phase1": 0.9}, map[string]string{
		"P": "fixed(700)", "e": "fixed(0)", "omega": "fixed(0)", "phase": "fixed(0.9)", "jitter": "fixed(0)", "K": "uniform(0,100)",
	})
	k := result.Parameters["K1"]
	heights := summary.Projected(p, d.Aligned(), d.Column("K1"), []float64{k.MAP - 2*k.SD, k.MAP, k.MAP + k.SD})
	// A variance is known to √(2/ESS).
	summary.WantNear(t, "fall over 2 σ", heights[1]-heights[0], 2, 4*2*math.Sqrt(2/k.ESSBulk))
	summary.WantNear(t, "that over the fall over 1 σ", (heights[1]-heights[0])/(heights[1]-heights[2]), 4, 1e-3)
	if summary.Projected(p, d, d.Column("asini1"), []float64{1, 2}) != nil {
		t.Error("a derived quantity has a projected density")
	}
}

func TestTwoPlanetsNeverBlend(t *testing.T) {
	_, _, result := summarisedOrbit(t, 2, map[string]float64{"P1": 10, "K1": 30, "phase1": 0.2, "P2": 30, "K2": 30, "phase2": 0.7}, nil)
	for name, period := range map[string]float64{"P1": 10, "P2": 30} {
		if s := result.Parameters[name]; math.Abs(s.Mean-period) > 4*s.SD || s.SD > 0.1 {
			t.Errorf("%s is %v ± %v", name, s.Mean, s.SD)
		}
	}
}

func TestAPriorThatCutsThePosteriorIsNamed(t *testing.T) {
	_, _, result := summarisedOrbit(t, 1, map[string]float64{"P1": 17, "K1": 40}, map[string]string{"K": "uniform(0,39)", "P": "uniform(16,18)"})
	summary.WantSaid(t, result.Warnings, "K1 presses against the upper bound of its prior, 39 m/s")
	summary.WantNear(t, "MAP of K", result.Parameters["K1"].MAP, 39, 1e-3)
}
