package noise

import (
	"math"

	"tempera/internal/vec"
)

// squaredRinging returns d² = ω² − c², which is negative for an overdamped oscillator.
func (o oscillator) squaredRinging() float64 { return (o.omega - o.damping) * (o.omega + o.damping) }

// carrying returns the transition over a time t, from exp(−c·t)·cos(d·t) and exp(−c·t)·sin(d·t)/d.
func (o oscillator) carrying(cos, sin float64) matrix {
	return matrix{cos + o.damping*sin, o.omega * sin, -o.omega * sin, cos - o.damping*sin}
}

// transition returns the matrix that carries the oscillator's mean state over a time t.
func (o oscillator) transition(t float64) matrix {
	d := math.Sqrt(math.Abs(o.squaredRinging()))
	switch {
	case o.squaredRinging() < 0:
		// The slower of the two decays, c − d, is written so that it loses no digits.
		slow, faster := math.Exp(-t*o.omega*o.omega/(o.damping+d)), math.Expm1(-2*d*t)
		return o.carrying(slow*(1+faster/2), -slow*faster/(2*d))
	case d == 0:
		fade := math.Exp(-o.damping * t)
		return o.carrying(fade, fade*t)
	}
	fade := math.Exp(-o.damping * t)
	sin, cos := math.Sincos(d * t)
	return o.carrying(fade*cos, fade*sin/d)
}

// propagator finds the transitions over many gaps at once, with vector arithmetic.
// It is the fast twin of transition.
type propagator struct{ gaps, fade, whole, half []float64 }

// newPropagator takes gaps that are padded to whole vectors.
func newPropagator(gaps []float64) *propagator {
	column := func() []float64 { return make([]float64, len(gaps)) }
	return &propagator{gaps, column(), column(), column()}
}

// fill sets the transitions of oscillator j in each step.
func (p *propagator) fill(steps []filterStep, j int, o oscillator) {
	squared := o.squaredRinging()
	switch {
	case o.variance == 0:
		return // its state stays zero, whatever carries it
	case squared < 0:
		for n := range steps {
			steps[n].a[j] = o.transition(p.gaps[n])
		}
		return
	}
	vec.Affine(p.fade, p.gaps, -o.damping, 0)
	vec.Exp(p.fade)
	// sin(d·t)/d is t·sinc(d·t), and cos(d·t) is 1 − ½(d·t·sinc(d·t/2))². Both hold at d = 0.
	period := 2 * math.Pi / math.Sqrt(squared)
	vec.Sinc(p.whole, p.gaps, 0, period)
	vec.Sinc(p.half, p.gaps, 0, 2*period)
	for n := range steps {
		t := p.gaps[n]
		chord := t * p.half[n]
		steps[n].a[j] = o.carrying(p.fade[n]*(1-squared*chord*chord/2), p.fade[n]*t*p.whole[n])
	}
}
