package main

import (
	"bytes"
	"encoding/json"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tempera/sampler/analysis"
)

func printed(t *testing.T, args ...string) string {
	t.Helper()
	var out strings.Builder
	if err := run(args, &out, io.Discard); err != nil {
		t.Fatalf("tempera %s: %v", strings.Join(args, " "), err)
	}
	return out.String()
}

func printedResult(t *testing.T, args ...string) (r analysis.Result) {
	t.Helper()
	if err := json.Unmarshal([]byte(printed(t, append(args, "--json")...)), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAFitWritesEveryFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := writeFile("<b>line.csv", []byte("x,y,sigma\n1,3.1,0.2\n2,4.8,0.2\n3,7.2,0.2\n4,8.9,0.2\n5,11.1,0.2\n")); err != nil {
		t.Fatal(err)
	}
	r := printedResult(t, strings.Fields("fit <b>line.csv --model formula --formula a*x+1 --noise none --prior a=uniform(0,9) --sampler metropolis --steps 2000 --seed 5 "+
		"--draws draws.csv --report report.html --project project.json --table t.tex --table t.md --table t.csv --figures figures")...)
	for name, phrases := range map[string][]string{
		"report.html": {"Fit to &lt;b&gt;line.csv", "y = a*x+1", "uniform(0,9)", "seed 5", "Tempera " + r.Version, "11.1", "<svg", "Metropolis–Hastings"},
		"t.tex":       {`\begin{tabular}`, "$2.0"}, "t.md": {"| a"}, "t.csv": {"solution,probability,parameter", "\n0,1,a,"},
		"figures/corner.svg": {"<svg"}, "figures/fit.svg": {"<svg"}, "figures/acf-a.svg": {"Autocorrelation"},
	} {
		content, err := os.ReadFile(filepath.FromSlash(name))
		for _, phrase := range phrases {
			if !bytes.Contains(content, []byte(phrase)) {
				t.Errorf("%s lacks %q (%v)", name, phrase, err)
			}
		}
	}
	picture, _ := os.ReadFile(filepath.Join("figures", "corner.png"))
	if _, err := png.Decode(bytes.NewReader(picture)); err != nil {
		t.Error(err)
	}
	want := r.Parameters["a"]
	for _, args := range [][]string{{"diagnose", "draws.csv"}, {"fit", "--spec", "project.json"}} {
		if got := printedResult(t, args...).Parameters["a"]; got.Median != want.Median || got.Rhat != want.Rhat || got.ESSTail != want.ESSTail {
			t.Errorf("%s gives %+v, not %+v", args, got, want)
		}
	}
}

func TestDiagnosePrintsTheVerdictFirst(t *testing.T) {
	const chains = "../../sampler/diag/testdata/four_chains.csv"
	if text := printed(t, "diagnose", chains); !strings.HasPrefix(text, "Not converged: the chains disagree about wider") || !strings.Contains(text, "*1.166") {
		t.Error(text)
	}
	if r := printedResult(t, "diagnose", chains, "--burn", "250"); r.Draws != 3000 {
		t.Errorf("%d draws are left after the burn-in", r.Draws)
	}
	for want, args := range map[string][]string{
		"one or more files":      {},
		".tex, .md or .csv":      {chains, "--table", "table.xls"},
		"there is no folder":     {chains, "--report", filepath.Join(t.TempDir(), "missing", "report.html")},
		"--solution must be":     {chains, "--solution", "2"},
		"have no set-up to save": {chains, "--project", filepath.Join(t.TempDir(), "project.json")},
	} {
		if err := run(append([]string{"diagnose"}, args...), io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", args, err, want)
		}
	}
}
