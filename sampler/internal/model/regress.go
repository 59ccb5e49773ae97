package model

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"tempera/internal/role"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
)

// addRegressors adds β × (column − its mean) for each listed column and each
// instrument that has it.
func (b *Builder) addRegressors(unit string) error {
	names := b.Spec.Model.Regressors()
	for n, name := range names {
		if slices.Index(names, name) < n {
			return fmt.Errorf("the regressor %q is listed twice", name)
		}
		column, err := regressor(b.Data.Table, name)
		if err != nil {
			return err
		}
		before := len(b.Curves)
		for instrument := range b.Data.Instruments {
			if err := b.addRegressor(column, instrument, unit); err != nil {
				return err
			}
		}
		if len(b.Curves) == before {
			return fmt.Errorf("the regressor %q has no values that vary within an instrument, so it can explain nothing", name)
		}
	}
	return nil
}

func regressor(t *dataset.Table, name string) (*dataset.Column, error) {
	column := t.Column(name)
	if column != nil && column.Role != "y" {
		return column, nil
	}
	var others []string
	for _, c := range t.Columns {
		if c.Role == "" {
			others = append(others, c.Name)
		}
	}
	if others == nil {
		return nil, fmt.Errorf("there is no column %q to regress on: the data have no other named columns of numbers", name)
	}
	return nil, fmt.Errorf("there is no column %q to regress on; the other columns are %s", name, strings.Join(others, ", "))
}

func (b *Builder) addRegressor(column *dataset.Column, instrument int, unit string) error {
	d := b.Data
	var rows, gaps []int
	var values []float64
	for i, row := range d.Row {
		switch {
		case d.Instrument[i] != instrument:
		case math.IsNaN(column.Values[row]) || math.IsInf(column.Values[row], 0):
			gaps = append(gaps, row)
		default:
			rows, values = append(rows, row), append(values, column.Values[row])
		}
	}
	if len(rows) > 0 && len(gaps) > 0 {
		return fmt.Errorf("the regressor %q has gaps: its value is missing in %d of %d rows, such as %s. Fill them in, or exclude those lines",
			column.Name, len(gaps), len(gaps)+len(rows), d.Describe(gaps[0]))
	}
	if len(rows) == 0 || slices.Min(values) == slices.Max(values) {
		return nil
	}
	mean, sd := stat.PopMeanStdDev(values, nil)
	centred := make([]float64, d.Len())
	for n, row := range rows {
		centred[row] = values[n] - mean
	}
	if unit != "" && column.Unit != "" {
		unit += " per " + column.Unit
	} else {
		unit = ""
	}
	// By default, one standard deviation of the column may be worth the whole range of the data.
	slot := param.Real("beta_"+column.Name, "β "+column.Name, "Change for each unit of "+column.Name, unit, param.UniformAbout(0, d.Spread/sd))
	amplitude := b.Add(slot.As(role.Regression).At(d.Instruments, instrument))
	b.Curves = append(b.Curves, Curve{Amplitude: amplitude, Angle: None, Instrument: instrument, Basis: rowValues(centred)})
	return nil
}

// rowValues is the basis with a value for each row of the table.
func rowValues(values []float64) *Basis {
	return &Basis{PrepareRows: func(_ []float64, rows []int) func(_, a, _ []float64) {
		return func(_, a, _ []float64) {
			clear(a)
			for i, row := range rows {
				if row != None {
					a[i] = values[row]
				}
			}
		}
	}}
}
