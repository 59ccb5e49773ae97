package model

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tempera/internal/formula"
	"tempera/sampler/internal/param"
)

// addTieParameters makes a parameter of each new name in a tie that has been given a prior.
func (b *Builder) addTieParameters() error {
	for _, name := range slices.Sorted(maps.Keys(b.Spec.Ties)) {
		f, err := formula.Parse(b.Spec.Ties[name])
		if err != nil {
			return fmt.Errorf("the tie of %s: %w", name, err)
		}
		for _, used := range f.Names() {
			known := slices.ContainsFunc(b.Slots, func(s param.Slot) bool { return s.Name == used || s.Stem == used })
			if text, given := b.Spec.Priors[used]; given && !known {
				b.Add(param.Real(used, used, "A parameter of the tie of "+name, "", text))
			}
		}
	}
	return nil
}

// addTies adds the user's derived quantities and ties, once every other name is known.
func (b *Builder) addTies() error {
	derived := slices.Sorted(maps.Keys(b.Spec.Derived))
	first := len(b.Slots)
	for _, name := range derived {
		b.AddDerived(param.Real(name, name, b.Spec.Derived[name], "", ""))
	}
	names := param.Names(b.Slots)
	for i, name := range names {
		if slices.Index(names, name) < i {
			return fmt.Errorf("the name %q is taken by one of the model's own quantities, so it cannot be derived or have a prior here", name)
		}
	}
	for k, name := range derived {
		inputs, value, err := expression(b.Spec.Derived[name], names)
		if err != nil {
			return fmt.Errorf("deriving %s: %w", name, err)
		}
		b.Derive(Step{[]int{first + k}, inputs, func(row []float64) { row[first+k] = value(row) }})
	}
	for _, name := range slices.Sorted(maps.Keys(b.Spec.Ties)) {
		if err := b.tie(name, names); err != nil {
			return fmt.Errorf("the tie of %s: %w", name, err)
		}
	}
	return nil
}

func (b *Builder) tie(name string, names []string) error {
	target := slices.Index(names, name)
	if target == None {
		return fmt.Errorf("the model has no such parameter; it has %s", strings.Join(names, ", "))
	}
	inputs, value, err := expression(b.Spec.Ties[name], names)
	if err != nil {
		return err
	}
	b.Slots[target].Tie = b.Spec.Ties[name]
	if through, ok := b.multiples[target]; ok {
		whole := value
		target, inputs = through.of, append(inputs, through.inputs...)
		value = func(row []float64) float64 { return whole(row) / through.factor(row) }
	} else if target >= b.Own {
		return errors.New("it follows from the model's parameters, so tie one of those")
	}
	if b.Slots[target].Derived {
		return fmt.Errorf("%s is already set by other parameters", names[target])
	}
	b.Compute(target, inputs, value)
	b.tied = append(b.tied, target)
	return nil
}

// expression compiles a formula into a function of a row, whose entries have the given names.
func expression(text string, names []string) (inputs []int, value func(row []float64) float64, err error) {
	f, err := formula.Parse(text)
	if err != nil {
		return nil, nil, err
	}
	for _, name := range f.Names() {
		i := slices.Index(names, name)
		if i == None {
			return nil, nil, unknownName(name, names)
		}
		inputs = append(inputs, i)
	}
	value, err = f.Point(names...)
	return inputs, value, err
}

func unknownName(name string, names []string) error {
	quoted := make([]string, len(names))
	for i, known := range names {
		quoted[i] = formula.Quote(known)
	}
	return fmt.Errorf("%q is an unknown name; the model has %s. A new name in a tie becomes a parameter once it has a prior", name, strings.Join(quoted, ", "))
}
