package tables

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"unicode"

	"tempera/app/internal/examples"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// planets is a result with the columns of that many orbits, and made-up estimates.
func planets(t *testing.T, n int) *analysis.Result {
	t.Helper()
	file := []byte("time rv error\n")
	for i := range 60 {
		file = fmt.Appendf(file, "%d %d 1\n", 2455000+i*i, i%7)
	}
	source := dataset.Source{Files: []dataset.File{{Name: "star.txt", Content: file}}}
	table, err := dataset.Read(source, dataset.Velocities)
	if err != nil {
		t.Fatal(err)
	}
	spec := analysis.Spec{Data: source, Model: analysis.Model{Components: &n, StellarMass: 1}, Priors: map[string]string{"e1": "fixed(0)", "K": "normal(5,0.25)"}}
	problem, err := analysis.NewProblem(spec, table)
	if err != nil {
		t.Fatal(err)
	}
	r := &analysis.Result{Converged: true, Columns: problem.Parameters(), Parameters: map[string]analysis.Summary{}}
	for _, p := range r.Columns {
		r.Parameters[p.Name] = analysis.Summary{Median: 5, Q16: 4, Q84: 6, UpperLimit: math.NaN(), Present: 1}
	}
	return r
}

func wantInOrder(t *testing.T, text string, phrases ...string) {
	t.Helper()
	rest := text
	for _, phrase := range phrases {
		var found bool
		_, rest, found = strings.Cut(rest, phrase)
		if !found {
			t.Fatalf("%q is missing or out of order in\n%s", phrase, text)
		}
	}
}

func TestDerivedRowsStandByTheirPlanet(t *testing.T) {
	r := planets(t, 2)
	table := Summary(r, 0, Central)
	var page strings.Builder
	if err := table.HTML("Estimates").Render(&page); err != nil {
		t.Fatal(err)
	}
	wantInOrder(t, table.Text(), "Planet 1\nP1 ", "msiniEarth1", "Planet 2\nP2 ", "msiniEarth2", "Other parameters\n", "offset")
	wantInOrder(t, page.String(), "Planet 1", `>P₁</th><td class="results-value">5.0 ± 1.0</td>`, "Orbital period", "msiniEarth1", "Planet 2", "msiniEarth2", "Other parameters", "offset")
	wantInOrder(t, Paper{Result: r}.Markdown(), "**Planet 1**", "loguniform(", "Orbital period", "Tc₁", "**Planet 2**")
	wantInOrder(t, Paper{Result: r, Title: "A & B", Label: "tab:ab"}.LaTeX(), `\caption{A \& B. Medians`, `\label{tab:ab}`, "Planet 1",
		`$K_{1}$ & $5.0 \pm 1.0$ & m\,s$`, `$\mathcal{N}(5, 0.25)$`, "semi-amplitude", "& fixed &", "star's", `$T_{\mathrm{p},1}$`, "derived", "Planet 2", `$\mathcal{N}(\mu, \sigma)$ is normal`)
}

func TestALongTableContinuesWithAWholePlanet(t *testing.T) {
	text := Paper{Result: planets(t, 5), Label: "tab:five"}.LaTeX()
	floats := strings.SplitAfter(strings.TrimSpace(text), `\end{table*}`)
	if len(floats) < 3 || strings.Count(text, `\label`) != 1 || strings.Count(text, "Notes.") != 1 {
		t.Fatal(text)
	}
	for _, float := range floats {
		if n := strings.Count(float, `\emph{Planet`); n != strings.Count(float, "$P_{") || n != strings.Count(float, `$T_{\mathrm{c}`) {
			t.Errorf("a planet is split:\n%s", float)
		}
	}
	if n := strings.Count(text, "$P_{"); n != 5 {
		t.Errorf("%d planets are listed", n)
	}
}

func TestManySolutionsShareSeveralTables(t *testing.T) {
	r := planets(t, 1)
	for range 5 {
		r.Modes = append(r.Modes, analysis.Mode{Probability: 0.2, Parameters: r.Parameters})
	}
	c := &analysis.Comparison{Sentence: "One wins.", Models: []analysis.Contender{
		{Name: "no planet", LnZ: -10, PriorOdds: 1}, {Name: "1 planet", LnZ: 10, Error: 0.1, LnBayesFactor: 20, PriorOdds: 1, Probability: 1},
	}}
	wantInOrder(t, Paper{Result: r, Comparison: c, Label: "t"}.LaTeX(), `\label{t}`, "Solution 3", `\label{t-from-4}`, "Solution 5",
		`\label{t-priors}`, `\mathcal{J}`, "Orbital period", `\label{t-models}`, `1 planet & $10.00 \pm 0.10$ & $4.9 \times 10^{8}$`, "One wins.")
}

func TestUnits(t *testing.T) {
	for given, want := range map[string]string{
		"1E-17 erg/cm^2/s/Ang":       "10⁻¹⁷ erg cm⁻² s⁻¹ Å⁻¹",
		"1E-17 erg/cm^2/s/Ang Å":     "10⁻¹⁷ erg cm⁻² s⁻¹",
		"10**(-20) erg.s**-1.cm**-2": "10⁻²⁰ erg s⁻¹ cm⁻²",
		"erg/(s cm2 Angstrom)":       "erg s⁻¹ cm⁻² Å⁻¹",
		"W m-2 um-1":                 "W m⁻² µm⁻¹",
		"Jy/beam km/s":               "Jy beam⁻¹ km s⁻¹",
		"m/s/d^2":                    "m s⁻¹ d⁻²",
		"m/s":                        "",
		"ppm CO2":                    "",
		"m^0.5":                      "",
		"1e-17":                      "10⁻¹⁷",
		"2.5e-3 K":                   "",
		"a//b/":                      "",
		"m/(s/(d2":                   "",
		awkward:                      "",
	} {
		if want == "" {
			want = given
		}
		if got := Unit(given); got != want {
			t.Errorf("%q is tidied to %q, want %q", given, got, want)
		}
	}
	if got, want := latexUnit("1E-17 erg/cm^2/s/Ang"), `10${}^{-17}$\,erg\,cm${}^{-2}$\,s${}^{-1}$\,\AA{}${}^{-1}$`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSymbolsAndPriorsAreSetAsMathematics(t *testing.T) {
	for _, c := range [][2]string{
		{latexSymbol("γ (HARPS_N)", "offset_HARPS_N"), `$\gamma$ (HARPS\_N)`},
		{latexSymbol("FWHM₂", "fwhm2"), `FWHM${}_{2}$`},
		{latexSymbol("tau", "tau"), `$\tau$`},
		{latexSymbol("b12", "b12"), `$b_{12}$`},
		{latexSymbol("Vm1", "Vm1"), `Vm1`},
		{latexSymbol("12", "12"), `12`},
		{latexPrior("uniform(6651.200760799,6799.860151395)"), `$\mathcal{U}(6651.201, 6799.86)$`},
		{latexPrior("uniform(2455000.125,2455000.375)"), `$\mathcal{U}(2455000.125, 2455000.375)$`},
		{latexPrior("uniform(1,centre_2)"), `$\mathcal{U}(1, \mbox{centre\_2})$`},
		{latexPrior("loguniform(1e-9,2)"), `$\mathcal{J}(1 \times 10^{-9}, 2)$`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

// Without packages, pdflatex knows Latin-1 and no more.
func TestEveryBuiltInModelHasATableThatPdflatexReads(t *testing.T) {
	for _, example := range examples.All() {
		spec := example.Spec()
		table, err := dataset.Read(spec.Data, dataset.Kind(spec.Model.Kind))
		if err != nil {
			t.Fatal(err)
		}
		problem, err := analysis.NewProblem(spec, table)
		if err != nil {
			t.Fatal(err)
		}
		r := &analysis.Result{Columns: problem.Parameters(), Parameters: map[string]analysis.Summary{}}
		for _, p := range r.Columns {
			r.Parameters[p.Name] = analysis.Summary{Median: 5, Q16: 4, Q84: 6, UpperLimit: math.NaN(), Present: 1}
		}
		for _, letter := range (Paper{Result: r}).LaTeX() {
			if letter > unicode.MaxLatin1 {
				t.Errorf("the table of %s has %c", example.ID, letter)
			}
		}
	}
}
