// Package catalog describes each kind of model, each sampler and each of their
// options, once. Validation, flags, link parameters, controls, help and the
// sentences of a report are all made from these descriptions.
package catalog

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/internal/numfmt"
)

// MostText is the most characters that a setting may have.
const MostText = 10000

// The range of a setting that need only be above zero.
const (
	tiny = 1e-300
	huge = 1e300
)

// Option describes one field of the settings T.
type Option[T any] struct {
	// Key is its name in JSON and in links, and Flag on the command line, if it is there.
	Key, Flag string
	// Noun is its name in a message: "line shape" for a choice, "the drift" for any other.
	Noun string
	// Help is the flag's usage, with the name of its value in backquotes.
	Help string
	// Label, Unit, Placeholder and Hint make its control. With no Label it has none of its own.
	Label, Unit, Placeholder, Hint string

	// Choices, if any, are the values that a text may have, and Default is the one that an empty text means.
	Choices []Choice
	Default string
	// Least and Most bound a number. Zero always passes, and stands for the default.
	Least, Most float64

	// Field points to a string, bool, int, float64, []float64 or map[string]float64.
	Field func(*T) any
	// Parse, if not nil, takes the place of Set, for an option that a typed value means more to than its Field.
	Parse func(settings *T, text string) error
}

// Choice is one value of an option.
type Choice struct {
	Value, Label string
	// Sentence is what a report says of a model with this value.
	Sentence string
}

// Text returns the value as it is typed, which is empty if it is not set.
func (o Option[T]) Text(settings T) string {
	var items []string
	switch field := o.Field(&settings).(type) {
	case *string:
		return *field
	case *bool:
		if *field {
			return "true"
		}
	case *int:
		if *field != 0 {
			return strconv.Itoa(*field)
		}
	case *float64:
		if *field != 0 {
			return numfmt.Exact(*field)
		}
	case *[]float64:
		for _, v := range *field {
			items = append(items, numfmt.Exact(v))
		}
	case *map[string]float64:
		for _, name := range slices.Sorted(maps.Keys(*field)) {
			items = append(items, name+"="+numfmt.Exact((*field)[name]))
		}
	}
	return strings.Join(items, ",")
}

// Clear puts the option back to its default.
func (o Option[T]) Clear(settings *T) {
	switch field := o.Field(settings).(type) {
	case *string:
		*field = ""
	case *bool:
		*field = false
	case *int:
		*field = 0
	case *float64:
		*field = 0
	case *[]float64:
		*field = nil
	case *map[string]float64:
		*field = nil
	}
}

// Set parses a typed value into the settings. An option with a value for each
// parameter takes one NAME=VALUE, and gets a new map, so that the old may be shared.
func (o Option[T]) Set(settings *T, text string) (err error) {
	if o.Parse != nil {
		return o.Parse(settings, text)
	}
	switch field := o.Field(settings).(type) {
	case *string:
		*field = text
	case *bool:
		*field, err = strconv.ParseBool(text)
		if err != nil {
			return errors.New("expected true or false")
		}
	case *int:
		*field, err = o.wholeNumber(text)
	case *float64:
		*field, err = o.number(text)
	case *[]float64:
		*field, err = Numbers(text)
	case *map[string]float64:
		*field, err = WithPair(*field, text, o.number)
	}
	return err
}

func (o Option[T]) number(text string) (float64, error) {
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	switch {
	case o.Least > 0 && !(v > 0):
		return 0, errors.New("expected a number above zero")
	case err != nil || math.IsNaN(v) || math.IsInf(v, 0):
		return 0, errors.New("expected a number")
	}
	return v, nil
}

func (o Option[T]) wholeNumber(text string) (int, error) {
	const largest = 1e15 // float64 holds every whole number up to here
	v, err := o.number(text)
	if err != nil || v > largest || v != math.Round(v) {
		return 0, errors.New("expected a whole number above zero")
	}
	return int(v), nil
}

// Numbers parses a list such as "1,0.5,0".
func Numbers(text string) (numbers []float64, err error) {
	for item := range strings.SplitSeq(text, ",") {
		number, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
		if err != nil {
			return nil, fmt.Errorf("%q is not a number", item)
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

// WithPair returns a copy of entries with one more, typed as NAME=VALUE.
func WithPair[V any](entries map[string]V, pair string, parse func(string) (V, error)) (map[string]V, error) {
	name, text, found := strings.Cut(pair, "=")
	if !found {
		return entries, fmt.Errorf("expected NAME=VALUE, not %q", pair)
	}
	value, err := parse(strings.TrimSpace(text))
	if err != nil {
		return entries, err
	}
	more := map[string]V{}
	maps.Copy(more, entries)
	more[strings.Trim(name, " `\"")] = value
	return more, nil
}

// Usage is the flag's help, with its choices.
func (o Option[T]) Usage() string {
	var values []string
	for _, value := range o.values() {
		if value == o.Default {
			value += " (default)"
		}
		values = append(values, value)
	}
	if values == nil {
		return o.Help
	}
	return o.Help + ": " + strings.Join(values, ", ")
}

func (o Option[T]) values() (values []string) {
	for _, c := range o.Choices {
		values = append(values, c.Value)
	}
	return values
}
