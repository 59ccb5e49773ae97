package dataset_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tempera/sampler/dataset"
)

// with applies flags, given as "name value".
func with(t testing.TB, src dataset.Source, flags ...string) dataset.Source {
	t.Helper()
	for _, flag := range flags {
		name, value, _ := strings.Cut(flag, " ")
		var err error
		if src, err = src.With(name, value); err != nil {
			t.Fatal(err)
		}
	}
	return src
}

func wantEqual[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

var tenNights = "time,rv,err\n" + generate(10, func(i float64) string { return fmt.Sprintf("%g,%g,2", i+1, 10*i) })

func TestRowsAreChosenByFlags(t *testing.T) {
	for flags, want := range map[string][]float64{
		"range 1,2;range 8.5,9":               {1, 2, 9},
		"mask 2,4;mask 6,20":                  {1, 5},
		"range 2,6;mask 3,4":                  {2, 5, 6},
		"exclude 2,4-10":                      {2, 10},
		"exclude star_A.txt:2-9;exclude 1:11": {9},
	} {
		wantEqual(t, flags, read(t, with(t, source(tenNights), strings.Split(flags, ";")...), dataset.Velocities).X, want)
	}
}

func TestAFlagLeavesItsSourceAlone(t *testing.T) {
	flags := []string{"range 1,5", "mask 2,3", "split 4", "exclude 2", "columns y=rv", "where err=2"}
	before := with(t, source(tenNights), flags...)
	with(t, before, "range 7,8", "mask 1,2", "split 1", "exclude 1", "columns y=err", "where err=3", "shift 5", "secondary 1")
	wantEqual(t, "the source", before, with(t, source(tenNights), flags...))
}

func TestAFlagOverridesAFilesOwnChoice(t *testing.T) {
	src := source(tenNights)
	src.Files[0].Unit, src.Files[0].Columns = "km/s", map[string]string{"y": "err", "sigma": "none"}
	table := read(t, with(t, src, "unit m/s", "columns y=rv"), dataset.Velocities)
	wantEqual(t, "the last velocity", table.Y[9], 90)
}

func TestBadFlagsAreExplained(t *testing.T) {
	for flag, cause := range map[string]string{
		"mask 1": "two numbers", "split soon": "not a number", "exclude 3": "several files", "exclude c.txt:3": "no file", "exclude 1:0": "line numbers",
		"exclude 1:1-999999999999": "line numbers", "shift 1": "each of the 2 files", "planets 2": "not a flag", "sigma 0": "positive", "columns y": "NAME=VALUE",
	} {
		name, value, _ := strings.Cut(flag, " ")
		if _, err := source(rows, rows).With(name, value); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s gave %v, want %q", flag, err, cause)
		}
	}
}

func TestSplitsStartInstruments(t *testing.T) {
	table := read(t, with(t, source(tenNights, "time,rv,err\n1,5,1\n2,6,1\n"), "split 8", "split 4"), dataset.Velocities)
	wantEqual(t, "the names", table.Instruments, []string{"A_1", "A_2", "A_3", "B"})
	wantEqual(t, "the rows", table.Instrument, []int{0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 3, 3})
	wantWarning(t, table, "")
	wantWarning(t, read(t, with(t, source(tenNights), "split 2456700"), dataset.Velocities), "does nothing")
}

func TestNamedColumnsAreKept(t *testing.T) {
	src := with(t, source("time,rv (km/s),err,fwhm,note\n1,5,1,7,a\n2,,1,8,b\n3,6,1,,c\n4,7,1,9,d\n", "time,RV,err\n\n5,8,2\n"), "exclude 1:5")
	table := read(t, src, dataset.Velocities)
	wantEqual(t, "the files", table.File, []int{0, 0, 1})
	wantEqual(t, "the lines", table.Line, []int{2, 4, 3})
	wantEqual(t, "the columns", fmt.Sprint(table.Columns), "[{time  x [1 3 5]} {rv km/s y [5 6 8]} {err  sigma [1 1 2]} {fwhm   [7 NaN NaN]}]")
	if table.Column("FWHM") != &table.Columns[3] || table.Column("note") != nil {
		t.Error("columns are not found by their names")
	}
}

func TestNoPredictorIsTakenForTheError(t *testing.T) {
	for header, sigma := range map[string][]float64{
		"score,age,height,e": nil, "score,age,income_var,dx": nil, "score,age,noise,site": nil, "score,age,error,height": {3, 6}, "score,age,e,score_sd": {4, 8},
	} {
		table := read(t, with(t, source(header+"\n1,2,3,4\n9,5,6,8\n"), "columns y=score"), dataset.Points)
		wantColumns(t, table, []float64{2, 5}, []float64{1, 9}, sigma)
		wantEqual(t, header, len(table.Columns), 4)
	}
	wantEqual(t, "a third column", read(t, source("height,mass,age\n150,52,31\n160,60,45\n170,66,38\n"), dataset.Points).Sigma, nil)
	wantEqual(t, "a heading that is a unit", read(t, with(t, source("year,C\n1.5,29\n2.5,36\n"), "columns y=C"), dataset.Points).Y, []float64{29, 36})
}

func doubleLined(header string, sign float64) string {
	return header + "\n" + generate(5, func(i float64) string { return fmt.Sprintf("%.1f %g 1 %g 2", 2455000+i*i, 10*i, sign*20*i) })
}

func TestASecondStarIsFoundByName(t *testing.T) {
	for _, header := range []string{"bjd vrad1 svrad1 vrad2 svrad2", "HJD RV_A e_RV_A RV_B e_RV_B", "JD RV1 err1 RV2 err2", "t rv_primary err rv_secondary err"} {
		t.Run(header, func(t *testing.T) {
			src := source(doubleLined(header, -1))
			table := read(t, src, dataset.Unknown)
			wantEqual(t, "the stars", table.Star, []int{0, 0, 0, 0, 0, 1, 1, 1, 1, 1})
			wantEqual(t, "the last row", []float64{table.X[9], table.Y[9], table.Sigma[9], float64(table.Line[9])}, []float64{2455016, -80, 2, 6})
			wantEqual(t, "the instruments", len(table.Instruments), 1)
			old := src
			old.Version1 = true
			for _, single := range []dataset.Source{with(t, src, "columns y2=none"), with(t, src, "columns y=2"), old, source(doubleLined(header, 1))} {
				wantEqual(t, "one star", read(t, single, dataset.Unknown).Star, nil)
			}
		})
	}
}

func TestASecondStarByColumnsOrByFile(t *testing.T) {
	table := read(t, with(t, source(strings.Replace(doubleLined("", -1), "-20", "NaN", 1)), "columns y2=4"), dataset.Unknown)
	wantEqual(t, "the errors", table.Sigma, []float64{1, 1, 1, 1, 1, 2, 2, 2, 2})
	wantWarning(t, table, "line 3: the second star's velocity is missing")

	other := "2456000 1 1\n2456001 5 1\n"
	table = read(t, with(t, source(other, strings.ReplaceAll(rows, " 7 ", " 8 "), rows), "secondary 2"), dataset.Unknown)
	wantEqual(t, "the stars", table.Star, []int{0, 0, 1, 1, 1, 0, 0, 0})
	wantEqual(t, "the instruments", table.Instrument, []int{0, 0, 1, 1, 1, 1, 1, 1})
	wantRefusal(t, with(t, source(rows), "secondary 1"), dataset.Unknown, "first star")
}

func TestCountsAreDeclaredNotGuessed(t *testing.T) {
	for header, want := range map[string]bool{"energy,counts": true, "energy,n (ct)": true, "energy,flux": false, "energy,counts (count/s)": false} {
		table := read(t, source(header+"\n1,4\n2,0\n3,7\n"), dataset.Unknown)
		if table.Counted != want || slices.ContainsFunc(table.Y, math.IsNaN) {
			t.Errorf("under %q, Counted is %v", header, table.Counted)
		}
	}
}

func TestAnInstrumentMayBeNamedAfterItsStar(t *testing.T) {
	src := source("star,instrument,JD,rv\nHD1,HD1_ESO,1,5\nHD1,HD1_ESO,2,5\nHD2,KECK,3,7\nHD2,HD2_LICK,5,8\nHD2,KECK,9,4\n")
	wantEqual(t, "the instruments", read(t, with(t, src, "where star=HD2"), dataset.Unknown).Instruments, []string{"KECK", "HD2_LICK"})
}

func TestHeadingsAfterALabel(t *testing.T) {
	table := read(t, source("Starting values   Certified values   Errors\n\nData:  y  x1  x2\n15 1 180\n17 2 225\n"), dataset.Points)
	wantColumns(t, table, []float64{1, 2}, []float64{15, 17}, nil)
	wantEqual(t, "the other predictor", table.Column("x2").Values, []float64{180, 225})
}
