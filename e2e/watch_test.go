package e2e

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/proto"
)

// onOneScreen fails unless each of the panels is wholly in view.
func (b *tab) onOneScreen(panels ...string) {
	b.t.Helper()
	for _, panel := range panels {
		b.until(`(panel) => {
			const box = document.querySelector("[data-panel=" + panel + "]")?.getBoundingClientRect();
			return box?.height > 0 && box.top >= 0 && box.bottom <= innerHeight && box.right <= innerWidth;
		}`, panel)
	}
}

// The exercise: P is fixed, and componentwise steps of the student's own widths start far from the answer.
func TestTheClassExerciseFromUploadToReport(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.chooseFile(simulated(t, "simulated-14Her.txt"))
	b.click("More options")
	b.set("Noise", "none")
	b.MustElement("#fit-prior-P1 summary").MustClick()
	b.set("Family", "fixed")
	b.set("P1 value", "1724")
	b.click("Sampler: Automatic")
	b.set("Sampler", "componentwise")
	for label, value := range map[string]string{
		"Width of K1": "1", "Width of e1": "0.01", "Width of omega1": "1.7", "Width of phase1": "0.003", "Width of offset": "1",
		"Start of K1": "200", "Steps a chain": "12000", "Burn-in": "0",
	} {
		b.set(label, value)
	}
	b.set("Speed", "5")
	b.click("Run")
	b.waitText("steps kept")
	b.onOneScreen("stage", "curves", "trace", "acf", "widths")
	b.click("Step")
	b.waitText("Proposal for")
	b.screenshots("exercise-step")
	b.fitBy("Finish")
	b.waitText("Raise the burn-in")
	spoilt := b.fitResult()

	b.pointAt("stage-trace", 0.2, 0.4)
	b.Mouse.MustDown(proto.InputMouseButtonLeft)
	b.pointAt("stage-trace", 0.5, 0.4)
	b.Mouse.MustUp(proto.InputMouseButtonLeft)
	b.until(`() => document.documentElement.dataset.state === "done" && !document.body.innerText.includes("Raise the burn-in")`)
	burn := b.value("Burn-in")
	var cut struct {
		fitResult
		Run struct{ Burn json.Number }
	}
	if err := json.Unmarshal(b.download("Result (JSON)"), &cut); err != nil {
		t.Fatal(err)
	}
	steps, _ := cut.Run.Burn.Int64()
	if cut.Run.Burn.String() != burn || cut.Draws != spoilt.Draws-4*int(steps) || steps < 3000 {
		t.Errorf("the box says %s, and the result has %d draws of %d after %s steps", burn, cut.Draws, spoilt.Draws, cut.Run.Burn)
	}
	k := cut.Parameters["K1"]
	if math.Abs(k.Median-89) > 5 || k.SD > spoilt.Parameters["K1"].SD/3 || math.Abs(b.shown("K₁")-k.Median) > k.SD/10 {
		t.Errorf("K is %+v, shown as %v; with the transient it was %+v", k, b.shown("K₁"), spoilt.Parameters["K1"])
	}
	b.set("Your name", "A student")
	wantInFile(t, "report", b.download("Report (HTML)"), "A student", "fixed(1724)", burn[:len(burn)-3]+","+burn[len(burn)-3:]+" steps")
	b.screenshots("exercise-done")
}

func TestWalkersAndTheLadderGiveTheResultOfFullSpeed(t *testing.T) {
	t.Parallel()
	for sampler, story := range map[string]string{"stretch&walkers=12": "picks walker", "tempering&rungs=5": "β = "} {
		t.Run(sampler, func(t *testing.T) {
			link := "fit/#example=table12-4&burn=200&steps=500&sampler=" + sampler
			b := open(t, link+"&view.speed=200")
			b.click("Run")
			b.waitText("Skip the burn-in")
			b.onOneScreen("stage", "curves", "strip", "trace", "acf")
			b.click("Step")
			b.until(`(story) => document.querySelector(".stage-caption").innerText.includes(story)`, story)
			b.screenshots("watch-" + strings.Split(sampler, "&")[0])
			b.set("Speed", "12")
			b.fitBy("Resume")
			watched := b.fitResult()

			b = open(t, link)
			b.fitBy("Run")
			if plain := b.fitResult(); !reflect.DeepEqual(watched, plain) || plain.Draws == 0 {
				t.Errorf("watched: %+v\nat full speed: %+v", watched, plain)
			}
		})
	}
}

func TestResultsSurviveAReloadAndLeadOnAPhone(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.resize(390, 740)
	b.chooseFile(simulated(t, "simulated-weak-line.txt"))
	b.until(`() => document.querySelector("[data-chart=data]").getBoundingClientRect().top < document.querySelector("#fit-step-Model").getBoundingClientRect().top`)
	b.fitBy("Run")
	b.until(`() => { const { top } = document.querySelector("[data-panel=verdict]").getBoundingClientRect(); return top > 0 && top < innerHeight / 2 }`)
	before := b.download("Result (JSON)")
	b.reload()
	b.waitState("done")
	// A run that was repeated would have taken another time.
	if after := b.download("Result (JSON)"); string(after) != string(before) {
		t.Errorf("before the reload: %.300s\nafter: %.300s", before, after)
	}

	b.resize(1440, 900)
	b.pointAt("corner", 0.22, 0.8)
	b.waitColour("corner-pointed", "series-6")
	b.screenshots("fit-pointed")
}

func TestAFitCanBePresented(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/#example=table12-4&sampler=metropolis&steps=500&view.speed=20&view.present=1&autoplay=1")
	b.resize(1280, 720)
	b.waitColour("theatre-curves", "series-0")
	b.onOneScreen("stage", "curves", "trace", "acf", "widths")
	b.screenshots("fit-presented")
	b.Mouse.MustMoveTo(600, 20)
	b.fitBy("Finish")
	b.onOneScreen("verdict", "stage")
}
