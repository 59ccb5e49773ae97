package analysis_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"tempera/sampler/analysis"
	"tempera/sampler/internal/simulate"
)

func TestARunStoppedInItsSearchGivesItsBestFitSoFar(t *testing.T) {
	table := simulate.Velocities(random(20), 60, 500, 2, 0, planet{P: 23.4, K: 40}, planet{P: 7.1, K: 10})
	p := pose(t, components(2), table)
	s, replica := analysis.NewSession(p), analysis.NewReplica(p, 0)
	if err := replica.Begin(s.Order()); err != nil {
		t.Fatal(err)
	}
	var rms []float64
	for !replica.Work() && replica.Live().Phase == "Searching" {
		s.Note(replica.Live().Rows...)
		r, err := s.Result()
		if err != nil {
			t.Fatal(err)
		}
		text, err := json.Marshal(r)
		if err != nil || !r.Stopped || r.Sound() || !warns(r, "best fit so far") || !math.IsNaN(r.Parameters["P1"].Median) || !strings.Contains(string(text), `"stopped":true`) {
			t.Fatalf("the result is %s, %v", text, err)
		}
		rms = append(rms, r.RMS.MAP)
	}
	if len(rms) < 2 || rms[0] < 4 || rms[len(rms)-1] > 2.5 {
		t.Errorf("with errors of 2, the RMS went %.3g", rms)
	}
}

func TestASearchStartsFromASmallerFit(t *testing.T) {
	table := simulate.Velocities(random(21), 70, 500, 2, 0, planet{P: 23.4, K: 40}, planet{P: 7.1, K: 10}, planet{P: 130, K: 20})
	var smaller *analysis.Session
	for n := range 4 {
		s := analysis.NewSession(pose(t, components(n), table))
		s.StartFrom(smaller)
		if err := s.Run(t.Context(), 0, nil); err != nil {
			t.Fatal(err)
		}
		smaller = s
	}
	grown, err := smaller.Result()
	if err != nil {
		t.Fatal(err)
	}
	recovers(t, grown, map[string]float64{"P1": 7.1, "P2": 23.4, "P3": 130})
	blind, _ := solve(t, components(3), table)
	if a, b := grown.Evidence, blind.Evidence; grown.Stopped || math.Abs(a.LnZ-b.LnZ) > 4*math.Hypot(a.Error, b.Error) {
		t.Errorf("ln Z is %v ± %v from two planets, and %v ± %v from nothing", a.LnZ, a.Error, b.LnZ, b.Error)
	}
}
