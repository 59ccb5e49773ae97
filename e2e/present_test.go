package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/go-rod/rod/lib/input"
)

// misfits lists what is wrong with a presented page: whatever scrolls, falls off
// the screen, is cut short, or is too small to be seen from the back.
const misfits = `() => {
	const faults = [], { scrollHeight, scrollWidth } = document.documentElement;
	if (scrollHeight > innerHeight || scrollWidth > innerWidth) faults.push("the page scrolls");
	const shown = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
	for (const e of shown(".present :is([data-panel], canvas, dt, dd, td, th, h1, p, button, input)")) {
		const box = e.getBoundingClientRect(), name = e.dataset.panel ?? e.dataset.canvas ?? e.textContent;
		if (box.left < 0 || box.top < 0 || box.right > innerWidth + 1 || box.bottom > innerHeight + 1) faults.push(name + " is off the screen");
		if (e.matches("canvas") && box.height < innerHeight / 8) faults.push(name + " is only " + box.height + " high");
		if (e.matches("dd") && parseFloat(getComputedStyle(e).fontSize) < innerHeight / 30) faults.push(name + " is in small type");
	}
	for (const e of shown(".present, .present :is(.present-aside, .present-show, .stage-caption, .stage-doubt, .scroll, h1, .stage-numbers > div)")) {
		if (e.scrollHeight > e.clientHeight + innerHeight / 200 || e.scrollWidth > e.clientWidth + 1) faults.push("cut short: " + e.className + " " + e.textContent.slice(0, 40));
	}
	for (const panels of ["stage", "numbers", "acf mean cost"]) {
		if (!panels.split(" ").some((name) => shown("[data-panel=" + name + "]").length)) faults.push("no " + panels);
	}
	return faults.join("; ");
}`

func (b *tab) mustFit(name string) {
	b.t.Helper()
	b.settle()
	if faults := b.eval(misfits).Str(); faults != "" {
		b.t.Errorf("%s: %s", name, faults)
	}
	if dir := os.Getenv("SHOTS"); dir != "" {
		b.MustScreenshot(filepath.Join(dir, "present-"+name+".png"))
	}
}

func (b *tab) waitPresented(presented bool) {
	b.t.Helper()
	b.until(`(presented) => Boolean(document.querySelector(".present")) === presented`, presented)
}

// The clicker itself goes through all the demonstrations, so a new one is tested unasked.
func TestEveryDemonstrationFitsAProjector(t *testing.T) {
	t.Parallel()
	b := open(t, "play/")
	names := b.eval(`() => [...document.querySelector("[aria-label=Demonstration]").options].map((o) => o.value).filter(Boolean)`).Arr()
	b.resize(1280, 720)
	b.eval(`() => { location.hash = "view.present=1" }`)
	b.waitPresented(true)
	for i, name := range names {
		b.Keyboard.MustType(input.PageDown)
		b.waitText(fmt.Sprintf("%d of %d", i+1, len(names)))
		b.waitState("running")
		b.until(`() => /[1-9]/.test(document.querySelector(".present :is(dd, td)").textContent)`)
		if os.Getenv("SHOTS") != "" {
			time.Sleep(4 * time.Second)
		}
		b.mustFit(name.Str())
		b.Keyboard.MustType(input.Period) // for the caption of a single proposal
		b.waitState("paused")
		if os.Getenv("SHOTS") != "" {
			time.Sleep(2200 * time.Millisecond)
		}
		b.mustFit(name.Str() + "-step")
	}
}

func TestPresenterModeGrowsWithTheScreenAndComesBack(t *testing.T) {
	t.Parallel()
	b := open(t, "play/#view.preset=race-widths&view.speed=max&steps=300&autoplay=1")
	b.waitState("done")
	b.click("Full screen")
	b.until(`() => document.fullscreenElement?.matches(".present")`)
	b.audit("presenter mode")
	b.until(`() => getComputedStyle(document.querySelector(".present-controls")).opacity === "0"`)
	b.Mouse.MustMoveTo(300, 300)
	b.until(`() => getComputedStyle(document.querySelector(".present-controls")).opacity === "1"`)
	b.eval(`() => document.exitFullscreen()`)
	b.waitPresented(false)

	b.eval(`() => { location.hash = "target=circle&view.present=1" }`)
	b.waitPresented(true)
	// The share of the stage that is ink would fall with the resolution if lines kept their pixels.
	const ink = `() => {
		const canvas = document.querySelector("[data-canvas=stage-ground]");
		const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
		let sum = 0;
		for (let i = 3; i < pixels.length; i += 4) sum += pixels[i];
		return sum / pixels.length;
	}`
	var inks []float64
	for _, size := range [][2]int{{1280, 720}, {3840, 2160}} {
		b.resize(size[0], size[1])
		b.waitColour("stage-ground", "muted")
		b.mustFit(fmt.Sprint(size[0]))
		inks = append(inks, b.eval(ink).Num())
	}
	if ratio := inks[1] / inks[0]; ratio < 0.9 || ratio > 1.1 {
		t.Errorf("at 4K the stage has %.2f times the ink", ratio)
	}
	b.resize(1920, 1080)
	b.settle()
	b.pointAt("stage", 0.53, 0.45)
	b.Mouse.MustClick("left")
	b.until(`() => /stands at \(−?0\.\d+,.−?0\./.test(document.querySelector("[data-canvas=stage]").ariaLabel)`)
	b.Keyboard.MustType(input.Escape)
	b.waitPresented(false)
}

func TestAnEmbedPresentsItsOwnSlides(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	b.resize(960, 540)
	b.visit(siteURL + "embed/#view.slides=tempering,nuts&view.present=1&autoplay=1")
	b.waitText("Round trips")
	b.mustFit("embed-tempering")
	b.Keyboard.MustType(input.ArrowRight)
	b.waitText("Divergences")
	b.waitText("2 of 2")
	b.mustFit("embed-nuts")
	b.audit("a presented embed")
}

func TestARecordingPlays(t *testing.T) {
	t.Parallel()
	b := open(t, "play/#view.preset=walkers&view.speed=200&autoplay=1")
	b.click("Record")
	b.waitText("Stop and save")
	b.waitFigure("Steps", b.figure("Steps")+2)
	video := b.download("Stop and save")
	b.Keyboard.MustType(input.Space)

	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/video" {
			_, _ = w.Write(video) // the test fails below if this does
			return
		}
		fmt.Fprint(w, `<!doctype html><title>A slide</title><video muted src="/video"></video>`)
	}))
	defer server.Close()
	b.MustNavigate(server.URL).MustWaitLoad()
	played := b.eval(`async () => {
		const video = document.querySelector("video"), c = new OffscreenCanvas(320, 180).getContext("2d");
		const frame = () => (c.drawImage(video, 0, 0, 320, 180), c.getImageData(0, 0, 320, 180).data);
		await video.play();
		const first = frame();
		await new Promise((ended) => (video.onended = ended));
		const last = frame();
		return { width: video.videoWidth, seconds: video.currentTime, changed: last.filter((v, i) => Math.abs(v - first[i]) > 20).length, paper: last[0] };
	}`)
	if played.Get("width").Int() < 400 || played.Get("seconds").Num() < 0.5 || played.Get("changed").Int() < 20 || played.Get("paper").Int() < 230 {
		t.Errorf("a video of %d bytes played as %v", len(video), played)
	}
}
