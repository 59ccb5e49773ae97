// Package formula is a signal that the user types.
package formula

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	language "tempera/internal/formula"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// mostParameters is as many as the automatic sampler can be expected to handle.
const mostParameters = 40

// Source is y = f(columns). What multiplies each linear parameter is a curve of its
// own, so that the sampler can draw those parameters exactly.
type Source struct {
	names
	// defaults has an entry for each of the formula's parameters, which come first in a point.
	defaults []choice
	solution
}

// AddDerived implements [model.Source].
func (*Source) AddDerived(*model.Builder) {}

// AddCurves implements [model.Source].
func (s *Source) AddCurves(b *model.Builder) (noise.Scale, error) {
	if err := s.check(b.Spec.Model.Noise); err != nil {
		return noise.Scale{}, err
	}
	s.solve(b)
	for i, name := range s.parameters {
		slot := param.Real(name, name, "", "", s.defaults[i].prior)
		slot.Cycle = s.defaults[i].cycle
		b.Add(slot)
	}
	parts := s.formula.Separate(s.parameters)
	for k, name := range parts.Linear {
		i := slices.Index(s.parameters, name)
		c := s.curve(parts.Columns[k], i, b.Data)
		c.Near = s.near(i, b)
		b.Curves = append(b.Curves, c)
	}
	if parts.Rest != nil {
		b.Curves = append(b.Curves, s.curve(parts.Rest, model.None, b.Data))
	}
	knee := b.Data.Noise / 3
	s.makeRoomForNoise(b.Data)
	return noise.Scale{Knee: knee, Unit: b.Data.Table.YUnit}, nil
}

func (s *Source) check(noiseName string) error {
	if len(s.parameters) > mostParameters {
		return fmt.Errorf("the formula has %d parameters, and the limit is %d", len(s.parameters), mostParameters)
	}
	for _, name := range s.parameters {
		if name == noiseName || name == "y" {
			return fmt.Errorf("the name %q is taken; call that parameter of the formula something else", name)
		}
	}
	return nil
}

var errNoFormula = errors.New("the formula model needs a formula, such as a*exp(-x/tau)+c")

func (s *Source) curve(f *language.Formula, amplitude int, d *data.Rows) model.Curve {
	c := model.Curve{Amplitude: amplitude, Angle: model.None, Instrument: model.None}
	var shape []string
	for _, name := range f.Names() {
		if i := slices.Index(s.parameters, name); i >= 0 {
			c.Shape, shape = append(c.Shape, i), append(shape, name)
		}
	}
	prepare := func(x []float64, rows []int) func(shape, a, b []float64) {
		column := f.Over(s.at(d.Table, x, rows), shape)
		return func(shape, a, _ []float64) { copy(a, column.Eval(shape)) }
	}
	c.Basis = &model.Basis{PrepareRows: prepare, Cost: float64(f.Over(s.at(d.Table, d.X[:1], d.Row[:1]), shape).Cost())}
	return c
}

// Review implements [model.Reviewer].
func (s *Source) Review(m *model.Model, _ []float64) []string {
	var fitted []string
	for i, c := range s.defaults {
		if p := m.Parameters[i]; c.fromData && p.Prior == p.Default {
			fitted = append(fitted, p.Name)
		}
	}
	if len(fitted) == 0 {
		return nil
	}
	subject := "priors of " + strings.Join(fitted, ", ") + " were"
	if len(fitted) == 1 {
		subject = "prior of " + fitted[0] + " was"
	}
	return []string{"The default " + subject + " chosen from the data, around a least-squares fit. That does not harm the estimates, " +
		"but this ln Z is not for comparing models: to compare, give priors of your own."}
}
