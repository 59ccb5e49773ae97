// Package orbit is the radial velocity of a star with Keplerian companions, or of both stars of a binary.
package orbit

import (
	"errors"
	"sync"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/internal/kepler"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// Source is v = offset + trend + Σ K[cos(θ + ω) + e·cos ω], in which the mean
// anomaly is 2π((t − first time)/P + phase) and ω is the star's. In a double-lined
// binary the first orbit is the stars' own, and moves the second by −KB in place of K.
type Source struct {
	planets []*planet
	star    star
	// window holds the beats of the observations, once they are asked for.
	window     []beat
	windowOnce sync.Once
}

const velocityUnit = "m/s"

// AddCurves implements [model.Source].
func (s *Source) AddCurves(b *model.Builder) (noise.Scale, error) {
	d := b.Data
	knee, largest := min(1, d.Noise), 2*d.Spread
	scale := noise.Scale{Knee: knee, Unit: velocityUnit, Stellar: true}
	binary := d.Table.Star != nil
	if binary && b.Spec.Model.Correlated() {
		return scale, errors.New("correlated noise (--gp) is one star's activity, and these data hold two stars: leave it out, or fit one star's velocities")
	}
	described := describe(d, param.ScaleFree("modjeffreys", knee, largest))
	b.Stems = described.stems(binary)
	keplerian := keplerBasis(d.First)
	for k := 1; k <= b.Spec.Model.Number(); k++ {
		p, err := addPlanet(b, described.of(k), binary && k == 1)
		if err != nil {
			return scale, err
		}
		p.addCurves(b, keplerian)
		s.planets = append(s.planets, p)
	}
	for i, level := range d.Levels {
		b.AddLevel(param.Real("offset", "γ", "Velocity offset", velocityUnit, param.UniformAbout(level, 2*largest)).At(d.Instruments, i), i, level)
	}
	b.AddSlopes(b.Spec.Model.Trend, largest, "d", velocityUnit)
	s.star = addStar(b)
	for _, p := range s.planets {
		if err := p.compute(b, s.star); err != nil {
			return scale, err
		}
	}
	return scale, nil
}

// AddDerived implements [model.Source].
func (s *Source) AddDerived(b *model.Builder) {
	for _, p := range s.planets {
		p.addEpochs(b)
		p.addMasses(b, s.star)
	}
}

// star is where a model finds the mass that its planets orbit.
type star struct {
	// parameter is None if the mass is unknown, or is the constant of a version 1 set-up.
	parameter int
	constant  float64
}

func addStar(b *model.Builder) star {
	settings := &b.Spec.Model
	slot := param.Positive("stellarMass", "M★", "Mass of the star", solarMasses, "loguniform(0.08,10)").As(role.StellarMass)
	switch {
	case b.Given(slot):
		settings.StellarMass = 0 // so that no report calls it exact
	case settings.StellarMass == 0 || b.Spec.Version == 1:
		return star{model.None, settings.StellarMass}
	default:
		slot.Default = "fixed(" + numfmt.Exact(settings.StellarMass) + ")"
	}
	return star{parameter: b.Add(slot)}
}

func (s star) known() bool { return s.parameter != model.None || s.constant > 0 }

// gm is the star's gravitational parameter.
func (s star) gm(row []float64) float64 {
	if s.parameter == model.None {
		return s.constant * gmSun
	}
	return row[s.parameter] * gmSun
}

// keplerBasis takes the period, the eccentricity and the phase.
func keplerBasis(epoch float64) *model.Basis {
	return &model.Basis{Cost: 13, Prepare: func(x []float64) func(shape, a, b []float64) {
		solver, t := new(kepler.Solver), make([]float64, len(x))
		for i, v := range x {
			t[i] = v - epoch
		}
		return func(shape, a, b []float64) {
			solver.Basis(kepler.Orbit{Frequency: 1 / shape[0], Eccentricity: shape[1], Phase: shape[2]}, t, a, b)
		}
	}}
}

// circularBasis takes the period and ω, which on a circle does just what the phase does.
func circularBasis(keplerian *model.Basis) *model.Basis {
	return &model.Basis{Cost: keplerian.Cost, Prepare: func(x []float64) func(shape, a, b []float64) {
		fill, elements := keplerian.Prepare(x), make([]float64, 3)
		return func(shape, a, b []float64) {
			elements[0], elements[2] = shape[0], shape[1]/360
			fill(elements, a, b)
		}
	}}
}
