package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"testing"
)

func wantInWritten(t *testing.T, name string, phrases ...string) {
	t.Helper()
	content, err := os.ReadFile(name)
	for _, phrase := range phrases {
		if !strings.Contains(string(content), phrase) {
			t.Errorf("%s lacks %q (%v)", name, phrase, err)
		}
	}
}

// writeOrbit saves the simulated velocities of a circular orbit of 17 days as star.txt, in a new folder.
func writeOrbit(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	file := []byte("time rv error\n")
	for i := range 30 {
		day := 3.3*float64(i) + math.Sin(float64(i*i))
		file = fmt.Appendf(file, "%.4f %.3f 2\n", day, 25*math.Sin(2*math.Pi*day/17)+2*math.Sin(float64(7*i*i)))
	}
	if err := writeFile("star.txt", file); err != nil {
		t.Fatal(err)
	}
}

func TestAComparisonIsInItsReportAndTables(t *testing.T) {
	writeOrbit(t)
	printed(t, "compare", "star.txt", "--model", "rv", "--planets", "0,1", "--prior", "P=uniform(16,18)", "--steps", "300",
		"--report", "r.html", "--table", "t.tex", "--table", "t.md", "--title", "A <new> planet & 5% more", "--author", "<i>Me", "--notes", "One\n<b>two")
	wantInWritten(t, "r.html", "<h1>A &lt;new&gt; planet &amp; 5% more</h1>", "&lt;i&gt;Me", "One\n&lt;b&gt;two", "Fit to star.txt",
		"Comparison of models", "no planet", "is of the model with 1 planet", "Autocorrelation of P₁")
	wantInWritten(t, "t.tex", `planet \& 5\% more.`, `\label{tab:a-new-planet-5-more}`, `\label{tab:a-new-planet-5-more-models}`, "no planet &")
	wantInWritten(t, "t.md", "| no planet", "Bayes factor")
}

func TestAReportGivesTheStartsWidthsAndBurnIn(t *testing.T) {
	writeOrbit(t)
	printed(t, strings.Fields("fit star.txt --model rv --prior P=fixed(17) --prior e=fixed(0) --prior omega=fixed(0) --sampler componentwise --steps 300 "+
		"--burn 123 --start K1=41.5 --width-of K1=0.625 --report r.html --figures figures --figure-width 84")...)
	wantInWritten(t, "r.html", "123 steps", `>41.5</td><td class="results-value">0.625</td>`, "start and width", "was tuned")
	wantInWritten(t, "figures/fit.svg", `width="84mm"`)
	wantInWritten(t, "figures/captions.txt", "fold1\nPlanet 1, folded at 17 d.", "weighted means")
	for _, width := range []string{"wide", "3", "NaN", ""} {
		if err := run([]string{"fit", "star.txt", "--figure-width", width}, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), "millimetres") {
			t.Errorf("a width of %q gives %v", width, err)
		}
	}
}
