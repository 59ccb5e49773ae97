package formula

import (
	"slices"

	language "tempera/internal/formula"
	"tempera/internal/spec"
)

// withTies returns the formula with each tied parameter written out, and its parameters: the
// formula's own, and then those that the ties bring in. A tie that cannot be used is left
// out here, since the model refuses it later and says why.
func (n *names) withTies(setup spec.Spec) (*language.Formula, []string) {
	// mostCharacters bounds the growth of ties that use each other many times.
	const mostCharacters = 5000
	ties := map[string]*language.Formula{}
	for name, text := range setup.Ties {
		tie, err := language.Parse(text)
		if err == nil && !slices.ContainsFunc(tie.Names(), func(used string) bool { return used == "x" || slices.Contains(n.predictors, used) }) {
			ties[name] = tie
		}
	}
	f := n.formula
	for range ties {
		if len(f.String()) < mostCharacters {
			f = f.With(ties)
		}
	}
	parameters := slices.Clone(n.parameters)
	for _, name := range f.Names() {
		if !slices.Contains(parameters, name) && !slices.Contains(n.predictors, name) {
			parameters = append(parameters, name)
		}
	}
	if len(f.String()) >= mostCharacters || len(parameters) > mostParameters {
		return n.formula, n.parameters
	}
	return f, parameters
}
