package space

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mathext"
)

// A group's proposal is its Gaussian, mixed with the true prior over the range
// that the Gaussian allows. The second part keeps weights bounded where the
// prior has a spike, as a Jeffreys prior has near zero. Its share depends only
// on the Gaussian, so the proposal's density is known exactly.

const rootTwoPi = math.Sqrt2 * math.SqrtPi

// line handles one amplitude whose Gaussian has that mean and inverse width.
func (g *group) line(p *Point, mean, inverse float64, t task, rng *rand.Rand) float64 {
	// The true prior comes in below, so its stand-in is divided out.
	share, precision := 0.0, inverse*inverse
	if own := precision - g.precision; own < 0.1*g.precision && !g.gaussian {
		share = 1
	} else if !g.gaussian {
		mean, precision = (mean*precision-g.mean*g.precision)/own, own
	}
	normal := newCutNormal(mean+g.Origin, 1/math.Sqrt(precision), g.lo, g.hi)
	centre := min(max(normal.mean, g.lo), g.hi)
	if t == scoring {
		p.X[g.Amplitude], p.coefficients[g.Column] = centre, centre-g.Origin
		return g.logMassNear(centre, normal.sd*rootTwoPi)
	}
	window := [2]float64{0, 1}
	if share == 0 && !g.flat && !g.gaussian && (normal.mass < 1 || 10*g.precision > precision) {
		share, window = 0.5, [2]float64{g.prior.CDF(centre - 4*normal.sd), g.prior.CDF(centre + 4*normal.sd)}
	}
	if t == drawing {
		if share > 0 && rng.Float64() < share {
			p.X[g.Amplitude] = g.prior.Quantile(window[0] + (window[1]-window[0])*rng.Float64())
		} else {
			p.X[g.Amplitude] = normal.draw(rng)
		}
		p.coefficients[g.Column] = p.X[g.Amplitude] - g.Origin
	}
	v := p.X[g.Amplitude]
	return logRatio(g.prior.LogDensity(v), normal.logDensity(v), share, window, share == 1 || math.Abs(v-centre) <= 4*normal.sd)
}

// logMassNear returns the log of the prior's mass in a window about a value. The
// density stands in far out in a tail, where the CDF has no digits left.
func (g *group) logMassNear(v, window float64) float64 {
	if mass := g.prior.CDF(v+window/2) - g.prior.CDF(v-window/2); mass > 1e-6 {
		return math.Log(mass)
	}
	// It is taken in the middle, since at a bound it may be zero.
	from, to := max(v-window/2, g.lo), min(v+window/2, g.hi)
	return g.prior.LogDensity((from+to)/2) + math.Log(to-from)
}

// logRatio returns ln(prior/proposal), where the proposal is the Gaussian mixed
// with a share of the prior between two of its quantiles.
func logRatio(logPrior, logGaussian, share float64, window [2]float64, inside bool) float64 {
	switch {
	case math.IsInf(logPrior, -1):
		return logPrior
	case share == 1:
		return 0
	case share == 0:
		return logPrior - logGaussian
	case !inside || window[1] <= window[0]:
		return logPrior - logGaussian - math.Log(1-share)
	}
	return -math.Log((1-share)*math.Exp(logGaussian-logPrior) + share/(window[1]-window[0]))
}

// plane handles K·cos ω and −K·sin ω, whose Gaussian is Lᵀc ~ N(pull, I) with
// the lower triangle of L given by rows.
func (g *group) plane(p *Point, pull [2]float64, l [3]float64, t task, rng *rand.Rand) float64 {
	solve := func(u, v float64) (a, b float64) { return (u - l[1]*v/l[2]) / l[0], v / l[2] }
	a, b := solve(pull[0], pull[1])
	size, determinant := math.Sqrt(a*a+b*b), l[0]*l[2]
	trace := l[0]*l[0] + l[1]*l[1] + l[2]*l[2]
	c := p.coefficients[g.Column : g.Column+2]
	if t == scoring {
		k := min(max(size, g.lo), g.hi)
		g.setPolar(p, k, math.Atan2(-b, a))
		// The Gaussian covers part of a ring, or all of a disc about zero.
		sd := 1 / math.Sqrt(determinant)
		return g.logMassNear(k, sd*rootTwoPi) - math.Log1p(2*math.Pi*(k/sd)*(k/sd))/2
	}
	share, window := 0.0, [2]float64{0, 1}
	widest, distance := math.Sqrt(trace)/determinant, pull[0]*pull[0]+pull[1]*pull[1]
	reach := max(size, g.lo) + 3*widest
	switch {
	case trace < 2.5*g.precision:
		share = 1
	case distance < 4 || size < g.lo || size > g.hi:
		share, window[1] = 0.5, g.prior.CDF(reach)
	case distance < 30:
		share, window[1] = 0.5*math.Exp(1-distance/4), g.prior.CDF(reach)
	}
	if t == drawing {
		if share > 0 && rng.Float64() < share {
			g.setPolar(p, g.prior.Quantile(window[1]*rng.Float64()), 2*math.Pi*rng.Float64())
		} else {
			c[0], c[1] = solve(pull[0]+rng.NormFloat64(), pull[1]+rng.NormFloat64())
			p.X[g.Amplitude], p.X[g.Angle] = math.Sqrt(c[0]*c[0]+c[1]*c[1]), math.Atan2(-c[1], c[0])*(1/g.Radians)
		}
	}
	k := p.X[g.Amplitude]
	u, v := l[0]*c[0]+l[1]*c[1]-pull[0], l[2]*c[1]-pull[1]
	// In polar coordinates, with the angle as a share of its circle, the Jacobian is 2πK.
	return logRatio(g.prior.LogDensity(k), math.Log(determinant*k)-(u*u+v*v)/2, share, window, k <= reach)
}

func (g *group) setPolar(p *Point, size, radians float64) {
	p.X[g.Amplitude], p.X[g.Angle] = size, radians*(1/g.Radians)
	g.read(p)
}

// cutNormal is a Gaussian cut to a range. It is mirrored, if need be, so that
// the range lies towards the lower tail, where the CDF keeps its digits.
type cutNormal struct {
	mean, sd    float64
	sign        float64
	below, mass float64
}

func newCutNormal(mean, sd, lo, hi float64) cutNormal {
	// Far outside its range a Gaussian is an exponential. This one has the same
	// rate, and a mass that does not underflow.
	if nearest := min(max(mean, lo), hi); math.Abs(mean-nearest) > 6*sd {
		sd *= 6 * sd / math.Abs(mean-nearest)
		mean = nearest + math.Copysign(6*sd, mean-nearest)
	}
	n := cutNormal{mean: mean, sd: sd, sign: 1, mass: 1}
	a, b := (lo-mean)/sd, (hi-mean)/sd
	if a < -5 && b > 5 {
		return n // left uncut: the rare draw outside has no weight
	}
	if a > 0 {
		a, b, n.sign = -b, -a, -1
	}
	n.below = normalCDF(a)
	n.mass = normalCDF(b) - n.below
	return n
}

func (n *cutNormal) draw(rng *rand.Rand) float64 {
	if n.mass == 1 {
		return n.mean + n.sd*rng.NormFloat64()
	}
	return n.mean + n.sign*n.sd*mathext.NormalQuantile(min(n.below+n.mass*rng.Float64(), 1))
}

func (n *cutNormal) logDensity(v float64) float64 {
	z := (v - n.mean) / n.sd
	return -z*z/2 - math.Log(n.sd*n.mass*rootTwoPi)
}
