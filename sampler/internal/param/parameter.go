// Package param describes parameters, and holds their joint prior.
package param

import (
	"math"
	"slices"
	"strings"

	"tempera/internal/role"
)

// Parameter describes one column of the draws. Forms, tables and plots are
// made from these descriptions.
type Parameter struct {
	// Name is the key in Spec.Priors and in exports, such as "omega1".
	Name string `json:"name"`
	// Symbol is the name as printed, such as "ω₁"; About says what it is.
	Symbol string `json:"symbol"`
	About  string `json:"about,omitempty"`
	Unit   string `json:"unit,omitempty"`
	// Stem is the name without its number or instrument. A prior for it serves all its kin.
	Stem string `json:"stem,omitempty"`
	// Role is the part that it plays, such as "period".
	Role role.Role `json:"role,omitempty"`
	// Component numbers its planet, line or change point from 1; 0 is none.
	Component int `json:"component,omitempty"`
	// Label is that component's own name, such as "Hα", if it has one.
	Label string `json:"label,omitempty"`

	// Prior is the prior in force, and Default the one it has unless the Spec
	// names another. Prior is empty for a derived quantity.
	Prior   string `json:"prior,omitempty"`
	Default string `json:"default,omitempty"`

	// Tie is the expression to which the user has tied it. It is then Derived.
	Tie string `json:"tie,omitempty"`

	Fixed   bool `json:"fixed,omitempty"`
	Derived bool `json:"derived,omitempty"`
	Integer bool `json:"integer,omitempty"`
	// NonNegative marks a quantity whose physical floor is zero, so that an
	// upper limit may describe it best.
	NonNegative bool `json:"nonNegative,omitempty"`
	// Locates marks the period of a planet or the centre of a line: the
	// parameter by which separate solutions are told apart.
	Locates bool `json:"locates,omitempty"`
	// Cycle is the length of a circular parameter's range: 360 for an angle.
	Cycle float64 `json:"cycle,omitempty"`
	// RepeatsWith names the period after which an epoch comes round again.
	RepeatsWith string `json:"repeatsWith,omitempty"`
}

// None stands for the index of a parameter that is not there.
const None = -1

// Sampled reports whether a chain moves the parameter.
func (p Parameter) Sampled() bool { return !p.Fixed && !p.Derived }

// Find returns the index of the parameter that plays a role in a component, or None.
func Find(parameters []Parameter, component int, r role.Role) int {
	return slices.IndexFunc(parameters, func(p Parameter) bool { return p.Component == component && p.Role == r })
}

// Named returns the index of the parameter with that name, or None.
func Named(parameters []Parameter, name string) int {
	return slices.IndexFunc(parameters, func(p Parameter) bool { return p.Name == name })
}

// Guess gives roles to the columns of another program's draws, which have only
// their names to go by. Tempera's own columns are left as they are.
func Guess(parameters []Parameter) []Parameter {
	parameters = slices.Clone(parameters)
	for i := range parameters {
		p := &parameters[i]
		switch name := strings.ToLower(p.Name); {
		case p.Role != "":
		case p.Locates && strings.HasPrefix(name, "p"):
			p.Role = role.Period
		case p.Cycle > 0 && strings.HasPrefix(name, "omega"):
			p.Role = role.Periastron
		case p.Component > 0 && strings.HasPrefix(name, "fwhm"):
			p.Role = role.FWHM
		}
	}
	return parameters
}

// Wrap brings v into the cycle that starts at origin.
func Wrap(v, origin, cycle float64) float64 {
	v -= cycle * math.Floor((v-origin)/cycle)
	if v >= origin+cycle {
		return origin
	}
	return v
}

// Refresh copies the listed values of x into key, and reports whether it held them already.
func Refresh(key, x []float64, list []int) (same bool) {
	same = true
	for n, i := range list {
		same = same && key[n] == x[i]
		key[n] = x[i]
	}
	return same
}
