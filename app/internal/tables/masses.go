package tables

import (
	"slices"

	"tempera/internal/role"
	"tempera/sampler/analysis"
)

// Quoted returns the columns that are worth showing. A mass that is derived in two
// units keeps Earth masses for a planet lighter than Saturn, and else Jupiter masses.
func Quoted(columns []analysis.Parameter, solution analysis.Mode) []analysis.Parameter {
	const saturn = 95 // Earth masses
	inEarths := func(planet int) (small bool) {
		i := slices.IndexFunc(columns, func(p analysis.Parameter) bool { return p.Component == planet && p.Role == role.MinimumMassEarth })
		return i >= 0 && solution.Parameters[columns[i].Name].Median < saturn
	}
	return slices.DeleteFunc(slices.Clone(columns), func(p analysis.Parameter) bool {
		if p.Role == role.MinimumMass || p.Role == role.Mass {
			return p.Derived && inEarths(p.Component)
		}
		return (p.Role == role.MinimumMassEarth || p.Role == role.MassEarth) && p.Derived && !inEarths(p.Component)
	})
}
