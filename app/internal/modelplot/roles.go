package modelplot

import (
	"slices"
	"strings"

	"tempera/sampler/analysis"
)

type roleName = string

const (
	rolePeriod, roleAmplitude, roleEccentricity, rolePeriastron = "P", "K", "e", "omega"
	roleConjunctionTime, roleLevel, roleChange, roleChanges     = "tc", "offset", "k", "changes"
)

func roleOf(p analysis.Parameter) roleName {
	stem, _, _ := strings.Cut(p.Name, "_")
	return strings.TrimRight(stem, "0123456789")
}

// columnOf returns the column that has a role in a component, or −1. Component 0 is the model as a whole.
func (m model) columnOf(r roleName, component int) int {
	return slices.IndexFunc(m.columns, func(p analysis.Parameter) bool { return roleOf(p) == r && p.Component == component })
}
