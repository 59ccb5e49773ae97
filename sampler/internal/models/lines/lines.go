// Package lines is a spectrum of lines on a baseline.
package lines

import (
	"errors"
	"fmt"
	"math"

	"tempera/internal/catalog"
	"tempera/internal/linelist"
	"tempera/internal/lineshape"
	"tempera/internal/role"
	"tempera/internal/vec"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// Source is y = baseline + Σ amplitude·profile(x). Named lines come first, and then free ones.
type Source struct {
	shape lineshape.Shape
	// sign is −1 if the lines are taken from the baseline, and otherwise 1.
	sign  float64
	lines []line
	// system is nil if no line is named.
	system *system
	// continuum is the running median under the baseline, or nil.
	continuum *continuum
	// assumesEmission is set if the heights have been kept above zero, unasked.
	assumesEmission bool
}

// line indexes the parameters of one line. Its shape starts with the centre and the width.
type line struct {
	amplitude int
	shape     []int
	// label is that of a named line.
	label string
}

func (l line) shapeIn(row []float64) []float64 { return row[l.shape[0]:][:len(l.shape)] }

// AddCurves implements [model.Source].
func (s *Source) AddCurves(b *model.Builder) (noise.Scale, error) {
	d, settings := b.Data, b.Spec.Model
	if (settings.Rest != "" || settings.Resolution > 0) && (d.First <= 0 || linelist.NewAxis(d.Table.XUnit, "").Velocity) {
		return noise.Scale{}, errors.New("named lines and a resolving power need an axis of wavelength, frequency or energy, and this one is of velocities, or reaches zero")
	}
	s.shape = lineshape.Named(settings.Shape)
	reach := 1.5 * d.Spread
	if settings.Baseline == "none" {
		reach += math.Abs(d.Levels[0])
	}
	s.settleSign(b)
	shape, basis := s.shapeSlots(b), s.basis(d, settings.Integrate)
	b.Stems = append(b.Stems, "amplitude")
	named, err := s.addSystem(b)
	if err != nil {
		return noise.Scale{}, err
	}
	for k := 1; k <= settings.Number(); k++ {
		var known member
		if k <= len(named) {
			known = named[k-1]
		}
		l := line{label: known.Label}
		add := func(slot param.Slot) int {
			slot.Label, slot.Locates = l.label, slot.Locates && l.label == ""
			return b.Add(slot.Of(k))
		}
		l.amplitude = add(s.height(b, reach, known.Sign).As(role.Amplitude))
		for _, slot := range shape {
			l.shape = append(l.shape, add(slot))
		}
		s.lines = append(s.lines, l)
		b.Components = append(b.Components, model.Component{Parameters: append([]int{l.amplitude}, l.shape...), Locator: l.shape[0]})
		b.Curves = append(b.Curves, model.Curve{Amplitude: l.amplitude, Angle: model.None, Shape: l.shape, Component: k, Instrument: model.None, Basis: basis})
	}
	s.placeNamedLines(b)
	s.addBaseline(b, reach)
	return noise.Scale{Knee: d.Noise / 3, Unit: d.Table.YUnit}, nil
}

func (s *Source) shapeSlots(b *model.Builder) []param.Slot {
	d, unit := b.Data, b.Data.Table.XUnit
	slots := []param.Slot{
		param.Real("centre", "centre", "Centre of the line", unit, fmt.Sprintf("uniform(%g,%g)", param.Tidy(d.First), param.Tidy(d.Last))).As(role.Centre),
		param.Positive("width", "w", s.shape.Width, unit, param.ScaleFree("loguniform", narrowest(b)/s.shape.Smoothing, d.Span()/4/s.shape.Smoothing)).As(role.Width),
		param.NonNegative("gamma", "Γ", s.shape.Wings, unit, param.ScaleFree("modjeffreys", d.Spacing/2, d.Span()/4)).As(role.Wings),
	}
	b.Stems = param.Names(slots)
	if s.shape.Wings == "" {
		return slots[:2]
	}
	return slots
}

// narrowest is the least σ that a default prior allows. Only a line that is averaged
// over the pixels can be much narrower than they are, and not fall between them. Below a FWHM of half
// a pixel the width no longer shows, and a prior that went lower would only drag the centre to a pixel's edge.
func narrowest(b *model.Builder) float64 {
	if b.Spec.Model.Integrate {
		return b.Data.Spacing / 5
	}
	return b.Data.Spacing / 2
}

func (s *Source) addBaseline(b *model.Builder, reach float64) {
	d, t, settings := b.Data, b.Data.Table, b.Spec.Model
	level, about := d.Levels[0], "Level of the baseline at the middle of the range"
	switch settings.Baseline {
	case "none":
		return
	case catalog.MedianBaseline:
		s.continuum = newContinuum(d, settings.Broad)
		b.Curves = append(b.Curves, model.Curve{Amplitude: model.None, Angle: model.None, Instrument: model.None, Basis: s.continuum.basis()})
		level, about = 0, "Height of the baseline above the running median"
	}
	prior := param.UniformAbout(level, reach)
	if settings.Discrete() && s.continuum == nil {
		prior = upTo(level + reach)
	}
	b.AddLevel(param.Real("baseline", "baseline", about, t.YUnit, prior), model.None, level)
	b.AddSlopes(settings.Baseline, reach, t.XUnit, t.YUnit)
}

func upTo(most float64) string {
	return fmt.Sprintf("uniform(0,%g)", param.TwoFigures(most, math.Ceil))
}

func (s *Source) basis(d *data.Rows, integrate bool) *model.Basis {
	const averagingCost = 10 // times that of the plain profile
	basis := &model.Basis{Cost: s.shape.Cost, Prepare: func(x []float64) func(shape, a, b []float64) {
		fill := func(dst, shape []float64) { s.shape.Fill(dst, x, shape) }
		if integrate {
			fill = averaged(s.shape, d, x)
		}
		return func(shape, a, _ []float64) {
			fill(a, shape)
			if s.sign < 0 {
				vec.Affine(a, a, -1, 0)
			}
		}
	}}
	if integrate {
		basis.Cost *= averagingCost
	}
	return basis
}
