package linelist

import (
	"math"
	"testing"
)

func TestALineHasItsPlaceOnAnyAxis(t *testing.T) {
	for _, c := range []struct {
		list, unit, medium string
		z, want            float64
	}{
		{"halpha", "Å", "", 0.1, 6564.61 * 1.1},
		{"Halpha", "nm", Air, 0, 656.280},
		{"5006.843 air", "Å", Vacuum, 0, 5008.240},
		{"5006.843", "Å", Air, 0, 5006.843},
		{"5008.24vacuum", "Å", Air, 0, 5006.843},
		{"NaD2", "Å", "", 0, 5891.583},
		{"HI", "MHz", "", 0.01, 1420.405752 / 1.01},
		{"HI", "cm", "", 0, 21.10611},
		{"6.4", "keV", "", 1, 3.2},
		{"37", "", "", 0.5, 55.5},
	} {
		lines, err := Parse(c.list)
		if err != nil {
			t.Fatal(err)
		}
		axis := NewAxis(c.unit, c.medium)
		rest, err := axis.Rest(lines[0])
		got := axis.Observed(rest, c.z)
		if err != nil || math.Abs(got/c.want-1) > 1e-6 || math.Abs(axis.Redshift(rest, got)-c.z) > 1e-10 {
			t.Errorf("%+v: at %v, with redshift %v; %v", c, got, axis.Redshift(rest, got), err)
		}
	}
}

func TestGroupsShareTheirLines(t *testing.T) {
	if lines, err := Parse("Halpha+NII, Balmer,SII"); err != nil || len(lines) != 8 || lines[3].Name != "Hbeta" {
		t.Errorf("got %v, %v", lines, err)
	}
	for _, g := range Groups() {
		if _, err := Parse(g.Name); err != nil {
			t.Error(err)
		}
	}
	for _, bad := range []string{"Halfa", "-5", "inf", "NaN air"} {
		if _, err := Parse(bad); err == nil {
			t.Errorf("%s was accepted", bad)
		}
	}
}
