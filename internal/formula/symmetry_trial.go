package formula

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

// trial tests proposed symmetries at a few points.
type trial struct {
	data              Data
	parameters        []string
	linear, nonlinear []int
	// terms are the rest, and then the column of each linear parameter.
	terms []*Formula
	batch *Batch
	// middle holds the mean of each column.
	middle map[string]*Formula
	// points are values of the parameters, and seen the terms' values at each.
	points [][]float64
	seen   [][][]float64
}

const (
	trialRows, trialPoints = 8, 4
	// sameWithin allows for the digits that a phase loses on Julian dates.
	sameWithin = 1e-6
)

func newTrial(f *Formula, data Data, parameters []string) *trial {
	rng := rand.New(rand.NewPCG(1, 1))
	parts := f.Separate(parameters)
	t := &trial{data: Data{}, parameters: parameters, terms: append([]*Formula{cmp.Or(parts.Rest, Number(0))}, parts.Columns...)}
	for i, name := range parameters {
		if slices.Contains(parts.Linear, name) {
			t.linear = append(t.linear, i)
		} else {
			t.nonlinear = append(t.nonlinear, i)
		}
	}
	t.middle = map[string]*Formula{}
	for name, column := range data {
		mean := 0.0
		for _, v := range column {
			mean += v / float64(len(column))
		}
		t.middle[name] = Number(mean)
	}
	for range trialRows {
		row := rng.IntN(data.Rows())
		for name, column := range data {
			t.data[name] = append(t.data[name], column[row])
		}
	}
	t.batch = NewBatch(t.terms, t.data, parameters)
	starts, values := NewStarts(t.data, parameters, rng), make([]float64, len(parameters))
	for try := 0; try < 50*trialPoints && len(t.points) < trialPoints && len(t.nonlinear) > 0; try++ {
		// Each term is drawn again until it is lively: one that is flat or vanishes passes any test.
		starts.Draw(wishesFor(t.terms), values, t.nonlinear, 0)
		for range 20 {
			k := t.dullTerm(values)
			if k < 0 {
				t.keep(values)
				break
			}
			starts.Draw(wishesFor(t.terms[k:k+1]), values, t.nonlinearIn(t.terms[k].root), 0)
		}
	}
	return t
}

// middleWithout sets each column to its mean, and one parameter to zero.
func (t *trial) middleWithout(i int) map[string]*Formula {
	replacements := maps.Clone(t.middle)
	replacements[t.parameters[i]] = Number(0)
	return replacements
}

func wishesFor(terms []*Formula) (wishes []Wish) {
	for _, term := range terms {
		wishes = append(wishes, Wish{Formula: term})
	}
	return wishes
}

func (t *trial) keep(values []float64) {
	var terms [][]float64
	for _, column := range t.batch.Eval(values) {
		terms = append(terms, slices.Clone(column))
	}
	t.points, t.seen = append(t.points, slices.Clone(values)), append(t.seen, terms)
}

// dullTerm returns a term with parameters and data that is not finite, or that hardly varies; or else −1.
func (t *trial) dullTerm(values []float64) int {
	for k, column := range t.batch.Eval(values) {
		root, lo, hi := t.terms[k].root, slices.Min(column), slices.Max(column)
		lively := hi-lo > 1e-3*max(-lo, hi) && hi-lo > 1e-100 && hi-lo < 1e100
		if !lively && t.data.enters(root) && len(t.nonlinearIn(root)) > 0 {
			return k
		}
	}
	return -1
}

func (t *trial) nonlinearIn(n *node) (used []int) {
	for _, name := range n.names() {
		i := slices.Index(t.parameters, name)
		if slices.Contains(t.nonlinear, i) {
			used = append(used, i)
		}
	}
	return used
}

// meet reports whether two parameters are in one term.
func (t *trial) meet(i, j int) bool {
	return slices.ContainsFunc(t.terms, func(f *Formula) bool { return f.root.uses(t.parameters[i]) && f.root.uses(t.parameters[j]) })
}

func (t *trial) identity() Move {
	m := Move{make([]int, len(t.parameters)), slices.Repeat([]float64{1}, len(t.parameters))}
	for i := range m.From {
		m.From[i] = i
	}
	return m
}

// completes reports whether a change of the nonlinear parameters leaves the rest as
// it is, and turns each column into plus or minus a column. It puts into m what
// that asks of the linear parameters.
func (t *trial) completes(m Move, change func(values []float64)) bool {
	for p, point := range t.points {
		values := slices.Clone(point)
		change(values)
		after, before := t.batch.Eval(values), t.seen[p]
		if !same(after[0], before[0], 1) {
			return false
		}
		taken := make([]bool, len(t.linear))
		for k, i := range t.linear {
			if p == 0 {
				from, sign := matchOf(after[k+1], before[1:], k, taken)
				m.From[i], m.Sign[i], taken[from] = t.linear[from], sign, true
			}
			if m.Sign[i] == 0 || !same(after[k+1], before[1+slices.Index(t.linear, m.From[i])], m.Sign[i]) {
				return false
			}
		}
	}
	return true
}

// matchOf returns the first column, from own on, that is a sign times the given one. The sign is 0 if none is.
func matchOf(column []float64, among [][]float64, own int, taken []bool) (index int, sign float64) {
	for n := range among {
		k := (own + n) % len(among)
		for _, sign := range []float64{1, -1} {
			if !taken[k] && same(column, among[k], sign) {
				return k, sign
			}
		}
	}
	return own, 0
}

func same(a, b []float64, sign float64) bool {
	size := max(-slices.Min(b), slices.Max(b))
	for i := range a {
		if !(math.Abs(a[i]-sign*b[i]) <= sameWithin*size) {
			return false
		}
	}
	return true
}
