package e2e

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tempera/sampler/analysis"
	"tempera/sampler/diag"
)

func (b *tab) csvColumns(control string) map[string][]string {
	b.t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(b.download(control))).ReadAll()
	if err != nil {
		b.t.Fatalf("%s: %v", control, err)
	}
	columns := map[string][]string{}
	for _, row := range rows[1:] {
		for i, name := range rows[0] {
			columns[name] = append(columns[name], row[i])
		}
	}
	return columns
}

func wantInFile(t *testing.T, what string, file []byte, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !bytes.Contains(file, []byte(phrase)) {
			t.Errorf("%s lacks %q:\n%.2000s", what, phrase, file)
		}
	}
}

func (b *tab) resultJSON() (r analysis.Result) {
	b.t.Helper()
	if err := json.Unmarshal(b.download("Result (JSON)"), &r); err != nil {
		b.t.Fatal(err)
	}
	return r
}

// showReport opens a report from disk in this tab.
func (b *tab) showReport(report []byte) {
	b.t.Helper()
	b.MustNavigate("file://" + tempFile(b.t, "report.html", report)).MustWaitLoad()
	if n := b.eval(`() => performance.getEntriesByType("resource").length + document.scripts.length`).Int(); n > 0 {
		b.t.Errorf("the report has %d scripts or outside resources", n)
	}
}

func TestEachExportReadsBack(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/#example=hd2039&seed=7")
	b.click("Run")
	b.waitState("done")
	r := b.resultJSON()
	period := r.Parameters["P1"].Median
	if !r.Converged || r.Seed != 7 || math.Abs(period-1190) > 100 {
		t.Fatalf("seed %d, period %v: %s", r.Seed, period, r.Verdict.Text)
	}

	draws := b.csvColumns("Draws (CSV)")
	var periods []float64
	for _, text := range draws["P1"] {
		v, _ := strconv.ParseFloat(text, 64)
		periods = append(periods, v)
	}
	if len(draws) != 2+len(r.Columns) || len(periods) != r.Draws || diag.New([][]float64{periods}).Quantile(0.5) != period {
		t.Errorf("%d draws of %d columns do not give the result's median", len(periods), len(draws))
	}
	table := b.csvColumns("Table (CSV)")
	if median, _ := strconv.ParseFloat(table["median"][slices.Index(table["parameter"], "P1")], 64); median != period {
		t.Errorf("the table's period is %v, not %v", median, period)
	}
	shown := strings.Fields(b.eval(`() => document.querySelector('.results-summary [data-parameter="P1"] td').textContent`).Str())[0]
	wantInFile(t, "LaTeX", b.download("Table (LaTeX)"), `\begin{tabular}`, "$P_{1}$ & $"+shown, "star's")
	wantInFile(t, "Markdown", b.download("Table (Markdown)"), "| P₁", shown, "star's")

	var svg struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal(b.download("Save corner as SVG"), &svg); err != nil || !slices.Contains(svg.Texts, "P₁ (d)") {
		t.Errorf("the SVG says %q (%v)", svg.Texts, err)
	}
	picture, err := png.Decode(bytes.NewReader(b.download("Save corner as PNG")))
	if err != nil || picture.Bounds().Dx() < 2000 {
		t.Errorf("the PNG is not fit to print (%v)", err)
	}
	b.screenshots("results-corner")
	b.click("Distributions")
	b.click("Compare with the projected density")
	b.set("Parameter", "K1")
	b.waitText("Distribution of K₁")
	b.waitText("the projected one takes their best values")
	b.screenshots("results-distributions")
	b.click("Diagnostics")
	b.waitText("Running mean of K₁")
	wantInFile(t, "the trace", b.download("Save trace-K1 as SVG"), "Chain 4")
	b.screenshots("results-diagnostics")

	wantInFile(t, "the figures", b.download("Figures (ZIP)"), "captions.txt", "fold1.svg")
	b.set("Title of the report", "A <giant> planet")
	b.set("Notes for the report", "It is eccentric.")
	project, report := b.download("Project file"), b.download("Report (HTML)")
	b.showReport(report)
	wantInFile(t, "the report", []byte(b.text()), "A <giant> planet", "It is eccentric.", "Autocorrelation of K₁", "Converged", shown, "seed 7", "Tempera "+r.Version, "Keplerian orbit", "loguniform(", "Corner plot", "ln Z")
	if n := b.eval(`() => document.querySelectorAll("figure svg").length`).Int(); n < 5 {
		t.Errorf("the report has %d figures", n)
	}
	b.screenshots("results-report")

	b = open(t, "fit/#example=21cm")
	b.upload("Data files", tempFile(t, "tempera-project.json", project))
	b.waitText("simulated-HD2039.txt")
	b.click("Run")
	b.waitState("done")
	if again := b.resultJSON().Parameters["P1"].Median; again != period {
		t.Errorf("the project file gives the period %v, not %v", again, period)
	}
}

func TestRivalPeriodsAreChosenOneAtATime(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/#example=hd73526&seed=1")
	b.click("Run")
	b.waitState("done")
	b.waitText("possible periods")
	b.screenshots("results-modes")
	for i, m := range b.resultJSON().Modes {
		b.MustElements(".results-choices button")[i].MustClick()
		b.until(`(period) => [
			document.querySelector('.results-summary [data-parameter="P1"] td').textContent,
			document.querySelector('[data-canvas="corner"]')?.ariaLabel.split(": ")[1],
		].every((text) => Math.abs(parseFloat(text) - period) < 1)`, m.Parameters["P1"].Median)
	}
}

func TestAShortRunGoesOnAtOneClick(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/#example=14her&sampler=metropolis&steps=200&seed=1")
	b.click("Run")
	b.waitText("Not converged")
	short := b.resultJSON()
	b.screenshots("results-short")
	b.click(fmt.Sprintf("Go on %v times as long", short.Verdict.Longer))
	b.until(`() => !document.body.innerText.includes("800 draws in")`)
	b.waitState("done")
	if long := b.resultJSON(); float64(long.Draws) != short.Verdict.Longer*float64(short.Draws) {
		t.Errorf("%d draws became %d, for a factor of %v", short.Draws, long.Draws, short.Verdict.Longer)
	}
}

// drawsFile is four chains of independent normals with the given names.
func drawsFile(draws int, names ...string) []byte {
	r := rand.New(rand.NewPCG(1, 2))
	file := []byte("chain,draw," + strings.Join(names, ",") + "\n")
	for i := range draws {
		file = fmt.Appendf(file, "%d,%d", i%4, i/4)
		for range names {
			file = strconv.AppendFloat(append(file, ','), r.NormFloat64(), 'f', 5, 64)
		}
		file = append(file, '\n')
	}
	return file
}

func TestAnotherSamplersNamesStayText(t *testing.T) {
	t.Parallel()
	const markup = "<script>window.ran=1</script><i id=made>"
	b := open(t, "fit/")
	b.click("Check draws from another sampler")
	b.upload("Open draws", tempFile(t, "<u>draws.csv", drawsFile(4000, markup, "=1+1", "a_&%")))
	b.waitText("Converged")
	b.click("Distributions")
	b.set("Parameter", markup)
	b.waitText("Distribution of " + markup)
	b.settle()
	b.MustElement(`[data-chart="marginal"]`).MustHover()
	b.settle()
	stayedText := func(where string) {
		if !strings.Contains(b.text(), "<u>draws.csv") && where == "page" || b.eval(`() => Boolean(window.ran || document.querySelector("#made, u"))`).Bool() {
			t.Errorf("a name became markup in the %s", where)
		}
	}
	stayedText("page")
	if draws, table := b.csvColumns("Draws (CSV)"), b.csvColumns("Table (CSV)"); len(draws["'=1+1"]) != 4000 || table["parameter"][1] != "'=1+1" {
		t.Errorf("the table names %q", table["parameter"])
	}
	wantInFile(t, "LaTeX", b.download("Table (LaTeX)"), `a\_\&\% &`)
	b.showReport(b.download("Report (HTML)"))
	stayedText("report")
}

// BenchmarkResultsHold reports the longest task that each action gives the page's
// thread, with 200,000 kept draws of 20 parameters: the time that the thread ran,
// and that by the clock, which includes its waits for a processor. The aim is under 100 ms.
func BenchmarkResultsHold(bench *testing.B) {
	b := open(bench, "fit/#example=hd208487&stellarMass=1&sampler=metropolis&steps=50000&seed=1")
	b.settle()
	measure := func(name string, act func()) {
		var ran, lasted float64
		for _, e := range b.trace(func() { act(); b.settle() }) {
			if e.Name == "RunTask" {
				ran, lasted = max(ran, e.Tdur/1000), max(lasted, e.Dur/1000)
			}
		}
		bench.ReportMetric(ran, "ms/"+name)
		bench.ReportMetric(lasted, "wall-ms/"+name)
	}
	drawn := func(selector, text string) {
		b.until(`(selector, text) => document.querySelector(selector)?.ariaLabel.includes(text)`, selector, text)
	}
	const corner = `[data-canvas="corner"]`
	measure("run", func() { b.click("Run"); b.waitState("done"); drawn(corner, "P₁") })
	if r := b.resultJSON(); r.Draws < 200000 || len(r.Columns) < 20 {
		bench.Fatalf("the run kept %d draws of %d parameters", r.Draws, len(r.Columns))
	}
	measure("corner-of-12", func() {
		for _, name := range []string{"ω₂", "χ₂", "γ", "s"} {
			b.click(name)
			drawn(corner, "; "+name)
		}
	})
	measure("intervals", func() { b.click("Highest-density intervals") })
	measure("corner-svg", func() { b.download("Save corner as SVG") })
	measure("corner-png", func() { b.download("Save corner as PNG") })
	measure("distributions", func() {
		b.click("Distributions")
		b.click("Compare with the projected density")
		b.set("Parameter", "K1")
		drawn(`[data-chart="marginal"]`, "takes their best values")
	})
	measure("diagnostics", func() { b.click("Diagnostics"); b.waitText("Running mean of") })
	measure("burn-in", func() { b.set("Burn-in", "27000"); b.waitText("140,000 draws") })
	for _, control := range []string{"Result (JSON)", "Table (LaTeX)", "Report (HTML)", "Draws (CSV)"} {
		measure(strings.ToLower(strings.Fields(control)[0]), func() { b.download(control) })
	}

	names := make([]string, 20)
	for i := range names {
		names[i] = "x" + strconv.Itoa(i)
	}
	file := tempFile(bench, "draws.csv", drawsFile(200000, names...))
	b.click("Check draws from another sampler")
	measure("open-draws", func() { b.upload("Open draws", file); b.waitText("draws.csv: 200,000 draws") })
}
