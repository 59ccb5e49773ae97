package notation

import (
	"fmt"
	"html"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	nethtml "golang.org/x/net/html"

	"tempera/app/internal/examples"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

const site = "https://example.org/site/"

// printed gives all the HTML of a text, and its errors.
func printed(text string) (string, error) {
	doc := Parse(text)
	out, parts := Press{Root: site, Math: func(f Formula) string { return "<math>" + html.EscapeString(f.TeX) + "</math>" }}.Print(doc)
	for _, part := range parts {
		out += part.TextHTML + part.AnswerHTML + strings.Join(part.ChoicesHTML, "")
	}
	return out, doc.Err()
}

// The files in testdata are a record: a failure here is mended in the code.
func TestTheFirstVersionKeepsItsMeaning(t *testing.T) {
	file, _ := os.ReadFile("testdata/version1.md")
	link, _ := os.ReadFile("testdata/version1.link")
	text, err := ReadFile(file)
	if linked, linkErr := Unpack(strings.TrimSpace(string(link))); err != nil || linkErr != nil || linked != text {
		t.Fatalf("the file gives %v, and the link %v and %q", err, linkErr, linked)
	}
	doc := Parse(text)
	if err := doc.Err(); err != nil || doc.Title != "A sample of the first version" || !strings.HasPrefix(doc.Summary, "Every later") {
		t.Fatalf("%q, %q: %v", doc.Title, doc.Summary, err)
	}
	want := []*Block{
		{Kind: Prose, First: 5, Last: 7, Text: "Prose, with $x^2$ and [a link to a set-up][walk].\n\n$$a = b \\qquad c = d$$"},
		{Kind: Figure, First: 17, Last: 19, Ordinal: 1, Preset: "race", Text: "A race.", Prediction: &Block{
			Kind: Predict, First: 9, Last: 15, Ordinal: 1, Text: "Which?", Answer: "Because.", Choices: []Choice{{"This", false}, {"That, $y$", true}}}},
		{Kind: Number, First: 21, Last: 27, Ordinal: 2, Preset: "walk", Text: "How many are accepted?", Answer: "Most.", Value: "acceptance", Within: Tolerance{By: 2}},
		{Kind: Number, First: 29, Last: 32, Ordinal: 3, Preset: "star", Text: "What is the period?", Value: "P1", Within: Tolerance{5, true}},
		{Kind: Challenge, First: 34, Last: 42, Ordinal: 4, Preset: "walk", Text: "Do better.", Budget: 5000,
			Goals: []Goal{{"ess", true, 200}, {"miss", false, 0.5}},
			Knobs: []Knob{{Key: "width", Lo: 0.01, Hi: 100, Start: "0.5"}, {Key: "walkers", Lo: 4, Hi: 64, Integer: true, Start: "4"},
				{Key: "sampler", Choices: []string{"metropolis", "stretch"}, Start: "metropolis"}}},
		{Kind: FreeText, First: 44, Last: 46, Ordinal: 5, Text: "Why?"},
		{Kind: Try, First: 48, Last: 52, Text: "And this?", Answer: "So."},
	}
	if len(doc.Blocks) != len(want) {
		t.Fatalf("there are %d blocks", len(doc.Blocks))
	}
	for i, b := range doc.Blocks {
		if !reflect.DeepEqual(b, want[i]) {
			t.Errorf("got  %+v\nwant %+v", b, want[i])
		}
	}
	walk, race, star := doc.Presets["walk"], doc.Presets["race"], doc.Presets["star"]
	got := fmt.Sprintln(walk.Personal, walk.Spec.Version, walk.Spec.Sampler.Width, walk.Panels, race.Autoplay, race.Spec.Sampler.Rivals[1].Name,
		star.Page, star.Spec.Data.Files[0].Name, star.Spec.Priors["P1"], star.Controls)
	if want := "true 2 0.5 [stage numbers] true stretch fit simulated-HD2039.txt loguniform(500,2000) none\n"; got != want {
		t.Errorf("the presets are %s", got)
	}
}

func TestFaultsAreExplainedAndSpareTheRest(t *testing.T) {
	const challenge = "::: challenge p\nQ\n"
	for text, want := range map[string]string{
		"::: figure q\n:::":                                         "line 5: there is no set-up called q",
		"::: figure\n:::":                                           "name a set-up",
		"::: figure p\nOpen.":                                       "to close it",
		"::: quiz\nQ\n:::":                                          "no block called quiz",
		":::":                                                       "closes nothing",
		"::: predict\nQ\n:::\n\nWords.":                             "a figure directly after",
		"::: text\n:::":                                             "question itself",
		"::: text\nQ\n::: within 2\n:::":                            "takes only answer",
		"::: number p\nQ\n:::":                                      "checked against",
		"::: number p\nQ\n::: value ess\n:::":                       "must end",
		"::: number p\nQ\n::: within -1\n:::":                       "above zero",
		"See [this][that].":                                         "no set-up called that",
		"[p]: play#target=circle":                                   "already a set-up",
		"[q]: play#sampler=nope":                                    "nope",
		"[q]: fit#data=https://example.org/x":                       "fetches no files",
		"[q]: real#example=hd2039\n::: figure q\n:::":               "real data",
		"[q]: play#steps=9\n::: number q\nQ\n::: value speed\n:::":  "no quantity called speed",
		challenge + "::: goal ess > 2\n:::":                         ">= or <=",
		challenge + "::: goal ess >= 2\n::: vary width 1 to 2\n:::": "budget",
		challenge + "::: budget 1e9\n:::":                           "up to 1,000,000",
		challenge + "::: vary width 2 to 1\n:::":                    "smaller first",
		challenge + "::: goal ess >= 2\n::: budget 9\n::: vary pace 1 to 2\n:::": "pace cannot be varied",
	} {
		out, err := printed("[p]: play#target=ring\n\nBefore.\n\n" + strings.Replace(text, "See", "## More\nSee", 1))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(out, "Before.") {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// mustBeInert holds HTML to the elements and attributes of plain prose.
func mustBeInert(t *testing.T, source, out string) {
	t.Helper()
	elements := strings.Fields("html head body p h2 h3 h4 h5 h6 ul ol li blockquote pre code em strong a hr br div span table thead tbody tr th td math")
	attributes := strings.Fields("href title target rel class tabindex align start")
	page, _ := nethtml.Parse(strings.NewReader(out))
	for n := range page.Descendants() {
		if n.Type == nethtml.ElementNode && !slices.Contains(elements, n.Data) {
			t.Errorf("%q gives the element %s", source, n.Data)
		}
		for _, a := range n.Attr {
			scheme, _, _ := strings.Cut(a.Val, ":")
			if !slices.Contains(attributes, a.Key) || a.Key == "href" && !slices.Contains([]string{"https", "http", "mailto"}, scheme) {
				t.Errorf("%q gives the attribute %v", source, a)
			}
		}
	}
}

var markupAttempts = []string{
	"<script>alert(1)</script>", "<img src=x onerror=alert(1)>", "<div data-mount=fit>\n\nx", "a <b onclick=x>b</b> <!-- c -->",
	"![a picture](https://example.org/x.png)", "![](data:image/png;base64,AA)", "[a](javascript:alert(1))", "[a](JaVa&#83;cript:alert(1))",
	"[a](&#x6a;avascript&colon;x)", "<javascript:alert(1)>", "[a]\n\n[a]: vbscript:x", `[a](x "$y$\" onclick=\"z")`, "[a](https://x.org/$\"><b>$)",
	"$</math><script>$", "```\"><script>\nx\n```", "# A {#dialog onclick=x}", "| <i> | a |\n|---|---|\n| $|x|$ | <style> |",
	"::: predict\n<b>\n- [ ] <img src=x>\n- [x] [a](javascript:x)\n:::",
}

func FuzzNothingBecomesMarkupOrLoads(f *testing.F) {
	for _, text := range markupAttempts {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		out, _ := printed("First.\n\n" + text)
		mustBeInert(t, text, out)
	})
}

func TestProse(t *testing.T) {
	for text, want := range map[string]string{
		"a <b> c":                          "a &lt;b&gt; c",
		"$a*b*c$ and $|x|$":                "<math>a*b*c</math> and <math>|x|</math>",
		"From $5 to $10, or `$x$` \\$y\\$": "From $5 to $10, or <code>$x$</code> $y$",
		"$$\na\n- b\n$$":                   "<math>\na\n- b\n</math>",
		`$$\left(a \qquad b\right)$$`:      `<math>\left(a \qquad b\right)</math>`,
		"![A plot](https://x.org/a.png)":   `<a href="https://x.org/a.png" target="_blank" rel="noopener noreferrer">A plot</a>`,
		"[a](../learn/gibbs/) <me@x.org>":  `href="` + site + `learn/gibbs/"`,
		"<me@x.org>":                       `href="mailto:me@x.org"`,
		"```\n::: figure x[a][b]\n```":     "::: figure x[a][b]",
		"    indented":                     "<p>indented</p>",
		"# Second title":                   "<h2>Second title</h2>",
	} {
		if out, err := printed("First.\n\n" + text); err != nil || !strings.Contains(out, want) {
			t.Errorf("%q gives %q, %v", text, out, err)
		}
	}
}

func TestLimits(t *testing.T) {
	data := analysis.Spec{Data: dataset.Source{Files: []dataset.File{{Name: "a", Content: make([]byte, mostData/2+1)}}}}
	packed, _ := data.Link()
	for _, c := range []struct{ text, want string }{
		{strings.Repeat("word ", 20_000), "bytes of text"},
		{strings.Repeat("\n", 5000), "lines"},
		{strings.Repeat(">", 5000), "nested too deeply"},
		{strings.Repeat("*", 5000) + "a" + strings.Repeat("*", 5000), "nested too deeply"},
		{strings.Repeat("|a", 500), "columns"},
		{strings.Repeat("$x$ ", 3000), "formulae"},
		{strings.Repeat("[a] ", 5000) + "\n\n[a]: https://x.org/" + strings.Repeat("a", 20_000), "bytes of links"},
		{"[p]: play#\n" + strings.Repeat("::: figure p\n:::\n", 30), "24 figures"},
		{strings.Repeat("::: text\nQ\n:::\n", 70), "60 questions"},
		{"[a]: fit#" + packed + "\n[b]: fit#" + packed, "bytes of data"},
	} {
		if _, err := printed(c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.20q: got %v, want %q", c.text, err, c.want)
		}
	}
	p, _ := ParsePreset("fit#example=hd2039&autoplay=1&view.present=1")
	if p.Autoplay || len(p.Spec.View) > 0 {
		t.Errorf("a fit may start by itself (%v), or take the screen (%v)", p.Autoplay, p.Spec.View)
	}
}

func TestWhatIsNotAWorksheetSaysSo(t *testing.T) {
	link := Pack(strings.Repeat("Some text. ", 50))
	for parameter, want := range map[string]string{
		link[:len(link)-6]: "cut short", "sheet1=!": "damaged", "sheet2=" + link[7:]: "version 2", Pack(strings.Repeat("a", 2*MostBytes)): "at most",
	} {
		if _, err := Unpack(parameter); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %q", parameter, err, want)
		}
	}
	for content, want := range map[string]string{
		"<!-- tempera worksheet 7 -->\n# A": "version 7", "<!doctype html><p>": "web page", `{"version": 1}`: "project file", "\x89PNG\x00": "not text", " \n": "empty",
	} {
		if _, err := ReadFile([]byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
	if text, err := ReadFile([]byte("\ufeff<!-- tempera worksheet 1 -->\r\n# A\r\n")); text != "# A\n" || err != nil {
		t.Errorf("a file from Windows gives %q, %v", text, err)
	}
}

func TestDefineIsReadableWhereThatIsExact(t *testing.T) {
	for _, text := range []string{
		"play#target=ring&sampler=stretch&walkers=64&view.speed=200&seed=3",
		"play#density=exp(-x^2)%20*%202&sampler=tempering&betas=1,0.5&start.x1=0.001",
		"play#target=ridge&width=0.1|sampler=nuts",
	} {
		p, _ := ParsePreset(text)
		if got, err := Define(p.Page, p.Spec); got != text || err != nil {
			t.Errorf("%s became %s, %v", text, got, err)
		}
	}
	for _, example := range examples.All() {
		spec := example.Spec()
		spec.Seed = 1
		if got, _ := Define("fit", spec); !strings.HasPrefix(got, "fit#example="+example.ID) {
			t.Errorf("%s became %.60s", example.ID, got)
		}
	}
	own := analysis.Spec{Data: dataset.Source{Files: []dataset.File{{Name: "mine.txt", Content: []byte("1 2 3\n")}}}}
	text, _ := Define("fit", own)
	if p, err := ParsePreset(text); err != nil || !reflect.DeepEqual(p.Spec.Data, own.Data) {
		t.Errorf("%s lost its data: %v", text, err)
	}
}

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]float64{"1,200": 1200, "0,64": 0.64, "0,125": 0.125, "64 %": 64, "−3.5": -3.5, "1e-3": 0.001, "1 200.5": 1200.5} {
		if got, err := ParseNumber(text); got != want || err != nil {
			t.Errorf("%q is %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "about 3", "NaN", "inf", "1,2,3"} {
		if got, err := ParseNumber(text); err == nil {
			t.Errorf("%q is %v", text, got)
		}
	}
	if !(Tolerance{By: 0.1}).Admits(1.1, 1) || (Tolerance{By: 0.1}).Admits(1.11, 1) || !(Tolerance{5, true}).Admits(-104, -100) || (Tolerance{5, true}).Admits(106, 100) {
		t.Error("a tolerance has the wrong edge")
	}
}

func TestAScoreGrowsTowardsItsGoal(t *testing.T) {
	for _, goal := range []Goal{{"", true, 200}, {"", false, 0.5}, {"", false, 0}, {"", true, -90}} {
		better, worse := goal.Bound+0.25, goal.Bound-0.25
		if !goal.AtLeast {
			better, worse = worse, better
		}
		if !goal.Met(goal.Bound) || !goal.Met(better) || goal.Met(worse) || goal.Met(math.NaN()) ||
			goal.Score(goal.Bound) != 1 || goal.Score(better) <= 1 || goal.Score(worse) >= 1 || goal.Score(math.NaN()) != 0 {
			t.Errorf("%+v scores %v and %v", goal, goal.Score(worse), goal.Score(better))
		}
	}
}
