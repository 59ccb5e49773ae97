package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tempera/sampler/internal/check"
	"tempera/sampler/internal/simulate"
)

func callsAnOrbitBent(r check.Report) bool {
	c := failure(r, "outliers")
	return c != nil && strings.Contains(c.Text, "is bent")
}

// spoil moves some rows far off, and returns the flag that leaves out just those.
func (s *scene) spoil(count int) (remedy string) {
	const headingLines = 1
	var lines []string
	// Rows apart, since the flag joins neighbours into ranges.
	for _, pair := range slices.Sorted(slices.Values(s.rng.Perm(len(s.rows) / 2)[:count])) {
		row := 2 * pair
		s.rows[row].y += []float64{-1, 1, 1}[s.rng.IntN(3)] * s.between(15, 25) * s.noise()
		lines = append(lines, fmt.Sprint(headingLines+row+1))
	}
	return "--exclude " + strings.Join(lines, ",")
}

// Only a blind search finds the spikes that hide wild points, so these are whole runs.
func TestABentOrbitHidesNoWildPoints(t *testing.T) {
	const rows, wild, strength = 70, 5, 5
	each, bent, exact := sets(50, 4), 0, 0
	for n := range each {
		s := quietStar(stream("bent orbit", n), rows)
		remedy := s.planet(s.ratioBetween(5, 100), strength).scatter().spoil(wild)
		r := blind(t, s)
		c := failure(r, "outliers")
		if c == nil {
			t.Errorf("set %d: no wild point was found; %v", n, failures(r))
			continue
		}
		if c.Remedy == remedy {
			exact++
		}
		if callsAnOrbitBent(r) {
			bent++
		}
	}
	t.Logf("of %d sets, %d had a bent orbit, and %d were told exactly which rows are wild", each, bent, exact)
	if bent == 0 || float64(exact) < leastPowerOfOne*float64(each) {
		t.Error("that is too few")
	}
}

func TestATrueEccentricOrbitIsNotCalledBent(t *testing.T) {
	const rows = 60
	each, alarms := sets(200, 20), 0
	for n := range each {
		s := quietStar(stream("eccentric orbit", n), rows)
		p := simulate.Planet{
			P: s.ratioBetween(5, s.span()/3), K: s.ratioBetween(5, 50) * s.noise(),
			E: s.between(0.6, 0.9), Omega: s.between(0, 360), Phase: s.between(0, 1),
		}
		s.orbit(p).scatter().spoil(n % 2)
		if callsAnOrbitBent(quick(t, s)) {
			alarms++
		}
	}
	t.Logf("%d false alarms in %d", alarms, each)
	if float64(alarms) > mostFalseAlarms*float64(each) {
		t.Error("that is too many")
	}
}

func TestAPlanetOnOneWildPoint(t *testing.T) {
	s := quietStar(stream("one point", 0), 40).scatter()
	s.rows[20].y += 40 * s.noise()
	// A passage of periastron, at the time of that row.
	period := 2 * s.span()
	s.planet(period, 0)
	s.truth["K1"], s.truth["e1"], s.truth["omega1"], s.truth["phase1"] = 20*s.noise(), 0.985, 1, 1-s.rows[20].x/period
	if r := quick(t, s); failure(r, "outliers") == nil || r.Checks[0].Remedy != "--exclude 22" {
		t.Errorf("got %v, with %q", failures(r), r.Checks[0].Remedy)
	}
}
