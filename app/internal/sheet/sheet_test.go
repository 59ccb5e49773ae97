package sheet

import (
	"context"
	"fmt"
	"html"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/stage"
	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

const firstAnswer = "Your answer to question 1"

func TestANumberIsCheckedAgainstTheEngine(t *testing.T) {
	// The exact rate of this walk is 77.6 %, and 20,000 steps find it to half a point.
	v := answering(t, "::: number p\nHow many?\n::: value acceptance\n::: within 3\n::: answer\nMost steps down are taken.\n:::\n[p]: play#target=poisson&steps=20000")
	for _, c := range [][2]string{{"many", "Enter a number"}, {"0.776", "in per cent"}, {"70", "Look again"}, {"77,6 %", "Right. The run gives 77."}} {
		if strings.Contains(v.Text(), "Most steps down") {
			t.Error("the explanation shows too soon")
		}
		v.Set(firstAnswer, c[0])
		v.Click("Check")
		v.waitText(c[1])
	}
	v.mustSay("Most steps down")
	if len(v.Workers) != 1 || !v.Workers[0].Closed {
		t.Errorf("the run should be made once, and its worker ended: there are %d", len(v.Workers))
	}
	visit(t, v.fragment, v.Storage).mustSay("Right. The run gives 77.")
}

func TestANumberOfAFitIsThatOfItsLink(t *testing.T) {
	const preset = "fit#example=weak-line&sampler=metropolis&steps=500"
	p, _ := notation.ParsePreset(preset)
	table, _ := dataset.Read(p.Spec.Data, dataset.Kind(p.Spec.Model.Kind))
	problem, _ := analysis.NewProblem(p.Spec, table)
	session, err := analysis.Run(context.Background(), problem, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	result, _ := session.Result()
	want := result.Parameters["amplitude1"]
	if len(result.Modes) > 0 {
		want = result.Modes[0].Parameters["amplitude1"]
	}
	v := answering(t, "::: number p\nA\n::: value amplitude1.sd\n::: within 0.001%\n:::\n::: number p\nB\n::: value P9\n:::\n::: figure p\n:::\n[p]: "+preset)
	v.Set(firstAnswer, fmt.Sprint(want.SD))
	v.Click("Check")
	v.waitText("Right.")
	v.Set("Your answer to question 2", "1")
	v.Click("Check")
	v.waitText("no value called P9; it has acceptance, amplitude1")

	// After a reload the figure is not on the page, and must be run again for the file.
	v.Click("Run")
	v.Until(func() bool { return v.State == ui.Done })
	later := visit(t, v.fragment, v.Storage)
	if saved := later.saved(); !strings.Contains(saved, "<svg") || !strings.Contains(saved, "amplitude1 = ") {
		t.Errorf("the saved file lacks the fit: %.3000s", bodyOf(saved))
	}
}

func TestEachStudentKeepsASeedOfTheirOwn(t *testing.T) {
	link := notation.Pack("::: number p\nQ\n::: value mean\n:::\n[p]: play#target=circle&steps=200&seed=own")
	means := map[float64]bool{}
	for _, seed := range []string{"1234", "4321", "1234"} {
		v := visit(t, link, map[string]string{seedKey: seed})
		v.mustSay("Your seed is " + seed)
		means[v.values(v.page.reader.parts[0].Setup)["mean"]] = true
	}
	if len(means) != 2 {
		t.Errorf("two seeds gave the means %v", means)
	}
	first := visit(t, link, map[string]string{})
	visit(t, link, first.Storage).mustSay(fmt.Sprint("Your seed is ", first.page.reader.book.seed))
	visit(t, link, nil).mustSay("will not keep your answers")
}

func (v *visitor) saved() string {
	v.t.Helper()
	clear(v.Downloads)
	v.Click("Save my answers")
	v.Until(func() bool { return len(v.Downloads) > 0 })
	for _, file := range v.Downloads {
		return string(file)
	}
	return ""
}

func TestTheSavedFileRepeatsTheBestRun(t *testing.T) {
	v := answering(t, "# A <b>title\n::: challenge p\nQ\n::: goal ess >= 200\n::: budget 5000\n::: vary width 0.1 3 30\n:::\n::: text\nWhy?\n:::\n[p]: play#target=two-peaks")
	for _, c := range [][2]string{{"0.1", "1 try falls short"}, {"3", "2 tries meets"}, {"30", "3 tries meets"}} {
		v.Set("Proposal width", c[0])
		v.waitText(c[1])
	}
	v.mustSay("Not yet")
	v.mustSay("proposal width 3.")
	v.Set("Your answer to question 2", "<script>x</script>")
	v.Set("Your name", "../<i>")
	saved := v.saved()
	if v.Downloads["a-b-title-i-answers.html"] == nil || regexp.MustCompile(`<(script|b|i)>`).MatchString(saved) || !strings.Contains(saved, "&lt;script&gt;x") {
		t.Errorf("text became markup, or a path: %s", v.Text())
	}
	link := regexp.MustCompile(`class="repeat" href="https://example.org/site/play/(#[^"]+)"`).FindStringSubmatch(saved)
	if link == nil || !strings.Contains(saved, "<svg") || !strings.Contains(saved, `data-kind="challenge" data-outcome="right"`) {
		t.Fatalf("the file lacks its run: %.3000s", bodyOf(saved))
	}
	repeated, _ := notation.ParsePreset("play" + html.UnescapeString(link[1]))
	best := v.page.reader.book.of(v.page.reader.parts[0]).Best.Values["ess"]
	if got := v.values(repeated); got["ess"] != best || got["evaluations"] != 5000 {
		t.Errorf("the link gives %v, and the score was %v", got, best)
	}

	v.Click("Start again")
	v.Click("Erase my answers")
	visit(t, v.fragment, v.Storage).mustSay("answered 0 of 2")
}

func TestAnswersSurviveAChangeToAnotherPart(t *testing.T) {
	v := answering(t, "# T\n::: text\nWhy?\n:::\n::: text\nWhy?\n:::")
	v.Set(firstAnswer, "Because.")
	mended := visit(t, notation.Pack("# T\n::: text\nNew.\n:::\nMore.\n::: text\nWhy?\n:::\n::: text\nWhy?\n:::"), v.Storage)
	mended.mustSay("Still open: 1, 3.")
	visit(t, notation.Pack("# Another\n::: text\nWhy?\n:::"), v.Storage).mustSay("answered 0 of 1")
}

func TestEverySamplerSpendsABudget(t *testing.T) {
	for _, method := range stage.Methods {
		p, _ := notation.ParsePreset("play#target=circle&view.budget=600&sampler=" + method.Name)
		// A trajectory or a slice is paid for whole.
		if spent := visit(t, "", nil).values(p)["evaluations"]; spent < 600 || spent > 700 {
			t.Errorf("%s spent %v", method.Name, spent)
		}
	}
}

func TestEachChallengeFailsAsGivenAndYieldsToItsAnswer(t *testing.T) {
	const seeds = 5
	solutions := map[string][]string{
		"width": {"3"}, "ridge": {"adaptive-metropolis"}, "peaks": {"0.02", "4"}, "funnel": {"1", "funnel-noncentred"}, "dimensions": {"0.4", "4"}, "timid": {"1.7"},
	}
	for _, name := range []string{"challenges", "example"} {
		v := visit(t, "sheet="+name, nil)
		if err := v.page.reader.doc.Err(); err != nil {
			t.Fatal(err)
		}
		for _, part := range v.page.reader.parts {
			if part.Kind != notation.Challenge {
				continue
			}
			met := func(settings []string, seed int) bool {
				p, _ := attemptAt(part, settings)
				p, _ = p.With(fmt.Sprint("seed=", seed))
				passed, _ := judge(part.Goals, v.values(p))
				return passed
			}
			// The first seed is the worksheet's. The others show that it is not a lucky one.
			for seed := 1; seed <= seeds; seed++ {
				if seed == 1 && met(firstSettings(part.Block), seed) || !met(solutions[part.Preset], seed) {
					t.Errorf("%s, with seed %d, is met as given, or not by its answer", part.Preset, seed)
				}
			}
			delete(solutions, part.Preset)
		}
	}
	if len(solutions) > 0 {
		t.Errorf("there are no challenges for %v", solutions)
	}
}

func TestJudgeGoesByTheWeakestGoal(t *testing.T) {
	goals := []notation.Goal{{Quantity: "ess", AtLeast: true, Bound: 100}, {Quantity: "miss", Bound: 1}}
	if met, score := judge(goals, notation.Values{"ess": 1e4, "miss": 4}); met || math.Abs(score-0.25) > 1e-12 {
		t.Errorf("a stuck chain: %v, %v", met, score)
	}
	if met, score := judge(goals, notation.Values{"miss": 0}); met || score != 0 {
		t.Errorf("an unknown value: %v, %v", met, score)
	}
}

func (v *visitor) write(text string) {
	v.Fire("input", "The worksheet’s text", ui.Event{Value: text})
	v.Advance(2 * typingPause)
}

func TestEveryButtonInsertsSomethingSoundFromEitherPage(t *testing.T) {
	for _, source := range []string{mount.Play, mount.Fit} {
		v := visit(t, "", map[string]string{mount.AutosaveKey(mount.Play): "target=ring&sampler=stretch", mount.AutosaveKey(mount.Fit): "example=weak-line"})
		v.write("# T\n\nSummary.\n\nOne\ntwo.\n\nLast.")
		v.Fire("caret", "", ui.Event{Offset: 5})
		for _, button := range []string{"Figure", "Prediction", "Number", "Challenge"} {
			v.Click(button)
			v.Set("Set-up", source)
			v.Click("Insert")
		}
		v.Click("Free text")
		e := v.page.editor
		var kinds []string
		for _, part := range e.preview.sound() {
			kinds = append(kinds, string(part.Kind))
		}
		want := map[string]string{mount.Play: "[ring]: play#target=ring&sampler=stretch&panels=", mount.Fit: "[fit]: fit#example=weak-line"}[source]
		if err := e.preview.doc.Err(); err != nil || !strings.Contains(e.text, want) || !strings.Contains(e.text, "One\ntwo.\n\n::: figure") ||
			strings.Join(kinds, " ") != "prose figure predict figure figure number challenge text prose" {
			t.Errorf("%v, %v:\n%s", err, kinds, e.text)
		}
	}
}

func TestAFigureRunsOnThroughAnEditAndEndsWithItsBlock(t *testing.T) {
	const figure = "::: figure p\n%s\n:::\n[p]: play#target=ring&autoplay=1"
	v := visit(t, "", map[string]string{draftKey: fmt.Sprintf(figure, "One caption.")})
	v.mustSay("Pause")
	v.Step()
	v.write(fmt.Sprintf(figure, "Another."))
	v.mustSay("Pause")
	alive := func() int {
		return len(slices.DeleteFunc(slices.Clone(v.Workers), func(w *uitest.Worker) bool { return w.Closed }))
	}
	if len(v.Workers) != 1 || alive() != 1 {
		t.Errorf("%d workers were started", len(v.Workers))
	}
	v.write("No figure.")
	if alive() != 0 {
		t.Error("a worker outlived its figure")
	}
}

func TestNoDraftIsLost(t *testing.T) {
	v := visit(t, "", map[string]string{})
	v.write("# Mine")
	visit(t, "sheet=challenges&edit=1", v.Storage).mustSay("Go back to it")
	visit(t, notation.Pack("# Theirs")+"&edit=1", v.Storage)
	v.write("# Mine, in a tab that knew nothing of those")

	later := visit(t, "", v.Storage)
	later.mustSay("knew nothing")
	later.Click("Start from")
	later.mustSay("An earlier draft Theirs Five challenges Mine")
	later.Click("Mine")
	if later.page.editor.text != "# Mine" {
		t.Errorf("the draft is %q", later.page.editor.text)
	}
}

func TestALinkThatCannotBeOpenedSaysWhy(t *testing.T) {
	for fragment, want := range map[string]string{"sheet1=abc": "cut short", "sheet9=abc": "version 9", "sheet=../x": "no lesson or worksheet", "sheet=none": "404", "a=b": "holds no worksheet"} {
		v := visit(t, fragment, nil)
		v.waitText(want)
		if v.State != ui.Failed {
			t.Errorf("%s is %s", fragment, v.State)
		}
	}
}

func bodyOf(html string) string {
	_, body, _ := strings.Cut(html, "<body")
	return body
}
