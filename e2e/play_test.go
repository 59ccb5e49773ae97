package e2e

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
)

// stageFigure reads one of the numbers under the stage, or NaN if it is not yet known.
const stageFigure = `(label) => {
	const term = [...document.querySelectorAll(".stage-numbers dt")].find((e) => e.textContent === label);
	return parseFloat(term?.nextSibling.textContent.replaceAll(",", "").replace("−", "-"));
}`

func (b *tab) figure(label string) float64 {
	b.t.Helper()
	v, err := strconv.ParseFloat(b.eval(`(label) => String((`+stageFigure+`)(label))`, label).Str(), 64)
	if err != nil {
		b.t.Fatal(err)
	}
	return v
}

func (b *tab) waitFigure(label string, least float64) {
	b.t.Helper()
	b.until(`(label, least) => (`+stageFigure+`)(label) >= least`, label, least)
}

// waitColour waits until a canvas shows a colour of the palette, such as "series-1".
func (b *tab) waitColour(canvas, colour string) {
	b.t.Helper()
	b.until(`(id, name) => {
		const canvas = document.querySelector("[data-canvas='" + id + "']");
		const want = getComputedStyle(canvas).getPropertyValue("--" + name).match(/\w\w/g).map((v) => parseInt(v, 16));
		const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
		copy.drawImage(canvas, 0, 0);
		const pixels = copy.getImageData(0, 0, canvas.width, canvas.height).data;
		let found = 0;
		for (let i = 0; i < pixels.length; i += 4) found += pixels[i + 3] > 30 && want.every((v, k) => Math.abs(pixels[i + k] - v) < 12);
		return found > 20;
	}`, canvas, colour)
}

// pointAt moves the mouse to a place on a canvas, given as shares of its size.
func (b *tab) pointAt(canvas string, x, y float64) proto.Point {
	box := b.MustElement("[data-canvas='" + canvas + "']").MustScrollIntoView().MustShape().Box()
	at := proto.Point{X: box.X + x*box.Width, Y: box.Y + y*box.Height}
	b.Mouse.MustMoveTo(at.X, at.Y)
	return at
}

// photograph saves the whole page without enlarging the window, whose height sizes the stage.
func (b *tab) photograph(path string) {
	b.t.Helper()
	clip := &proto.PageViewport{Width: 1440, Height: b.eval(`() => document.body.scrollHeight`).Num(), Scale: 1}
	image, err := b.Screenshot(false, &proto.PageCaptureScreenshot{Clip: clip, CaptureBeyondViewport: true})
	if err == nil {
		err = os.WriteFile(path, image, 0o600)
	}
	if err != nil {
		b.t.Fatal(err)
	}
}

// Each method is run to its end, and must then have drawn its own
// marks and told its own story. With SHOTS, each picture is saved.
func TestEveryPictureOfThePlayground(t *testing.T) {
	t.Parallel()
	b := open(t, "play/")
	for _, c := range []struct {
		preset, more, says string
		colours            map[string]string
	}{
		{"one-step", "steps=400", "uniform draw", map[string]string{"stage": "series-1", "stage-ground": "muted", "stage-trace": "series-0", "stage-acf": "series-0", "stage-lag": "series-0", "stage-mean": "series-0", "stage-marginal-1": "series-0"}},
		{"poisson", "", "times as high", map[string]string{"stage": "series-0"}},
		{"hastings", "steps=3000", "that is the Hastings factor", map[string]string{"stage": "series-1"}},
		{"shrinking", "steps=600", "alone", map[string]string{"stage": "series-1"}},
		{"several-starts", "steps=500", "do not yet agree", map[string]string{"stage": "series-3"}},
		{"gibbs", "steps=200", "drawn from the slice", map[string]string{"stage": "series-1"}},
		{"walkers", "steps=100", "stretches its distance", map[string]string{"stage": "series-3", "stage-trails": "series-2"}},
		{"affine", "steps=100", "stretches its distance", map[string]string{"stage": "series-0"}},
		{"hamiltonian", "steps=200", "leapfrog steps lead", map[string]string{"stage": "series-0"}},
		{"adaptive", "steps=500", "the shape that it has learnt", map[string]string{"stage": "series-1"}},
		{"slice", "steps=100", "In the slice", map[string]string{"stage": "ink"}},
		{"evolution", "steps=100", "the difference between them", map[string]string{"stage": "series-1", "stage-acf": "series-0"}},
		{"mala", "steps=200", "The gradient leans", map[string]string{"stage": "series-3"}},
		{"nuts", "steps=100", "U-turn after", map[string]string{"stage": "series-6"}},
		{"divergences", "steps=3000", "Trajectories diverged", map[string]string{"stage-cloud": "bad"}},
		{"non-centred", "steps=1000", "the trajectory doubled", map[string]string{"stage-cloud": "series-0"}},
		{"typical-set", "dimension=20&steps=30000", "Cost of each", map[string]string{"stage-typical": "series-0", "stage-cost": "series-0"}},
		{"tempering", "steps=2000", "Round trips", map[string]string{"stage-strip": "series-4", "stage-strip-ground": "muted", "stage-braid": "series-2"}},
		{"classic-tempering", "target=cubic&steps=2000", "Round trips", map[string]string{"stage-strip": "series-4", "stage-braid": "series-2"}},
		{"apt", "steps=2000", "Control error", map[string]string{"stage-error": "series-0", "stage-widths": "series-1"}},
		{"simulated-tempering", "steps=2000", "Rung β = 1", map[string]string{"stage-trails": "series-1", "stage-braid": "series-0"}},
		{"flattening", "steps=100", "Rung β = 1", map[string]string{"stage-trails": "series-1", "stage-braid": "series-0"}},
		{"plain", "target=two-peaks&steps=3000", "Its weight", map[string]string{"stage-cloud": "series-1", "stage-mean": "series-0"}},
		{"rejection", "steps=2000", "of the ceiling", map[string]string{"stage-cloud": "series-1", "stage-lag": "series-0"}},
		{"importance", "steps=3000", "3.167×10⁻⁵", map[string]string{"stage-cloud": "series-1", "stage-mean": "series-0"}},
		{"race-widths", "", "Width 0.1", map[string]string{"stage-cloud": "series-2", "stage-acf": "series-1"}},
		{"race-ridge", "steps=20000", "Goodman–Weare", map[string]string{"stage": "series-1", "stage-acf": "series-1"}},
	} {
		b.eval(`(link) => { location.hash = link }`, "view.preset="+c.preset+"&view.speed=max&"+c.more)
		b.until(`(name) => document.querySelector("[aria-label=Demonstration]").value === name`, c.preset)
		b.click("Play")
		b.waitState("done")
		b.waitText(c.says)
		for canvas, colour := range c.colours {
			b.waitColour(canvas, colour)
		}
		if dir := os.Getenv("SHOTS"); dir != "" {
			b.until(`() => new Promise((done) => setTimeout(done, 800, true))`) // for the last move to land
			b.photograph(filepath.Join(dir, "play-"+c.preset+".png"))
		}
	}
}

func TestPlaygroundAcceptsAsTheTheorySays(t *testing.T) {
	t.Parallel()
	b := open(t, "play/#target=two-peaks&width=1&steps=100000&view.speed=max&autoplay=1")
	b.waitState("done")
	b.waitFigure("Steps", 100000)
	if got := b.figure("Accepted"); math.Abs(got-64.4) > 1.5 {
		t.Errorf("%v %% were accepted, want 64.4", got)
	}

	b.audit("the playground")
	b.pointAt("stage-trace", 0.3, 0.5)
	before := b.figure("Effective draws")
	b.Mouse.MustDown(proto.InputMouseButtonLeft)
	b.pointAt("stage-trace", 0.9, 0.5)
	b.Mouse.MustUp(proto.InputMouseButtonLeft)
	b.until(`(most) => (`+stageFigure+`)("Effective draws") < most`, before/2)
	if burn, _ := strconv.Atoi(b.value("Burn-in")); burn < 70000 {
		t.Errorf("the burn-in was dragged to step %d", burn)
	}
}

func TestPlaygroundByKeyboardAndTouch(t *testing.T) {
	t.Parallel()
	b := open(t, "play/#target=circle")
	standsAt := func(place string) {
		b.until(`(place) => document.querySelector("[data-canvas=stage]").ariaLabel.includes("stands at " + place.replace(", ", ",\u00a0"))`, place)
	}
	standsAt("(−3.00, 3.00)")
	b.MustElement("[data-canvas=stage]").MustFocus()
	b.Keyboard.MustType(input.ArrowRight)
	standsAt("(−2.60, 3.00)")
	b.Keyboard.MustType(input.Period)
	b.waitText("Proposal: (−2.60,\u00a03.00) →")
	b.Keyboard.MustType(input.Space)
	b.waitState("running")
	b.Keyboard.MustType(input.Space)
	b.waitState("paused")

	b.MustSetViewport(360, 740, 3, true)
	b.until(`() => { const c = document.querySelector("[data-canvas=stage]"); return c.clientWidth < 360 && c.width === 3 * c.clientWidth }`)
	b.settle()
	at := b.pointAt("stage", 0.8, 0.3)
	b.Touch.MustTap(at.X, at.Y)
	standsAt("(2.")
	if b.eval(`() => document.documentElement.scrollWidth`).Int() > 360 {
		t.Error("the page is wider than a phone")
	}
}

func TestTypedDensity(t *testing.T) {
	t.Parallel()
	b := open(t, "play/#view.speed=max")
	b.set("Target", "typed")
	b.set("Density in x and y", "exp(-(x-1)^2 - <b>y^2)")
	b.waitText("has no meaning in a formula")
	if marked := b.MustElement(".play-fault mark").MustText(); marked != "<" || !strings.Contains(b.value("Density in x and y"), "<b>") {
		t.Errorf("%q is marked, and the box holds %q", marked, b.value("Density in x and y"))
	}
	b.set("Density in x and y", "exp(-(x-1.5)^2 - y^2)")
	b.click("Play")
	b.waitFigure("Effective draws", 5000)
	if mean := b.figure("Mean of x"); math.Abs(mean-1.5) > 0.05 {
		t.Errorf("the mean is %v, want 1.5", mean)
	}
}

func TestTheStageShowsAFitsLadderInAnyTwoParameters(t *testing.T) {
	t.Parallel()
	b := open(t, "embed/#page=fit&example=hd2039&sampler=tempering&panels=stage")
	b.set("Speed", "12")
	b.click("Run")
	b.waitColour("stage-cloud", "series-0")
	b.waitColour("stage-strip", "series-4")
	b.set("Up", "2")
	b.until(`() => document.querySelector("[data-canvas=stage]").ariaLabel.includes("P₁ and e₁")`)
	b.click("Step")
	b.waitText("β = ")
	b.screenshots("fit-stage")
}

func TestHomePagePlaysUnlessMotionIsReduced(t *testing.T) {
	t.Parallel()
	b := open(t, "")
	b.waitState("running")
	b.waitColour("stage", "series-3")
	b.screenshots("home")

	calm := proto.EmulationSetEmulatedMedia{Features: []*proto.EmulationMediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}}}
	if err := calm.Call(b); err != nil {
		t.Fatal(err)
	}
	b.reload()
	b.waitColour("stage", "series-3")
	if b.state() == "running" {
		t.Error("the animation plays although less motion was asked for")
	}
}
