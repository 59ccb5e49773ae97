// Package mixture holds mixtures of multivariate Student-t densities, fitted to
// weighted points and used as proposals.
package mixture

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Mixture is a weighted sum of components. Each is a Student-t with many degrees
// of freedom, close to a Gaussian, plus a small share of a wider one with few,
// which keeps importance weights bounded. It is not safe for concurrent use.
type Mixture struct {
	Components []*Component

	dim        int
	core, halo student
	// logScale is the largest log peak density, to which Scaled is relative.
	logScale  float64
	looseNorm float64
	delta     []float64
	panel     panel
}

// Component is one part of a Mixture.
type Component struct {
	Weight float64
	Mean   []float64

	// scale is the scale matrix, lower its Cholesky factor and inverse the inverse
	// of that. All are lower triangles, packed by rows.
	scale, lower, inverse []float64
	logDet                float64
	fit                   fit
}

// student is a radial profile norm·(1 + distance/spread)^−power. Its degrees of
// freedom make the power whole, so that it needs no logarithm.
type student struct {
	freedom, spread, norm float64
	power                 int
}

const (
	haloShare = 0.05
	haloWidth = 1.4
)

func newStudent(dim, freedom int, width, share float64) student {
	freedom += (freedom + dim) % 2
	nu, d := float64(freedom), float64(dim)
	above, _ := math.Lgamma((nu + d) / 2)
	below, _ := math.Lgamma(nu / 2)
	spread := nu * width * width
	return student{nu, spread, share * math.Exp(above-below-d/2*math.Log(spread*math.Pi)), (freedom + dim) / 2}
}

// radius draws the factor that turns a Gaussian draw into one from s. The gamma
// variate is Marsaglia and Tsang's (2000).
func (s *student) radius(rng *rand.Rand) float64 {
	d := s.freedom/2 - 1./3
	for c := 1 / math.Sqrt(9*d); ; {
		x := rng.NormFloat64()
		v := (1 + c*x) * (1 + c*x) * (1 + c*x)
		if u := rng.Float64(); v > 0 && (u < 1-0.0331*x*x*x*x || math.Log(u) < x*x/2+d*(1-v+math.Log(v))) {
			return math.Sqrt(s.spread / (2 * d * v))
		}
	}
}

// New returns a mixture with no components.
func New(dim int) *Mixture {
	core := newStudent(dim, 12+2*dim, 1, 1-haloShare)
	return &Mixture{dim: dim, core: core, looseNorm: looseNorm(core), halo: newStudent(dim, 3, haloWidth, haloShare), delta: make([]float64, dim)}
}

// Add appends a component that takes the given share of the weight, unless its
// scale matrix is not positive definite. scale(i, j) is asked for j ≤ i.
func (m *Mixture) Add(share float64, mean []float64, scale func(i, j int) float64) {
	c := &Component{Weight: share, Mean: slices.Clone(mean)}
	var packed []float64
	for i := range m.dim {
		for j := range i + 1 {
			packed = append(packed, scale(i, j))
		}
	}
	if !c.setScale(packed) {
		return
	}
	for _, other := range m.Components {
		other.Weight *= 1 - share
	}
	m.Components = append(m.Components, c)
	m.normalise()
}

// Scale returns an entry of the scale matrix.
func (c *Component) Scale(i, j int) float64 { return c.scale[max(i, j)*(max(i, j)+1)/2+min(i, j)] }

// setScale factors a scale matrix and takes it, if it is positive definite.
func (c *Component) setScale(scale []float64) bool {
	lower, inverse, logDet := make([]float64, len(scale)), make([]float64, len(scale)), 0.0
	for i, at := 0, 0; at < len(scale); i, at = i+1, at+i+1 {
		for j, above := 0, 0; j <= i; j, above = j+1, above+j+1 {
			v := scale[at+j]
			for k := range j {
				v -= lower[at+k] * lower[above+k]
			}
			if j < i {
				lower[at+j] = v / lower[above+j]
				continue
			}
			lower[at+i] = math.Sqrt(v)
			if !(v > 1e-14*scale[at+i] && v < math.MaxFloat64) {
				return false
			}
		}
		logDet += math.Log(lower[at+i])
		inverse[at+i] = 1 / lower[at+i]
		for k, above := 0, 0; k < i; k, above = k+1, above+k+1 {
			for j := range k + 1 {
				inverse[at+j] -= lower[at+k] * inverse[above+j] / lower[at+i]
			}
		}
	}
	c.scale, c.lower, c.inverse, c.logDet = scale, lower, inverse, logDet
	return true
}

func (m *Mixture) normalise() {
	var total float64
	m.logScale = math.Inf(-1)
	for _, c := range m.Components {
		total, m.logScale = total+c.Weight, max(m.logScale, -c.logDet)
	}
	for _, c := range m.Components {
		c.Weight /= total
	}
	m.panel = newPanel(m.dim, m.Components, func(c *Component) float64 { return c.Weight * math.Exp(-c.logDet-m.logScale) })
}

// LogScale returns the logarithm of the unit in which Scaled measures density.
func (m *Mixture) LogScale() float64 { return m.logScale }

// Scaled returns the density at z, in units of exp(LogScale), with every
// variance divided by beta but the peak heights left as they are.
func (m *Mixture) Scaled(z []float64, beta float64) (sum float64) {
	m.panel.evaluate(z, beta, &m.core, &m.halo)
	for _, part := range m.panel.parts {
		sum += part
	}
	return sum
}

// LogDensity returns the log density at z, with every variance divided by beta.
func (m *Mixture) LogDensity(z []float64, beta float64) float64 {
	logDensity := m.logScale + math.Log(m.Scaled(z, beta))
	if beta != 1 {
		logDensity += float64(m.dim) / 2 * math.Log(beta)
	}
	return logDensity
}

// Nearest returns the component that is fewest widths from z, and the square of that
// number. The mixture must not be empty.
func (m *Mixture) Nearest(z []float64) (nearest *Component, distance float64) {
	m.Scaled(z, 1)
	for k, c := range m.Components {
		if nearest == nil || m.panel.distances[k] < distance {
			nearest, distance = c, m.panel.distances[k]
		}
	}
	return nearest, distance
}

// Responsible chooses a component, by its share of the density at z. It returns the
// component's place, and that share.
func (m *Mixture) Responsible(rng *rand.Rand, z []float64) (k int, share float64) {
	total := m.Scaled(z, 1)
	u := rng.Float64() * total
	for k < len(m.Components)-1 && u >= m.panel.parts[k] {
		u, k = u-m.panel.parts[k], k+1
	}
	return k, m.panel.parts[k] / total
}

// Share returns the share of component k in the density at z.
func (m *Mixture) Share(k int, z []float64) float64 {
	total := m.Scaled(z, 1)
	return m.panel.parts[k] / total
}

// Pick chooses a component by weight.
func (m *Mixture) Pick(rng *rand.Rand) *Component {
	u := rng.Float64()
	for _, c := range m.Components {
		u -= c.Weight
		if u < 0 {
			return c
		}
	}
	return m.Components[0]
}

// Draw fills z with a draw, with every variance divided by beta.
func (m *Mixture) Draw(rng *rand.Rand, z []float64, beta float64) {
	c, profile := m.Pick(rng), &m.core
	if rng.Float64() < haloShare {
		profile = &m.halo
	}
	copy(z, c.Mean)
	m.Shift(rng, c, z, profile.radius(rng)/math.Sqrt(beta), 0, m.dim)
}

// Shift adds to z[from:to] that part of a Gaussian step with the shape of c, times size.
func (m *Mixture) Shift(rng *rand.Rand, c *Component, z []float64, size float64, from, to int) {
	rows := c.lower
	for i := range to {
		m.delta[i] = size * rng.NormFloat64()
		if i >= from {
			for j, a := range rows[:i+1] {
				z[i] += a * m.delta[j]
			}
		}
		rows = rows[i+1:]
	}
}
