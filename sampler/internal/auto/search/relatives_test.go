package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

// glimpsedOrbit is a sharp orbit of a short period, observed at random for years. Only a
// handful of rows fall near a periastron, and many other periods fit some of those.
func glimpsedOrbit(rng *rand.Rand) (table *dataset.Table, truth []float64) {
	const rows, span, nearPeriastron = 40, 1500, 5
	table = simulate.Velocities(rng, rows, span, 2, 0)
	p := simulate.Planet{P: 3 * math.Pow(20, rng.Float64()), K: 25, E: 0.85 + 0.1*rng.Float64(), Omega: 180 * float64(rng.IntN(2)), Phase: rng.Float64()}
	length := math.Pow(1-p.E, 1.5) / (2 * math.Pi)
	for i := range table.X {
		if i > 0 && i <= nearPeriastron {
			table.X[i] = p.P * (math.Floor(rng.Float64()*(span/p.P-1)) + 1 - p.Phase + length*rng.NormFloat64())
		}
		table.Y[i] += p.Velocity(table.X[i])
	}
	return table, []float64{p.P, p.K, p.E, p.Omega, p.Phase, 0, 1}
}

// One search misses 1.5 % of such orbits, and 6.3 % if it follows no passages. The limit
// is three standard errors above the first.
func TestTheSearchFindsASharpOrbitFromAFewPassages(t *testing.T) {
	const systems, mostMissed = 200, 8
	rng, missed := rand.New(rand.NewPCG(1, 1)), 0
	for range systems {
		if table, truth := glimpsedOrbit(rng); !findsTheBest(t, rng, table, 1, truth) {
			missed++
		}
	}
	if missed > mostMissed {
		t.Errorf("the search missed the best solution of %d of %d systems", missed, systems)
	}
}
