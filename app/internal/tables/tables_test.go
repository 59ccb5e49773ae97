package tables

import (
	"math"
	"strings"
	"testing"

	"tempera/sampler/analysis"
)

const awkward = "[<script>=1+1_&%|*{\\\x1b\n"

func sample() *analysis.Result {
	r := &analysis.Result{Parameters: map[string]analysis.Summary{}}
	add := func(p analysis.Parameter, median, low, high float64, edit func(*analysis.Summary)) {
		s := analysis.Summary{Median: median, Q16: low, Q84: high, HDILow: low - 10, HDIHigh: high - 10, UpperLimit: math.NaN(), Present: 1}
		if edit != nil {
			edit(&s)
		}
		r.Columns, r.Parameters[p.Name] = append(r.Columns, p), s
	}
	add(analysis.Parameter{Name: "P1", Symbol: "P₁", Unit: "d"}, 1187.6, 1152.4, 1215.8, nil)
	add(analysis.Parameter{Name: "omega1", Symbol: "ω₁", Unit: "°"}, 100, 0, 200, func(s *analysis.Summary) { s.Unconstrained = true })
	add(analysis.Parameter{Name: "asini1", Symbol: "a sin i₁", Unit: "km"}, 1.35e6, 1.23e6, 1.47e6, nil)
	add(analysis.Parameter{Name: "jitter", NonNegative: true}, 1, 0, 2, func(s *analysis.Summary) { s.UpperLimit = 4.24 })
	add(analysis.Parameter{Name: "e1", Fixed: true}, 0, 0, 0, nil)
	add(analysis.Parameter{Name: awkward}, -3, -4, -2, nil)
	return r
}

func TestEachFormatKeepsNamesAsText(t *testing.T) {
	table := Summary(sample(), 0, Central)
	var page strings.Builder
	if err := table.HTML("Estimates").Render(&page); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		text        string
		want, never []string
	}{
		{table.Text(), []string{"P1 ", "  1188 +28 -35 ", "unconstrained", "(1.35 ± 0.12)e6", "< 4.2", "fixed at 0"}, []string{"\x1b", "\n\n"}},
		{table.Markdown(), []string{"1188 +28 −35", "(1.35 ± 0.12)×10⁶", `\[\<script\>=1+1\_\&%\|\*{\\`}, []string{"<script>"}},
		{table.LaTeX("tab:x"), []string{
			`$P_{1}$ & $1188^{+28}_{-35}$ & d \\`, `$\omega_{1}$ & unconstrained & deg`, `$a_{1} \sin i$ & $(1.35 \pm 0.12) \times 10^{6}$`,
			`$<4.2$`, `{[}$<$script$>$=1+1\_\&\%$|${*}\{\textbackslash{}`, `95 \%.}`, `\label{tab:x}`,
		}, []string{"ω", "₁"}},
		{page.String(), []string{"&lt;script&gt;", "<span>+28 </span><span>−35</span>", "−3.0 ± 1.0"}, []string{"<script>"}},
		{Summary(sample(), 0, HighestDensity).Text(), []string{"1188 +18 -45"}, nil},
	} {
		for _, want := range c.want {
			if !strings.Contains(c.text, want) {
				t.Errorf("%q is missing from\n%s", want, c.text)
			}
		}
		for _, never := range c.never {
			if strings.Contains(c.text, never) {
				t.Errorf("%q is in\n%s", never, c.text)
			}
		}
	}
}

func TestSeveralSolutionsAreNeverOneInterval(t *testing.T) {
	r := sample()
	for _, period := range []float64{376, 128} {
		m := analysis.Mode{Probability: 0.5, Parameters: sample().Parameters}
		m.Parameters["P1"] = analysis.Summary{Median: period, Q16: period - 1, Q84: period + 1, UpperLimit: math.NaN(), Present: 1}
		r.Modes = append(r.Modes, m)
	}
	all, second := Summary(r, 0, Central).Text(), Summary(r, 2, Central).Text()
	if strings.Contains(all, "1188") || !strings.Contains(all, "376.0 ± 1.0") || !strings.Contains(all, "128.0 ± 1.0") {
		t.Error(all)
	}
	if strings.Contains(second, "376") || !strings.Contains(second, "Solution 2 (50 %)") {
		t.Error(second)
	}
}

func TestGreekLettersHaveTheirOwnNames(t *testing.T) {
	if got, want := latexText("αθλσχωΔΩ"), `$\alpha$$\theta$$\lambda$$\sigma$$\chi$$\omega$$\Delta$$\Omega$`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
