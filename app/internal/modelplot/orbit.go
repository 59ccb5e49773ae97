package modelplot

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/tables"
	"tempera/internal/role"
)

// orbitFigures starts with the folded orbits if no planet can be drawn against time.
func (s scene) orbitFigures() []Figure {
	r := s.resolve()
	against := []Figure{s.fitFigure(r)}
	if r.curve == nil {
		return append(s.folds(), against...)
	}
	return append(against, s.folds()...)
}

func (m model) period(row []float64, planet int) float64 { return row[m.columnOf(role.Period, planet)] }

// cycles is the number of orbits that a planet makes during the observations.
func (m model) cycles(row []float64, planet int) float64 {
	return (slices.Max(m.table.X) - slices.Min(m.table.X)) / m.period(row, planet)
}

// fastPlanet is the first planet of a row that is too fast for a small plot against time, or 0.
func (m model) fastPlanet(row []float64) int {
	const mostLiveCycles = 40
	// Folding needs the mean of correlated noise, which is too costly for every frame.
	if m.Spec().Model.GP != "" {
		return 0
	}
	for planet := 1; planet <= m.components(); planet++ {
		if m.cycles(row, planet) > mostLiveCycles {
			return planet
		}
	}
	return 0
}

// conjunction is the time of a planet's conjunction that is nearest the middle
// of the data, where the phase is best known.
func (m model) conjunction(row []float64, planet int) float64 {
	epoch, period := row[m.columnOf(role.ConjunctionTime, planet)], m.period(row, planet)
	middle := floats.Sum(m.table.X) / float64(len(m.table.X))
	return epoch + period*math.Round((middle-epoch)/period)
}

// phased gives each row's phase, from 0 to 1, and one planet's share of its velocity.
func (m model) phased(row []float64, planet int) (phases, y []float64) {
	epoch, period := m.conjunction(row, planet), m.period(row, planet)
	y = slices.Clone(m.Residuals(row))
	floats.Add(y, m.Predict(row, m.table.X, planet))
	phases = make([]float64, len(y))
	for i, t := range m.table.X {
		orbits := (t - epoch) / period
		phases[i] = orbits - math.Floor(orbits)
	}
	return phases, y
}

// folded draws one planet's share of the data against its phase.
func (m model) folded(row []float64, planet int) []chart.Series {
	phases, y := m.phased(row, planet)
	return m.points(phases, y, m.Errors(row))
}

// times turns phases into times within the one cycle at the middle of the data.
func (m model) times(phases, row []float64, planet int) []float64 {
	epoch, period := m.conjunction(row, planet), m.period(row, planet)
	t := make([]float64, len(phases))
	for i, phase := range phases {
		t[i] = epoch + (phase-math.Round(phase))*period
	}
	return t
}

// elements gives the distributions of what follows from each orbit: its epochs, its size and the planet's mass.
func (s scene) elements() (figures []Figure) {
	aligned := s.draws.Aligned()
	for planet := 1; planet <= s.components(); planet++ {
		for _, p := range tables.Quoted(s.columns, s.mode) {
			mass := p.Role == role.MinimumMass || p.Role == role.MinimumMassEarth
			if (p.Derived || mass) && p.Component == planet && p.Role != role.Phase {
				figures = append(figures, s.distribution(aligned, aligned.Column(p.Name))...)
			}
		}
	}
	return figures
}
