package catalog

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Check refuses a value that the option cannot have.
func (o Option[T]) Check(settings T) error {
	switch field := o.Field(&settings).(type) {
	case *string:
		if o.Choices != nil {
			return CheckChoice(o.Noun, *field, o.values()...)
		}
		return CheckText(o.Noun, *field)
	case *int:
		return CheckWithin(o.Noun, *field, int(o.Least), int(o.Most))
	case *float64:
		return CheckWithin(o.Noun, *field, o.Least, o.Most)
	case *[]float64:
		return CheckWithin(o.Noun, len(*field), int(o.Least), int(o.Most))
	case *map[string]float64:
		for _, name := range slices.Sorted(maps.Keys(*field)) {
			if err := CheckWithin(o.Noun+" of "+name, (*field)[name], o.Least, o.Most); err != nil {
				return err
			}
		}
	}
	return nil
}

// CheckWithin passes zero, which stands for the default, and anything if lo and hi are equal.
func CheckWithin[T int | float64](what string, v, lo, hi T) error {
	if v == 0 || lo == hi || v >= lo && v <= hi {
		return nil
	}
	if v < 0 && lo > 0 {
		return fmt.Errorf("%s must be positive, not %v", what, v)
	}
	return fmt.Errorf("%s must lie between %v and %v, not %v", what, lo, hi, v)
}

// CheckChoice passes the empty text, which stands for the default.
func CheckChoice(what, value string, choices ...string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("there is no %s called %.40q; choose from %s", what, value, strings.Join(choices, ", "))
}

// CheckText refuses a text that is too long.
func CheckText(what, text string) error {
	if len(text) > MostText {
		return fmt.Errorf("%s is longer than %d characters", what, MostText)
	}
	return nil
}

// CheckNames refuses a setting for a parameter that is not among names.
func CheckNames(what string, given map[string]float64, names []string) error {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !slices.Contains(names, name) {
			return fmt.Errorf("a %s is given for %q, which is not a free parameter; those are %s", what, name, strings.Join(names, ", "))
		}
	}
	return nil
}
