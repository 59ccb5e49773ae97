package meaning

import (
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// measurements are the quantities that a column must be named as for its name to show that it is a y.
var measurements = []vocab.Quantity{vocab.Velocity, vocab.Flux, vocab.Count}

// declared fills the roles that the user left open with those that the file declares.
func (s *sheet) declared(r Roles, kind Kind) Roles {
	fill := func(slot *int, role grid.Role) {
		column := s.Declared(role)
		if *slot == undecided && column >= 0 && !r.has(column) && (s.columns[column].values != nil || role == grid.RoleInstrument) {
			*slot = column
		}
	}
	fill(&r.X, grid.RoleX)
	if kind == Counts {
		fill(&r.Y, grid.RoleCounts)
	}
	fill(&r.Y, grid.RoleY)
	if r.Y == s.Declared(grid.RoleY) {
		fill(&r.Sigma, grid.RoleSigma)
		if r.Sigma == undecided && s.Kind != "" {
			r.Sigma = None
		}
	}
	if kind == Velocities {
		fill(&r.Instrument, grid.RoleInstrument)
	}
	return r
}

// namedMeasurement returns, for a formula, a column that is named as a measurement and
// is plainly the one to fit: x is a spectral axis, or the column has errors and the next in line has none.
func (s *sheet) namedMeasurement(r Roles) int {
	hasErrors := func(i int) bool {
		return slices.ContainsFunc(s.columns, func(c column) bool { return c.Spread != vocab.None && c.Stem != "" && c.Stem == s.columns[i].Stem })
	}
	y := s.named(r, vocab.Flux, vocab.Count, vocab.Velocity)
	if y == undecided {
		return y
	}
	if s.isNamed(r.X, []vocab.Quantity{vocab.Axis, vocab.LogWavelength}) && y < r.X || s.Keywords != nil {
		return y
	}
	if spare := s.spare(r); hasErrors(y) && len(spare) > 0 && !hasErrors(spare[0]) {
		return y
	}
	return undecided
}

// checkEvidence asks where a role was guessed from the order of the columns, and there are others that might as well have it.
func (s *sheet) checkEvidence(series *Series, open Roles) error {
	r := series.Roles
	if s.choices.Version1 || open.Y != undecided {
		return nil
	}
	xNames, _ := series.Kind.vocabulary()
	namedY := s.isNamed(r.Y, measurements) || s.isNamed(r.Y, []vocab.Quantity{vocab.PlainY}) || r.Sigma != None && s.columns[r.Sigma].Spread != vocab.None && s.Keywords == nil
	var x []float64
	if r.X != None {
		x = s.columns[r.X].sample
	}
	dated := julian(x) || share(x, isReducedJulian) == 1
	soundX := r.X == None || open.X != undecided || s.isNamed(r.X, xNames) || dated || sorted(x) && s.Keywords == nil
	others := len(s.spare(Roles{r.X, r.Y, None, r.Instrument, r.Y2, r.Sigma2}))
	unnamed := s.Columns[r.Y].Name == ""
	var doubt string
	switch {
	case series.Kind == Points && s.isNamed(r.Y, []vocab.Quantity{vocab.PlainY}):
	case !soundX && others >= 2 && (!unnamed || s.choices.Kind == Unknown), !soundX && others == 1 && !unnamed && !namedY && r.Sigma == None:
		doubt = "nothing says which of the %d columns are the data, and none runs in order as an axis does"
	case namedY || unnamed:
	case s.Keywords != nil && others >= 1, others >= 2 && (series.Kind != Velocities || !dated):
		doubt = "none of the %d columns is named as a measurement"
	}
	if doubt == "" {
		return nil
	}
	series.Roles = noRoles
	if soundX {
		series.Roles.X = r.X
	}
	return grid.Ask("columns", doubt+"; choose the columns", len(s.Columns))
}

// suggestsVelocities reports whether a table that does not name its values has the marks of
// radial velocities: notes that speak of them, Julian dates, or the uneven times of observing.
func (s *sheet) suggestsVelocities(r Roles) bool {
	const (
		shortestSpan    = 5   // days
		shortestCadence = 0.4 // days: anything evenly spaced and quicker is photometry
		fewest          = 10
	)
	x, y := s.columns[r.X], s.columns[r.Y]
	xUnit, yUnit := s.Columns[r.X].Unit, s.Columns[r.Y].Unit
	if len(x.sample) == 0 {
		return false
	}
	span, even := slices.Max(x.sample)-slices.Min(x.sample), evenlySpaced(x.values)
	otherName := s.Columns[r.Y].Name != "" && y.Quantity != vocab.PlainY
	switch {
	case yUnit != "" && !grid.Missing(yUnit):
		return false
	case s.mentionsVelocities() || s.commentedSpeeds() != nil || s.statedSpeed(r.Sigma) != "":
		return true
	case len(y.sample) >= fewest && math.Abs(median(y.sample)-1) < 0.02 && scatter(y.sample) < 0.05: // a normalised flux
		return false
	case julian(x.sample) || x.Quantity == vocab.JulianDate:
		return !even || !otherName && math.Abs(median(steps(finite(x.values)))) >= shortestCadence
	case share(x.sample, isReducedJulian) == 1 && !even:
		return true
	}
	inDays := xUnit == "" || vocab.Days(xUnit) >= 1
	timed := x.Quantity == vocab.Time || s.Columns[r.X].Name == ""
	return inDays && timed && !even && !otherName && span >= shortestSpan && (r.Sigma != None || span > 100 && !whole(x.sample)) && (!whole(x.sample) || span > 100)
}

// isVoltage reports whether a column called only V stands beside evenly spaced times, as a laboratory's voltages do.
func (s *sheet) isVoltage(column int) bool {
	if s.choices.Version1 || !strings.EqualFold(s.Columns[column].Name, "v") || s.statedSpeed(column) != "" || s.mentionsVelocities() {
		return false
	}
	time := s.named(noRoles, vocab.Time)
	return time >= 0 && time < column && !julian(s.columns[time].sample) && len(s.columns[time].sample) >= 10 && evenlySpaced(s.columns[time].values)
}

// isAnotherSignal reports whether a column is far too large to be the error of y, by the scatter from one row to the next.
func (s *sheet) isAnotherSignal(column, y int) bool {
	const fewest, mostOverstated = 20, 20
	values := finite(s.columns[y].values[:min(len(s.Lines), 2000)])
	if s.choices.Version1 || len(values) < fewest {
		return false
	}
	stem := func(i int) string { return strings.TrimRight(s.Columns[i].Name, "0123456789") }
	if stem(y) != "" && stem(y) == stem(column) { // sample1 and sample2
		return true
	}
	changes := steps(values)
	for i, change := range changes {
		changes[i] = math.Abs(change)
	}
	noise := quantile(changes, 0.75)
	return noise > 0 && median(s.columns[column].sample) > mostOverstated*noise
}
