// Package lines is a spectrum of lines on a baseline.
package lines

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/lineshape"
	"tempera/internal/role"
	"tempera/internal/vec"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// Source is y = baseline + Σ amplitude·profile(x).
type Source struct {
	shape lineshape.Shape
	// sign is −1 if the lines are taken from the baseline, and otherwise 1.
	sign  float64
	lines []line
	// assumesEmission is set if the heights' default prior has been kept above zero, unasked.
	assumesEmission bool
}

// line indexes the parameters of one line. Its shape starts with the centre.
type line struct {
	amplitude int
	shape     []int
}

// AddCurves implements [model.Source].
func (s *Source) AddCurves(b *model.Builder) (noise.Scale, error) {
	d, t, settings := b.Data, b.Data.Table, b.Spec.Model
	s.shape = lineshape.Named(settings.Shape)
	reach := 1.5 * d.Spread
	if settings.Baseline == "none" {
		reach += math.Abs(d.Levels[0])
	}
	height := s.height(b, reach).As(role.Amplitude)
	shape := []param.Slot{
		param.Real("centre", "centre", "Centre of the line", t.XUnit, fmt.Sprintf("uniform(%g,%g)", param.Tidy(d.First), param.Tidy(d.Last))).As(role.Centre),
		param.Positive("width", "w", s.shape.Width, t.XUnit, param.ScaleFree("loguniform", d.Spacing/2/s.shape.Smoothing, d.Span()/4/s.shape.Smoothing)).As(role.Width),
		param.NonNegative("gamma", "Γ", s.shape.Wings, t.XUnit, param.ScaleFree("modjeffreys", d.Spacing/2, d.Span()/4)).As(role.Wings),
	}
	b.Stems = append(param.Names(shape), height.Name)
	if s.shape.Wings == "" {
		shape = shape[:2]
	}
	shared := s.basis()
	for k := 1; k <= settings.Number(); k++ {
		l := line{amplitude: b.Add(height.Of(k))}
		for _, slot := range shape {
			l.shape = append(l.shape, b.Add(slot.Of(k)))
		}
		s.lines = append(s.lines, l)
		b.Components = append(b.Components, model.Component{Parameters: append([]int{l.amplitude}, l.shape...), Locator: l.shape[0]})
		b.Curves = append(b.Curves, model.Curve{Amplitude: l.amplitude, Angle: model.None, Shape: l.shape, Component: k, Instrument: model.None, Basis: shared})
	}
	if settings.Baseline != "none" {
		baseline := param.Real("baseline", "baseline", "Level of the baseline at the middle of the range", t.YUnit, param.UniformAbout(d.Levels[0], reach))
		b.AddLevel(baseline, model.None, d.Levels[0])
	}
	b.AddSlopes(settings.Baseline, reach, t.XUnit, t.YUnit)
	return noise.Scale{Knee: d.Noise / 3, Unit: t.YUnit}, nil
}

// height settles the lines' sign, and describes their amplitude.
func (s *Source) height(b *model.Builder, reach float64) param.Slot {
	unit, upward := b.Data.Table.YUnit, fmt.Sprintf("uniform(0,%g)", param.TwoFigures(reach, math.Ceil))
	s.sign = 1
	switch sign := b.Spec.Model.Sign; {
	case sign == "absorption":
		s.sign = -1
		return param.NonNegative("amplitude", "A", "Depth of the line", unit, upward)
	case sign == "emission":
		return param.NonNegative("amplitude", "A", "Height of the line", unit, upward)
	case sign == "" && emitsOnly(b.Data):
		s.assumesEmission = true
		return param.Real("amplitude", "A", "Height of the line", unit, upward)
	}
	return param.Real("amplitude", "A", "Height of the line; negative in absorption", unit, param.UniformAbout(0, reach))
}

// emitsOnly reports whether the data are a radio spectrum, in kelvins, with strong
// lines and no dips. By custom it is a sum of clouds in emission, though a broad
// line with a hole in it often fits a blend a little better.
func emitsOnly(d *data.Rows) bool {
	up, down := slices.Max(d.Table.Y)-d.Levels[0], d.Levels[0]-slices.Min(d.Table.Y)
	return (d.Table.YUnit == "K" || d.Table.YUnit == "mK") && up > 10*d.Noise && down < max(5*d.Noise, up/20)
}

// Review says if the lines were kept in emission unasked.
func (s *Source) Review(m *model.Model, _ []float64) []string {
	usualPrior := func(l line) bool { return m.Parameters[l.amplitude].Prior == m.Parameters[l.amplitude].Default }
	if !s.assumesEmission || !slices.ContainsFunc(s.lines, usualPrior) {
		return nil
	}
	return []string{"All lines were taken to be in emission, since this radio spectrum has no dip below its baseline. To allow for self-absorption, set the lines' sign to either."}
}

func (s *Source) basis() *model.Basis {
	return &model.Basis{Cost: s.shape.Cost, Prepare: func(x []float64) func(shape, a, b []float64) {
		return func(shape, a, _ []float64) {
			s.shape.Fill(a, x, shape)
			if s.sign < 0 {
				vec.Combine(a, a, -2, a, 0, a)
			}
		}
	}}
}

// AddDerived adds each line's area and full width.
func (s *Source) AddDerived(b *model.Builder) {
	t := b.Data.Table
	for k, l := range s.lines {
		size := param.Real("area", "area", "Amplitude integrated over the line", "", "").As(role.Area)
		size.NonNegative = b.Slots[l.amplitude].NonNegative
		if t.XUnit != "" && t.YUnit != "" {
			size.Unit = t.YUnit + " " + t.XUnit
		}
		shapeOf := func(row []float64) []float64 { return row[l.shape[0]:][:len(l.shape)] }
		b.AddMultiple(size.Of(k+1), l.amplitude, l.shape[1:], func(row []float64) float64 { return s.shape.Area(shapeOf(row)) })
		full := param.Positive("fwhm", "FWHM", "Full width at half maximum", t.XUnit, "").As(role.FWHM).Of(k + 1)
		if s.shape.Wings == "" {
			inWidths := s.shape.FWHM([]float64{0, 1})
			b.AddMultiple(full, l.shape[1], nil, func([]float64) float64 { return inWidths })
			continue
		}
		fwhm := b.AddDerived(full)
		b.Derive(model.Step{Outputs: []int{fwhm}, Inputs: l.shape[1:], Fill: func(row []float64) { row[fwhm] = s.shape.FWHM(shapeOf(row)) }})
	}
}
