package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
)

const sheetText = "The worksheet’s text"

// The set-up comes from the playground, and the number that the student reads off it from its page.
const homework = `

::: number ring
How many were accepted?
::: value acceptance
::: within 1
:::

::: challenge walk
Tune it.
::: goal ess >= 200
::: budget 5000
::: vary width 0.1 3
:::

::: text
Why is $\sqrt{\tau}$ <b>needed</b>? ![A picture](https://example.org/a.png) $\href{https://example.org}{x}$ $\def\a{b}\a$
:::

[walk]: play#target=two-peaks&panels=stage&view.speed=max
`

// see scrolls to the first match of a selector, and waits until the figure there has started.
func (b *tab) see(selector string) {
	b.t.Helper()
	b.until(`(selector) => { const e = document.querySelector(selector); e.scrollIntoView({ block: "center" }); return e.dataset.state }`, selector)
}

func TestAWorksheetIsWrittenAnsweredAndSaved(t *testing.T) {
	t.Parallel()
	lecturer := open(t, "sheet/")
	lecturer.set(sheetText, "# Homework\n\nOn rings.\n")
	lecturer.visit(siteURL + "play/#target=ring&width=0.7&steps=2000&view.speed=max")
	lecturer.click("Share")
	lecturer.click("Put it in a worksheet")
	lecturer.waitText("Insert a figure")
	lecturer.click("Give each student a seed of their own")
	lecturer.audit("inserting a figure")
	lecturer.screenshots("sheet-insert")
	lecturer.click("Insert")
	lecturer.see(".sheet-preview .mount")
	prediction := "::: predict\nWill it go round?\n- [x] Yes\n- [ ] No\n::: answer\nIt drifts.\n:::\n\n::: figure"
	lecturer.eval(`() => { window.figure = document.querySelector(".sheet-preview canvas") }`)
	lecturer.set(sheetText, lecturer.value(sheetText)+homework)
	lecturer.until(`() => document.querySelector(".sheet-preview msqrt") && figure.isConnected`)
	lecturer.set(sheetText, strings.Replace(lecturer.value(sheetText), "::: figure", prediction, 1))
	lecturer.waitText("Commit to it")
	lecturer.audit("the editor")
	lecturer.click("Share")
	lecturer.audit("sharing a worksheet")
	lecturer.screenshots("sheet-share")
	link := lecturer.value("Link")
	lecturer.click("A file")
	file := lecturer.download("Save the worksheet")

	b := newTab(t)
	b.visit(link)
	b.waitText("<b>needed</b>")
	b.waitText("cannot define commands")
	b.audit("a worksheet")
	if b.eval(`() => document.querySelectorAll(".lesson-predicted canvas, .sheet img, math [href]").length`).Int() > 0 {
		t.Error("a figure started before its prediction, or a text became markup")
	}
	b.click("No")
	b.click("Commit to it")
	b.see(".lesson-predicted .mount")
	b.click("Play")
	b.until(`() => document.querySelector(".lesson-predicted .mount").dataset.state === "done"`)
	b.settle()
	b.until(`() => document.querySelector(".stage-numbers dd").textContent === "2,050"`)
	accepted := b.figure("Accepted")
	b.set("Your answer to question 2", fmt.Sprint(accepted+3))
	b.waitText("Not near enough")
	b.set("Your answer to question 2", fmt.Sprint(accepted))
	b.waitText("Right. The run gives")
	b.see(".sheet-challenge .mount")
	b.click("Try it")
	b.waitText("Not yet")
	b.MustElement(".sheet-knobs select").MustSelect("3") // the figure above has a width of its own
	b.waitText("Challenge met")
	b.set("Your answer to question 4", "Draws are <i>not</i> independent.")
	b.set("Your name", "Student 7")
	b.audit("an answered worksheet")
	b.screenshots("sheet-answered")
	if strangers := b.eval(`() => performance.getEntriesByType("resource").filter((r) => new URL(r.name).origin !== origin).length`).Int(); strangers > 0 {
		t.Errorf("there were %d requests to another host", strangers)
	}

	b.reload()
	b.waitText("You have answered 4 of 4")
	b.until(`() => document.querySelector("msqrt")`)
	saved := b.download("Save my answers")
	marker := newTab(t)
	marker.visit(otherOrigin(t, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(saved) }))
	for _, text := range []string{"Homework", "Student 7", "Draws are <i>not</i> independent.", "Right, in 2 tries", "not proof against cheating"} {
		marker.waitText(text)
	}
	const contents = `() => [...document.querySelectorAll("#marks [data-outcome]")].map((row) => row.dataset.outcome).join() + " " +
		["figure svg", ".question svg", "msqrt", "script"].map((selector) => document.querySelectorAll(selector).length)`
	if got := marker.eval(contents).Str(); got != "wrong,right,right,answered 1,1,1,0" {
		t.Errorf("the saved file holds %s", got)
	}
	marker.audit("saved answers")
	marker.screenshots("sheet-saved")
	marker.visit(marker.eval(`() => document.querySelector("figure .repeat").href`).Str())
	marker.waitState("done")
	marker.until(`() => document.querySelector(".stage-numbers dd").textContent === "2,050"`)
	if again := marker.figure("Accepted"); again != accepted {
		t.Errorf("the student saw %v accepted, and their link gives %v", accepted, again)
	}

	// The file is the same worksheet, and so finds the same answers.
	b.visit(siteURL + "sheet/")
	b.upload("Answer a file", tempFile(t, "homework.md", file))
	b.waitText("You have answered 4 of 4")
}

func TestAWorksheetRunsInASandboxedFrame(t *testing.T) {
	t.Parallel()
	course := hostPage(t, iframe("embed/#sheet=challenges", `sandbox="allow-scripts"`))
	frame := course.frame(0)
	frame.waitText("will not keep your answers")
	frame.until(`() => document.querySelector("math")`)
	frame.see(".sheet-challenge .mount")
	frame.set("Proposal width", "124") // the slider is logarithmic, and this is a width of 3
	frame.waitText("Challenge met")
	course.waitHeard(`m.tempera === "height" && m.height > 2000`)
}

func TestALessonBecomesAWorksheet(t *testing.T) {
	t.Parallel()
	b := open(t, "learn/outliers/")
	b.click("Make it your own worksheet")
	b.until(`() => document.querySelector(".sheet-preview math") && !document.querySelector(".sheet-tex, .sheet-fault")`)
	b.click("Start from")
	b.waitText("Finding planets")
	b.audit("starting a worksheet")
	b.screenshots("sheet-start")
	b.Keyboard.MustType(input.Escape)
	b.click("Share")
	b.visit(b.value("Link"))
	b.commitPredictions()
	b.see(".lesson-figure .mount")
	b.click("Run")
	b.until(`() => document.querySelector(".lesson-figure [data-chart] canvas")`)
	if saved := string(b.download("Save my answers")); !strings.Contains(saved, "<svg") || !strings.Contains(saved, "b = 0.3") {
		t.Errorf("the saved file, of %d bytes, lacks the fit", len(saved))
	}
}

// commitPredictions takes the first choice of each.
func (b *tab) commitPredictions() {
	b.t.Helper()
	b.until(`() => {
		const question = document.querySelector(".uncommitted");
		question?.scrollIntoView({ block: "center" });
		if (!question?.closest(".mount").dataset.state) return !question;
		question.querySelector("input").click();
		setTimeout(() => question.querySelector("button").click());
	}`)
}

func TestALessonsFigureWaitsForItsPrediction(t *testing.T) {
	t.Parallel()
	b := open(t, "learn/tempering/")
	b.see("[data-mount=predict]")
	b.screenshots("lesson-predict")
	const shown = `() => document.querySelector(".lesson-predicted .lesson-figure").checkVisibility()`
	if b.eval(shown).Bool() || b.eval(`() => document.querySelector(".lesson-predicted canvas") !== null`).Bool() {
		t.Error("the figure did not wait")
	}
	b.click("Equally among the three peaks")
	b.click("Commit to it")
	b.until(`() => document.querySelector(".lesson-predicted .lesson-figure > .mount").dataset.state`)
	b.click("What happens, and why")
	b.waitText("The answer: In proportion")
	b.reload()
	b.see("[data-mount=predict]")
	b.until(shown)
}
