package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"tempera/sampler/analysis"
)

// setUp is the set-up in the address bar.
func (b *tab) setUp() analysis.Spec {
	b.t.Helper()
	spec, err := analysis.OpenSpec([]byte(b.address()))
	if err != nil {
		b.t.Fatal(err)
	}
	return spec
}

func (b *tab) address() string { return b.eval(`() => location.href`).Str() }

// choose changes a setting, and waits until the history is ready for another entry.
func (b *tab) choose(label, value string) {
	b.t.Helper()
	before := b.address()
	b.set(label, value)
	b.until(`(before) => location.href !== before`, before)
	b.eval(`() => new Promise((done) => setTimeout(done, 450))`) // timers fire in order, however slow the machine
}

func (b *tab) waitValue(label, value string) {
	b.t.Helper()
	b.until(`(label, value) => (`+findControl+`)(label)?.value === value`, label, value)
}

func TestAddressHistoryAndAutosave(t *testing.T) {
	t.Parallel()
	b := open(t, "play/#target=ring&sampler=stretch")
	b.waitValue("Sampler", "stretch")
	b.choose("Target", "funnel")
	b.choose("Sampler", "gibbs")
	if s := b.setUp(); s.Target.Name != "funnel" || s.Sampler.Name != "gibbs" {
		t.Errorf("the address holds %+v", s)
	}
	b.eval(`() => history.back()`)
	b.waitValue("Sampler", "stretch")
	b.eval(`() => history.back()`)
	b.waitValue("Target", "ring")
	b.eval(`() => history.go(2)`)
	b.waitValue("Sampler", "gibbs")

	b.reload()
	b.waitValue("Target", "funnel")
	b.visit(siteURL + "play/")
	b.waitValue("Target", "funnel")
	b.click("Start afresh")
	b.waitValue("Sampler", "metropolis")
}

func TestBadLinksAreExplainedAsText(t *testing.T) {
	t.Parallel()
	b := open(t, "play/")
	for fragment, want := range map[string]string{
		"sampler=%3Cimg%20src%3Dx%3E&autoplay=1": `no sampler called "<img src=x>"`,
		"v1=eJyrVipLLS":                          "damaged",
		"v3=AAAA":                                "newer Tempera",
	} {
		b.eval(`(fragment) => { location.hash = fragment }`, fragment)
		b.waitText(want)
		if b.state() == "running" || b.eval(`() => document.querySelector("main img") !== null`).Bool() {
			t.Errorf("#%s was obeyed", fragment)
		}
	}
}

func TestTypingOutlastsRendering(t *testing.T) {
	t.Parallel()
	b := open(t, "play/#target=ring&autoplay=1")
	b.waitState("running")
	b.eval(`() => document.querySelectorAll("details").forEach((d) => { d.open = true })`)
	b.control("Seed").MustSelectAllText()
	b.MustInsertText("12x")
	for range 3 {
		b.until(`(before) => document.body.innerText !== before`, b.text())
	}
	if got := b.eval(`() => document.activeElement.value`).Str(); got != "12x" {
		t.Fatalf("the focused field holds %q", got)
	}
	b.control("Seed").MustBlur()
	b.until(`() => document.querySelector("[data-problem]")`)
	b.until(`(before) => document.body.innerText !== before`, b.text())
	if got := b.value("Seed"); got != "12x" {
		t.Errorf("the rejected text became %q", got)
	}
	b.choose("Seed", "12")
	if b.setUp().Seed != 12 || b.eval(`() => document.querySelector("[data-problem]") !== null`).Bool() {
		t.Error("the mended text was not taken")
	}
}

func TestEmbedButtonGivesALineThatWorks(t *testing.T) {
	t.Parallel()
	b := open(t, "play/#target=ring")
	b.click("Embed")
	b.click("Dark")
	b.until(`() => {
		const frame = document.querySelector("dialog iframe"), page = frame.contentDocument.documentElement;
		return page.dataset.state === "running" && page.dataset.theme === "dark" && Math.abs(frame.height - page.offsetHeight) <= 1;
	}`)
	b.screenshots("embed-dialog")
	line := b.value("Paste this into your page")
	b.click("Close")
	b.until(`() => !document.querySelector("dialog") && document.activeElement.textContent === "Embed"`)
	if strings.Contains(line, "\n") {
		t.Errorf("the code is more than one line: %s", line)
	}
	hostPage(t, line).frame(0).waitMoving()
}

// simulatedOrbit is a file of simulated velocities with a period of 10 days.
func simulatedOrbit() []byte {
	file := []byte("# Simulated\ntime rv err\n")
	noise := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		day := 200 * noise.Float64()
		file = fmt.Appendf(file, "%.4f %.2f 2\n", 2450000+day, 50*math.Sin(2*math.Pi*day/10)+2*noise.NormFloat64())
	}
	return file
}

// runFit presses Run, and gives the parameters of the result as JSON.
func (b *tab) runFit() json.RawMessage {
	b.t.Helper()
	b.click("Run")
	b.waitState("done")
	var result struct{ Parameters json.RawMessage }
	if err := json.Unmarshal(b.download("Result (JSON)"), &result); err != nil {
		b.t.Fatal(err)
	}
	checkSimulatedPeriod(b.t, result.Parameters)
	return result.Parameters
}

func checkSimulatedPeriod(t testing.TB, parameters []byte) {
	t.Helper()
	var p struct{ P1 struct{ Median, SD float64 } }
	if err := json.Unmarshal(parameters, &p); err != nil || p.P1.SD > 0.02 || math.Abs(p.P1.Median-10) > 4*p.P1.SD {
		t.Errorf("the period is %+v, want 10 (%v)", p.P1, err)
	}
}

func TestALinkToAnotherHostsDataAsksAndThenRepeatsTheDraws(t *testing.T) {
	t.Parallel()
	var fetched atomic.Int32
	other := otherOrigin(t, func(w http.ResponseWriter, _ *http.Request) {
		fetched.Add(1)
		w.Header().Set("Access-Control-Allow-Origin", "*")
		_, _ = w.Write(simulatedOrbit())
	})
	b := open(t, "fit/#seed=5&data="+other+"star.txt")
	b.waitText("wants to load star.txt")
	if fetched.Load() > 0 {
		t.Error("the file was fetched before the user agreed")
	}
	b.click("Load the data")
	b.until(`() => !document.querySelector("#link-note") && document.body.innerText.includes("star.txt")`)
	first := b.runFit()

	b.click("Share")
	b.screenshots("share-dialog")
	friend := newTab(t)
	friend.visit(b.value("Link"))
	if second := friend.runFit(); !bytes.Equal(first, second) || fetched.Load() != 1 {
		t.Errorf("after %d fetches, the link gave\n%s\nand not\n%s", fetched.Load(), second, first)
	}
}
