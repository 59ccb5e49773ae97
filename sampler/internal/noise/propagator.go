package noise

import (
	"math"

	"tempera/internal/vec"
)

// transition carries an oscillator's mean state over a time. It is the matrix
//
//	[ keep   turn ]
//	[ −turn  hold ].
type transition struct{ keep, turn, hold float64 }

func (m transition) transposed() transition { return transition{m.keep, -m.turn, m.hold} }

// squaredRinging returns d² = ω² − c², which is negative for an overdamped oscillator.
func (o oscillator) squaredRinging() float64 { return (o.omega - o.damping) * (o.omega + o.damping) }

// ringing returns exp(−c·t)·cos(d·t) and exp(−c·t)·sin(d·t)/d.
func (o oscillator) ringing(t float64) (cos, sin float64) {
	d := math.Sqrt(math.Abs(o.squaredRinging()))
	switch {
	case o.squaredRinging() < 0:
		// The slower of the two decays, c − d, is written so that it loses no digits.
		slow, faster := math.Exp(-t*o.omega*o.omega/(o.damping+d)), math.Expm1(-2*d*t)
		return slow * (1 + faster/2), -slow * faster / (2 * d)
	case d == 0:
		fade := math.Exp(-o.damping * t)
		return fade, fade * t
	}
	fade := math.Exp(-o.damping * t)
	sin, cos = math.Sincos(d * t)
	return fade * cos, fade * sin / d
}

// carrying returns the transition over a time, from the ringing after it.
func (o oscillator) carrying(cos, sin float64) transition {
	return transition{cos + o.damping*sin, o.omega * sin, cos - o.damping*sin}
}

// over returns the transition over a time t.
func (o oscillator) over(t float64) transition { return o.carrying(o.ringing(t)) }

// propagator finds an oscillator's ringing after many gaps at once, with vector arithmetic.
type propagator struct{ gaps, cos, sin []float64 }

// newPropagator takes gaps that are padded to whole vectors.
func newPropagator(gaps []float64) propagator {
	return propagator{gaps, make([]float64, len(gaps)), make([]float64, len(gaps))}
}

// fill sets cos and sin to the ringing of o after each gap.
func (p propagator) fill(o oscillator) {
	squared := o.squaredRinging()
	switch {
	case o.variance == 0:
		return // its state stays zero, whatever carries it
	case squared < 0:
		for n, t := range p.gaps {
			p.cos[n], p.sin[n] = o.ringing(t)
		}
		return
	}
	fade := p.cos
	vec.Affine(fade, p.gaps, -o.damping, 0)
	vec.Exp(fade)
	if squared == 0 {
		vec.Arithmetic(p.sin, fade, p.gaps, '*')
		return
	}
	vec.Spiral(p.cos, p.sin, fade, p.gaps, math.Sqrt(squared))
}
