package simulate

import (
	"math"
	"math/rand/v2"

	"tempera/sampler/dataset"
)

// Sampling is a pattern of observations that makes an orbit hard to find.
type Sampling string

// The patterns. All observe by night.
const (
	// Campaigns is a few runs of consecutive nights, years apart.
	Campaigns Sampling = "campaigns"
	// Seasons is four months of each year, about full moon.
	Seasons Sampling = "seasons"
	// Relay is three instruments, one after another, that never overlap.
	Relay Sampling = "relay"
	// OnePassage is a survey, and a second instrument that watched one periastron passage.
	OnePassage Sampling = "one passage"
	// Sparse is a score of velocities for each planet, at random.
	Sparse Sampling = "sparse"
)

// Samplings lists the patterns.
func Samplings() []Sampling { return []Sampling{Campaigns, Seasons, Relay, OnePassage, Sparse} }

// System is simulated velocities, and the planets behind them.
type System struct {
	Table   *dataset.Table
	Planets []Planet
	// Jitter is that of every instrument. The offsets are not recorded.
	Jitter float64
}

// Awkward simulates a star with so many planets. The first has a period of 5 to
// 1,000 days, and half the time an eccentricity of 0.7 to 0.97; the others are milder.
func Awkward(rng *rand.Rand, sampling Sampling, planets int) System {
	logUniform := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, rng.Float64()) }
	s := System{Jitter: 2}
	for k := range planets {
		p := Planet{P: logUniform(5, 1000), K: logUniform(15, 300), E: 0.7 * rng.Float64(), Omega: 360 * rng.Float64(), Phase: rng.Float64()}
		switch {
		case k > 0:
			p.P, p.K, p.E = logUniform(2, 2000), logUniform(10, 60), p.E*rng.Float64()
		case sampling == OnePassage || rng.IntN(2) == 0:
			p.K, p.E = logUniform(60, 400), 1-logUniform(0.03, 0.3)
		}
		s.Planets = append(s.Planets, p)
	}
	rows := 25 + 15*planets + rng.IntN(30)
	if sampling == Sparse {
		rows = 8 + 12*planets + rng.IntN(8)
	}
	s.Table = Velocities(rng, rows, 1, 3, s.Jitter)
	s.schedule(rng, sampling)
	offsets := []float64{0, 200 * rng.NormFloat64(), 200 * rng.NormFloat64()}
	for i, time := range s.Table.X {
		s.Table.Y[i] += offsets[s.Table.Instrument[i]]
		for _, p := range s.Planets {
			s.Table.Y[i] += p.Velocity(time)
		}
	}
	return s
}

// schedule sets the times and the instruments. The first time stays 0.
func (s System) schedule(rng *rand.Rand, sampling Sampling) {
	const years, year, month = 8, 365.25, 29.53
	t, first := s.Table, s.Planets[0]
	night := func(day float64) float64 { return math.Floor(day) + 0.2*rng.Float64() }
	runs := []float64{0, 1000 * rng.Float64(), 2000 * rng.Float64(), 3000 * rng.Float64(), 3000 * rng.Float64()}
	passage := first.P * (math.Ceil(rng.Float64()*years*year/first.P) + 1 - first.Phase)
	for i := 1; i < len(t.X); i++ {
		t.X[i] = night(years * year * rng.Float64())
		switch {
		case sampling == Campaigns:
			t.X[i] = night(runs[i%len(runs)] + 14*rng.Float64())
		case sampling == Seasons:
			t.X[i] = night(month*math.Round((year*float64(rng.IntN(years))+120*rng.Float64())/month) + 6*rng.Float64())
		case sampling == Relay:
			t.Instruments, t.Instrument[i] = []string{"A", "B", "C"}, i%3
			t.X[i] = night(3*year*float64(i%3) + 2*year*rng.Float64())
		case sampling == OnePassage && i%2 == 1:
			t.Instruments, t.Instrument[i] = []string{"A", "B"}, 1
			t.X[i] = passage + first.P*min(3*math.Pow(1-first.E, 1.5), 0.2)*(rng.Float64()-0.5)
		}
	}
}
