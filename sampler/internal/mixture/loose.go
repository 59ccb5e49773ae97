package mixture

import (
	"math"
	"math/rand/v2"
)

// The loosened mixture forgets one of the last coordinates, chosen at random, and
// draws it from the standard normal instead. It covers a shelf along one axis,
// such as that of a jitter which might be zero: a place that is many widths
// away, yet ordinary in every other coordinate.

// DrawLoose fills z with a draw in which one of z[from:] is loosened.
func (m *Mixture) DrawLoose(rng *rand.Rand, z []float64, from int) {
	c := m.Pick(rng)
	copy(z, c.Mean)
	m.Shift(rng, c, z, m.core.radius(rng), 0, m.dim)
	z[from+rng.IntN(m.dim-from)] = rng.NormFloat64()
}

// ScaledLoose returns the density of DrawLoose, in the units of Scaled, which
// must have been called last, at z and with a beta of 1.
func (m *Mixture) ScaledLoose(z []float64, from int) (sum float64) {
	for i := from; i < m.dim; i++ {
		sum += m.panel.marginalise(i, &m.core) * math.Exp(-z[i]*z[i]/2)
	}
	return sum * m.looseNorm / float64(m.dim-from)
}

// looseNorm turns the core's profile into that of a whole t in one dimension
// fewer, times the constant of the standard normal.
func looseNorm(core student) float64 {
	fewer, _ := math.Lgamma(float64(core.power) - 0.5)
	all, _ := math.Lgamma(float64(core.power))
	return math.Exp(fewer-all) / math.Sqrt2 / (1 - haloShare)
}
