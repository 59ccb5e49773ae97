package draw

import (
	"math"
	"strconv"
	"strings"
)

// Axis describes one direction of a plot, in the data's units.
type Axis struct {
	// Label names the quantity, and Unit follows it in brackets.
	Label, Unit string
	Min, Max    float64
	Log         bool
	// Integer keeps the ticks on whole numbers.
	Integer bool
	// Bare leaves out the numbers and their margin, as inside a corner plot or for a density.
	Bare bool
	// Digits is the least number of characters for which an upright axis leaves room:
	// 4 by default. Plots that are stacked line up if they are given enough.
	Digits int
}

// Title is the label with its unit.
func (a Axis) Title() string {
	if a.Unit == "" {
		return a.Label
	}
	return a.Label + " (" + a.Unit + ")"
}

// Fit sets the range to cover the finite values, and a share pad of it more at each end.
func (a Axis) Fit(pad float64, values ...[]float64) Axis {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, column := range values {
		for _, v := range column {
			v = a.Forward(v)
			if math.Abs(v) <= math.MaxFloat64 {
				lo, hi = min(lo, v), max(hi, v)
			}
		}
	}
	a.Min, a.Max = a.Backward(lo-pad*(hi-lo)), a.Backward(hi+pad*(hi-lo))
	return a.usable()
}

// Forward turns a value into a measure that runs evenly along the axis.
func (a Axis) Forward(v float64) float64 {
	if a.Log {
		return math.Log10(v)
	}
	return v
}

// Backward undoes Forward.
func (a Axis) Backward(v float64) float64 {
	if a.Log {
		return math.Pow(10, v)
	}
	return v
}

// usable replaces a range that is empty or not finite.
func (a Axis) usable() Axis {
	lo, hi := a.Forward(a.Min), a.Forward(a.Max)
	switch {
	case !(math.Abs(hi-lo) <= math.MaxFloat64):
		a.Min, a.Max = a.Backward(0), a.Backward(1)
	case math.Abs(hi-lo) <= 1e-14*math.Abs(lo)+1e-300:
		half := 0.5
		if lo != 0 && !a.Log {
			half = 0.05 * math.Abs(lo)
		}
		a.Min, a.Max = a.Backward(lo-half), a.Backward(lo+half)
	}
	return a
}

// Scale maps an axis to pixels.
type Scale struct {
	Axis
	from, origin, slope float64
}

// Scale puts Min at the pixel from, and Max at the pixel to.
func (a Axis) Scale(from, to float64) Scale {
	a = a.usable()
	origin := a.Forward(a.Min)
	return Scale{Axis: a, from: from, origin: origin, slope: (to - from) / (a.Forward(a.Max) - origin)}
}

// At is the pixel of a value.
func (s Scale) At(v float64) float64 { return s.from + s.slope*(s.Forward(v)-s.origin) }

// Value is the value at a pixel.
func (s Scale) Value(pixel float64) float64 { return s.Backward(s.origin + (pixel-s.from)/s.slope) }

// Tick is a round value on an axis.
type Tick struct {
	Value float64
	Text  string
}

// Ticks gives at most about n round values within the range, in rising order.
func (a Axis) Ticks(n int) []Tick {
	a = a.usable()
	lo, hi := min(a.Min, a.Max), max(a.Min, a.Max)
	n = max(n, 2)
	if a.Log && hi/lo >= 8 {
		return logTicks(lo, hi, n)
	}
	step := roundStep((hi - lo) / float64(n))
	if a.Integer {
		step = max(step, 1)
	}
	var ticks []Tick
	first := math.Ceil(lo/step - 1e-9)
	for i := 0.0; i <= float64(2*n) && (first+i)*step <= hi+1e-9*step; i++ {
		v := (first + i) * step
		ticks = append(ticks, Tick{v, tickText(v, step, max(-lo, hi))})
	}
	return ticks
}

// roundStep is 1, 2 or 5 times a power of ten, and not much below rough.
func roundStep(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, m := range []float64{1, 2, 5} {
		if rough <= 1.2*m*power {
			return m * power
		}
	}
	return 10 * power
}

func logTicks(lo, hi float64, n int) []Tick {
	decades := math.Log10(hi) - math.Log10(lo)
	mantissas := []float64{1}
	if 3*decades <= float64(n) {
		mantissas = []float64{1, 2, 5}
	} else if 2*decades <= float64(n) || decades < 2 {
		mantissas = []float64{1, 3}
	}
	stride := int(math.Ceil(decades / float64(n)))
	var ticks []Tick
	for e := int(math.Floor(math.Log10(lo))); float64(e) <= math.Log10(hi)+1e-9; e++ {
		for _, m := range mantissas {
			if v := m * math.Pow10(e); e%stride == 0 && v >= lo*(1-1e-9) && v <= hi*(1+1e-9) {
				ticks = append(ticks, Tick{v, tickText(v, math.Pow10(e), v)})
			}
		}
	}
	return ticks
}

// tickText has just the digits that tell ticks a step apart, on an axis that reaches largest.
func tickText(v, step, largest float64) string {
	if v == 0 {
		return "0"
	}
	last := int(math.Floor(math.Log10(step) + 1e-9))
	text := strconv.FormatFloat(v, 'f', max(-last, 0), 64)
	if largest < 1e-3*(1-1e-9) || (largest >= 1e6 && last >= 5) {
		lead := int(math.Floor(math.Log10(math.Abs(v)) + 1e-9))
		text = strconv.FormatFloat(v, 'e', max(lead-last, 0), 64)
		text = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(text)
	}
	return strings.ReplaceAll(text, "-", "−")
}
