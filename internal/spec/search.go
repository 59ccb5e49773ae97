package spec

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Trial returns the set-up with n planets, lines or changes. That of a search for
// their number keeps its limit and all its priors, so that it can be run again.
func (s Spec) Trial(n int) Spec {
	if s.Model.SearchLimit() == 0 {
		return s.WithComponents(n)
	}
	s.Model.Components = &n
	return s
}

// Described is the last planet or line that has a prior or a tie of its own, or 0. A search goes at least so far.
func (s Spec) Described() (last int) {
	for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(s.Priors)), maps.Keys(s.Ties)) {
		last = max(last, numberIn(name))
	}
	return last
}

// numberIn is the number of the planet, line or change to which a name belongs, or 0.
func numberIn(name string) int {
	number, err := strconv.Atoi(name[len(strings.TrimRight(name, "0123456789")):])
	// An instrument's name may end in a digit.
	if err != nil || strings.Contains(name, "_") {
		return 0
	}
	return number
}
