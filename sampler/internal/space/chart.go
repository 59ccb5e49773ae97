package space

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/prior"
)

// axis is one coordinate. Most are the normal quantile of the parameter's prior CDF.
type axis struct {
	parameter int
	prior     prior.Prior
	// disc marks the two coordinates that hold an orbit's eccentricity, as their
	// radius, and its phase, as their angle. A near-circular orbit is then a
	// blob at the origin, and not a band along which the phase is lost. Where a
	// time of conjunction sets the phase, ω is the angle.
	disc bool
	// period, unless None, makes this the phase at the middle of the data, which
	// unlike that at their start hardly depends on the period.
	period int
	// phase, unless None, makes this the mean longitude there: the parameter, ω,
	// plus that phase. A near-circular orbit fixes only their sum.
	phase  int
	linked bool
}

// chart lays out an axis for each free parameter that is not yet placed.
func (s *Space) chart(placed []bool) {
	m := s.Model
	add := func(i int, disc bool, period int) {
		if !placed[i] && m.Parameters[i].Sampled() {
			placed[i], s.axes = true, append(s.axes, axis{i, m.Priors.Of(i), disc, period, model.None, m.Priors.Linked(i)})
		}
	}
	for k, c := range m.Components {
		b := Block{From: len(s.axes), Component: k, Class: len(s.Blocks), Locates: m.Parameters[c.Locator].Sampled()}
		add(c.Locator, false, model.None)
		eccentricity, angle, phase := m.Find(c, role.Eccentricity), m.Find(c, role.Periastron), m.Find(c, role.Phase)
		if phase != model.None && s.isotropic(phase) && !m.Parameters[c.Locator].Derived {
			disc := m.Parameters[eccentricity].Sampled()
			add(eccentricity, disc, model.None)
			add(phase, disc, c.Locator)
			if !placed[angle] && s.isotropic(angle) {
				add(angle, false, c.Locator)
				s.axes[len(s.axes)-1].phase = phase
			}
		} else if angle != model.None && !placed[angle] && s.isotropic(angle) && m.Parameters[eccentricity].Sampled() {
			add(eccentricity, true, model.None)
			add(angle, true, model.None)
		}
		for _, i := range c.Parameters {
			add(i, false, model.None)
		}
		b.To = len(s.axes)
		if b.To == b.From {
			continue
		}
		for _, earlier := range s.Blocks {
			if m.Components[earlier.Component].Class == c.Class {
				b.Class = earlier.Class
			}
		}
		s.Blocks = append(s.Blocks, b)
	}
	s.Shared = len(s.axes)
	for i := range m.Own {
		add(i, false, model.None)
	}
	s.Dim = len(s.axes)
}

// edge is the largest coordinate whose normal CDF float64 can tell from 1.
const edge = 8.1

// toModel fills the charted parameters of x, and returns the log prior density of z.
func (s *Space) toModel(z, x []float64) float64 {
	linked := false
	for i := 0; i < len(z); i++ {
		a := &s.axes[i]
		linked = linked || a.linked && !s.Unlinked
		switch {
		case !(math.Abs(z[i]) < edge) || a.disc && !(z[i]*z[i]+z[i+1]*z[i+1] < edge*edge):
			return math.Inf(-1)
		case a.disc:
			x[a.parameter] = a.prior.Quantile(1 - math.Exp(-(z[i]*z[i]+z[i+1]*z[i+1])/2))
			s.setPhase(&s.axes[i+1], math.Atan2(z[i+1], z[i])/(2*math.Pi), x)
			i++
		case a.period != model.None:
			s.setPhase(a, normalCDF(z[i]), x)
		default:
			x[a.parameter] = a.prior.Quantile(normalCDF(z[i]))
		}
	}
	s.shift(x, -1)
	logPrior := s.LogOrders + LogReference(z)
	for i := 0; linked && i < len(z); i++ {
		if a := &s.axes[i]; a.linked {
			logPrior += s.Model.Priors.LogFactor(a.parameter, x) - a.prior.LogDensity(x[a.parameter])
		}
	}
	return logPrior
}

func (s *Space) setPhase(a *axis, atMiddle float64, x []float64) {
	x[a.parameter] = s.Model.Priors.Wrap(a.parameter, (atMiddle-s.ahead(a, x))*s.Model.Parameters[a.parameter].Cycle)
}

// ahead returns the turns by which an axis with a period is ahead of its parameter.
func (s *Space) ahead(a *axis, x []float64) float64 {
	if a.period == model.None {
		return 0
	}
	if a.phase != model.None {
		return s.Model.Lead()/x[a.period] + x[a.phase]
	}
	return s.Model.Lead() / x[a.period]
}

// fromModel is the inverse of toModel.
func (s *Space) fromModel(x, z []float64) {
	if len(s.Model.Insight.Shifts) > 0 {
		x = slices.Clone(x)
		s.shift(x, 1)
	}
	for i, a := range s.axes {
		switch {
		case a.period == model.None && (!a.disc || s.Model.Parameters[a.parameter].Cycle == 0):
			z[i] = s.Coordinate(i, s.Model.Priors.Wrap(a.parameter, x[a.parameter]))
		case a.disc:
			e := s.axes[i-1]
			radius := math.Sqrt(-2 * math.Log1p(-e.prior.CDF(x[e.parameter])))
			sin, cos := math.Sincos(2 * math.Pi * (x[a.parameter]/s.Model.Parameters[a.parameter].Cycle + s.ahead(&a, x)))
			z[i-1], z[i] = radius*cos, radius*sin
		default:
			turns := x[a.parameter]/s.Model.Parameters[a.parameter].Cycle + s.ahead(&a, x)
			z[i] = mathext.NormalQuantile(turns - math.Floor(turns))
		}
	}
}

// Coordinate returns z[i] for a value of its parameter. It is not for a phase or an eccentricity.
func (s *Space) Coordinate(i int, value float64) float64 {
	return mathext.NormalQuantile(min(max(s.axes[i].prior.CDF(value), 0), 1))
}

// CorrelatedAxis returns the coordinate of the correlated noise's amplitude, or −1.
func (s *Space) CorrelatedAxis() int {
	return slices.IndexFunc(s.axes, func(a axis) bool { return s.Model.Parameters[a.parameter].Role == role.CorrelatedAmplitude })
}

// Eccentric reports whether a coordinate belongs to an orbit's disc, at whose origin the orbit is circular.
func (s *Space) Eccentric(i int) bool { return s.axes[i].disc }

// HasLinks reports whether some parameter is a bound of another's prior.
func (s *Space) HasLinks() bool {
	return slices.ContainsFunc(s.axes, func(a axis) bool { return a.linked })
}

func normalCDF(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// DrawReference fills z from the reference density, the standard normal. It is
// the prior, but with linked bounds at their widest and the blocks in any order.
func DrawReference(rng *rand.Rand, z []float64) {
	for i := range z {
		z[i] = rng.NormFloat64()
	}
}

// LogReference returns the log density with which DrawReference draws z.
func LogReference(z []float64) (sum float64) {
	const logTwoPi = 1.8378770664093453
	for _, v := range z {
		sum -= (v*v + logTwoPi) / 2
	}
	return sum
}

// Rivals lists the pairs of components that have different priors but could
// each take the other's place.
func (s *Space) Rivals() (pairs [][2]model.Component) {
	m := s.Model
	for k, a := range m.Components {
		for _, b := range m.Components[:k] {
			if a.Class != b.Class && m.Movable(a) && m.Movable(b) && slices.EqualFunc(a.Parameters, b.Parameters, func(i, j int) bool {
				p, q := m.Parameters[i], m.Parameters[j]
				return p.Stem == q.Stem && (p.Sampled() && q.Sampled() || p.Prior == q.Prior)
			}) {
				pairs = append(pairs, [2]model.Component{a, b})
			}
		}
	}
	return pairs
}
