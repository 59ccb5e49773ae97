package modelplot

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/draw"
	"tempera/app/internal/work"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
	"tempera/sampler/diag"
	"tempera/sampler/prior"
)

const sketchBins = 48

// Sketch is a prior as a small curve, with the posterior over it after a run.
type Sketch struct {
	Axis draw.Axis
	// Prior and Posterior hold the probability in equal steps along the axis, each
	// scaled to its own peak. Posterior is nil before a run.
	Prior, Posterior []float64
}

// Sketches draws the prior of each sampled parameter that has a density of its own.
func Sketches(p *analysis.Problem) map[string]Sketch {
	sketches, parameters := map[string]Sketch{}, p.Parameters()
	for _, column := range FreeColumns(parameters) {
		if density, ok := p.Prior(parameters[column].Name); ok {
			if s, ok := sketch(density); ok {
				sketches[parameters[column].Name] = s
			}
		}
	}
	return sketches
}

// Posteriors is Sketches, with the draws of one mode or, for 0, all.
func Posteriors(fit *work.Fit, mode int) map[string]Sketch {
	sketches, draws := Sketches(fit.Problem), fit.Draws.Within(fit.Result.Solution(mode))
	for name, s := range sketches {
		sorted := diag.New(draws.Values[draws.Column(name)]).Sorted()
		s.Posterior = s.bin(func(x float64) float64 { return float64(sort.SearchFloat64s(sorted, x)) })
		sketches[name] = s
	}
	return sketches
}

func sketch(p prior.Prior) (Sketch, bool) {
	if first, second := p.Names(); first != "" || second != "" {
		return Sketch{}, false
	}
	lo, hi := p.Support()
	// An end that lies far beyond the mass, as zero does for a measured period, is as good as none.
	first, last := p.Quantile(0.001), p.Quantile(0.995)
	if !(first-lo < last-first) {
		lo = first
	}
	if !finite(hi) || p.Family() == "normal" && hi-last > last-first {
		hi = last
	}
	// A prior that keeps most of itself in the first tenth of its range needs a logarithmic axis.
	logarithmic := lo >= 0 && p.Quantile(0.5)-lo < (hi-lo)/10
	if logarithmic && lo == 0 {
		lo = p.Quantile(0.01)
	}
	s := Sketch{Axis: draw.Axis{Min: lo, Max: hi, Log: logarithmic && lo > 0}}
	s.Prior = s.bin(p.CDF)
	return s, s.Prior != nil
}

// bin turns a cumulative into heights, or gives nil if it does not rise along the axis.
func (s Sketch) bin(cumulative func(float64) float64) []float64 {
	scale, heights := s.Axis.Scale(0, sketchBins), make([]float64, sketchBins)
	for i := range heights {
		heights[i] = cumulative(scale.Value(float64(i+1))) - cumulative(scale.Value(float64(i)))
	}
	peak := slices.Max(heights)
	if !(peak > 0) || math.IsInf(peak, 0) {
		return nil
	}
	floats.Scale(1/peak, heights)
	return heights
}

// Paint draws the prior in grey and the posterior in colour, above the ends of the axis.
func (s Sketch) Paint(l *draw.List) {
	size := 0.8 * l.Em
	area := l.Bounds().Inset(2, 1, size+3, 1)
	outline := func(heights []float64, top float64) []draw.Point {
		points := []draw.Point{{X: area.X, Y: area.Y + area.H}}
		for i, v := range heights {
			y := area.Y + area.H*(1-top*v)
			points = append(points, draw.Point{X: area.X + area.W*float64(i)/sketchBins, Y: y}, draw.Point{X: area.X + area.W*float64(i+1)/sketchBins, Y: y})
		}
		return append(points, draw.Point{X: area.X + area.W, Y: area.Y + area.H})
	}
	l.Polygon(draw.Style{Fill: draw.Muted.Alpha(0.25)}, outline(s.Prior, 0.6)...)
	if s.Posterior != nil {
		l.Polygon(draw.Style{Fill: draw.Accent}, outline(s.Posterior, 1)...)
	}
	y := l.Height - size/2
	lo, hi := numfmt.Sig(s.Axis.Min, 2), numfmt.Sig(s.Axis.Max, 2)
	if width := s.Axis.Max - s.Axis.Min; width < math.Abs(s.Axis.Min)/10 {
		// The ends of a narrow range would read alike.
		l.Text(draw.Font{Color: draw.Muted, Size: size, Align: draw.Centre}, draw.Point{X: area.X + area.W/2, Y: y}, numfmt.Typeset(numfmt.Sig(width, 2))+" wide")
		return
	}
	l.Text(draw.Font{Color: draw.Muted, Size: size}, draw.Point{X: area.X, Y: y}, numfmt.Typeset(lo))
	l.Text(draw.Font{Color: draw.Muted, Size: size, Align: draw.Right}, draw.Point{X: area.X + area.W, Y: y}, numfmt.Typeset(hi))
	if s.Axis.Log {
		l.Text(draw.Font{Color: draw.Muted, Size: size, Align: draw.Centre}, draw.Point{X: area.X + area.W/2, Y: y}, "log")
	}
}
