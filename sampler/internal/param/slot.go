package param

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/internal/role"
	"tempera/sampler/prior"
)

// Slot is a parameter of a model under construction.
type Slot struct {
	Parameter
	// Lo and Hi are the physical range.
	Lo, Hi float64
	// Beyond, if not empty, says what would be wrong outside it.
	Beyond string
}

var inf = math.Inf(1)

// Real describes a parameter by name, symbol, meaning, unit and default prior.
func Real(name, symbol, about, unit, prior string) Slot {
	return Slot{Parameter: Parameter{Name: name, Stem: name, Symbol: symbol, About: about, Unit: unit, Default: prior}, Lo: -inf, Hi: inf}
}

// NonNegative describes a parameter that may be zero, but no less.
func NonNegative(name, symbol, about, unit, prior string) Slot {
	s := Real(name, symbol, about, unit, prior)
	s.Lo, s.NonNegative = 0, true
	return s
}

// Positive describes a scale, at whose floor of zero the model has no meaning.
func Positive(name, symbol, about, unit, prior string) Slot {
	s := Real(name, symbol, about, unit, prior)
	s.Lo = math.SmallestNonzeroFloat64
	return s
}

// Circular describes an angle or a phase.
func Circular(name, symbol, about, unit string, cycle float64) Slot {
	s := Real(name, symbol, about, unit, fmt.Sprintf("uniform(0,%g)", cycle))
	s.Cycle = cycle
	return s
}

// Whole describes a whole number from first to last, each as likely as the next.
func Whole(name, symbol, about string, first, last int) Slot {
	s := Real(name, symbol, about, "", fmt.Sprintf("uniform(%d,%d)", first, last))
	if first == last {
		s.Default = fmt.Sprintf("fixed(%d)", first)
	}
	s.Integer, s.Lo, s.Hi = true, float64(first)-0.5, float64(last)+0.5
	return s
}

// As gives the parameter its role.
func (s Slot) As(r role.Role) Slot {
	s.Role, s.Locates = r, r == role.Period || r == role.Centre || r == role.Redshift
	return s
}

// Of numbers the parameter for component k, from 1.
func (s Slot) Of(k int) Slot {
	number := strconv.Itoa(k)
	s.Name += number
	s.Symbol += strings.Map(func(r rune) rune { return r - '0' + '₀' }, number)
	s.Component = k
	return s
}

// At names the parameter for one of several instruments.
func (s Slot) At(instruments []string, i int) Slot {
	if len(instruments) > 1 {
		s.Name += "_" + instruments[i]
		s.Symbol += " (" + instruments[i] + ")"
	}
	return s
}

// PriorText returns the prior that applies: the parameter's own among texts, that of its stem, or its default.
func (s *Slot) PriorText(texts map[string]string) string {
	if text, given := texts[s.Name]; given {
		return text
	}
	if text, given := texts[s.Stem]; given {
		return text
	}
	return s.Default
}

// ReadPrior records the prior that applies, and returns it cut to the physical range.
func (s *Slot) ReadPrior(texts map[string]string) (prior.Prior, error) {
	whole, err := prior.Parse(s.PriorText(texts))
	if err != nil {
		return whole, err
	}
	lo, hi := s.Lo, s.Hi
	// An angle's range is the one cycle around its prior, so that uniform(-180,180)
	// and normal(355,20) mean what they say.
	if from, to := whole.Support(); s.Cycle > 0 && to-from > s.Cycle {
		lo, hi = whole.Quantile(0.5)-s.Cycle/2, whole.Quantile(0.5)+s.Cycle/2
	}
	cut, err := whole.Within(lo, hi)
	if err != nil {
		reason := strings.TrimSuffix(": "+s.Beyond, ": ")
		return whole, fmt.Errorf("%v lies outside the values that are physically possible (%s)%s", whole, s.possible(), reason)
	}
	s.Prior, s.Fixed = whole.String(), whole.Family() == "fixed"
	return cut, nil
}

func (s *Slot) possible() string {
	switch {
	case s.Integer:
		return fmt.Sprintf("from %g to %g", s.Lo+0.5, s.Hi-0.5)
	case s.Hi < inf:
		return fmt.Sprintf("from %g to below %g", math.Round(s.Lo), math.Round(s.Hi))
	case s.Lo > 0:
		return "above 0"
	}
	return "at or above 0"
}

// CheckNames refuses a prior that would have no effect. One for any of stems is in
// order, even if there is no planet or line to take it.
func CheckNames(slots []Slot, stems []string, texts map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		if !slices.Contains(stems, name) && !slices.ContainsFunc(slots, func(s Slot) bool { return name == s.Name || name == s.Stem }) {
			return fmt.Errorf("there is a prior for %q, but the model has no such parameter; it has %s", name, strings.Join(Names(slots), ", "))
		}
	}
	return nil
}

// Names lists the names of some slots.
func Names(slots []Slot) (names []string) {
	for _, s := range slots {
		names = append(names, s.Name)
	}
	return names
}

// List is the parameters of a model under construction.
type List struct {
	// Slots starts with the model's Own parameters, and ends with those derived from them.
	Slots []Slot
	Own   int
}

// Add appends one of the model's own parameters, and returns its index. None may have been derived yet.
func (l *List) Add(s Slot) int {
	l.Slots = append(l.Slots, s)
	l.Own = len(l.Slots)
	return l.Own - 1
}

// AddDerived appends a derived quantity, and returns its index.
func (l *List) AddDerived(s Slot) int {
	s.Derived = true
	l.Slots = append(l.Slots, s)
	return len(l.Slots) - 1
}

// Parameters returns the descriptions of all slots.
func (l *List) Parameters() (parameters []Parameter) {
	for _, s := range l.Slots {
		parameters = append(parameters, s.Parameter)
	}
	return parameters
}
