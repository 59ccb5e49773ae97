package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"tempera/internal/spec"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/models/curves"
	"tempera/sampler/internal/simulate"
	"tempera/sampler/internal/space"
)

func newSearcher(m *model.Model, replica int, rng *rand.Rand) *Searcher {
	s := New(space.New(m, true), 1, &budget.Meter{Cost: m.Cost(), Pause: func(float64) {}}, rng)
	s.Replica = replica
	return s
}

func TestHunt(t *testing.T) {
	var n, planets, from int
	if _, err := fmt.Sscan(os.Getenv("HUNT"), &planets, &from, &n); err != nil {
		t.Skip()
	}
	for k, sampling := range simulate.Samplings() {
		var hist [5]int
		var by [4]int
		var evals int64
		for i := from; i < n; i++ {
			rng := rand.New(rand.NewPCG(uint64(100*planets+k), uint64(i)))
			system := simulate.Awkward(rng, sampling, planets)
			m, err := curves.New(spec.Spec{}.WithComponents(planets), system.Table)
			if err != nil {
				t.Fatal(err)
			}
			x := m.Priors.Centre()
			for k, p := range system.Planets {
				copy(x[5*k:], []float64{p.P, p.K, p.E, p.Omega, p.Phase})
			}
			for i, p := range m.Parameters[:m.Own] {
				if p.Role == "jitter" {
					x[i] = 2
				}
			}
			g := newSearcher(m, 0, rng)
			guided := g.above(nil, [][]float64{x})
			found, text := 0, ""
			var masses []float64
			for r := range 4 {
				s := newSearcher(m, r, rng)
				peaks, _ := s.Run(nil)
				evals += s.space.Evaluations
				masses = append(masses, bestMass(peaks))
				text += fmt.Sprintf("\n      %.1f %.4g", bestMass(peaks), s.PointAt(peaks[0].Z).X)
				if bestMass(peaks) > bestMass(guided)-3 {
					found++
					by[r]++
				}
			}
			hist[found]++
			if found == 0 {
				slices.Sort(masses)
				fmt.Printf("%s %d rows %d agree %v: guided %.1f %.4g%s\n", sampling, i, m.Rows(), math.Abs(masses[3]-masses[2]) < 2, bestMass(guided), g.PointAt(guided[0].Z).X, text)
			}
		}
		fmt.Println("==", sampling, hist, by, evals/int64(4*(n-from)))
	}
}
