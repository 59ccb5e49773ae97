package lines

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/linelist"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
)

const emission, absorption = "emission", "absorption"

// settleSign decides whether lines may go below the baseline, and records a decision that the data made.
func (s *Source) settleSign(b *model.Builder) {
	settings, d := &b.Spec.Model, b.Data
	s.sign = 1
	switch {
	case settings.Sign == absorption:
		s.sign = -1
	case settings.Sign != "" || settings.Rest != "" || !strongWithoutDips(d):
	case b.Spec.Version == 1:
		s.assumesEmission = d.Table.YUnit == "K" || d.Table.YUnit == "mK"
	case lacksContinuum(d) && !heightsGiven(b):
		s.assumesEmission, settings.Sign = true, emission
	}
}

// strongWithoutDips reports whether the data rise far above their median, and never fall far below it.
func strongWithoutDips(d *data.Rows) bool {
	up, down := slices.Max(d.Table.Y)-d.Levels[0], d.Levels[0]-slices.Min(d.Table.Y)
	return up > 10*d.Noise && down < max(5*d.Noise, up/20)
}

// lacksContinuum reports whether the floor of the data is at zero. There is then nothing to
// absorb, and by custom the spectrum is a sum of clouds in emission, though a broad line
// with a hole in it often fits a blend a little better.
func lacksContinuum(d *data.Rows) bool {
	sorted := slices.Sorted(slices.Values(d.Table.Y))
	floor, top := sorted[len(sorted)/5], sorted[len(sorted)-1]
	return math.Abs(floor) < max(2*d.Noise, top/20)
}

func heightsGiven(b *model.Builder) bool {
	for k := 1; k <= b.Spec.Model.Number(); k++ {
		if b.Given(param.Real("amplitude", "", "", "", "").Of(k)) {
			return true
		}
	}
	return false
}

// height describes the amplitude of a line, which the list may expect on one side.
func (s *Source) height(b *model.Builder, reach float64, expected linelist.Sign) param.Slot {
	const signed = "Height of the line; negative in absorption"
	unit := b.Data.Table.YUnit
	if b.Spec.Model.Integrate {
		// The narrowest line stands this far above the mean of its pixel.
		reach *= b.Data.Spacing / (narrowest(b) * math.Sqrt(2*math.Pi))
	}
	switch sign := b.Spec.Model.Sign; {
	case sign == absorption:
		return param.NonNegative("amplitude", "A", "Depth of the line", unit, upTo(reach))
	case sign == emission:
		return param.NonNegative("amplitude", "A", "Height of the line", unit, upTo(reach))
	case sign == "" && (s.assumesEmission || expected == linelist.Emission):
		return param.Real("amplitude", "A", "Height of the line", unit, upTo(reach))
	case sign == "" && expected == linelist.Absorption:
		return param.Real("amplitude", "A", signed, unit, fmt.Sprintf("uniform(%g,0)", -param.TwoFigures(reach, math.Ceil)))
	}
	return param.Real("amplitude", "A", signed, unit, param.UniformAbout(0, reach))
}

// Review says if the lines were kept in emission unasked.
func (s *Source) Review(m *model.Model, _ []float64) []string {
	usualPrior := func(l line) bool { return m.Parameters[l.amplitude].Prior == m.Parameters[l.amplitude].Default }
	if !s.assumesEmission || len(s.lines) < 2 || !slices.ContainsFunc(s.lines, usualPrior) {
		return nil
	}
	return []string{"All lines were taken to be in emission, since this spectrum has no dip below its baseline. To allow for self-absorption, set the lines' sign to either."}
}
