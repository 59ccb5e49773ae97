package learn

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"tempera/app/internal/notation"
	"tempera/app/internal/stage/sim"
	"tempera/sampler/analysis"
)

func draft(body string) string {
	return "# Title\n\nSummary.\n\n" + body + "\n\n## References\n\n- Green (1995), 711.\n\n[run]: play#target=circle&width=1.25\n"
}

func TestANumberMustSayWhereItComesFrom(t *testing.T) {
	for body, want := range map[string]string{
		"It accepts [[64% run.acceptance]] of [[8,000]] steps of width [[1.25]].": "",
		"In 1995 Green found [[0.123 @Green]] for HD 2039, where $x^2 = 10$.":     "",
		"It accepts 64 % of them.":            "64 does not say",
		"So $r = 0.776$.":                     "0.776 does not say",
		"| rate | 5.6 |":                      "5.6 does not say",
		"::: figure run\nAbout 12.\n:::":      "12. does not say",
		"It accepts [[0.776]].":               "too precise",
		"It accepts [[64%]].":                 "too precise",
		"Somebody found [[0.123 @Green]].":    "author's name",
		"Haran found [[0.123 @Haran]].":       "author's name",
		"It accepts [[64 % run.acceptance]].": "64 does not say",
	} {
		got := ""
		if _, err := parseLesson("draft", draft(body)); err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%q: got %q, want %q", body, got, want)
		}
	}
}

func TestRenderingRefusesAnUnknownPresetAndRealDataInAFigure(t *testing.T) {
	for body, want := range map[string]string{
		"See [this][walk].": "no set-up called walk",
		"::: figure star\nA star.\n:::\n\n[star]: real#example=hd2039": "real data",
	} {
		l, err := parseLesson("draft", draft(body))
		if err == nil {
			_, err = (&press{}).render(l)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", body, err, want)
		}
	}
}

func TestEveryPresetIsUsedAndOpens(t *testing.T) {
	for _, l := range course(t) {
		for name, p := range l.Presets {
			if !regexp.MustCompile(`[\[( ]` + name + `(\]|\)|\.\w)|figure ` + name + `\n`).MatchString(l.body) {
				t.Errorf("%s never uses %s", l.name, name)
			}
			link, err := analysis.ParseLink(p.Path())
			if err != nil || (len(link.Data) > 0) != (p.Original != nil) || p.Original != nil && len(link.Spec.Data.Files) > 0 {
				t.Errorf("%s, %s: the link gives %v, with data from %v", l.name, name, err, link.Data)
			}
			if p.Page == "play" {
				order := sim.Order{Setup: &sim.Setup{Spec: p.Spec}, Proposals: 100, Budget: time.Hour}
				if frame := sim.NewEngine(sim.Teaching()).Do(order); frame.Problem != "" {
					t.Errorf("%s, %s: %s", l.name, name, frame.Problem)
				}
			} else if p.Original == nil {
				if _, err := problemOf(p); err != nil {
					t.Errorf("%s, %s: %v", l.name, name, err)
				}
			}
		}
	}
}

func TestEveryLessonIsWhole(t *testing.T) {
	lessons := course(t)
	for _, l := range lessons {
		predicts := slices.ContainsFunc(l.Blocks, func(b *notation.Block) bool { return b.Prediction != nil && b.Prediction.Answer != "" })
		if strings.Count(l.body, "::: try") < 2 || !predicts || !strings.Contains(l.body, "## References") {
			t.Errorf("%s needs a figure with a prediction, two things to try, and references", l.name)
		}
		for _, m := range regexp.MustCompile(`\]\(\.\./([^)]*)/\)`).FindAllStringSubmatch(l.body, -1) {
			if !slices.ContainsFunc(lessons, func(other lesson) bool { return other.name == m[1] }) {
				t.Errorf("%s links to %s, which is not a lesson", l.name, m[1])
			}
		}
	}
}

func TestEveryLessonOpensAsAWorksheet(t *testing.T) {
	for _, l := range course(t) {
		text, err := notation.ReadFile(l.worksheet())
		doc := notation.Parse(text)
		_, parts := notation.Press{Root: "https://example.org/site/", Math: func(notation.Formula) string { return "" }}.Print(doc)
		if err := errors.Join(err, doc.Err()); err != nil || doc.Title != l.Title || len(parts) != len(l.Blocks) || strings.Contains(text, "[[") {
			t.Errorf("%s gives %d parts of %d: %v", l.name, len(parts), len(l.Blocks), err)
		}
		for _, part := range parts {
			for _, link := range regexp.MustCompile(`href="https://example.org/([^"#]*)`).FindAllStringSubmatch(part.TextHTML+part.AnswerHTML, -1) {
				if !regexp.MustCompile(`^site/(play|fit|learn|manual|sheet)/`).MatchString(link[1]) {
					t.Errorf("%s has a link to %s", l.name, link[1])
				}
			}
		}
	}
}
