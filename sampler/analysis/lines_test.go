package analysis_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"tempera/internal/spec"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

func flagged(t *testing.T, flags string) analysis.Spec {
	t.Helper()
	s, err := spec.Apply(analysis.Spec{}, flags)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTheSignOfLinesDependsOnTheNumbersAloneAndIsRecorded(t *testing.T) {
	for _, c := range []struct {
		unit      string
		continuum float64
		version   int
		sign      string
		floor     float64
	}{{"K", 0, 0, "emission", 0}, {"Jy", 0, 0, "emission", 0}, {"K", 5, 0, "", -1}, {"K", 5, 1, "", 0}, {"Jy", 0, 1, "", -1}} {
		table := simulate.Spectrum(random(13), 200, 0.1, func(x float64) float64 { return c.continuum + simulate.Gaussian(8, 100, 12)(x) })
		table.YUnit = c.unit
		p := pose(t, analysis.Spec{Version: c.version}, table)
		heights, _ := p.Prior("amplitude1")
		if floor, _ := heights.Support(); p.Spec().Model.Sign != c.sign || max(floor, -1) != c.floor {
			t.Errorf("%+v: the sign is %q, and the prior %v", c, p.Spec().Model.Sign, heights)
		}
	}
}

// galaxy has Hα and [N II] at a redshift, on a continuum that no polynomial follows, and no [S II].
func galaxy(z, dispersion float64) *dataset.Table {
	table := simulate.Spectrum(random(31), 900, 1, func(float64) float64 { return 0 })
	table.XUnit = "Å"
	for i := range table.X {
		x := 6500 + 2*table.X[i]
		table.X[i], table.Y[i] = x, table.Y[i]+20+3*math.Sin(x/400)
		for _, line := range [][2]float64{{6564.61, 300}, {6585.27, 120}, {6549.86, 120 / 2.94}} {
			centre, flux := line[0]*(1+z), line[1]
			width := centre * math.Hypot(dispersion/299792.458, 1/(2.3548*2000))
			table.Y[i] += simulate.Gaussian(flux/width/math.Sqrt(2*math.Pi), centre, width)(x)
		}
	}
	return table
}

func TestARedshiftIsFoundBlind(t *testing.T) {
	r, _ := solve(t, flagged(t, "--rest Halpha+NII,SII --resolution 2000"), galaxy(0.0871, 110))
	continuum := 20 + 3*math.Sin(6564.61*1.0871/400)
	recovers(t, r, map[string]float64{"z": 0.0871, "dispersion": 110, "area1": 300, "area2": 120 / 2.94, "fluxRatio3": 0.4, "ew1": 300 / continuum})
	notes := strings.Join(r.Notes, " ")
	if !r.Adequate || !strings.Contains(notes, "[S II] 6716 is not detected") || !strings.Contains(notes, "rivals") || !(r.Parameters["area4"].UpperLimit < 20) {
		t.Errorf("adequate: %v; the limit on an absent line is %v; the notes are %q", r.Adequate, r.Parameters["area4"].UpperLimit, notes)
	}
}

func TestANarrowLineIsAveragedOverItsPixels(t *testing.T) {
	const flux, centre, width = 50, 40.2, 0.3
	below := distuv.Normal{Mu: centre, Sigma: width}.CDF
	table := simulate.Spectrum(random(32), 80, 0.2, func(x float64) float64 { return 2 + flux*(below(x+0.5)-below(x-0.5)) })
	r, _ := solve(t, analysis.Spec{}, table)
	if r.Adequate || !strings.Contains(fmt.Sprint(r.Checks), "--integrate") {
		t.Errorf("no check suggests integration: %v", r.Warnings)
	}
	r, _ = solve(t, flagged(t, "--integrate"), table)
	recovers(t, r, map[string]float64{"area1": flux, "centre1": centre, "width1": width})

	// A Voigt line with no wings is the Gaussian, but is averaged by quadrature.
	narrowest := []float64{1, centre, 0.1, 0}
	exact := pose(t, flagged(t, "--integrate"), table).Predict(narrowest, table.X, 1)
	byNodes := pose(t, flagged(t, "--integrate --shape voigt"), table).Predict(narrowest, table.X, 1)
	if miss := floats.Distance(exact, byNodes, 1) / floats.Sum(exact); !(miss < 1e-3) {
		t.Errorf("quadrature misses by %v of the flux", miss)
	}
}

func TestImpossibleListsOfLinesAreExplained(t *testing.T) {
	for flags, want := range map[string]string{
		"--rest Halpha,Hdelta":                         "Hδ lies outside the data",
		"--rest 5008.24 --prior z=uniform(-0.01,0.01)": "5008.24 lies outside the data",
		"--rest Halfa":                                 "nor a known line",
		"--rest Halpha+NII --lines 2":                  "cannot be 2",
		"--broad":                                      "goes with named lines",
		"--resolution 2000 --shape sinc":               "Gaussian width",
	} {
		if _, err := analysis.NewProblem(flagged(t, flags), galaxy(0, 100)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", flags, err, want)
		}
	}
}
