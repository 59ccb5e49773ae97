package formula

import (
	"cmp"
	"math"
	"slices"
)

// Symmetry lists the changes of a formula's parameters that leave its curve as it is.
type Symmetry struct {
	Flips     []Flip
	Cycles    []Cycle
	Exchanges []Exchange
}

// Move gives each parameter i the value Sign[i] × values[From[i]].
type Move struct {
	From []int
	Sign []float64
}

// Flip changes the sign of Pivot, and of what must change with it. The usual form has a positive pivot.
type Flip struct {
	Move
	Pivot int
}

// Cycle is a phase or an epoch, to which a length can be added.
type Cycle struct {
	Parameter int
	Length    func(values []float64) float64
	// Constant is set for a phase, whose Length does not depend on the values.
	Constant bool
	// Lead is the rest of the angle in the middle of the data, in the parameter's unit.
	// Unlike the parameter alone, their sum hardly depends on the frequency.
	Lead func(values []float64) float64
	// Half, unless nil, is the change of amplitudes that makes up for half a cycle.
	Half *Flip
}

// Exchange lets two like terms trade places. In the usual form First is less than Second.
type Exchange struct {
	Move
	First, Second int
}

// Apply makes the move.
func (m Move) Apply(values []float64) {
	before := slices.Clone(values[:len(m.From)])
	for i, from := range m.From {
		values[i] = m.Sign[i] * before[from]
	}
}

// Changes reports whether the move does anything to a parameter.
func (m Move) Changes(i int) bool { return m.From[i] != i || m.Sign[i] < 0 }

// Fold brings values to their usual form, in which each cycle is the one nearest
// to its centre. It undoes any step that leads to values which are not allowed.
func (s Symmetry) Fold(values, centres []float64, allowed func(before, after []float64) bool) {
	try := func(step func()) {
		before := slices.Clone(values)
		step()
		if !allowed(before, values) {
			copy(values, before)
		}
	}
	for _, flip := range s.Flips {
		if values[flip.Pivot] < 0 {
			try(func() { flip.Apply(values) })
		}
	}
	for _, c := range s.Cycles {
		i, length := c.Parameter, c.Length(values)
		wrap := func() { values[i] -= length * math.Round((values[i]-centres[i])/length) }
		if c.Half != nil && values[c.Half.Pivot] < 0 {
			try(func() {
				c.Half.Apply(values)
				values[i] += length / 2
				wrap()
			})
		}
		if math.Abs(values[i]-centres[i]) > length/2 {
			try(wrap)
		}
	}
	for _, e := range s.Exchanges {
		if values[e.Second] < values[e.First] {
			try(func() { e.Apply(values) })
		}
	}
}

// Symmetry proposes changes of the nonlinear parameters from the formula's shape,
// and keeps those for which the linear ones can make up, at random points.
func (f *Formula) Symmetry(data Data, parameters []string) Symmetry {
	t := newTrial(f, data, parameters)
	if len(t.points) == 0 {
		return Symmetry{}
	}
	s := Symmetry{Cycles: t.cycles(f)}
	// A phase follows the sign of its frequency, and does not order terms.
	var plain, phases []int
	for _, i := range t.nonlinear {
		if slices.ContainsFunc(s.Cycles, func(c Cycle) bool { return c.Parameter == i }) {
			phases = append(phases, i)
		} else {
			plain = append(plain, i)
		}
	}
	s.Flips, s.Exchanges = t.flips(append(plain, phases...)), t.exchanges(f, phases)
	return s
}

// mostFlipped is the number of nonlinear parameters whose signs may have to change together.
const mostFlipped = 3

// flips finds, for each parameter in turn, a flip that leaves the earlier pivots alone.
func (t *trial) flips(order []int) (flips []Flip) {
	var extend func(set, candidates []int) (Move, bool)
	extend = func(set, candidates []int) (Move, bool) {
		m := t.identity()
		for _, i := range set {
			m.Sign[i] = -1
		}
		if t.completes(m, m.Apply) {
			return m, true
		}
		for k := 0; len(set) < mostFlipped && k < len(candidates); k++ {
			larger, ok := extend(append(slices.Clone(set), candidates[k]), candidates[k+1:])
			if ok {
				return larger, true
			}
		}
		return m, false
	}
	for k, pivot := range order {
		partners := slices.DeleteFunc(slices.Clone(order[k+1:]), func(i int) bool { return !t.meet(pivot, i) })
		m, ok := extend([]int{pivot}, partners[:min(len(partners), 8)])
		if ok {
			flips = append(flips, Flip{m, pivot})
		}
	}
	return flips
}

func (t *trial) cycles(f *Formula) (cycles []Cycle) {
	for _, i := range t.nonlinear {
		found := false
		f.root.walk(func(n *node) {
			if found || !n.isTrigonometric() {
				return
			}
			rate := n.args[0].derivative(t.parameters[i])
			if rate == nil || t.data.enters(rate) || rate.uses(t.parameters[i]) {
				return
			}
			radians := rate.scalar(t.parameters)
			c := Cycle{Parameter: i, Constant: len(rate.names()) == 0}
			c.Length = func(values []float64) float64 { return 2 * math.Pi / math.Abs(radians(values)) }
			whole, half := t.identity(), t.identity()
			found = t.completes(whole, func(v []float64) { v[i] += c.Length(v) }) && !slices.Contains(whole.Sign, -1)
			if !found {
				return
			}
			if t.completes(half, func(v []float64) { v[i] += c.Length(v) / 2 }) && slices.Contains(half.Sign, -1) {
				c.Half = &Flip{half, slices.Index(half.Sign, -1)}
			}
			c.Lead = apply("/", n.args[0], rate).with(t.middleWithout(i)).scalar(t.parameters)
			cycles = append(cycles, c)
		})
	}
	return cycles
}

// exchanges pairs the nonlinear parameters that belong to one operand of a sum or
// a product with those of another, in their order of appearance.
func (t *trial) exchanges(f *Formula, phases []int) (exchanges []Exchange) {
	column := slices.IndexFunc(f.Names(), func(name string) bool { return t.data[name] != nil })
	groups, roles := t.groups(f), f.RolesOf(f.Names()[max(column, 0)], t.data)
	// Terms are best told apart by a position, and next by a frequency.
	rank := func(i int) int {
		switch r := roles[t.parameters[i]]; {
		case slices.Contains(phases, i):
			return 3
		case r.Shift != 0:
			return 0
		case r.Angle:
			return 1
		}
		return 2
	}
	for k, a := range groups {
		key := slices.Index(a, slices.MinFunc(a, func(i, j int) int { return cmp.Compare(rank(i), rank(j)) }))
		for _, b := range groups[k+1:] {
			if len(a) != len(b) || slices.ContainsFunc(a, func(i int) bool { return slices.Contains(b, i) }) {
				continue
			}
			m := t.identity()
			for n := range a {
				m.From[a[n]], m.From[b[n]] = b[n], a[n]
			}
			if t.completes(m, m.Apply) {
				exchanges = append(exchanges, Exchange{m, a[key], b[key]})
			}
		}
	}
	return exchanges
}

// groups lists the distinct sets of nonlinear parameters of the operands: all
// of each, and those that no other operand has.
func (t *trial) groups(f *Formula) (groups [][]int) {
	f.root.walk(func(n *node) {
		for _, all := range [][]operand{n.operands("+", "-"), n.operands("*", "/")} {
			for k, o := range all {
				used := t.nonlinearIn(o.node)
				own := slices.DeleteFunc(slices.Clone(used), func(i int) bool {
					uses := func(other operand) bool { return other.uses(t.parameters[i]) }
					return slices.ContainsFunc(all[:k], uses) || slices.ContainsFunc(all[k+1:], uses)
				})
				for _, group := range [][]int{used, own} {
					if len(group) > 0 && !slices.ContainsFunc(groups, func(g []int) bool { return slices.Equal(g, group) }) {
						groups = append(groups, group)
					}
				}
			}
		}
	})
	slices.SortStableFunc(groups, func(a, b []int) int { return cmp.Compare(slices.Min(a), slices.Min(b)) })
	return groups
}
