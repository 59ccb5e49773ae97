package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tempera/internal/survey"
	"tempera/sampler/analysis"
)

// quick is a set-up whose fits take milliseconds.
const quick = " --model formula --formula a*x --noise none --prior a=uniform(-9,9) --steps 600 --out out "

// slopes is a catalogue in which each star lies about a line of the given slope.
func slopes(stars ...any) []byte {
	text := "name,x,y,sigma\n"
	for pair := range slices.Chunk(stars, 2) {
		for x, noise := range []float64{0.1, -0.1, -0.05, 0.12, -0.08, 0.03, 0.1, -0.11} {
			text += fmt.Sprintf("%q,%d,%.2f,0.1\n", pair[0], x+1, float64(pair[1].(int)*(x+1))+noise)
		}
	}
	return []byte(text)
}

func given(t *testing.T, name string, content []byte) {
	t.Helper()
	if err := writeFile(name, content); err != nil {
		t.Fatal(err)
	}
}

func contentOf(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// surveyed runs a survey into the folder "out", and returns its progress and its table by star and heading.
func surveyed(t *testing.T, args string) (progress string, table map[string]map[string]string) {
	t.Helper()
	var stderr strings.Builder
	if err := run(strings.Fields("survey "+args), io.Discard, &stderr); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(contentOf(t, "out/survey.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	table = map[string]map[string]string{}
	for _, row := range rows[1:] {
		table[row[0]] = map[string]string{}
		for i, heading := range rows[0] {
			table[row[0]][heading] = row[i]
		}
	}
	return stderr.String(), table
}

func wantSlope(t *testing.T, row map[string]string, want float64) {
	t.Helper()
	if got, err := strconv.ParseFloat(row["a"], 64); err != nil || math.Abs(got-want) > 0.02 {
		t.Errorf("the slope is not %v: %v", want, row)
	}
}

func TestASurveyGivesEachStarTheResultOfItsOwnFit(t *testing.T) {
	catalogue, _ := filepath.Abs("testdata/survey/one_planet.csv")
	t.Chdir(t.TempDir())
	_, table := surveyed(t, catalogue+" --each star --shard 2/30 --out out")
	var got analysis.Result
	if err := json.Unmarshal([]byte(contentOf(t, "out/SIM-102.json")), &got); err != nil {
		t.Fatal(err)
	}
	want := printedResult(t, "fit", catalogue, "--where", "star=SIM-102")
	if got.Parameters["P1"] != want.Parameters["P1"] || table["SIM-102"]["lnZ"] != fmt.Sprint(want.Evidence.LnZ) {
		t.Errorf("the survey gives %+v and %v, and the fit %+v", got.Parameters["P1"], table["SIM-102"], want.Parameters["P1"])
	}
	if len(table) != 30 || table["SIM-101"]["verdict"] != "waiting" {
		t.Errorf("the other shards' stars are not listed as waiting: %v", table["SIM-101"])
	}
}

func TestShardsThatShareAFolderGiveOneTable(t *testing.T) {
	t.Chdir(t.TempDir())
	given(t, "a.csv", slopes("HD 1", 1, "HD 2", -2))
	given(t, "b.csv", slopes("HD 3", 3, "hd1", 1))
	first, _ := surveyed(t, "a.csv b.csv --each name --shard 1/2"+quick)
	second, table := surveyed(t, "a.csv b.csv --each name --shard 2/2"+quick)
	if strings.Count(first, "HD") != 2 || strings.Count(second, "HD") != 1 || table["HD 1"]["rows"] != "16" {
		t.Errorf("%s%s%v", first, second, table)
	}
	for star, slope := range map[string]float64{"HD 1": 1, "HD 2": -2, "HD 3": 3} {
		wantSlope(t, table[star], slope)
	}
}

func TestASurveyGoesOnAndFitsOnlyWhatHasChanged(t *testing.T) {
	t.Chdir(t.TempDir())
	const args = "c.csv --each name" + quick
	given(t, "c.csv", slopes("same", 1, "changed", 2, "damaged", 3))
	surveyed(t, args)
	if progress, _ := surveyed(t, args+"--workers 1"); progress != "3 of 3 stars are done already.\n" {
		t.Errorf("a second run says %q", progress)
	}
	given(t, "out/damaged.json", []byte(`{"star": "dam`))
	given(t, "c.csv", slopes("new", 4, "same", 1, "changed", 5, "damaged", 3))
	progress, table := surveyed(t, args)
	if strings.Count(progress, "as before") != 1 || !strings.Contains(progress, "same: sound, as before") {
		t.Error(progress)
	}
	for star, slope := range map[string]float64{"same": 1, "changed": 5, "damaged": 3, "new": 4} {
		wantSlope(t, table[star], slope)
	}

	before := contentOf(t, "out/same.json")
	err := run(strings.Fields("survey "+args+"--seed 2"), io.Discard, io.Discard)
	if err == nil || !strings.Contains(err.Error(), "another set-up") || contentOf(t, "out/same.json") != before {
		t.Errorf("another seed gives %v", err)
	}
	surveyed(t, args+"--seed 2 --replace")
	if !strings.Contains(contentOf(t, "out/same.json"), `"seed": 2`) {
		t.Error("--replace kept the old result")
	}
}

func TestAStoppedSurveyKeepsNoPartialFit(t *testing.T) {
	t.Chdir(t.TempDir())
	given(t, "c.csv", slopes("one", 1, "two", 2, "three", 3))
	j, err := parseSurvey(strings.Fields("c.csv --each name --workers 1"+quick), io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	folder, err := survey.Open(j.out, j.setup, j.stars, false)
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	if err := j.carryOut(ctx, folder, io.Discard, onWrite(stop)); err == nil || !strings.Contains(err.Error(), "2 stars waiting") {
		t.Errorf("stopping after one star gives %v", err)
	}
	if progress, table := surveyed(t, "c.csv --each name"+quick); !strings.HasPrefix(progress, "1 of 3") || table["two"]["verdict"] != "sound" {
		t.Error(progress, table)
	}
}

type onWrite func()

func (do onWrite) Write(text []byte) (int, error) {
	do()
	return len(text), nil
}

func TestDoubtfulStarsComeFirstAndFailuresEndNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	given(t, "a-good.csv", slopes("x", 2))
	given(t, "b-bent.csv", []byte("x,y,sigma\n1,1,.1\n2,4,.1\n3,9,.1\n4,16,.1\n5,25,.1\n6,36,.1\n7,49,.1\n8,64,.1\n"))
	given(t, "c-empty.csv", nil)
	_, table := surveyed(t, "a-good.csv b-bent.csv c-empty.csv d-absent.csv --reports"+quick)
	for star, verdict := range map[string]string{"a-good": "sound", "b-bent": "inadequate", "c-empty": "failed", "d-absent": "failed"} {
		if row := table[star]; row["verdict"] != verdict || (row["remarks"] == "") != (verdict == "sound") {
			t.Errorf("%s is not %s: %v", star, verdict, row)
		}
	}
	index := contentOf(t, "out/index.html")
	places := []int{strings.Index(index, ">c-empty<"), strings.Index(index, ">b-bent<"), strings.Index(index, `"reports/a-good.html">a-good<`)}
	if places[0] < 0 || !slices.IsSorted(places) || !strings.Contains(contentOf(t, "out/reports/a-good.html"), "<svg") {
		t.Errorf("the index has them at %v", places)
	}
	// A median of 2 with no upper limit must not come back from JSON's null as "< 0".
	if !strings.Contains(index, "a 2.00") && !strings.Contains(index, "a 1.99") {
		t.Error("the index lacks the estimate")
	}
}

func TestNamesStayTextAndInsideTheFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	given(t, "c.csv", slopes("=1+1", 1, "<b>x</b>", 2, "../up", 3, "a/b", 4, "a:b", 5, "NUL", 6))
	_, table := surveyed(t, "c.csv --each name"+quick)
	for star, slope := range map[string]float64{"'=1+1": 1, "<b>x</b>": 2, "../up": 3, "a/b": 4, "a:b": 5, "NUL": 6} {
		wantSlope(t, table[star], slope)
	}
	if files, _ := filepath.Glob("out/*"); len(files) != len(table)+2 || strings.Contains(contentOf(t, "out/index.html"), "<b>") {
		t.Errorf("the folder holds %v, or a name is markup", files)
	}
}

func TestABadSurveyNamesItsCause(t *testing.T) {
	t.Chdir(t.TempDir())
	given(t, "c.csv", slopes("HD 1", 1, "HD 2", 2))
	given(t, "survey.csv", slopes("HD 1", 1))
	for args, cause := range map[string]string{
		"--out out":                                     "no data",
		"c.csv":                                         "--out",
		". --out out":                                   "not a file",
		"c.csv --each object" + quick:                   "no column",
		"c.csv --shard 0/2" + quick:                     "from 1 to N",
		"c.csv --range 3" + quick:                       "--range",
		"c.csv --planets 1,2 --out out":                 "one number",
		"c.csv" + quick:                                 "--each",
		"survey.csv" + quick + "--out .":                "not written by a survey",
		"survey.csv" + quick + "--prior q=uniform(0,1)": "no star could be fitted",
	} {
		if err := run(strings.Fields("survey "+args), io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("tempera survey %s: %v; want it to name %q", args, err, cause)
		}
	}
}

func TestAComparisonDoesNotDependOnItsWorkers(t *testing.T) {
	args := strings.Fields("compare " + spectrum + " --lines 1,0 --sigma 1 --steps 300 --json")
	if one, all := printed(t, append(args, "--workers", "1")...), printed(t, args...); one != all {
		t.Errorf("one worker gives %s, and all %s", one, all)
	}
}
