package layouts

import (
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// pyORBIT recognises that program's data sets: an epoch, a value and its error, then
// flags for the jitter, the offset and perhaps a subset. A flag numbers its groups
// from 0, and is -1 where it is off. The offset's groups are the instruments.
func pyORBIT(t table) bool {
	const jitter, offset, mostColumns = 3, 4, 7
	if len(t.Columns) <= offset || len(t.Columns) > mostColumns || t.Keywords != nil {
		return false
	}
	named := func(column int, stem string) bool {
		return strings.HasPrefix(strings.ToLower(t.Columns[column].Name), stem)
	}
	if !t.unnamed() && (!named(jitter, "jit") || !named(offset, "off")) {
		return false
	}
	groups := make([]map[int]int, len(t.Columns))
	for column := jitter; column < len(t.Columns); column++ {
		groups[column] = t.tally(column)
		if !numberedFromZero(groups[column]) {
			return false
		}
	}
	t.Format = "PyORBIT data set"
	t.Declare(grid.RoleX, 0)
	t.Declare(grid.RoleY, 1)
	t.Declare(grid.RoleSigma, 2)
	if len(groups[offset]) > 1 && t.declareInstrument(offset) {
		t.Note("The flags of the offset, in %s, number the instruments.", t.Label(offset))
	}
	if len(groups[jitter]) > len(groups[offset]) {
		t.Warn("The flags of the jitter, in %s, part rows that share an offset. Here each instrument has one offset and one jitter.", t.Label(jitter))
	}
	return true
}

// numberedFromZero reports whether groups are 0, 1, 2… with none left out, but for any rows of -1.
func numberedFromZero(groups map[int]int) bool {
	for label := range groups {
		if label > 0 && groups[label-1] == 0 {
			return false
		}
	}
	return groups != nil
}
