package spec

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"tempera/internal/catalog"
	"tempera/sampler/dataset"
)

// Flag is a setting as the command line names it.
type Flag struct {
	Name, Usage string
	// Switch marks a flag that takes no value.
	Switch bool
	Set    func(s *Spec, text string) error
	// turn orders flags that depend on each other, in whatever order they were typed.
	turn int
}

// The kind of model is set first, and its number of components last.
const (
	firstTurn = -1
	lastTurn  = 1
)

// automatic is the number of components that leaves it to the data.
const automatic = "auto"

// DataFlags lists the flags that say how to read the data.
func DataFlags() (flags []Flag) {
	for _, f := range dataset.Flags() {
		flags = append(flags, Flag{Name: f.Name, Usage: f.Usage, Switch: f.Switch, Set: func(s *Spec, text string) (err error) {
			s.Data, err = s.Data.With(f.Name, text)
			return err
		}})
	}
	return flags
}

// RunFlags lists the flags that choose and steer a sampler.
func RunFlags() []Flag {
	flags := []Flag{
		{Name: "sampler", Usage: "the `method`: " + strings.Join(catalog.SamplerNames(), ", "), Set: func(s *Spec, text string) error {
			s.Sampler.Name = text
			return nil
		}},
		{Name: "seed", Usage: "the `seed` of the random numbers (default 1)", Set: func(s *Spec, text string) (err error) {
			s.Seed, err = strconv.ParseUint(text, 10, 64)
			if err != nil {
				return errors.New("expected a whole number, zero or above")
			}
			return nil
		}},
	}
	for _, o := range catalog.SamplerOptions() {
		if o.Flag != "" {
			flags = append(flags, optionFlag(o, func(s *Spec) *catalog.Sampler { return &s.Sampler }))
		}
	}
	return flags
}

// ModelFlags lists the flags that choose a model and its priors.
func ModelFlags() []Flag {
	flags := []Flag{
		{
			Name: "model", Usage: "the `kind` of model: " + strings.Join(catalog.KindNames(), ", ") + " (default: what the data look like)",
			Set: func(s *Spec, text string) error {
				if s.Model.Kind != "" && s.Model.Kind != text {
					s.Model = s.Model.WithKind(text)
				}
				s.Model.Kind = text
				return nil
			},
			turn: firstTurn,
		},
		pairsFlag("prior", "a prior, as `NAME=PRIOR` such as 'P=loguniform(1,1000)' (repeats)", func(s *Spec) *map[string]string { return &s.Priors }),
		pairsFlag("tie", "set a parameter from others, as `NAME=EXPRESSION` such as 'width2=width1' (repeats)", func(s *Spec) *map[string]string { return &s.Ties }),
		pairsFlag("derive", "report a quantity, as `NAME=EXPRESSION` such as 'ratio=area1/area2' (repeats)", func(s *Spec) *map[string]string { return &s.Derived }),
	}
	for _, o := range catalog.ModelOptions() {
		flags = append(flags, optionFlag(o.Option, func(s *Spec) *catalog.Model { return &s.Model }))
	}
	for _, kind := range catalog.Kinds() {
		if kind.Component != "" {
			flags = append(flags, numberFlag(kind))
		}
	}
	return flags
}

func optionFlag[T any](o catalog.Option[T], part func(*Spec) *T) Flag {
	_, isSwitch := o.Field(new(T)).(*bool)
	return Flag{Name: o.Flag, Usage: o.Usage(), Switch: isSwitch, Set: func(s *Spec, text string) error { return o.Set(part(s), text) }}
}

func pairsFlag(name, usage string, field func(*Spec) *map[string]string) Flag {
	return Flag{Name: name, Usage: usage, Set: func(s *Spec, pair string) (err error) {
		*field(s), err = catalog.WithPair(*field(s), pair, func(text string) (string, error) { return text, nil })
		return err
	}}
}

func numberFlag(kind catalog.Kind) Flag {
	usage := "the `number` of " + kind.Plural() + " (default 1); for compare, a list such as 0,1,2"
	if kind.Limit != nil {
		usage += "; or " + automatic
	}
	return Flag{Name: kind.Plural(), Usage: usage, turn: lastTurn, Set: func(s *Spec, text string) error { return setNumber(s, kind, text) }}
}

// setNumber gives a model of that kind its number of components: the first, of a list.
func setNumber(s *Spec, kind catalog.Kind, text string) error {
	s.Model.Kind = cmp.Or(s.Model.Kind, string(kind.Name))
	if s.Model.Kind != string(kind.Name) {
		return fmt.Errorf("%s go with the model %s, and the model here is %s", kind.Plural(), kind.Name, s.Model.Kind)
	}
	if text == automatic && kind.Limit != nil {
		limit := kind.Limit(&s.Model)
		*limit = cmp.Or(*limit, kind.UsualLimit)
		return nil
	}
	numbers, err := parseNumbers(kind, text)
	if err == nil {
		s.Model = s.Model.WithNumber(numbers[0])
	}
	return err
}

func parseNumbers(kind catalog.Kind, text string) (numbers []int, err error) {
	for item := range strings.SplitSeq(text, ",") {
		n, err := strconv.Atoi(strings.TrimSpace(item))
		if err != nil || n < 0 {
			return nil, fmt.Errorf("%q is not a number of %s", item, kind.Plural())
		}
		numbers = append(numbers, n)
	}
	return numbers, nil
}

// kindCountedBy returns the kind of model whose components have that plural.
func kindCountedBy(plural string) (catalog.Kind, bool) {
	for _, kind := range catalog.Kinds() {
		if kind.Component != "" && kind.Plural() == plural {
			return kind, true
		}
	}
	return catalog.Kind{}, false
}
