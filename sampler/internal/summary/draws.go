package summary

import (
	"slices"

	"tempera/sampler/internal/param"
)

// Parameter describes one column of the draws: its Name, Symbol, Unit and Prior,
// and whether it is Fixed, Derived or circular. Forms, tables and plots are made
// from these descriptions.
type Parameter = param.Parameter

// Draws is the kept states of independent chains of equal length.
type Draws struct {
	Parameters []Parameter
	// Values is indexed by parameter, chain and draw. A parameter that a draw
	// does not have, as under reversible jump, is NaN there.
	Values [][][]float64
	// LogLikelihood and LogPosterior are indexed by chain and draw. They are nil
	// for draws that came from another program.
	LogLikelihood, LogPosterior [][]float64
	// Walkers is the number of consecutive draws that make up one step of an
	// ensemble, and 1 for any other chain.
	Walkers int
	// Thin is the number of steps between two stored ones.
	Thin int
}

// shape is any one column, by chain and draw. A model may have no parameters.
func (d *Draws) shape() [][]float64 {
	if len(d.Values) > 0 {
		return d.Values[0]
	}
	return d.LogLikelihood
}

// Len is the number of draws in all chains.
func (d *Draws) Len() (n int) {
	if d == nil {
		return 0
	}
	for _, chain := range d.shape() {
		n += len(chain)
	}
	return n
}

// Column returns the index of the named parameter, or −1.
func (d *Draws) Column(name string) int {
	return slices.IndexFunc(d.Parameters, func(p Parameter) bool { return p.Name == name })
}

// Row returns one value of each parameter: draw i of the chains laid end to end.
func (d *Draws) Row(i int) []float64 {
	chain, shape := 0, d.shape()
	for ; i >= len(shape[chain]); chain++ {
		i -= len(shape[chain])
	}
	row := make([]float64, len(d.Values))
	for p := range row {
		row[p] = d.Values[p][chain][i]
	}
	return row
}

// Rows returns up to n rows spread evenly over the chains, and over the walkers of ensembles.
func (d *Draws) Rows(n int) [][]float64 {
	total := d.Len()
	rows := make([][]float64, min(n, total))
	for i := range rows {
		start, end := i*total/len(rows), (i+1)*total/len(rows)
		rows[i] = d.Row(start + i%(end-start))
	}
	return rows
}

// Within returns the draws that belong to a mode. Its chains differ in length,
// and some may be empty. A mode with no Ranges holds all of d.
func (d *Draws) Within(m Mode) *Draws {
	if len(m.Ranges) == 0 {
		return d
	}
	inside := d.Membership(m)
	keep := func(chains [][]float64) (kept [][]float64) {
		for c, chain := range chains {
			var part []float64
			for i, v := range chain {
				if inside[c][i] == 1 {
					part = append(part, v)
				}
			}
			kept = append(kept, part)
		}
		return kept
	}
	part := &Draws{Parameters: d.Parameters, Walkers: 1, Thin: d.Thin,
		LogLikelihood: keep(d.LogLikelihood), LogPosterior: keep(d.LogPosterior)}
	for _, chains := range d.Values {
		part.Values = append(part.Values, keep(chains))
	}
	return part
}

// Membership is 1 for each draw that belongs to the mode and 0 for any other,
// by chain and draw.
func (d *Draws) Membership(m Mode) [][]float64 {
	inside := make([][]float64, len(d.shape()))
	for c, chain := range d.shape() {
		inside[c] = slices.Repeat([]float64{1}, len(chain))
	}
	for p, parameter := range d.Parameters {
		bounds, limited := m.Ranges[parameter.Name]
		if !limited {
			continue
		}
		for c, chain := range d.Values[p] {
			for i, v := range chain {
				if !(v >= bounds[0] && v <= bounds[1]) {
					inside[c][i] = 0
				}
			}
		}
	}
	return inside
}

// Aligned returns the draws as they are summarised: each angle continued around
// its centre, so that 359° and 1° are neighbours, and each epoch moved by whole
// periods onto one cycle. Other columns are shared with d.
func (d *Draws) Aligned() *Draws {
	aligned := *d
	aligned.Values = make([][][]float64, len(d.Values))
	for p := range d.Values {
		aligned.Values[p] = align(d, p).chains
	}
	return &aligned
}
