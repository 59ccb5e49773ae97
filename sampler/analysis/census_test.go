package analysis_test

import (
	"math"
	"testing"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

func census(t *testing.T, flags string, table *dataset.Table) analysis.Comparison {
	t.Helper()
	var (
		setup    = flagged(t, flags)
		problems []*analysis.Problem
		results  []*analysis.Result
		draws    []*analysis.Draws
	)
	for !analysis.Enough(setup, results) {
		trial := setup.Trial(len(results))
		r, d := solve(t, trial, table)
		problems, results, draws = append(problems, pose(t, trial, table)), append(results, r), append(draws, d)
	}
	return analysis.Conclude(problems, results, draws, nil)
}

func TestASearchCountsThePlanets(t *testing.T) {
	const flags = "--planets auto --max-planets 4 --noise none --prior P=loguniform(5,300) --prior e=fixed(0) --steps 1000"
	for _, planets := range [][]planet{nil, {{P: 12.3, K: 12}, {P: 71, K: 7, Phase: 0.4}}} {
		c := census(t, flags, simulate.Velocities(random(31), 40, 300, 2, 0, planets...))
		if c.Census.Chosen != len(planets) || len(c.Models) != len(planets)+3 {
			t.Errorf("of %d planets, %d were found after %d fits", len(planets), c.Census.Chosen, len(c.Models))
		}
		sure := 0
		for _, s := range c.Census.Signals {
			if s.FIP < 0.01 {
				sure++
			}
		}
		if sure != len(planets) {
			t.Fatalf("for %v the signals are %+v", planets, c.Census.Signals)
		}
		for _, p := range planets {
			nearest := math.Inf(1)
			for _, s := range c.Census.Signals[:sure] {
				nearest = min(nearest, math.Abs(1/s.Period-1/p.P))
			}
			if nearest > c.Census.Window/2 {
				t.Errorf("the planet of %v d is not among %+v", p.P, c.Census.Signals)
			}
		}
	}
}
