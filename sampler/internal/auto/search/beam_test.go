package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/auto/budget"
	"tempera/sampler/internal/models/curves"
	"tempera/sampler/internal/simulate"
	"tempera/sampler/internal/space"
)

// sparseSystem is planets of similar amplitudes, observed on 25 short runs that
// leave daily, monthly and yearly aliases. The truth is a point of the model.
func sparseSystem(rng *rand.Rand, planets int) (table *dataset.Table, truth []float64) {
	table = simulate.Velocities(rng, 8+10*planets+rng.IntN(15), 1, 4, 0)
	for i := range table.X[1:] {
		table.X[i+1] = float64(365*rng.IntN(5)+29*rng.IntN(5)+rng.IntN(4)) + 0.15*rng.Float64()
	}
	period := 2 * math.Pow(20, rng.Float64())
	for range planets {
		p := simulate.Planet{P: period, K: 20 * math.Pow(3, rng.Float64()), E: 0.7 * rng.Float64() * rng.Float64(), Omega: 360 * rng.Float64(), Phase: rng.Float64()}
		for i, time := range table.X {
			table.Y[i] += p.Velocity(time)
		}
		truth = append(truth, p.P, p.K, p.E, p.Omega, p.Phase)
		period *= 1.6 * math.Pow(60, rng.Float64()/float64(planets))
	}
	return table, append(truth, 0, 1)
}

// findsTheBest reports whether one search of the usual effort does about as well as a climb from the truth.
func findsTheBest(t *testing.T, rng *rand.Rand, table *dataset.Table, planets int, truth []float64) bool {
	t.Helper()
	m, err := curves.New(spec.Spec{}.WithComponents(planets), table)
	if err != nil {
		t.Fatal(err)
	}
	s := New(space.New(m, true), 1, &budget.Meter{Cost: m.Cost(), Pause: func(float64) {}}, rng)
	peaks, _ := s.Run(nil)
	return bestMass(peaks) >= bestMass(s.above(nil, [][]float64{truth}))-2.5
}

// One search of the usual effort must nearly always do as well as one that
// starts at the truth. Adding planets one at a time does so about half the time.
func TestTheSearchUntanglesSparseData(t *testing.T) {
	const systems = 10
	rng, missed := rand.New(rand.NewPCG(1, 5)), 0
	for range systems {
		table, truth := sparseSystem(rng, 3)
		if !findsTheBest(t, rng, table, 3, truth) {
			missed++
		}
	}
	if missed > 2 {
		t.Errorf("the search missed the best solution of %d of %d systems", missed, systems)
	}
}
