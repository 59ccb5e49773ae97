package noise

import (
	"math"

	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
)

// kernel is a covariance, less its amplitude.
type kernel struct {
	parameters []param.Slot
	// oscillators takes the amplitude and then those parameters. It is nil for the
	// quasi-periodic kernel, which is no sum of oscillators.
	oscillators func(p []float64) [2]oscillator
}

// oscillator is a damped harmonic oscillator, driven by white noise. Its covariance is
//
//	variance·exp(−c·t)·[cos(d·t) + (c/d)·sin(d·t)],  d² = ω² − c²,
//
// where c is the damping. That holds by continuation for an imaginary d, and in the limit d = 0.
type oscillator struct{ variance, omega, damping float64 }

// lags holds the default priors of a kernel's scales.
type lags struct{ unit, shortDecay, decay, period string }

func newLags(d *data.Rows, scale Scale) lags {
	span := d.Span()
	between := func(lo, hi float64) string { return param.ScaleFree("loguniform", min(lo, span/4), hi) }
	if scale.Stellar {
		// In days: spots outlive a night, and stars that are searched for planets rotate in 2 to 200.
		return lags{"d", between(1, 2*span), between(5, 2*span), between(2, min(200, span))}
	}
	decay := between(d.Spacing/2, span)
	return lags{d.Table.XUnit, decay, decay, between(2*d.Spacing, span)}
}

// kernels returns them by name (Foreman-Mackey et al. 2017, AJ 154, 220).
func kernels(l lags) map[string]kernel {
	decay := func(prior string) param.Slot {
		return param.Positive("gpDecay", "GP decay", "Time over which the noise forgets itself", l.unit, prior)
	}
	period := param.Positive("gpPeriod", "GP period", "Period of the noise, such as the star's rotation", l.unit, l.period)
	mix := param.NonNegative("gpMix", "GP mix", "Variance at half the period, over that at the period", "", "uniform(0,1)")
	deltaQ := param.NonNegative("gpDeltaQ", "GP δQ", "Further quality of the oscillation at the period", "", "loguniform(0.1,100)")
	mix.NonNegative, deltaQ.NonNegative = false, false // they are no sizes, for which an upper limit would be quoted
	return map[string]kernel{
		"quasiperiodic": {parameters: []param.Slot{
			decay(l.decay), period, param.Positive("gpSmoothness", "GP smoothness", "Smoothness within one period", "", "loguniform(0.2,2)"),
		}},
		"matern32": {[]param.Slot{decay(l.shortDecay)}, matern32},
		"sho":      {[]param.Slot{period, decay(l.shortDecay)}, oneOscillator},
		"rotation": {[]param.Slot{
			period,
			param.Positive("gpQ0", "GP Q₀", "Quality of the oscillation at half the period, above ½", "", "loguniform(0.1,100)"),
			deltaQ, mix,
		}, rotation},
	}
}

// matern32 is the critically damped oscillator.
func matern32(p []float64) [2]oscillator {
	amplitude, rate := p[0], math.Sqrt(3)/p[1]
	return [2]oscillator{{amplitude * amplitude, rate, rate}}
}

func oneOscillator(p []float64) [2]oscillator {
	amplitude, period, decay := p[0], p[1], p[2]
	return [2]oscillator{{amplitude * amplitude, 2 * math.Pi / period, 1 / decay}}
}

// rotation is two oscillators, which ring at the period and at half of it.
func rotation(p []float64) [2]oscillator {
	amplitude, period, q0, deltaQ, mix := p[0], p[1], p[2], p[3], p[4]
	// The excess is Q − ½, and 4Q² − 1 = 4·excess·(1 + excess).
	ringing := func(variance, period, excess float64) oscillator {
		damping := math.Pi / (period * math.Sqrt(excess*(1+excess)))
		return oscillator{variance, (1 + 2*excess) * damping, damping}
	}
	variance := amplitude * amplitude / (1 + mix)
	return [2]oscillator{ringing(variance, period, q0+deltaQ), ringing(mix*variance, period/2, q0)}
}
