package check

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/sketch"
	"tempera/internal/vec"
	"tempera/sampler/internal/periodogram"
)

// powerSpectrum is a periodogram: the share of a frame's variance that a sinusoid takes, at rising frequencies.
type powerSpectrum struct {
	frequencies, power []float64
}

const (
	// cellsInPeak is the fineness of the grid. A peak that matters is then refined.
	cellsInPeak = 3
	// Waves with under slowCycles in the span are fitted by least squares. The sine and cosine of a
	// faster one are nearly orthogonal and of one size, so that a Fourier sum does as well.
	slowCycles = 20
)

func newPeriodogram(f *frame, lowest, highest, span float64) *powerSpectrum {
	seam := min(max(lowest, slowCycles/span), highest)
	g := leastSquaresPeriodogram(f, lowest, seam, span)
	t, r, w := f.padded()
	total := floats.Sum(w)
	floats.Mul(r, w)
	step := 1 / (cellsInPeak * span)
	power := fourierPower(t, r, seam+step/2, step, int((highest-seam)/step))
	floats.Scale(2/(total*max(f.squares(), math.SmallestNonzeroFloat64)), power)
	g.power, g.frequencies = slices.Concat(g.power, power), slices.Grow(g.frequencies, len(power))
	for cell := range power {
		g.frequencies = append(g.frequencies, seam+(float64(cell)+0.5)*step)
	}
	return g
}

func leastSquaresPeriodogram(f *frame, lowest, highest, span float64) *powerSpectrum {
	if !(highest > lowest) {
		return &powerSpectrum{}
	}
	t, r, w := f.padded()
	edges := periodogram.Edges(lowest, highest, span)
	gain, _ := periodogram.Sinusoids(edges, t, r, w, func(float64) {})
	half := max(f.squares()/2, math.SmallestNonzeroFloat64)
	for i := range gain {
		edges[i], gain[i] = (edges[i]+edges[i+1])/2, gain[i]/half
	}
	return &powerSpectrum{frequencies: edges[:len(gain)], power: gain}
}

// padded returns the times, values and weights in whole vectors.
func (f *frame) padded() (t, r, w []float64) {
	n := vec.Padded(len(f.points))
	t, r, w = slices.Repeat([]float64{f.points[0].x}, n), make([]float64, n), make([]float64, n)
	for i, p := range f.points {
		t[i], r[i], w[i] = p.x, f.left[i]*p.err, 1/(p.err*p.err)
	}
	return t, r, w
}

// peaks returns the frequencies of the few highest peaks between two others.
func (g *powerSpectrum) peaks(lowest, highest float64) (frequencies []float64) {
	const few = 12
	var cells []int
	from, _ := slices.BinarySearch(g.frequencies, lowest)
	for i := from; i < len(g.power) && g.frequencies[i] <= highest; i++ {
		height := g.power[i]
		if len(cells) == few && height <= g.power[cells[few-1]] || height < g.power[max(i-1, 0)] || height < g.power[min(i+1, len(g.power)-1)] {
			continue
		}
		cells = append(cells, i)
		slices.SortFunc(cells, func(a, b int) int { return cmp.Compare(g.power[b], g.power[a]) })
		cells = cells[:min(few, len(cells))]
	}
	for _, cell := range cells {
		frequencies = append(frequencies, g.summit(cell))
	}
	return frequencies
}

// summit is the top of the parabola through a peak's cell and its neighbours.
func (g *powerSpectrum) summit(cell int) float64 {
	if cell == 0 || cell == len(g.power)-1 {
		return g.frequencies[cell]
	}
	below, here, above := g.power[cell-1], g.power[cell], g.power[cell+1]
	bend := 2*here - below - above
	if !(bend > 0) {
		return g.frequencies[cell]
	}
	return g.frequencies[cell] + (above-below)/(4*bend)*(g.frequencies[cell+1]-g.frequencies[cell-1])
}

// peak returns the highest point between two frequencies, or zeros if there is none.
func (g *powerSpectrum) peak(lowest, highest float64) (frequency, power float64) {
	from, _ := slices.BinarySearch(g.frequencies, lowest)
	for i := from; i < len(g.power) && g.frequencies[i] <= highest; i++ {
		if g.power[i] > power {
			frequency, power = g.frequencies[i], g.power[i]
		}
	}
	return frequency, power
}

// plot draws the highest power in each of some hundreds of steps of ln(period).
func (g *powerSpectrum) plot(title, unit string) sketch.Plot {
	const steps = 300
	curve := sketch.Series{Mark: sketch.Line}
	if last := len(g.frequencies) - 1; last > 0 {
		ratio := math.Pow(g.frequencies[last]/g.frequencies[0], 1.0/steps)
		for f := g.frequencies[0]; f < g.frequencies[last]; f *= ratio {
			if at, power := g.peak(f, f*ratio); at > 0 {
				curve.X, curve.Y = append(curve.X, 1/at), append(curve.Y, power)
			}
		}
	}
	return sketch.Plot{Title: title, X: sketch.Axis{Label: "Period", Unit: unit, Log: true}, Y: sketch.Axis{Label: "Power"}, Series: []sketch.Series{curve}}
}

// sinusoid returns a cosine and a sine, at each row of the table.
func (s *study) sinusoid(frequency float64) [][]float64 {
	cos, sin := make([]float64, len(s.Table.X)), make([]float64, len(s.Table.X))
	for i, x := range s.Table.X {
		sin[i], cos[i] = math.Sincos(2 * math.Pi * frequency * (x - s.middle()))
	}
	return [][]float64{cos, sin}
}

func (s *study) middle() float64 { return s.first + s.span/2 }

// refined returns the frequency, near a peak of a periodogram, that fits best once the model may adjust.
func (s *study) refined(f *frame, frequency float64) float64 {
	reach := min(1/(3*s.span), frequency/2)
	return minimise(func(at float64) float64 { return f.with(s.sinusoid(at)...).squares() }, frequency-reach, frequency+reach)
}

// minimise is a golden-section search that narrows its range to about a hundredth.
func minimise(cost func(float64) float64, lo, hi float64) float64 {
	const steps, golden = 9, 1 / math.Phi
	left, right := hi-golden*(hi-lo), lo+golden*(hi-lo)
	costLeft, costRight := cost(left), cost(right)
	for range steps {
		if costLeft < costRight {
			hi, right, costRight = right, left, costLeft
			left = hi - golden*(hi-lo)
			costLeft = cost(left)
		} else {
			lo, left, costLeft = left, right, costRight
			right = lo + golden*(hi-lo)
			costRight = cost(right)
		}
	}
	return (lo + hi) / 2
}
