package manual

import (
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"tempera/app/internal/examples"
	"tempera/internal/version"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

func readPage(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(root + "/docs/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "−", "-")
}

func workedFit(t *testing.T, planets string) *analysis.Result {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	link, err := analysis.ParseLink("example=hd208487&stellarMass=1.1&planets=" + planets)
	check(err)
	spec, _, err := examples.Fill(link.Spec)
	check(err)
	table, err := dataset.Read(spec.Data, dataset.Velocities)
	check(err)
	problem, err := analysis.NewProblem(spec, table)
	check(err)
	session, err := analysis.Run(t.Context(), problem, 0, nil)
	check(err)
	result, err := session.Result()
	check(err)
	return result
}

func TestTheWorkedFitQuotesWhatTheEngineFinds(t *testing.T) {
	text := readPage(t, "worked-fit.md")
	// A quoted number may be off by its rounding, and by four Monte Carlo errors.
	agrees := func(what, quoted string, found, standardError float64) {
		value, err := strconv.ParseFloat(quoted, 64)
		_, decimals, _ := strings.Cut(quoted, ".")
		if err != nil || !(math.Abs(value-found) <= math.Pow(10, -float64(len(decimals)))/2+4*standardError) {
			t.Errorf("%s is quoted as %s, and is %g ± %.2g", what, quoted, found, standardError)
		}
	}
	results := map[string]*analysis.Result{}
	for _, row := range regexp.MustCompile(`(?m)^\| (\d) \| (\S+) \|$`).FindAllStringSubmatch(text, -1) {
		r := workedFit(t, row[1])
		results[row[1]] = r
		agrees("ln Z for "+row[1], row[2], r.Evidence.LnZ, r.Evidence.Error)
	}
	estimates := 0
	for _, table := range regexp.MustCompile(`Estimate, with (\d) planet.*\n((?:\|.*\n)+)`).FindAllStringSubmatch(text, -1) {
		for _, row := range regexp.MustCompile("`(\\w+)` \\| (?:< (\\S+)|(\\S+) ± (\\S+))").FindAllStringSubmatch(table[2], -1) {
			estimates++
			s := results[table[1]].Parameters[row[1]]
			// For a Gaussian, a 95 % quantile has about twice the error of a mean, and the others less.
			quantileError := 2 * s.MCSE
			if row[2] != "" {
				agrees("the limit on "+row[1], row[2], s.UpperLimit, quantileError)
				continue
			}
			agrees(row[1], row[3], s.Median, quantileError)
			agrees("the error of "+row[1], row[4], (s.Q84-s.Q16)/2, quantileError)
		}
	}
	if want := strings.Count(text, " ± ") + strings.Count(text, "| < "); len(results) != 3 || estimates != want {
		t.Errorf("%d evidences and %d of %d estimates were checked", len(results), estimates, want)
	}
}

func TestTheCitationNamesThisVersion(t *testing.T) {
	if !strings.Contains(readPage(t, "references.md"), "version = {"+version.Number+"}") {
		t.Errorf("docs/references.md does not cite version %s", version.Number)
	}
}
