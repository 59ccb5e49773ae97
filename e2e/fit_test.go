package e2e

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

type fitResult struct {
	Rows       int
	Converged  bool
	Draws      int
	Parameters map[string]struct{ Median, SD float64 }
	Evidence   struct{ LnZ, Error float64 }
}

func (b *tab) fitResult() (r fitResult) {
	b.t.Helper()
	if err := json.Unmarshal(b.download("Result (JSON)"), &r); err != nil {
		b.t.Fatal(err)
	}
	return r
}

// chooseFile uploads a file, and waits for its name.
func (b *tab) chooseFile(path string) {
	b.t.Helper()
	b.upload("Data files", path)
	b.waitText(filepath.Base(path))
}

func (b *tab) fitBy(button string) {
	b.t.Helper()
	b.click(button)
	b.waitState("done")
}

// simulated copies a built-in example to a file of the user's own.
func simulated(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("..", "app", "internal", "examples", "data", name))
	if err != nil {
		t.Fatal(err)
	}
	return tempFile(t, "my-"+strings.TrimPrefix(name, "simulated-"), content)
}

// observed gives the path of real velocities, which the repository does not hold.
func observed(t testing.TB, name string) string {
	t.Helper()
	path, found := observationsPath(name)
	if !found {
		t.Skipf("the observations %s are not here", name)
	}
	return path
}

func observationsPath(name string) (path string, found bool) {
	path, err := filepath.Abs(filepath.Join("..", "..", "shared", "data", "public", "rv", name))
	if err == nil {
		_, err = os.Stat(path)
	}
	return path, err == nil
}

// shown reads the first number in a row of the page's tables.
func (b *tab) shown(row string) float64 {
	b.t.Helper()
	text := b.eval(`(row) => [...document.querySelectorAll(".fit-results tbody tr")].find((r) => r.cells[0].innerText.startsWith(row)).cells[1].innerText`, row).Str()
	v, err := strconv.ParseFloat(regexp.MustCompile(`[\d.]+`).FindString(text), 64)
	if err != nil {
		b.t.Fatalf("the row %s reads %q", row, text)
	}
	return v
}

func TestFitFindsTheOrbit(t *testing.T) {
	t.Parallel()
	for name, file := range map[string]func(testing.TB) string{
		"simulated": func(t testing.TB) string { return simulated(t, "simulated-HD2039.txt") },
		"observed":  func(t testing.TB) string { return observed(t, "HD2039-Tinney.dat") },
	} {
		t.Run(name, func(t *testing.T) {
			path := file(t)
			b := open(t, "fit/")
			b.chooseFile(path)
			b.fitBy("Run")
			b.waitText("Planet 1, folded at")
			r := b.fitResult()
			if !r.Converged || r.Rows < 36 {
				t.Errorf("converged: %v, with %d rows", r.Converged, r.Rows)
			}
			for row, want := range map[string]struct {
				name  string
				value float64
			}{"P₁": {"P1", 1188}, "e₁": {"e1", 0.67}, "ω₁": {"omega1", 333}} {
				fitted, shown := r.Parameters[want.name], b.shown(row)
				if math.Abs(shown-want.value) > 3*fitted.SD || math.Abs(shown-fitted.Median) > fitted.SD/10 {
					t.Errorf("%s is shown as %v and exported as %+v; published: %v", row, shown, fitted, want.value)
				}
			}
			b.screenshots("fit-" + name)
		})
	}
}

func TestFitRunIsOnTheFirstScreen(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	for _, size := range [][2]int{{1440, 900}, {360, 640}} {
		b.resize(size[0], size[1])
		b.settle()
		if !b.control("Run").MustEval(`() => { const r = this.getBoundingClientRect(); return r.top >= 0 && r.bottom <= innerHeight && document.documentElement.scrollWidth <= innerWidth }`).Bool() {
			t.Errorf("at %v, Run is out of sight or the page is too wide", size)
		}
	}
}

func TestFitSpectrumFromUploadToBayesFactor(t *testing.T) {
	t.Parallel()
	text := "frequency flux error\n"
	for i := range 80 {
		noise := math.Sin(float64(i*i)) * math.Sqrt2
		text += fmt.Sprintf("%g %g 1\n", 1420+float64(i)/100, 3+6*math.Exp(-math.Pow(float64(i-50)/3, 2)/2)+noise)
	}
	b := open(t, "fit/")
	b.chooseFile(tempFile(t, "spectrum.txt", []byte(text)))
	b.set("Models to compare", "1")
	b.fitBy("Compare")
	b.waitText("Bayes factor")
	factor := b.eval(`() => document.querySelector(".fit-comparison tbody tr:last-child").cells[2].innerText`).Str()
	if centre := b.fitResult().Parameters["centre1"]; math.Abs(centre.Median-1420.5) > 3*centre.SD || centre.SD > 0.01 || !strings.Contains(factor, "×10") {
		t.Errorf("the centre is %+v, and the Bayes factor %q", centre, factor)
	}
	b.screenshots("fit-spectrum")
}

func TestFitCounts(t *testing.T) {
	t.Parallel()
	text := "time counts\n"
	for i := range 40 {
		text += fmt.Sprintf("%d %d\n", i+1, 3+i%3+min(i/25, 1)*20)
	}
	b := open(t, "fit/")
	b.chooseFile(tempFile(t, "counts.txt", []byte(text)))
	b.fitBy("Run")
	b.waitText("A change is likeliest after bin 25")
	b.click("Unknown")
	b.fitBy("Run")
	b.waitText("How many changes?")
	b.screenshots("fit-counts")
}

func TestFitTypedFormula(t *testing.T) {
	t.Parallel()
	text := "x y sigma\n"
	for i := range 30 {
		text += fmt.Sprintf("%d %g 0.1\n", i, 8*math.Exp(-float64(i)/6)+1+0.1*math.Sqrt2*math.Sin(float64(i*i)))
	}
	b := open(t, "fit/")
	b.chooseFile(tempFile(t, "decay.txt", []byte(text)))
	b.click("Formula")
	b.set("y =", "a*exp(-x/tau + c")
	b.until(`() => document.querySelector(".fit-fault mark")`)
	b.set("y =", "a*exp(-x/tau) + c")
	b.fitBy("Run")
	if tau := b.fitResult().Parameters["tau"]; math.Abs(tau.Median-6) > 3*tau.SD || tau.SD > 0.5 {
		t.Errorf("tau is %+v", tau)
	}
	b.screenshots("fit-formula")
}

func TestFitBadInputKeepsTheWork(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/#example=table12-4")
	b.MustElement("#fit-prior-centre1 summary").MustClick()
	b.set("centre1 from", "50")
	b.click("Run")
	b.waitState("failed")
	b.waitText("reversed")
	b.set("centre1 from", "30")
	for name, file := range map[string]struct{ content, reason string }{
		"nothing.txt": {"", "empty"},
		"photo.png":   {"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "picture"},
	} {
		b.upload("Data files", tempFile(t, name, []byte(file.content)))
		b.until(`(name, reason) => [...document.querySelectorAll("[role=alert]")].some((e) => e.innerText.includes(name) && e.innerText.includes(reason))`, name, file.reason)
	}
	b.fitBy("Run")
	if b.value("centre1 from") != "30" || b.fitResult().Rows != 64 {
		t.Errorf("the data or the prior were lost: %s", b.text())
	}
}

const endlessFit = "fit/#example=hd2039&sampler=metropolis&steps=2000000000"

func TestFitPausesAndStopsWithAResult(t *testing.T) {
	t.Parallel()
	b := open(t, endlessFit)
	b.click("Run")
	b.until(`() => document.querySelector("[data-canvas=stage-trace]") && document.querySelector("#fit-progress").innerText.includes("draws")`)
	b.click("Pause")
	b.waitState("paused")
	b.screenshots("fit-paused")
	b.click("Resume")
	b.waitState("running")
	b.click("Stop")
	b.waitState("done")
	if r := b.fitResult(); r.Draws == 0 {
		t.Errorf("the result is %+v", r)
	}
}

func TestFitSurvivesADeadWorker(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	b.MustEvalOnNewDocument(`{
		const Plain = Worker;
		window.workers = [];
		window.Worker = class extends Plain { constructor(...args) { super(...args); workers.push(this) } };
	}`)
	b.visit(siteURL + endlessFit)
	b.click("Run")
	b.until(`() => document.querySelector("[data-canvas=stage-trace]")`)
	b.eval(`() => { const w = workers.at(-1); w.terminate(); w.dispatchEvent(new ErrorEvent("error", { message: "out of memory" })) }`)
	b.waitState("failed")
	b.waitText("Your data and settings are kept")
	b.click("Sampler: Metropolis–Hastings")
	b.set("Steps a chain", "2000")
	b.fitBy("Run")
}

func TestFitIsTheSameOnOneWorkerAndFour(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/#example=table12-4&view.workers=1")
	b.fitBy("Run")
	one := b.fitResult()
	b.visit(siteURL + "fit/#example=table12-4&view.workers=4")
	b.fitBy("Run")
	if four := b.fitResult(); !reflect.DeepEqual(one, four) || one.Draws == 0 {
		t.Errorf("one worker: %+v\nfour: %+v", one, four)
	}
}
