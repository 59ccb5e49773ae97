package lines

import (
	"math"
	"slices"

	"tempera/internal/linelist"
	"tempera/internal/lineshape"
	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
)

func areaSlot() param.Slot {
	return param.Real("area", "area", "Flux: the amplitude integrated over the line", "", "").As(role.Area)
}

// AddDerived adds each line's flux, full width and equivalent width, and what else the set-up allows.
func (s *Source) AddDerived(b *model.Builder) {
	t := b.Data.Table
	var areas []int
	for k, l := range s.lines {
		name := func(slot param.Slot) param.Slot {
			slot.Label = l.label
			return slot.Of(k + 1)
		}
		flux := areaSlot()
		flux.NonNegative = neverNegative(b, l.amplitude)
		if t.XUnit != "" && t.YUnit != "" {
			flux.Unit = t.YUnit + " " + t.XUnit
		}
		area := b.AddMultiple(name(flux), l.amplitude, l.shape[1:], func(row []float64) float64 { return s.shape.Area(l.shapeIn(row)) })
		areas = append(areas, area)
		s.addFullWidth(b, l, name(param.Positive("fwhm", "FWHM", "Full width at half maximum", t.XUnit, "").As(role.FWHM)))
		if b.Spec.Model.Baseline != "none" {
			slot := param.Real("ew", "EW", "Equivalent width, as observed; positive in emission", t.XUnit, "").As(role.EquivalentWidth)
			s.addEquivalentWidth(b, l, area, name(slot))
		}
		switch {
		case l.label == "" && b.Spec.Model.Resolution > 0:
			addIntrinsicWidth(b, l, name(param.NonNegative("dispersion", "σ", "Velocity dispersion, less the instrument's", "km/s", "").As(role.Dispersion)))
		case k > 0 && l.label != "" && !b.Slots[l.amplitude].Derived:
			slot := param.Real("fluxRatio", "flux ratio", "Flux over that of "+s.lines[0].label, "", "")
			slot.NonNegative = flux.NonNegative
			derive(b, name(slot), []int{area, areas[0]}, func(row []float64) float64 { return row[area] / row[areas[0]] })
		}
	}
}

func derive(b *model.Builder, slot param.Slot, inputs []int, value func(row []float64) float64) {
	i := b.AddDerived(slot)
	b.Derive(model.Step{Outputs: []int{i}, Inputs: inputs, Fill: func(row []float64) { row[i] = value(row) }})
}

// neverNegative reports whether an amplitude's prior keeps it from going below zero,
// so that an upper limit may describe a line that is not there.
func neverNegative(b *model.Builder, amplitude int) bool {
	slot := b.Slots[amplitude]
	p, err := slot.ReadPrior(b.Spec.Priors)
	if first, _ := p.Names(); err != nil || first != "" {
		return false
	}
	floor, _ := p.Support()
	return floor >= 0
}

func (s *Source) addFullWidth(b *model.Builder, l line, slot param.Slot) {
	if s.shape.Wings != "" {
		derive(b, slot, l.shape[1:], func(row []float64) float64 { return s.shape.FWHM(l.shapeIn(row)) })
		return
	}
	inWidths := s.shape.FWHM([]float64{0, 1})
	b.AddMultiple(slot, l.shape[1], nil, func([]float64) float64 { return inWidths })
}

// addEquivalentWidth adds the flux over the baseline at the line's centre.
func (s *Source) addEquivalentWidth(b *model.Builder, l line, area int, slot param.Slot) {
	var terms []int
	for i, p := range b.Slots {
		if p.Role == role.Level || p.Role == role.Slope {
			terms = append(terms, i)
		}
	}
	centre, middle := l.shape[0], b.Data.First+b.Data.Span()/2
	derive(b, slot, append([]int{area, centre}, terms...), func(row []float64) float64 {
		var polynomial float64
		for _, i := range slices.Backward(terms) {
			polynomial = polynomial*(row[centre]-middle) + row[i]
		}
		return s.sign * row[area] / (polynomial + s.continuum.at(row[centre]))
	})
}

// addIntrinsicWidth adds a free line's velocity dispersion, which is zero if it is narrower than the instrument allows.
func addIntrinsicWidth(b *model.Builder, l line, slot param.Slot) {
	blur := 1 / (lineshape.GaussianFWHM * b.Spec.Model.Resolution)
	derive(b, slot, l.shape[:2], func(row []float64) float64 {
		share := row[l.shape[1]] / row[l.shape[0]]
		return linelist.SpeedOfLight * math.Sqrt(max(share*share-blur*blur, 0))
	})
}
