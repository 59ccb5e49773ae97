// Package data lays a table out for vector arithmetic, and measures its scales.
package data

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"tempera/internal/vec"
	"tempera/sampler/dataset"
)

// Rows is a table, sorted by instrument and abscissa so that the order of the
// file changes nothing. Each segment is padded to whole vectors with rows of no weight.
type Rows struct {
	Table       *dataset.Table
	Instruments []string
	Segments    []Segment

	X, Y, Variance []float64
	// Mask is 1 for a real row and 0 for padding.
	Mask []float64
	// Instrument and Row (the index in the table) are None for padding.
	Instrument, Row []int
	// Star is 1 for a row of a binary's second star, and 0 for any other.
	Star []int

	First, Last float64
	// Middle is the weighted mean abscissa, where a phase is best known.
	Middle float64
	// Spacing is the typical gap between distinct abscissae.
	Spacing float64
	// Levels holds the median of each instrument; Spread is the largest range of
	// any, and Noise the typical error. Both are positive.
	Levels        []float64
	Spread, Noise float64
}

// None stands for no instrument, or no row.
const None = -1

// Segment is a run of rows that belong to one instrument, or to all if it is None, and to one star.
type Segment struct{ From, To, Instrument, Star int }

// New lays out the table. Correlated rows stay in one segment.
func New(t *dataset.Table, byInstrument, correlated bool) (*Rows, error) {
	if t == nil || len(t.X) == 0 {
		return nil, errors.New("there are no data to fit")
	}
	d := &Rows{Table: t, Instruments: []string{""}, First: slices.Min(t.X), Last: slices.Max(t.X)}
	if d.First == d.Last {
		return nil, errors.New("a fit needs rows at two or more different times or positions")
	}
	if byInstrument && len(t.Instruments) > 1 {
		d.Instruments = slices.Sorted(slices.Values(t.Instruments))
	}
	groups := make([][]int, len(d.Instruments))
	for i := range t.X {
		g := 0
		if len(groups) > 1 {
			g, _ = slices.BinarySearch(d.Instruments, t.Instruments[t.Instrument[i]])
		}
		groups[g] = append(groups[g], i)
	}
	star := func(row int) int {
		if t.Star == nil || !byInstrument {
			return 0
		}
		return t.Star[row]
	}
	from := 0
	for g, rows := range groups {
		slices.SortFunc(rows, func(i, j int) int {
			return cmp.Or(star(i)-star(j), cmp.Compare(t.X[i], t.X[j]), cmp.Compare(t.Y[i], t.Y[j]), cmp.Compare(d.sigma(i), d.sigma(j)))
		})
		for n, i := range rows {
			if !correlated && n > 0 && star(i) != star(rows[n-1]) {
				from = d.closeSegment(from, g)
			}
			d.append(t.X[i], t.Y[i], d.sigma(i)*d.sigma(i), 1, g, i)
			d.Star = append(d.Star, star(i))
		}
		if !correlated {
			from = d.closeSegment(from, g)
		}
	}
	if correlated {
		d.closeSegment(0, None)
	}
	d.measure(groups)
	return d, nil
}

func (d *Rows) sigma(row int) float64 {
	if d.Table.Sigma == nil {
		return 0
	}
	return d.Table.Sigma[row]
}

func (d *Rows) append(x, y, variance, mask float64, instrument, row int) {
	d.X, d.Y, d.Variance, d.Mask = append(d.X, x), append(d.Y, y), append(d.Variance, variance), append(d.Mask, mask)
	d.Instrument, d.Row = append(d.Instrument, instrument), append(d.Row, row)
}

func (d *Rows) closeSegment(from, instrument int) int {
	for len(d.X) < vec.Padded(len(d.X)) {
		d.append(d.X[len(d.X)-1], 0, 1, 0, None, None)
		d.Star = append(d.Star, 0)
	}
	s := Segment{From: from, To: len(d.X), Instrument: instrument}
	if from < s.To {
		s.Star = d.Star[from]
	}
	d.Segments = append(d.Segments, s)
	return len(d.X)
}

// Extent returns the rows of an instrument's segments, which are neighbours.
func (d *Rows) Extent(instrument int) (from, to int) {
	from = len(d.X)
	for _, s := range d.Segments {
		if s.Instrument == instrument {
			from, to = min(from, s.From), s.To
		}
	}
	return from, to
}

// measure finds the scales from which default priors are made.
func (d *Rows) measure(groups [][]int) {
	t := d.Table
	var gaps, jumps, errs []float64
	for _, rows := range groups {
		var values []float64
		for n, i := range rows {
			values, errs = append(values, t.Y[i]), append(errs, d.sigma(i))
			if n > 0 && t.X[i] > t.X[rows[n-1]] {
				gaps, jumps = append(gaps, t.X[i]-t.X[rows[n-1]]), append(jumps, math.Abs(t.Y[i]-t.Y[rows[n-1]]))
			}
		}
		d.Levels = append(d.Levels, median(values))
		if len(values) > 0 {
			d.Spread = max(d.Spread, values[len(values)-1]-values[0])
		}
	}
	d.Spacing = cmp.Or(median(gaps), d.Span())
	// Without errors, neighbouring rows differ by about one standard deviation.
	d.Noise = cmp.Or(median(errs), median(jumps), d.Spread/100, math.Abs(d.Levels[0])/100, 1)
	d.Spread = max(d.Spread, 4*d.Noise)
	var sum, total float64
	for i, x := range d.X {
		w := d.Mask[i] / (d.Variance[i] + d.Noise*d.Noise)
		sum, total = sum+w*(x-d.First), total+w
	}
	d.Middle = d.First + sum/total
}

// Span is the distance from the first abscissa to the last.
func (d *Rows) Span() float64 { return d.Last - d.First }

// median sorts v. It is 0 for no values.
func median(v []float64) float64 {
	if len(v) == 0 {
		return 0
	}
	slices.Sort(v)
	return v[len(v)/2]
}

// Len is the number of real rows.
func (d *Rows) Len() int { return len(d.Table.X) }

// InTableOrder returns a value for each real row, in the order of the table.
func (d *Rows) InTableOrder(values []float64) []float64 {
	ordered := make([]float64, d.Len())
	for i, row := range d.Row {
		if row != None {
			ordered[row] = values[i]
		}
	}
	return ordered
}

// RowsAt returns the table's row for each abscissa, padded to whole vectors, if the
// abscissae are the Rows' own X or equal to the table's. For any others it returns nil.
func (d *Rows) RowsAt(x []float64) []int {
	if len(x) == len(d.X) && &x[0] == &d.X[0] {
		return d.Row
	}
	if !slices.Equal(x, d.Table.X) {
		return nil
	}
	rows := slices.Repeat([]int{None}, vec.Padded(len(x)))
	for row := range x {
		rows[row] = row
	}
	return rows
}
