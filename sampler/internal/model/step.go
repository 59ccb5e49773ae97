package model

import (
	"fmt"
	"slices"
	"strings"

	"tempera/sampler/internal/param"
)

// Step fills some entries of a row from others. Ties, other forms of a parameter
// and derived quantities are all steps, and run in whatever order their inputs need.
type Step struct {
	Outputs, Inputs []int
	Fill            func(row []float64)
}

// Derive adds a step that fills in derived quantities.
func (b *Builder) Derive(s Step) { b.steps = append(b.steps, s) }

// Compute makes one of the model's own parameters a function of others. It then
// has no prior, and is reported as derived.
func (b *Builder) Compute(target int, inputs []int, value func(row []float64) float64) {
	b.Slots[target].Derived = true
	b.Derive(Step{[]int{target}, inputs, func(row []float64) { row[target] = value(row) }})
}

// multiple is a derived quantity that is one of the model's own parameters times a factor.
type multiple struct {
	of     int
	inputs []int
	factor func(row []float64) float64
}

// AddMultiple adds a derived quantity that is parameter of, times a factor that
// depends on the inputs alone. To tie it is to set that parameter.
func (b *Builder) AddMultiple(s param.Slot, of int, inputs []int, factor func(row []float64) float64) int {
	i := b.AddDerived(s)
	b.multiples[i] = multiple{of, inputs, factor}
	b.Derive(Step{[]int{i}, append([]int{of}, inputs...), func(row []float64) { row[i] = row[of] * factor(row) }})
	return i
}

// Given reports whether the set-up has a prior or a tie for a quantity, which a
// Source may then make a parameter in place of another.
func (b *Builder) Given(s param.Slot) bool {
	return b.Spec.Priors[s.Name] != "" || b.Spec.Priors[s.Stem] != "" || b.Spec.Ties[s.Name] != ""
}

// steps is a list of steps, each after those that fill its inputs.
type steps []Step

func (s steps) run(row []float64) {
	for i := range s {
		s[i].Fill(row)
	}
}

// inOrder sorts steps. It refuses a circle, and names its members.
func inOrder(all []Step, names []string) (sorted steps, err error) {
	done := make([]bool, len(all))
	var visit func(entry int, path []int) error
	visit = func(entry int, path []int) error {
		k := slices.IndexFunc(all, func(s Step) bool { return slices.Contains(s.Outputs, entry) })
		if k < 0 || done[k] {
			return nil
		}
		if start := slices.Index(path, entry); start >= 0 {
			var circle []string
			for _, i := range append(path[start:], entry) {
				circle = append(circle, names[i])
			}
			return fmt.Errorf("the ties go round in a circle (%s): give one of these a prior in place of its tie", strings.Join(circle, " needs "))
		}
		for _, input := range all[k].Inputs {
			if err := visit(input, append(path, entry)); err != nil {
				return err
			}
		}
		done[k], sorted = true, append(sorted, all[k])
		return nil
	}
	for entry := range names {
		if err := visit(entry, nil); err != nil {
			return nil, err
		}
	}
	return sorted, nil
}

// behind returns the steps on which some entries depend, and marks those entries and all that they depend on.
func (s steps) behind(entries []int, size int) (needed steps, marked []bool) {
	marked = make([]bool, size)
	for _, i := range entries {
		if i != None {
			marked[i] = true
		}
	}
	for _, step := range slices.Backward(s) {
		if !slices.ContainsFunc(step.Outputs, func(i int) bool { return marked[i] }) {
			continue
		}
		needed = append(needed, step)
		for _, i := range step.Inputs {
			marked[i] = true
		}
	}
	slices.Reverse(needed)
	return needed, marked
}

// behind marks some entries of a row, and all that they depend on.
func (m *Model) behind(entries ...int) []bool {
	_, marked := m.steps.behind(entries, len(m.Parameters))
	return marked
}

// computed is one of the model's own parameters that a step fills, with its physical range.
type computed struct {
	index  int
	lo, hi float64
}

// planSteps puts the steps in order, and finds those that the likelihood needs.
func (m *Model) planSteps(b *Builder) (err error) {
	m.steps, err = inOrder(b.steps, param.Names(b.Slots))
	var targets []int
	for i, s := range b.Slots[:b.Own] {
		if s.Derived {
			targets, m.computed = append(targets, i), append(m.computed, computed{i, s.Lo, s.Hi})
		}
	}
	m.ownSteps, _ = m.steps.behind(targets, len(b.Slots))
	return err
}

// Computes reports whether any of the model's own parameters is a function of others.
func (m *Model) Computes() bool { return len(m.computed) > 0 }

func possible(row []float64, list []computed) bool {
	for _, c := range list {
		if v := row[c.index]; !(v >= c.lo && v <= c.hi) {
			return false
		}
	}
	return true
}
