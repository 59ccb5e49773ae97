package checkview

import (
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"tempera/internal/sketch"
	"tempera/sampler/analysis"
)

const hostile = "<script>x</script>"

func failedFit() *analysis.Result {
	plot := sketch.Plot{Title: hostile, X: sketch.Axis{Label: hostile}, Series: []sketch.Series{{X: []float64{1, 2}, Y: []float64{3, 4}}, {}}}
	return &analysis.Result{
		Converged: true, Verdict: analysis.Verdict{Text: "Converged: so it is."}, Adequacy: "Model not adequate: it fails.",
		Checks: []analysis.Check{
			{Name: "columns", Text: "They follow " + hostile, Picture: sketch.Picture{Plots: []sketch.Plot{plot}},
				Remedies: []analysis.Remedy{{Action: "Regress", Flags: "--regress '" + hostile + "\x1b[2J'"}}},
			{Name: "jump", Passed: true, Text: "No zero jumps."},
		},
		Predictive: sketch.Picture{Plots: []sketch.Plot{plot, plot}},
	}
}

func TestReportHoldsEveryCheckAsText(t *testing.T) {
	var html strings.Builder
	if err := (g.Group{Rulings(failedFit()), Report(failedFit())}).Render(&html); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"Converged:", "Model not adequate:", "They follow &lt;script", "--regress", "No zero jumps.", predictiveTitle} {
		if !strings.Contains(html.String(), want) {
			t.Errorf("the report lacks %q", want)
		}
	}
	if strings.Contains(html.String(), "<script") || strings.Count(html.String(), "<svg") != 3 {
		t.Errorf("wanted three pictures and no script in %.400s", html.String())
	}
}

func TestTextGivesFailuresWithTheirFlags(t *testing.T) {
	wrap := func(paragraph string) string { return paragraph + "\n" }
	text := Text(failedFit(), wrap)
	if !strings.Contains(text, "\n  Regress: --regress '") || strings.Contains(text, "No zero") || strings.Contains(text, "\x1b") {
		t.Errorf("got %q", text)
	}
	if text := Text(&analysis.Result{}, wrap); text != "" {
		t.Errorf("draws with no data got %q", text)
	}
}
