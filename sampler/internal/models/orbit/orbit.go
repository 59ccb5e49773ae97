// Package orbit is the radial velocity of a star with Keplerian companions.
package orbit

import (
	"sync"

	"tempera/internal/role"
	"tempera/sampler/internal/kepler"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// maxEccentricity is the largest for which the solver is tested.
const maxEccentricity = 0.999999

// Source is v = offset + trend + Σ K[cos(θ + ω) + e·cos ω], in which the mean
// anomaly is 2π((t − first time)/P + phase) and ω is the star's.
type Source struct {
	planets []planet
	// window holds the beats of the observations, once they are asked for.
	window     []beat
	windowOnce sync.Once
}

// planet indexes the parameters of one orbit.
type planet struct{ period, amplitude, eccentricity, omega, phase int }

const velocityUnit = "m/s"

// AddCurves implements [model.Source].
func (s *Source) AddCurves(b *model.Builder) (noise.Scale, error) {
	d := b.Data
	knee, largest := min(1, d.Noise), 2*d.Spread
	period := param.Positive("P", "P", "Orbital period", "d", param.ScaleFree("loguniform", min(1.1, d.Span()/2), 10*d.Span())).As(role.Period)
	amplitude := param.NonNegative("K", "K", "Velocity semi-amplitude", velocityUnit, param.ScaleFree("modjeffreys", knee, largest)).As(role.Amplitude)
	eccentricity := param.NonNegative("e", "e", "Eccentricity", "", "uniform(0,0.99)").As(role.Eccentricity)
	eccentricity.Hi = maxEccentricity
	omega := param.Circular("omega", "ω", "Argument of periastron of the star's orbit", "°", 360).As(role.Periastron)
	phase := param.Circular("phase", "χ", "Fraction of an orbit from periastron to the first observation", "", 1).As(role.Phase)
	b.Stems = param.Names([]param.Slot{period, amplitude, eccentricity, omega, phase})

	keplerian := keplerBasis(d.First)
	for k := 1; k <= b.Spec.Model.Number(); k++ {
		p := planet{b.Add(period.Of(k)), b.Add(amplitude.Of(k)), b.Add(eccentricity.Of(k)), b.Add(omega.Of(k)), b.Add(phase.Of(k))}
		s.planets = append(s.planets, p)
		b.Components = append(b.Components, model.Component{Parameters: []int{p.period, p.amplitude, p.eccentricity, p.omega, p.phase}, Locator: p.period})
		b.Curves = append(b.Curves, model.Curve{
			Amplitude: p.amplitude, Angle: p.omega, Shape: []int{p.period, p.eccentricity, p.phase}, Component: k, Instrument: model.None, Basis: keplerian,
		})
	}
	for i, level := range d.Levels {
		b.AddLevel(param.Real("offset", "γ", "Velocity offset", velocityUnit, param.UniformAbout(level, 2*largest)).At(d.Instruments, i), i, level)
	}
	b.AddSlopes(b.Spec.Model.Trend, largest, "d", velocityUnit)
	return noise.Scale{Knee: knee, Unit: velocityUnit, Stellar: true}, nil
}

// AddDerived implements [model.Source].
func (s *Source) AddDerived(b *model.Builder) {
	for k, p := range s.planets {
		p.addElements(b, k+1)
	}
}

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
