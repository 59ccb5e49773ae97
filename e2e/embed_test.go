package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"tempera/internal/serve"
)

const contractEmbed = "embed/#target=rosenbrock&sampler=stretch&autoplay=1"

// otherOrigin serves a second site on this machine, and gives its address.
func otherOrigin(t testing.TB, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return strings.Replace(server.URL, "127.0.0.1", "localhost", 1) + "/"
}

// hostPage opens a course page on another site. It keeps the messages of its frames in window.heard.
func hostPage(t *testing.T, body string) *tab {
	t.Helper()
	b := newTab(t)
	b.host(body)
	return b
}

func (b *tab) host(body string) {
	b.t.Helper()
	b.visit(coursePage(b.t, body))
}

func coursePage(t testing.TB, body string) (address string) {
	return otherOrigin(t, func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
			<script>window.heard = []; onmessage = (e) => heard.push(e.data)</script>%s`, body)
	})
}

func iframe(path, attributes string) string {
	return fmt.Sprintf(`<iframe src="%s%s" width="700" height="600" %s></iframe>`, siteURL, path, attributes)
}

func (b *tab) frame(i int) *tab {
	return &tab{Page: b.MustElements("iframe")[i].MustFrame(), t: b.t, console: b.console}
}

// waitMoving waits until the pictures have changed twice.
func (b *tab) waitMoving() {
	b.t.Helper()
	b.waitState("running")
	const picture = `[...document.querySelectorAll("canvas")].map((c) => c.toDataURL().length).join()`
	for range 2 {
		b.until(`(before) => `+picture+` !== before`, b.eval(`() => `+picture).Str())
	}
}

func (b *tab) command(message string) {
	b.t.Helper()
	b.eval(`() => frames[0].postMessage(` + message + `, "*")`)
}

func (b *tab) waitHeard(condition string) {
	b.t.Helper()
	b.until(`() => heard.some((m) => ` + condition + `)`)
}

func TestEmbedAnimatesInAnyFrameThatAllowsScripts(t *testing.T) {
	t.Parallel()
	for _, attributes := range []string{"", `sandbox="allow-scripts"`} {
		hostPage(t, iframe(contractEmbed, attributes)).frame(0).waitMoving()
	}
}

func TestEverythingElseWorksWithStorageDenied(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	b.MustEvalOnNewDocument(`for (const name of ["localStorage", "sessionStorage", "caches"]) {
		Object.defineProperty(window, name, { get() { throw new DOMException("denied", "SecurityError") } });
	}`)
	b.host(iframe(contractEmbed, ""))
	b.frame(0).waitMoving()

	b.visit(siteURL + "play/")
	b.click("Switch between the light and dark themes")
	b.choose("Target", "ring")
	b.reload()
	b.waitValue("Target", "ring")
}

func TestEmbedExplainsItselfWithScriptsBlocked(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	b.expectError("Blocked script execution")
	b.host(iframe(contractEmbed, `sandbox=""`))
	frame := b.frame(0)
	if text := frame.text(); !strings.Contains(text, "scripts are blocked") {
		t.Errorf("the frame says: %s", text)
	}
	if link := frame.eval(`() => document.querySelector("a").href`).Str(); link != siteURL {
		t.Errorf("the frame points to %s", link)
	}
}

func TestFiveEmbedsStartLazilyAndPauseOutOfSight(t *testing.T) {
	t.Parallel()
	b := hostPage(t, strings.Repeat(iframe(contractEmbed, "")+`<div style="height: 1500px"></div>`, 5))
	b.frame(0).waitMoving()
	for i := 1; i < 5; i++ {
		if b.frame(i).eval(`() => performance.getEntriesByType("resource").some((r) => r.name.endsWith(".wasm"))`).Bool() {
			t.Errorf("frame %d loaded the module while out of sight", i)
		}
	}
	for _, i := range []int{1, 2, 3, 4, 0} {
		b.eval(`(i) => document.querySelectorAll("iframe")[i].scrollIntoView()`, i)
		b.frame(i).waitMoving()
		b.frame((i + 4) % 5).waitState("paused")
	}
}

func setSimulatedOrbit() (command string) {
	return fmt.Sprintf(`{ tempera: "set", spec: { version: 1, seed: 1, data: { files: [{ name: "star.txt", content: btoa(%q) }] } } }`, simulatedOrbit())
}

// This takes a sandboxed frame from the light module to the full one, and through a fit in workers.
func TestAParentPageDrivesAnEmbed(t *testing.T) {
	t.Parallel()
	b := hostPage(t, iframe("embed/#target=ring", `sandbox="allow-scripts"`))
	b.waitHeard(`m.tempera === "ready"`)
	b.waitHeard(`m.tempera === "height" && m.height > 200`)
	b.command(`{ tempera: "run" }`)
	b.waitHeard(`m.state === "running"`)
	b.command(`{ tempera: "pause" }`)
	b.waitHeard(`m.state === "paused"`)
	b.command(`{ tempera: "set", link: "sampler=none" }`)
	b.waitHeard(`m.tempera === "error" && m.message.includes("none")`)

	b.command(setSimulatedOrbit())
	b.command(`{ tempera: "run" }`)
	b.waitHeard(`m.tempera === "result" && m.result?.parameters?.P1`)
	checkSimulatedPeriod(t, []byte(b.eval(`() => JSON.stringify(heard.findLast((m) => m.result).result.parameters)`).Str()))
}

// countWorkers keeps the number of workers that the next page has in window.alive.
func (b *tab) countWorkers() {
	b.MustEvalOnNewDocument(`window.alive = 0;
		window.Worker = class extends Worker {
			constructor(...args) { super(...args); alive++ }
			terminate() { super.terminate(); alive-- }
		}`)
}

// hide puts the page out of sight, on a clock that runs a hundred times as fast.
func (b *tab) hide() {
	b.eval(`() => {
		window.setTimeout = ((wait) => (f, ms) => wait(f, ms / 100))(setTimeout);
		Object.defineProperty(document, "hidden", { value: true, configurable: true });
		document.dispatchEvent(new Event("visibilitychange"));
	}`)
}

func TestAFinishedEmbedEndsItsWorkers(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	b.countWorkers()
	b.visit(siteURL + "embed/#example=hd2039&autoplay=1")
	b.until(`() => alive > 1`)
	b.waitState("done")
	b.hide()
	b.until(`() => alive === 0`)
}

func TestAnEmbedSamplesInAWorkerThatEndsOutOfSight(t *testing.T) {
	t.Parallel()
	for _, path := range []string{"", contractEmbed} {
		b := newTab(t)
		b.countWorkers()
		b.visit(siteURL + path)
		b.waitMoving()
		b.until(`() => alive === 1`)
		if path == contractEmbed {
			b.hide()
			b.until(`() => alive === 0`)
			b.eval(`() => { delete document.hidden; document.dispatchEvent(new Event("visibilitychange")) }`)
			b.waitMoving()
		}
	}
}

func TestTheDialogsFrameFitsAFitsResult(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/#example=hd2039")
	b.click("Embed")
	b.waitText("The height fits the preview")
	const drawn = `() => document.querySelector("[data-chart] canvas") && document.querySelector("table")`
	b.frame(0).until(drawn)
	b.frame(0).settle()
	b.until(`() => {
		const frame = document.querySelector("dialog iframe");
		return Math.abs(frame.height - frame.contentDocument.documentElement.offsetHeight) <= 1;
	}`)
	b.screenshots("embed-dialog-fit")
	width := b.eval(`() => document.querySelector("dialog iframe").clientWidth`).Int()
	course := hostPage(t, fmt.Sprintf(`<div style="width: %dpx">%s</div>`, width, b.value("Paste this into your page")))
	frame := course.frame(0)
	frame.waitState("ready")
	course.command(`{ tempera: "run" }`)
	frame.waitState("done")
	frame.until(drawn)
	frame.settle()
	const content = `Math.ceil(document.body.getBoundingClientRect().height)`
	frame.until(`() => ` + content + ` > 0.9 * innerHeight`)
	height := frame.eval(`() => ` + content).Int()
	if room := frame.eval(`() => innerHeight`).Int(); height > room+1 {
		t.Errorf("the frame has %d px for %d", room, height)
	}
	course.waitHeard(fmt.Sprintf(`m === '{"subject":"lti.frameResize","height":%d}'`, height))
}

// The server has the site in one folder, and in another a file that only its members may read.
func TestAFramedLinkCannotReadWhatNeedsTheReadersLogin(t *testing.T) {
	t.Parallel()
	var fetches, withCookies atomic.Int32
	site := http.StripPrefix("/tempera", serve.Handler(os.DirFS(siteDir)))
	server := otherOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, "star.txt") {
			http.SetCookie(w, &http.Cookie{Name: "member", Value: "yes", Path: "/"})
			site.ServeHTTP(w, r)
			return
		}
		fetches.Add(1)
		withCookies.Add(int32(len(r.Cookies())))
		_, _ = w.Write(simulatedOrbit())
	})
	b := newTab(t)
	b.host(`<iframe width="700" height="600" src="` + server + `tempera/embed/#data=../members/star.txt&data=star.txt"></iframe>`)
	frame := b.frame(0)
	frame.waitText("outside Tempera’s own folder")
	if fetches.Load() > 0 {
		t.Error("a file was fetched before the reader agreed")
	}
	frame.click("Load the data")
	frame.until(`() => !document.querySelector("#link-note")`)
	if fetches.Load() != 2 || withCookies.Load() > 0 {
		t.Errorf("%d fetches carried %d cookies", fetches.Load(), withCookies.Load())
	}

	// On a page of its own, the site may itself be behind that login.
	b.visit(server + "tempera/fit/#data=star.txt")
	b.waitText("star.txt")
	b.until(`() => !document.querySelector("#link-note")`)
	if withCookies.Load() != 1 {
		t.Errorf("the site's own file was asked for with %d cookies", withCookies.Load())
	}
}
